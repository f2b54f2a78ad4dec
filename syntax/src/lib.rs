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

mod buffer;
mod counts;
mod diagnostic;
mod driver;
mod error;
mod grammar;
mod grid;
pub mod host;
mod lexer;
pub mod limits;
mod lines;
#[doc(hidden)]
pub mod listing;
mod lookalike;
mod operands;
mod print;
mod recovery;
mod refusal;
mod source;
mod span;
#[cfg(feature = "toml")]
mod table_file;
pub mod technique;
pub mod textbook;
mod trace;
mod tree;
mod unparse;
mod wording;

pub use counts::Counts;
pub use diagnostic::{Diagnostic, LoadError};
pub use error::{ErrorKind, Expected, ParseError};
#[cfg(feature = "toml")]
pub use grammar::Builtin;
pub use grammar::{
    Assoc, Form, Grammar, GrammarBuilder, Level, LevelBuilder, Loose, OperandBuilder, Operator,
};
pub use grid::Grid;
pub use lexer::{Lexer, Symbol, Token};
pub use recovery::Recovered;
pub use source::{DecodeError, decode};
pub use span::{Position, Span};
pub use trace::{Piece, Step, Trace};
pub use tree::{Args, Builder, Event, Kind, Node, Tree, Walk};
pub use unparse::{PrintError, Printer};

/// What prec's own crates build on: making trees, reading tokens and wording messages. Like everything
/// that is hidden from the documentation, it is no public API, and those crates pin this one's version.
#[doc(hidden)]
pub mod engine {
    pub use crate::buffer::Buffer;
    pub use crate::driver::{Driver, Loop, Observed};
    pub use crate::error::Closers;
    pub use crate::grammar::{Hole, LevelSet, Stage, StageId, TokenKeys, file_keys};
    pub use crate::host::rows::{Build, Pending, Rows, Slot, Stack};
    pub use crate::lexer::{Cursor, Lexicon, TokenSource, Window};
    #[cfg(feature = "regex")]
    pub use crate::lexer::{DeadEnds, Regex};
    #[cfg(feature = "toml")]
    pub use crate::table_file::{clean, from_toml};
    pub use crate::tree::{Arena, Label, Labels, NodeId, Pattern, Repeated, Tagging};
    pub use crate::wording::{closest, excerpt, last_items, printable, thousands};
}
