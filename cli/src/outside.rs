//! The commands that question another program: `check --run`, `check --printer` and `infer`.

use std::cell::Cell;
use std::ffi::OsString;
use std::fmt::Display;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args, Subcommand, ValueEnum};
use prec_probe::{Baseline, Kind, Outcome, Printed, Probe, Program, Progress, Verdict};
use prec_syntax::Grammar;
use prec_syntax::engine::thousands;
use serde_json::Value;

use crate::args::{CheckArgs, RandomArgs, SearchArgs, TextFormat};
use crate::console::{Console, Failure, Sink, Status, progress_bar};
use crate::grammars::load_shared;
use crate::input::Text;
use crate::interrupt;

/// Where no progress bar shows, a line this often says that the work goes on.
const QUIET_TIME: Duration = Duration::from_secs(30);

#[derive(Subcommand)]
pub enum Command {
    /// Learn the operator table of any parser or evaluator, and print it as a grammar file
    #[command(after_help = "\
Examples:
  prec infer --run 'python3 my-parser.py' > mine.toml
  prec infer --values --run 'bc -l'
  prec infer -g c --run './my-compiler --dump {}'")]
    Infer(InferArgs),
}

impl Command {
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        interrupt::clean_up_first()?;
        match self {
            Self::Infer(args) => infer(&args, console),
        }
    }
}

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
    /// The program must accept just what the table does, so no input is left out for its syntax
    #[arg(long, requires = "run")]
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
    #[arg(long, value_name = "COMMAND", conflicts_with = "strict")]
    pub printer: Option<String>,
    /// A parser or evaluator that says what is right, in place of a table. -g then gives only the operators
    /// [default: those that the reference has among the usual spellings]
    #[arg(long, value_name = "COMMAND", requires = "program")]
    reference: Option<String>,
    /// Show the findings of this kind, and do not fail on them. It may be repeated
    #[arg(long, value_name = "KIND", value_parser = kinds(), value_delimiter = ',', requires = "program")]
    allow: Vec<Kind>,
    /// Fail only on what this earlier JSON of a check does not have
    #[arg(long, value_name = "FILE", requires = "program")]
    baseline: Option<PathBuf>,
}

#[derive(Args)]
#[command(group(ArgGroup::new("program").required(true).args(["run"])))]
pub struct InferArgs {
    /// Take the operators from this grammar, and ignore its ranks [default: try the usual spellings]
    #[arg(short, long)]
    grammar: Option<OsString>,
    #[command(flatten)]
    random: RandomArgs,
    /// How to print the table
    #[arg(long, value_enum, default_value_t = TableFormat::Toml)]
    format: TableFormat,
    #[command(flatten)]
    program: ProgramArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum TableFormat {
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
    fn program(&self, command: &str) -> Result<Program, Failure> {
        Ok(self.timeout.into_iter().fold(Program::new(command)?, Program::timeout))
    }

    fn probe(&self, command: &str, random: &RandomArgs) -> Result<Probe, Failure> {
        let probe = Probe::new(self.program(command)?)
            .values(self.values)
            .atoms(&self.atoms)
            .strict(self.strict);
        let probe = random.random.into_iter().fold(probe.seed(random.seed), Probe::random);
        let probe = self.flat.iter().map(|it| it.split_whitespace()).fold(probe, Probe::flat);
        let probe =
            self.time.into_iter().fold(probe.jobs(self.jobs.map_or(1, usize::from)), Probe::time);
        Ok(self.except.iter().map(String::as_str).try_fold(probe, Probe::except)?)
    }
}

/// Has `work` use `probe`, under a progress bar and until the first Ctrl-C.
fn question<T>(
    probe: Probe,
    work: impl FnOnce(&Probe, &dyn Fn(Progress)) -> Result<T, prec_probe::Error>,
) -> Result<T, Failure> {
    let (bar, last_note) = (progress_bar("Starting", 1), Cell::new(Instant::now()));
    let show = |Progress { task, done, total, .. }| {
        bar.set_prefix(task);
        bar.set_length(total);
        bar.set_position(done);
        if bar.is_hidden() && last_note.get().elapsed() > QUIET_TIME {
            last_note.set(Instant::now());
            let [done, total] = [done, total].map(thousands);
            Console::new()
                .message(format!("{task}: {done} of {total}. Ctrl-C prints what has been found."));
        }
    };
    let found = interrupt::deferred(|flag| work(&probe.interrupt(flag), &show));
    bar.finish_and_clear();
    Ok(found?)
}

/// What a check of another program established.
pub enum Checked {
    Parser(Outcome),
    Printer(Printed),
}

/// Holds the program of `--run` or `--printer`, if there is one, to `grammar` or to the reference.
pub fn hold(
    program: &ProgramArgs,
    args: &VerdictArgs,
    search: &SearchArgs,
    grammar: &Grammar,
) -> Result<Option<Checked>, Failure> {
    let Some(command) = program.run.as_ref().or(args.printer.as_ref()) else { return Ok(None) };
    let probe =
        args.allow.iter().copied().fold(program.probe(command, &search.random)?, Probe::allow);
    let read = |path: &PathBuf| {
        let Text { name, text } = Text::of_input(path)?;
        Baseline::from_json(&text)
            .map_err(|error| Failure::new(format_args!("cannot read {name}: {error}")))
    };
    let probe =
        args.baseline.as_ref().map(read).transpose()?.into_iter().fold(probe, Probe::baseline);
    let reference = args.reference.as_deref().map(|it| program.program(it)).transpose()?;
    let operators = search.grammar.is_some().then_some(grammar);
    let checked = question(probe, |probe, show| match (&reference, args.printer.is_some()) {
        (None, false) => probe.check(grammar, show).map(Checked::Parser),
        (None, true) => probe.check_printer(grammar, show).map(Checked::Printer),
        (Some(it), false) => probe.check_against(it, operators, show).map(Checked::Parser),
        (Some(it), true) => probe.check_printer_against(it, operators, show).map(Checked::Printer),
    });
    checked.map(Some)
}

pub fn status(verdict: Verdict) -> Status {
    match verdict {
        Verdict::Agrees => Status::Success,
        Verdict::Differs => Status::Negative,
        _ => Status::Failure,
    }
}

pub fn check(args: &CheckArgs, console: &mut Console) -> Result<(), Failure> {
    let (grammar, file) = load_shared(args.search.grammar(), "check")?;
    let has_grammar = args.search.grammar.is_some() || args.verdict.reference.is_none();
    let mut conclude = |text: &dyn Display, mut json: Value, verdict: Verdict| {
        json["grammar"] = has_grammar.then_some(file.name.as_str()).into();
        json["agrees"] = (verdict == Verdict::Agrees).into();
        match args.format {
            TextFormat::Json => console.line(json),
            TextFormat::Text if args.all => console.line(format_args!("{text:#}")),
            TextFormat::Text => console.line(text),
        }
        console.raise(status(verdict));
    };
    match hold(&args.program, &args.verdict, &args.search, &grammar)? {
        Some(Checked::Parser(it)) => {
            conclude(&it, serde_json::to_value(&it)?, it.judgement.verdict)
        }
        Some(Checked::Printer(it)) => {
            conclude(&it, serde_json::to_value(&it)?, it.judgement.verdict)
        }
        None => {}
    }
    Ok(())
}

fn infer(args: &InferArgs, console: &mut Console) -> Result<(), Failure> {
    let given = args.grammar.as_ref().map(|name| load_shared(name, "infer")).transpose()?;
    let operators = given.as_ref().map(|(grammar, _)| grammar);
    let probe =
        args.program.probe(args.program.run.as_deref().unwrap_or_default(), &args.random)?;
    let inferred = question(probe, |probe, show| probe.infer(operators, show))?;
    if args.format == TableFormat::Json {
        let mut json = serde_json::to_value(&inferred)?;
        json["fits"] = inferred.fits().into();
        json["verdict"] = serde_json::to_value(inferred.verdict())?;
        console.line(json);
    } else {
        inferred.grammar.iter().for_each(|file| console.line(file.trim_end()));
        console.message(inferred.to_string());
    }
    console.raise(status(inferred.verdict()));
    Ok(())
}
