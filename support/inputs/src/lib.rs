//! Texts of a grammar: which token may come next, how tokens are written, and how a failing text is cut down.
//!
//! Nothing here knows about precedence. This crate is a part of prec, and offers no API of its own.
#![doc(hidden)]

mod alphabet;
mod atoms;
mod frontier;
#[cfg(feature = "lines")]
pub mod lines;
mod random;
pub mod shrink;

pub use alphabet::Alphabet;
pub use atoms::atom_names;
pub use frontier::{Frontier, Role};
pub use random::walk;
