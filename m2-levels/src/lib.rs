//! Precedence parsing as Macaulay2 does it, after Daniel Grayson and Michael Stillman.
//!
//! ```
//! use m2_levels::{Grammar, Parser, Table};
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
//! Every token has three numbers: a precedence, a binary strength and a unary strength. The parser
//! has a current level. An expression goes on while the next token's precedence is above the level,
//! and an operator's strength is the level for its operand.
//!
//! [`textbook`] is the technique on one page, and the place to start reading.
//! The module `native` has tables that are written as triples, and the Macaulay2 language.

// The loop also serves native tables, and some of it only those.
#![cfg_attr(not(feature = "native"), allow(dead_code))]

mod climb;
mod forms;
mod lower;
#[cfg(feature = "native")]
pub mod native;
mod observe;
mod technique;
pub mod textbook;
mod triples;

pub use lower::Table;
pub use prec_syntax::{self as syntax, Grammar, Kind, LoadError, Node, ParseError, Tree};
pub use technique::{M2Levels, Parser};
