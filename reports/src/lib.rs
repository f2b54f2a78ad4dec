//! Results in, one HTML page out. It times nothing.
//!
//! This crate is a part of the `prec` command, and offers no API of its own. What it works from is
//! public as `results.json`.
#![doc(hidden)]

mod exhibits;
mod files;
mod gather;
mod page;
mod references;
mod results;

pub use files::{csv, prepare, write};
pub use gather::{Run, check_expressions};
pub use page::{headline, page};
pub use results::{Error, FORMAT, OwnInputs, Results};
