//! Turns the bonds of a lowered matrix into the nodes of the shared tree.

use prec_syntax::engine::{Arena, Label, NodeId};
use prec_syntax::{ErrorKind, Span};

use super::{Role, Table};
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

impl Binder for TreeBinder<'_> {
    #[inline(always)]
    fn bind(&mut self, left: Piece, right: Piece, result: Category) -> Piece {
        let span = Span::new(left.span.start, right.span.end);
        let bound = |label: Label, node: NodeId| Piece { category: result, label, span, node };
        let role = self.table.roles[usize::from(left.category)].0;
        if Some(result) == self.table.error {
            let kind =
                if role == Role::Tail { ErrorKind::NonAssociative } else { ErrorKind::LoosePrefix };
            if self.forbidden.is_none_or(|(start, _)| right.span.start < start) {
                self.forbidden = Some((right.span.start, kind));
            }
            Piece { span, ..left }
        } else if role == Role::Infix {
            self.arena.link(left.node, right.node);
            bound(left.label, if left.node == NodeId::NONE { right.node } else { left.node })
        } else if role == Role::Value {
            bound(Label::LEAF, self.arena.binary(right.label, span, left.node, right.node))
        } else if role == Role::Prefix {
            bound(Label::LEAF, self.arena.node(left.label, span, right.node))
        } else {
            for tail in [left, right].into_iter().filter(|tail| tail.label != Label::CHAIN) {
                self.arena.set_tag(tail.node, tail.label.as_tag());
            }
            self.arena.link(left.node, right.node);
            bound(Label::CHAIN, left.node)
        }
    }

    #[inline(always)]
    fn built(&self) -> usize {
        self.arena.built()
    }
}
