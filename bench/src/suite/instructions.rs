//! Exact counts of instructions, from valgrind. Unlike times, they are the same on a busy machine.

use std::hint::black_box;
use std::path::Path;
use std::process::Command;

use prec_oracle::Techniques;
use prec_syntax::engine::Window;
use prec_syntax::{Grammar, Token};
use rayon::prelude::*;

use super::Suite;
use super::race::writer;
use crate::fitness::abstentions;
use crate::workloads::{Style, Workload};
use crate::{Group, Instructions, LEXER, narrow, read_tokens};

pub(super) const COUNT_FLAG: &str = "--count";
const INPUTS: usize = 5000;
/// Follows a technique's name, if it is given tokens and not text.
const WITHOUT_LEXER: &str = ", from tokens";

/// Counts each technique on `short`, and all but the classics on the `other` workloads, each with its grammar's name.
pub fn count(suite: &mut Suite, other: &[(&str, &Workload)]) {
    let size = suite.size(INPUTS);
    let short = writer(Style::USUAL).short("short", size);
    let Ok(version) = Command::new("valgrind").arg("--version").output() else {
        let mut group = Group::default();
        group.skip(
            &Workload::counted("instructions", 0, "token"),
            "every parser",
            "valgrind was not found",
        );
        return suite.run(group);
    };
    suite.note_version(
        "valgrind",
        String::from_utf8_lossy(&version.stdout).trim().trim_start_matches("valgrind-"),
    );
    let folder = tempfile::tempdir().expect("a scratch folder");
    for &(grammar, Workload { name, inputs, .. }) in [("arith", &short)].iter().chain(other) {
        let table = Grammar::builtin(grammar).expect("it is built in");
        let engines = if grammar == "arith" {
            suite.with_classics(&table)
        } else {
            suite.techniques.on(&table)
        };
        let sample = Workload::of(name, inputs[..size.min(inputs.len())].to_vec(), &table);
        let workload = narrow(&sample, &engines, &mut crate::Measurements::here());
        let (file, tokens, mut parsers) =
            (folder.path().join(name), workload.tokens, vec![LEXER.to_owned()]);
        std::fs::write(&file, workload.inputs.join("\n")).expect("it is writable");
        for technique in engines.techniques() {
            if abstentions(technique, &workload, &engines).is_ok_and(|it| it.is_empty()) {
                parsers.push(technique.name().to_owned());
                parsers.extend(
                    (!technique.is_classic())
                        .then(|| format!("{}{WITHOUT_LEXER}", technique.name())),
                );
            }
        }
        let count = |parser: &String| Instructions {
            workload: name.clone(),
            parser: parser.clone(),
            tokens,
            instructions: under_valgrind(grammar, parser, &file),
        };
        suite.timer.measured.instructions.par_extend(parsers.par_iter().map(count));
    }
}

fn under_valgrind(grammar: &str, parser: &str, file: &Path) -> u64 {
    let output = Command::new("valgrind")
        .args([
            "--tool=callgrind",
            "--callgrind-out-file=/dev/null",
            "--toggle-collect=*counted_pass*",
        ])
        .arg(std::env::current_exe().expect("the suite has a path"))
        .args([COUNT_FLAG, grammar, parser])
        .arg(file)
        .output()
        .expect("valgrind runs");
    let log = String::from_utf8_lossy(&output.stderr);
    let collected = log.lines().find_map(|line| line.split_once("Collected : ")?.1.parse().ok());
    collected
        .filter(|&count| count > 0 && output.status.success())
        .unwrap_or_else(|| panic!("{log}"))
}

/// The side that runs under valgrind. A first pass warms the parser, and the second is counted.
pub(super) fn child(techniques: &Techniques, grammar: &str, parser: &str, file: &str) {
    let engines = techniques.on(&Grammar::builtin(grammar).expect("it is built in"));
    let (grammar, text) =
        (engines.grammar(), std::fs::read_to_string(file).expect("it was written"));
    let inputs: Vec<(&str, Vec<Token>)> =
        text.lines().map(|it| (it, grammar.tokens(it).collect())).collect();
    let (name, mut window) = (parser.trim_end_matches(WITHOUT_LEXER), Window::default());
    let mut technique = engines.technique(name).map(|technique| technique.parser());
    let has_lexer = name == parser;
    let mut pass = || {
        for (input, tokens) in &inputs {
            match &mut technique {
                None => read_tokens(grammar, input, &mut window),
                Some(parser) if has_lexer => _ = black_box(parser.parse(input)),
                Some(parser) => _ = black_box(parser.parse_tokens(tokens, input)),
            }
        }
    };
    pass();
    counted_pass(black_box(&mut pass));
}

#[inline(never)]
fn counted_pass(pass: &mut dyn FnMut()) {
    pass();
    // Without this the call could become a jump, and valgrind would not see the function end.
    black_box(());
}
