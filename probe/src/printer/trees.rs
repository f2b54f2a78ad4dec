//! Trees, as templates with each operation in parentheses.

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;
use prec_syntax::{Kind, Node};

use crate::notation::{ATOM, Notation, Operator, grouped};
use crate::table::{is_enclosed, nodes, range};

/// The bytes of a parenthesis and its space.
const MARK: usize = "( ".len();

/// Where an operand stands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Place {
    Left,
    Inner,
    Right,
}

/// An operation as the operand of another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Edge {
    pub parent: usize,
    pub place: Place,
    pub child: usize,
}

#[derive(Clone)]
pub struct Shape {
    pub template: String,
    /// In the order of the text.
    pub operators: Vec<usize>,
    /// Parents first, each with the bytes of its child.
    pub edges: Vec<(Edge, Range<usize>)>,
    /// Parents first.
    pub operations: Vec<Operation>,
}

#[derive(Clone)]
pub struct Operation {
    pub operator: usize,
    /// Its template, with an atom for each operand.
    pub lone: String,
    pub operands: Vec<Operand>,
}

/// By its place among the atoms of the text, or among [`Shape::operations`].
#[derive(Clone, Copy)]
pub enum Operand {
    Atom(usize),
    Operation(usize),
}

impl Place {
    pub fn words(self) -> &'static str {
        match self {
            Self::Left => "the left operand",
            Self::Inner => "an inner operand",
            Self::Right => "the right operand",
        }
    }
}

impl Shape {
    /// `None` unless `template` is well-formed, has an operator, and leaves no operation bare.
    pub fn of(notation: &Notation, template: &str) -> Option<Self> {
        let shape = notation.read(template, |tree| {
            let inner: Vec<Node<'_>> = nodes(tree).filter(|it| it.kind() != Kind::Leaf).collect();
            let (mut edges, mut all) = (Vec::new(), Vec::new());
            for &node in &inner {
                let (parent, own) = (notation.index_of(node)?, range(node.span()));
                let (mut lone, mut done) = (String::new(), own.start);
                for (place, child) in operations(node) {
                    let bytes = Some(range(child.span())).filter(|it| is_enclosed(template, it))?;
                    lone.extend([template.get(done..bytes.start - MARK)?, ATOM]);
                    done = bytes.end + MARK;
                    edges.push((Edge { parent, place, child: notation.index_of(child)? }, bytes));
                }
                let operand =
                    |arg: Node<'_>| match inner.iter().position(|it| it.index() == arg.index()) {
                        Some(at) => Some(Operand::Operation(at)),
                        None => (arg.text() == ATOM).then(|| {
                            Operand::Atom(template[..range(arg.span()).start].matches(ATOM).count())
                        }),
                    };
                let operands = node.args().map(operand).collect::<Option<_>>()?;
                lone += template.get(done..own.end)?;
                // In `a ( b + c )` the parentheses may be the call's own, and then the sum is bare.
                if notation.operators[parent].tokens().any(|it| it.ends_with('('))
                    && !notation.can_write(&lone, &[parent])
                {
                    return None;
                }
                all.push(Operation { operator: parent, lone, operands });
            }
            let operators = notation.operators_of(tree);
            (!all.is_empty()).then(|| Self {
                template: template.to_owned(),
                operators,
                edges,
                operations: all,
            })
        });
        shape.flatten()
    }

    /// An operator or a function by itself, which `lone` writes.
    pub fn lone(operator: usize, lone: String) -> Self {
        let operands = (0..lone.matches(ATOM).count()).map(Operand::Atom).collect();
        let operation = Operation { operator, lone: lone.clone(), operands };
        Self {
            template: lone,
            operators: vec![operator],
            edges: Vec::new(),
            operations: vec![operation],
        }
    }

    /// This lone operation, with the lone `inner` in a hole. It needs no grammar, and so serves for functions.
    pub fn holding(&self, hole: usize, inner: &Self) -> Option<Self> {
        let start = self.template.match_indices(ATOM).nth(hole)?.0;
        let (before, after) = (&self.template[..start], &self.template[start + ATOM.len()..]);
        let (mut operations, count) = (
            [&self.operations[..], &inner.operations].concat(),
            inner.operations[0].operands.len(),
        );
        for (at, operand) in operations[0].operands.iter_mut().enumerate().skip(hole) {
            *operand =
                if at == hole { Operand::Operation(1) } else { Operand::Atom(at + count - 1) };
        }
        operations[1].operands = (hole..hole + count).map(Operand::Atom).collect();
        let (parent, child) = (self.root(), inner.root());
        let (place, operators) = match (before, after) {
            ("", _) => (Place::Left, vec![child, parent]),
            (_, "") => (Place::Right, vec![parent, child]),
            _ => (Place::Inner, vec![parent, child]),
        };
        let edges = vec![(
            Edge { parent, place, child },
            start + MARK..start + MARK + inner.template.len(),
        )];
        Some(Self {
            template: [before, &grouped(&inner.template), after].concat(),
            operators,
            edges,
            operations,
        })
    }

    /// For a tree of two operators, the other tree that has its tokens in the same order, if there is one.
    pub fn rotated(&self) -> Option<Self> {
        let ([outer, inner], [(edge, _)]) = (&self.operations[..], &self.edges[..]) else {
            return None;
        };
        let hole = match edge.place {
            Place::Left if inner.lone.ends_with(ATOM) => inner.operands.len() - 1,
            Place::Right if inner.lone.starts_with(ATOM) => 0,
            _ => return None,
        };
        let [outer, inner] = [outer, inner].map(|it| Self::lone(it.operator, it.lone.clone()));
        inner.holding(hole, &outer)
    }

    pub fn root(&self) -> usize {
        self.operations[0].operator
    }

    /// The template without the parentheses of these edges.
    pub fn without(&self, edges: impl IntoIterator<Item = usize>) -> String {
        let marks =
            edges.into_iter().flat_map(|at| [self.edges[at].1.start - MARK, self.edges[at].1.end]);
        let mut text = self.template.clone();
        BTreeSet::from_iter(marks)
            .into_iter()
            .rev()
            .for_each(|at| text.replace_range(at..at + MARK, ""));
        text
    }

    /// The edges from the root down, by the largest operand each time.
    pub fn spine(&self) -> Vec<Edge> {
        let (mut spine, mut within) = (Vec::new(), 0..self.template.len());
        while let Some((edge, bytes)) = self
            .edges
            .iter()
            .filter(|it| within.start < it.1.start && it.1.end < within.end)
            .max_by_key(|it| it.1.len())
        {
            spine.push(*edge);
            within = bytes.clone();
        }
        spine
    }
}

/// The operands of `node` that are no leaves, each with its place.
fn operations(node: Node<'_>) -> impl Iterator<Item = (Place, Node<'_>)> {
    let (pattern, last) = (node.pattern(), node.args().count().saturating_sub(1));
    let place = move |index: usize| match (
        pattern.has_left && index == 0,
        pattern.has_right && index == last,
    ) {
        (true, _) => Place::Left,
        (_, true) => Place::Right,
        _ => Place::Inner,
    };
    node.args()
        .enumerate()
        .filter(|it| it.1.kind() != Kind::Leaf)
        .map(move |it| (place(it.0), it.1))
}

/// The trees of some operators, by number, so that a sample needs no list.
pub struct Forest<'a> {
    operators: Vec<&'a Operator>,
    holes: Vec<(&'a Operator, usize)>,
    /// Each two holes of one operator.
    forks: Vec<(&'a Operator, [usize; 2])>,
}

impl<'a> Forest<'a> {
    pub fn new(notation: &'a Notation, operators: &[usize]) -> Self {
        let operators: Vec<&Operator> =
            operators.iter().map(|&it| &notation.operators[it]).collect();
        let holes: Vec<_> = operators
            .iter()
            .flat_map(|&it| (0..it.pattern.holes()).map(move |hole| (it, hole)))
            .collect();
        let forks = holes
            .iter()
            .flat_map(|&(it, hole)| (0..hole).map(move |earlier| (it, [earlier, hole])))
            .collect();
        Self { operators, holes, forks }
    }

    /// Those of the first operators come first.
    pub fn of_two(&self) -> Vec<String> {
        let rank = |own: &Operator| self.operators.iter().position(|it| std::ptr::eq(*it, own));
        let mut all = Vec::new();
        for &(outer, hole) in &self.holes {
            let (own, each) = (rank(outer), self.operators.iter().enumerate());
            all.extend(each.map(|(at, inner)| {
                (own.max(Some(at)), outer.holding(&[(hole, &grouped(&inner.alone()))]))
            }));
        }
        all.sort_by_key(|it| it.0);
        all.into_iter().map(|it| it.1).collect()
    }

    pub fn count_of_three(&self) -> u64 {
        self.chains() + (self.operators.len() as u64).pow(2) * self.forks.len() as u64
    }

    /// All of them, or a random sample of about `most`.
    pub fn of_three(&self, most: u64, seed: u64) -> Vec<String> {
        let (count, mut rng) = (self.count_of_three(), Rng::with_seed(seed));
        let numbers: BTreeSet<u64> = if count <= most {
            (0..count).collect()
        } else {
            (0..most).map(|_| rng.u64(..count)).collect()
        };
        numbers.into_iter().map(|number| self.tree_of_three(number)).collect()
    }

    fn chains(&self) -> u64 {
        (self.holes.len() as u64).pow(2) * self.operators.len() as u64
    }

    fn tree_of_three(&self, number: u64) -> String {
        let fork = number.checked_sub(self.chains());
        let mut rest = fork.unwrap_or(number);
        let mut digit = |base: usize| {
            let digit = rest % base as u64;
            rest /= base as u64;
            digit as usize
        };
        let inner = grouped(&self.operators[digit(self.operators.len())].alone());
        if fork.is_some() {
            let other = grouped(&self.operators[digit(self.operators.len())].alone());
            let (root, [first, second]) = self.forks[digit(self.forks.len())];
            return root.holding(&[(first, &inner), (second, &other)]);
        }
        let [(middle, below), (root, above)] =
            [(); 2].map(|()| self.holes[digit(self.holes.len())]);
        root.holding(&[(above, &grouped(&middle.holding(&[(below, &inner)])))])
    }
}
