//! Whether the printer keeps a tree, when it is given with all its parentheses and with the fewest.

use prec_syntax::engine::printable;

use super::meaning::{Comparison, Meaning, are_verbatim, compare, have_same_tokens, squashed};
use super::rewrites::Rewrites;
use super::trees::Shape;
use crate::check::{EXCEPTED, FORBIDDEN, SIGNIFICANT, failed};
use crate::contrast::{Effect, Effort, Question, Validity};
use crate::findings::{Discrepancy, Kind};
use crate::notation::{Notation, tidy};
use crate::program::Answer;
use crate::standard::Standard;
use crate::subject::Subject;
use crate::{Error, Exchange, Reading, Side};

pub const INVALID: &str = "they are not valid";
pub const REWRITTEN: &str = "the printer rewrites them further than it does their operators alone";
pub const UNREADABLE: &str = "what the printer should write for them cannot be read. `--to` or `--to-parser` names its language";

pub enum Ruling {
    /// With the printer's text.
    Kept(String),
    Differs(Box<Discrepancy>),
    /// With the printer's message.
    Refused(Box<Discrepancy>, String),
    /// The printer's text has the expected tokens, but nothing can read it. Whether the tree needs parentheses follows.
    Unreadable(String, bool),
    LeftOut(&'static str, String),
    Unreached,
}

pub struct Judge<'j, 'a> {
    pub printer: Subject<'a>,
    /// It reads what the printer is given.
    pub standard: Standard<'a>,
    /// It reads what the printer writes, unless the reference does. A table has its own tokens here, since two
    /// may have run into a comment.
    pub reader: Option<Standard<'a>>,
    pub notation: &'j Notation,
    /// Those of the operators, and then of the functions.
    pub names: Vec<String>,
    pub rewrites: Rewrites,
}

/// One way to write a tree, and what the printer wrote for it.
pub struct Printing<'s> {
    pub shape: &'s Shape,
    pub template: &'s str,
    pub text: String,
}

impl<'a> Judge<'_, 'a> {
    pub fn reader(&self) -> &Standard<'a> {
        self.reader.as_ref().unwrap_or(&self.standard)
    }

    pub fn is_translator(&self) -> bool {
        self.printer.probe.target.is_some()
    }

    pub fn has_function(&self, shape: &Shape) -> bool {
        shape.operators.iter().any(|&it| it >= self.notation.operators.len())
    }

    pub fn rulings(&mut self, shapes: &[Shape]) -> Result<Vec<Ruling>, Error> {
        let minimal = self.minimal(shapes)?;
        let mut texts: Vec<(&Shape, &str)> = Vec::new();
        for (shape, minimal) in shapes.iter().zip(&minimal) {
            texts.extend(minimal.iter().flat_map(|it| [(shape, &*shape.template), (shape, it)]));
        }
        let printed = self.print(&texts)?;
        let mut judged = self.judge(&printed.iter().flatten().collect::<Vec<_>>())?.into_iter();
        let mut rulings = printed.into_iter().map(|it| it.err().or_else(|| judged.next()));
        let mut both = |shape: &Shape, minimal: &str| match [(); 2]
            .map(|()| rulings.next().flatten().unwrap_or(Ruling::Unreached))
        {
            [it @ Ruling::Differs(_), _] | [_, it @ (Ruling::Differs(_) | Ruling::Unreached)] => it,
            [Ruling::Kept(_), Ruling::Refused(mut it, _)] if !self.has_function(shape) => {
                it.evidence = self.printer.exchanges(&[minimal, &shape.template], 0);
                Ruling::Differs(it)
            }
            [Ruling::Unreadable(text, _), _] | [Ruling::Kept(_), Ruling::Unreadable(text, _)] => {
                Ruling::Unreadable(text, minimal == shape.template)
            }
            [Ruling::Kept(_), it @ Ruling::LeftOut(REWRITTEN, _)]
            | [Ruling::Refused(..), it]
            | [it, _] => it,
        };
        let ruling =
            |(shape, minimal): (&Shape, &Result<String, Option<&'static str>>)| match minimal {
                Ok(minimal) => both(shape, minimal),
                Err(class) => {
                    class.map_or(Ruling::Unreached, |it| Ruling::LeftOut(it, String::new()))
                }
            };
        Ok(shapes.iter().zip(&minimal).map(ruling).collect())
    }

    /// Each template without the parentheses that the standard can spare, tried from the outside in. The error is
    /// why the standard does not take it, unless that is a stop.
    pub fn minimal(
        &mut self,
        shapes: &[Shape],
    ) -> Result<Vec<Result<String, Option<&'static str>>>, Error> {
        let mut spared: Vec<Result<Vec<usize>, _>> = vec![Ok(Vec::new()); shapes.len()];
        for edge in 0..shapes.iter().map(|it| it.edges.len().max(1)).max().unwrap_or(0) {
            let question = |(at, shape): (usize, &Shape)| {
                let spared =
                    spared[at].as_ref().ok().filter(|_| edge < shape.edges.len().max(1))?;
                let shorter =
                    shape.without(spared.iter().copied().chain([edge]).take(shape.edges.len()));
                Some((at, Question::new(&shape.template, [shorter], Effort::exactly(6))))
            };
            let (open, questions): (Vec<usize>, Vec<Question>) =
                shapes.iter().enumerate().filter_map(question).unzip();
            for (at, reply) in
                open.into_iter().zip(self.standard.contrast(&questions, self.printer.session.task)?)
            {
                let (shape, is_table) = (&shapes[at], self.standard.reference().is_none());
                let is_spared = match reply.validity {
                    Validity::Accepted => Ok(reply.effects[0] == Effect::Harmless),
                    // A table need not have calls. A call is an operand, and an argument ends at a comma.
                    Validity::Rejected if is_table && self.has_function(shape) => {
                        Ok(shape.operators.iter().all(|&it| self.names[it] != ","))
                    }
                    Validity::Rejected => Err(Some(INVALID)),
                    Validity::Forbidden => Err(Some(FORBIDDEN)),
                    Validity::Significant => Err(Some(SIGNIFICANT)),
                    Validity::Failed(side) => Err(Some(failed(side))),
                    Validity::Unasked => Err(None),
                };
                match (is_spared, &mut spared[at]) {
                    (Ok(true), Ok(spared)) if edge < shape.edges.len() => spared.push(edge),
                    (Err(class), own) => *own = Err(class),
                    _ => {}
                }
            }
        }
        Ok(shapes
            .iter()
            .zip(spared)
            .map(|(shape, spared)| spared.map(|it| shape.without(it)))
            .collect())
    }

    /// Gives the printer each valid template. The error is the ruling on one that it gave no text for.
    pub fn print<'s>(
        &mut self,
        texts: &[(&'s Shape, &'s str)],
    ) -> Result<Vec<Result<Printing<'s>, Ruling>>, Error> {
        let given: Vec<String> = texts.iter().map(|it| self.printer.spell(it.1, 0)).collect();
        let probe = self.printer.probe;
        let is_asked = |it: &&String| probe.exception(|| (*it).clone()).is_none();
        self.printer.session.ask(given.iter().filter(is_asked).cloned())?;
        let by_answer = |(&(shape, template), given): (&(&'s Shape, &'s str), &String)| {
            Err(match self.printer.session.answer(given) {
                _ if let Some(pattern) = probe.exception(|| given.clone()) => {
                    Ruling::LeftOut(EXCEPTED, pattern.to_owned())
                }
                Answer::Unasked => Ruling::Unreached,
                Answer::Failed => {
                    match self.printer.session.failures().all.iter().find(|it| it.input == *given) {
                        Some(failure) => Ruling::Differs(Box::new(Discrepancy::crash(
                            shape.operators.clone(),
                            template,
                            failure,
                        ))),
                        None => Ruling::LeftOut(failed(Side::Program), String::new()),
                    }
                }
                answer if answer.is_rejected() => {
                    let readings = [Reading::new("accepts it", None), Reading::rejects()];
                    let evidence = self.printer.exchanges(&[template], 0);
                    let it = Discrepancy::new(
                        Kind::Rejects,
                        shape.operators.clone(),
                        template,
                        given.clone(),
                        readings,
                        evidence,
                    );
                    Ruling::Refused(Box::new(it), answer.message().to_owned())
                }
                answer if !answer.is_whole() => {
                    Ruling::LeftOut("the answer is too long", String::new())
                }
                answer => return Ok(Printing { shape, template, text: answer.text().to_owned() }),
            })
        };
        let printed: Vec<_> = texts.iter().zip(&given).map(by_answer).collect();
        let shapes: Vec<&Shape> = printed.iter().flatten().map(|it| it.shape).collect();
        self.rewrites.learn(&mut self.printer, &shapes)?;
        Ok(printed)
    }

    /// The texts that `printing` may read as: the one that its operators' replacements make, and in one language
    /// the given one, since a rewriter may leave a nested operator as it is.
    fn candidates(&self, printing: &Printing<'_>) -> Vec<String> {
        let given = (!self.is_translator()).then(|| self.printer.spell(printing.template, 0));
        let expected = self.rewrites.expected(
            printing.shape,
            &self.printer.atoms_in(&printing.shape.template),
            &[],
        );
        let is_new = |expected: &String| {
            let full = self.printer.spell(&printing.shape.template, 0);
            given.is_none()
                || !self.reader().gives_values() && squashed(&full) != squashed(expected)
        };
        expected.filter(is_new).into_iter().chain(given).collect()
    }

    fn judge(&mut self, printings: &[&Printing<'_>]) -> Result<Vec<Ruling>, Error> {
        let candidates: Vec<Vec<String>> = printings.iter().map(|it| self.candidates(it)).collect();
        let mut meanings: Vec<Vec<Meaning>> = printings.iter().map(|_| Vec::new()).collect();
        for round in 0..2 {
            let mut open = Vec::new();
            for (at, printing) in printings.iter().enumerate() {
                match candidates[at]
                    .get(round)
                    .filter(|_| !matches!(meanings[at][..], [Meaning::Kept]))
                {
                    Some(it) if are_verbatim(it, &printing.text) => {
                        meanings[at].push(Meaning::Kept)
                    }
                    Some(it) => open.push((at, self.comparison(it, printing))),
                    None => {}
                }
            }
            let (places, comparisons): (Vec<usize>, Vec<Comparison>) = open.into_iter().unzip();
            places
                .into_iter()
                .zip(self.compare(&comparisons)?)
                .for_each(|(at, it)| meanings[at].push(it));
        }
        let each = printings.iter().zip(candidates).zip(meanings);
        each.map(|((printing, candidates), meanings)| self.rule(printing, &candidates, meanings))
            .collect()
    }

    fn rule(
        &mut self,
        printing: &Printing<'_>,
        candidates: &[String],
        meanings: Vec<Meaning>,
    ) -> Result<Ruling, Error> {
        let text = &printing.text;
        if meanings.iter().any(|it| matches!(it, Meaning::Kept)) {
            return Ok(Ruling::Kept(text.clone()));
        } else if meanings.iter().any(|it| matches!(it, Meaning::Unreached))
            || self.printer.session.limits.stop().is_some() && candidates.is_empty()
        {
            return Ok(Ruling::Unreached);
        }
        let (is_evaluator, is_program) =
            (self.reader().gives_values(), self.reader().reference().is_some());
        let mut ruling = None;
        for (expected, meaning) in candidates.iter().zip(meanings) {
            let is_only_regrouped = have_same_tokens(expected, text);
            let own = match meaning {
                // A table may lack syntax that its language has. A parser does not.
                Meaning::Lost(reading, answers)
                    if is_only_regrouped
                        || is_evaluator
                        || is_program && reading == Reading::rejects() =>
                {
                    return Ok(
                        match if is_evaluator {
                            Some(false)
                        } else {
                            self.is_a_regrouped_run(printing)?
                        } {
                            Some(true) => Ruling::Kept(text.clone()),
                            Some(false) => self.misprinted(printing, reading, answers),
                            None => Ruling::Unreached,
                        },
                    );
                }
                Meaning::LeftOut(class) => Ruling::LeftOut(class, String::new()),
                Meaning::Unreadable if is_evaluator => Ruling::LeftOut(INVALID, String::new()),
                Meaning::Unreadable if is_only_regrouped => Ruling::Unreadable(text.clone(), false),
                Meaning::Unreadable => Ruling::LeftOut(UNREADABLE, String::new()),
                _ => continue,
            };
            ruling = ruling.or(Some(own));
        }
        if ruling.is_none()
            && let Some(other) = self.other_grouping(printing)?
        {
            return Ok(self.misprinted(
                printing,
                Reading::new(format!("the text for {other}"), None),
                Vec::new(),
            ));
        }
        Ok(ruling.unwrap_or_else(|| match self.printer.probe.is_strict {
            true => {
                self.misprinted(printing, Reading::new("more than regrouped", None), Vec::new())
            }
            false => Ruling::LeftOut(REWRITTEN, String::new()),
        }))
    }

    /// The other grouping of a pair, if that is what was printed. `a + mod(b, c)` has other tokens in its order than
    /// `mod(a + b, c)`, and yet is only regrouped.
    fn other_grouping(&mut self, printing: &Printing<'_>) -> Result<Option<String>, Error> {
        let may_be_flat = |it: &Shape| {
            self.printer.probe.may_flatten([0, 1].map(|at| self.names[it.operators[at]].clone()))
        };
        let Some(other) = printing.shape.rotated().filter(|it| !may_be_flat(it)) else {
            return Ok(None);
        };
        let expected =
            self.rewrites.expected(&other, &self.printer.atoms_in(&printing.shape.template), &[]);
        let meanings =
            self.compare_texts(Vec::from_iter(expected.map(|it| [it, printing.text.clone()])))?;
        Ok(matches!(meanings[..], [Meaning::Kept])
            .then(|| tidy(&self.printer.spell(&other.template, 0))))
    }

    /// `None` if a stop came first.
    fn is_a_regrouped_run(&mut self, printing: &Printing<'_>) -> Result<Option<bool>, Error> {
        let texts =
            self.regroupings(printing.shape)?.into_iter().map(|it| [it, printing.text.clone()]);
        let is_one =
            self.compare_texts(texts.collect())?.iter().any(|it| matches!(it, Meaning::Kept));
        Ok(Some(is_one).filter(|_| is_one || self.printer.session.limits.stop().is_none()))
    }

    pub fn comparison(&self, expected: &str, printing: &Printing<'_>) -> Comparison {
        let atoms = self.reader().gives_values().then(|| self.printer.atoms_in(printing.template));
        Comparison {
            expected: expected.to_owned(),
            printed: printing.text.clone(),
            atoms: atoms.iter().flatten().map(|it| self.rewrites.atom(it).to_owned()).collect(),
            operators: printing.shape.operators.len(),
        }
    }

    pub fn compare(&mut self, comparisons: &[Comparison]) -> Result<Vec<Meaning>, Error> {
        let reader = self.reader.as_mut().unwrap_or(&mut self.standard);
        reader
            .reference_mut()
            .into_iter()
            .for_each(|it| it.session.task = self.printer.session.task);
        compare(reader, comparisons)
    }

    /// For a reader that is no evaluator.
    pub fn compare_texts(&mut self, texts: Vec<[String; 2]>) -> Result<Vec<Meaning>, Error> {
        let comparison = |[expected, printed]: [String; 2]| Comparison {
            expected,
            printed,
            ..Comparison::default()
        };
        self.compare(&texts.into_iter().map(comparison).collect::<Vec<_>>())
    }

    /// The printed text is `reading`, as the reader's `answers` show.
    pub fn misprinted(
        &self,
        printing: &Printing<'_>,
        reading: Reading,
        answers: Vec<Exchange>,
    ) -> Ruling {
        let Printing { shape, template, text } = printing;
        let readings = [reading, Reading::new("prints it as", Some(printable(text).into_owned()))];
        let evidence = [self.printer.exchanges(&[template], 0), answers].concat();
        let input = self.printer.spell(template, 0);
        Ruling::Differs(Box::new(Discrepancy::new(
            Kind::Printing,
            shape.operators.clone(),
            template,
            input,
            readings,
            evidence,
        )))
    }
}
