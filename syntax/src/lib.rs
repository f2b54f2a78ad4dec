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
mod lexer;
pub mod limits;
#[doc(hidden)]
pub mod listing;
mod lookalike;
mod operands;
mod print;
mod refusal;
mod source;
mod span;
mod table_file;
pub mod technique;
pub mod textbook;
mod trace;
mod tree;
mod unparse;
mod wording;

pub use counts::Counts;
pub use diagnostic::{Diagnostic, LoadError};
pub use error::{ErrorKind, ParseError};
pub use grammar::{
    Assoc, Builtin, Form, Grammar, GrammarBuilder, Level, LevelBuilder, Loose, OperandBuilder,
    Operator,
};
pub use grid::Grid;
pub use lexer::{Lexer, Symbol, Token};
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
    pub use crate::grammar::{Hole, LevelSet, Stage, StageId, TokenKeys, file_keys};
    pub use crate::lexer::{Cursor, DeadEnds, Lexicon, Regex, TokenSlice, TokenSource, Window};
    pub use crate::table_file::{clean, from_toml};
    pub use crate::tree::{Arena, Label, Labels, NodeId, Pattern, Repeated, Tagging};
    pub use crate::wording::{closest, excerpt, last_items, printable, thousands};
}
