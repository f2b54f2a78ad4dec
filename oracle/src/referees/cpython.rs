//! CPython's own parser, through its `ast` module.

use std::process::Command;

use prec_syntax::engine::excerpt;

use super::{Answer, Ask, Spelling, program};
use crate::Error;

/// The least version that runs `cpython.py`.
const LEAST: [u32; 2] = [3, 9];

#[rustfmt::skip]
const LITERALS: &[&str] = &[
    "0", "12", "1_000", "0x1F", "0XdeadBEEF", "0o17", "0b1_0", "1.", ".5", "1.5", "1.e-5", "2E+3", "1_0.0_1",
    "3j", "1e3J", "'a'", "''", r#""a'b""#, r"'\''", r"r'\d+'", r#"b"x""#, "Rb'+'", "u'é'", "f'{x}'", "'#'",
    r#""""a"b""""#, "'''('''", "é", "_", "名前", "nota", "e5", "j",
];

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

    fn spelling(&self) -> Spelling {
        Spelling { literals: LITERALS, gaps: &["", "", "", "", " ", " ", "  ", "\t"] }
    }
}
