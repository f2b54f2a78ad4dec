//! The one path for every operator that its numbers do not describe: ternaries, calls, brackets, mixfix
//! forms, chains, and levels that refuse or are refused.

use prec_syntax::Span;
use prec_syntax::engine::{Hole, Label, NodeId};

use super::brackets::Opener;
use super::{Climb, Fault, Frame, Input, Operand, Waiting};
use crate::forms::{NO_PART, Part, PartId, Tie};
use crate::observe::Observer;
use crate::triples::{Entry, Follow, NO_TOKEN, Start, TokenId};

impl<'a, I: Input, O: Observer> Climb<'a, I, O> {
    /// The entry that stands for the next token, which follows an operand and has more than one meaning.
    #[inline(always)]
    pub(super) fn in_context(&mut self) -> TokenId {
        let (id, postfix) = (self.next.id, self.next.entry.or_postfix);
        if self.hole().is_some_and(|hole| hole.after(id).is_some()) {
            return self.table.stop;
        } else if postfix == NO_TOKEN {
            return id;
        }
        let beyond = self.input.peek();
        if self.starts_operand(beyond) { id } else { postfix }
    }

    /// The next token is the first of a form, and `left` is what stands before it. Each of these
    /// methods gives an operand if the form needs no other.
    #[inline(always)]
    pub(super) fn begin(&mut self, entry: &Entry, left: Operand) -> Result<Option<Operand>, Fault> {
        let has_left = left.node != NodeId::NONE;
        let id = if has_left { entry.follow_part } else { entry.start_part };
        let (part, mut span) = (self.part(id), self.span());
        if !has_left && self.separates(self.next.id) {
            return Err(Fault::MissingOperand);
        } else if self.level > part.ceiling {
            return Err(Fault::LoosePrefix);
        } else if part.is_refused
            && self.waiting_part().is_some_and(|waiting| part.is_in(&waiting.refuses_right))
        {
            return Err(Fault::Refused(id));
        }
        if has_left && entry.follow == Follow::Adjacent {
            span.end = span.start;
        } else {
            self.advance();
        }
        self.stacks.openers.push(Opener { detail: id, ..Opener::new(span, NO_TOKEN) });
        let Operand { node: first, start } = left;
        let (waiting, label, outer_level) = (Waiting::Form, part.label, self.level);
        let frame = Frame { waiting, label, outer_level, start, first, last: first };
        let closer = if part.separator == NO_TOKEN { None } else { self.close_without_item(part) };
        self.enter(frame, closer.unwrap_or(id))
    }

    /// Passes the closer of `list` if that stands where an item is expected, and gives the part after it.
    #[inline(always)]
    fn close_without_item(&mut self, list: &Part) -> Option<PartId> {
        let is_no_item = list.separator != self.next.id && self.next.entry.start == Start::Nothing;
        let closer = list.after(self.next.id).filter(|_| is_no_item)?;
        self.advance();
        Some(closer)
    }

    /// A token has led the innermost form to part `id`.
    #[inline(always)]
    fn enter(&mut self, frame: Frame, id: PartId) -> Result<Option<Operand>, Fault> {
        let part = self.part(id);
        let Some((opener, outer)) = self.stacks.openers.split_last_mut() else {
            return Err(Fault::Misplaced);
        };
        let outer_hole = outer.last().map_or(NO_PART, |outer| outer.hole);
        (opener.detail, opener.hole) = (id, if part.hole == Hole::Inner { id } else { outer_hole });
        let owner = &self.entries[usize::from(part.owner)];
        let level = match part.hole {
            Hole::None if !part.is_refused => return Ok(Some(self.complete(frame, part.label))),
            Hole::None => {
                let (_, next) = self.upcoming();
                return self.finish(frame, part, part.label, next).map(Some);
            }
            Hole::Inner if part.rank.is_none() => owner.unary,
            Hole::Inner => self.table.inner_level,
            Hole::Operand if part.has_left => owner.binary,
            Hole::Operand if part.clamps => owner.unary.max(frame.outer_level),
            Hole::Operand => owner.unary,
        };
        self.wait_again(frame, level);
        Ok(None)
    }

    /// `next` has stopped an operand at `level`, and `frame` has been given that.
    #[inline(always)]
    pub(super) fn resume_form(
        &mut self,
        mut frame: Frame,
        level: u16,
        next: &Entry,
    ) -> Result<Option<Operand>, Fault> {
        let part = self.part(self.stacks.openers.last().map_or(NO_PART, |opener| opener.detail));
        let may_continue = part.hole == Hole::Inner || !self.separates(self.next.id);
        if let Some(id) = part.after(self.next.id).filter(|_| may_continue) {
            let may_close = part.trailing && self.next.id == part.separator;
            self.advance();
            let closer = if may_close { self.close_without_item(part) } else { None };
            return self.enter(frame, closer.unwrap_or(id));
        } else if part.hole == Hole::Inner {
            return Err(Fault::Misplaced);
        }
        let tie = if next.precedence == level { part.tie } else { Tie::Ends };
        if tie == Tie::Fails {
            return Err(Fault::NonAssociative);
        } else if tie == Tie::Joins || frame.label == Label::CHAIN {
            self.arena.set_tag(frame.last, part.label.as_tag());
            frame.label = Label::CHAIN;
        } else {
            frame.label = part.label;
        }
        if tie == Tie::Ends {
            return self.finish(frame, part, frame.label, next).map(Some);
        }
        let span: Span = self.span();
        self.stacks.openers.last_mut().into_iter().for_each(|opener| opener.span = span);
        self.advance();
        self.enter(frame, next.follow_part)
    }

    /// Builds the form that ends at `part`, unless `next` refuses to follow it.
    #[inline(always)]
    fn finish(
        &mut self,
        frame: Frame,
        part: &Part,
        label: Label,
        next: &Entry,
    ) -> Result<Operand, Fault> {
        if self.table.forms.part(next.follow_part).is_some_and(|it| part.is_in(&it.refuses_left)) {
            return Err(Fault::Refused(next.follow_part));
        }
        Ok(self.complete(frame, label))
    }

    #[inline(always)]
    fn complete(&mut self, frame: Frame, label: Label) -> Operand {
        self.stacks.openers.pop();
        self.build(label, frame.start, frame.first)
    }

    #[inline(always)]
    fn part(&self, id: PartId) -> &'a Part {
        &self.table.forms.parts[usize::from(id)]
    }

    /// The form whose operand is being parsed, if no plain operator has come since.
    #[inline(always)]
    fn waiting_part(&self) -> Option<&'a Part> {
        self.stacks.frames.last().filter(|frame| frame.waiting == Waiting::Form)?;
        self.table.forms.part(self.stacks.openers.last()?.detail)
    }

    /// The inner hole that the next token stands directly in.
    #[inline(always)]
    fn hole(&self) -> Option<&'a Part> {
        self.table.forms.part(self.stacks.openers.last()?.hole)
    }

    #[inline(always)]
    fn separates(&self, token: TokenId) -> bool {
        self.hole().is_some_and(|hole| hole.separator == token)
    }

    #[inline(always)]
    fn starts_operand(&self, token: TokenId) -> bool {
        self.entries[usize::from(token)].start != Start::Nothing && !self.separates(token)
    }
}
