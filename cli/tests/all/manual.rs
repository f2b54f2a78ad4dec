//! Runs the `console` blocks of the README and the manual, and compares what they print.
//!
//! A line that starts with `$ ` is a command, and the lines up to the next are its output, in which
//! `...` stands for any lines. A block whose heading has `file=NAME` is saved under that name first.
//! A `session` block is the same, but needs Cargo and a copy of the example.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

use prec_syntax::engine::file_keys;
use rayon::prelude::*;

fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match expected {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

/// Runs the blocks of this `kind` in `folder`. It gives the number of commands.
fn run_blocks(page: &Path, kind: &str, folder: &Path) -> usize {
    let text = fs::read_to_string(page).unwrap();
    let bin = Path::new(env!("CARGO_BIN_EXE_prec")).parent().unwrap();
    let path = format!("{}:{}", bin.display(), std::env::var("PATH").unwrap());
    let mut commands = 0;
    for block in text.split("\n```").skip(1).step_by(2) {
        let (heading, body) = block.split_once('\n').unwrap();
        if let Some((_, name)) = heading.split_once("file=") {
            fs::write(folder.join(name), format!("{body}\n")).unwrap();
        }
        for example in format!("\n{body}").split("\n$ ").skip(1).filter(|_| heading == kind) {
            let lines: Vec<&str> = example.trim_end().lines().collect();
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &format!("exec 2>&1; {}", lines[0])])
                .env("PATH", &path)
                .current_dir(folder);
            let printed = String::from_utf8(shell.output().unwrap().stdout).unwrap();
            let printed_lines: Vec<&str> = printed.trim_end().lines().collect();
            assert!(
                matches(&lines[1..], &printed_lines),
                "{}: {}\n{printed}",
                page.display(),
                lines[0]
            );
            commands += 1;
        }
    }
    commands
}

fn run_page(page: &Path) -> usize {
    run_blocks(page, "console", tempfile::tempdir().unwrap().path())
}

#[test]
fn the_readme_shows_what_the_commands_print() {
    assert!(run_page(Path::new("../README.md")) > 0);
}

#[test]
#[ignore = "takes a while"]
fn the_manual_shows_what_the_commands_print() {
    let pages = fs::read_dir("../docs").unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    assert!(pages.par_bridge().map(|page| run_page(&page)).sum::<usize>() > 20);
}

#[test]
fn every_key_is_in_the_manual_and_the_builder() {
    let [page, builder] = ["../docs/grammar.md", "../syntax/src/grammar/in_code.rs"]
        .map(|it| fs::read_to_string(it).unwrap());
    // A method has its own `fn`, or is one of those that `lists!` writes.
    let method = regex::Regex::new(r"(?m)^ +(?:pub fn (\w+)\(|lists!\(\w+: (.*)\))").unwrap();
    let methods: Vec<&str> =
        method.captures_iter(&builder).flat_map(|it| it.extract::<1>().1[0].split(' ')).collect();
    for key in file_keys() {
        let word = key.split('\'').nth(1).unwrap_or(&key);
        let ways = [format!("`{word}`"), format!("[{word}]"), format!("\"{word}\"")];
        assert!(ways.iter().any(|way| page.contains(way)), "grammar.md lacks `{key}`");
        let is_built = key.contains('=')
            || key == "tokens" // Each of its own keys has a method.
            || methods.contains(&key.as_str());
        assert!(is_built, "the builder lacks `{key}`");
    }
}

const EXAMPLE: &str = "../examples/cartesian-tree";
const GUIDE: &str = "../docs/techniques.md";

#[test]
fn the_guide_quotes_the_example_as_it_is() {
    let unindented = |text: &str| text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let files = ["src", "tests", "benches"]
        .iter()
        .flat_map(|it| fs::read_dir(format!("{EXAMPLE}/{it}")).unwrap());
    let source: String =
        files.map(|it| unindented(&fs::read_to_string(it.unwrap().path()).unwrap())).collect();
    let guide = fs::read_to_string(GUIDE).unwrap();
    let quotes: Vec<&str> =
        guide.split("```rust\n").skip(1).filter_map(|it| it.split("\n```").next()).collect();
    assert!(!quotes.is_empty());
    quotes.iter().for_each(|quote| assert!(source.contains(&unindented(quote)), "{quote}"));
}

/// Cargo's settings to optimise only where the guide spends its time. No test reads its timings.
fn quick_release() -> String {
    let busy = "cartesian-tree prec-syntax bunda-gerth k-precedence m2-levels prec-classics \
        prec-oracle prec-inputs prec-bench batsat fastrand foldhash pest pest_vm regex-automata";
    let optimised: String =
        busy.split(' ').map(|name| format!("package.{name}.opt-level = 2\n")).collect();
    format!("[profile.release]\nlto = false\nopt-level = 0\ncodegen-units = 1\n{optimised}")
}

#[test]
#[ignore = "needs valgrind, and builds a copy of the example for release"]
fn the_guide_works_in_a_copy_of_the_example() {
    let (folder, cli) = (tempfile::tempdir().unwrap(), Path::new(env!("CARGO_MANIFEST_DIR")));
    let copy = folder.path().join("copy");
    assert!(
        Command::new("cp")
            .arg("-R")
            .arg(format!("{EXAMPLE}/"))
            .arg(&copy)
            .status()
            .unwrap()
            .success()
    );
    let manifest = fs::read_to_string(copy.join("Cargo.toml")).unwrap();
    let root = format!("\"{}/", cli.parent().unwrap().display());
    fs::write(copy.join("Cargo.toml"), manifest.replace("\"../../", &root)).unwrap();
    // The copy gets the workspace's versions and folder.
    fs::copy("../Cargo.lock", copy.join("Cargo.lock")).unwrap();
    fs::create_dir(copy.join(".cargo")).unwrap();
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let config = format!("build.target-dir = {target:?}\n{}", quick_release());
    fs::write(copy.join(".cargo/config.toml"), config).unwrap();
    assert!(run_blocks(Path::new(GUIDE), "session", &copy) > 4);

    let results = fs::read(copy.join("prec-report/results.json")).unwrap();
    let results: serde_json::Value = serde_json::from_slice(&results).unwrap();
    for (member, name) in [("timings", "parser"), ("tables", "parser"), ("grids", "engine")] {
        assert!(
            results[member].as_array().unwrap().iter().any(|it| it[name] == "cartesian-tree"),
            "{member}"
        );
    }
    let page = fs::read_to_string(copy.join("prec-report/index.html")).unwrap();
    let header = page.split("</header>").next().unwrap();
    assert!(header.contains("Four ways") && header.matches("cartesian-tree").count() >= 2);
    let charts =
        page.split("<svg class=\"chart\"").skip(1).filter_map(|it| it.split("</svg>").next());
    assert!(charts.filter(|chart| chart.contains("var(--colour-4)")).count() >= 4);

    let cargo = |args: &[&str]| {
        let output = Command::new("cargo").args(args).current_dir(&copy).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    assert!(cargo(&["test", "--release", "--test", "agreement"]).contains("1 passed"));
    let suite = cargo(&["bench", "--bench", "suite", "--", "--test"]);
    let has_line = |start: &str, word: &str| {
        suite
            .lines()
            .any(|it| it.starts_with(start) && it.contains("cartesian-tree ") && it.contains(word))
    };
    assert!(has_line("short", "/token") && has_line("short", "instructions"), "{suite}");
}
