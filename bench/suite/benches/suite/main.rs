//! The full suite: `cargo bench`, or `cargo bench -- short long` for some of its parts.
//!
//! With `--test` it runs everything once, on small inputs.

mod controls;
mod libraries;
mod native;
mod peers;
mod summary;
mod techniques;

use std::error::Error;
use std::path::Path;
use std::time::Duration;

use prec_bench::{Effort, Heat, Timer, arith};

type Part = fn(&mut Suite);

const PARTS: &[(&str, Part)] = &[
    ("short", peers::short),
    ("long", peers::long),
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

/// Whatever fits the stack of a probe fits this one with room to spare.
const STACK_BYTES: usize = 8 * peers::PROBE_STACK_BYTES;

struct Suite {
    timer: Timer,
    is_test: bool,
}

impl Suite {
    /// `full`, unless this is a test.
    fn size(&self, full: usize) -> usize {
        if self.is_test { full.div_ceil(200) } else { full }
    }

    fn run(&mut self, heat: Heat<'_>) {
        self.timer.run(heat, |_| {}).expect("Criterion's results can be read");
    }
}

fn main() -> Result<(), Box<dyn Error + Send + Sync>> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, parser, workload, size] = &args[..]
        && flag == peers::PROBE_FLAG
    {
        peers::probe(parser, workload, size.parse()?);
        return Ok(());
    }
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
    let is_test = has("--test") || !has("--bench");
    let thread =
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || run(&wanted, is_test))?;
    thread.join().map_err(|_| "the suite failed")?
}

fn run(wanted: &[String], is_test: bool) -> Result<(), Box<dyn Error + Send + Sync>> {
    let effort = match is_test {
        true => Effort { rounds: 1, time: Duration::from_millis(1) },
        false => Effort { rounds: 9, time: Duration::from_millis(60) },
    };
    // A fresh folder keeps Criterion from comparing with an earlier run, which on a noisy machine misleads.
    let folder = tempfile::tempdir()?;
    let mut suite = Suite { timer: Timer::new(folder.path(), effort), is_test };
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
    Ok(())
}
