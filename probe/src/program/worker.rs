//! Gets an answer for each text from one copy of the program, whatever it does on some of them.

use std::mem::take;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use prec_process::{End, LINE_BYTES, Ran};

use super::failures::Failures;
use super::process::{Ending, Heard, Process};
use super::{Answer, Rejections};
use crate::Error;

/// Batches start small, because a program that buffers must finish one within the time limit.
const FIRST_BATCH: usize = 32;
const LARGEST_BATCH: usize = 16_000;
/// A stop loses the batch that is under way, so one is short unless each costs a start.
const BATCH_TIME: Duration = Duration::from_millis(500);
const LEAST_PATIENCE: Duration = Duration::from_millis(200);
/// What a shell script exits with if its command dies of SIGILL, SIGABRT, SIGBUS, SIGFPE or SIGSEGV.
const SIGNALLED: [i32; 5] = [132, 134, 135, 136, 139];

/// An expression, and the line that the program writes for it.
#[derive(Clone, Default)]
pub struct Marker {
    pub text: String,
    pub line: Vec<u8>,
}

/// Two markers end each batch, to show that the answers are still in step.
#[derive(Clone, Default)]
pub struct Markers {
    pub pair: [Marker; 2],
    /// Whether no input will get either answer, so that they can also part the answers.
    pub are_unique: bool,
}

/// What the workers of one program share.
#[derive(Default)]
pub struct Shared {
    pub markers: Markers,
    pub rejections: Rejections,
    failures: Mutex<Failures>,
}

impl Shared {
    pub fn failures(&self) -> MutexGuard<'_, Failures> {
        self.failures.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub struct Worker<'a> {
    pub process: Process<'a>,
    /// How many texts it takes at once.
    pub batch: usize,
    /// It is set when the program first writes too few lines or too many.
    marks_each: bool,
    slowest_batch: Duration,
    /// The runs that broke off in this batch.
    broken_runs: Vec<Ran>,
    /// Whether an input of this batch would break off a run by itself.
    has_culprit: bool,
}

/// Lines gathered into one answer.
#[derive(Default)]
struct Gathered(Option<Vec<u8>>);

impl Gathered {
    fn add(&mut self, line: &[u8]) -> Heard {
        let bytes = self.0.take().map_or(line.to_vec(), |mut bytes| {
            bytes.push(b'\n');
            bytes.extend(line);
            bytes
        });
        if self.0.insert(bytes).len() > LINE_BYTES { Heard::TooMuch } else { Heard::Nothing }
    }

    fn take(&mut self, shared: &Shared) -> Answer {
        Answer::of(self.0.take().as_deref(), &shared.rejections)
    }
}

impl<'a> Worker<'a> {
    pub fn new(process: Process<'a>) -> Self {
        let batch = if process.program.runs_for_each() { 1 } else { FIRST_BATCH };
        Self {
            process,
            batch,
            marks_each: false,
            slowest_batch: Duration::ZERO,
            broken_runs: Vec::new(),
            has_culprit: false,
        }
    }

    /// One answer for each text. The next batch is larger if this one was quick.
    pub fn answer(&mut self, texts: &[&str], shared: &Shared) -> Result<Vec<Answer>, Error> {
        let (program, began) = (self.process.program, Instant::now());
        let start =
            if self.process.is_running() { Duration::ZERO } else { self.process.start_time };
        let mut answers = Vec::new();
        self.settle(texts, program.patience, shared, &mut answers)?;
        let (broken, has_culprit) = (take(&mut self.broken_runs), take(&mut self.has_culprit));
        if let Some(last) = broken.last().filter(|_| !has_culprit) {
            shared.failures().add_restarts(broken.len() as u64, last);
        }
        let aim = match self.process.is_running() {
            true => BATCH_TIME,
            false => program.patience.saturating_sub(start) / 3,
        };
        let pace = began.elapsed().saturating_sub(start).as_secs_f64() / texts.len() as f64;
        let most = LARGEST_BATCH.min(self.batch.max(8 * texts.len()));
        if !program.runs_for_each() && 2 * texts.len() >= self.batch.min(FIRST_BATCH) {
            self.batch = ((aim.as_secs_f64() / pace.max(1e-9)) as usize).clamp(2, most.max(2));
        }
        Ok(answers)
    }

    /// When a run breaks off, the next text is the likely cause. It need not be, if output was lost in a buffer,
    /// so the rest is halved.
    fn settle(
        &mut self,
        texts: &[&str],
        mut patience: Duration,
        shared: &Shared,
        answers: &mut Vec<Answer>,
    ) -> Result<(), Error> {
        let is_ruled_out: Vec<bool> =
            texts.iter().map(|it| shared.failures().rules_out(it)).collect();
        if is_ruled_out.contains(&true) {
            let kept = texts.iter().zip(&is_ruled_out).filter(|it| !it.1).map(|it| *it.0);
            let mut found = Vec::new();
            self.settle(&kept.collect::<Vec<_>>(), patience, shared, &mut found)?;
            let mut found = found.into_iter();
            let each = is_ruled_out.iter().map(|&is_out| if is_out { None } else { found.next() });
            answers.extend(each.map(|answer| answer.unwrap_or(Answer::Failed)));
            return Ok(());
        }
        if texts.is_empty() {
            return Ok(());
        } else if self.process.program.runs_for_each() {
            return self.alone(texts[0], shared).map(|answer| answers.push(answer));
        }
        let began = Instant::now();
        let (trusted, ending) = match self.marks_each {
            true => self.by_markers(texts, patience, shared)?,
            false => self.by_lines(texts, patience, shared)?,
        };
        let rest = &texts[trusted.len()..];
        answers.extend(trusted);
        let Some((suspect, others)) = rest.split_first() else {
            self.slowest_batch = self.slowest_batch.max(began.elapsed());
            return Ok(());
        };
        let could_mark = !std::mem::replace(&mut self.marks_each, shared.markers.are_unique);
        // Without markers, a run that ends well may only have answered some input with no line.
        if let Ending::Over(ran) = &ending
            && !(could_mark && (ran.is_success() || ran.end == End::Overflowed))
        {
            self.broken_runs.push(ran.clone());
        }
        match ending {
            Ending::Stopped => {
                answers.extend(rest.iter().map(|_| Answer::Unasked));
                return Ok(());
            }
            Ending::OutOfStep if could_mark && self.marks_each => {
                return self.settle(rest, patience, shared, answers);
            }
            // Giving up early on a group costs only more halving. A text alone gets the whole limit.
            Ending::Over(Ran { end: End::TimedOut(_), .. }) => {
                let usual = self.slowest_batch + self.process.start_time;
                patience = patience.min(LEAST_PATIENCE.max(3 * usual));
            }
            _ => {}
        }
        answers.push(self.alone(suspect, shared)?);
        let (front, back) = others.split_at(others.len() / 2);
        self.settle(front, patience, shared, answers)?;
        self.settle(back, patience, shared, answers)
    }

    /// Takes each line for an answer. Only if the markers then come in their place is that certain.
    fn by_lines(
        &mut self,
        texts: &[&str],
        patience: Duration,
        shared: &Shared,
    ) -> Result<(Vec<Answer>, Ending), Error> {
        let Markers { pair: [first, last], are_unique } = &shared.markers;
        let marked = [texts, &[&first.text, &last.text]].concat();
        let (mut answers, mut count, mut is_in_step) = (Vec::new(), 0, true);
        let ending = self.process.exchange(&marked, patience, false, |line| {
            count += 1;
            if count <= texts.len() {
                answers.push(Answer::of(Some(line), &shared.rejections));
            } else {
                is_in_step &=
                    [first, last].get(count - texts.len() - 1).is_some_and(|it| it.line == line);
            }
            match count == marked.len() && is_in_step {
                true => Heard::Enough,
                false if *are_unique && line == last.line => Heard::OutOfStep,
                false if !is_in_step && (!are_unique || count > 100 * marked.len()) => {
                    Heard::TooMuch
                }
                false => Heard::Progress,
            }
        })?;
        Ok((if count == marked.len() && is_in_step { answers } else { Vec::new() }, ending))
    }

    /// Puts a marker after each text, so that an answer may have no line or several, and so that the
    /// answers before a death can be trusted. Two take turns, which shows if one gets lost.
    fn by_markers(
        &mut self,
        texts: &[&str],
        patience: Duration,
        shared: &Shared,
    ) -> Result<(Vec<Answer>, Ending), Error> {
        let markers = &shared.markers.pair;
        let marked = texts.iter().zip(markers.iter().cycle());
        let marked: Vec<&str> = marked.flat_map(|(text, marker)| [*text, &marker.text]).collect();
        let (mut answers, mut gathered) = (Vec::new(), Gathered::default());
        let ending = self.process.exchange(&marked, patience, false, |line| {
            match markers.iter().position(|marker| marker.line == line) {
                None => gathered.add(line),
                Some(turn) if turn == answers.len() % 2 && answers.len() < texts.len() => {
                    answers.push(gathered.take(shared));
                    if answers.len() == texts.len() { Heard::Enough } else { Heard::Progress }
                }
                Some(_) => Heard::TooMuch,
            }
        })?;
        Ok((answers, ending))
    }

    /// All that the program writes for `text` in a run of its own. A marker after the text tells a program that
    /// goes on after an error from one that dies of it.
    fn alone(&mut self, text: &str, shared: &Shared) -> Result<Answer, Error> {
        let program = self.process.program;
        let marker = shared.markers.are_unique.then_some(&shared.markers.pair[0]);
        let texts: Vec<&str> = [text].into_iter().chain(marker.map(|it| &*it.text)).collect();
        let (mut gathered, mut went_on) = (Gathered::default(), false);
        self.process.end();
        let ending = self.process.exchange(&texts, program.patience, true, |line| {
            went_on |= marker.is_some_and(|marker| marker.line == line);
            if went_on { Heard::Nothing } else { gathered.add(line) }
        })?;
        let Ending::Over(ran) = ending else { return Ok(Answer::Unasked) };
        self.has_culprit |= !went_on;
        let has_exited = matches!(ran.end, End::Exited(status) if status.code().is_some_and(|it| !SIGNALLED.contains(&it)));
        Ok(if went_on || ran.is_success() {
            gathered.take(shared)
        } else if has_exited && program.runs_for_each() {
            let written = gathered.take(shared);
            let message =
                if ran.errors.is_empty() { written.text() } else { &ran.errors.join("\n") };
            Answer::Rejected(message.into())
        } else if has_exited && gathered.0.is_some() {
            gathered.take(shared)
        } else {
            if let Err(error) = shared.failures().add(text, &ran) {
                self.process.limits.given_up.get_or_init(|| error);
            }
            Answer::Failed
        })
    }
}
