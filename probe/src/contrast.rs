//! The one thing that prec learns from a program: whether a variant of a text gets the same answer.

use crate::program::Answer;
use crate::subject::Subject;
use crate::{Error, Side};

/// With values, how many sets of atoms have been tried after each round. The last is all that three of the
/// usual six atoms can make.
const ROUNDS: [u64; 8] = [2, 4, 6, 12, 24, 48, 96, 216];
/// A text that is rejected this often is no victim of a division by zero.
const SURELY_REJECTED: u64 = 48;

/// A template, and variants that have its atoms in its order. A missing variant is one that cannot be asked.
pub struct Question {
    pub template: String,
    pub variants: Vec<Option<String>>,
    pub effort: Effort,
}

/// How many sets of values a question is worth. A tree needs one.
#[derive(Clone, Copy)]
pub struct Effort {
    pub least: u64,
    pub most: u64,
    /// The trials go on past `least` while more variants than this have never differed.
    pub harmless: usize,
}

impl Effort {
    pub const GLANCE: Self = Self::exactly(4);
    pub const THOROUGH: Self = Self::exactly(96);
    pub const EXHAUSTIVE: Self = Self::exactly(216);

    pub const fn exactly(trials: u64) -> Self {
        Self { least: trials, most: trials, harmless: 0 }
    }
}

/// What became of a question's own text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Validity {
    Accepted,
    Rejected,
    /// The table reads it, but forbids one of its operands.
    Forbidden,
    /// The table says that some of its parentheses matter.
    Significant,
    /// This program failed on it, or on a variant.
    Failed(Side),
    /// The probe stopped first.
    Unasked,
}

/// What a variant does to the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Harmless,
    Changes,
    /// Only the variant is rejected.
    Breaks,
    /// Only the variant is accepted.
    Fixes,
    StillRejected,
    Unaskable,
}

#[derive(Clone)]
pub struct Reply {
    pub validity: Validity,
    pub effects: Vec<Effect>,
    /// A trial that shows the validity.
    pub trial: u64,
    /// For each variant, a trial that shows its effect.
    pub trials: Vec<u64>,
}

impl Reply {
    /// One that is the same in every trial.
    pub fn certain(validity: Validity, effects: Vec<Effect>) -> Self {
        Self { validity, trial: 0, trials: vec![0; effects.len()], effects }
    }
}

impl Question {
    pub fn new(template: &str, variants: impl IntoIterator<Item = String>, effort: Effort) -> Self {
        Self {
            template: template.to_owned(),
            variants: variants.into_iter().map(Some).collect(),
            effort,
        }
    }
}

/// Each template starts at a trial of its own, so that a few trials of many templates cover all values.
pub fn first_trial(template: &str) -> u64 {
    // FNV-1a, which unlike the standard hasher is the same in every release of Rust.
    let mix = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    template.bytes().fold(0x811c_9dc5, mix).into()
}

/// The first trial in which each thing happened to a text.
#[derive(Clone, Default)]
struct Observations {
    differed: Option<u64>,
    agreed: Option<u64>,
    accepted: Option<u64>,
    rejected: Option<u64>,
}

struct Tally<'q> {
    question: &'q Question,
    first: u64,
    done: u64,
    own: Observations,
    variants: Vec<Observations>,
    is_cut_short: bool,
}

impl Subject<'_> {
    /// A reply to each question. With values, only two accepted texts whose values differ show a change.
    pub fn contrast(&mut self, questions: &[Question]) -> Result<Vec<Reply>, Error> {
        let rounds: &[u64] = if self.gives_values { &ROUNDS } else { &[1] };
        let mut tallies: Vec<Tally<'_>> = questions.iter().map(Tally::new).collect();
        for &end in rounds {
            let mut open: Vec<_> = tallies.iter_mut().filter(|it| !it.is_settled()).collect();
            let spelt =
                |it: &Tally<'_>| it.templates(end).map(|it| self.spell(it.0, it.1)).collect();
            let texts: Vec<Vec<String>> = open.iter().map(|it| spelt(it)).collect();
            self.session.ask(texts.iter().flatten().cloned())?;
            for (tally, texts) in open.iter_mut().zip(&texts) {
                let answers: Vec<&Answer> =
                    texts.iter().map(|it| self.session.answer(it)).collect();
                let failed =
                    tally.templates(end).zip(&answers).filter(|it| **it.1 == Answer::Failed);
                self.failed.extend(failed.map(|((template, trial), _)| (template.clone(), trial)));
                tally.add(end, answers);
            }
        }
        Ok(tallies.iter().map(|it| it.reply(self.side)).collect())
    }
}

impl<'q> Tally<'q> {
    fn new(question: &'q Question) -> Self {
        let variants = vec![Observations::default(); question.variants.len()];
        let (first, own) = (first_trial(&question.template), Observations::default());
        Self { question, first, done: 0, own, variants, is_cut_short: false }
    }

    /// The variants that have never differed, with their places.
    fn open(&self) -> impl Iterator<Item = (usize, &'q String)> {
        let each = self.question.variants.iter().enumerate();
        each.filter(|it| self.variants[it.0].differed.is_none())
            .filter_map(|(at, variant)| Some((at, variant.as_ref()?)))
    }

    fn is_settled(&self) -> bool {
        let (Effort { least, most, harmless }, open) = (self.question.effort, self.open().count());
        self.is_cut_short
            || self.done >= most
            || match self.own.accepted {
                Some(_) => open == 0 || self.done >= least && open <= harmless,
                None => self.done >= SURELY_REJECTED,
            }
    }

    fn trials(&self, end: u64) -> std::ops::Range<u64> {
        self.first + self.done..self.first + end.min(self.question.effort.most)
    }

    /// Each with its trial.
    fn templates(&self, end: u64) -> impl Iterator<Item = (&'q String, u64)> {
        let templates = || [&self.question.template].into_iter().chain(self.open().map(|it| it.1));
        self.trials(end).flat_map(move |trial| templates().map(move |it| (it, trial)))
    }

    /// `answers` are those to [`Tally::templates`].
    fn add(&mut self, end: u64, answers: Vec<&Answer>) {
        self.is_cut_short = answers.contains(&&Answer::Unasked);
        let open: Vec<usize> = self.open().map(|it| it.0).collect();
        for (trial, answers) in self.trials(end).zip(answers.chunks(1 + open.len())) {
            self.own.add(trial, answers[0], answers[0]);
            for (&at, answer) in open.iter().zip(&answers[1..]) {
                self.variants[at].add(trial, answer, answers[0]);
            }
        }
        self.done = end;
    }

    fn reply(&self, side: Side) -> Reply {
        let trial = self.own.accepted.or(self.own.rejected);
        let effect = |(variant, seen): (&Option<String>, &Observations)| {
            let with = |effect, trial: Option<u64>| trial.map(|trial| (effect, trial));
            match self.own.accepted {
                _ if variant.is_none() => Some((Effect::Unaskable, self.first)),
                Some(_) => with(Effect::Changes, seen.differed)
                    .or(with(Effect::Harmless, seen.agreed))
                    .or(with(Effect::Breaks, seen.rejected.and(trial))),
                None => with(Effect::Fixes, seen.accepted)
                    .or(with(Effect::StillRejected, seen.rejected)),
            }
        };
        let found: Vec<_> = self.question.variants.iter().zip(&self.variants).map(effect).collect();
        let validity = match self.own.accepted {
            _ if self.is_cut_short => Validity::Unasked,
            _ if trial.is_none() || found.contains(&None) => Validity::Failed(side),
            Some(_) => Validity::Accepted,
            None => Validity::Rejected,
        };
        let unknown = (Effect::Unaskable, self.first);
        let (effects, trials) = found.into_iter().map(|it| it.unwrap_or(unknown)).unzip();
        Reply { validity, effects, trial: trial.unwrap_or(self.first), trials }
    }
}

impl Observations {
    fn add(&mut self, trial: u64, answer: &Answer, original: &Answer) {
        let are_accepted = answer.is_accepted() && original.is_accepted();
        for (first, has_happened) in [
            (&mut self.differed, are_accepted && answer != original),
            (&mut self.agreed, are_accepted && answer == original),
            (&mut self.accepted, answer.is_accepted()),
            (&mut self.rejected, answer.is_rejected()),
        ] {
            *first = first.or(has_happened.then_some(trial));
        }
    }
}
