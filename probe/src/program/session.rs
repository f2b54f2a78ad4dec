//! Gets an answer for every text, whatever the program does on some of them.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use prec_oracle::child::End;

use super::batch::Marker;
use super::{Answer, Failure, Program};
use crate::{Error, Progress};

/// Batches start small, because a program that buffers must finish one within the time limit.
const FIRST_BATCH: usize = 250;
const LARGEST_BATCH: usize = 16_000;
const MOST_DEATHS: usize = 100;
const MOST_HANGS: usize = 10;
const LEAST_PATIENCE: Duration = Duration::from_millis(200);

pub struct Session<'a> {
    pub program: &'a Program,
    /// What the progress bar calls the work.
    pub task: &'static str,
    /// An atom that the program accepts, from which markers can be made.
    pub atom: String,
    pub failures: Vec<Failure>,
    progress: &'a dyn Fn(Progress),
    /// They are looked for when the program first writes too few lines or too many.
    markers: Option<Option<[Marker; 2]>>,
    batch: usize,
    hangs: usize,
    slowest_run: Duration,
}

impl<'a> Session<'a> {
    pub fn new(program: &'a Program, progress: &'a dyn Fn(Progress)) -> Self {
        Self {
            program,
            task: "Starting",
            atom: "a".to_owned(),
            failures: Vec::new(),
            progress,
            markers: None,
            batch: if program.runs_for_each() { 1 } else { FIRST_BATCH },
            hangs: 0,
            slowest_run: Duration::ZERO,
        }
    }

    /// The answer to each of `texts`. Equal texts are asked once.
    pub fn ask<'t>(
        &mut self,
        texts: impl IntoIterator<Item = &'t String>,
    ) -> Result<HashMap<&'t str, Answer>, Error> {
        let (mut known, mut fresh) = (HashMap::new(), Vec::new());
        for text in texts {
            let has_failed = self.failures.iter().any(|failure| failure.input == *text);
            if known.insert(&**text, Answer::Failed).is_none() && !has_failed {
                fresh.push(&**text);
            }
        }
        let mut done = 0;
        while done < fresh.len() {
            let (task, total) = (self.task, fresh.len() as u64);
            (self.progress)(Progress { task, done: done as u64, total });
            let (batch, began) = (&fresh[done..fresh.len().min(done + self.batch)], Instant::now());
            let mut answers = Vec::new();
            self.settle(batch, self.program.patience, &mut answers)?;
            known.extend(batch.iter().copied().zip(answers));
            done += batch.len();
            if began.elapsed() > self.program.patience {
                self.batch = self.batch.div_ceil(2);
            } else if batch.len() == self.batch
                && began.elapsed() < self.program.patience / 5
                && !self.program.runs_for_each()
            {
                self.batch = LARGEST_BATCH.min(4 * self.batch);
            }
        }
        Ok(known)
    }

    /// Appends one answer for each text. When a run breaks off, the next text is the likely cause. It
    /// need not be, if output was lost in a buffer, so the rest is halved.
    fn settle(
        &mut self,
        texts: &[&str],
        mut patience: Duration,
        answers: &mut Vec<Answer>,
    ) -> Result<(), Error> {
        match texts {
            [] => return Ok(()),
            [text] => return self.alone(text).map(|answer| answers.push(answer)),
            _ => {}
        }
        let began = Instant::now();
        let (trusted, ran) = match &self.markers {
            Some(Some(markers)) => self.program.by_markers(texts, markers, patience)?,
            _ => {
                let (lines, ran) = self.program.by_lines(texts, Some(patience))?;
                (if lines.len() == texts.len() { lines } else { Vec::new() }, ran)
            }
        };
        let rest = &texts[trusted.len()..];
        answers.extend(trusted);
        let Some((suspect, rest)) = rest.split_first() else {
            self.slowest_run = self.slowest_run.max(began.elapsed());
            return Ok(());
        };
        if let End::TimedOut(_) = ran.end {
            // Giving up early on a group costs only more halving. A text alone gets the whole limit.
            patience = patience.min(LEAST_PATIENCE.max(3 * self.slowest_run));
        }
        if self.markers.is_none() {
            self.markers = Some(self.find_markers()?);
        }
        answers.push(self.alone(suspect)?);
        let (front, back) = rest.split_at(rest.len() / 2);
        self.settle(front, patience, answers)?;
        self.settle(back, patience, answers)
    }

    fn alone(&mut self, text: &str) -> Result<Answer, Error> {
        let marker = self.markers.iter().flatten().flatten().next();
        let ran = match self.program.alone(text, marker)? {
            Ok(answer) => return Ok(answer),
            Err(ran) => ran,
        };
        self.hangs += usize::from(matches!(ran.end, End::TimedOut(_)));
        let failure = Failure { input: text.to_owned(), reason: ran.to_string() };
        let (count, advice) = match self.failures.len() + 1 {
            _ if self.hangs == MOST_HANGS => (MOST_HANGS, "If it is only slow, raise `--timeout`."),
            MOST_DEATHS => (MOST_DEATHS, "To reject an input, it must write `error` and go on."),
            _ => {
                self.failures.push(failure);
                return Ok(Answer::Failed);
            }
        };
        Err(Error(format!("the program has failed on {count} inputs. {failure}\n{advice}")))
    }

    /// Two atoms whose answers no input will have.
    fn find_markers(&self) -> Result<Option<[Marker; 2]>, Error> {
        for stem in ["", &self.atom] {
            let texts = ["907315", "907316"].map(|digits| format!("{stem}{digits}"));
            let (answers, _) = self.program.by_lines(&[&texts[0], &texts[1]], None)?;
            if let [first, second] = &answers[..]
                && first.is_accepted()
                && second.is_accepted()
                && first != second
                && answers.iter().all(Answer::is_whole)
            {
                return Ok(Some([0, 1].map(|index| Marker {
                    text: texts[index].clone(),
                    line: answers[index].text().into(),
                })));
            }
        }
        Ok(None)
    }
}
