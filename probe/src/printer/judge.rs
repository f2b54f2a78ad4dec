//! Whether the printer keeps a tree, when it is given with all its parentheses and with the fewest.

use super::habits::Runs;
use super::meaning::{INVALID, Meaning, Printing, by_reference, by_table};
use super::trees::Shape;
use crate::check::{EXCEPTED, FAILED, FORBIDDEN, NO_OPINION, SIGNIFICANT};
use crate::contrast::{Effect, Effort, Question, Validity};
use crate::findings::{Discrepancy, Kind};
use crate::notation::Notation;
use crate::program::Answer;
use crate::standard::Standard;
use crate::subject::Subject;
use crate::table::Table;
use crate::{Error, Exchange, Reading};

pub enum Ruling {
    /// With the printer's text.
    Kept(String),
    Differs(Box<Discrepancy>),
    LeftOut(&'static str, String),
    Unreached,
}

pub struct Judge<'j, 'a> {
    pub printer: Subject<'a>,
    pub standard: Standard<'a>,
    pub notation: &'j Notation,
    /// The table with its own tokens. In a printed text, two may have run into a comment.
    pub reader: Option<Table>,
    pub runs: Runs,
}

impl Judge<'_, '_> {
    pub fn rulings(&mut self, shapes: &[Shape]) -> Result<Vec<Ruling>, Error> {
        let lean = self.lean(shapes)?;
        let mut texts: Vec<(&Shape, &str)> = Vec::new();
        for (shape, lean) in shapes.iter().zip(&lean) {
            texts.extend(lean.iter().flat_map(|lean| [(shape, &*shape.template), (shape, lean)]));
        }
        let mut rulings = self.rule_texts(&texts)?.into_iter();
        let mut both = |shape: &Shape, lean: &str| match [(); 2]
            .map(|()| rulings.next().unwrap_or(Ruling::Unreached))
        {
            [it @ Ruling::Differs(_), _] | [_, it @ (Ruling::Differs(_) | Ruling::Unreached)] => it,
            [Ruling::Kept(_), Ruling::LeftOut(NO_OPINION, _)] => {
                let readings = [Reading::new("accepts it", None), Reading::rejects()];
                self.differs(
                    Kind::Rejects,
                    shape,
                    lean,
                    readings,
                    self.printer.exchanges(&[lean, &shape.template], 0),
                )
            }
            [Ruling::LeftOut(NO_OPINION, _), it] | [it, _] => it,
        };
        let ruling = |(shape, lean): (&Shape, &Result<String, Option<&'static str>>)| match lean {
            Ok(lean) => both(shape, lean),
            Err(class) => class.map_or(Ruling::Unreached, |it| Ruling::LeftOut(it, String::new())),
        };
        Ok(shapes.iter().zip(&lean).map(ruling).collect())
    }

    /// Each template without the parentheses that the standard can spare, tried from the outside in. The error is
    /// why the standard does not take it, unless that is a stop.
    fn lean(
        &mut self,
        shapes: &[Shape],
    ) -> Result<Vec<Result<String, Option<&'static str>>>, Error> {
        let mut spared: Vec<Result<Vec<usize>, _>> = vec![Ok(Vec::new()); shapes.len()];
        for edge in 0..shapes.iter().map(|it| it.edges.len()).max().unwrap_or(0) {
            let open = (0..shapes.len()).filter(|&at| edge < shapes[at].edges.len());
            let (open, questions): (Vec<usize>, Vec<Question>) = open
                .filter_map(|at| {
                    let leaner =
                        shapes[at].without(spared[at].as_ref().ok()?.iter().copied().chain([edge]));
                    Some((at, Question::new(&shapes[at].template, [leaner], Effort::exactly(6))))
                })
                .unzip();
            for (at, reply) in
                open.into_iter().zip(self.standard.contrast(&questions, self.printer.session.task)?)
            {
                match (reply.validity, &mut spared[at]) {
                    (Validity::Accepted, Ok(spared)) => {
                        spared.extend((reply.effects[0] == Effect::Harmless).then_some(edge))
                    }
                    (Validity::Rejected, own) => *own = Err(Some(INVALID)),
                    (Validity::Forbidden, own) => *own = Err(Some(FORBIDDEN)),
                    (Validity::Significant, own) => *own = Err(Some(SIGNIFICANT)),
                    (Validity::Failed, own) => *own = Err(Some(FAILED)),
                    (_, own) => *own = Err(None),
                }
            }
        }
        Ok(shapes
            .iter()
            .zip(spared)
            .map(|(shape, spared)| spared.map(|it| shape.without(it)))
            .collect())
    }

    /// Each template is a way to write its shape.
    fn rule_texts(&mut self, texts: &[(&Shape, &str)]) -> Result<Vec<Ruling>, Error> {
        let given: Vec<String> = texts.iter().map(|it| self.printer.spell(it.1, 0)).collect();
        let probe = self.printer.probe;
        self.printer
            .session
            .ask(given.iter().filter(|it| probe.exception(|| (*it).clone()).is_none()).cloned())?;
        let by_answer = |given: &String| match self.printer.session.answer(given) {
            _ if let Some(pattern) = probe.exception(|| given.clone()) => {
                Ruling::LeftOut(EXCEPTED, pattern.to_owned())
            }
            Answer::Unasked => Ruling::Unreached,
            Answer::Failed => Ruling::LeftOut(FAILED, String::new()),
            answer if answer.is_rejected() => {
                Ruling::LeftOut(NO_OPINION, answer.message().to_owned())
            }
            answer if !answer.is_whole() => {
                Ruling::LeftOut("the answer is too long", String::new())
            }
            answer => Ruling::Kept(answer.text().to_owned()),
        };
        let mut rulings: Vec<Ruling> = given.iter().map(by_answer).collect();
        let printing = |at: usize, template: String| match &rulings[at] {
            Ruling::Kept(text) => Some((
                at,
                Printing { template, text: text.clone(), operators: texts[at].0.operators.len() },
            )),
            _ => None,
        };
        let (places, printings): (Vec<_>, Vec<_>) =
            (0..texts.len()).filter_map(|at| printing(at, texts[at].1.to_owned())).unzip();
        let meanings = self.meanings(&printings)?;

        let lost = places
            .iter()
            .zip(&meanings)
            .filter(|it| matches!(it.1, Meaning::Lost(..)))
            .map(|it| *it.0);
        let regrouped = lost.flat_map(|at| {
            self.runs.regroupings(texts[at].0).into_iter().filter_map(move |it| printing(at, it))
        });
        let (mut excused, regrouped): (Vec<_>, Vec<_>) = regrouped.unzip();
        let mut second_opinions = self.meanings(&regrouped)?.into_iter();
        excused
            .retain(|_| matches!(second_opinions.next(), Some(Meaning::Kept | Meaning::Unreached)));

        for ((at, Printing { template, text, .. }), meaning) in
            places.into_iter().zip(printings).zip(meanings)
        {
            rulings[at] = match meaning {
                Meaning::Lost(reading, answers) if excused.binary_search(&at).is_err() => {
                    let printed = Reading::new(
                        "prints it as",
                        Some(prec_syntax::engine::printable(&text).into_owned()),
                    );
                    let evidence = [self.printer.exchanges(&[&template], 0), answers].concat();
                    self.differs(
                        Kind::Printing,
                        texts[at].0,
                        &template,
                        [reading, printed],
                        evidence,
                    )
                }
                Meaning::Kept | Meaning::Lost(..) => Ruling::Kept(text),
                Meaning::LeftOut(class) => Ruling::LeftOut(class, String::new()),
                Meaning::Unreached => Ruling::Unreached,
            };
        }
        Ok(rulings)
    }

    pub fn meanings(&mut self, printings: &[Printing]) -> Result<Vec<Meaning>, Error> {
        match &mut self.standard {
            Standard::Reference(reference) => by_reference(reference, &self.printer, printings),
            Standard::Table(plain) => {
                let table = self.reader.as_ref().unwrap_or(plain);
                Ok(printings
                    .iter()
                    .map(|it| by_table(table, &self.printer.spell(&it.template, 0), &it.text))
                    .collect())
            }
        }
    }

    fn differs(
        &self,
        kind: Kind,
        shape: &Shape,
        template: &str,
        [expected, program]: [Reading; 2],
        evidence: Vec<Exchange>,
    ) -> Ruling {
        let (input, template, operators) =
            (self.printer.spell(template, 0), template.to_owned(), shape.operators.clone());
        Ruling::Differs(Box::new(Discrepancy {
            kind,
            operators,
            template,
            input,
            expected,
            program,
            evidence,
        }))
    }
}
