//! Parsers that are written for `arith` alone, and the nodes that they all build.

mod baseline;
mod pest;

pub use baseline::baseline;
pub use pest::pest;
use prec_syntax::engine::{Arena, Label, NodeId};
use prec_syntax::{Form, Grammar, Span, Tree};

use crate::{BatchParser, Visit};

/// Parses each input into `Nodes`.
pub type Parse = fn(&mut Nodes, &[String], Visit<'_>);

pub fn batch_parser(parse: Parse) -> BatchParser<'static> {
    let mut nodes = Nodes::default();
    Box::new(move |inputs, visit| parse(&mut nodes, inputs, visit))
}

pub fn grammar() -> Grammar {
    Grammar::builtin("arith").expect("it is built in")
}

pub(crate) fn is_arith(other: &Grammar) -> bool {
    let arith = grammar();
    let spellings = |it: &Grammar| it.symbols().map(|s| it.spelling(s).clone()).collect::<Vec<_>>();
    (arith.levels(), arith.forms(), spellings(&arith))
        == (other.levels(), other.forms(), spellings(other))
}

/// A finished operand, with its parentheses.
#[derive(Clone, Copy, Debug)]
pub struct Operand {
    node: NodeId,
    span: Span,
}

impl Operand {
    #[inline(always)]
    pub fn in_parentheses(self, start: usize, end: usize) -> Self {
        Self { span: (start..end).into(), ..self }
    }
}

/// The engines' arena, with the labels of `arith`.
#[derive(Debug)]
pub struct Nodes {
    grammar: Grammar,
    arena: Arena,
    /// The label of each byte as an infix or postfix operator.
    after: [Label; 256],
    negate: Label,
}

impl Default for Nodes {
    fn default() -> Self {
        let (grammar, mut after, mut negate) = (grammar(), [Label::LEAF; 256], Label::LEAF);
        for operator in grammar.operators() {
            match operator.form {
                Form::Prefix => negate = operator.label,
                _ => {
                    after[usize::from(grammar.spelling(operator.symbol).as_bytes()[0])] =
                        operator.label
                }
            }
        }
        Self { grammar, arena: Arena::default(), after, negate }
    }
}

impl Nodes {
    #[inline(always)]
    pub fn leaf(&mut self, start: usize, end: usize) -> Operand {
        let span = (start..end).into();
        Operand { node: self.arena.leaf(span), span }
    }

    #[inline(always)]
    pub fn infix(&mut self, op: u8, left: Operand, right: Operand) -> Operand {
        let span = Span::new(left.span.start, right.span.end);
        Operand {
            node: self.arena.binary(self.after[usize::from(op)], span, left.node, right.node),
            span,
        }
    }

    #[inline(always)]
    pub fn negate(&mut self, start: usize, operand: Operand) -> Operand {
        let span = Span::new(start as u32, operand.span.end);
        Operand { node: self.arena.node(self.negate, span, operand.node), span }
    }

    #[inline(always)]
    pub fn factorial(&mut self, operand: Operand, end: usize) -> Operand {
        let span = Span::new(operand.span.start, end as u32);
        Operand { node: self.arena.node(self.after[usize::from(b'!')], span, operand.node), span }
    }

    /// Shows `visit` the tree under `root`, and makes room for the next.
    #[inline(always)]
    pub fn finish(&mut self, root: Option<Operand>, input: &str, visit: Visit<'_>) {
        let tree: Option<Tree<'_>> =
            root.map(|root| self.arena.tree(root.node, self.grammar.labels(), input));
        visit(tree.as_ref());
        self.arena.clear();
    }
}
