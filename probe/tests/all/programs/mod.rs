//! The programs that the tests question: an engine behind a table, with some habit or fault.

mod parsing;
mod printing;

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
    let grammar = Grammar::from_toml(file).unwrap();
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
            _ => {}
        }
        match answer(role, &line, &grammar, &mut parser) {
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

fn answer(role: &str, text: &str, grammar: &Grammar, parser: &mut Parser<'_>) -> Option<String> {
    match role.starts_with("prints") {
        true => printing::answer(role, text, grammar, parser),
        false => parsing::answer(role, text, parser),
    }
}
