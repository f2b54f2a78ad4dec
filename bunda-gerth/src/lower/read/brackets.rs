//! Groups, and the holes between a form's tokens. Each holds a row of its own, which is reduced when it ends.

use prec_syntax::engine::{FormState, Hole, Label, NodeId, StateId};
use prec_syntax::{ParseError, Span, Symbol};

use super::Reader;
use crate::lower::VALUE;
use crate::lower::bind::reduce_to_value;
use crate::matrix::EDGE;
use crate::observe::Observer;
use crate::reduce::Piece;

/// A group or an inner hole that is still open. Its contents follow an edge on the tape, which has the
/// form's span and the first of its operands so far.
#[derive(Clone, Copy, Debug)]
pub(in crate::lower) struct Bracket {
    /// The index on the tape of the row that is being read.
    pub from: u32,
    /// It is [`StateId::NONE`] for a group.
    pub state: StateId,
    /// The last of the form's operands so far.
    last: NodeId,
}

impl<'a, O: Observer> Reader<'a, O> {
    /// Lays a prefix operator, or the edge of a group. Which it is would be hard to predict, so there is
    /// no branch.
    #[inline(always)]
    pub(super) fn lay_or_open(&mut self, piece: Piece) {
        self.lay(piece);
        let group =
            Bracket { from: self.tape.len() as u32, state: StateId::NONE, last: NodeId::NONE };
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

    /// The inner hole that is being read.
    pub(super) fn hole(&self) -> Option<&'a FormState> {
        self.table.grammar.state(self.brackets.last()?.state)
    }

    /// Where the row that is being read starts.
    pub(super) fn row(&self) -> usize {
        self.brackets.last().map_or(1, |bracket| bracket.from as usize)
    }

    /// Whether a list may close where an item is expected: it is empty, or may end with a separator.
    pub(super) fn may_lack_item(&self) -> bool {
        let Some(hole) = self.hole().filter(|hole| hole.separator() != Symbol::NONE) else {
            return false;
        };
        let is_empty = self.brackets.last().is_some_and(|list| list.last == NodeId::NONE);
        self.tape.len() == self.row() && (is_empty || hole.operator.trailing)
    }

    /// Lays a form that has got to `state` with these operands, from the `first` to the `last`. It returns
    /// whether that ends an operand.
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        state: &FormState,
        span: Span,
        [first, last]: [NodeId; 2],
    ) -> bool {
        if state.hole == Hole::Inner {
            self.lay(Piece { span, node: first, ..Piece::EDGE });
            self.brackets.push(Bracket { from: self.tape.len() as u32, state: state.id, last });
            return false;
        }
        let (operator, before) = (state.operator, self.tape.last().map_or(EDGE, |it| it.category));
        let category = self.table.categories.of(&self.table.grammar, operator, before);
        let piece = match category {
            VALUE => {
                let node = self.arena.node(operator.label, span, first);
                Piece { category, label: Label::LEAF, span, node }
            }
            _ => Piece { category, label: operator.label, span, node: first },
        };
        self.lay(piece);
        state.hole == Hole::None
    }

    /// Takes the innermost hole's form off the tape, and lays it again at `state`, with `operand` and `token`.
    #[inline(always)]
    pub(super) fn leave_hole(&mut self, operand: NodeId, state: &FormState, token: Span) -> bool {
        debug_assert!(!self.brackets.is_empty(), "only an open hole can be left");
        let last = self.brackets.pop().map_or(NodeId::NONE, |bracket| bracket.last);
        self.extend_form(last, operand, state, token)
    }

    fn extend_form(
        &mut self,
        last: NodeId,
        operand: NodeId,
        state: &FormState,
        token: Span,
    ) -> bool {
        debug_assert!(self.tape.len() > 1, "the form lies on the tape, after the first edge");
        let Piece { span, node: first, .. } = self.tape.pop().unwrap_or(Piece::EDGE);
        self.arena.link(last, operand);
        let span = Span::new(span.start, token.end);
        self.enter(state, span, [if first == NodeId::NONE { operand } else { first }, operand])
    }

    /// Gives `symbol`, which follows an operand, to the nearest form that waits for it. It returns whether
    /// that ends an operand.
    pub(super) fn continue_form(&mut self, symbol: Symbol, span: Span) -> Result<bool, ParseError> {
        let (table, from, hole) = (self.table, self.row(), self.hole());
        let separates = hole.is_some_and(|hole| hole.separator() == symbol);
        let row = (from, if separates { Symbol::NONE } else { symbol });
        let Self { tape, arena, forbidden, observer, .. } = self;
        let operand = match tape[from..] {
            // Most arguments are one name.
            [only] if table.is_value(only.category) => tape.pop().map(|_| only.node),
            _ => reduce_to_value(table, tape, row, arena, forbidden, *observer),
        };
        let in_hole = hole.and_then(|hole| table.grammar.state(hole.after(symbol)?));
        match (operand, &self.tape[from..]) {
            (Some(operand), _) if let Some(state) = in_hole => {
                Ok(self.leave_hole(operand, state, span))
            }
            (None, &[.., form, operand])
                if let Some(state) = table.dangling_state(&form, symbol) =>
            {
                self.tape.pop();
                Ok(self.extend_form(self.arena.last_of(form.node), operand.node, state, span))
            }
            _ => Err(self.misplaced(symbol, span, true)),
        }
    }
}
