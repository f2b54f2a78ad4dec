//! A two-stack shift/reduce parser driven by an action table, after Stevan Apter's `parse.k`.
//!
//! ```
//! use k_precedence::{Grammar, Parser, Table};
//!
//! let grammar = Grammar::from_toml("[[level]]\ninfix = ['+']\n[[level]]\ninfix = ['*']")?;
//! let table = Table::lower(&grammar);
//! let mut parser = Parser::new(&table);
//! let tree = parser.parse("1 + 2 * 3")?;
//! assert_eq!(tree.root().op(), "+");
//! let operands: Vec<&str> = tree.root().args().map(|node| node.text()).collect();
//! assert_eq!(operands, ["1", "2 * 3"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Every token has a class. The class on top of the operator stack and the class of the next token
//! pick one cell of a matrix, and that cell says what to do: take a constant, shift, reduce or
//! accept. Reducing an operator takes as many values as its valence.
//!
//! [`textbook`] is the technique on one page, and the place to start reading.
//! The module `native` has tables that are written out by hand, with types, and the source's example language.

// The loop also serves native tables, and some of it only those.
#![cfg_attr(not(feature = "native"), allow(dead_code))]

mod floyd;
mod lower;
mod machine;
mod matrix;
#[cfg(feature = "native")]
pub mod native;
mod observe;
mod technique;
pub mod textbook;

pub use floyd::Floyd;
pub use lower::Table;
pub use matrix::Action;
pub use prec_syntax::{self as syntax, Grammar, Kind, LoadError, Node, ParseError, Tree};
pub use technique::{KPrecedence, Parser};
