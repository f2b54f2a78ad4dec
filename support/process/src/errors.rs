//! The few lines of a program's standard error that say what went wrong.

use prec_syntax::engine::printable;

/// Java names its exception first and Python last, so both ends of a long stack trace are kept.
const KEPT_AT_EACH_END: usize = 32 << 10;
const SHOWN_LINES: usize = 5;
const SHOWN_CHARS: usize = 2000;

/// The start and the end of what a program wrote on standard error.
#[derive(Default)]
pub struct Errors(Vec<u8>);

impl Errors {
    pub fn add(&mut self, bytes: &[u8]) {
        self.0.extend(bytes);
        if self.0.len() > 3 * KEPT_AT_EACH_END {
            self.0.splice(KEPT_AT_EACH_END..self.0.len() - KEPT_AT_EACH_END, *b"\n    at ");
        }
    }

    pub fn summary(&self) -> Vec<String> {
        last_lines(&String::from_utf8_lossy(&self.0))
    }
}

/// The last lines of `text`, safe to show. Those that name an error go before others, and stack frames last.
pub fn last_lines(text: &str) -> Vec<String> {
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
    // Rust's message is on the line after "panicked at".
    let is_cause =
        |at: usize| names_a_cause(lines[at]) || at > 0 && lines[at - 1].contains("panicked at");
    let mut shown: Vec<usize> = (0..lines.len()).rev().collect();
    shown.sort_by_cached_key(|&at| (is_frame(lines[at]), !is_cause(at)));
    shown.truncate(SHOWN_LINES);
    shown.sort_unstable();
    shown.iter().map(|&at| printable(lines[at]).chars().take(SHOWN_CHARS).collect()).collect()
}

fn names_a_cause(line: &str) -> bool {
    let lower = line.to_ascii_lowercase();
    !line.starts_with([' ', '\t'])
        && ["error", "exception", "panic", "fatal", "usage"].iter().any(|it| lower.contains(it))
}

fn is_frame(line: &str) -> bool {
    let rest = line.trim_start();
    rest.len() < line.len()
        && (["at ", "File \"", "from ", "... "].iter().any(|it| rest.starts_with(it))
            || rest.split_once(": ").is_some_and(|it| it.0.parse::<u32>().is_ok()))
}
