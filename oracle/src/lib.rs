//! Differential testing for precedence parsers.
//!
//! ```
//! use prec_oracle::{Check, Engines};
//! use prec_oracle::syntax::Grammar;
//!
//! let grammar = Grammar::from_toml("[[level]]\ninfix = ['+']\n[[level]]\nprefix = ['-']")?;
//! let engines = Engines::new(&grammar);
//! let outcome = Check::new(&engines).max_tokens(4).random(100).run(|_| {})?;
//! assert_eq!(outcome.passes[0].inputs, 1 + 5 + 25 + 125 + 625);
//! assert!(outcome.disagreement.is_none());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Check`] holds the [`Techniques`] to each other, to pest, to a checker that only knows the
//! definition of a correct tree, and to [your own parser](Check::with_parser). A [`Referee`] is a
//! parser that other people wrote. [`diff`] finds the texts that two grammars read differently.

mod check;
mod checker;
mod engines;
#[cfg(test)]
mod every_cell;
mod generate;
mod parser;
mod pest;
mod referees;
mod standing;
mod techniques;

pub use check::{Check, Disagreement, Error, Judge, LeftOut, Opinion, Outcome, Pass};
pub use engines::{Engine, Engines};
pub use parser::Parser;
pub use prec_diff::{Diff, DiffInputs, Difference, Group, brief_diff, diff};
pub use prec_syntax::technique::Verdict;
pub use prec_syntax::{self as syntax, Builder};
pub use referees::Referee;
pub use referees::m2::{M2Version, Macaulay2};
pub use standing::Standing;
#[doc(hidden)]
pub use techniques::guard;
pub use techniques::{AnyTechnique, Lowered, Panic, Techniques};

/// What prec's own crates make inputs with.
#[doc(hidden)]
pub mod generators {
    pub use crate::generate::*;
}

/// Generators for [`proptest`](https://docs.rs/proptest).
pub mod strategies {
    pub use crate::generate::{
        GrammarOptions, InputOptions, damaged, grammar_file, strictly_valid, well_formed,
    };
}
