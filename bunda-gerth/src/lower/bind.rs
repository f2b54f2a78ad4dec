//! Turns the bonds of a lowered matrix into the nodes of the shared tree.

use prec_syntax::engine::{Arena, Buffer, Label, NodeId};
use prec_syntax::{ErrorKind, Span};

use super::{Role, Table, VALUE};
use crate::matrix::Category;
use crate::observe::Observer;
use crate::reduce::{Binder, Piece, reduce};

/// Where the leftmost forbidden bond starts. Bonds are made from the right, so the reduction goes on past
/// one, to find the fault that a reader would meet first.
pub(super) type Forbidden = Option<(u32, ErrorKind)>;

/// As [`reduce`], for a row that must become a value. There is one copy of the loop, with registers of its own.
#[inline(never)]
pub(super) fn reduce_to_value(
    table: &Table,
    tape: &mut Buffer<Piece>,
    from: usize,
    arena: &mut Arena,
    forbidden: &mut Forbidden,
    observer: &mut impl Observer,
) -> Option<NodeId> {
    let piece =
        reduce(&table.matrix, tape, from, &mut TreeBinder { table, arena, forbidden }, observer)?;
    if piece.category != VALUE {
        tape.push(piece);
        return None;
    }
    Some(piece.node)
}

/// A value's `node` is its tree. An operator's is the list of operands that it has so far.
struct TreeBinder<'a> {
    table: &'a Table,
    arena: &'a mut Arena,
    forbidden: &'a mut Forbidden,
}

impl TreeBinder<'_> {
    /// A bond that takes no value joins a chain, or is forbidden. It takes a copy of the binder, so that the
    /// loop's own can stay in registers.
    #[cold]
    #[inline(never)]
    fn bind_operators(self, left: &Piece, right: &mut Piece, result: Category) {
        let span = Span::new(left.span.start, right.span.end);
        if Some(result) == self.table.error {
            let is_tail = self.table.roles[usize::from(left.category)].0 == Role::Tail;
            let kind = if is_tail { ErrorKind::NonAssociative } else { ErrorKind::LoosePrefix };
            if self.forbidden.is_none_or(|(start, _)| right.span.start < start) {
                *self.forbidden = Some((right.span.start, kind));
            }
            // The piece keeps the left category, so that the reduction can go on to the left of the fault.
            *right = Piece { span, ..*left };
            return;
        }
        for tail in [*left, *right].into_iter().filter(|tail| tail.label != Label::CHAIN) {
            self.arena.set_tag(tail.node, tail.label.as_tag());
        }
        self.arena.link(left.node, right.node);
        *right = Piece { category: result, label: Label::CHAIN, span, node: left.node };
    }
}

impl Binder for TreeBinder<'_> {
    #[inline(always)]
    fn bind(&mut self, left: &Piece, right: &mut Piece, result: Category) -> Category {
        let span = Span::new(left.span.start, right.span.end);
        if left.category == VALUE {
            right.node = self.arena.binary(right.label, span, left.node, right.node);
        } else if right.category != VALUE {
            TreeBinder { table: self.table, arena: self.arena, forbidden: self.forbidden }
                .bind_operators(left, right, result);
            return right.category;
        } else if result == VALUE {
            right.node = self.arena.node(left.label, span, right.node);
        } else {
            right.label = left.label;
            if left.node != NodeId::NONE {
                // A ternary has its middle already.
                self.arena.link(left.node, right.node);
                right.node = left.node;
            }
        }
        (right.category, right.span.start) = (result, span.start);
        result
    }

    #[inline(always)]
    fn built(&self) -> usize {
        self.arena.built()
    }
}
