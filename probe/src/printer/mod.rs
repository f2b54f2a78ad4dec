//! Holds a printer to a table or a reference: its text for a tree must mean what that tree does.

mod habits;
mod judge;
mod meaning;
mod outcome;
mod trees;

use std::collections::HashSet;

use habits::{Runs, is_respelling};
use judge::{Judge, Ruling};
use meaning::{Meaning, Printing, needless};
pub use outcome::{Loss, Printed};
use prec_inputs::shrink::shrink;
use prec_syntax::engine::printable;
use trees::{Edge, Forest, Shape};

use crate::check::NO_OPINION;
use crate::findings::{Coverage, Discrepancy, Judgement, Kind, Known, Unreached, findings};
use crate::generate::{Generator, likeliest_first};
use crate::notation::ATOM;
use crate::standard::{Source, Standard};
use crate::subject::{Context, Subject, Values};
use crate::table::Table;
use crate::{Error, LeftOut, Reading, Side};

/// A table is small if it has no more trees of three operators than this.
const SMALL: u64 = 25_000;
const MOST_SHRUNK: usize = 10;

struct Trial<'j, 'a> {
    judge: Judge<'j, 'a>,
    values: Vec<Values>,
    /// The edges that are misprinted with nothing else around. A larger tree with one says nothing new.
    faulty: HashSet<Edge>,
    known: Known,
    discrepancies: Vec<Discrepancy>,
    covered: HashSet<usize>,
    /// For trees of two operators and for larger ones, how many were valid and how many of those it rejected.
    texts: [[u64; 2]; 2],
    printed: Printed,
}

pub(crate) fn run(context: &Context<'_>, source: Source<'_>) -> Result<Printed, Error> {
    let probe = context.probe;
    let reader = if let Source::Table(grammar) = source { Some(Table::new(grammar)) } else { None };
    if probe.gives_values && reader.is_some() {
        return Err(Error("with `--printer`, `--values` says that the reference is an evaluator. Name one with `--reference`".to_owned()));
    }
    let mut printer = Subject::new(context, &probe.program, Side::Program, false);
    let (mut standard, notation) = Standard::new(source, &mut printer, context)?;
    // A printer that echoes what it cannot read has no way to reject, and needs none.
    let _ = printer.learn_rejections()?;
    let (runs, values) =
        (Runs::new(&printer, &mut standard, &notation)?, standard.values(&notation.operators)?);
    let judge = Judge { printer, standard, notation: &notation, reader, runs };
    let (faulty, known, discrepancies, covered, texts) = Default::default();
    let mut trial = Trial {
        judge,
        values,
        faulty,
        known,
        discrepancies,
        covered,
        texts,
        printed: Printed::of(probe),
    };

    trial.calibrate()?;
    let known = trial.lone_operators()?;
    let classes = trial.judge.standard.classes(&notation, &known);
    if !classes.is_empty() {
        trial.small_trees(&classes)?;
        trial.random_trees(&classes)?;
    }
    Ok(trial.finish())
}

impl Trial<'_, '_> {
    fn calibrate(&mut self) -> Result<(), Error> {
        let Judge { printer, reader, .. } = &mut self.judge;
        if let Some(atom) =
            printer.atoms().iter().find(|atom| reader.as_ref().is_some_and(|it| !it.is_atom(atom)))
        {
            return Err(Error(format!(
                "`{}` is no atom of the grammar. Name some with `--atoms`",
                printable(atom)
            )));
        }
        let (answer, atom) =
            (printer.ask(&[ATOM.to_owned()])?.remove(0).remove(0), printer.spell(ATOM, 0));
        let printing =
            Printing { template: ATOM.to_owned(), text: answer.text().to_owned(), operators: 0 };
        match self.judge.meanings(&[printing])?[0] {
            Meaning::Lost(..) => Err(Error(format!(
                "for `{atom}` the printer must write `{atom}`, and not `{}`{}",
                answer.shown(),
                self.judge.printer.session.program.hint()
            ))),
            _ => Ok(()),
        }
    }

    /// It gives the operators that come back as they went.
    fn lone_operators(&mut self) -> Result<Vec<usize>, Error> {
        let notation = self.judge.notation;
        self.judge.printer.session.task = "Operators";
        let marks = self.judge.standard.marks_parentheses(&notation.operators)?;
        let shape =
            |(root, template)| Shape { template, operators: vec![root], edges: Vec::new(), root };
        let shapes: Vec<Shape> =
            notation.operators.iter().map(|it| it.alone()).enumerate().map(shape).collect();
        let rulings = self.judge.rulings(&shapes)?;
        self.judge.printer.session.check_time()?;
        let mut known = Vec::new();
        for (shape, ruling) in shapes.iter().zip(rulings) {
            match ruling {
                Ruling::Kept(_) if marks[shape.root] => {
                    self.leave_out(shape, "the reference minds their parentheses", "")
                }
                Ruling::Kept(_) => known.push(shape.root),
                Ruling::Differs(it) if !self.is_respelling(shape.root, &it)? => {
                    self.add_cause(shape, *it)
                }
                Ruling::LeftOut(class, message) if class != NO_OPINION => {
                    self.leave_out(shape, class, &message)
                }
                _ => self.printed.lacking.push(notation.name(shape.root)),
            }
        }
        match known.is_empty() && self.discrepancies.is_empty() {
            true => Err(Error("the printer gives back none of the operators".to_owned())),
            false => Ok(known),
        }
    }

    /// A reference knows every spelling of its language, and an evaluator what each means.
    fn is_respelling(&mut self, operator: usize, loss: &Discrepancy) -> Result<bool, Error> {
        let Judge { printer, standard, notation, .. } = &mut self.judge;
        let is_certain = standard.gives_values()
            || standard.reference().is_some() && loss.expected == Reading::rejects();
        Ok(!is_certain
            && is_respelling(printer, standard, notation, operator, loss.program.cell())?)
    }

    fn small_trees(&mut self, classes: &[Vec<usize>]) -> Result<(), Error> {
        let (probe, notation) = (self.judge.printer.probe, self.judge.notation);
        self.judge.printer.session.task = "Small trees";
        let mut forest = Forest::new(notation, &likeliest_first(classes));
        for (shape, it) in self.tally(&forest.of_two())? {
            self.add_cause(&shape, it);
        }
        let mut most =
            if probe.gives_values || probe.program.runs_for_each() { SMALL / 10 } else { SMALL };
        if forest.count_of_three() > most {
            forest = Forest::new(notation, &classes.iter().map(|it| it[0]).collect::<Vec<_>>());
            most =
                most.min(probe.wanted(self.judge.standard.reference().is_some()).saturating_mul(5));
        }
        for (shape, it) in self.tally(&forest.of_three(most, probe.seed))? {
            self.add_cause(&shape, it);
        }
        Ok(())
    }

    fn tally(&mut self, templates: &[String]) -> Result<Vec<(Shape, Discrepancy)>, Error> {
        let (mut done, mut found) = (0, Vec::new());
        while done < templates.len() && !self.has_stopped() {
            let end = templates.len().min(done + self.batch_size(done, templates.len()));
            found.extend(self.rule("trees", &templates[done..end])?);
            done = end;
        }
        Unreached::count(
            &mut self.printed.judgement.unreached,
            "trees",
            (templates.len() - done) as u64,
        );
        Ok(found)
    }

    fn random_trees(&mut self, classes: &[Vec<usize>]) -> Result<(), Error> {
        let (probe, has_reference) =
            (self.judge.printer.probe, self.judge.standard.reference().is_some());
        self.judge.printer.session.task = "Random trees";
        let most = if probe.gives_values {
            4
        } else if has_reference {
            6
        } else {
            10
        };
        let mut generator = Generator::new(self.judge.notation, classes, probe.seed);
        let (wanted, small, mut done, mut found) =
            (probe.wanted(has_reference), self.printed.trees, 0, Vec::new());
        while done < wanted && !self.has_stopped() {
            let count = (wanted - done).min(self.batch_size(done as usize, wanted as usize) as u64);
            found.extend(self.rule(
                "random",
                &(0..count).map(|_| generator.expression(most, 100)).collect::<Vec<_>>(),
            )?);
            found.sort_by_key(|it| (it.1.kind, it.0.template.len()));
            found.truncate(MOST_SHRUNK);
            done += count;
        }
        Unreached::count(&mut self.printed.judgement.unreached, "random", wanted - done);
        self.printed.random = self.printed.trees - small;
        self.judge.printer.session.task = "Shrinking";
        for found in found {
            let (shape, smallest) = self.shrunk(found)?;
            self.add_cause(&shape, smallest);
        }
        Ok(())
    }

    /// The shape of `template`, if it is worth asking about.
    fn new_shape(&self, template: &str) -> Option<Shape> {
        let shape = Shape::of(self.judge.notation, template)?;
        let is_tower = shape.operators.len() > 2
            && shape.operators.iter().filter(|&&it| self.values[it].is_explosive).count() > 1;
        (!is_tower && !shape.edges.iter().any(|it| self.faulty.contains(&it.0))).then_some(shape)
    }

    /// Counts `templates`, and gives those that show a fault.
    fn rule(
        &mut self,
        stage: &str,
        templates: &[String],
    ) -> Result<Vec<(Shape, Discrepancy)>, Error> {
        let shapes: Vec<Shape> = templates.iter().filter_map(|it| self.new_shape(it)).collect();
        let mut found = Vec::new();
        for (ruling, shape) in self.judge.rulings(&shapes)?.into_iter().zip(shapes) {
            let [valid, rejected] = &mut self.texts[usize::from(shape.operators.len() > 2)];
            match ruling {
                Ruling::Unreached => {
                    Unreached::count(&mut self.printed.judgement.unreached, stage, 1)
                }
                Ruling::LeftOut(class, message) => {
                    let is_rejected = u64::from(class == NO_OPINION);
                    (*valid, *rejected) = (*valid + is_rejected, *rejected + is_rejected);
                    self.leave_out(&shape, class, &message);
                }
                compared => {
                    (*valid, self.printed.trees) = (*valid + 1, self.printed.trees + 1);
                    self.covered.extend(&shape.operators);
                    match compared {
                        Ruling::Kept(text) => self.count_needless(&text),
                        Ruling::Differs(it) if !self.is_known(&it) => found.push((shape, *it)),
                        _ => {}
                    }
                }
            }
        }
        Ok(found)
    }

    /// A misprinted edge explains by its place. Other kinds explain by their operators.
    fn is_known(&self, it: &Discrepancy) -> bool {
        it.kind != Kind::Printing && self.known.explains(it.kind, &it.operators)
    }

    fn shrunk(
        &mut self,
        mut smallest: (Shape, Discrepancy),
    ) -> Result<(Shape, Discrepancy), Error> {
        let (grammar, template) = (self.judge.notation.grammar(), smallest.0.template.clone());
        let spans = |text: &str| grammar.tokens(text).map(|token| token.span).collect();
        shrink(&template, spans, ATOM, |candidates| {
            let each = candidates
                .iter()
                .enumerate()
                .filter_map(|(at, it)| Some((at, self.new_shape(it)?)));
            let (places, shapes): (Vec<usize>, Vec<Shape>) = each.unzip();
            for ((ruling, shape), place) in
                self.judge.rulings(&shapes)?.into_iter().zip(shapes).zip(places)
            {
                if let Ruling::Differs(it) = ruling
                    && it.kind == smallest.1.kind
                {
                    smallest = (shape, *it);
                    return Ok(Some(place));
                }
            }
            Ok::<_, Error>(None)
        })?;
        Ok(smallest)
    }

    fn add_cause(&mut self, shape: &Shape, cause: Discrepancy) {
        if cause.kind == Kind::Printing {
            self.faulty
                .extend(shape.edges.first().filter(|_| shape.edges.len() == 1).map(|it| it.0));
            self.printed.add_loss(self.judge.notation, shape, &cause);
        }
        self.known.add(&cause);
        self.discrepancies.push(cause);
    }

    fn leave_out(&mut self, shape: &Shape, class: &str, message: &str) {
        LeftOut::count(
            &mut self.printed.left_out,
            class,
            message,
            &self.judge.printer.spell(&shape.template, 0),
        );
    }

    fn count_needless(&mut self, text: &str) {
        let count = self.judge.reader.as_ref().map_or(0, |table| needless(table, text));
        self.printed.needless += count;
        if count > 0
            && self.printed.needless_example.as_ref().is_none_or(|it| it.len() > text.len())
        {
            self.printed.needless_example = Some(printable(text).into_owned());
        }
    }

    fn has_stopped(&self) -> bool {
        self.judge.printer.session.limits.stop().is_some()
    }

    fn batch_size(&mut self, done: usize, total: usize) -> usize {
        self.judge.standard.batch_size(&mut self.judge.printer, done, total)
    }

    fn finish(self) -> Printed {
        let Self { judge: Judge { printer, standard, notation, .. }, mut printed, texts, .. } =
            self;
        let coverage = Coverage::new(notation.operators.len(), self.covered.len(), texts);
        standard.count_lacking(&mut printed.left_out);
        printed.failures = [printer.session.failures().all.clone(), standard.failures()].concat();
        let (findings, stop) =
            (findings(&self.discrepancies, notation, printer.probe), printer.session.limits.stop());
        printed.judgement =
            Judgement::new(findings, &standard, coverage, stop, printed.judgement.unreached);
        printed
    }
}
