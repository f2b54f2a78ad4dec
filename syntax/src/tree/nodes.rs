//! Builds a tree with its spans, in whatever order a technique finds the nodes.

use std::num::NonZeroU64;

use super::{Arena, Label, NodeId};
use crate::{Grammar, Operator, Span, Tree};

/// The nodes of one parse. It keeps its memory for the next.
///
/// ```
/// use prec_syntax::technique::Nodes;
/// use prec_syntax::{Grammar, Token};
///
/// let (grammar, text) = (Grammar::builtin("arith").unwrap(), "(a) + b");
/// let tokens: Vec<Token> = grammar.tokens(text).collect();
/// let [open, a, close, plus, b] = tokens[..] else { unreachable!() };
/// let mut nodes = Nodes::default();
/// let operands = [nodes.leaf(a.span).parenthesised(open.span, close.span), nodes.leaf(b.span)];
/// let sum = nodes.operation(grammar.after_operand(plus.symbol).unwrap(), plus.span, operands);
/// let tree = nodes.tree(sum, &grammar, text);
/// assert_eq!((tree.to_string(), tree.root().text()), ("(+ a b)".to_owned(), text));
/// ```
///
/// # Panics
/// Its methods panic if they are given an operand from before [`Nodes::clear`].
#[derive(Clone, Debug)]
pub struct Nodes {
    pub(super) arena: Arena,
    /// The high half of each operand's `id`. It is another after each clearing.
    parse: NonZeroU64,
}

const FIRST_PARSE: NonZeroU64 = NonZeroU64::new(1 << 32).unwrap();

impl Default for Nodes {
    fn default() -> Self {
        Self { arena: Arena::default(), parse: FIRST_PARSE }
    }
}

/// A finished part of a tree. It cannot be copied, because a node has one parent.
pub struct Operand {
    // As two words with a niche, an `Option` of it is returned in registers. A recursive parser gains by that.
    /// Its node in the low half, and above that the parse that it is from.
    id: NonZeroU64,
    span: u64,
}

impl Operand {
    /// What it covers, with any parentheses around it.
    #[inline]
    pub fn span(&self) -> Span {
        Span::new(self.span as u32, (self.span >> 32) as u32)
    }

    /// The same, between these two tokens. Parentheses that only group leave no node.
    #[inline]
    #[must_use]
    pub fn parenthesised(self, open: Span, close: Span) -> Self {
        Self { span: packed(Span::new(open.start, close.end)), ..self }
    }

    /// The same node again. Only one of the two may get a parent in any one [`Nodes`].
    pub(super) fn copy(&self) -> Self {
        Self { ..*self }
    }
}

impl std::fmt::Debug for Operand {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Operand").field("span", &self.span()).finish_non_exhaustive()
    }
}

#[inline]
fn packed(span: Span) -> u64 {
    u64::from(span.start) | u64::from(span.end) << 32
}

impl Nodes {
    /// Forgets every node. Call it at the start of each parse.
    #[inline]
    pub fn clear(&mut self) {
        self.arena.clear();
        self.parse = self.parse.checked_add(FIRST_PARSE.get()).unwrap_or(FIRST_PARSE);
    }

    /// How many nodes have been built, for [`Step::built`](crate::Step::built).
    #[inline]
    pub fn built(&self) -> usize {
        self.arena.built()
    }

    /// The heap memory held, in bytes.
    pub fn bytes(&self) -> usize {
        self.arena.bytes()
    }

    /// The atom at `span`.
    #[inline]
    pub fn leaf(&mut self, span: Span) -> Operand {
        let node = self.arena.leaf(span);
        self.operand(node, span)
    }

    /// `operator` over `operands`, which are in the order of the text. `tokens` reaches from the operator's first
    /// token to its last. Adjacency has none, so give it the span of either operand.
    #[inline]
    pub fn operation(
        &mut self,
        operator: Operator,
        tokens: Span,
        operands: impl IntoIterator<Item = Operand>,
    ) -> Operand {
        self.over(operator.label, tokens, operands)
    }

    /// A run on a `chain` level, such as `a < b <= c`: its first operand, and each operator with the operand after
    /// it. A run of one operator is an infix node.
    pub fn chain(&mut self, first: Operand, mut links: Vec<(Operator, Operand)>) -> Operand {
        if links.len() < 2 {
            let Some((operator, second)) = links.pop() else { return first };
            return self.over(operator.label, first.span(), [first, second]);
        }
        for (operator, operand) in &links {
            self.arena.set_tag(self.own(operand), operator.label.as_tag());
        }
        let (span, later) = (first.span(), links.into_iter().map(|link| link.1));
        self.over(Label::CHAIN, span, [first].into_iter().chain(later))
    }

    /// The tree under `root`. The operators are those of `grammar`, and the spans point into `text`.
    #[inline]
    pub fn tree<'a>(&'a self, root: Operand, grammar: &'a Grammar, text: &'a str) -> Tree<'a> {
        self.arena.tree(self.own(&root), grammar.labels(), text)
    }

    /// A node that covers `span` and its `operands`.
    #[inline]
    pub(crate) fn over(
        &mut self,
        label: Label,
        mut span: Span,
        operands: impl IntoIterator<Item = Operand>,
    ) -> Operand {
        let (mut first, mut previous) = (None, NodeId::NONE);
        for operand in operands {
            let node = self.own(&operand);
            self.arena.link(previous, node);
            (first, previous) = (first.or(Some(node)), node);
            span = span.covering(operand.span());
        }
        let node = self.arena.node(label, span, first.unwrap_or(NodeId::NONE));
        self.operand(node, span)
    }

    #[inline]
    fn operand(&self, node: NodeId, span: Span) -> Operand {
        Operand { id: self.parse | u64::from(node.0), span: packed(span) }
    }

    /// An old operand could link a node to itself, and a walk of that tree would never end.
    #[inline]
    fn own(&self, operand: &Operand) -> NodeId {
        let node = u32::try_from(operand.id.get() ^ self.parse.get()).ok();
        NodeId(node.expect("this operand is left over from an earlier parse"))
    }
}
