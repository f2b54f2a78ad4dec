//! The machine's input.

use prec_syntax::engine::{Arena, Label, NodeId};
use prec_syntax::{ErrorKind, ParseError, Span};

use super::Value;
use crate::matrix::{ClassId, END};

/// A classified token.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Word {
    pub class: ClassId,
    pub label: Label,
    pub span: Span,
}

impl Word {
    pub const END: Self = Self { class: END, label: Label::LEAF, span: Span::new(0, 0) };
}

/// What the machine needs from a language besides its matrix.
pub(crate) trait Language {
    /// Moves to the next token. After the last, it has class [`END`].
    fn advance(&mut self);

    /// That token.
    fn upcoming(&self) -> Word;

    /// What the form `top` becomes with that token. `_below` is the class under it.
    #[inline(always)]
    fn join(&mut self, top: Word, _below: ClassId) -> Word {
        top
    }

    /// The class of that token when it is clamped after `_top`, if it is no mere prefix operator.
    #[inline(always)]
    fn clamp(&self, _top: ClassId) -> Option<ClassId> {
        None
    }

    /// Gives a new constant its type. A language without types does nothing here.
    #[inline(always)]
    fn type_constant(&mut self, _node: NodeId, _word: Word, _arena: &mut Arena) {}

    /// Checks the types of an operator's arguments, and gives the tag of its node, if it has one.
    #[inline(always)]
    fn type_node(
        &mut self,
        _operator: Word,
        _args: &[Value],
        _arena: &mut Arena,
    ) -> Result<Option<u16>, ErrorKind> {
        Ok(None)
    }

    /// Words a fault of this `kind`, found with `top` on the stack and `next` in the input. That waits
    /// until the loop has ended, because passing a whole error around costs the loop its registers.
    fn error(
        &self,
        kind: ErrorKind,
        top: Word,
        next: Word,
        values: &[Value],
        arena: &Arena,
    ) -> ParseError;
}
