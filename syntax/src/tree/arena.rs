//! Where a parser puts its nodes.

use super::{Label, Labels, Tree};
use crate::engine::Buffer;
use crate::{Span, Token};

/// A node in an [`Arena`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(pub(super) u32);

impl NodeId {
    /// No node: the end of a list of arguments.
    pub const NONE: Self = Self(u32::MAX);
}

/// Arguments are linked rather than stored side by side, so that an engine may build them in
/// whatever order its technique finds them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub span: Span,
    pub first_arg: NodeId,
    pub next_sibling: NodeId,
    pub label: Label,
    pub tag: u16,
}

/// A flat store of nodes, reused from parse to parse.
///
/// A node may be the argument of one other node only.
#[derive(Clone, Debug, Default)]
pub struct Arena {
    pub(super) slots: Buffer<Slot>,
    /// The tokens, if they came from another lexer.
    pub(crate) given: Vec<Token>,
    /// Its nodes are from a builder, so no text has been written for them.
    pub(super) is_unwritten: bool,
}

impl Arena {
    /// Forgets every node and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.slots.clear();
        self.given.clear();
    }

    /// How many nodes have been built.
    #[inline]
    pub fn built(&self) -> usize {
        self.slots.len()
    }

    /// The heap memory held, in bytes.
    pub fn bytes(&self) -> usize {
        self.slots.bytes()
    }

    /// A node over the list of arguments that starts at `first_arg`.
    #[inline(always)]
    pub fn node(&mut self, label: Label, span: Span, first_arg: NodeId) -> NodeId {
        let id = NodeId(self.slots.len() as u32);
        debug_assert!(first_arg == NodeId::NONE || first_arg.0 < id.0, "arguments are built first");
        self.slots.push(Slot { span, first_arg, next_sibling: NodeId::NONE, label, tag: 0 });
        id
    }

    /// A leaf.
    #[inline(always)]
    pub fn leaf(&mut self, span: Span) -> NodeId {
        self.node(Label::LEAF, span, NodeId::NONE)
    }

    /// A node over two arguments.
    #[inline(always)]
    pub fn binary(&mut self, label: Label, span: Span, left: NodeId, right: NodeId) -> NodeId {
        self.link(left, right);
        self.node(label, span, left)
    }

    /// A node over any number of arguments.
    pub fn over(&mut self, label: Label, span: Span, args: &[NodeId]) -> NodeId {
        for pair in args.windows(2) {
            self.link(pair[0], pair[1]);
        }
        self.node(label, span, args.first().copied().unwrap_or(NodeId::NONE))
    }

    /// Makes `next` the argument after `previous`. It does nothing if `previous` is no node.
    #[inline(always)]
    pub fn link(&mut self, previous: NodeId, next: NodeId) {
        if let Some(slot) = self.slots.get_mut(previous.0 as usize) {
            debug_assert!(previous != next, "a node cannot follow itself");
            slot.next_sibling = next;
        }
    }

    /// The end of the list of arguments that starts at `first`.
    pub fn last_of(&self, first: NodeId) -> NodeId {
        let next = |node: &NodeId| Some(self.slots.get(node.0 as usize)?.next_sibling);
        let list = std::iter::successors(Some(first), next);
        list.take_while(|&node| node != NodeId::NONE).last().unwrap_or(first)
    }

    /// The span of `node`, which is empty for no node.
    #[inline]
    pub fn span(&self, node: NodeId) -> Span {
        self.slots.get(node.0 as usize).map_or_else(Span::default, |slot| slot.span)
    }

    /// The label and the tag of `node`. No node has those of an untagged leaf.
    #[inline]
    pub fn label_and_tag(&self, node: NodeId) -> (Label, u16) {
        self.slots.get(node.0 as usize).map_or((Label::LEAF, 0), |slot| (slot.label, slot.tag))
    }

    /// Tags a node. [`Tagging`](super::Tagging) says what tags mean.
    #[inline]
    pub fn set_tag(&mut self, node: NodeId, tag: u16) {
        if let Some(slot) = self.slots.get_mut(node.0 as usize) {
            slot.tag = tag;
        }
    }

    /// The tree under `root`, whose spans point into `source`.
    #[inline]
    pub fn tree<'a>(&'a self, root: NodeId, labels: &'a Labels, source: &'a str) -> Tree<'a> {
        debug_assert!((root.0 as usize) < self.slots.len(), "the root is from this arena");
        Tree { arena: self, root, labels, source }
    }
}
