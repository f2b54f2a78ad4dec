//! Every operator as a path of *states*, one for each of its tokens.
//!
//! An infix operator, a ternary, a call, a bracket and a mixfix form differ only in their paths, and
//! patterns that begin alike share the start of one. This says which tokens belong together. It does not say
//! which operator takes an operand.
//!
//! A repeated part is a loop. Its last state goes on as the state before it does:
//!
//! ```text
//! ["case _", "when _ then _", "end"]      case → when, end
//!                                         when → then
//!                                         then → when, end
//! ```

use super::Operator;
use crate::Symbol;
use crate::diagnostic::parse_error::Closers;

/// An index into [`Grammar::states`](super::Grammar::states).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(super) u16);

impl StateId {
    /// No state.
    pub const NONE: Self = Self(u16::MAX);

    /// Its place among the states, for dense tables.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// What comes after a token of a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Hole {
    /// Nothing: the form is whole.
    None,
    /// A whole expression, and then a token that continues the form.
    Inner,
    /// An operand at the form's level. The form may end there, or go on if it has a dangling token.
    Operand,
}

/// How far a form has got.
#[derive(Clone, Debug)]
pub struct FormState {
    /// This state.
    pub id: StateId,
    /// The token that leads to it.
    pub token: Symbol,
    /// Whether that is the form's first.
    pub is_first: bool,
    /// What follows the token.
    pub hole: Hole,
    /// The operator that may end here. After an inner hole none can, and it is the first that passes.
    pub operator: Operator,
    /// The tokens that continue the form after the hole. A list's separator leads back here.
    pub next: Vec<(Symbol, StateId)>,
    /// The one among those that starts another round: a list's separator, or the first of a repeated part.
    pub again: Symbol,
    /// Those tokens but a separator, for a message.
    pub expected: Closers,
}

impl FormState {
    /// Where `symbol` leads, if it continues the form.
    #[inline]
    pub fn after(&self, symbol: Symbol) -> Option<StateId> {
        self.next.iter().find(|(token, _)| *token == symbol).map(|&(_, state)| state)
    }

    /// Whether `symbol` continues the form, and is no separator.
    #[inline]
    pub fn continues_with(&self, symbol: Symbol) -> bool {
        symbol != self.separator() && self.after(symbol).is_some()
    }

    /// The ways on that come nearer to the form's end.
    pub fn onward(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        self.next.iter().copied().filter(|next| next.0 != self.again)
    }

    /// What separates the expressions in its hole, if that is a list.
    #[inline]
    pub fn separator(&self) -> Symbol {
        self.operator.separator
    }

    /// Whether the form may end after the hole, and may also go on.
    #[inline]
    pub fn dangles(&self) -> bool {
        self.hole == Hole::Operand && !self.next.is_empty()
    }
}
