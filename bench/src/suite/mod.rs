//! The suite of `cargo bench`, for any list of techniques. `cargo bench -- short long` runs some of its parts, and with
//! `--test` it runs everything once, on small inputs.
//!
//! The parts that need other people's parsers are in `bench/suite`, so that nothing else has to build those.

pub mod instructions;
pub mod race;
mod summary;
mod techniques;

use std::error::Error;
use std::process::ExitCode;
use std::time::Duration;

use prec_oracle::{AnyTechnique, Engines, Techniques};
use prec_syntax::Grammar;

use crate::{Effort, Group, SUITE_FILE, Timer, arith};

pub type Part = (&'static str, fn(&mut Suite));
type Outcome = Result<(), Box<dyn Error + Send + Sync>>;

const PARTS: &[Part] = &[
    ("short", race::short),
    ("long", race::long),
    ("instructions", |suite| instructions::count(suite, &[])),
    ("dense", race::dense),
    ("names", race::names),
    ("invalid", race::invalid),
    ("lexers", techniques::lexers),
    ("python", techniques::real_grammars),
    ("levels", techniques::levels),
    ("tokens", techniques::without_lexer),
    ("growth", techniques::growth),
    ("textbook", techniques::textbook),
    ("printing", techniques::printing),
    ("tables", techniques::tables),
    ("batch", techniques::batch),
    ("exhaustive", techniques::exhaustive),
];

/// Whatever fits a main thread's stack fits this one with room to spare.
const STACK_BYTES: usize = 64 << 20;

/// What prec's own suite adds.
#[derive(Default)]
pub struct Extras {
    /// One that has the name of a usual part replaces it.
    pub parts: &'static [Part],
    /// Other parsers of `arith`.
    pub libraries: &'static [(&'static str, arith::Parse)],
    pub versions: Vec<(&'static str, &'static str)>,
    /// The file that `--record` writes.
    pub record: Option<&'static str>,
}

pub struct Suite {
    pub timer: Timer,
    pub is_test: bool,
    /// Without the classics, which only some parts have.
    techniques: Techniques,
    libraries: &'static [(&'static str, arith::Parse)],
}

impl Suite {
    /// `full`, unless this is a test.
    pub fn size(&self, full: usize) -> usize {
        if self.is_test { full.div_ceil(200) } else { full }
    }

    pub fn run(&mut self, group: Group<'_>) {
        self.timer.run(group, |_| {}).expect("Criterion's results can be read");
    }

    /// For what is so slow that Criterion's ten runs take seconds in each round.
    pub fn run_briefly(&mut self, group: Group<'_>) {
        self.run_rounds(group, 3);
    }

    /// For a small group whose ratios are close. In few rounds, one parser's median can fall in a slow spell and another's not.
    pub fn run_closely(&mut self, group: Group<'_>) {
        self.run_rounds(group, 45);
    }

    fn run_rounds(&mut self, group: Group<'_>, rounds: usize) {
        let usual = self.timer.rounds;
        self.timer.rounds = if self.is_test { usual } else { rounds };
        self.run(group);
        self.timer.rounds = usual;
    }

    pub fn note_version(&mut self, of: &str, version: &str) {
        self.timer.measured.machine.versions.insert(of.to_owned(), version.to_owned());
    }

    fn with_classics(&self, grammar: &Grammar) -> Engines {
        self.techniques.clone().with_classics().on(grammar)
    }
}

/// One thread with a stack of 256 KiB.
pub fn small_stack() -> rayon::ThreadPool {
    let builder = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(256 << 10);
    builder.build().expect("a thread starts")
}

/// Runs what the process's arguments ask for, with the `outside` techniques beside prec's own.
pub fn main(outside: &[&'static dyn AnyTechnique], extras: Extras) -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let start = || {
        let techniques = outside.iter().try_fold(Techniques::default(), |all, &it| all.with(it))?;
        if let [flag, grammar, parser, file] = &args[..]
            && flag == instructions::COUNT_FLAG
        {
            instructions::child(&techniques.with_classics(), grammar, parser, file);
            return Ok(());
        }
        run(&args, techniques, &extras)
    };
    let outcome: Outcome = std::thread::scope(|scope| {
        let thread =
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, start)?;
        thread.join().map_err(|_| "the suite failed")?
    });
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run(args: &[String], techniques: Techniques, extras: &Extras) -> Outcome {
    let has = |flag: &str| args.iter().any(|arg| arg == flag);
    let usual = PARTS.iter().filter(|(name, _)| extras.parts.iter().all(|own| own.0 != *name));
    let parts: Vec<&Part> = usual.chain(extras.parts).collect();
    if has("--list") {
        parts.iter().for_each(|(name, _)| println!("{name}: benchmark"));
        return Ok(());
    }
    let wanted: Vec<&String> = args.iter().filter(|arg| !arg.starts_with('-')).collect();
    if let Some(unknown) = wanted.iter().find(|name| parts.iter().all(|part| part.0 != **name)) {
        return Err(
            format!("no part is called `{unknown}`; `cargo bench -- --list` names them").into()
        );
    }
    let is_test = has("--test") || !has("--bench");
    let is_whole = !is_test && wanted.is_empty();
    let record = match extras.record {
        _ if !has("--record") => None,
        Some(path) if is_whole => Some(path),
        _ => return Err("the record is of one whole run of prec's own suite, with no part named and no `--test`".into()),
    };

    let effort = match is_test {
        true => Effort { rounds: 1, time: Duration::from_millis(1) },
        false => Effort { rounds: 9, time: Duration::from_millis(60) },
    };
    // A fresh folder keeps Criterion from comparing with an earlier run, which on a noisy machine misleads.
    let folder = tempfile::tempdir()?;
    let mut suite = Suite {
        timer: Timer::new(folder.path(), effort),
        is_test,
        techniques,
        libraries: extras.libraries,
    };
    extras.versions.iter().for_each(|(of, version)| suite.note_version(of, version));
    suite.timer.measured.machine.lexer = Some(arith::grammar().lexicon().form().to_owned());
    for (_, part) in
        parts.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|it| it == name))
    {
        part(&mut suite);
    }

    let measured = suite.timer.measured;
    summary::print(&measured);
    if let Some(wrong) = measured.skipped.iter().find(|skipped| skipped.is_fault) {
        return Err(
            format!("{} is wrong on {}: {}", wrong.parser, wrong.workload, wrong.reason).into()
        );
    }
    // A benchmark's program is in `release/deps` of the target folder.
    if let Some(target) = std::env::current_exe()?.ancestors().nth(3).filter(|_| is_whole) {
        let path = target.join(SUITE_FILE);
        std::fs::write(&path, serde_json::to_string_pretty(&measured)?)?;
        println!("\nSaved as {}, where `prec report` finds it.", path.display());
    }
    if let Some(path) = record {
        std::fs::write(path, summary::record(&measured)?)?;
        println!(
            "Recorded. `UPDATE_TABLES=1 cargo test record::` now rewrites the manual's tables."
        );
    }
    Ok(())
}
