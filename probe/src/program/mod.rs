//! The program that the user names, and what it answers.

mod batch;
mod session;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::process::Command;
use std::rc::Rc;
use std::time::Duration;
use std::{fmt, io};

use prec_oracle::child::{Heard, Job, Ran};
use prec_syntax::engine::printable;
use serde::{Deserialize, Serialize};
pub(crate) use session::Session;

use crate::Error;

/// The word that stands for the expression.
pub(crate) const PLACE: &str = "{}";
/// Of a longer answer only the start and a digest are kept.
const KEPT_BYTES: usize = 1000;

/// A command that answers for expressions. It displays as a shell would take it.
#[derive(Clone, Debug)]
pub struct Program {
    words: Vec<String>,
    patience: Duration,
}

impl Program {
    /// Splits `command` into words as a shell would. No shell runs it.
    ///
    /// The program reads one expression a line, and writes one line for each. A line that starts with
    /// `error` is a rejection. If one of its words is `{}`, it runs once for each expression instead,
    /// with that in the word's place, and an exit status other than 0 is a rejection.
    ///
    /// # Errors
    /// There is no word, or a quote is not closed.
    pub fn new(command: &str) -> Result<Self, Error> {
        let refuse = |why| Err(Error(format!("the command `{}` {why}", printable(command))));
        match shlex::split(command) {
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

    /// One run on `texts`. With `{}` there is one text.
    fn run(
        &self,
        texts: &[&str],
        patience: Duration,
        hear: impl FnMut(&[u8]) -> Heard,
    ) -> Result<Ran, Error> {
        let mut command = Command::new(&self.words[0]);
        command
            .args(self.words[1..].iter().map(|word| if word == PLACE { texts[0] } else { word }));
        let lines = texts.iter().filter(|_| !self.runs_for_each());
        let input: String = lines.flat_map(|text| [text, "\n"]).collect();
        let job = Job { command: &mut command, input: &input, patience, merges_errors: false };
        job.run(hear).map_err(|error| {
            let name = printable(&self.words[0]);
            let why = match error.kind() {
                io::ErrorKind::NotFound if std::path::Path::new(&self.words[0]).is_file() => {
                    format!(
                        "name its interpreter first, or make it executable and write `./{name}`"
                    )
                }
                io::ErrorKind::NotFound => "there is no such program".to_owned(),
                _ => error.to_string(),
            };
            Error(format!("cannot run `{name}`: {why}{}", self.hint()))
        })
    }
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

/// An input on which the program died, hung or wrote without end.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failure {
    /// The input.
    pub input: String,
    /// What the program did, and then the last lines of its standard error.
    pub reason: String,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "On `{}` the program {}", self.input, self.reason)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Accepted {
        digest: u64,
        start: Rc<str>,
    },
    /// With the program's message.
    Rejected(Rc<str>),
    Failed,
}

impl Answer {
    /// No output at all is a rejection, as from a program that tells only standard error.
    pub fn of(output: Option<&[u8]>) -> Self {
        let Some(output) = output else { return Self::Rejected("".into()) };
        let start = String::from_utf8_lossy(&output[..output.len().min(KEPT_BYTES)]);
        if let Some(message) = start.strip_prefix("error") {
            return Self::Rejected(message.trim_start_matches([':', ' ']).into());
        }
        let mut hasher = DefaultHasher::new();
        output.hash(&mut hasher);
        Self::Accepted { digest: hasher.finish(), start: start.into() }
    }

    pub fn is_accepted(&self) -> bool {
        matches!(self, Self::Accepted { .. })
    }

    pub fn is_rejected(&self) -> bool {
        matches!(self, Self::Rejected(_))
    }

    /// Whether both are the same tree or value.
    pub fn matches(&self, other: &Self) -> bool {
        self.is_accepted() && self == other
    }

    /// Whether [`Answer::text`] is all of it. A character that was cut may have made it longer.
    pub fn is_whole(&self) -> bool {
        self.text().len() < KEPT_BYTES
    }

    pub fn text(&self) -> &str {
        match self {
            Self::Accepted { start: text, .. } | Self::Rejected(text) => text,
            Self::Failed => "",
        }
    }

    /// Its start, safe to show.
    pub fn shown(&self) -> String {
        const MOST_CHARS: usize = 160;
        let text = match self {
            Self::Rejected(message) => format!("error {message}"),
            _ => self.text().to_owned(),
        };
        let more = if text.chars().nth(MOST_CHARS).is_some() { "…" } else { "" };
        printable(&text.trim_end().chars().take(MOST_CHARS).collect::<String>()).into_owned() + more
    }
}
