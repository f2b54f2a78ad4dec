//! Random grammars and inputs. Nothing here knows about precedence.

mod draft;
mod grammars;
mod options;

pub use grammars::grammar_file;
pub use options::GrammarOptions;
pub use prec_strategies::{
    InputOptions, Style, damaged, mixed, sample, strictly_valid, well_formed,
};
