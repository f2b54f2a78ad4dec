//! Brackets: the level starts afresh inside, and the token that stops it must be the closer.

use prec_syntax::Span;

use super::{Climb, Fault, Frame, Input, Operand};
use crate::forms::{NO_PART, PartId};
use crate::observe::Observer;
use crate::triples::TokenId;

/// A bracket, a keyword or a form that is still open.
#[derive(Clone, Copy, Debug)]
pub(super) struct Opener {
    pub span: Span,
    pub close: TokenId,
    /// The part that a form is at, or the clause that a keyword form is in.
    pub detail: u16,
    /// The innermost inner hole, which is this form's own or the one around it.
    pub hole: PartId,
    pub outer_obeys_lines: bool,
}

impl Opener {
    #[inline(always)]
    pub fn new(span: Span, close: TokenId) -> Self {
        Self { span, close, detail: NO_PART, hole: NO_PART, outer_obeys_lines: false }
    }
}

impl<I: Input, O: Observer> Climb<'_, I, O> {
    /// Only a lowered table has groups, so no newline matters around one.
    #[inline(always)]
    pub(super) fn open_group_if(&mut self, is_group: bool) {
        self.stacks.openers.push_if(is_group, Opener::new(self.span(), self.table.group_close));
    }

    #[inline(always)]
    pub(super) fn close_group(&mut self, frame: Frame, inner: Operand) -> Result<Operand, Fault> {
        if self.next.id != self.table.group_close {
            return Err(Fault::Misplaced);
        }
        self.level = frame.outer_level;
        self.close();
        Ok(Operand { start: frame.start, ..inner })
    }

    /// `frame` has just been given what a native table's brackets hold.
    #[inline(always)]
    pub(super) fn close_bracket(&mut self, frame: Frame) -> Result<Operand, Fault> {
        if self.stacks.openers.last().is_none_or(|opener| opener.close != self.next.id) {
            return Err(Fault::Misplaced);
        }
        self.close();
        Ok(self.build(frame.label, frame.start, frame.first))
    }

    /// Passes an opening token.
    #[inline(always)]
    pub(super) fn open(&mut self, close: TokenId, detail: u16) {
        let outer_obeys_lines = std::mem::take(&mut self.obeys_lines);
        let opener = Opener { detail, outer_obeys_lines, ..Opener::new(self.span(), close) };
        self.stacks.openers.push(opener);
        self.advance();
    }

    /// Passes a closing token.
    #[inline(always)]
    pub(super) fn close(&mut self) {
        self.forget_opener();
        self.advance();
    }

    #[inline(always)]
    pub(super) fn forget_opener(&mut self) {
        if let Some(opener) = self.stacks.openers.pop() {
            self.obeys_lines = opener.outer_obeys_lines;
        }
    }
}
