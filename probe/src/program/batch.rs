//! One run of the program on many texts, and which of its lines answer which.

use std::time::Duration;

use prec_oracle::child::{End, Heard, LINE_BYTES, Ran};

use super::{Answer, Program};
use crate::Error;

/// An expression, and the line that the program writes for it.
pub struct Marker {
    pub text: String,
    pub line: Vec<u8>,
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

    fn take(&mut self) -> Answer {
        Answer::of(self.0.take().as_deref())
    }
}

impl Program {
    /// Takes each line for an answer, and stops at the first that is one too many. Only if there are as
    /// many answers as texts is it certain which belongs to which.
    pub(crate) fn by_lines(
        &self,
        texts: &[&str],
        patience: Option<Duration>,
    ) -> Result<(Vec<Answer>, Ran), Error> {
        let mut answers = Vec::new();
        let ran = self.run(texts, patience.unwrap_or(self.patience), |line| {
            answers.push(Answer::of(Some(line)));
            if answers.len() > texts.len() { Heard::TooMuch } else { Heard::Progress }
        })?;
        Ok((answers, ran))
    }

    /// Puts a marker after each text, so that an answer may have no line or several, and so that the
    /// answers before a death can be trusted. Two take turns, which shows if one gets lost.
    pub(super) fn by_markers(
        &self,
        texts: &[&str],
        markers: &[Marker; 2],
        patience: Duration,
    ) -> Result<(Vec<Answer>, Ran), Error> {
        let marked = texts.iter().zip(markers.iter().cycle());
        let marked: Vec<&str> = marked.flat_map(|(text, marker)| [*text, &marker.text]).collect();
        let (mut answers, mut gathered) = (Vec::new(), Gathered::default());
        let ran = self.run(&marked, patience, |line| {
            match markers.iter().position(|marker| marker.line == line) {
                None => gathered.add(line),
                Some(turn) if turn == answers.len() % 2 && answers.len() < texts.len() => {
                    answers.push(gathered.take());
                    Heard::Progress
                }
                Some(_) => Heard::TooMuch,
            }
        })?;
        Ok((answers, ran))
    }

    /// All that the program writes for `text` alone, unless it fails. A `marker` after the text tells a
    /// program that goes on after an error from one that dies of it.
    pub(super) fn alone(
        &self,
        text: &str,
        marker: Option<&Marker>,
    ) -> Result<Result<Answer, Ran>, Error> {
        let texts: Vec<&str> = [text].into_iter().chain(marker.map(|it| &*it.text)).collect();
        let (mut gathered, mut went_on) = (Gathered::default(), false);
        let ran = self.run(&texts, self.patience, |line| {
            went_on |= marker.is_some_and(|marker| marker.line == line);
            if went_on { Heard::Nothing } else { gathered.add(line) }
        })?;
        let has_exited = matches!(ran.end, End::Exited(status) if status.code().is_some());
        Ok(if went_on || ran.is_success() {
            Ok(gathered.take())
        } else if has_exited && self.runs_for_each() {
            Ok(Answer::Rejected(ran.errors.last().map_or("", String::as_str).into()))
        } else if has_exited && gathered.0.is_some() {
            Ok(gathered.take())
        } else {
            Err(ran)
        })
    }
}
