//! Random grammars and inputs. Nothing here knows about precedence.

mod atoms;
mod draft;
mod grammars;
mod inputs;
mod options;
mod shrinking;

pub use grammars::grammar_file;
pub use inputs::{InputOptions, Style, damaged, mixed, sample, strictly_valid, well_formed};
pub use options::GrammarOptions;
