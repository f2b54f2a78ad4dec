//! Random expressions of a grammar, as [`proptest`](https://docs.rs/proptest) strategies. A text that fails a test
//! shrinks by its tokens.
//!
//! ```
//! use prec_strategies::syntax::{GrammarBuilder, LevelBuilder};
//! use proptest::proptest;
//!
//! let grammar = GrammarBuilder::new().level(LevelBuilder::new().infix(["+"])).build().unwrap();
//! proptest!(|(text in prec_strategies::InputOptions::default().plain().well_formed(&grammar))| {
//!     assert_eq!(text.matches('(').count(), text.matches(')').count());
//! });
//! ```
//!
//! `prec_oracle::strategies` has the same items, and random grammars too.

mod atoms;
mod inputs;
mod shrinking;

pub use inputs::{InputOptions, damaged, strictly_valid, well_formed};
#[doc(hidden)]
pub use inputs::{Style, mixed, sample};
pub use prec_syntax as syntax;
