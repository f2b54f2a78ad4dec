//! What the plain versions of the three techniques share: their tokens, and an ordinary boxed tree.

use std::fmt;

use crate::{Grammar, Kind, Node, Symbol, Token};

/// A plain version may recurse, and so does dropping its tree. No input this short can overflow even a small stack.
pub const MOST_TOKENS: usize = 200;

/// An expression. An operator is spelt as its grammar spells it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expr<'a> {
    /// A number, a name or a string.
    Atom(&'a str),
    /// `-a`
    Prefix(&'a str, Box<Self>),
    /// `a + b`, or `a b` with an empty operator
    Infix(Box<Self>, &'a str, Box<Self>),
    /// `a!`
    Postfix(Box<Self>, &'a str),
    /// `a < b <= c`
    Chain(Box<Self>, Vec<(&'a str, Self)>),
}

/// Why a plain version gives no tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The grammar rejects the input.
    Invalid,
    /// It needs more than the table alone has.
    NotCovered,
    /// It has more than [`MOST_TOKENS`].
    TooDeep,
}

impl std::fmt::Display for Stop {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Invalid => "the input is invalid",
            Self::NotCovered => "the input needs more than the plain version has",
            Self::TooDeep => "the input is so long that it could nest too deeply",
        })
    }
}

impl std::error::Error for Stop {}

/// A token's symbol, and its spelling.
#[doc(hidden)]
pub type Word<'a> = (Symbol, &'a str);

/// The words of `text`, with [`Symbol::END`] after them.
#[doc(hidden)]
pub fn words<'a>(grammar: &'a Grammar, text: &'a str) -> Result<Vec<Word<'a>>, Stop> {
    let word = |Token { symbol, span }| match symbol {
        Symbol::ATOM => (symbol, span.text(text)),
        _ => (symbol, &**grammar.spelling(symbol)),
    };
    let tokens = grammar.tokens(text).take(MOST_TOKENS + 1);
    let words: Vec<Word<'a>> = tokens.map(word).chain([(Symbol::END, "")]).collect();
    if words.len() > MOST_TOKENS + 1 { Err(Stop::TooDeep) } else { Ok(words) }
}

impl Expr<'_> {
    /// Whether `node` groups the same operators over the same atoms.
    pub fn is_like(&self, node: Node<'_>) -> bool {
        let (op, operands) = match self {
            Self::Atom(text) => return node.kind() == Kind::Leaf && node.text() == *text,
            Self::Chain(first, links) => {
                let operands = [&**first].into_iter().chain(links.iter().map(|link| &link.1));
                return node.kind() == Kind::Chain
                    && node.words().eq(links.iter().map(|link| link.0))
                    && operands.zip(node.args()).all(|(own, other)| own.is_like(other));
            }
            Self::Prefix(op, right) => (op, [None, Some(right)]),
            Self::Infix(left, op, right) => (op, [Some(left), Some(right)]),
            Self::Postfix(left, op) => (op, [Some(left), None]),
        };
        let (pattern, mut args) = (node.pattern(), node.args());
        pattern.tokens == [*op]
            && [pattern.has_left, pattern.has_right] == operands.map(|it| it.is_some())
            && operands
                .into_iter()
                .flatten()
                .all(|own| args.next().is_some_and(|it| own.is_like(it)))
    }
}

/// With parentheses around every operation.
impl fmt::Display for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Atom(text) => f.write_str(text),
            Self::Prefix(op, right) => write!(f, "({op} {right})"),
            Self::Infix(left, "", right) => write!(f, "({left} {right})"),
            Self::Infix(left, op, right) => write!(f, "({left} {op} {right})"),
            Self::Postfix(left, op) => write!(f, "({left} {op})"),
            Self::Chain(first, links) => {
                write!(f, "({first}")?;
                links.iter().try_for_each(|(op, operand)| write!(f, " {op} {operand}"))?;
                f.write_str(")")
            }
        }
    }
}
