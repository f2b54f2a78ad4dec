//! Depth-first traversal on an explicit stack.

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
    next: Option<Event<'a>>,
    ancestors: Vec<NodeId>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(root: Node<'a>) -> Self {
        Self { next: Some(Event::Enter(root)), ancestors: Vec::new() }
    }

    /// The parent of the next event's node, and whether that node is its first argument.
    pub(crate) fn upcoming_parent(&self) -> Option<(Node<'a>, bool)> {
        let (Event::Enter(node) | Event::Leave(node)) = self.next?;
        let parent = node.at(*self.ancestors.last()?)?;
        Some((parent, parent.slot().first_arg == node.0.root))
    }
}

impl<'a> Iterator for Walk<'a> {
    type Item = Event<'a>;

    fn next(&mut self) -> Option<Event<'a>> {
        let event = self.next?;
        self.next = match event {
            Event::Enter(node) => match node.args().next() {
                Some(first) => {
                    self.ancestors.push(node.0.root);
                    Some(Event::Enter(first))
                }
                None => Some(Event::Leave(node)),
            },
            Event::Leave(_) if self.ancestors.is_empty() => None,
            Event::Leave(node) => match node.next_sibling() {
                Some(sibling) => Some(Event::Enter(sibling)),
                None => self.ancestors.pop().and_then(|parent| node.at(parent)).map(Event::Leave),
            },
        };
        Some(event)
    }
}
