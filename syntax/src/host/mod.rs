//! An engine inside a parser of your own: your tokens, your operands and your tree.
//!
//! Your parser is the *host*. It implements [`Host`], and calls [`Engine::parse`] wherever an expression is expected.
//! This one has numbers for operands, and values for a tree:
//!
//! ```
//! use prec_syntax::host::Host;
//! use prec_syntax::{Grammar, Operator, ParseError, Span, Symbol, Token};
//!
//! struct Calculator<'a> {
//!     grammar: &'a Grammar,
//!     words: &'a [&'a str],
//! }
//!
//! impl<'a> Host for Calculator<'a> {
//!     type Token = &'a str;
//!     type Node = f64;
//!     type Error = ParseError;
//!
//!     fn peek(&mut self) -> Token {
//!         let symbol = self.words.first().and_then(|word| self.grammar.symbol(word));
//!         Token { symbol: symbol.unwrap_or(Symbol::END), span: Span::default() }
//!     }
//!
//!     fn take(&mut self) -> Result<&'a str, ParseError> {
//!         Ok(self.words.split_off_first().unwrap_or(&""))
//!     }
//!
//!     fn operand(&mut self) -> Result<Option<f64>, ParseError> {
//!         let number = self.words.first().and_then(|word| word.parse().ok());
//!         number.map(|number| self.take().map(|_| number)).transpose()
//!     }
//!
//!     fn node(
//!         &mut self,
//!         _: Operator,
//!         mut tokens: impl Iterator<Item = &'a str>,
//!         operands: impl Iterator<Item = f64>,
//!     ) -> Result<f64, ParseError> {
//!         Ok(if tokens.next() == Some("+") { operands.sum() } else { operands.product() })
//!     }
//! }
//! ```
//!
//! The host gives each of its tokens a [`Symbol`](crate::Symbol):
//!
//! | The token | Its symbol |
//! | --- | --- |
//! | An operator or a bracket of the grammar | What [`Grammar::symbol`] gives |
//! | The start of one of the host's operands | `Symbol::ATOM` |
//! | One that ends any expression, such as `;`, and the end of the input | `Symbol::END` |
//! | Any other | `Symbol::INVALID`. Recovery may skip it. |

mod mode;
mod parts;
mod reader;
pub(crate) mod recovery;
mod resync;
pub(crate) mod rows;
pub(crate) mod stack;

use mode::{Recovering, Strict, WholeText};
use reader::read;
use rows::Rows;

use crate::{Grammar, Operator, ParseError, Token};

/// What a token is where it stands, for [`Host::take_as`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The first token of this operator, so that a prefix `-` differs from an infix one. Of forms that begin alike,
    /// this is one, and [`Host::node`] tells which it turned out to be.
    First(Operator),
    /// A later token of such a form: a separator, a closing bracket, or the `:` of a ternary.
    Later(Operator),
    /// An operator that is both infix and postfix. The token after it will decide.
    InfixOrPostfix,
    /// A parenthesis that only groups.
    Group,
    /// A token that fits nowhere, and that recovery skips.
    Stray,
}

/// A parser that leaves its operators to an [`Engine`].
///
/// An engine takes each of its tokens once, and gives it back with the node that it belongs to. An error from any
/// of these methods ends the parse, and is its result.
pub trait Host {
    /// A token, as the host keeps it.
    type Token;
    /// An expression, as the host keeps it: a tree, an index or a value.
    type Node;
    /// Why a parse fails.
    type Error;

    /// The symbol and the span of the next token, without moving. The span is only used in errors.
    fn peek(&mut self) -> Token;

    /// Takes the next token. It may take more with it: a cast is a postfix operator whose token has the type too.
    ///
    /// # Errors
    /// The host's own.
    fn take(&mut self) -> Result<Self::Token, Self::Error>;

    /// [`Host::take`], for a host that wants to know the token's `role`. An engine takes every token through this.
    ///
    /// # Errors
    /// The host's own.
    #[inline(always)]
    fn take_as(&mut self, role: Role) -> Result<Self::Token, Self::Error> {
        let _ = role;
        self.take()
    }

    /// Reads an operand, or takes nothing and gives `None` if none of the host's starts here. It may call an engine
    /// again, as for the body of a lambda.
    ///
    /// It is asked wherever an operand is expected, before the grammar's prefix operators and brackets.
    ///
    /// # Errors
    /// The host's own.
    fn operand(&mut self) -> Result<Option<Self::Node>, Self::Error>;

    /// Makes a node of `operator` from its `tokens` and its `operands`, both in the order of the text.
    ///
    /// The tokens of a list include its separators, and adjacency has none. A chain such as `a < b <= c` is one node,
    /// and comes with its first operator. After recovery a form may lack its later tokens, but never an operand.
    ///
    /// # Errors
    /// The host's own.
    fn node(
        &mut self,
        operator: Operator,
        tokens: impl Iterator<Item = Self::Token>,
        operands: impl Iterator<Item = Self::Node>,
    ) -> Result<Self::Node, Self::Error>;

    /// [`Host::node`] for a prefix operator.
    ///
    /// # Errors
    /// The host's own.
    #[inline]
    fn prefix(
        &mut self,
        operator: Operator,
        token: Self::Token,
        operand: Self::Node,
    ) -> Result<Self::Node, Self::Error> {
        self.node(operator, [token].into_iter(), [operand].into_iter())
    }

    /// [`Host::node`] for an infix operator that is no part of a longer chain.
    ///
    /// # Errors
    /// The host's own.
    #[inline]
    fn infix(
        &mut self,
        operator: Operator,
        left: Self::Node,
        token: Self::Token,
        right: Self::Node,
    ) -> Result<Self::Node, Self::Error> {
        self.node(operator, [token].into_iter(), [left, right].into_iter())
    }

    /// [`Host::node`] for a postfix operator.
    ///
    /// # Errors
    /// The host's own.
    #[inline]
    fn postfix(
        &mut self,
        operator: Operator,
        operand: Self::Node,
        token: Self::Token,
    ) -> Result<Self::Node, Self::Error> {
        self.node(operator, [token].into_iter(), [operand].into_iter())
    }

    /// What `inner` is in its parentheses. After recovery, the second of those may be missing.
    #[inline]
    fn group(
        &mut self,
        _open: Self::Token,
        inner: Self::Node,
        _close: Option<Self::Token>,
    ) -> Self::Node {
        inner
    }
}

/// A [`Host`] that wants a tree whatever the text, for [`Engine::recover`] and [`Engine::recover_to_end`].
pub trait Recover: Host {
    /// Notes an error. Bunda-Gerth finds a pair that needs parentheses only once its brackets close, so sort the
    /// errors by their spans before showing them.
    fn report(&mut self, error: ParseError);

    /// A node for the operand that is missing before the next token.
    fn missing(&mut self) -> Self::Node;

    /// A node for a token that fits nowhere. It will be among the parts of an error.
    fn stray(&mut self, token: Self::Token) -> Self::Node;

    /// A node over `parts` that nothing joins: stray tokens, and operands with no operator between them.
    fn error(&mut self, parts: impl Iterator<Item = Self::Node>) -> Self::Node;
}

/// An engine's `Table`, as a [`Host`] uses it. It keeps nothing between calls, so those may nest.
///
/// Each of prec's three engines implements this, and groups by its own technique and its own table.
pub trait Engine: Sized {
    #[doc(hidden)]
    type Rows: Rows<Table = Self>;

    /// The table for `grammar`.
    fn lower(grammar: &Grammar) -> Self;

    /// The grammar that it was lowered from.
    fn grammar(&self) -> &Grammar;

    /// Parses one expression from `host`. It stops before the first token that cannot continue that.
    ///
    /// It also stops before an operator that is looser than `level`, if that would take all that has been read as its
    /// left operand. So 0 gives a whole expression, and [`Grammar::level_named`] finds any other level.
    ///
    /// # Errors
    /// The expression's first fault, or the host's own error.
    fn parse<H: Host>(&self, host: &mut H, level: usize) -> Result<H::Node, H::Error>
    where
        H::Error: From<ParseError>,
    {
        read::<Self, H, Strict>(self, host, level)
    }

    /// As [`Engine::parse`], but it reports each fault and goes on. It takes linear time.
    ///
    /// Outside its own brackets it stops, with no error, where [`Engine::parse`] would, since a statement may go on
    /// there. Inside them it skips no `Symbol::END` and no closing token, since a caller may wait for that.
    ///
    /// # Errors
    /// Only the host's own.
    fn recover<H: Recover>(&self, host: &mut H, level: usize) -> Result<H::Node, H::Error> {
        read::<Self, H, Recovering>(self, host, level)
    }

    /// As [`Engine::recover`], for an input that is one expression: it stops at nothing but `Symbol::END`.
    ///
    /// The tree and the errors are those of a `Parser`'s `recover`, and of `prec parse --recover`.
    ///
    /// # Errors
    /// Only the host's own.
    fn recover_to_end<H: Recover>(&self, host: &mut H) -> Result<H::Node, H::Error> {
        read::<Self, H, WholeText>(self, host, 0)
    }
}
