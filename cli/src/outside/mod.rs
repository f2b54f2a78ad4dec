//! The commands that question another program: `check --run`, `check --printer` and `infer`.

mod adapters;
mod options;
mod waiting;

use std::fmt::Display;

use clap::Subcommand;
use options::{InferArgs, TableFormat};
pub use options::{ProgramArgs, VerdictArgs};
use prec_probe::{Outcome, Printed, Verdict};
use prec_syntax::Grammar;
use serde_json::Value;
use waiting::question;

use crate::args::{CheckArgs, SearchArgs, TextFormat};
use crate::console::{Console, Failure, Sink, Status};
use crate::grammars::load_shared;
use crate::interrupt;

#[derive(Subcommand)]
pub enum Command {
    /// Learn the operator table of any parser or evaluator, and print it as a grammar file
    #[command(after_help = "\
Examples:
  prec infer --run 'python3 my-parser.py' > mine.toml
  prec infer --values --run 'bc -l'
  prec infer --also 'unless atan2' --run 'perl my-parser.pl'
  prec infer -g c --run './my-compiler --dump {}'")]
    Infer(Box<InferArgs>),
    /// List the ready-made adapters for `check --run`, `check --printer` and `infer`, or print one
    #[command(
        after_help = "Examples:\n  prec adapters\n  prec adapters tree-sitter > tree-sitter.py",
        alias = "adapter"
    )]
    Adapters {
        /// One that `prec adapters` lists
        name: Option<String>,
    },
}

impl Command {
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        interrupt::clean_up_first()?;
        match self {
            Self::Infer(args) => infer(&args, console),
            Self::Adapters { name } => adapters::run(name.as_deref(), console),
        }
    }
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
    (grammar, name): (&Grammar, &str),
) -> Result<Option<Checked>, Failure> {
    let Some(command) = program.run.as_ref().or(args.printer.as_ref()) else { return Ok(None) };
    let name = (search.grammar.is_some() || args.reference.is_none()).then_some(name);
    let probe = args.applied(program.probe(command, &search.random)?, program, name)?;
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
        if let Some(to) = &args.verdict.to {
            json["to"] = to.to_string_lossy().into();
        }
        json["agrees"] = (verdict == Verdict::Agrees).into();
        match args.format {
            TextFormat::Json => console.line(json),
            TextFormat::Text if args.all => console.line(format_args!("{text:#}")),
            TextFormat::Text => console.line(text),
        }
        console.raise(status(verdict));
    };
    match hold(&args.program, &args.verdict, &args.search, (&grammar, &file.name))? {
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
