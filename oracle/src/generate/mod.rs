//! Where inputs come from. Nothing here knows about precedence.

mod alphabet;
mod atoms;
mod frontier;
mod grammars;
mod inputs;

pub use alphabet::Alphabet;
pub use atoms::atom_names;
pub use frontier::{Frontier, Role};
pub use grammars::{extended_grammar_file, grammar_file};
pub use inputs::{Style, damaged, mixed, sample, strictly_valid, well_formed};
