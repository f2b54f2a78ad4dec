//! Puts a technique's name and its input on a panic.

use std::any::Any;
use std::cell::Cell;
use std::fmt;
use std::panic::{self, AssertUnwindSafe};

use prec_syntax::engine::{excerpt, printable};

thread_local! {
    /// Whether a technique's code is running.
    static IS_WATCHED: Cell<bool> = const { Cell::new(false) };
    /// Where it last panicked. Only a hook is told that.
    static PLACE: Cell<Option<String>> = const { Cell::new(None) };
}

/// A panic in a technique's code.
///
/// [`Parser::try_parse`](crate::Parser::try_parse) returns one. Other calls go on unwinding with it as the payload.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Panic {
    /// The technique's name.
    pub technique: &'static str,
    /// The method that panicked, such as `lower`.
    pub method: &'static str,
    /// The text that it was given, if any.
    pub input: Option<String>,
    /// What the panic said.
    pub message: String,
}

impl Panic {
    /// Runs `work`, and stops any panic that a technique is blamed for. Others pass through.
    ///
    /// # Errors
    /// That panic.
    pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, Self> {
        panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
            *payload.downcast().unwrap_or_else(|other| panic::resume_unwind(other))
        })
    }

    /// Keeps techniques' panics off standard error, and adds their place to their message. A check may meet a million.
    /// It sets the process's panic hook, so only a program should call it, and never a library.
    pub fn silence() {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| match IS_WATCHED.get() {
            true => PLACE.set(info.location().map(ToString::to_string)),
            false => usual(info),
        }));
    }

    #[inline]
    pub(crate) fn watch<T>(
        technique: &'static str,
        method: &'static str,
        input: Option<&str>,
        work: impl FnOnce() -> T,
    ) -> Result<T, Self> {
        let was_watched = IS_WATCHED.replace(true);
        let result = panic::catch_unwind(AssertUnwindSafe(work));
        IS_WATCHED.set(was_watched);
        result.map_err(|payload| Self {
            technique,
            method,
            input: input.map(str::to_owned),
            message: message_of(&*payload),
        })
    }

    pub(crate) fn resume(self) -> ! {
        panic::resume_unwind(Box::new(self))
    }
}

#[cold]
fn message_of(payload: &dyn Any) -> String {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
    match PLACE.take() {
        Some(place) => format!("{text} ({place})"),
        None => text.to_owned(),
    }
}

impl fmt::Display for Panic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} panics in `{}`", self.technique, self.method)?;
        if let Some(input) = &self.input {
            write!(f, " on `{}`", excerpt(input))?;
        }
        write!(f, ": {}", printable(&self.message))
    }
}

impl std::error::Error for Panic {}
