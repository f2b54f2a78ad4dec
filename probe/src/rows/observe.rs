//! Asks the program about every row.

use std::collections::HashMap;

use super::{Readings, Row};
use crate::calibrate::Subject;
use crate::notation::{Notation, tidy};
use crate::program::Answer;
use crate::{Error, Reading, Unseen};

/// With values, how many sets of atoms each round tries on the rows that are still open.
const ROUNDS: [u64; 6] = [2, 4, 6, 12, 24, 48];
/// A chain of comparisons often has the value of one grouping by chance, but not this often.
const CONVINCING: usize = 8;
/// Past this, an even sample of the triples is asked about.
const MOST_TRIPLES: usize = 200_000;
/// The answers to this many rows are in memory at once.
const ROWS_AT_ONCE: usize = 20_000;

/// A row, and what the program made of it.
pub struct Seen {
    pub row: Row,
    pub readings: Readings,
    /// What the trials so far leave possible.
    possible: Readings,
    /// The last trial that ruled something out.
    trial: u64,
    /// How many trials told the groupings apart.
    sightings: usize,
    /// The first few answers that differ.
    values: Vec<Answer>,
    has_failed: bool,
    is_excepted: bool,
    is_flat: bool,
}

/// Every pair of the `known` operators, and then the triples that could show a clamp.
pub fn observe(
    subject: &mut Subject<'_>,
    notation: &Notation,
    known: &[usize],
) -> Result<Vec<Seen>, Error> {
    subject.session.task = "Pairs";
    let pairs = known.iter().flat_map(|&first| known.iter().map(move |&second| [first, second]));
    let mut seen = ask(subject, pairs.filter_map(|pair| Row::pair(notation, pair)))?;
    let contests = || seen.iter().filter(|it| it.row.grouped.iter().all(Option::is_some));
    let is_blind = |it: &Seen| it.readings.has(Readings::EITHER);
    if let Some(example) = contests().nth(1).filter(|_| contests().all(is_blind)) {
        return Err(Error(format!(
            "no answer tells one grouping from the other, as for `{}`: {}. The answer must show how \
             the tree nests",
            example.input(subject),
            example.why_open()
        )));
    }
    for seen in &mut seen {
        let [first, second] = [0, 1].map(|at| &notation.operators[seen.row.operators[at]]);
        let may_flatten = |name: &String| name.eq_ignore_ascii_case(&first.name());
        seen.is_flat = first == second
            && seen.readings == Readings::CHAIN
            && subject.probe.flattened.iter().any(may_flatten);
        seen.readings = seen.readings | Readings::EITHER.when(seen.is_flat);
    }
    subject.session.task = "Triples";
    let triples = triples(notation, known, &seen);
    let sample = triples.iter().step_by(triples.len().div_ceil(MOST_TRIPLES).max(1));
    seen.extend(ask(subject, sample.filter_map(|&triple| Row::triple(notation, triple)))?);
    Ok(seen)
}

/// Those in which a prefix operator would take the third into its operand, and the first might not.
fn triples(notation: &Notation, known: &[usize], pairs: &[Seen]) -> Vec<[usize; 3]> {
    let pairs: HashMap<&[usize], Readings> =
        pairs.iter().map(|seen| (&*seen.row.operators, seen.readings)).collect();
    let is_right = |pair: [usize; 2]| pairs.get(&pair[..]) == Some(&Readings::RIGHT);
    let mut triples = Vec::new();
    for &prefix in known.iter().filter(|&&index| notation.operators[index].is_prefix()) {
        for &first in known.iter().filter(|&&first| is_right([first, prefix])) {
            let thirds =
                known.iter().filter(|&&it| is_right([prefix, it]) && !is_right([first, it]));
            triples.extend(thirds.map(|&third| [first, prefix, third]));
        }
    }
    triples
}

fn ask(subject: &mut Subject<'_>, rows: impl Iterator<Item = Row>) -> Result<Vec<Seen>, Error> {
    let mut all: Vec<Seen> = rows.map(Seen::new).collect();
    for seen in &mut all {
        seen.is_excepted = subject.probe.exception(&seen.input(subject)).is_some();
    }
    let rounds: &[u64] = if subject.probe.gives_values { &ROUNDS } else { &[1] };
    let mut next_trial = 0;
    for &count in rounds {
        let trials = next_trial..next_trial + count;
        let mut open: Vec<&mut Seen> = all.iter_mut().filter(|seen| !seen.is_settled()).collect();
        for chunk in open.chunks_mut(ROWS_AT_ONCE / count as usize) {
            let cases = chunk.iter().flat_map(|seen| trials.clone().map(move |it| (seen, it)));
            let texts = cases.map(|(seen, trial)| {
                let spelt = |template: &String| subject.spell(template, trial);
                (
                    spelt(&seen.row.bare),
                    seen.row.grouped.each_ref().map(|it| it.as_ref().map(spelt)),
                )
            });
            let texts: Vec<(String, [Option<String>; 2])> = texts.collect();
            let each = texts.iter().flat_map(|it| [&it.0].into_iter().chain(it.1.iter().flatten()));
            let answers = subject.session.ask(each)?;
            for (seen, texts) in chunk.iter_mut().zip(texts.chunks(count as usize)) {
                for (trial, (bare, grouped)) in trials.clone().zip(texts) {
                    let grouped =
                        grouped.each_ref().map(|it| it.as_ref().map(|it| &answers[&**it]));
                    seen.add(trial, &answers[&**bare], grouped);
                }
            }
        }
        next_trial = trials.end;
    }
    Ok(all)
}

impl Seen {
    fn new(row: Row) -> Self {
        Self {
            row,
            readings: Readings::ANY,
            possible: Readings::ANY,
            trial: 0,
            sightings: 0,
            values: Vec::new(),
            has_failed: false,
            is_excepted: false,
            is_flat: false,
        }
    }

    fn add(&mut self, trial: u64, bare: &Answer, grouped: [Option<&Answer>; 2]) {
        let possible = self.row.possible(bare, grouped);
        if !possible.has(self.possible) {
            (self.possible, self.trial) = (self.possible & possible, trial);
        }
        self.sightings += usize::from(!(possible - self.row.unforced).is_open());
        if bare.is_accepted() && self.values.len() < 3 && !self.values.contains(bare) {
            self.values.push(bare.clone());
        }
        self.has_failed |=
            grouped.into_iter().flatten().chain([bare]).any(|it| *it == Answer::Failed);
        self.readings = match bare {
            Answer::Failed if self.possible == possible => possible,
            _ => self.row.concluded(self.possible),
        };
    }

    fn is_settled(&self) -> bool {
        let is_no_chain = self.row.unforced == Readings::CHAIN && self.values.len() > 2;
        self.is_excepted
            || !self.possible.is_open()
            || !self.readings.is_open()
                && (self.readings == Readings::ERROR || is_no_chain || self.sightings >= CONVINCING)
    }

    /// Whether the program keeps a run of this operator in one node.
    pub fn is_flat(&self) -> bool {
        self.is_flat
    }

    /// Whether the program was asked, and rejected the row.
    pub fn is_rejected(&self) -> bool {
        self.readings.has(Readings::ERROR) && !self.has_failed && !self.is_excepted
    }

    pub fn input(&self, subject: &Subject<'_>) -> String {
        subject.spell(&self.row.bare, self.trial)
    }

    /// `readings` of this row, for a person.
    pub fn worded(&self, readings: Readings, subject: &Subject<'_>) -> Reading {
        let shown = self.row.showing(readings).map(|it| tidy(&subject.spell(it, self.trial)));
        Reading::new(readings.manner(), shown)
    }

    /// For a pair whose readings are open.
    pub fn unseen(&self, subject: &Subject<'_>, notation: &Notation) -> Unseen {
        let [first, second] = [0, 1].map(|at| notation.operators[self.row.operators[at]].name());
        let input = subject.spell(&self.row.bare, 0);
        Unseen { first, second, input, reason: self.why_open().to_owned() }
    }

    fn why_open(&self) -> &'static str {
        match self.readings {
            _ if self.is_excepted => "it matches `--except`",
            _ if self.has_failed => "the program failed on it",
            _ if self.is_flat => "a run is one node",
            readings if readings.has(Readings::ERROR) => "rejected, and with parentheses too",
            _ => "both groupings get the same answer",
        }
    }
}
