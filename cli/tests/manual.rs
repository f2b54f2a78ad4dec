//! Runs the `console` blocks of the README and the manual, and compares what they print.
//!
//! A line that starts with `$ ` is a command, and the lines up to the next are its output, in which
//! `...` stands for any lines. A block whose heading has `file=NAME` is saved under that name first.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match expected {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

/// It gives the number of commands.
fn run_page(page: &Path) -> usize {
    let (text, folder) = (fs::read_to_string(page).unwrap(), tempfile::tempdir().unwrap());
    let bin = Path::new(env!("CARGO_BIN_EXE_prec")).parent().unwrap();
    let path = format!("{}:{}", bin.display(), std::env::var("PATH").unwrap());
    let mut commands = 0;
    for block in text.split("\n```").skip(1).step_by(2) {
        let (heading, body) = block.split_once('\n').unwrap();
        if let Some((_, name)) = heading.split_once("file=") {
            fs::write(folder.path().join(name), format!("{body}\n")).unwrap();
        }
        for example in format!("\n{body}").split("\n$ ").skip(1).filter(|_| heading == "console") {
            let lines: Vec<&str> = example.trim_end().lines().collect();
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &format!("exec 2>&1; {}", lines[0])])
                .env("PATH", &path)
                .current_dir(&folder);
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

#[test]
fn the_manual_shows_what_the_commands_print() {
    let pages = fs::read_dir("../docs").unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    assert!(run_page(Path::new("../README.md")) > 0);
    assert!(pages.map(|page| run_page(&page)).sum::<usize>() > 20);
}
