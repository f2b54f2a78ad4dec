//! Turns the bonds of a lowered matrix into the nodes of the shared tree.

use prec_syntax::engine::{Arena, Buffer, Label, NodeId};
use prec_syntax::{ErrorKind, Span, Symbol};

use super::bonds::forbidden;
use super::{Role, Table, VALUE};
use crate::matrix::Category;
use crate::observe::Observer;
use crate::reduce::{Binder, Piece, reduce};

/// An operator's label, and where it starts.
pub(super) type Mark = (Label, u32);

/// The leftmost forbidden bond. Bonds are made from the right, so the reduction goes on past one, to find
/// the fault that a reader would meet first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Forbidden {
    pub kind: ErrorKind,
    pub operators: [Mark; 2],
}

/// As [`reduce`], for a row that must become a value. If the token `dangling` comes next, it stops with
/// the last operand of the nearest form that can take that.
#[inline(never)]
pub(super) fn reduce_to_value(
    table: &Table,
    tape: &mut Buffer<Piece>,
    (from, dangling): (usize, Symbol),
    arena: &mut Arena,
    forbidden: &mut Option<Forbidden>,
    observer: &mut impl Observer,
) -> Option<NodeId> {
    let mut binder = TreeBinder { table, arena, forbidden, dangling, root: (Label::LEAF, 0) };
    let piece = reduce(&table.matrix, tape, from, &mut binder, observer)?;
    if !binder.is_value(piece.category) {
        tape.push(piece);
        return None;
    }
    Some(piece.node)
}

/// A value's `node` is its tree. An operator's is the list of operands that it has so far.
struct TreeBinder<'a> {
    table: &'a Table,
    arena: &'a mut Arena,
    forbidden: &'a mut Option<Forbidden>,
    dangling: Symbol,
    /// The root of the value that was made last. A bond that forbids a value's root comes directly after.
    root: Mark,
}

impl TreeBinder<'_> {
    #[inline(always)]
    fn is_value(&self, category: Category) -> bool {
        category <= self.table.categories.last_value
    }

    /// Joins a chain, or notes a forbidden bond. It takes a copy of the binder, so that the loop's own can stay
    /// in registers.
    #[cold]
    #[inline(never)]
    fn bind_oddly(mut self, left: &Piece, right: &mut Piece, result: Category) {
        let span = Span::new(left.span.start, right.span.end);
        if Some(result) != self.table.categories.error {
            for tail in [*left, *right].into_iter().filter(|tail| tail.label != Label::CHAIN) {
                self.arena.set_tag(tail.node, tail.label.as_tag());
            }
            self.arena.link(left.node, right.node);
            *right = Piece { category: result, label: Label::CHAIN, span, node: left.node };
            return;
        }
        self.forbid(left, right);
        // The piece is what `left` would have made without the fault, so that the reduction can go on.
        let category = match self.is_value(right.category) {
            true => self.table.matrix.bond(left.category, VALUE).result,
            false => left.category,
        };
        *right = Piece { category, span, ..*left };
    }

    fn forbid(&mut self, left: &Piece, right: &Piece) {
        let Table { grammar, categories, .. } = self.table;
        let kind = forbidden(grammar, categories, left.category, right.category);
        let (kind, (role, _)) =
            (kind.unwrap_or(ErrorKind::Refused), categories.roles[usize::from(right.category)]);
        let second = if role == Role::Rooted { self.root } else { (right.label, right.span.start) };
        // The invisible operator comes before the token that starts where it does.
        let adjacency = grammar.adjacent().map(|adjacent| adjacent.label);
        let place = |(label, start): Mark| (start, Some(label) != adjacency);
        if self.forbidden.is_none_or(|known| place(second) < place(known.operators[1])) {
            *self.forbidden =
                Some(Forbidden { kind, operators: [(left.label, left.span.start), second] });
        }
    }
}

impl Binder for TreeBinder<'_> {
    #[inline(always)]
    fn bind(&mut self, left: &Piece, right: &mut Piece, result: Category) -> Category {
        let span = Span::new(left.span.start, right.span.end);
        let is_forbidden = Some(result) == self.table.categories.error;
        if self.is_value(left.category) && !is_forbidden {
            self.root = (right.label, right.span.start);
            right.node = self.arena.binary(right.label, span, left.node, right.node);
        } else if !self.is_value(right.category) || is_forbidden {
            let Self { table, dangling, root, .. } = *self;
            TreeBinder { table, arena: self.arena, forbidden: self.forbidden, dangling, root }
                .bind_oddly(left, right, result);
            return right.category;
        } else {
            right.label = left.label;
            if left.node != NodeId::NONE {
                // It has the operands between its tokens already.
                self.arena.link(self.arena.last_of(left.node), right.node);
                right.node = left.node;
            }
            if self.is_value(result) {
                right.node = self.arena.node(left.label, span, right.node);
            }
        }
        (right.category, right.span.start) = (result, span.start);
        result
    }

    #[inline(always)]
    fn holds_back(&self, left: &Piece, is_last: bool, result: Category) -> bool {
        self.dangling != Symbol::NONE
            && is_last
            && Some(result) != self.table.categories.error
            && self.table.dangling_state(left, self.dangling).is_some()
    }

    #[inline(always)]
    fn built(&self) -> usize {
        self.arena.built()
    }
}
