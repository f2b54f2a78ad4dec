//! Runs every parser over the same inputs, in passes.

mod comparator;
mod exhaustive;
mod outcome;
mod plan;

use comparator::{Comparator, Tally};
pub use outcome::{Disagreement, Error, Judge, LeftOut, Opinion, Outcome, Pass};
use plan::{Plan, Source};
use rayon::prelude::*;

use crate::generate::{Style, mixed, sample};
use crate::{Builder, Engines, Panic, Referee};

/// Inputs that are not enumerated by number go to a thread this many at a time.
const BATCH: usize = 256;

type OwnParser<'a> = (String, Box<dyn Fn(&str, &mut Builder) -> bool + Sync + 'a>);

/// A search for an input on which two parsers disagree.
///
/// It tries every string of tokens up to a length, then longer strings of one token for each class of
/// equivalent operators, then longer well-formed strings, then random inputs.
pub struct Check<'a> {
    engines: &'a Engines,
    max_tokens: Option<usize>,
    reaches_further: bool,
    random: usize,
    seed: u64,
    given: &'a [&'a str],
    referees: Vec<Referee>,
    own_parsers: Vec<OwnParser<'a>>,
}

impl<'a> Check<'a> {
    /// How many random inputs a check tries, unless it is told.
    pub const RANDOM: usize = 20_000;
    /// Their seed, unless it is told.
    pub const SEED: u64 = 1;

    /// A check that takes a few seconds.
    pub fn new(engines: &'a Engines) -> Self {
        Self {
            engines,
            max_tokens: None,
            reaches_further: true,
            random: Self::RANDOM,
            seed: Self::SEED,
            given: &[],
            referees: Vec::new(),
            own_parsers: Vec::new(),
        }
    }

    /// Tries every string of up to this many tokens. The default is the most that makes at most
    /// 12 million strings.
    #[must_use]
    pub fn max_tokens(self, tokens: usize) -> Self {
        Self { max_tokens: Some(tokens), ..self }
    }

    /// Whether to enumerate longer strings by class and by form.
    #[must_use]
    pub fn reach_further(self, reaches_further: bool) -> Self {
        Self { reaches_further, ..self }
    }

    /// Tries this many random inputs, and compares as many with each referee.
    #[must_use]
    pub fn random(self, random: usize) -> Self {
        Self { random, ..self }
    }

    /// Seeds the random inputs.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Tries these texts of your own, before any others.
    #[must_use]
    pub fn inputs(self, given: &'a [&'a str]) -> Self {
        Self { given, ..self }
    }

    /// Also asks `referee`.
    #[must_use]
    pub fn against(mut self, referee: Referee) -> Self {
        if !self.referees.contains(&referee) {
            self.referees.push(referee);
        }
        self
    }

    /// Also holds your parser to the engines, on every input. `parse` hands its tree to the
    /// [`Builder`], and says whether it accepts the text. A panic counts as a disagreement. It may reject
    /// a text that breaks one of the grammar's `[[operand]]` rules.
    #[must_use]
    pub fn with_parser(
        mut self,
        name: &str,
        parse: impl Fn(&str, &mut Builder) -> bool + Sync + 'a,
    ) -> Self {
        self.own_parsers.push((name.to_owned(), Box::new(parse)));
        self
    }

    /// The passes that [`Check::run`] will make, each with its size.
    ///
    /// # Errors
    /// There are more than 10¹¹ strings to try.
    pub fn plan(&self) -> Result<Vec<Pass>, Error> {
        Ok(Plan::new(self)?.0.into_iter().map(|(pass, _)| pass).collect())
    }

    /// Runs the passes on rayon, up to the first that finds a disagreement. `progress` is told how
    /// many more inputs are done.
    ///
    /// # Errors
    /// As [`Check::plan`], a technique panics on the grammar, or a referee is missing or cannot judge it.
    pub fn run(&self, progress: impl Fn(u64) + Sync) -> Result<Outcome, Error> {
        let plan = Plan::new(self)?;
        let grammar = self.engines.grammar();
        Panic::catch(|| self.comparator()).map_err(|panic| Error::new(panic.to_string()))?;
        let referees: Vec<_> = self
            .referees
            .iter()
            .map(|referee| referee.summon(grammar))
            .collect::<Result<_, _>>()?;
        let (mut outcome, mut total) = (Outcome::new(self.seed), Tally::default());
        for (mut pass, source) in plan.0 {
            let mut tally = Tally::default();
            match source {
                Source::Strings(alphabet, lengths) => {
                    for len in lengths {
                        tally.add(exhaustive::strings(self, &alphabet, len, &progress));
                        if tally.fault.is_some() {
                            pass.max_tokens = Some(len);
                            break;
                        }
                    }
                }
                Source::WellFormed(alphabet, lengths) => {
                    let texts: Vec<String> =
                        lengths.flat_map(|len| exhaustive::well_formed(&alphabet, len)).collect();
                    let batch = |index: usize| texts[index * BATCH..].iter().cloned();
                    tally = self.batches(texts.len(), batch, &progress);
                }
                Source::Given => {
                    let batch =
                        |index: usize| self.given[index * BATCH..].iter().map(|&it| it.to_owned());
                    tally = self.batches(self.given.len(), batch, &progress);
                }
                Source::Random => {
                    let batch =
                        |index| sample(mixed(grammar, Style::Varied), self.seed, index as u64);
                    tally = self.batches(self.random, batch, &progress);
                }
            }
            (pass.inputs, pass.valid) = (tally.inputs, tally.valid);
            outcome.passes.push(pass);
            total.add(tally);
            if total.fault.is_some() {
                break;
            }
        }
        let mut comparator = self.comparator();
        outcome.judges = comparator.judges(&total);
        if let Some(found) = total.fault {
            let smallest = comparator.shrink(&found);
            outcome.disagreement =
                Some(Disagreement::new(found, comparator.opinions(&smallest), smallest));
        }
        for referee in &referees {
            if outcome.disagreement.is_none() {
                referee.judge(self.engines, self.random, &mut outcome, &progress)?;
            }
        }
        Ok(outcome)
    }

    #[cfg(test)]
    pub(crate) fn disputes_any(&self, inputs: &[&str]) -> bool {
        let mut comparator = self.comparator();
        inputs.iter().any(|input| {
            comparator.judge(input, false);
            comparator.tally.fault.is_some()
        })
    }

    fn comparator(&self) -> Comparator<'_> {
        Comparator::new(self.engines, &self.own_parsers)
    }

    fn batches<I: Iterator<Item = String>>(
        &self,
        inputs: usize,
        batch: impl Fn(usize) -> I + Sync,
        progress: &(impl Fn(u64) + Sync),
    ) -> Tally {
        self.tasks(inputs.div_ceil(BATCH), progress, |comparator, index| {
            for text in batch(index).take(BATCH.min(inputs - index * BATCH)) {
                comparator.judge(&text, true);
            }
        })
    }

    /// The sum keeps the first fault, so it does not depend on how rayon splits the tasks.
    fn tasks(
        &self,
        count: usize,
        progress: &(impl Fn(u64) + Sync),
        task: impl Fn(&mut Comparator<'_>, usize) + Sync,
    ) -> Tally {
        let run = |comparator: &mut Comparator<'_>, index| {
            task(comparator, index);
            progress(comparator.tally.inputs);
            comparator.take_tally()
        };
        (0..count).into_par_iter().map_init(|| self.comparator(), run).reduce(
            Tally::default,
            |mut sum, next| {
                sum.add(next);
                sum
            },
        )
    }
}
