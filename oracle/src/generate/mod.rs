//! Random grammars and inputs. Nothing here knows about precedence.

mod atoms;
mod grammars;
mod inputs;

pub use grammars::{extended_grammar_file, grammar_file};
pub use inputs::{Style, damaged, mixed, sample, strictly_valid, well_formed};
