//! Holds any parser to an operator table or to another parser, or learns its table.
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
//! let reference = Program::new("python3 last-release.py")?;
//! for finding in probe.check_against(&reference, None, |_| {})?.judgement.findings {
//!     println!("{}: {}", finding.kind, finding.inputs[0]);
//! }
//!
//! let inferred = probe.infer(None, |_| {})?;
//! println!("{}", inferred.grammar.unwrap_or_default());
//! # Ok::<(), prec_probe::Error>(())
//! ```

mod calibrate;
mod check;
mod contrast;
mod file;
mod findings;
mod generate;
mod grouping;
mod groups;
mod infer;
mod layout;
mod limits;
mod notation;
mod operands;
mod options;
mod parses;
mod printer;
mod program;
mod rows;
mod samples;
mod standard;
mod subject;
mod table;

pub use check::{Difference, Fault, LeftOut, Outcome, Reading, Unseen};
pub use findings::{
    Baseline, Case, Coverage, Exchange, Finding, Judgement, Kind, Status, Unreached, Unstable,
    Verdict,
};
pub use infer::{Dropped, Inferred, Omission, Witness};
pub use limits::Stop;
pub use options::Probe;
pub use prec_syntax as syntax;
use prec_syntax::Grammar;
pub use printer::{Loss, Printed, Rewrite};
pub use program::{Failure, Program, Restarts, Side};
use standard::Source;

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
    /// How many of its inputs have been judged.
    pub done: u64,
    /// How many it has.
    pub total: u64,
}

impl Probe {
    /// Holds the program to `grammar`: every pair of operators, and then deeper and damaged inputs.
    ///
    /// # Errors
    /// The program cannot be used, or the grammar has more than 500 operators.
    pub fn check(&self, grammar: &Grammar, progress: impl Fn(Progress)) -> Result<Outcome, Error> {
        check::run(&self.context(&progress)?, Source::Table(grammar))
    }

    /// Holds the program to what `reference` does with the operators of `operators`, or with those that it
    /// has among the usual spellings. The answers of the two are never compared with each other.
    ///
    /// # Errors
    /// As [`Probe::check`], for either program.
    pub fn check_against(
        &self,
        reference: &Program,
        operators: Option<&Grammar>,
        progress: impl Fn(Progress),
    ) -> Result<Outcome, Error> {
        check::run(&self.context(&progress)?, Source::Reference(reference, operators))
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
        infer::run(&self.context(&progress)?, operators)
    }

    /// Takes the program for a printer, whose answer must keep the tree that `grammar` gives its input. It may
    /// rewrite operators, and with [`Probe::target`] write another language.
    ///
    /// # Errors
    /// As [`Probe::check`].
    pub fn check_printer(
        &self,
        grammar: &Grammar,
        progress: impl Fn(Progress),
    ) -> Result<Printed, Error> {
        printer::run(&self.context(&progress)?, Source::Table(grammar))
    }

    /// Takes the program for a printer. `reference` must give its text the same answer as the input. With
    /// [`Probe::values`] the reference is an evaluator, and so judges by meaning.
    ///
    /// # Errors
    /// As [`Probe::check_against`].
    pub fn check_printer_against(
        &self,
        reference: &Program,
        operators: Option<&Grammar>,
        progress: impl Fn(Progress),
    ) -> Result<Printed, Error> {
        printer::run(&self.context(&progress)?, Source::Reference(reference, operators))
    }
}
