//! The category of each token, where its position alone decides that.

use prec_syntax::engine::{FormState, Hole, Label, NodeId};
use prec_syntax::{Grammar, Loose, Span, Symbol};

use super::categories::Categories;
use crate::matrix::{Category, EDGE};
use crate::reduce::Piece;

/// What a token is in one position. A `(` that groups is an [`EDGE`].
#[derive(Clone, Copy, Debug)]
#[repr(align(8))]
pub(super) struct Lexeme {
    pub category: Category,
    label: Label,
    pub ends_operand: bool,
    /// It takes more than this look-up to read, so the fields above mean nothing.
    pub is_special: bool,
    /// The token after it decides between infix and postfix.
    pub may_be_postfix: bool,
}

impl Lexeme {
    #[inline(always)]
    pub fn piece(&self, span: Span) -> Piece {
        Piece { category: self.category, label: self.label, span, node: NodeId::NONE }
    }
}

/// Each symbol's lexeme where an operand is expected, and after one.
pub(super) fn lexemes(grammar: &Grammar, categories: &Categories) -> Vec<[Lexeme; 2]> {
    let group = Lexeme {
        category: EDGE,
        label: Label::LEAF,
        ends_operand: false,
        is_special: false,
        may_be_postfix: false,
    };
    let special = Lexeme { is_special: true, ..group };
    let plain = |&FormState { token, hole, operator, .. }: &FormState| {
        let depends_on_more = match operator.has_left {
            true => grammar.is_closer(token) || grammar.or_postfix(token).is_some(),
            false => grammar.levels()[operator.level].loose == Loose::Clamp,
        };
        (hole != Hole::Inner && !depends_on_more && !grammar.is_separator(token)).then(|| Lexeme {
            category: categories.of(grammar, operator, EDGE),
            label: operator.label,
            ends_operand: hole == Hole::None,
            ..group
        })
    };
    let both = |symbol| {
        let may_be_postfix = grammar.or_postfix(symbol).is_some();
        let [starts, follows] = [grammar.starts(symbol), grammar.follows(symbol)]
            .map(|state| state.and_then(plain).unwrap_or(Lexeme { may_be_postfix, ..special }));
        [if symbol == Symbol::OPEN { group } else { starts }, follows]
    };
    grammar.symbols().map(both).collect()
}
