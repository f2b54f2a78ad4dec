//! A program under question, with the atoms that it takes.

use std::borrow::Cow;
use std::collections::HashSet;
use std::rc::Rc;

use fastrand::Rng;

use crate::contrast::{Effect, Effort, Question, Validity};
use crate::limits::Limits;
use crate::notation::{ATOM, Operator, fill, grouped};
use crate::operands::{Operands, Sort};
use crate::program::{Answer, Program, Session, Side};
use crate::{Error, Exchange, Probe, Progress};

/// With values, this many sets of atoms settle whether two texts always agree.
const USUAL_TRIALS: u64 = 12;
/// With more atoms than this, their triples are too many to list.
const MOST_LISTED: usize = 16;

/// What the programs of one probe share.
pub struct Context<'a> {
    pub probe: &'a Probe,
    pub limits: Limits,
    pub progress: &'a dyn Fn(Progress),
}

pub struct Subject<'a> {
    pub probe: &'a Probe,
    pub session: Session<'a>,
    pub side: Side,
    pub gives_values: bool,
    /// How many usual spellings it was asked about, if its operators were found so.
    pub spellings: Option<u64>,
    /// The operators of a grammar that it was asked about and lacks, each in a text.
    pub lacking: Vec<String>,
    pub operands: Rc<Operands>,
    /// The templates that it gave no answer for, each with its trial.
    pub failed: Vec<(String, u64)>,
    atoms: Vec<String>,
    /// Every three atoms once, in random order, so that enough trials leave out no case.
    triples: Vec<[usize; 3]>,
}

/// What values an operator gives.
#[derive(Clone, Copy, Default)]
pub struct Values {
    /// It is a comparison, or like one. A chain of those often has the value of one grouping.
    pub is_two_valued: bool,
    /// It is a power, or like one. A tower of those takes for ever.
    pub is_explosive: bool,
}

impl Values {
    pub fn or(self, other: Self) -> Self {
        let is_two_valued = self.is_two_valued || other.is_two_valued;
        Self { is_two_valued, is_explosive: self.is_explosive || other.is_explosive }
    }
}

impl<'a> Subject<'a> {
    pub fn new(
        context: &'a Context<'a>,
        program: &'a Program,
        side: Side,
        gives_values: bool,
    ) -> Self {
        let probe = context.probe;
        let session = Session::new(program, probe.jobs, &context.limits, context.progress);
        session.failures().side = side;
        Self {
            probe,
            session,
            side,
            gives_values,
            spellings: None,
            lacking: Vec::new(),
            operands: Rc::default(),
            failed: Vec::new(),
            atoms: Vec::new(),
            triples: Vec::new(),
        }
    }

    pub fn atoms(&self) -> &[String] {
        &self.atoms
    }

    pub fn set_atoms(&mut self, atoms: &[String]) {
        let count = if self.gives_values && atoms.len() <= MOST_LISTED { atoms.len() } else { 0 };
        let digits = |number| [number % count, number / count % count, number / count / count];
        (self.atoms, self.triples) = (atoms.to_vec(), (0..count.pow(3)).map(digits).collect());
        let mut rng = Rng::with_seed(self.probe.seed);
        self.triples.sort_by_cached_key(|_| rng.u32(..));
    }

    /// A tree needs distinct atoms, and is the same in every trial. Values need many.
    pub fn spell(&self, template: &str, trial: u64) -> String {
        self.spell_as(template, &self.operands.sorts(template), trial)
    }

    /// With atoms of these sorts, and then usual ones.
    pub fn spell_as(&self, template: &str, sorts: &[Sort], trial: u64) -> String {
        let mut atoms = self.atoms_as(sorts, trial);
        fill(template, || atoms.next().unwrap_or_default())
    }

    /// The atoms of `template`, as [`Subject::spell`] writes them.
    pub fn atoms_in(&self, template: &str) -> Vec<String> {
        let (sorts, count) = (self.operands.sorts(template), template.matches(ATOM).count());
        self.atoms_as(&sorts, 0).take(count).map(Cow::into_owned).collect()
    }

    fn atoms_as(&self, sorts: &[Sort], trial: u64) -> impl Iterator<Item = Cow<'_, str>> {
        self.atoms_of(trial).enumerate().map(move |(at, atom)| {
            let letter = char::from(b'a' + (at % 26) as u8);
            match sorts.get(at) {
                Some(Sort::Number) if atom.parse::<f64>().is_err() => (at + 1).to_string().into(),
                Some(Sort::SingleQuoted) => format!("'{letter}'").into(),
                Some(Sort::DoubleQuoted) => format!("\"{letter}\"").into(),
                _ => atom.into(),
            }
        })
    }

    /// The atoms of a text in this trial, from the left and without end.
    pub fn atoms_of(&self, trial: u64) -> impl Iterator<Item = &str> {
        let mut rng = Rng::with_seed(self.probe.seed.rotate_left(32) ^ trial);
        let first =
            trial.checked_rem(self.triples.len() as u64).map(|at| self.triples[at as usize]);
        (0..).map(move |count: usize| {
            let index = match first.as_ref().and_then(|first| first.get(count)) {
                Some(&index) => index,
                None if self.gives_values => rng.u32(..) as usize,
                None => count,
            };
            &*self.atoms[index % self.atoms.len()]
        })
    }

    /// The answers to each template: one, or with values one for each of a few trials.
    pub fn ask(&mut self, templates: &[String]) -> Result<Vec<Vec<Answer>>, Error> {
        let trials = 0..if self.gives_values { USUAL_TRIALS } else { 1 };
        let spelt = |template: &String| trials.clone().map(|it| self.spell(template, it)).collect();
        let texts: Vec<Vec<String>> = templates.iter().map(spelt).collect();
        self.session.ask(texts.iter().flatten().cloned())?;
        self.session.check_time()?;
        for (template, texts) in templates.iter().zip(&texts) {
            let failed = (0..).zip(texts).filter(|it| *self.session.answer(it.1) == Answer::Failed);
            self.failed.extend(failed.map(|it| (template.clone(), it.0)));
        }
        let answer = |text: &String| self.session.answer(text).clone();
        Ok(texts.iter().map(|texts| texts.iter().map(answer).collect()).collect())
    }

    /// How many inputs to judge next, when `done` of `total` have been. No answer that came before may be looked at after this.
    pub fn batch_size(&mut self, done: usize, total: usize) -> usize {
        self.session.make_room();
        self.session.set_progress(done, total);
        self.session.batch_size().div_ceil(if self.gives_values { 8 } else { 1 })
    }

    /// What was asked and answered for those of `templates` that were asked in this trial.
    pub fn exchanges(&self, templates: &[&str], trial: u64) -> Vec<Exchange> {
        self.exchanges_for(templates.iter().map(|it| self.spell(it, trial)))
    }

    pub fn exchanges_for(&self, texts: impl IntoIterator<Item = String>) -> Vec<Exchange> {
        let answered = |text: String| {
            let answer = self.session.answer(&text);
            (text, answer)
        };
        Exchange::all(self.side, &texts.into_iter().map(answered).collect::<Vec<_>>())
    }

    /// Which of `operators` it accepts.
    pub fn knows(&mut self, operators: &[Operator]) -> Result<Vec<bool>, Error> {
        let templates: Vec<String> = operators.iter().map(Operator::alone).collect();
        let answers = self.ask(&templates)?;
        let known: Vec<bool> =
            answers.iter().map(|it| it.iter().any(Answer::is_accepted)).collect();
        if let Some(failure) =
            self.session.failures().all.first().filter(|_| !known.contains(&true))
        {
            return Err(Error(format!("{} accepts none of the operators. {failure}", self.side)));
        } else if !known.contains(&true) {
            let example = templates.first().map(|it| format!(", such as `{}`", self.spell(it, 0)));
            let example = example.unwrap_or_default();
            return Err(Error(format!("{} accepts none of the operators{example}", self.side)));
        }
        Ok(known)
    }

    /// Which of `operators` it accepts, but not as the same thing in parentheses. It must have some others.
    pub fn marks_parentheses(&mut self, operators: &[Operator]) -> Result<Vec<bool>, Error> {
        let question =
            |it: &Operator| Question::new(&it.alone(), [grouped(&it.alone())], Effort::GLANCE);
        let questions: Vec<Question> = operators.iter().map(question).collect();
        let replies = self.contrast(&questions)?;
        self.session.check_time()?;
        let marks: Vec<bool> = replies
            .iter()
            .map(|it| matches!(it.effects[0], Effect::Changes | Effect::Breaks))
            .collect();
        let is_useful = |(reply, &marks): (&crate::contrast::Reply, &bool)| {
            reply.validity == Validity::Accepted && !marks
        };
        match marks.iter().position(|&it| it) {
            Some(first) if !replies.iter().zip(&marks).any(is_useful) => {
                let text = self.spell(&questions[first].template, replies[first].trials[0]);
                self.same_in_parentheses(&text).map(|()| marks)
            }
            _ => Ok(marks),
        }
    }

    /// The [`Values`] of each of `operators`. Trees have none.
    pub fn values(&mut self, operators: &[Operator]) -> Result<Vec<Values>, Error> {
        if !self.gives_values {
            return Ok(vec![Values::default(); operators.len()]);
        }
        let same = |it: &Operator| -> Vec<String> {
            self.atoms.iter().take(MOST_LISTED).map(|atom| fill(&it.alone(), || atom)).collect()
        };
        let alone: Vec<String> = operators.iter().map(Operator::alone).collect();
        let same: Vec<Vec<String>> = operators.iter().map(same).collect();
        self.session.ask(same.concat())?;
        let mixed = self.ask(&alone)?;
        let values_of = |(mixed, same): (&Vec<Answer>, &Vec<String>)| {
            let answers = mixed.iter().chain(same.iter().map(|text| self.session.answer(text)));
            let values: HashSet<&str> =
                answers.filter(|it| it.is_accepted()).map(Answer::text).collect();
            let is_large = |text: &&str| {
                let digits = |run: &str| run.parse::<f64>().is_ok_and(|value| value > 100.0);
                text.split(|c: char| !c.is_ascii_digit() && c != '.').any(digits)
            };
            Values { is_two_valued: values.len() <= 2, is_explosive: values.iter().any(is_large) }
        };
        Ok(mixed.iter().zip(&same).map(values_of).collect())
    }
}
