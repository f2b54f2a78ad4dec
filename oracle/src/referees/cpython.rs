//! CPython's own parser, through its `ast` module.

use std::process::Command;

use prec_syntax::engine::excerpt;

use super::{Answer, Ask, needs_name_after_dot, program};
use crate::Error;

/// The least version that runs `cpython.py`.
const LEAST: [u32; 2] = [3, 9];

pub struct CPython(());

impl CPython {
    pub fn find() -> Result<Self, Error> {
        let mut command = Command::new("python3");
        command.args(["-c", "import sys; print('%d.%d' % sys.version_info[:2])"]);
        let printed = program::output(&mut command, "python3", "")?;
        let version = printed.lines().last().unwrap_or("");
        if version.split('.').map(|number| number.parse().unwrap_or(0)).ge(LEAST) {
            return Ok(Self(()));
        }
        let ([major, minor], version) = (LEAST, excerpt(version));
        Err(Error::new(format!(
            "the python referee needs Python {major}.{minor} or later, and `python3` is {version}"
        )))
    }
}

impl Ask for CPython {
    fn ask(&self, inputs: &[String]) -> Result<Vec<Answer>, Error> {
        let mut command = Command::new("python3");
        command.args(["-I", "-W", "ignore", "-c", include_str!("cpython.py")]);
        let lines: String = inputs.iter().map(|input| format!("{input}\n")).collect();
        let read = |line: &str| {
            serde_json::from_str(line)
                .map_err(|_| Error::new(format!("`python3` printed {line:?}")))
        };
        program::output(&mut command, "python3", &lines)?.lines().map(read).collect()
    }

    fn stricter_rule(&self, tokens: &[&str]) -> Option<&'static str> {
        let mut open = Vec::new();
        for &token in tokens {
            match token {
                "if" if open.last() == Some(&"if") => {
                    return Some("a bare conditional between `if` and `else`");
                }
                "if" | "(" | "[" => open.push(token),
                "else" | ")" | "]" => drop(open.pop()),
                _ => {}
            }
        }
        needs_name_after_dot(tokens)
    }
}
