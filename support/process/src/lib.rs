//! The one way to run another program.
//!
//! It has a process group of its own, so whatever it starts ends with it. This crate is a part of
//! prec, and offers no API of its own.
#![doc(hidden)]

mod errors;
mod registry;
mod running;

use std::process::{Command, ExitStatus};
use std::time::Duration;
use std::{fmt, io};

pub use errors::last_lines;
use prec_syntax::engine::thousands;
#[cfg(unix)]
pub use registry::suspended;
pub use registry::{Folder, abandon};
pub use running::{Event, Running};

/// The longest line that a program may write.
pub const LINE_BYTES: usize = 1 << 20;

/// A program to run from start to end.
pub struct Job<'a> {
    /// Its streams are replaced.
    pub command: &'a mut Command,
    /// All of its standard input.
    pub input: &'a str,
    /// How long it may go without [`Heard::Progress`].
    pub patience: Duration,
    /// Whether standard error counts as output, in the order in which both were written.
    pub merges_errors: bool,
}

/// What the caller makes of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heard {
    /// The time limit starts again.
    Progress,
    /// The program has written more than it should, and is ended.
    TooMuch,
}

/// Why a run is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// By itself.
    Exited(ExitStatus),
    /// It made no progress for this long.
    TimedOut(Duration),
    /// A line was past [`LINE_BYTES`], or was [`Heard::TooMuch`].
    Overflowed,
}

/// How a run went. It displays as what the program did, such as "ended with exit status: 1".
#[derive(Clone, Debug)]
pub struct Ran {
    /// Why it is over.
    pub end: End,
    /// The lines of standard error that say most, safe to show.
    pub errors: Vec<String>,
}

impl Ran {
    /// Whether it ended by itself, with status 0.
    pub fn is_success(&self) -> bool {
        matches!(self.end, End::Exited(status) if status.success())
    }
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exited(status) => write!(f, "ended with {status}"),
            Self::TimedOut(time) => write!(f, "gave no answer for {} s", time.as_secs_f64()),
            Self::Overflowed => {
                write!(f, "wrote more than {} bytes for one answer", thousands(LINE_BYTES as u64))
            }
        }
    }
}

impl fmt::Display for Ran {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.end)?;
        self.errors.iter().try_for_each(|line| write!(f, "\n    {line}"))
    }
}

impl Job<'_> {
    /// Runs it to its end, and hands `hear` each line of its output, without the line end.
    ///
    /// # Errors
    /// It cannot be started.
    pub fn run(self, mut hear: impl FnMut(&[u8]) -> Heard) -> io::Result<Ran> {
        let mut running = Running::start(self.command, self.merges_errors)?;
        running.send(self.input.to_owned());
        running.close_input();
        let mut silence = Duration::ZERO;
        loop {
            match running.listen()? {
                Event::Line(line) => match hear(&line) {
                    Heard::Progress => silence = Duration::ZERO,
                    Heard::TooMuch => return Ok(running.finish(End::Overflowed)),
                },
                Event::Waited(time) => silence += time,
                Event::Ended(end) => return Ok(running.finish(end)),
            }
            if silence > self.patience {
                return Ok(running.finish(End::TimedOut(self.patience)));
            }
        }
    }
}
