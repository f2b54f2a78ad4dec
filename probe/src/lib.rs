//! Holds any parser to an operator table, or learns its table.
//!
//! The parser is a [`Program`] that reads one expression a line and writes one line for each. Its
//! answers are never read, only compared: `a + b * c` groups to the right if it gets the same answer as
//! `a + ( b * c )`.
//!
//! ```no_run
//! use prec_probe::syntax::Grammar;
//! use prec_probe::{Probe, Program};
//!
//! let probe = Probe::new(Program::new("python3 adapter.py")?);
//! let outcome = probe.check(&Grammar::builtin("python").unwrap(), |_| {})?;
//! assert!(outcome.agrees(), "{outcome}");
//!
//! let inferred = probe.infer(None, |_| {})?;
//! println!("{}", inferred.grammar.unwrap_or_default());
//! # Ok::<(), prec_probe::Error>(())
//! ```

mod calibrate;
mod check;
mod file;
mod generate;
mod groups;
mod infer;
mod notation;
mod printer;
mod program;
mod rows;
mod table;

pub use check::{Difference, Fault, LeftOut, Outcome, Reading, Unseen};
pub use infer::{Inferred, Witness};
pub use prec_syntax as syntax;
use prec_syntax::Grammar;
use prec_syntax::engine::printable;
pub use printer::{Loss, Printed};
pub use program::{Failure, Program};
use regex::Regex;

/// Why a program cannot be used, and what to change.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// How far one task of a probe has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being asked about, such as "Pairs".
    pub task: &'static str,
    /// How many texts of this round have their answer.
    pub done: u64,
    /// How many it has.
    pub total: u64,
}

/// A program, and how to question it.
#[derive(Clone, Debug)]
pub struct Probe {
    program: Program,
    gives_values: bool,
    atoms: Vec<String>,
    flattened: Vec<String>,
    excepted: Vec<Regex>,
    is_strict: bool,
    random: usize,
    seed: u64,
}

impl Probe {
    /// The operators whose runs many parsers keep in one node.
    const FLATTENED: [&str; 6] = ["or", "and", "xor", "||", "&&", ","];

    /// A probe that takes a few seconds.
    pub fn new(program: Program) -> Self {
        Self {
            random: if program.runs_for_each() { 500 } else { 5000 },
            program,
            gives_values: false,
            atoms: Vec::new(),
            flattened: Self::FLATTENED.map(str::to_owned).into(),
            excepted: Vec::new(),
            is_strict: false,
            seed: prec_oracle::Check::SEED,
        }
    }

    /// Whether an answer is the expression's value, and not its tree.
    #[must_use]
    pub fn values(self, gives_values: bool) -> Self {
        Self { gives_values, ..self }
    }

    /// The operands to use, in place of names or small numbers.
    #[must_use]
    pub fn atoms(self, atoms: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { atoms: atoms.into_iter().map(Into::into).collect(), ..self }
    }

    /// The infix operators whose runs the program may keep in one node. Such a run looks just like a
    /// chain, so any other operator's is taken for one. The default is `or and xor || && ,`.
    #[must_use]
    pub fn flat(self, operators: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { flattened: operators.into_iter().map(Into::into).collect(), ..self }
    }

    /// Leaves out, and counts, the inputs that match this regular expression: a difference that is known.
    ///
    /// # Errors
    /// It is no regular expression.
    pub fn except(mut self, pattern: &str) -> Result<Self, Error> {
        self.excepted.push(Regex::new(pattern).map_err(|error| {
            let (error, pattern) = (error.to_string(), printable(pattern));
            let reason =
                printable(error.lines().last().unwrap_or("").trim_start_matches("error: "));
            Error(format!("`{pattern}` is no regular expression: {reason}"))
        })?);
        Ok(self)
    }

    fn seed_text(&self) -> Option<String> {
        (self.seed > 1 << 53).then(|| self.seed.to_string())
    }

    /// The regular expression that leaves `input` out.
    fn exception(&self, input: &str) -> Option<&str> {
        self.excepted.iter().find(|regex| regex.is_match(input)).map(Regex::as_str)
    }

    /// Whether the program must accept exactly the texts that the table does.
    #[must_use]
    pub fn strict(self, is_strict: bool) -> Self {
        Self { is_strict, ..self }
    }

    /// Compares this many random inputs. The default is 5,000, or 500 if each needs a run of its own.
    #[must_use]
    pub fn random(self, random: usize) -> Self {
        Self { random, ..self }
    }

    /// Seeds the random inputs and values.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Holds the program to `grammar`: every pair of operators, and then random and damaged inputs.
    ///
    /// # Errors
    /// The program cannot be used, or the grammar has more than 500 operators.
    pub fn check(&self, grammar: &Grammar, progress: impl Fn(Progress)) -> Result<Outcome, Error> {
        check::run(self, grammar, &progress)
    }

    /// Learns the program's table. It ranks the operators of `operators`, or those that it finds in a
    /// catalogue of usual spellings.
    ///
    /// # Errors
    /// As [`Probe::check`].
    pub fn infer(
        &self,
        operators: Option<&Grammar>,
        progress: impl Fn(Progress),
    ) -> Result<Inferred, Error> {
        infer::run(self, operators, &progress)
    }

    /// Takes the program for a printer, whose answer must be the same expression under `grammar`.
    ///
    /// # Errors
    /// As [`Probe::check`].
    pub fn check_printer(
        &self,
        grammar: &Grammar,
        progress: impl Fn(Progress),
    ) -> Result<Printed, Error> {
        printer::run(self, grammar, &progress)
    }
}
