//! The commands that question another program: `check --run`, `check --printer` and `infer`.

use std::ffi::OsString;
use std::time::Duration;

use clap::{ArgGroup, Args, ValueEnum};
use prec_probe::{Outcome, Probe, Program, Progress};
use prec_syntax::Grammar;
use serde_json::Value;

use crate::args::{CheckArgs, RandomArgs, TextFormat};
use crate::console::{Console, Failure, Sink, Status, progress_bar};
use crate::grammars::load_shared;

/// A command that takes these has a group `program`, of the options that name one.
#[derive(Args)]
#[command(next_help_heading = "Another program")]
pub struct ProgramArgs {
    /// A parser that reads one expression a line, and writes its tree or `error` on one line. With `{}`
    /// as a word, it runs once for each expression instead
    #[arg(long, value_name = "COMMAND")]
    pub run: Option<String>,
    /// The program writes each expression's value, and not its tree
    #[arg(long, requires = "run")]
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
    /// The operators whose runs the program may keep in one node, with spaces between them
    /// [default: "or and xor || && ,"]
    #[arg(long, value_name = "OPERATORS", allow_hyphen_values = true, requires = "run")]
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

impl ProgramArgs {
    /// Has `work` question `command`, under a progress bar.
    fn question<T>(
        &self,
        command: &str,
        random: &RandomArgs,
        work: impl FnOnce(&Probe, &dyn Fn(Progress)) -> Result<T, prec_probe::Error>,
    ) -> Result<T, Failure> {
        let program = self.timeout.into_iter().fold(Program::new(command)?, Program::timeout);
        let probe = Probe::new(program).values(self.values).atoms(&self.atoms).strict(self.strict);
        let probe = random.random.into_iter().fold(probe.seed(random.seed), Probe::random);
        let probe = self.flat.iter().map(|it| it.split_whitespace()).fold(probe, Probe::flat);
        let probe = self.except.iter().map(String::as_str).try_fold(probe, Probe::except)?;
        let bar = progress_bar("Starting", 1);
        let show = |Progress { task, done, total, .. }| {
            bar.set_prefix(task);
            bar.set_length(total);
            bar.set_position(done);
        };
        let found = work(&probe, &show);
        bar.finish_and_clear();
        Ok(found?)
    }

    /// The program of `--run` held to `grammar`, if there is one.
    pub fn check(
        &self,
        grammar: &Grammar,
        random: &RandomArgs,
    ) -> Result<Option<Outcome>, Failure> {
        let check =
            |command| self.question(command, random, |probe, show| probe.check(grammar, show));
        self.run.as_deref().map(check).transpose()
    }
}

pub fn check(args: &CheckArgs, console: &mut Console) -> Result<(), Failure> {
    let (grammar, file) = load_shared(&args.search.grammar.grammar, "check")?;
    let (program, random) = (&args.program, &args.search.random);
    let mut conclude = |text: String, mut json: Value, agrees: bool| {
        json["grammar"] = file.name.as_str().into();
        json["agrees"] = agrees.into();
        console.line(if args.format == TextFormat::Json { json.to_string() } else { text });
        console.raise(if agrees { Status::Success } else { Status::Negative });
    };
    if let Some(command) = &args.printer {
        let printed =
            program.question(command, random, |probe, show| probe.check_printer(&grammar, show))?;
        conclude(printed.to_string(), serde_json::to_value(&printed)?, printed.losses.is_empty());
    } else if let Some(outcome) = program.check(&grammar, random)? {
        conclude(outcome.to_string(), serde_json::to_value(&outcome)?, outcome.agrees());
    }
    Ok(())
}

pub fn infer(args: &InferArgs, console: &mut Console) -> Result<(), Failure> {
    let given = args.grammar.as_ref().map(|name| load_shared(name, "infer")).transpose()?;
    let operators = given.as_ref().map(|(grammar, _)| grammar);
    let command = args.program.run.as_deref().unwrap_or_default();
    let inferred =
        args.program.question(command, &args.random, |probe, show| probe.infer(operators, show))?;
    if args.format == TableFormat::Json {
        let mut json = serde_json::to_value(&inferred)?;
        json["fits"] = inferred.fits().into();
        console.line(json);
    } else {
        inferred.grammar.iter().for_each(|file| console.line(file.trim_end()));
        console.message(inferred.to_string());
    }
    console.raise(if inferred.fits() { Status::Success } else { Status::Negative });
    Ok(())
}
