//! The category of each token, where its position alone decides that.

use prec_syntax::engine::{Label, NodeId};
use prec_syntax::{Form, Grammar, Loose, Operator, Span, Symbol};

use super::LevelCategories;
use crate::matrix::{Category, EDGE};
use crate::reduce::Piece;

/// What a token is in one position. A `(` that groups is an [`EDGE`].
#[derive(Clone, Copy, Debug)]
#[repr(align(8))]
pub(super) struct Reading {
    pub category: Category,
    label: Label,
    pub ends_operand: bool,
    /// It takes more than this look-up to read, so the other fields mean nothing.
    pub is_special: bool,
}

impl Reading {
    #[inline(always)]
    pub fn piece(&self, span: Span) -> Piece {
        Piece { category: self.category, label: self.label, span, node: NodeId::NONE }
    }
}

/// Each symbol's reading where an operand is due, and after one.
pub(super) fn readings(grammar: &Grammar, levels: &[LevelCategories]) -> Vec<[Reading; 2]> {
    let group =
        Reading { category: EDGE, label: Label::LEAF, ends_operand: false, is_special: false };
    let special = Reading { is_special: true, ..group };
    let plain = |Operator { form, level, symbol, label, .. }: Operator| {
        let category = match form {
            _ if grammar.is_separator(symbol) => None,
            Form::Prefix if grammar.levels()[level].loose != Loose::Clamp => levels[level].prefix,
            Form::Infix => levels[level].infix,
            Form::Postfix => levels[level].tail,
            _ => None,
        }?;
        Some(Reading { category, label, ends_operand: form == Form::Postfix, is_special: false })
    };
    let both = |symbol| match symbol {
        Symbol::OPEN => [group, special],
        _ => [grammar.prefix(symbol), grammar.after_operand(symbol)]
            .map(|operator| operator.and_then(plain).unwrap_or(special)),
    };
    grammar.symbols().map(both).collect()
}
