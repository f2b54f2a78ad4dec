//! The pairs of operators that a parser had to decide between, to make a tree.

use prec_syntax::{Kind, Node, Tree};

use crate::notation::Notation;
use crate::table::{is_enclosed, nodes, range};

/// Each in the order of the text. An operator meets those on the near spine of each operand.
pub fn meetings(notation: &Notation, tree: Tree<'_>) -> Vec<[usize; 2]> {
    let mut pairs = Vec::new();
    for node in nodes(tree).filter(|node| node.kind() != Kind::Leaf) {
        let (own, last) = (notation.index_of(node), node.args().count().saturating_sub(1));
        for (at, arg) in node.args().enumerate() {
            let link = |at: usize| notation.infix(node.words().nth(at)?);
            let (before, after) = match node.kind() {
                Kind::Chain => (at.checked_sub(1).and_then(link), link(at)),
                _ => (
                    own.filter(|_| at == last && node.pattern().has_right),
                    own.filter(|_| at == 0 && node.pattern().has_left),
                ),
            };
            pairs.extend(before.zip(after).map(<[usize; 2]>::from));
            for (side, outer) in [before, after].into_iter().enumerate() {
                for inner in spine(notation, tree.source(), arg, side == 0) {
                    pairs.extend(outer.map(|it| if side == 0 { [it, inner] } else { [inner, it] }));
                }
            }
        }
    }
    pairs
}

fn spine(notation: &Notation, text: &str, mut node: Node<'_>, is_left: bool) -> Vec<usize> {
    let mut operators = Vec::new();
    while node.kind() != Kind::Leaf && !is_enclosed(text, &range(node.span())) {
        let (own, goes_on) = match (node.kind(), is_left) {
            (Kind::Chain, true) => (node.words().next().and_then(|it| notation.infix(it)), true),
            (Kind::Chain, false) => (node.words().last().and_then(|it| notation.infix(it)), true),
            (_, true) => (notation.index_of(node), node.pattern().has_left),
            (_, false) => (notation.index_of(node), node.pattern().has_right),
        };
        operators.extend(own);
        match if is_left { node.args().next() } else { node.args().last() } {
            Some(arg) if goes_on => node = arg,
            _ => break,
        }
    }
    operators
}
