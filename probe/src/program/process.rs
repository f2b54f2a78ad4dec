//! One copy of the program, which stays running if it answers before its input ends.

use std::time::Duration;

use prec_process::{End, Event, Ran, Running};

use super::Program;
use crate::Error;
use crate::limits::Limits;

/// A program that is silent for this much longer than usual is waiting for its input to end.
const GRACE: Duration = Duration::from_millis(500);
/// PowerShell and .NET may write one before their first answer.
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// What the caller makes of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Heard {
    /// It ends an answer, so the time limit starts again.
    Progress,
    /// The clock runs on.
    Nothing,
    /// It is the last that was wanted.
    Enough,
    /// The answers can no longer be told apart, but the program is well.
    OutOfStep,
    /// The program is ended.
    TooMuch,
}

/// How an exchange ended.
pub enum Ending {
    Enough,
    OutOfStep,
    Over(Ran),
    Stopped,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Output {
    /// Nothing is known of its pace yet.
    Untimed,
    Untried,
    Flushed,
    Buffered,
}

pub struct Process<'a> {
    pub program: &'a Program,
    pub limits: &'a Limits,
    running: Option<Running>,
    output: Output,
    /// How long its first run took to answer.
    pub start_time: Duration,
    longest_silence: Duration,
}

impl<'a> Process<'a> {
    pub fn new(program: &'a Program, limits: &'a Limits) -> Self {
        let output = if program.runs_for_each() { Output::Buffered } else { Output::Untimed };
        let (start_time, longest_silence) = Default::default();
        Self { program, limits, running: None, output, start_time, longest_silence }
    }

    /// Another copy, with what is known of this one.
    pub fn twin(&self) -> Self {
        Self { running: None, ..*self }
    }

    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    /// Has the next exchange start a run of its own.
    pub fn end(&mut self) {
        self.running = None;
    }

    /// Gives it `texts`, and hands `hear` each line that it writes. With `{}` there is one text.
    pub fn exchange(
        &mut self,
        texts: &[&str],
        patience: Duration,
        ends_input: bool,
        mut hear: impl FnMut(&[u8]) -> Heard,
    ) -> Result<Ending, Error> {
        if self.limits.stop().is_some() {
            return Ok(Ending::Stopped);
        }
        let mut is_starting = self.running.is_none();
        let mut running = self.running.take().map_or_else(|| self.program.start(texts[0]), Ok)?;
        if !self.program.runs_for_each() {
            running.send(texts.iter().flat_map(|text| [text, "\n"]).collect());
        }
        if ends_input || matches!(self.output, Output::Untimed | Output::Buffered) {
            running.close_input();
        }
        // Since the last line, and since the last whole answer.
        let (mut silence, mut waited) = (Duration::ZERO, Duration::ZERO);
        let end = loop {
            match running.listen().map_err(|error| self.program.cannot_run(&error))? {
                Event::Ended(end) => break end,
                Event::Waited(_) if self.limits.stop().is_some() => return Ok(Ending::Stopped),
                Event::Waited(time) => (silence, waited) = (silence + time, waited + time),
                Event::Line(line) => {
                    self.note_pace(std::mem::take(&mut silence), std::mem::take(&mut is_starting));
                    match hear(line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&line)) {
                        Heard::Nothing => {}
                        Heard::TooMuch => break End::Overflowed,
                        Heard::Enough if running.is_open() => {
                            (self.running, self.output) = (Some(running), Output::Flushed);
                            return Ok(Ending::Enough);
                        }
                        Heard::OutOfStep => {
                            self.running = Some(running).filter(Running::is_open);
                            return Ok(Ending::OutOfStep);
                        }
                        Heard::Progress | Heard::Enough => waited = Duration::ZERO,
                    }
                }
            }
            if running.is_open() && (silence > self.grace(is_starting) || waited > patience) {
                running.close_input();
                if self.output == Output::Untried {
                    (self.output, waited) = (Output::Buffered, Duration::ZERO);
                }
            } else if waited > patience {
                break End::TimedOut(patience);
            }
        };
        Ok(Ending::Over(running.finish(end)))
    }

    fn note_pace(&mut self, silence: Duration, is_starting: bool) {
        if self.output == Output::Untimed {
            (self.output, self.start_time) = (Output::Untried, silence);
        } else if !is_starting {
            self.longest_silence = self.longest_silence.max(silence);
        }
    }

    /// One that is known to flush gets longer, since a wrong guess then costs a start for nothing.
    fn grace(&self, is_starting: bool) -> Duration {
        let usual = if is_starting { self.start_time } else { self.longest_silence };
        2 * usual + if self.output == Output::Flushed { 4 * GRACE } else { GRACE }
    }
}

impl Drop for Process<'_> {
    /// A program gets a moment to end by itself, and to write what it writes at its end.
    fn drop(&mut self) {
        let Some(running) = &mut self.running else { return };
        running.close_input();
        let mut waited = Duration::ZERO;
        while let (true, Ok(Event::Waited(time))) = (waited < GRACE, running.listen()) {
            waited += time;
        }
    }
}
