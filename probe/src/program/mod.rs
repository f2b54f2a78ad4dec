//! The program that the user names, and how its answers are got.

mod answer;
mod failures;
mod lookup;
mod process;
mod session;
mod worker;

use std::process::Command;
use std::time::Duration;
use std::{fmt, io};

pub(crate) use answer::{Answer, Rejections};
pub use failures::{Failure, Restarts};
use prec_process::Running;
use prec_syntax::engine::printable;
use serde::{Deserialize, Serialize};
pub(crate) use session::Session;
pub(crate) use worker::{Marker, Markers};

use crate::Error;

/// The word that stands for the expression.
const PLACE: &str = "{}";

/// Which program is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Side {
    /// The one that is checked.
    #[default]
    Program,
    /// The one that says what is right.
    Reference,
    /// The one that reads what a translator writes.
    Reader,
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Program => "the program",
            Self::Reference => "the reference",
            Self::Reader => "the output's parser",
        })
    }
}

/// A command that answers for expressions. It displays as a shell would take it.
#[derive(Clone, Debug)]
pub struct Program {
    words: Vec<String>,
    patience: Duration,
}

impl Program {
    /// Splits `command` into words as a shell would. No shell runs it. On Windows, and in a command that has a
    /// path such as `C:\tools\parse.exe`, a backslash is an ordinary character.
    ///
    /// The program reads one expression a line, and writes one line for each. A line that starts with
    /// `error` is a rejection. If one of its words is `{}`, it runs once for each expression instead,
    /// with that in the word's place, and an exit status other than 0 is a rejection.
    ///
    /// # Errors
    /// There is no word, or a quote is not closed.
    pub fn new(command: &str) -> Result<Self, Error> {
        let refuse = |why| Err(Error(format!("the command `{}` {why}", printable(command))));
        match split(command) {
            None => refuse("has a quote that is not closed, or ends in a backslash"),
            Some(words) if words.first().is_none_or(|first| first.is_empty() || first == PLACE) => {
                refuse("names no program")
            }
            Some(words) => Ok(Self { words, patience: Duration::from_secs(10) }),
        }
    }

    /// How long to wait for an answer. The default is 10 seconds.
    #[must_use]
    pub fn timeout(self, patience: Duration) -> Self {
        Self { patience, ..self }
    }

    pub(crate) fn runs_for_each(&self) -> bool {
        self.words.iter().any(|word| word == PLACE)
    }

    /// What a user who expected a shell or a substitution needs to know.
    pub(crate) fn hint(&self) -> &'static str {
        let is_shell = |word: &String| ["|", "<", ">", "&&", ";", "2>&1"].contains(&&**word);
        if self.words.iter().any(is_shell) || self.words[0].contains('=') {
            "\nNo shell runs the command. For a pipe or a variable, write `sh -c '…'`."
        } else if !self.runs_for_each() && self.words.iter().any(|word| word.contains(PLACE)) {
            "\n`{}` stands for the expression only as a whole word, as in `sh -c 'prog \"$0\"' {}`."
        } else {
            ""
        }
    }

    /// `text` takes the place of `{}`.
    fn start(&self, text: &str) -> Result<Running, Error> {
        let mut command = Command::new(lookup::executable(&self.words[0]));
        command.args(self.words[1..].iter().map(|word| if word == PLACE { text } else { word }));
        Running::start(&mut command, false).map_err(|error| self.cannot_run(&error))
    }

    fn cannot_run(&self, error: &io::Error) -> Error {
        let name = printable(&self.words[0]);
        let why = match error.kind() {
            io::ErrorKind::NotFound if std::path::Path::new(&self.words[0]).is_file() => {
                format!("name its interpreter first, or make it executable and write `./{name}`")
            }
            io::ErrorKind::NotFound => "there is no such program".to_owned(),
            _ => error.to_string(),
        };
        Error(format!("cannot run `{name}`: {why}{}", self.hint()))
    }
}

fn split(command: &str) -> Option<Vec<String>> {
    let has_drive = |word: &str| {
        let word = word.strip_prefix('"').unwrap_or(word).as_bytes();
        matches!(word, [letter, b':', b'\\', next, ..] if letter.is_ascii_alphabetic() && *next != b'\\')
    };
    if !cfg!(windows) && !command.split(' ').any(has_drive) {
        return shlex::split(command);
    }
    // No command has a NUL, so one can stand for each backslash while the quotes are read.
    let words = shlex::split(&command.replace('\\', "\0"))?;
    Some(words.iter().map(|word| word.replace('\0', "\\")).collect())
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quoted = |word: &String| match shlex::try_quote(word) {
            Ok(quoted) if word != PLACE => printable(&quoted).into_owned(),
            _ => printable(word).into_owned(),
        };
        f.write_str(&self.words.iter().map(quoted).collect::<Vec<_>>().join(" "))
    }
}
