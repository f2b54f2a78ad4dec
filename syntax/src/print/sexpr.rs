//! S-expressions: `(- (^ 2 2))`.

use std::fmt::{self, Formatter};

use crate::diagnostic::wording::printable;
use crate::{Event, Kind, Node, Tree};

pub(super) fn write(tree: Tree<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    let mut walk = tree.walk();
    while let (parent, Some(event)) = (walk.upcoming_parent(), walk.next()) {
        match event {
            Event::Enter(node) => {
                if let Some((parent, is_first)) = parent {
                    f.write_str(" ")?;
                    // A keyword form's first word is its head already.
                    let is_head = is_first && parent.kind() == Kind::Keyword;
                    if let Some(word) = node.word_before().filter(|_| !is_head) {
                        write_word(word, f)?;
                        f.write_str(" ")?;
                    }
                }
                write_opening(node, f)?;
            }
            Event::Leave(node) if node.kind() == Kind::Leaf => {}
            Event::Leave(_) => f.write_str(")")?,
        }
    }
    Ok(())
}

fn write_opening(node: Node<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    if node.kind() == Kind::Leaf {
        // A quoted bracket is a leaf too.
        let is_bracket = matches!(node.text(), "(" | ")" | "(*)");
        return if is_bracket {
            write_word(node.text(), f)
        } else {
            f.write_str(&printable(node.text()))
        };
    }
    let spelling = node.spelling();
    f.write_str("(")?;
    match node.kind() {
        Kind::Apply | Kind::Bracket => write!(f, "{}{}", spelling.op, spelling.close),
        Kind::Mixfix => write_word(&node.unrolled_pattern().to_string(), f),
        Kind::Postfix if spelling.is_also_prefix => {
            f.write_str("postfix ")?;
            write_word(&spelling.op, f)
        }
        kind if spelling.op.is_empty() => f.write_str(kind.name()),
        _ => write_word(&spelling.op, f),
    }
}

/// An operator is quoted if it would otherwise read as several items.
fn write_word(word: &str, f: &mut Formatter<'_>) -> fmt::Result {
    if word.contains(|c: char| c.is_whitespace() || matches!(c, '(' | ')' | '"')) {
        write!(f, "{word:?}")
    } else {
        f.write_str(word)
    }
}
