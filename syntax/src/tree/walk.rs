//! Depth-first traversal on an explicit stack.

use smallvec::SmallVec;

use super::{Node, NodeId};

/// A step of a [`Walk`].
#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    /// Before the node's arguments.
    Enter(Node<'a>),
    /// After them.
    Leave(Node<'a>),
}

/// The iterator of [`Tree::walk`](super::Tree::walk).
#[derive(Clone, Debug)]
pub struct Walk<'a> {
    root: Node<'a>,
    /// The node of the next event, if there is one, and whether that enters it.
    next: NodeId,
    enters: bool,
    /// Most walks stay off the heap, so threads that print or compare trees do not meet in the allocator.
    ancestors: SmallVec<[NodeId; 32]>,
}

impl<'a> Walk<'a> {
    #[inline]
    pub(super) fn new(root: Node<'a>) -> Self {
        Self { root, next: root.0.root, enters: true, ancestors: SmallVec::new() }
    }

    /// The parent of the next event's node, and whether that node is its first argument.
    #[inline]
    pub(crate) fn upcoming_parent(&self) -> Option<(Node<'a>, bool)> {
        let parent = self.root.at(*self.ancestors.last()?)?;
        Some((parent, parent.slot().first_arg == self.next))
    }
}

impl<'a> Iterator for Walk<'a> {
    type Item = Event<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Event<'a>> {
        let node = self.root.at(self.next)?;
        let slot = node.slot();
        if self.enters {
            self.enters = slot.first_arg != NodeId::NONE;
            if self.enters {
                self.ancestors.push(std::mem::replace(&mut self.next, slot.first_arg));
            }
            return Some(Event::Enter(node));
        }
        // The root of a subtree may have siblings, which are no part of it.
        self.enters = slot.next_sibling != NodeId::NONE && !self.ancestors.is_empty();
        self.next = match self.enters {
            true => slot.next_sibling,
            false => self.ancestors.pop().unwrap_or(NodeId::NONE),
        };
        Some(Event::Leave(node))
    }
}
