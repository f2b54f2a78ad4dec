//! When a probe stops before its end.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

use serde::{Deserialize, Serialize};

use crate::Error;

/// Why a probe stopped before its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stop {
    /// Its [time](crate::Probe::time) was up.
    Time,
    /// It was [interrupted](crate::Probe::interrupt).
    Interrupt,
    /// A program died or hung on too many inputs.
    Failures,
}

impl Stop {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Time => "The time ran out",
            Self::Interrupt => "It was interrupted",
            Self::Failures => "Too many inputs failed",
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Limits {
    pub deadline: Option<Instant>,
    pub interrupt: Arc<AtomicBool>,
    /// Why a program was given up, if one was.
    pub given_up: OnceLock<Error>,
}

impl Limits {
    pub fn stop(&self) -> Option<Stop> {
        if self.interrupt.load(Ordering::Relaxed) {
            return Some(Stop::Interrupt);
        } else if self.given_up.get().is_some() {
            return Some(Stop::Failures);
        }
        self.deadline.filter(|deadline| Instant::now() >= *deadline).map(|_| Stop::Time)
    }

    /// A program that was given up cannot be used, unless a finding already fails the check.
    pub fn check_usable(&self, differs: bool) -> Result<(), Error> {
        self.given_up.get().filter(|_| !differs).cloned().map_or(Ok(()), Err)
    }
}
