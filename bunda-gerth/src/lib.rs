//! Parsing by pairwise reduction, after J. D. Bunda and J. A. Gerth, "APL Two by Two" (1984).
//!
//! ```
//! use bunda_gerth::{Grammar, Parser, Table};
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
//! Every token has a category, and a matrix gives each pair of categories a binding strength and a
//! resulting category. The neighbours at the rightmost peak of strength are bound into one piece,
//! again and again, until one piece is left.
//!
//! [`textbook`] is the technique on one page, and the place to start reading.
//! The module `native` has the definition notation of the dfns workspace, and `apl` has APL on top of it.
//! That needs the feature `apl`, which is on by default.

// The loop also serves native tables, and some of it only those.
#![cfg_attr(not(feature = "native"), allow(dead_code))]

#[cfg(feature = "apl")]
pub mod apl;
mod lower;
mod matrix;
#[cfg(feature = "native")]
pub mod native;
mod observe;
mod partial_trees;
mod picture;
mod reduce;
#[cfg(feature = "native")]
mod rescan;
mod technique;
pub mod textbook;

pub use lower::Table;
pub use prec_syntax::{self as syntax, Grammar, Kind, LoadError, Node, ParseError, Tree};
pub use technique::{BundaGerth, Parser};
