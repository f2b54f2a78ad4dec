//! Turns the bonds of a lowered matrix into the nodes of the shared tree.

use prec_syntax::ErrorKind;
use prec_syntax::engine::{Arena, Label, NodeId};

use super::{Role, Table, VALUE};
use crate::matrix::Category;
use crate::reduce::{Binder, Piece};

/// A value's `node` is its tree. An operator's is the list of operands that it has so far.
pub(super) struct TreeBinder<'a> {
    pub table: &'a Table,
    pub arena: &'a mut Arena,
    /// Where the leftmost forbidden bond starts. Bonds are made from the right, so the reduction
    /// goes on past one, to find the fault that a reader would meet first.
    pub forbidden: Option<(u32, ErrorKind)>,
}

impl TreeBinder<'_> {
    /// A bond that takes no value joins a chain, or is forbidden.
    #[cold]
    fn bind_operators(&mut self, left: &mut Piece, right: &Piece, result: Category) {
        if Some(result) == self.table.error {
            let is_tail = self.table.roles[usize::from(left.category)].0 == Role::Tail;
            let kind = if is_tail { ErrorKind::NonAssociative } else { ErrorKind::LoosePrefix };
            if self.forbidden.is_none_or(|(start, _)| right.span.start < start) {
                self.forbidden = Some((right.span.start, kind));
            }
            // `left` keeps its category, so that the reduction can go on to the left of the fault.
            return;
        }
        for tail in [*left, *right].into_iter().filter(|tail| tail.label != Label::CHAIN) {
            self.arena.set_tag(tail.node, tail.label.as_tag());
        }
        self.arena.link(left.node, right.node);
        (left.category, left.label) = (result, Label::CHAIN);
    }
}

impl Binder for TreeBinder<'_> {
    #[inline(always)]
    fn bind(&mut self, left: &mut Piece, right: &Piece, result: Category) {
        left.span.end = right.span.end;
        if left.category == VALUE {
            left.node = self.arena.binary(right.label, left.span, left.node, right.node);
        } else if right.category != VALUE {
            return self.bind_operators(left, right, result);
        } else if result == VALUE {
            left.node = self.arena.node(left.label, left.span, right.node);
        } else if left.node == NodeId::NONE {
            left.node = right.node;
        } else {
            // A ternary has its middle already.
            self.arena.link(left.node, right.node);
        }
        left.category = result;
    }

    #[inline(always)]
    fn built(&self) -> usize {
        self.arena.built()
    }
}
