//! The options that name another program, and the probe that they describe.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args, ValueEnum};
use prec_probe::{Baseline, Kind, Probe, Program};
use prec_syntax::engine::printable;

use crate::args::RandomArgs;
use crate::console::Failure;
use crate::grammars::load_shared;
use crate::input::Text;

/// A command that takes these has a group `program`, of the options that name one.
#[derive(Args)]
#[command(next_help_heading = "Another program")]
pub struct ProgramArgs {
    /// A parser that reads one expression a line, and writes its tree or `error` on one line. With `{}`
    /// as a word, it runs once for each expression instead
    #[arg(long, value_name = "COMMAND")]
    pub run: Option<String>,
    /// An answer is the expression's value, and not its tree
    #[arg(long, requires = "program")]
    values: bool,
    /// The operands to use [default: names, or small numbers]
    #[arg(
        long,
        value_name = "A,B,C",
        value_delimiter = ',',
        allow_hyphen_values = true,
        requires = "program"
    )]
    atoms: Vec<String>,
    /// The operators whose runs the program may keep in one node or regroup, with spaces between them
    /// [default: "or and xor || && ,"]
    #[arg(long, value_name = "OPERATORS", allow_hyphen_values = true, requires = "program")]
    flat: Option<String>,
    /// Leave out the inputs that match this regular expression. It may be repeated
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true, requires = "program")]
    except: Vec<String>,
    /// Also try these spellings as operators, with spaces between them, where no -g names the operators
    #[arg(long, value_name = "OPERATORS", allow_hyphen_values = true, requires = "program")]
    also: Option<String>,
    /// A parser must accept just what the table does. A printer must take every operator, and may not rewrite a tree
    /// further than it does each operator
    #[arg(long, requires = "program")]
    strict: bool,
    /// How long to wait for an answer [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "program")]
    timeout: Option<Duration>,
    /// Stop asking after this long, and print what has been found
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "program")]
    time: Option<Duration>,
    /// Run this many copies of the program side by side [default: 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256), requires = "program")]
    jobs: Option<u16>,
}

/// What `check` and `report` add, since they give a verdict.
#[derive(Args)]
#[command(next_help_heading = "Another program")]
pub struct VerdictArgs {
    /// A printer that reads one expression a line, and writes its own text for it
    #[arg(long, value_name = "COMMAND")]
    pub printer: Option<String>,
    /// The printer is a translator, and this grammar reads its text
    #[arg(long, value_name = "GRAMMAR", requires = "printer", conflicts_with_all = ["run", "to_parser"])]
    pub to: Option<OsString>,
    /// The printer is a translator, and this parser reads its text. With --values it is an evaluator
    #[arg(long, value_name = "COMMAND", requires = "printer", conflicts_with = "run")]
    to_parser: Option<String>,
    /// Also give the printer calls of these functions, one name a line
    #[arg(long, value_name = "FILE", requires = "printer", conflicts_with = "run")]
    functions: Option<PathBuf>,
    /// A parser or evaluator that says what is right, in place of a table. -g then gives only the operators
    /// [default: those that the reference has among the usual spellings]
    #[arg(long, value_name = "COMMAND", requires = "program")]
    pub(super) reference: Option<String>,
    /// Show the findings of this kind, and do not fail on them. It may be repeated
    #[arg(long, value_name = "KIND", value_parser = kinds(), value_delimiter = ',', requires = "program")]
    allow: Vec<Kind>,
    /// Fail only on findings that this earlier JSON of a check lacks, and on what it compared and this run cannot
    #[arg(long, value_name = "FILE", requires = "program")]
    pub baseline: Option<PathBuf>,
}

#[derive(Args)]
#[command(group(ArgGroup::new("program").required(true).args(["run"])))]
pub struct InferArgs {
    /// Take the operators from this grammar, and ignore its ranks [default: try the usual spellings]
    #[arg(short, long)]
    pub(super) grammar: Option<OsString>,
    #[command(flatten)]
    pub(super) random: RandomArgs,
    /// How to print the table
    #[arg(long, value_enum, default_value_t = TableFormat::Toml)]
    pub(super) format: TableFormat,
    #[command(flatten)]
    pub(super) program: ProgramArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum TableFormat {
    Toml,
    Json,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.001..=1e6).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("it must be a number from 0.001 to 1000000")
}

fn kinds() -> impl TypedValueParser<Value = Kind> {
    PossibleValuesParser::new(Kind::ALL.iter().map(|kind| kind.name()))
        .try_map(|name| name.parse::<Kind>())
}

impl ProgramArgs {
    pub(super) fn program(&self, command: &str) -> Result<Program, Failure> {
        Ok(self.timeout.into_iter().fold(Program::new(command)?, Program::timeout))
    }

    pub(super) fn probe(&self, command: &str, random: &RandomArgs) -> Result<Probe, Failure> {
        let probe = Probe::new(self.program(command)?)
            .values(self.values)
            .atoms(&self.atoms)
            .also(self.also.iter().flat_map(|it| it.split_whitespace()))
            .strict(self.strict);
        let probe = random.random.into_iter().fold(probe.seed(random.seed), Probe::random);
        let probe = self.flat.iter().map(|it| it.split_whitespace()).fold(probe, Probe::flat);
        let probe =
            self.time.into_iter().fold(probe.jobs(self.jobs.map_or(1, usize::from)), Probe::time);
        Ok(self.except.iter().map(String::as_str).try_fold(probe, Probe::except)?)
    }
}

impl VerdictArgs {
    /// `grammar` is the name of the one that gives the operators, if one does.
    pub(super) fn applied(
        &self,
        probe: Probe,
        program: &ProgramArgs,
        grammar: Option<&str>,
    ) -> Result<Probe, Failure> {
        let mut probe = self.allow.iter().copied().fold(probe, Probe::allow);
        if let Some(path) = &self.baseline {
            probe = probe.baseline(baseline(path, grammar)?);
        }
        if let Some(name) = &self.to {
            probe = probe.target(&load_shared(name, "--to")?.0);
        }
        if let Some(command) = &self.to_parser {
            probe = probe.target_parser(program.program(command)?);
        }
        if let Some(path) = &self.functions {
            let Text { name, text } = Text::of_input(path)?;
            let names: Vec<&str> = text
                .trim_start_matches('\u{feff}')
                .lines()
                .map(str::trim)
                .filter(|it| !it.is_empty())
                .collect();
            if names.is_empty() {
                return Err(Failure::new(format_args!(
                    "{name} has no function; it needs one name a line"
                )));
            }
            probe = probe.functions(names);
        }
        Ok(probe)
    }
}

fn baseline(path: &Path, grammar: Option<&str>) -> Result<Baseline, Failure> {
    let Text { name, text } = Text::of_input(path)?;
    let baseline = Baseline::from_json(&text)
        .map_err(|error| Failure::new(format_args!("cannot read {name}: {error}")))?;
    // A file may have moved, and a built-in grammar may have been saved under its name.
    let stem = |name: &str| {
        name.rsplit(['/', '\\']).next().unwrap_or(name).trim_end_matches(".toml").to_owned()
    };
    match (baseline.grammar(), grammar) {
        (Some(then), Some(now)) if stem(then) != stem(now) => Err(Failure::new(format_args!(
            "{name} is a baseline for the grammar `{}`, and this check is of `{now}`. Write a new one",
            printable(then)
        ))),
        _ => Ok(baseline),
    }
}
