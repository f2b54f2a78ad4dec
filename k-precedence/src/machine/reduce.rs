//! What it means to reduce, for each valence. A reduction that fails leaves the stacks as they were.

use std::hint::select_unpredictable;

use prec_syntax::engine::{Label, NodeId};
use prec_syntax::{ErrorKind, Span};

use super::{Language, Machine, Pending, Value};
use crate::matrix::{Cell, Valence};

impl<L: Language> Machine<'_, L> {
    /// As [`Machine::build`] for a valence of 1 or 2, without a branch between the two.
    #[inline(always)]
    pub(super) fn build_common(&mut self, cell: &Cell) -> Result<(), ErrorKind> {
        let (is_binary, height) = (matches!(cell, Cell::Binary), self.values.len());
        let last = height.wrapping_sub(1);
        let from = last.wrapping_sub(usize::from(is_binary));
        let (&[.., below, top], true) = (&self.operators[..], from < height && last < height)
        else {
            return Err(ErrorKind::Valence);
        };
        let tag = self.language.type_node(top.word, &self.values[from..], self.arena)?;
        let second = select_unpredictable(from < last, self.values[last].node, NodeId::NONE);
        self.values.truncate(from + 1);
        let first = &mut self.values[from];
        self.operators.pop();
        self.top = below.word.class;
        let span = Span::new(first.start.min(top.word.span.start), self.parsed);
        let node = self.arena.binary(top.word.label, span, first.node, second);
        *first = Value { node, start: span.start };
        if let Some(tag) = tag {
            self.arena.set_tag(node, tag);
        }
        Ok(())
    }

    /// Pops a closing bracket and its opener.
    #[inline(always)]
    pub(super) fn close(&mut self) -> Result<(), ErrorKind> {
        let [.., below, Pending { word, height }, _] = self.operators[..] else {
            return Err(ErrorKind::Unopened);
        };
        let (opener, depth) = (self.matrix.class(word.class), self.operators.len());
        if opener.valence != Valence::Open {
            return Err(ErrorKind::Unopened);
        }
        self.operators.truncate(depth - 2);
        self.top = below.word.class;
        if let Some(first) = self.values.get_mut(height as usize) {
            first.start = word.span.start;
        }
        Ok(())
    }

    /// Reduces a class of any other valence.
    #[inline(always)]
    pub(super) fn reduce(&mut self) -> Result<(), ErrorKind> {
        let Pending { word, height } = *self.pending();
        let gathered = (self.values.len() + 1).saturating_sub(height as usize);
        let (label, count) = match self.matrix.class(self.top).valence {
            Valence::Takes(count) => (word.label, count.into()),
            Valence::Gathers => (word.label, gathered),
            Valence::Encloses if gathered == 1 => {
                let span = Span::new(word.span.start, self.parsed);
                let node = self.arena.node(word.label, span, NodeId::NONE);
                self.values.push(Value { node, start: span.start });
                return self.pop();
            }
            Valence::Encloses => (word.label, gathered.saturating_sub(1)),
            Valence::Run => {
                self.tag_link();
                (Label::CHAIN, gathered)
            }
            Valence::Separator => return self.pop(),
            _ => return Err(ErrorKind::Syntax),
        };
        self.build(label, count)
    }

    /// Pops the operator on top, and replaces the last `count` values with its node.
    #[inline(always)]
    fn build(&mut self, label: Label, count: usize) -> Result<(), ErrorKind> {
        let from = self.values.len().checked_sub(count);
        let (Some(from), &[.., _, top], 1..) = (from, &self.operators[..], count) else {
            return Err(ErrorKind::Valence);
        };
        let args = &mut self.values[from..][..count];
        let tag = self.language.type_node(top.word, args, self.arena)?;
        for pair in args.windows(2) {
            self.arena.link(pair[0].node, pair[1].node);
        }
        let span = Span::new(args[0].start.min(top.word.span.start), self.parsed);
        let node = self.arena.node(label, span, args[0].node);
        if let Some(tag) = tag {
            self.arena.set_tag(node, tag);
        }
        args[0] = Value { node, start: span.start };
        self.values.truncate(from + 1);
        self.pop()
    }

    #[inline(always)]
    fn pop(&mut self) -> Result<(), ErrorKind> {
        let [.., below, _] = self.operators[..] else { return Err(ErrorKind::Syntax) };
        self.operators.pop();
        self.top = below.word.class;
        Ok(())
    }

    /// Marks the last value with the chain operator before it.
    #[inline(always)]
    pub(super) fn tag_link(&mut self) {
        if let Some(last) = self.values.last() {
            self.arena.set_tag(last.node, self.pending().word.label.as_tag());
        }
    }
}
