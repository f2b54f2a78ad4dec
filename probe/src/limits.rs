//! When a probe stops before its end.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use serde::{Deserialize, Serialize};

/// Why a probe stopped before its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stop {
    /// Its [time](crate::Probe::time) was up.
    Time,
    /// It was [interrupted](crate::Probe::interrupt).
    Interrupt,
}

impl Stop {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Time => "The time ran out",
            Self::Interrupt => "It was interrupted",
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Limits {
    pub deadline: Option<Instant>,
    pub interrupt: Arc<AtomicBool>,
}

impl Limits {
    pub fn stop(&self) -> Option<Stop> {
        if self.interrupt.load(Ordering::Relaxed) {
            return Some(Stop::Interrupt);
        }
        self.deadline.filter(|deadline| Instant::now() >= *deadline).map(|_| Stop::Time)
    }
}
