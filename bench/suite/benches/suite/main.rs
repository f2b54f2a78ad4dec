//! The full suite: `cargo bench`, or `cargo bench -- short long` for some of its parts.
//!
//! With `--test` it runs everything once, on small inputs. With `--record` it also saves `bench/record.json`.

mod controls;
mod embedding;
mod instructions;
mod libraries;
mod native;
mod peers;
mod real;
mod summary;
mod techniques;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;
use std::rc::Rc;
use std::time::Duration;

use prec_bench::{Effort, Heat, Timer, arith};

type Part = fn(&mut Suite);

const PARTS: &[(&str, Part)] = &[
    ("short", peers::short),
    ("long", peers::long),
    ("real", real::beside_peers),
    ("command", real::command),
    ("instructions", instructions::count),
    ("hosted", embedding::hosted),
    ("recovery", embedding::recovery),
    ("dense", peers::dense),
    ("names", peers::names),
    ("invalid", peers::invalid),
    ("nesting", peers::nesting),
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
    ("native", native::languages),
    ("corpus", native::corpus),
    ("rescan", native::rescan),
];

const PEERS: [&str; 11] = [
    "chumsky",
    "lalrpop",
    "logos",
    "nom",
    "nom-language",
    "oxc_parser",
    "peg",
    "pest",
    "ruff_python_parser",
    "syn",
    "winnow",
];
const RECORD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../record.json");

/// Whatever fits the stack of a probe fits this one with room to spare.
const STACK_BYTES: usize = 8 * peers::PROBE_STACK_BYTES;

struct Suite {
    timer: Timer,
    is_test: bool,
    real_code: Option<Rc<[real::RealCode]>>,
}

impl Suite {
    /// `full`, unless this is a test.
    fn size(&self, full: usize) -> usize {
        if self.is_test { full.div_ceil(200) } else { full }
    }

    fn run(&mut self, heat: Heat<'_>) {
        self.timer.run(heat, |_| {}).expect("Criterion's results can be read");
    }

    /// For what is so slow that Criterion's ten runs take seconds in each round.
    fn run_briefly(&mut self, heat: Heat<'_>) {
        let rounds = self.timer.rounds;
        self.timer.rounds = rounds.min(3);
        self.run(heat);
        self.timer.rounds = rounds;
    }

    fn real_code(&mut self) -> Rc<[real::RealCode]> {
        let code = self.real_code.take().unwrap_or_else(|| real::gather(self).into());
        self.real_code.insert(code).clone()
    }

    fn note_version(&mut self, of: &str, version: &str) {
        self.timer.measured.machine.versions.insert(of.to_owned(), version.to_owned());
    }

    /// Of several versions of a crate, the lock file has the newest last, and the suite uses that.
    fn note_versions_of_peers(&mut self) {
        for package in include_str!("../../../../Cargo.lock").split("[[package]]") {
            if let [_, name, _, version, ..] = package.split('"').collect::<Vec<_>>()[..]
                && PEERS.contains(&name)
            {
                self.note_version(name, version);
            }
        }
    }
}

/// One thread with a stack of 256 KiB.
fn small_stack() -> rayon::ThreadPool {
    let builder = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(256 << 10);
    builder.build().expect("a thread starts")
}

fn main() -> Result<ExitCode, Box<dyn Error + Send + Sync>> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    match &args[..] {
        _ if std::env::var_os(real::AS_PREC).is_some() => return Ok(prec_cli::run_with(&[])),
        [flag, parser, workload, size] if flag == peers::PROBE_FLAG => {
            peers::probe(parser, workload, size.parse()?);
        }
        [flag, grammar, parser, file] if flag == instructions::COUNT_FLAG => {
            instructions::child(grammar, parser, file);
        }
        args => start(args)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn start(args: &[String]) -> Result<(), Box<dyn Error + Send + Sync>> {
    let has = |flag: &str| args.iter().any(|arg| arg == flag);
    if has("--list") {
        PARTS.iter().for_each(|(name, _)| println!("{name}: benchmark"));
        return Ok(());
    }
    let wanted: Vec<String> = args.iter().filter(|arg| !arg.starts_with('-')).cloned().collect();
    if let Some(unknown) = wanted.iter().find(|name| PARTS.iter().all(|(part, _)| part != name)) {
        return Err(
            format!("no part is called `{unknown}`; `cargo bench -- --list` names them").into()
        );
    }
    let (is_test, records) = (has("--test") || !has("--bench"), has("--record"));
    if records && (is_test || !wanted.is_empty()) {
        return Err(
            "the record is of one whole run, so `--record` goes with no part and no `--test`"
                .into(),
        );
    }
    let thread = std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || run(&wanted, is_test, records))?;
    thread.join().map_err(|_| "the suite failed")?
}

fn run(
    wanted: &[String],
    is_test: bool,
    records: bool,
) -> Result<(), Box<dyn Error + Send + Sync>> {
    let effort = match is_test {
        true => Effort { rounds: 1, time: Duration::from_millis(1) },
        false => Effort { rounds: 9, time: Duration::from_millis(60) },
    };
    // A fresh folder keeps Criterion from comparing with an earlier run, which on a noisy machine misleads.
    let folder = tempfile::tempdir()?;
    let mut suite = Suite { timer: Timer::new(folder.path(), effort), is_test, real_code: None };
    suite.note_versions_of_peers();
    suite.timer.measured.machine.lexer = Some(arith::grammar().lexicon().form().to_owned());
    for (_, part) in
        PARTS.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|own| own == name))
    {
        part(&mut suite);
    }
    let measured = suite.timer.measured;
    summary::print(&measured);
    if let Some(wrong) =
        measured.skipped.iter().find(|skipped| skipped.reason == prec_bench::WRONG_TREES)
    {
        return Err(format!("{} is wrong on {}", wrong.parser, wrong.workload).into());
    }
    if wanted.is_empty() && !is_test {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name(prec_bench::SUITE_FILE);
        std::fs::write(&path, serde_json::to_string_pretty(&measured)?)?;
        println!("\nSaved as {}, where `prec report` finds it.", path.display());
    }
    if records {
        std::fs::write(RECORD, summary::record(&measured)?)?;
        println!(
            "Recorded. `UPDATE_TABLES=1 cargo test -p prec-bench record::` now rewrites the manual's tables."
        );
    }
    Ok(())
}
