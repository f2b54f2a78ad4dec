//! A Macaulay2 text with its tree made plain.

use prec_syntax::{Event, Kind, Node, Tree};

/// The source of `tree`, with parentheses around each operation where they change nothing but grouping.
pub fn parenthesised(tree: Tree<'_>) -> String {
    let (source, mut text, mut copied) = (tree.source(), String::new(), 0);
    let mut ancestors: Vec<(Node<'_>, bool)> = Vec::new();
    for event in tree.walk() {
        let (at, parenthesis, is_wrapped) = match event {
            Event::Enter(node) => {
                let is_wrapped =
                    ancestors.last().is_some_and(|&(parent, _)| can_wrap(node, parent));
                ancestors.push((node, is_wrapped));
                (node.span().start, " ( ", is_wrapped)
            }
            Event::Leave(node) => {
                (node.span().end, " ) ", ancestors.pop().is_some_and(|entry| entry.1))
            }
        };
        if is_wrapped {
            text.extend([&source[copied..at as usize], parenthesis]);
            copied = at as usize;
        }
    }
    text + &source[copied..]
}

fn can_wrap(node: Node<'_>, parent: Node<'_>) -> bool {
    let is_first = parent.args().next().is_some_and(|first| first.index() == node.index());
    match (node.kind(), node.op(), parent.op()) {
        (Kind::Leaf | Kind::Empty | Kind::Bracket, ..) => false,
        // Parentheses would make a run of these into nested sequences, or one item of a list.
        (_, "," | ";", outer) if outer == node.op() || parent.kind() == Kind::Bracket => false,
        // The form of what is assigned decides what kind of assignment it is.
        (_, _, "=" | ":=" | "<-" | "->") => !is_first,
        _ => true,
    }
}
