//! The operands that are written beside an operator's braces, as the `2` of `(2{⍺⍺-⍵})5` is.

use prec_syntax::{Event, Span, Tree};

use crate::apl::Class;
use crate::apl::targets::{bound_pair, without_parentheses};

/// The `⍺⍺` or the `⍵⍵` of one dfn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::apl) struct Operand {
    dfn_start: u32,
    is_left: bool,
}

impl Operand {
    pub fn named(name: &str, dfn: Span) -> Self {
        Self { dfn_start: dfn.start, is_left: name == "⍺⍺" }
    }
}

/// Each operand that `tree` gives to a dfn, with its class.
pub(in crate::apl) fn written_operands(tree: Tree<'_>) -> impl Iterator<Item = (Operand, Class)> {
    tree.walk().filter_map(|event| {
        let Event::Enter(node) = event else { return None };
        let (name, operator, operand) = match bound_pair(node)? {
            [left, right] if left.category() == Some("DOP") => ("⍵⍵", left, right),
            [left, right] if right.category() == Some("MOP") && node.category() == Some("F") => {
                // A dyadic operator has taken its right operand already.
                let with_right = bound_pair(without_parentheses(right));
                ("⍺⍺", with_right.map_or(right, |[operator, _]| operator), left)
            }
            _ => return None,
        };
        let dfn = Some(without_parentheses(operator)).filter(|it| it.op() == "{")?;
        Some((Operand::named(name, dfn.span()), Class::of(operand.category())?))
    })
}
