//! The inputs that got no answer, and when there are too many.

use std::fmt;

use prec_process::{End, Ran};
use serde::{Deserialize, Serialize};

use super::Side;
use crate::Error;
use crate::groups::counted;

const MOST_DEATHS: usize = 100;
const MOST_HANGS: usize = 10;
/// A token in this many failures in a row is taken for their cause.
const SUSPICIOUS: usize = 4;
/// A program with more such tokens fails for another reason.
const MOST_EXCLUDED: usize = 3;

/// An input on which the program died, hung or wrote without end.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failure {
    /// The input.
    pub input: String,
    /// What the program did, and then the last lines of its standard error.
    pub reason: String,
    /// Which program it was.
    #[serde(default)]
    pub side: Side,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "On `{}` {} {}", self.input, self.side, self.reason)
    }
}

/// A program broke off a run of inputs, each of which it answered when it was started again.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Restarts {
    /// Which program it was.
    pub side: Side,
    /// How often that happened.
    pub count: u64,
    /// What it did the last time.
    pub reason: String,
}

impl fmt::Display for Restarts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "No single input is at fault, but {} had to be restarted {}. The last time, it {}",
            self.side,
            counted(self.count, "time"),
            self.reason
        )
    }
}

#[derive(Default)]
pub struct Failures {
    pub side: Side,
    pub all: Vec<Failure>,
    pub restarts: Option<Restarts>,
    /// The inputs on which it hung or wrote without end, and did not die.
    pub endless: Vec<String>,
    hangs: usize,
    /// The tokens that may be given up, so that one odd operator does not use up the limits.
    pub dispensable: Vec<String>,
    /// Those that were.
    pub excluded: Vec<String>,
}

impl Failures {
    /// Whether `text` is not worth another failure.
    pub fn rules_out(&self, text: &str) -> bool {
        self.all.iter().any(|failure| failure.input == text)
            || self.excluded.iter().any(|token| has_token(text, token))
    }

    pub fn add_restarts(&mut self, count: u64, last: &Ran) {
        let count = count + self.restarts.as_ref().map_or(0, |it| it.count);
        let reason = match last.end {
            End::Exited(_) if last.is_success() => {
                "stopped giving the answers that it had given.".to_owned()
            }
            End::Overflowed => "wrote lines that answer no input.".to_owned(),
            _ => last.to_string(),
        };
        self.restarts = Some(Restarts { side: self.side, count, reason });
    }

    /// The error says that there are too many.
    pub fn add(&mut self, text: &str, ran: &Ran) -> Result<(), Error> {
        self.endless.extend((!matches!(ran.end, End::Exited(_))).then(|| text.to_owned()));
        self.hangs += usize::from(matches!(ran.end, End::TimedOut(_)));
        let failure = Failure { input: text.to_owned(), reason: ran.to_string(), side: self.side };
        self.all.push(failure.clone());
        let (count, advice) = match self.all.len() {
            _ if self.hangs >= MOST_HANGS => (MOST_HANGS, "If it is only slow, raise `--timeout`."),
            MOST_DEATHS.. => (MOST_DEATHS, "To reject an input, it must write `error` and go on."),
            _ => {
                self.exclude_the_cause();
                return Ok(());
            }
        };
        Err(Error(format!("{} has failed on {count} inputs. {failure}\n{advice}", self.side)))
    }

    fn exclude_the_cause(&mut self) {
        let Some(last) = self.all.last_chunk::<SUSPICIOUS>() else { return };
        let is_in_all = |token: &&String| last.iter().all(|it| has_token(&it.input, token));
        if let [cause] = self.dispensable.iter().filter(is_in_all).collect::<Vec<_>>()[..]
            && self.excluded.len() < MOST_EXCLUDED
            && !self.excluded.contains(cause)
        {
            self.excluded.push(cause.clone());
        }
    }
}

fn has_token(text: &str, token: &str) -> bool {
    text.split(' ').any(|word| word == token)
}
