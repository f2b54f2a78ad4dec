//! The technique inside a host's parser: a row is laid out whole, and then bound at its rightmost peak.
//!
//! The window is as in [`reduce`](crate::reduce), with a stack on each side of it. This loop also goes on after a
//! forbidden bond, with the bond that the levels alone would give.

use prec_syntax::engine::{Build, FormState, Pending, Rows, Slot, Stack};
use prec_syntax::{ErrorKind, Symbol};

use super::bonds::{by_levels, forbidden};
use super::{Table, VALUE};
use crate::matrix::{Bond, Category, EDGE};

#[derive(Clone, Copy)]
struct Piece {
    category: Category,
    /// Where it is, if it is a value.
    slot: Slot,
    /// Its operator's place among the tape's. That of a value is its root, and an operand has none.
    operator: u32,
    /// The weakest bond that a piece of the tape, up to this one, has with a value on its right.
    weakest: u16,
}

const NO_PIECE: Piece = Piece { category: EDGE, slot: 0, operator: u32::MAX, weakest: u16::MAX };

/// The pieces of the open rows, and their operators.
#[derive(Default)]
pub struct Tape {
    pieces: Stack<Piece>,
    operators: Stack<Pending>,
}

impl Tape {
    #[inline(always)]
    fn last(&self, from: usize) -> Piece {
        self.pieces.last().filter(|_| self.pieces.len() > from).copied().unwrap_or(NO_PIECE)
    }

    #[inline(always)]
    fn operator(&mut self, piece: Piece) -> &mut Pending {
        self.operators.get_mut(piece.operator as usize).expect("the piece is no mere operand")
    }

    #[inline(always)]
    fn bond(&mut self, table: &Table, left: Piece, right: Piece, nodes: &mut impl Build) -> Bond {
        let bond = table.matrix.bond(left.category, right.category);
        if table.is_error(bond.result) { self.refuse(table, left, right, nodes) } else { bond }
    }

    #[cold]
    fn refuse(&mut self, table: &Table, left: Piece, right: Piece, nodes: &mut impl Build) -> Bond {
        let Table { grammar, categories, .. } = table;
        let kind = forbidden(grammar, categories, left.category, right.category);
        let first = *self.operator(left);
        let second = self.operator(right);
        nodes.refuse(kind.unwrap_or(ErrorKind::Refused), &first, second);
        by_levels(grammar, categories, left.category, right.category).unwrap_or(Bond::NONE)
    }

    /// The piece that two neighbours become.
    #[inline(always)]
    fn bind(
        &mut self,
        table: &Table,
        [left, right]: [Piece; 2],
        category: Category,
        nodes: &mut impl Build,
    ) -> Piece {
        if table.is_value(category) {
            let root = if table.is_value(left.category) { right } else { left };
            let slot = nodes.build(self.operator(root), left.slot);
            return Piece { category, slot, ..root };
        } else if !table.is_value(right.category) {
            let later = *self.operator(right);
            self.operator(left).join(&later);
        }
        Piece { category, ..left }
    }

    /// Takes off the last piece, which is an operator, with all the operators that were laid since.
    fn take_operator(&mut self, piece: Piece) -> Pending {
        let operator = *self.operator(piece);
        self.operators.truncate(piece.operator as usize);
        operator
    }
}

impl Rows for Tape {
    type Table = Table;

    #[inline(always)]
    fn height(&self) -> usize {
        self.pieces.len()
    }

    #[inline(always)]
    fn operand(&mut self, _: &Table, slot: Slot) {
        self.pieces.push(Piece {
            category: VALUE,
            slot,
            weakest: self.last(0).weakest,
            ..NO_PIECE
        });
    }

    fn takes_all(&self, table: &Table, next: &FormState) -> bool {
        let tail = table.categories.levels[next.operator.level].tail.unwrap_or(EDGE);
        table.matrix.bond(VALUE, tail).strength <= self.last(0).weakest
    }

    /// Nothing is decided before the row is whole.
    #[inline(always)]
    fn arrive(&mut self, _: &Table, _: usize, _: &mut Pending, _: &mut impl Build) -> bool {
        false
    }

    #[inline(always)]
    fn push(&mut self, table: &Table, from: usize, operator: Pending, _: bool) {
        let Table { grammar, categories, matrix, .. } = table;
        let whole = grammar.states()[operator.state.index()].operator;
        let category = categories.of(grammar, whole, self.last(from).category);
        let waits = if whole.has_right { matrix.bond(category, VALUE).strength } else { u16::MAX };
        let (weakest, place) = (waits.min(self.last(0).weakest), self.operators.len() as u32);
        self.pieces.push(Piece { category, slot: 0, operator: place, weakest });
        self.operators.push(operator);
    }

    #[inline]
    fn reduce(
        &mut self,
        table: &Table,
        from: usize,
        continuing: Symbol,
        nodes: &mut impl Build,
    ) -> Option<Pending> {
        let mut focus = self.pieces.pop()?;
        let (mut right, mut first_operator) = (Stack::<Piece>::default(), focus.operator);
        while self.pieces.len() > from || !right.is_empty() {
            let (previous, next) = (self.last(from), right.last().copied().unwrap_or(NO_PIECE));
            let here = self.bond(table, focus, next, nodes);
            let beyond = match right.len().checked_sub(2).and_then(|at| right.get(at)) {
                Some(&after_next) => self.bond(table, next, after_next, nodes),
                None => Bond::NONE,
            };
            if beyond.strength > here.strength {
                self.pieces.push(std::mem::replace(&mut focus, next));
                right.pop();
            } else if here.strength <= self.bond(table, previous, focus, nodes).strength {
                right.push(std::mem::replace(&mut focus, previous));
                self.pieces.pop().filter(|_| previous.category != EDGE)?;
                first_operator = first_operator.min(focus.operator);
            } else if right.len() == 1
                && !table.is_value(focus.category)
                && let Some(form) = self.operators.get(focus.operator as usize)
                && table.grammar.states()[form.state.index()].after(continuing).is_some()
            {
                return Some(self.take_operator(focus));
            } else {
                focus = self.bind(table, [focus, next], here.result, nodes);
                right.pop();
            }
        }
        self.operators.truncate(first_operator as usize);
        None
    }
}
