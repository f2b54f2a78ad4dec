//! Times the engines with Criterion, for `prec report` and `cargo bench`.
//!
//! This crate is a part of the `prec` command, and offers no API of its own. What it measures is
//! public as `results.json`.
#![doc(hidden)]

#[cfg(feature = "timing")]
pub mod arith;
#[cfg(feature = "timing")]
mod fitness;
#[cfg(feature = "timing")]
mod group;
#[cfg(feature = "timing")]
mod quick;
mod results;
#[cfg(feature = "timing")]
pub mod suite;
#[cfg(feature = "timing")]
mod timer;
pub mod workloads;

pub use results::{
    Cost, Instructions, Machine, Measurements, Narrowed, Ratio, Skipped, TableSize, Timing,
};
#[cfg(feature = "timing")]
pub use {
    fitness::narrow,
    group::{BatchParser, Group, Visit, batch_parser, read_tokens},
    quick::{costs, growth, quick, table_sizes},
    timer::{Effort, Timer},
};

/// The name of the hand-written parser.
pub const BASELINE: &str = "baseline";
/// The name of the row for finding the tokens and nothing else.
pub const LEXER: &str = "lexer alone";
/// The same through the public API.
pub const PUBLIC_TOKENS: &str = "public tokens";
/// The name of the workload of `prec report --inputs`.
pub const GIVEN: &str = "inputs";
/// Why a parser is not timed, if it fails the check that comes first.
pub const WRONG_TREES: &str = "it does not give the right trees";
/// Where `cargo bench` leaves its results, in Cargo's target folder.
pub const SUITE_FILE: &str = "prec-bench.json";
