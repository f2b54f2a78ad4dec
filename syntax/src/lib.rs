//! What the precedence engines share: source text, the operator table, the lexer, the tree and
//! the errors. Nothing here decides how an expression groups.
//!
//! ```
//! use prec_syntax::Grammar;
//!
//! let grammar = Grammar::from_toml("[[level]]\ninfix = ['+', 'not in']")?;
//! let text = "a not   in 1.5";
//! let tokens: Vec<&str> = grammar.tokens(text).map(|token| token.span.text(text)).collect();
//! assert_eq!(tokens, ["a", "not   in", "1.5"]);
//! # Ok::<(), prec_syntax::LoadError>(())
//! ```

mod diagnostic;
#[doc(hidden)]
pub mod engine;
mod grammar;
pub mod host;
mod lexer;
mod operands;
mod outline;
mod print;
pub mod technique;
mod text;
pub mod textbook;
mod trace;
mod tree;

#[doc(hidden)]
pub use diagnostic::listing;
pub use diagnostic::parse_error::{ErrorKind, Expected, ParseError};
pub use diagnostic::{Diagnostic, LoadError};
#[cfg(feature = "toml")]
pub use grammar::Builtin;
pub use grammar::{
    Assoc, Form, Grammar, GrammarBuilder, Level, LevelBuilder, Loose, OperandBuilder, Operator,
};
pub use host::recovery::Recovered;
pub use lexer::{Lexer, Symbol, Token};
pub use print::text::{Parentheses, PrintError, Printer, Shape, ShapeError};
pub use technique::grid::Grid;
pub use text::limits;
pub use text::source::{DecodeError, decode};
pub use text::span::{Position, Span};
pub use trace::counts::Counts;
pub use trace::{Piece, Step, Trace};
pub use tree::{Args, Builder, Event, Kind, Node, Tree, Walk};
