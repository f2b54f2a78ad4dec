//! How a program is to be questioned.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use prec_syntax::Grammar;
use prec_syntax::engine::{printable, thousands};
use regex::Regex;

use crate::infer::catalogue;
use crate::limits::Limits;
use crate::notation::Operator;
use crate::subject::Context;
use crate::{Baseline, Error, Kind, Program, Progress};

/// As many as the engines' own check takes.
const MOST_RANDOM: u64 = 100_000_000_000;
const MOST_JOBS: usize = 256;

/// A program, and how to question it.
#[derive(Clone, Debug)]
pub struct Probe {
    pub(crate) program: Program,
    pub(crate) gives_values: bool,
    pub(crate) atoms: Vec<String>,
    flattened: Option<Vec<String>>,
    excepted: Vec<Regex>,
    pub(crate) is_strict: bool,
    pub(crate) allowed: Vec<Kind>,
    pub(crate) baseline: Baseline,
    random: Option<usize>,
    pub(crate) seed: u64,
    pub(crate) jobs: usize,
    time: Option<Duration>,
    interrupt: Arc<AtomicBool>,
    pub(crate) notes: Option<Sender<String>>,
    pub(crate) spellings: Vec<String>,
    pub(crate) target: Option<Target>,
    pub(crate) functions: Vec<String>,
}

/// What reads the text of a translator.
#[derive(Clone, Debug)]
pub(crate) enum Target {
    Table(Grammar),
    Parser(Program),
}

impl Probe {
    /// The operators whose runs many parsers keep in one node.
    const FLATTENED: [&str; 6] = ["or", "and", "xor", "||", "&&", ","];

    /// A probe that takes a few seconds.
    pub fn new(program: Program) -> Self {
        Self {
            program,
            gives_values: false,
            atoms: Vec::new(),
            flattened: None,
            excepted: Vec::new(),
            is_strict: false,
            allowed: Vec::new(),
            baseline: Baseline::default(),
            random: None,
            seed: 1,
            jobs: 1,
            time: None,
            interrupt: Arc::default(),
            notes: None,
            spellings: Vec::new(),
            target: None,
            functions: Vec::new(),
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

    /// The operators whose runs a parser may keep in one node, and a printer may regroup. Adjacency is called
    /// `adjacency`. Those that share a level may be mixed in a run. The default is each of `or and xor || && ,`
    /// by itself.
    #[must_use]
    pub fn flat(self, operators: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { flattened: Some(operators.into_iter().map(Into::into).collect()), ..self }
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

    /// Whether the program must accept exactly the texts that the table does.
    #[must_use]
    pub fn strict(self, is_strict: bool) -> Self {
        Self { is_strict, ..self }
    }

    /// Compares this many random inputs. The default is 5,000. It is 2,000 beside a reference, and 500 with
    /// values or if each input needs a run of its own.
    #[must_use]
    pub fn random(self, random: usize) -> Self {
        Self { random: Some(random), ..self }
    }

    /// Seeds the random inputs and values.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Shows findings of this kind, and does not fail on them. It may be called for several.
    #[must_use]
    pub fn allow(mut self, kind: Kind) -> Self {
        self.allowed.push(kind);
        self
    }

    /// Fails only on the findings that `baseline` does not have, and on what it compared and this check cannot.
    #[must_use]
    pub fn baseline(self, baseline: Baseline) -> Self {
        Self { baseline, ..self }
    }

    /// Runs up to this many copies of each program side by side, from 1 to 256. The default is 1.
    #[must_use]
    pub fn jobs(self, jobs: usize) -> Self {
        Self { jobs: jobs.clamp(1, MOST_JOBS), ..self }
    }

    /// Stops asking after this long, and gives what has been found.
    #[must_use]
    pub fn time(self, time: Duration) -> Self {
        Self { time: Some(time), ..self }
    }

    /// Stops asking when `flag` is set, and gives what has been found.
    #[must_use]
    pub fn interrupt(self, flag: Arc<AtomicBool>) -> Self {
        Self { interrupt: flag, ..self }
    }

    /// Sends a few lines on what the pairs have shown so far, each time that there is more.
    #[doc(hidden)]
    #[must_use]
    pub fn notes(self, notes: Sender<String>) -> Self {
        Self { notes: Some(notes), ..self }
    }

    /// Where no grammar names the operators, tries these beside the usual spellings: as infix, prefix and postfix.
    #[must_use]
    pub fn also(self, spellings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { spellings: spellings.into_iter().map(Into::into).collect(), ..self }
    }

    /// The printer is a translator, whose text `grammar` reads.
    #[must_use]
    pub fn target(self, grammar: &Grammar) -> Self {
        Self { target: Some(Target::Table(grammar.clone())), ..self }
    }

    /// The printer is a translator, whose text `parser` reads. With [`Probe::values`] that is an evaluator.
    #[must_use]
    pub fn target_parser(self, parser: Program) -> Self {
        Self { target: Some(Target::Parser(parser)), ..self }
    }

    /// The printer is also given calls of these functions, nested with the operators both ways.
    #[must_use]
    pub fn functions(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { functions: names.into_iter().map(Into::into).collect(), ..self }
    }
}

impl Probe {
    /// Its time starts now.
    pub(crate) fn context<'a>(
        &'a self,
        progress: &'a dyn Fn(Progress),
    ) -> Result<Context<'a>, Error> {
        if self.wanted(false) > MOST_RANDOM {
            return Err(Error(format!("`--random` may be {} at most", thousands(MOST_RANDOM))));
        }
        let deadline = self.time.and_then(|time| Instant::now().checked_add(time));
        Ok(Context {
            probe: self,
            limits: Limits { deadline, interrupt: self.interrupt.clone(), ..Limits::default() },
            progress,
        })
    }

    /// How many random inputs to compare.
    pub(crate) fn wanted(&self, has_reference: bool) -> u64 {
        match self.random {
            Some(random) => random as u64,
            None if self.gives_values || self.program.runs_for_each() => 500,
            None if has_reference => 2000,
            None => 5000,
        }
    }

    pub(crate) fn seed_text(&self) -> Option<String> {
        (self.seed > 1 << 53).then(|| self.seed.to_string())
    }

    /// The regular expression that leaves `input` out.
    pub(crate) fn exception(&self, input: impl FnOnce() -> String) -> Option<&str> {
        let input = self.excepted.first().map(|_| input())?;
        self.excepted.iter().find(|regex| regex.is_match(&input)).map(Regex::as_str)
    }

    /// Whether the options allow a run of the operators with these names to be one node.
    pub(crate) fn may_flatten(&self, names: [String; 2]) -> bool {
        match &self.flattened {
            Some(given) => {
                names.iter().all(|name| given.iter().any(|it| it.eq_ignore_ascii_case(name)))
            }
            None => {
                names[0] == names[1]
                    && Self::FLATTENED.iter().any(|it| it.eq_ignore_ascii_case(&names[0]))
            }
        }
    }

    /// A misspelt name in [`Probe::flat`] would otherwise do nothing, in silence.
    pub(crate) fn check_names(&self, grammar: Option<&Grammar>) -> Result<(), Error> {
        if grammar.is_some() && !self.spellings.is_empty() {
            return Err(Error("`--also` adds to the usual spellings, which a grammar replaces. Put the operator in the grammar".to_owned()));
        }
        let mut operators = match grammar {
            Some(grammar) => Operator::all_of(grammar),
            None => catalogue::candidates_with(&self.spellings)?,
        };
        match &self.target {
            Some(Target::Table(target)) => operators.extend(Operator::all_of(target)),
            // Its operators are not known.
            Some(Target::Parser(_)) => return Ok(()),
            None => {}
        }
        let is_known = |name: &&String| {
            operators.iter().any(|it| it.is_binary() && it.name().eq_ignore_ascii_case(name))
        };
        let Some(name) = self.flattened.iter().flatten().find(|it| !is_known(it)) else {
            return Ok(());
        };
        Err(Error(format!(
            "`--flat` names `{}`, which is no infix operator {}. Adjacency is called `adjacency`",
            printable(name),
            if grammar.is_some() { "of the grammar" } else { "among the usual spellings" }
        )))
    }
}
