//! The tree that every engine builds. Nothing here recurses on its depth.

mod arena;
mod builder;
mod labels;
pub(crate) mod nodes;
mod own_tokens;
mod pattern;
mod walk;

use std::borrow::Cow;
use std::fmt;

use arena::Slot;
pub use arena::{Arena, NodeId};
pub use builder::Builder;
pub(crate) use labels::Spelling;
pub use labels::{Kind, Label, Labels, Tagging};
pub use pattern::{Pattern, Repeated};
pub use walk::{Event, Walk};

use crate::lexer::Lexicon;
use crate::{Span, Symbol};

/// A parsed expression: a view of a parser's nodes, good until its next parse.
///
/// It displays as an S-expression. Two trees are equal if they have the same nodes with the same
/// spans, in whatever order those were built.
#[derive(Clone, Copy)]
pub struct Tree<'a> {
    arena: &'a Arena,
    root: NodeId,
    labels: &'a Labels,
    source: &'a str,
}

impl<'a> Tree<'a> {
    /// The outermost node.
    pub fn root(self) -> Node<'a> {
        Node(self)
    }

    /// The node that has this [`Node::id`].
    pub(crate) fn node(self, id: NodeId) -> Node<'a> {
        Node(Self { root: id, ..self })
    }

    /// The text that was parsed.
    pub fn source(self) -> &'a str {
        self.source
    }

    /// Whether its spans say where the source has parentheses.
    pub(crate) fn has_text(self) -> bool {
        let span = self.root().span();
        !self.arena.is_unwritten && span.start < span.end
    }

    /// That of its own grammar, if that is a shared one.
    pub(crate) fn lexicon(self) -> Option<&'a Lexicon> {
        self.labels.lexicon.as_deref()
    }

    /// Enters and leaves every node, depth first and in source order.
    pub fn walk(self) -> Walk<'a> {
        Walk::new(self.root())
    }

    /// Computes a value for each node from the values of its arguments, without recursion.
    pub fn fold<T>(self, mut combine: impl FnMut(Node<'a>, std::vec::Drain<'_, T>) -> T) -> T {
        let mut values = Vec::new();
        let mut combine_last = |node: Node<'a>, values: &mut Vec<T>| {
            combine(node, values.drain(values.len() - node.args().count()..))
        };
        for event in self.walk() {
            if let Event::Leave(node) = event
                && node.0.root != self.root
            {
                let value = combine_last(node, &mut values);
                values.push(value);
            }
        }
        combine_last(self.root(), &mut values)
    }

    /// Whether both trees group the same operators over the same leaves, wherever those stand.
    pub fn same_shape(self, other: Tree<'_>) -> bool {
        self.matches(other, |_, _| true)
    }

    fn matches(self, other: Tree<'_>, also: impl Fn(Node<'_>, Node<'_>) -> bool) -> bool {
        // Both walks end with the root's `Leave`, so neither can run on after a full match.
        self.walk().zip(other.walk()).all(|events| match events {
            (Event::Enter(a), Event::Enter(b)) => a.is_like(b) && also(a, b),
            (Event::Leave(_), Event::Leave(_)) => true,
            _ => false,
        })
    }
}

impl PartialEq for Tree<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.matches(*other, |a, b| a.span() == b.span())
    }
}

impl Eq for Tree<'_> {}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// One node of a [`Tree`].
#[derive(Clone, Copy, Debug)]
pub struct Node<'a>(Tree<'a>);

impl<'a> Node<'a> {
    /// What kind of node this is.
    pub fn kind(self) -> Kind {
        self.spelling().kind
    }

    /// The operator's first token, as its table spells it. It is empty where there is none.
    pub fn op(self) -> &'a str {
        &self.spelling().op
    }

    /// The symbol of that token, to match on in place of its text. A chain has that of its first operator.
    /// A leaf has none, nor has adjacency or a node of a native table.
    pub fn symbol(self) -> Option<Symbol> {
        let link = self.args().nth(1).filter(|_| self.kind() == Kind::Chain);
        let label = link.map_or(self.label(), |link| Label::from_tag(link.slot().tag));
        Some(self.0.labels.spelling(label).symbol).filter(|&symbol| symbol != Symbol::NONE)
    }

    /// The source that this node covers: its operands' parentheses, but not its own.
    pub fn span(self) -> Span {
        self.slot().span
    }

    /// The text of [`Node::span`].
    pub fn text(self) -> &'a str {
        self.span().text(self.0.source)
    }

    /// The arguments, in source order.
    pub fn args(self) -> Args<'a> {
        Args(self.at(self.slot().first_arg))
    }

    /// The operators of a chain, the tokens of a mixfix form, or the clause words of a keyword form.
    /// Other nodes have none.
    pub fn words(self) -> impl Iterator<Item = &'a str> {
        let has_words = matches!(self.kind(), Kind::Chain | Kind::Keyword);
        let own =
            (self.kind() == Kind::Mixfix).then(|| self.spelling().tokens(self.args().count()));
        let before_args = self.args().take_while(move |_| has_words).filter_map(Node::word_before);
        own.into_iter().flatten().map(String::as_str).chain(before_args)
    }

    /// Its pattern, with a hole for each argument, however often a part is repeated.
    pub(crate) fn unrolled_pattern(self) -> Cow<'a, Pattern> {
        self.spelling().unrolled(self.args().count())
    }

    /// How its operator is written, without a repeated part.
    #[doc(hidden)]
    pub fn pattern(self) -> &'a Pattern {
        &self.spelling().pattern
    }

    /// Its label, in the grammar that made it.
    #[doc(hidden)]
    pub fn label(self) -> Label {
        self.slot().label
    }

    /// The Bunda-Gerth category, in a tree from a native table.
    pub fn category(self) -> Option<&'a str> {
        let Tagging::Categories(names) = self.tagging() else { return None };
        names.get(usize::from(self.slot().tag)).map(String::as_str)
    }

    /// The type, in a tree from a typed table and where it is known.
    pub fn type_name(self) -> Option<&'a str> {
        let Tagging::Types(names) = self.tagging() else { return None };
        names.get(usize::from(self.slot().tag.checked_sub(1)?)).map(String::as_str)
    }

    /// How many nodes the engine had built before this one.
    #[inline]
    pub fn index(self) -> usize {
        self.0.root.0 as usize
    }

    /// The tree that has this node as its root.
    pub fn subtree(self) -> Tree<'a> {
        self.0
    }

    /// A node is a whole view of the tree. This is small enough to keep one for each.
    pub(crate) fn id(self) -> NodeId {
        self.0.root
    }

    /// The chain operator or clause word that introduces this argument.
    pub(crate) fn word_before(self) -> Option<&'a str> {
        let tag = self.slot().tag;
        (tag != 0 && matches!(self.tagging(), Tagging::Words))
            .then(|| self.0.labels.op(Label::from_tag(tag)))
    }

    pub(crate) fn spelling(self) -> &'a Spelling {
        self.0.labels.spelling(self.slot().label)
    }

    pub(crate) fn tagging(self) -> &'a Tagging {
        &self.0.labels.tagging
    }

    fn is_like(self, other: Node<'_>) -> bool {
        // Trees of one grammar share their spellings, and comparing those as text is most of the cost.
        (std::ptr::eq(self.spelling(), other.spelling())
            || (self.kind(), self.op()) == (other.kind(), other.op())
                && (self.kind() != Kind::Mixfix || self.pattern() == other.pattern()))
            && (self.kind() != Kind::Leaf || self.text() == other.text())
            && self.words().eq(other.words())
            && (self.category(), self.type_name()) == (other.category(), other.type_name())
    }

    fn next_sibling(self) -> Option<Self> {
        self.at(self.slot().next_sibling)
    }

    #[inline]
    fn at(self, id: NodeId) -> Option<Self> {
        (id != NodeId::NONE).then_some(Self(Tree { root: id, ..self.0 }))
    }

    #[inline]
    fn slot(self) -> &'a Slot {
        &self.0.arena.slots[self.index()]
    }
}

/// The arguments of a [`Node`].
#[derive(Clone, Debug)]
pub struct Args<'a>(Option<Node<'a>>);

impl<'a> Iterator for Args<'a> {
    type Item = Node<'a>;

    fn next(&mut self) -> Option<Node<'a>> {
        let node = self.0?;
        self.0 = node.next_sibling();
        Some(node)
    }
}
