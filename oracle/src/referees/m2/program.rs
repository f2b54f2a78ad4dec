//! Asks `M2` to compile texts.

use std::fmt::Write;
use std::process::Command;

use crate::Error;
use crate::referees::program;

/// An error abandons only the line of standard input that it is on, so each text gets its own line.
/// The texts come from a file, so that they are never quoted and never read as commands. `M2`
/// echoes its input among the answers, so the marks are put together only as they are printed.
const DRIVER: &str = r#"precTexts = get "texts";
precMark = word -> << "@prec-" << word << "@" << flush;
precAsk = (at, size) -> (
    precMark "next";
    compiled := disassemble value("() -> " | substring(at, size, precTexts));
    precMark "code"; << compiled; precMark "end";);
"#;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Compiled {
    Code(String),
    /// It parses, and then breaks a rule such as that only a name can be assigned.
    Unbound,
    Rejected,
}

/// Each of `texts` must be [`enclosed`](super::enclosed).
pub fn compile(texts: &[String]) -> Result<Vec<Compiled>, Error> {
    let folder = program::folder(&[("texts", &texts.concat())])?;
    let (mut commands, mut at) = (DRIVER.to_owned(), 0);
    for text in texts {
        let _ = writeln!(commands, "precAsk({at}, {})", text.len());
        at += text.len();
    }
    let mut command = Command::new("M2");
    command.args(["--silent", "--no-readline", "--no-prompts", "--no-debug", "--no-preload", "-q"]);
    let output = program::run(command.current_dir(&folder), "macaulay2", &commands)?;
    let answers: Vec<Compiled> =
        output.split("@prec-next@").skip(1).map(read).collect::<Result<_, _>>()?;
    if answers.len() != texts.len() {
        return Err(Error::new(format!(
            "`M2` answered {} of {} inputs",
            answers.len(),
            texts.len()
        )));
    }
    Ok(answers)
}

fn read(reply: &str) -> Result<Compiled, Error> {
    let marked =
        reply.split_once("@prec-code@").and_then(|(_, rest)| rest.split_once("@prec-end@"));
    if let Some((code, _)) = marked {
        // Every function gets a new number.
        let parts = code
            .split("frameID: ")
            .map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit()));
        Ok(Compiled::Code(parts.collect()))
    } else if reply.contains("error occurred in parsing") {
        Ok(Compiled::Unbound)
    } else if reply.contains("--backtrace: parse error--") || reply.contains("syntax error") {
        Ok(Compiled::Rejected)
    } else {
        Err(Error::new(format!("`M2` gave an answer that is not understood: {reply:?}")))
    }
}
