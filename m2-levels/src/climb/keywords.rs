//! What only a native table has: keyword forms, quoting, empty operands and brackets that are nodes.

use prec_syntax::Span;
use prec_syntax::engine::NodeId;

use super::{Climb, Fault, Frame, Input, Operand, Waiting};
use crate::observe::{Decision, Observer};
use crate::triples::{Clause, END, Entry, INVALID, LITERAL, NO_TOKEN, Start};

impl<I: Input, O: Observer> Climb<'_, I, O> {
    /// Starts an operand. It gives one if that is whole already.
    #[inline(always)]
    pub(super) fn start_native(&mut self, entry: &Entry) -> Result<Option<Operand>, Fault> {
        let span = self.span();
        let nothing = Operand { node: NodeId::NONE, start: span.start };
        match entry.start {
            Start::Bracket => {
                self.open(entry.close, 0);
                if self.next.id == entry.close {
                    self.close();
                    return Ok(Some(self.build(entry.start_label, span.start, NodeId::NONE)));
                }
                self.wait(Waiting::Bracket, entry.start_label, nothing, entry.unary);
                Ok(None)
            }
            Start::Keyword => {
                let obeys_lines = self.obeys_lines;
                self.wait(Waiting::Clause, entry.start_label, nothing, entry.unary);
                self.open(NO_TOKEN, entry.clause);
                self.obeys_lines =
                    obeys_lines && !self.table.clauses[usize::from(entry.clause)].spans_lines;
                Ok(None)
            }
            Start::Quote => {
                self.open(NO_TOKEN, 0);
                if matches!(self.next.id, END | INVALID | LITERAL) {
                    return Err(Fault::Unquotable);
                }
                let quoted = self.arena.leaf(self.span());
                self.close();
                Ok(Some(self.build(entry.start_label, span.start, quoted)))
            }
            Start::EmptyLeft if entry.precedence > self.level => {
                // The operand was expected, so a newline before this token was white space.
                self.next.starts_line = false;
                Ok(Some(self.empty(span.start)))
            }
            _ => Err(Fault::MissingOperand),
        }
    }

    /// The empty operand after the operator `entry`, if it may have one and the next token would
    /// stop the expression anyway.
    #[inline(always)]
    pub(super) fn empty_after(&mut self, entry: &Entry) -> Option<Operand> {
        if !(I::IS_NATIVE && entry.is_optional) {
            return None;
        }
        let (id, next) = self.upcoming();
        (next.precedence <= self.level).then(|| {
            self.observe(Decision::Empty, id);
            self.empty(self.parsed)
        })
    }

    #[inline(always)]
    fn empty(&mut self, at: u32) -> Operand {
        Operand {
            node: self.arena.node(self.table.empty_label, Span::new(at, at), NodeId::NONE),
            start: at,
        }
    }

    /// `frame` has just been given the operand of a clause.
    #[inline(always)]
    pub(super) fn resume_clause(&mut self, frame: Frame) -> Result<Option<Operand>, Fault> {
        let ((id, entry), clauses) = (self.upcoming(), &self.table.clauses);
        let Some(opener) = self.stacks.openers.last_mut() else {
            return Err(Fault::MissingClause);
        };
        let Clause { label, next, can_end, .. } = &clauses[usize::from(opener.detail)];
        self.arena.set_tag(frame.last, label.as_tag());
        if let Some(&clause) = next.iter().find(|&&clause| clauses[usize::from(clause)].word == id)
        {
            opener.detail = clause;
            self.obeys_lines =
                opener.outer_obeys_lines && !clauses[usize::from(clause)].spans_lines;
            self.wait_again(frame, entry.unary);
            self.advance();
            Ok(None)
        } else if *can_end {
            self.forget_opener();
            Ok(Some(self.build(frame.label, frame.start, frame.first)))
        } else {
            Err(Fault::MissingClause)
        }
    }
}
