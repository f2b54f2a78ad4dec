//! Holds a printer, a rewriter or a translator to a table or a reference: its text must keep each tree.

mod functions;
mod judge;
mod lone;
mod meaning;
mod outcome;
mod reader;
mod rewrites;
mod runs;
mod tally;
mod trees;

use std::collections::HashSet;

pub(crate) use functions::is_function;
pub(crate) use judge::REWRITTEN;
use judge::{Judge, Ruling, UNREADABLE};
use meaning::squashed;
pub use outcome::{Loss, Printed, Rewrite};
use prec_inputs::shrink::shrink;
use prec_syntax::engine::printable;
use rewrites::{Rewrites, ungrouped};
use tally::Tally;
use trees::{Edge, Forest, Shape};

use crate::check::LITERALS_ONLY;
use crate::findings::{Conclusion, Coverage, Discrepancy, Kind, Known, Unreached, note_findings};
use crate::generate::{Generator, likeliest_first};
use crate::notation::ATOM;
use crate::options::Target;
use crate::standard::{Source, Standard};
use crate::subject::{Context, Subject, Values};
use crate::{Error, Outcome, Side};

/// A table is small if it has no more trees of three operators than this.
const SMALL: u64 = 25_000;
const MOST_SHRUNK: usize = 10;

struct PrinterCheck<'j, 'a> {
    judge: Judge<'j, 'a>,
    /// For each operator.
    values: Vec<Values>,
    /// The edges that go wrong with nothing else around. A larger tree with one says nothing new.
    faulty: HashSet<Edge>,
    known: Known,
    causes: Vec<(Shape, Discrepancy)>,
    covered: HashSet<usize>,
    coverage: Coverage,
    printed: Printed,
}

pub(crate) fn run<'a>(context: &'a Context<'a>, source: Source<'a>) -> Result<Printed, Error> {
    let probe = context.probe;
    let has_evaluator = match &probe.target {
        Some(target) => matches!(target, Target::Parser(_)),
        None => matches!(source, Source::Reference(..)),
    };
    if probe.gives_values && !has_evaluator {
        return Err(Error("with `--printer`, `--values` says that an evaluator reads its text. Name one with `--reference` or `--to-parser`".to_owned()));
    }
    functions::check_names(&probe.functions)?;
    let mut printer = Subject::new(context, &probe.program, Side::Program, false);
    // A printer that echoes what it cannot read has no way to reject, and needs none.
    let (mut standard, notation) =
        Standard::new(source, &mut printer, context, |it| it.learn_rejections().map(drop))?;
    probe.baseline.check_fits(&notation, true)?;
    let (values, names) = (standard.values(&notation.operators)?, notation.operator_names());
    let mut judge = Judge {
        printer,
        standard,
        reader: None,
        notation: &notation,
        names,
        rewrites: Rewrites::default(),
    };
    judge.choose_reader(source, context)?;
    let (faulty, known, causes, covered, coverage) = Default::default();
    let mut check = PrinterCheck {
        judge,
        values,
        faulty,
        known,
        causes,
        covered,
        coverage,
        printed: Printed::of(probe),
    };

    let [readable, unreadable] = check.lone_operators()?;
    let classes = |operators: &[usize]| check.judge.standard.classes(&notation, operators);
    let (all, classes) = (classes(&[&readable[..], &unreadable].concat()), classes(&readable));
    check.trees_of_two(&all, &classes)?;
    if !classes.is_empty() {
        check.trees_of_three(&classes)?;
        check.random_trees(&classes)?;
    }
    check.finish()
}

impl PrinterCheck<'_, '_> {
    /// It gives the operators that the printer takes: those whose text can be read, and the others.
    fn lone_operators(&mut self) -> Result<[Vec<usize>; 2], Error> {
        let operators = &self.judge.notation.operators;
        self.judge.printer.session.task = "Operators";
        let marks = self.judge.standard.marks_parentheses(operators)?;
        let shapes: Vec<Shape> =
            operators.iter().enumerate().map(|(at, it)| Shape::lone(at, it.alone())).collect();
        let rulings = self.judge.lone_rulings(&shapes)?;
        self.judge.printer.session.check_time()?;
        let (mut readable, mut unreadable) = (Vec::new(), Vec::new());
        for (at, (shape, ruling)) in shapes.into_iter().zip(rulings).enumerate() {
            match ruling {
                Ruling::Kept(_) if marks[at] => {
                    self.leave_out(&shape, "the reference minds their parentheses", "")
                }
                Ruling::Kept(text) => {
                    self.add_operator(&shape, &text);
                    readable.push(at);
                }
                Ruling::Unreadable(text, _) => {
                    self.add_operator(&shape, &text);
                    self.leave_out(&shape, UNREADABLE, "");
                    unreadable.push(at);
                }
                Ruling::Differs(it) => self.add_cause(shape, *it),
                Ruling::LeftOut(class, message) => self.leave_out(&shape, class, &message),
                Ruling::Refused(it, _) => {
                    self.printed.lacking.push(self.judge.names[at].clone());
                    if self.judge.printer.probe.is_strict {
                        self.add_cause(shape, *it);
                    }
                }
                Ruling::Unreached => self.miss("pairs", 1),
            }
            if self.judge.printer.operands.is_restricted(&operators[at]) {
                let with_names = self.judge.printer.spell_as(&operators[at].alone(), &[], 0);
                crate::LeftOut::count(&mut self.printed.left_out, LITERALS_ONLY, "", &with_names);
            }
        }
        match self.printed.operators.is_empty() && self.causes.is_empty() {
            true => Err(Error("the printer gives back none of the operators".to_owned())),
            false => Ok([readable, unreadable]),
        }
    }

    /// The printer takes this lone operator or function, and writes `text` for it.
    fn add_operator(&mut self, shape: &Shape, text: &str) {
        let (operator, input) =
            (self.judge.names[shape.root()].clone(), self.judge.printer.spell(&shape.template, 0));
        self.printed.operators.push(operator.clone());
        let is_judged = self.judge.reader().gives_values() && !self.judge.is_translator();
        if !is_judged && !squashed(&input).eq_ignore_ascii_case(&squashed(ungrouped(text))) {
            self.printed.rewrites.push(Rewrite {
                operator,
                input,
                printed: printable(text).into_owned(),
            });
        }
    }

    /// Functions are nested only with the `readable` operators.
    fn trees_of_two(
        &mut self,
        classes: &[Vec<usize>],
        readable: &[Vec<usize>],
    ) -> Result<(), Error> {
        let templates = Forest::new(self.judge.notation, &likeliest_first(classes)).of_two();
        self.rule_all("pairs", self.new_shapes(&templates))?;
        let calls = self.function_trees(readable)?;
        self.rule_all("pairs", calls)
    }

    fn trees_of_three(&mut self, classes: &[Vec<usize>]) -> Result<(), Error> {
        let (probe, notation) = (self.judge.printer.probe, self.judge.notation);
        let mut forest = Forest::new(notation, &likeliest_first(classes));
        let mut most =
            if probe.gives_values || probe.program.runs_for_each() { SMALL / 10 } else { SMALL };
        if forest.count_of_three() > most {
            forest = Forest::new(notation, &classes.iter().map(|it| it[0]).collect::<Vec<_>>());
            most = most.min(probe.wanted(self.has_second_program()).saturating_mul(5));
        }
        self.rule_all("trees", self.new_shapes(&forest.of_three(most, probe.seed)))
    }

    fn rule_all(&mut self, step: &'static str, shapes: Vec<Shape>) -> Result<(), Error> {
        self.judge.printer.session.task = if step == "pairs" { "Pairs" } else { "Small trees" };
        let (mut done, mut tally) = (0, Tally::of(step));
        while done < shapes.len() && !self.has_stopped() {
            let end = shapes.len().min(done + self.batch_size(done, shapes.len()));
            self.rule(&shapes[done..end], &mut tally)?;
            done = end;
            if step == "pairs" {
                let found = self.causes.iter().chain(&tally.found).map(|it| &it.1);
                note_findings(
                    self.judge.printer.probe,
                    found,
                    &self.judge.names,
                    [done, shapes.len()],
                );
            }
        }
        self.miss(step, (shapes.len() - done) as u64);
        self.close(tally).into_iter().for_each(|(shape, it)| self.add_cause(shape, it));
        Ok(())
    }

    fn random_trees(&mut self, classes: &[Vec<usize>]) -> Result<(), Error> {
        let probe = self.judge.printer.probe;
        self.judge.printer.session.task = "Random trees";
        let most = if probe.gives_values {
            4
        } else if self.has_second_program() {
            6
        } else {
            10
        };
        let mut generator = Generator::new(self.judge.notation, classes, probe.seed);
        let (wanted, small) = (probe.wanted(self.has_second_program()), self.printed.trees);
        let (mut done, mut tally) = (0, Tally::of("random"));
        let keep_the_smallest = |found: &mut Vec<(Shape, Discrepancy)>| {
            found.sort_by_key(|it| (it.1.kind.rank(), it.0.template.len()));
            found.truncate(MOST_SHRUNK);
        };
        while done < wanted && !self.has_stopped() {
            let count = (wanted - done).min(self.batch_size(done as usize, wanted as usize) as u64);
            let templates: Vec<String> =
                (0..count).map(|_| generator.expression(most, 100)).collect();
            self.rule(&self.new_shapes(&templates), &mut tally)?;
            keep_the_smallest(&mut tally.found);
            done += count;
        }
        self.miss("random", wanted - done);
        self.printed.random = self.printed.trees - small;
        self.judge.printer.session.task = "Shrinking";
        let mut found = self.close(tally);
        keep_the_smallest(&mut found);
        for found in found {
            let (shape, smallest) = self.shrunk(found)?;
            self.add_cause(shape, smallest);
        }
        Ok(())
    }

    fn new_shapes(&self, templates: &[String]) -> Vec<Shape> {
        templates.iter().filter_map(|it| self.new_shape(it)).collect()
    }

    /// The shape of `template`, if it is worth asking about.
    fn new_shape(&self, template: &str) -> Option<Shape> {
        let shape = Shape::of(self.judge.notation, template)?;
        let is_tower = shape.operators.len() > 2
            && shape.operators.iter().filter(|&&it| self.values[it].is_explosive).count() > 1;
        (!is_tower && !shape.edges.iter().any(|it| self.faulty.contains(&it.0))).then_some(shape)
    }

    /// Each step towards a smaller crash would cost more crashes.
    fn shrunk(
        &mut self,
        mut smallest: (Shape, Discrepancy),
    ) -> Result<(Shape, Discrepancy), Error> {
        if smallest.1.kind == Kind::Crashes {
            return Ok(smallest);
        }
        let (grammar, template) = (self.judge.notation.grammar(), smallest.0.template.clone());
        let spans = |text: &str| grammar.tokens(text).map(|token| token.span).collect();
        shrink(&template, spans, ATOM, |candidates| {
            let each = candidates
                .iter()
                .enumerate()
                .filter_map(|(at, it)| Some((at, self.new_shape(it)?)));
            let (places, shapes): (Vec<usize>, Vec<Shape>) =
                each.filter(|it| !it.1.edges.is_empty()).unzip();
            for ((ruling, shape), place) in
                self.judge.rulings(&shapes)?.into_iter().zip(shapes).zip(places)
            {
                if let Ruling::Differs(it) | Ruling::Refused(it, _) = ruling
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

    fn add_cause(&mut self, shape: Shape, cause: Discrepancy) {
        self.faulty.extend(shape.edges.first().filter(|_| shape.edges.len() == 1).map(|it| it.0));
        self.known.add(&cause);
        self.causes.push((shape, cause));
    }

    fn miss(&mut self, step: &str, inputs: u64) {
        Unreached::count(&mut self.printed.judgement.unreached, step, inputs);
    }

    fn has_second_program(&self) -> bool {
        self.judge.standard.reference().or(self.judge.reader().reference()).is_some()
    }

    fn has_stopped(&self) -> bool {
        self.judge.printer.session.limits.stop().is_some()
    }

    fn batch_size(&mut self, done: usize, total: usize) -> usize {
        let Judge { printer, standard, reader, .. } = &mut self.judge;
        let each =
            [standard].into_iter().chain(reader).map(|it| it.batch_size(printer, done, total));
        each.min().unwrap_or(1)
    }

    fn finish(self) -> Result<Printed, Error> {
        let Self { judge, mut printed, causes, covered, coverage, .. } = self;
        let Judge { mut printer, mut standard, mut reader, notation, names, .. } = judge;
        standard.count_lacking(&mut printed.left_out);
        printed.judgement.reference = standard.command();
        printed.judgement.reader = reader.as_ref().and_then(Standard::command);
        let (operators, compared) = (notation.operators.len() as u64, covered.len() as u64);
        let conclusion = Conclusion {
            program: &mut printer,
            others: [&mut standard]
                .into_iter()
                .chain(&mut reader)
                .filter_map(Standard::reference_mut)
                .collect(),
            discrepancies: causes.iter().map(|it| it.1.clone()).collect(),
            names: names.clone(),
            coverage: Coverage { operators, compared, ..coverage },
        };
        let mut outcome = Outcome::from(printed.clone());
        let withdrawn = conclusion.draw(&mut outcome)?;
        for (shape, cause) in causes
            .iter()
            .filter(|it| it.1.kind == Kind::Printing && !withdrawn.contains(&it.1.input))
        {
            printed.add_loss(&names, shape, cause);
        }
        Ok(Printed { judgement: outcome.judgement, failures: outcome.failures, ..printed })
    }
}
