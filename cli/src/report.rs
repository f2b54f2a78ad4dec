//! `prec report`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use prec_bench::Measurements;
use prec_oracle::Techniques;
use prec_process::{Folder, Heard, Job};
use prec_reports::{OwnInputs, Results, Run};
use prec_syntax::Grammar;

use crate::args::ReportArgs;
use crate::console::{Console, Failure, Sink, Status, progress_bar};
use crate::grammars::load_shared;
use crate::input::{Text, name_of};
use crate::outside::{self, Checked};
use crate::{check, interrupt};

/// The files through which `report` and its child process talk.
const GRAMMAR: &str = "grammar.toml";
const INPUTS: &str = "inputs.txt";
const MEASURED: &str = "measured.json";
const PROGRESS: &str = "progress ";

pub fn run(
    args: &ReportArgs,
    techniques: &Techniques,
    console: &mut Console,
) -> Result<(), Failure> {
    let results = match &args.from {
        Some(path) => {
            let Text { name, text } = Text::of_input(path)?;
            Results::from_json(&text)
                .map_err(|error| Failure::new(format_args!("cannot read {name}: {error}")))?
        }
        None => gather(args, techniques, console)?,
    };
    let page =
        prec_reports::write(&results, &args.out).map_err(|error| unwritable(&args.out, &error))?;
    console.line(prec_reports::headline(&results));
    console.line(format_args!("The page is {}", name_of(&page)));
    if results.has_timing_fault() {
        console.raise(Status::Negative);
    }
    match (&results.check.disagreement, &results.program) {
        (Some(_), _) => console.raise(Status::Negative),
        (None, Some(program)) => console.raise(outside::status(program.judgement.verdict)),
        (None, None) => {}
    }
    Ok(())
}

fn unwritable(folder: &Path, error: &std::io::Error) -> Failure {
    Failure::new(format_args!("cannot write a report into {}: {error}", name_of(folder)))
}

fn gather(
    args: &ReportArgs,
    techniques: &Techniques,
    console: &mut Console,
) -> Result<Results, Failure> {
    let (grammar, file) = load_shared(args.search.grammar(), "report")?;
    let grammar = with_lexer(grammar, args.lexer.as_deref())?;
    keep_the_baseline(args)?;
    prec_reports::check_expressions(&grammar, &args.expr)?;
    let inputs = args.inputs.as_deref().map(Text::of_input).transpose()?;
    let given: Vec<&str> =
        inputs.iter().flat_map(|it| OwnInputs::lines(&it.text)).map(|it| it.1).collect();
    if let Some(Text { name, .. }) = inputs.as_ref().filter(|_| given.is_empty()) {
        return Err(Failure::new(format_args!("{name} has no expression; it needs one a line")));
    }
    let sorted = inputs.as_ref().map(|it| OwnInputs::sort(&it.name, &it.text, &grammar));
    let (inputs, valid) = sorted.unzip();
    prec_reports::prepare(&args.out).map_err(|error| unwritable(&args.out, &error))?;
    let suite = suite(args, console)?;
    let program =
        outside::hold(&args.program, &args.verdict, &args.search, (&grammar, &file.name))?.map(
            |it| match it {
                Checked::Parser(outcome) => outcome,
                Checked::Printer(printed) => printed.into(),
            },
        );
    if interrupt::has_come() {
        program.iter().for_each(|outcome| console.line(outcome));
        return Err(Failure::new("no page was written, because of the interrupt"));
    }
    let engines = check::engines(&grammar, techniques, &args.search, console)?;
    let check = check::cross_check(&engines, &args.search, &given, console)?;
    let is_timed = check.disagreement.is_none() && !args.no_timing;
    let lexer = grammar.lexicon().form();
    let measured =
        if is_timed { measure_in_child(&file, valid, lexer)? } else { Measurements::here() };
    let words: Vec<String> =
        std::env::args_os().skip(1).map(|arg| arg.to_string_lossy().into_owned()).collect();
    let command = format!("prec {}", shlex::try_join(words.iter().map(String::as_str))?);
    let (grammar_name, grammar_text, expressions) = (&*file.name, &*file.text, &*args.expr);
    let results = Run {
        command,
        grammar_name,
        grammar_text,
        engines: &engines,
        expressions,
        check,
        measured,
        suite,
    }
    .results();
    Ok(Results { program, inputs, ..results })
}

/// A run that replaced its own baseline would pass the next time, whatever it found.
fn keep_the_baseline(args: &ReportArgs) -> Result<(), Failure> {
    let results = args.out.join("results.json").canonicalize().ok();
    match &args.verdict.baseline {
        Some(path) if results.is_some() && path.canonicalize().ok() == results => {
            Err(Failure::new(format_args!(
                "this report would replace its own baseline, {}. Copy that elsewhere, or choose another `--out`",
                name_of(path)
            )))
        }
        _ => Ok(()),
    }
}

fn with_lexer(grammar: Grammar, wanted: Option<&str>) -> Result<Grammar, Failure> {
    let Some(wanted) = wanted else { return Ok(grammar) };
    let (names, mut grammars): (Vec<_>, Vec<_>) = grammar.with_each_lexer().into_iter().unzip();
    let index = names.iter().position(|name| *name == wanted).ok_or_else(|| {
        let names = names.join(" or ");
        Failure::new(format_args!("this processor cannot run `--lexer {wanted}`; use {names}"))
    })?;
    Ok(grammars.swap_remove(index))
}

/// The results of `cargo bench`. A file that the user did not ask for cannot fail the report.
fn suite(args: &ReportArgs, console: &mut Console) -> Result<Option<Measurements>, Failure> {
    let read = |path: &Path| -> Result<Measurements, Failure> {
        let Text { name, text } = Text::of_input(path)?;
        serde_json::from_str(&text).map_err(|error| {
            Failure::new(format_args!("{name} is not from `cargo bench`: {error}"))
        })
    };
    if let Some(path) = &args.suite {
        return read(path).map(Some);
    }
    let target = std::env::var_os("CARGO_TARGET_DIR").map_or("target".into(), PathBuf::from);
    let path = target.join(prec_bench::SUITE_FILE);
    let suite = read(&path).ok();
    if suite.is_none() && path.exists() {
        console.message(format!("{} cannot be read, so the page leaves it out.", name_of(&path)));
    }
    Ok(suite)
}

/// Criterion prints to standard output and cannot be told not to, so it runs in a process of its own.
fn measure_in_child(
    grammar: &Text,
    inputs: Option<Vec<&str>>,
    lexer: &str,
) -> Result<Measurements, Failure> {
    let folder = Folder::with(&[(GRAMMAR, &grammar.text)])?;
    if let Some(inputs) = inputs {
        std::fs::write(folder.path().join(INPUTS), inputs.join("\n"))?;
    }
    let mut command = Command::new(std::env::current_exe()?);
    command
        .args(["measure", "--", &grammar.name, lexer])
        .current_dir(&folder)
        .env("CRITERION_HOME", ".");
    let (bar, mut last_message) = (progress_bar("Timing", 100), String::new());
    let job =
        Job { command: &mut command, input: "", patience: Duration::MAX, merges_errors: true };
    let ran = job.run(|line| {
        let line = String::from_utf8_lossy(line);
        match line.strip_prefix(PROGRESS).and_then(|progress| progress.split_once(' ')) {
            Some((percent, next)) => {
                bar.set_position(percent.parse().unwrap_or(0));
                bar.set_message(next.to_owned());
            }
            None => last_message = line.into_owned(),
        }
        Heard::Progress
    })?;
    if !ran.is_success() {
        return Err(Failure::new(format_args!("timing {ran}: {last_message}")));
    }
    Ok(serde_json::from_slice(&std::fs::read(folder.path().join(MEASURED))?)?)
}

/// The child's side. It works in the current folder.
pub fn measure(
    name: &str,
    lexer: &str,
    techniques: &Techniques,
    console: &mut Console,
) -> Result<(), Failure> {
    let (grammar, _) = load_shared(GRAMMAR.as_ref(), "measure")?;
    let grammar = with_lexer(grammar, Some(lexer))?;
    let progress = |done: usize, total: usize, next: &str| {
        console.message(format!("{PROGRESS}{} {next}", 100 * done / total))
    };
    let inputs = Path::new(INPUTS).exists().then(|| std::fs::read_to_string(INPUTS)).transpose()?;
    let inputs = inputs.map(|text| text.lines().map(str::to_owned).collect());
    let measured =
        prec_bench::quick(name, &techniques.on(&grammar), inputs, Path::new("."), progress)?;
    Ok(std::fs::write(MEASURED, serde_json::to_string(&measured)?)?)
}
