//! Brackets. Each pair holds a row of its own, which is reduced when the pair closes.

use prec_syntax::engine::NodeId;
use prec_syntax::{Operator, ParseError, Span, Symbol};

use super::Reader;
use crate::lower::VALUE;
use crate::matrix::EDGE;
use crate::observe::Observer;
use crate::reduce::Piece;

/// A bracket that is still open. Its contents follow an edge on the tape, which has its span.
#[derive(Clone, Copy, Debug)]
pub(in crate::lower) struct Bracket {
    /// The index on the tape of the row that is being read.
    pub from: u32,
    /// The token that opened it as an operator, or [`Symbol::NONE`] if it only groups.
    pub operator: Symbol,
    pub close: Symbol,
    pub separator: Symbol,
    /// The last expression of a list so far. The edge has the first.
    last: NodeId,
}

impl<O: Observer> Reader<'_, O> {
    /// Lays a prefix operator, or the edge of a group. Which it is would be hard to predict, so there is
    /// no branch.
    #[inline(always)]
    pub(super) fn lay_or_open(&mut self, piece: Piece) {
        self.lay(piece);
        let (operator, close, separator) = (Symbol::NONE, Symbol::CLOSE, Symbol::NONE);
        let from = self.tape.len() as u32;
        let group = Bracket { from, operator, close, separator, last: NodeId::NONE };
        self.brackets.push_if(piece.category == EDGE, group);
    }

    /// Makes the edge of `group` the value that it holds.
    #[inline(always)]
    pub(super) fn close_group(&mut self, group: Bracket, closer: Span) -> Result<(), ParseError> {
        let node = self.reduce_row(group.from as usize)?;
        self.brackets.pop();
        let edge = &mut self.tape[group.from as usize - 1];
        (edge.category, edge.span.end, edge.node) = (VALUE, closer.end, node);
        Ok(())
    }

    /// Opens a ternary's middle or an argument list.
    pub(super) fn open(&mut self, Operator { symbol, close, separator, .. }: Operator, span: Span) {
        self.lay(Piece { span, ..Piece::EDGE });
        let from = self.tape.len() as u32;
        self.brackets.push(Bracket {
            from,
            operator: symbol,
            close,
            separator,
            last: NodeId::NONE,
        });
    }

    pub(super) fn is_empty_list(&self, list: Bracket) -> bool {
        list.separator != Symbol::NONE
            && list.last == NodeId::NONE
            && self.tape.len() == list.from as usize
    }

    /// Reduces the row in `bracket`, which is the innermost, to one more of its operands.
    pub(super) fn end_operand(&mut self, bracket: Bracket) -> Result<(), ParseError> {
        let node = self.reduce_row(bracket.from as usize)?;
        if let (Some(bracket), Some(edge)) = (self.brackets.last_mut(), self.tape.last_mut()) {
            self.arena.link(std::mem::replace(&mut bracket.last, node), node);
            edge.node = if edge.node == NodeId::NONE { node } else { edge.node };
        }
        Ok(())
    }

    /// Replaces the edge of `bracket` with the operator that it yields. It returns whether that ends an
    /// operand.
    pub(super) fn close(&mut self, bracket: Bracket, closer: Span) -> bool {
        let Piece { span, node: operands, .. } = self.tape[bracket.from as usize - 1];
        self.brackets.pop();
        self.tape.pop();
        let (operator, span) =
            (self.table.grammar.after_operand(bracket.operator), Span::new(span.start, closer.end));
        operator.is_some_and(|operator| self.lay_operator(operator, span, operands))
    }
}
