//! Brackets: the level starts afresh inside, and the token that stops it must be the closer.

use std::hint::select_unpredictable;

use prec_syntax::Span;

use super::{Climb, Fault, Frame, Input, Operand, Waiting};
use crate::observe::Observer;
use crate::triples::{Entry, Follow, NO_TOKEN, TokenId};

/// A bracket or a keyword that is still open, and what it suspended.
#[derive(Clone, Copy, Debug)]
pub(super) struct Opener {
    pub span: Span,
    pub close: TokenId,
    /// The strength of a ternary's last operand, or the clause that a keyword form is in.
    pub detail: u16,
    pub outer_separator: TokenId,
    pub outer_obeys_lines: bool,
}

impl<I: Input, O: Observer> Climb<'_, I, O> {
    /// Only a lowered table has groups, so no newline matters around one.
    #[inline(always)]
    pub(super) fn open_group_if(&mut self, is_group: bool) {
        let (span, close, outer_separator) = (self.span(), self.table.group_close, self.separator);
        let opener = Opener { span, close, detail: 0, outer_separator, outer_obeys_lines: false };
        self.stacks.openers.push_if(is_group, opener);
        self.separator = select_unpredictable(is_group, NO_TOKEN, outer_separator);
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

    /// Opens a ternary's middle or an argument list. It gives an operand if the list is empty.
    #[inline(always)]
    pub(super) fn open_after(&mut self, entry: &Entry, left: Operand) -> Option<Operand> {
        let waiting =
            if entry.follow == Follow::Ternary { Waiting::Ternary } else { Waiting::Bracket };
        self.open(entry.close, entry.separator, entry.binary);
        if entry.separator != NO_TOKEN && self.next.id == entry.close {
            self.close();
            return Some(self.build(entry.follow_label, left.start, left.node));
        }
        self.wait(waiting, entry.follow_label, left, self.table.inner_level);
        None
    }

    /// `frame` has just been given one more operand.
    #[inline(always)]
    pub(super) fn resume_bracket(
        &mut self,
        frame: Frame,
        inner_level: u16,
    ) -> Result<Option<Operand>, Fault> {
        if self.next.id == self.separator {
            self.wait_again(frame, inner_level);
            self.advance();
            return Ok(None);
        }
        let Some(&opener) =
            self.stacks.openers.last().filter(|opener| opener.close == self.next.id)
        else {
            return Err(Fault::Misplaced);
        };
        self.close();
        Ok(match frame.waiting {
            Waiting::Ternary => {
                self.wait_again(Frame { waiting: Waiting::Operator, ..frame }, opener.detail);
                None
            }
            _ => Some(self.build(frame.label, frame.start, frame.first)),
        })
    }

    /// Passes an opening token.
    #[inline(always)]
    pub(super) fn open(&mut self, close: TokenId, separator: TokenId, detail: u16) {
        let outer_separator = std::mem::replace(&mut self.separator, separator);
        let outer_obeys_lines = std::mem::take(&mut self.obeys_lines);
        self.stacks.openers.push(Opener {
            span: self.span(),
            close,
            detail,
            outer_separator,
            outer_obeys_lines,
        });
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
            (self.separator, self.obeys_lines) = (opener.outer_separator, opener.outer_obeys_lines);
        }
    }
}
