//! An expression as a flat list, in the terms of one grammar. The `[[operand]]` rules and the printer read this, so
//! they serve a parsed tree, a tree from another grammar and a tree of the user's own alike.

mod of_tree;

use std::ops::Range;

use crate::grammar::{FormState, Hole, Sort, StateId};
use crate::tree::NodeId;
use crate::{Grammar, Kind, Node, Operator, Span, Symbol, Tree};

/// What a node is to the grammar.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Head {
    /// It has the state after its last token, and a chain that of its first link.
    Operation(StateId),
    Atom(Sort),
    /// An operand that the grammar does not describe. Its arguments are whole expressions.
    Opaque,
    /// The same, but it ends with its last argument, which is parsed from this level.
    OpenEnded(u8),
}

/// There is one for each node of a tree of any size, so it holds numbers and no references.
#[derive(Clone, Copy)]
pub(crate) struct Item {
    node: NodeId,
    first_arg: u32,
    pub head: Head,
    /// The token before it and the state after that, if that is a token of its parent.
    pub token_before: Symbol,
    pub state_before: StateId,
    /// Its first token and its last, if it has no parentheses at either end.
    pub ends: [Symbol; 2],
}

impl Item {
    fn new(node: NodeId) -> Self {
        Self {
            node,
            first_arg: 0,
            head: Head::Opaque,
            token_before: Symbol::NONE,
            state_before: StateId::NONE,
            ends: [Symbol::ATOM; 2],
        }
    }

    /// The state of an operation.
    #[inline]
    pub fn end<'g>(&self, grammar: &'g Grammar) -> Option<&'g FormState> {
        if let Head::Operation(end) = self.head { grammar.state(end) } else { None }
    }
}

/// Breadth first, so that a node comes before its arguments, and those stand side by side.
pub(crate) struct Outline<'a> {
    /// A tree of the user's own has no text.
    tree: Option<Tree<'a>>,
    pub items: Vec<Item>,
    /// For each item, whether the source had it in parentheses. It is empty if nothing knows, or no rule asks.
    had_parentheses: Vec<bool>,
}

impl<'a> Outline<'a> {
    /// Only a root, of a tree of the user's own.
    pub fn of_own_tree() -> Self {
        Self { tree: None, items: vec![Item::new(NodeId::NONE)], had_parentheses: Vec::new() }
    }

    /// Adds the arguments of item `index`, which is the first that has not been given any.
    pub fn add_args(&mut self, index: usize, nodes: impl Iterator<Item = NodeId>) -> &mut [Item] {
        let from = self.items.len();
        self.items[index].first_arg = from as u32;
        self.items.extend(nodes.map(Item::new));
        &mut self.items[from..]
    }

    /// Finds the `ends` of each item, once all have their heads.
    pub fn finish(&mut self, grammar: &Grammar) {
        for index in (0..self.len()).rev() {
            let (item, args) = (self.items[index], &self.items[self.args(index)]);
            self.items[index].ends = match (item.end(grammar), item.head, args.last()) {
                (Some(&FormState { operator, token, .. }), _, last) => [
                    if operator.has_left { args[0].ends[0] } else { operator.symbol },
                    last.filter(|_| operator.has_right).map_or(token, |last| last.ends[1]),
                ],
                (_, Head::OpenEnded(_), Some(last)) => [Symbol::ATOM, last.ends[1]],
                _ => continue,
            };
        }
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    #[inline]
    pub fn args(&self, index: usize) -> Range<usize> {
        let end = self.items.get(index + 1).map_or(self.len(), |next| next.first_arg as usize);
        self.items[index].first_arg as usize..end
    }

    #[inline]
    pub fn node(&self, index: usize) -> Option<Node<'a>> {
        self.tree.map(|tree| tree.node(self.items[index].node))
    }

    pub fn span(&self, index: usize) -> Span {
        self.node(index).map(Node::span).unwrap_or_default()
    }

    /// The text of an atom. It may be the last word of an operator of the tree's own grammar, as `null` is.
    #[inline]
    pub fn text(&self, index: usize) -> &'a str {
        match self.node(index) {
            Some(node) if node.kind() == Kind::Leaf => node.text(),
            Some(node) => of_tree::split_last_word(node.op()).1,
            None => "",
        }
    }

    /// Whether an item is such a word, and has no node of its own.
    pub fn is_word_of_operator(&self, index: usize) -> bool {
        matches!(self.items[index].head, Head::Atom(_))
            && self.node(index).is_some_and(|it| it.kind() != Kind::Leaf)
    }

    pub fn had_parentheses(&self, index: usize) -> Option<bool> {
        self.had_parentheses.get(index).copied()
    }

    /// What the rules can tell of an item, and whether it is an empty list.
    pub fn sort(&self, grammar: &Grammar, index: usize) -> (Option<Sort>, bool) {
        match (self.items[index].end(grammar), self.items[index].head) {
            (Some(&FormState { operator, .. }), _) => {
                let is_empty_list = operator.separator != Symbol::NONE
                    && self.args(index).len() == usize::from(operator.has_left);
                (Some(Sort::operation(operator, is_empty_list)), is_empty_list)
            }
            (_, Head::Atom(sort)) => (Some(sort), false),
            _ => (None, false),
        }
    }
}

/// Gives each of the `args` of `operator` the token and the state before it. The operator must be able to have them.
pub(crate) fn put_tokens(grammar: &Grammar, operator: Operator, args: &mut [Item]) {
    let route = grammar.route(operator, args.len());
    for (arg, (token, state)) in args[usize::from(operator.has_left)..].iter_mut().zip(route) {
        debug_assert!(state.hole != Hole::None);
        (arg.token_before, arg.state_before) = (token, state.id);
    }
}

/// As [`put_tokens`], for a chain that has these `links`.
pub(crate) fn put_links(links: &[&FormState], args: &mut [Item]) {
    for (arg, link) in args.iter_mut().skip(1).zip(links) {
        (arg.token_before, arg.state_before) = (link.token, link.id);
    }
}
