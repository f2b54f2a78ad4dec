//! Two or three operators in a row: the shortest texts that show how a table ranks them.
//!
//! Every decision of a precedence parser is between the operator that waits and the one that comes, so
//! pairs show all but one thing. A prefix operator that is clamped takes the level of the operator
//! before it, which shows only against a third.

use std::collections::HashMap;

use crate::contrast::Effort;
use crate::layout::Layout;
use crate::notation::Notation;
use crate::parses::Parses;
use crate::subject::Values;

/// Past this, an even sample of the triples is asked about.
const MOST_TRIPLES: usize = 200_000;

/// Every pair that can meet. Those among the first of `operators` come first.
pub fn pairs(notation: &Notation, operators: &[usize]) -> Vec<Layout> {
    let with_earlier = operators.iter().enumerate().flat_map(|(at, &last)| {
        let both_ways =
            operators[..at].iter().flat_map(move |&other| [[other, last], [last, other]]);
        both_ways.chain([[last, last]])
    });
    with_earlier.filter_map(|pair| Layout::row(notation, &pair)).collect()
}

/// How many sets of values a row is worth.
pub fn effort(row: &Layout, values: &[Values]) -> Effort {
    // `a > b > c` and `( a > b ) > c` differ for only 15 of the 216.
    if row.operators.iter().all(|&it| values[it].is_two_valued) {
        Effort::EXHAUSTIVE
    } else {
        Effort { least: 6, harmless: row.operators.len() - 1, ..Effort::THOROUGH }
    }
}

/// The triples in which a prefix operator would take the third into its operand, and the first might not.
pub fn clamp_triples(
    notation: &Notation,
    operators: &[usize],
    pairs: &HashMap<[usize; 2], Parses>,
) -> Vec<Layout> {
    let is_right = |pair: [usize; 2]| pairs.get(&pair) == Some(&Parses::RIGHT);
    let mut triples = Vec::new();
    for &prefix in operators.iter().filter(|&&index| notation.operators[index].is_prefix()) {
        for &first in operators.iter().filter(|&&first| is_right([first, prefix])) {
            let thirds =
                operators.iter().filter(|&&it| is_right([prefix, it]) && !is_right([first, it]));
            triples.extend(thirds.map(|&third| [first, prefix, third]));
        }
    }
    let sample = triples.iter().step_by(triples.len().div_ceil(MOST_TRIPLES).max(1));
    sample.filter_map(|triple| Layout::row(notation, triple)).collect()
}

pub fn all_triples(notation: &Notation, operators: &[usize]) -> Vec<Layout> {
    let each = || operators.iter().copied();
    let triples = each().flat_map(|a| each().flat_map(move |b| each().map(move |c| [a, b, c])));
    triples.filter_map(|triple| Layout::row(notation, &triple)).collect()
}

/// Each operator bare in each inner hole of each other, as in `a ? b , c : d`.
pub fn in_inner_holes(notation: &Notation, operators: &[usize]) -> Vec<Layout> {
    let mut layouts = Vec::new();
    for &outer in operators {
        for hole in notation.operators[outer].inner_holes() {
            layouts.extend(operators.iter().filter_map(|&inner| {
                let template = notation.operators[outer]
                    .holding(&[(hole, &notation.operators[inner].alone())]);
                Layout::of(notation, &template).filter(|it| it.operators == [outer, inner])
            }));
        }
    }
    layouts
}
