//! The programs that the tests question: an engine behind a table, with some quirk or fault.

mod parsing;
mod printing;
pub mod translating;

use std::io::{BufRead, BufReader, BufWriter, Read, Write};
use std::time::Duration;

use prec_oracle::{Engine, Engines, Parser};
use prec_probe::syntax::Grammar;
use prec_probe::{Probe, Program};

/// The input on which some programs fail.
pub const FATAL: &str = "a * b ^ c";
const FLUSHING: &str = "flushing, ";

/// A probe of the program in this `role`, behind the grammar `file`.
pub fn probe(role: &str, file: &str) -> Probe {
    Probe::new(program(role, file, "")).random(300)
}

pub fn program(role: &str, file: &str, more: &str) -> Program {
    let own = std::env::current_exe().unwrap();
    let command = shlex::try_join([own.to_str().unwrap(), "--as", role, file]).unwrap();
    Program::new(&format!("{command} {more}")).unwrap()
}

/// What the program in `role` writes for `text`.
pub fn replay(role: &str, file: &str, text: &str) -> String {
    let grammar = Grammar::from_toml(file).unwrap();
    let engines = Engines::new(&grammar);
    answer(role, text, &grammar, &mut engines.parser(Engine::BundaGerth))
        .unwrap_or("error: no".to_owned())
}

pub fn builtin(name: &str) -> (Grammar, &'static str) {
    let text = Grammar::BUILTINS.iter().find(|builtin| builtin.name == name).unwrap().text;
    (Grammar::from_toml(text).unwrap(), text)
}

/// As [`probe`], for a program that flushes before it waits. It is started far less often, which is most of a test's time.
pub fn quick_probe(role: &str, file: &str) -> Probe {
    probe(&format!("{FLUSHING}{role}"), file)
}

pub fn act(role: &str, file: &str, argument: Option<&String>) {
    let (flushes, role) = role.strip_prefix(FLUSHING).map_or((false, role), |role| (true, role));
    if let Some(fault) = role.strip_prefix("translates") {
        return translating::act(fault, file);
    }
    let (filter, role) = role.split_once(" | ").unwrap_or(("", role));
    let (grammar, mut rng) =
        (Grammar::from_toml(file).unwrap(), fastrand::Rng::with_seed(file.len() as u64));
    let engines = Engines::new(&grammar);
    if let Some(log) = role.strip_prefix("flushes, and logs its starts in ") {
        let mut log = std::fs::File::options().append(true).create(true).open(log).unwrap();
        log.write_all(b"start\n").unwrap();
    }
    let mut parser = engines.parser(Engine::KPrecedence);
    if let Some(text) = argument {
        let answer =
            answer(role, text, &grammar, &mut parser).unwrap_or_else(|| std::process::exit(1));
        return println!("a tree:\n{answer}");
    }
    // Whatever is in the buffer is lost in a death.
    let mut out = BufWriter::new(std::io::stdout());
    let mut input = BufReader::new(std::io::stdin());
    for number in 0.. {
        let Some(line) = input.by_ref().lines().next().map(Result::unwrap) else { return };
        match role {
            "dies" if line == FATAL => {
                eprintln!("out of \x1b[31mluck");
                std::process::exit(3)
            }
            "hangs" if line == FATAL => std::thread::sleep(Duration::from_secs(1000)),
            "floods" if line == FATAL => while write!(out, "more").is_ok() {},
            "babbles" if line == FATAL => while writeln!(out, "more").is_ok() {},
            "warns" => eprintln!("warning: {line}"),
            "flushes two lines" => writeln!(out, "tree:").unwrap(),
            "greets" if number == 0 => writeln!(out, "Welcome").unwrap(),
            "reads one" if number > 0 => return,
            "counts" => write!(out, "{number}").unwrap(),
            "marks its byte order" if number == 0 => write!(out, "\u{feff}").unwrap(),
            "dies after 600 lines" if number == 600 => std::process::exit(3),
            _ => {}
        }
        let is_noise =
            role == "errs at random" && line.contains(' ') && line.len() > 5 && rng.u32(..100) == 0;
        match filtered(filter, &line)
            .filter(|_| !is_noise)
            .and_then(|it| answer(role, &it, &grammar, &mut parser))
        {
            None if role == "skips errors" => {}
            None if role == "dies of errors" => std::process::exit(1),
            None => writeln!(
                out,
                "{}",
                role.strip_prefix("rejects with ").unwrap_or("error: no").replace("{}", &line)
            )
            .unwrap(),
            Some(answer) => writeln!(out, "{answer}").unwrap(),
        }
        if role.starts_with("flushes") || flushes && input.buffer().is_empty() {
            out.flush().unwrap();
        }
    }
}

/// A role may start with a fault and ` | `. Its text has `_` for any name, and matches any part of a line.
fn filtered(filter: &str, line: &str) -> Option<String> {
    let has = |wanted: &str, line: &str| {
        let (wanted, words): (Vec<&str>, Vec<&str>) =
            (wanted.split(' ').collect(), line.split_whitespace().collect());
        let is_like = |(word, it): (&&str, &&str)| {
            word == it || *it == "_" && word.starts_with(char::is_alphabetic)
        };
        words.windows(wanted.len()).any(|run| run.iter().zip(&wanted).all(is_like))
    };
    match filter.split_once(": ") {
        Some(("dies on", text)) if has(text, line) => std::process::exit(3),
        Some(("rejects", text)) if has(text, line) => None,
        Some(("rejects in any grouping", text)) if has(text, &line.replace(['(', ')'], "")) => None,
        Some(("reads", change)) => {
            change.split_once(" as ").map(|(old, new)| line.replace(old, new))
        }
        _ => Some(line.to_owned()),
    }
}

fn answer(role: &str, text: &str, grammar: &Grammar, parser: &mut Parser<'_>) -> Option<String> {
    match role.starts_with("prints") {
        true => printing::answer(role, text, grammar, parser),
        false => parsing::answer(role, text, parser),
    }
}
