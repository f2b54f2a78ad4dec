//! Results go to standard output, and messages to standard error.

use std::fmt::{Display, Write as _};
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::process::ExitCode;
use std::sync::LazyLock;

use anstream::{AutoStream, ColorChoice};
use indicatif::{ProgressBar, ProgressStyle};
use prec_syntax::Diagnostic;
use prec_syntax::engine::printable;

/// By the terminal, `TERM`, `NO_COLOR`, `CLICOLOR` and `CLICOLOR_FORCE`, as for the help text.
static COLOUR: LazyLock<bool> =
    LazyLock::new(|| AutoStream::choice(&io::stderr()) != ColorChoice::Never);

static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());

/// The exit status. The worst so far counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Success,
    /// A rejected input, a disagreement or a difference.
    Negative,
    /// The command could not do what was asked.
    Failure,
}

/// Bad usage, a bad grammar or an unreadable file, as a whole message.
pub struct Failure(String);

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self(format!("error: {message}"))
    }

    pub fn at(diagnostic: &Diagnostic, name: &str) -> Self {
        Self(diagnostic.render(name, *COLOUR))
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}

/// A warning about a grammar file. It comes before any result, and leaves the exit status alone.
pub fn warn(diagnostic: &Diagnostic, name: &str) {
    let _ = writeln!(io::stderr(), "{}", diagnostic.render(name, *COLOUR));
}

pub trait Sink {
    fn line(&mut self, result: impl Display);
    fn message(&mut self, message: String);
    fn raise(&mut self, status: Status);

    /// A result that has a user's strings or comments as they are. A file gets it whole, and a terminal with its control
    /// characters spelt out, but for line breaks and tabs.
    fn source_text(&mut self, text: &str) {
        if !*IS_TERMINAL {
            return self.line(text);
        }
        let shown = |piece: &str| {
            let inside = piece.trim_end_matches(['\n', '\t']);
            printable(inside).into_owned() + &piece[inside.len()..]
        };
        self.line(text.split_inclusive(['\n', '\t']).map(shown).collect::<String>());
    }

    fn reject(&mut self, diagnostic: &Diagnostic, name: &str) {
        self.message(diagnostic.render(name, *COLOUR));
        self.raise(Status::Negative);
    }

    fn fail(&mut self, failure: Failure) {
        self.message(failure.0);
        self.raise(Status::Failure);
    }
}

pub struct Console {
    /// It is dropped once a write fails.
    out: Option<BufWriter<Stdout>>,
    status: Status,
}

impl Console {
    pub fn new() -> Self {
        Self { out: Some(BufWriter::with_capacity(1 << 16, io::stdout())), status: Status::Success }
    }

    /// Prints what a thread has gathered. It fails once nobody reads the results.
    pub fn replay(&mut self, gathered: Gathered) -> Result<(), ()> {
        for (results, message) in gathered.earlier {
            self.write(|out| out.write_all(results.as_bytes()));
            self.message(message);
        }
        self.write(|out| out.write_all(gathered.results.as_bytes()));
        self.raise(gathered.status);
        self.out.as_ref().map(drop).ok_or(())
    }

    pub fn finish(mut self) -> ExitCode {
        self.write(Write::flush);
        ExitCode::from(self.status as u8)
    }

    fn write(&mut self, write: impl FnOnce(&mut BufWriter<Stdout>) -> io::Result<()>) {
        if let Some(Err(error)) = self.out.as_mut().map(write) {
            self.out = None;
            if error.kind() != io::ErrorKind::BrokenPipe {
                self.fail(Failure::new(format_args!("cannot write the results: {error}")));
            }
        }
    }
}

impl Sink for Console {
    fn line(&mut self, result: impl Display) {
        self.write(|out| writeln!(out, "{result}"));
    }

    fn message(&mut self, message: String) {
        self.write(Write::flush);
        // There is nowhere left to report a failure to.
        let _ = io::stderr().write_all((message + "\n").as_bytes());
    }

    fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }
}

/// The output of work on another thread, kept until its turn.
#[derive(Default)]
pub struct Gathered {
    /// Each message, with the results before it.
    earlier: Vec<(String, String)>,
    results: String,
    lines: usize,
    status: Status,
}

impl Gathered {
    /// How many results it has been given.
    pub fn lines(&self) -> usize {
        self.lines
    }
}

impl Sink for Gathered {
    fn line(&mut self, result: impl Display) {
        let _ = writeln!(self.results, "{result}");
        self.lines += 1;
    }

    fn message(&mut self, message: String) {
        self.earlier.push((std::mem::take(&mut self.results), message));
    }

    fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }
}

/// It shows only on a terminal, and goes away when it is dropped.
pub fn progress_bar(task: &'static str, steps: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{prefix} {bar:30} {percent}% {msg}");
    ProgressBar::new(steps)
        .with_prefix(task)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}
