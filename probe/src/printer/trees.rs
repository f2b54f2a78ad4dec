//! Every small tree, as a template with each operation in parentheses.

use crate::notation::{ATOM, Operator, grouped};

/// Past this, an even sample of the trees of three operators is tried.
const MOST_TRIPLES: usize = 100_000;

/// `operator` with these operations in these holes.
fn holding(operator: &Operator, operations: &[(usize, &str)]) -> String {
    let operation = |hole| operations.iter().find(|it| it.0 == hole);
    operator.over(|hole| operation(hole).map_or(ATOM.to_owned(), |it| grouped(it.1)))
}

/// Each of `operators` over each of `operations`, in each hole.
fn above<'a>(operators: &'a [&Operator], operations: &'a [String]) -> impl Iterator<Item = String> {
    let holes = operators.iter().flat_map(|it| (0..it.pattern.holes()).map(move |hole| (it, hole)));
    holes.flat_map(|(it, hole)| operations.iter().map(move |inner| holding(it, &[(hole, inner)])))
}

pub fn of_two(operators: &[&Operator]) -> Vec<String> {
    above(operators, &operators.iter().map(|it| it.alone()).collect::<Vec<_>>()).collect()
}

pub fn of_three(operators: &[&Operator]) -> Vec<String> {
    let (twos, holes) =
        (of_two(operators), operators.iter().map(|it| it.pattern.holes()).sum::<usize>());
    let step = (twos.len() * holes).div_ceil(MOST_TRIPLES).max(1);
    let forks = operators.iter().filter(|it| it.has_left() && it.has_right()).flat_map(|root| {
        let last = root.pattern.holes() - 1;
        let both =
            operators.iter().flat_map(|left| operators.iter().map(move |right| (left, right)));
        both.map(move |(left, right)| holding(root, &[(0, &left.alone()), (last, &right.alone())]))
    });
    above(operators, &twos).chain(forks).step_by(step).collect()
}
