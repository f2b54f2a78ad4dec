//! Shares texts out among the copies of a program, and remembers their answers.

use std::collections::{HashMap, HashSet};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::channel;
use std::thread;

use prec_process::Ran;

use super::failures::Failures;
use super::process::{Ending, Heard, Process};
use super::worker::{Shared, Worker};
use super::{Answer, Markers, Program, Rejections};
use crate::limits::Limits;
use crate::{Error, Progress};

/// Past this many bytes of texts and answers, they are forgotten at the next [`Session::make_room`].
const MOST_REMEMBERED: usize = 100 << 20;

pub struct Session<'a> {
    pub program: &'a Program,
    pub limits: &'a Limits,
    /// What the progress bar calls the work.
    pub task: &'static str,
    progress: &'a dyn Fn(Progress),
    /// How far the task has got.
    done: u64,
    total: u64,
    jobs: usize,
    /// The first is there from the start. The others learn the program's pace from it.
    workers: Vec<Worker<'a>>,
    shared: Shared,
    answers: HashMap<String, Answer>,
    remembered: usize,
}

impl<'a> Session<'a> {
    pub fn new(
        program: &'a Program,
        jobs: usize,
        limits: &'a Limits,
        progress: &'a dyn Fn(Progress),
    ) -> Self {
        let workers = vec![Worker::new(Process::new(program, limits))];
        let (shared, answers, remembered) = Default::default();
        Self {
            program,
            limits,
            task: "Starting",
            progress,
            done: 0,
            total: 1,
            jobs,
            workers,
            shared,
            answers,
            remembered,
        }
    }

    /// Gets the answers that are not yet known, the first texts first. After a stop it gets none.
    pub fn ask(&mut self, texts: impl IntoIterator<Item = String>) -> Result<(), Error> {
        let texts: Vec<String> =
            texts.into_iter().filter(|it| !self.answers.contains_key(it)).collect();
        let mut listed = HashSet::new();
        let fresh: Vec<&str> =
            texts.iter().map(String::as_str).filter(|it| listed.insert(*it)).collect();
        let wanted = self.jobs.min(fresh.len().div_ceil(self.workers[0].batch.min(100)));
        while self.workers.len() < wanted {
            self.workers.push(Worker::new(self.workers[0].process.twin()));
        }
        let Self { workers, shared, answers, remembered, .. } = self;
        let (fresh, shared, limits, next) = (&fresh, &*shared, self.limits, &AtomicUsize::new(0));
        thread::scope(|scope| {
            let (sender, batches) = channel();
            for worker in &mut workers[..wanted] {
                let sender = sender.clone();
                let work = move || {
                    while limits.stop().is_none() {
                        let size = worker.batch.min(fresh.len().div_ceil(wanted));
                        let from = next.fetch_add(size, Ordering::Relaxed).min(fresh.len());
                        let batch = &fresh[from..fresh.len().min(from + size)];
                        if batch.is_empty()
                            || sender.send((batch, worker.answer(batch, shared))).is_err()
                        {
                            return;
                        }
                    }
                };
                thread::Builder::new()
                    .spawn_scoped(scope, work)
                    .map_err(|error| self.program.cannot_run(&error))?;
            }
            drop(sender);
            for (batch, found) in batches {
                for (text, answer) in batch.iter().zip(found?) {
                    *remembered += 100 + text.len() + answer.text().len();
                    answers.insert((*text).to_owned(), answer);
                }
                (self.progress)(Progress { task: self.task, done: self.done, total: self.total });
            }
            Ok(())
        })
    }

    /// What [`Session::ask`] got for `text`.
    pub fn answer(&self, text: &str) -> &Answer {
        self.answers.get(text).unwrap_or(&Answer::Unasked)
    }

    pub fn set_progress(&mut self, done: usize, total: usize) {
        (self.done, self.total) = (done as u64, total as u64);
    }

    /// Call it where no earlier answer will be looked at without being asked for again.
    pub fn make_room(&mut self) {
        if self.remembered > MOST_REMEMBERED && self.limits.stop().is_none() {
            (self.answers, self.remembered) = Default::default();
        }
    }

    /// How many inputs to judge at once: few enough that a stop loses little.
    pub fn batch_size(&self) -> usize {
        (self.workers[0].batch * self.jobs).clamp(16, 10_000)
    }

    /// The lines that the program writes for `texts`, up to one too many, and how it ended if it did. This
    /// needs no markers, and so it serves to find them.
    pub fn lines(
        &mut self,
        texts: &[&str],
        ends_input: bool,
    ) -> Result<(Vec<Vec<u8>>, Option<Ran>), Error> {
        let mut lines = Vec::new();
        let ending =
            self.workers[0].process.exchange(texts, self.program.patience, ends_input, |line| {
                lines.push(line.to_vec());
                match lines.len().cmp(&texts.len()) {
                    std::cmp::Ordering::Less => Heard::Progress,
                    std::cmp::Ordering::Equal => Heard::Enough,
                    std::cmp::Ordering::Greater => Heard::TooMuch,
                }
            })?;
        self.check_time()?;
        Ok((lines, if let Ending::Over(ran) = ending { Some(ran) } else { None }))
    }

    /// For the steps before there is anything to report.
    pub fn check_time(&self) -> Result<(), Error> {
        self.limits.check_usable(false)?;
        let Some(stop) = self.limits.stop() else { return Ok(()) };
        Err(Error(format!("nothing was compared. {} during the first questions", stop.words())))
    }

    pub fn set_markers(&mut self, markers: Markers) {
        self.shared.markers = markers;
    }

    /// The answers so far were read by another rule, so they are forgotten.
    pub fn set_rejections(&mut self, rejections: Rejections) {
        self.shared.rejections = rejections;
        self.forget();
    }

    pub fn forget(&mut self) {
        self.answers.clear();
    }

    /// The next questions go to a new run, which knows nothing of those before.
    pub fn restart(&mut self) {
        self.workers.iter_mut().for_each(|it| it.process.end());
        self.forget();
    }

    pub fn failures(&self) -> std::sync::MutexGuard<'_, Failures> {
        self.shared.failures()
    }
}
