//! Holds a parser or an evaluator to a table or a reference, in steps that go from the likeliest faults to the
//! rarest.

mod crashes;
mod deeper;
mod judge;
mod outcome;
mod pairs;
mod random;
mod spacing;
mod tokens;

use std::collections::{HashMap, HashSet};

pub(crate) use judge::{
    BEYOND, BEYOND_REFERENCE, EXCEPTED, FORBIDDEN, LITERALS_ONLY, NO_OPINION, OTHER_TOKENS,
    SIGNIFICANT, failed,
};
use judge::{EXPLAINED, Judge, Proof, Ruling};
pub use outcome::{Difference, Fault, LeftOut, Outcome, Reading, Unseen};
pub(crate) use pairs::{ONE_NODE, blind, blindness, is_ruled_out};

use crate::contrast::{Effort, first_trial};
use crate::findings::{Conclusion, Coverage, Discrepancy, Kind, Unreached};
use crate::generate::likeliest_first;
use crate::layout::Layout;
use crate::notation::{Notation, Operator, grouped};
use crate::standard::{Source, Standard};
use crate::subject::{Context, Subject, Values};
use crate::{Error, Side, rows};

/// A table is small if it has no more rows of three than this.
const SMALL: usize = 8000;
const MOST_FAULTS: usize = 100;
const INNER_HOLE: &str = "the program wants parentheses between the tokens of one form";

/// Why a program is held to a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// To find the program's faults.
    Check,
    /// To test a table that was inferred from it. That says nothing of spaces, or of what an inner hole may hold.
    Fit,
}

/// The valid texts that the program was given.
#[derive(Clone, Copy, Default)]
struct Texts {
    valid: u64,
    /// With parentheses too, and for no known cause.
    rejected: u64,
}

struct ParserCheck<'j, 'a> {
    judge: Judge<'j, 'a>,
    aim: Aim,
    outcome: Outcome,
    discrepancies: Vec<Discrepancy>,
    /// Those that both sides accept.
    valid_pairs: Vec<Layout>,
    /// The operators of the texts that were compared.
    covered: HashSet<usize>,
    /// The pairs, and the deeper ones.
    texts: [Texts; 2],
}

pub(crate) fn run(context: &Context<'_>, source: Source<'_>) -> Result<Outcome, Error> {
    let probe = context.probe;
    let mut program = Subject::new(context, &probe.program, Side::Program, probe.gives_values);
    let (mut standard, notation) =
        Standard::new(source, &mut program, context, Subject::calibrate)?;
    probe.baseline.check_fits(&notation, false)?;
    compare(&mut program, &mut standard, &notation, Aim::Check)
}

pub(crate) fn compare<'a>(
    program: &mut Subject<'a>,
    standard: &mut Standard<'a>,
    notation: &Notation,
    aim: Aim,
) -> Result<Outcome, Error> {
    let probe = program.probe;
    let outcome = Outcome::of(probe);
    let (marked, runs, unsupported, known, fatal_words) = Default::default();
    let values = vec![Values::default(); notation.operators.len()];
    let judge = Judge {
        program,
        standard,
        notation,
        values,
        marked,
        runs,
        unsupported,
        known,
        fatal_words,
    };
    let (discrepancies, valid_pairs, covered, texts) = Default::default();
    let mut check = ParserCheck { judge, aim, outcome, discrepancies, valid_pairs, covered, texts };

    let known = check.lone_operators()?;
    let classes = check.judge.standard.classes(notation, &known);
    let operators = likeliest_first(&classes);
    let parses = check.pairs(&operators)?;
    check.inner_holes(&operators)?;
    let is_cheap = !probe.gives_values && !probe.program.runs_for_each();
    let triples = match operators.len().pow(3) <= if is_cheap { SMALL } else { SMALL / 50 } {
        true => rows::all_triples(notation, &operators),
        false => rows::clamp_triples(notation, &operators, &parses.found),
    };
    check.triples(&triples)?;

    let classes = match check.judge.standard {
        Standard::Table(_) => classes,
        Standard::Reference(_) => alike(&operators, &parses.expected),
    };
    if aim == Aim::Check {
        check.spacing_of_pairs()?;
        check.tokens(&classes)?;
    }
    check.random(&classes)?;
    check.finish()
}

/// The operators that no pair tells apart, gathered.
fn alike(
    operators: &[usize],
    pairs: &HashMap<[usize; 2], crate::parses::Parses>,
) -> Vec<Vec<usize>> {
    let mut classes = std::collections::BTreeMap::<Vec<_>, Vec<usize>>::new();
    for &own in operators {
        let parses =
            operators.iter().map(|&other| [[own, other], [other, own]].map(|it| pairs.get(&it)));
        classes.entry(parses.collect()).or_default().push(own);
    }
    classes.into_values().collect()
}

impl ParserCheck<'_, '_> {
    /// It gives the operators that the program has.
    fn lone_operators(&mut self) -> Result<Vec<usize>, Error> {
        self.judge.start("Operators");
        let (all, notation) = (&self.judge.notation.operators, self.judge.notation);
        let is_known = self.judge.program.knows(all)?;
        let (known, lacking): (Vec<usize>, Vec<usize>) =
            (0..all.len()).partition(|&it| is_known[it]);
        let operators: Vec<Operator> = known.iter().map(|&it| all[it].clone()).collect();
        let marks = [
            self.judge.standard.marks_parentheses(&operators)?,
            self.judge.program.marks_parentheses(&operators)?,
        ];
        let values =
            [self.judge.standard.values(&operators)?, self.judge.program.values(&operators)?];
        for (at, &operator) in known.iter().enumerate() {
            self.judge.values[operator] = values[0][at].or(values[1][at]);
            self.judge.marked.extend((marks[0][at] || marks[1][at]).then_some(operator));
            if marks[1][at] && !marks[0][at] {
                let (variants, trial) =
                    (vec![grouped(&all[operator].alone())], first_trial(&all[operator].alone()));
                self.add_lone(
                    Kind::Parentheses,
                    operator,
                    &all[operator].alone(),
                    Reading::in_another_way(),
                    Proof { variants, expected_trial: trial, trial },
                );
            }
        }
        if self.aim == Aim::Check {
            let alone = |index: usize| Layout {
                template: all[index].alone(),
                operators: vec![index],
                ..Layout::default()
            };
            let asked =
                (0..all.len()).map(alone).filter(|it| self.judge.exception(&it.template).is_none());
            self.spacing(&asked.collect::<Vec<_>>())?
                .0
                .into_iter()
                .for_each(|it| self.add_cause(it));
        }
        self.add_crashes()?;
        let is_required =
            self.judge.program.probe.is_strict || self.judge.standard.reference().is_some();
        let rejection = || Proof { variants: Vec::new(), expected_trial: 0, trial: 0 };
        for operator in lacking {
            // PostgreSQL has `a => b` only inside a call, so a sound parser rejects it alone.
            let alone = all[operator].alone();
            if matches!(&self.judge.standard, Standard::Table(table) if table.forbids(&alone)) {
                let input = self.judge.program.spell(&alone, 0);
                LeftOut::count(&mut self.outcome.left_out, FORBIDDEN, "", &input);
                continue;
            }
            self.outcome.lacking.push(notation.name(operator));
            let is_explained = [Kind::Spacing, Kind::Crashes]
                .iter()
                .any(|&it| self.judge.known.explains(it, &[operator]));
            if is_required && !is_explained {
                self.add_lone(
                    Kind::Rejects,
                    operator,
                    &all[operator].alone(),
                    Reading::rejects(),
                    rejection(),
                );
            }
        }
        for &operator in &known {
            if self.aim == Aim::Check && self.is_restricted(&[operator]) {
                let with_names = self.judge.program.spell_as(&all[operator].alone(), &[], 0);
                if is_required {
                    self.add_lone(
                        Kind::Rejects,
                        operator,
                        &with_names,
                        Reading::rejects(),
                        rejection(),
                    );
                } else {
                    LeftOut::count(&mut self.outcome.left_out, LITERALS_ONLY, "", &with_names);
                }
            }
        }
        Ok(known)
    }

    /// Whether the program takes one of `operators` only with a literal, and so rejects many valid texts.
    fn is_restricted(&self, operators: &[usize]) -> bool {
        operators.iter().any(|&it| {
            self.judge.program.operands.is_restricted(&self.judge.notation.operators[it])
        })
    }

    fn add_lone(
        &mut self,
        kind: Kind,
        operator: usize,
        template: &str,
        program: Reading,
        proof: Proof,
    ) {
        if self.judge.exception(template).is_none() {
            let readings = [Reading::new("accepts it", None), program];
            let discrepancy = self.judge.discrepancy(kind, template, &[operator], readings, &proof);
            self.add_fault(discrepancy, None);
        }
    }

    fn inner_holes(&mut self, operators: &[usize]) -> Result<(), Error> {
        self.judge.start("Inner holes");
        for it in self.rule_all("holes", &rows::in_inner_holes(self.judge.notation, operators))?.1 {
            if self.aim == Aim::Fit && it.kind == Kind::Rejects {
                LeftOut::count(&mut self.outcome.left_out, INNER_HOLE, "", &it.input);
                self.judge.known.add(&it);
            } else {
                self.add_fault(it, None);
            }
        }
        Ok(())
    }

    fn triples(&mut self, triples: &[Layout]) -> Result<(), Error> {
        self.judge.start("Triples");
        let (asked, mut found) = self.rule_all("triples", triples)?;
        found.sort_by(|a, b| a.order().cmp(&b.order()));
        found.into_iter().for_each(|it| self.add_fault(it, None));
        self.outcome.triples = asked;
        Ok(())
    }

    fn spacing_of_pairs(&mut self) -> Result<(), Error> {
        self.judge.start("Spacing");
        let (mut layouts, mut done) = (std::mem::take(&mut self.valid_pairs), 0);
        layouts.retain(|it| !self.judge.known.explains(Kind::Spacing, &it.operators));
        while done < layouts.len() {
            let end = layouts.len().min(done + self.batch_size(done, layouts.len()));
            let (found, missed) = self.spacing(&layouts[done..end])?;
            found.into_iter().for_each(|it| self.add_cause(it));
            self.miss("spacing", missed as u64);
            done = end;
            self.add_crashes()?;
        }
        Ok(())
    }

    /// It gives how many were asked about, and the discrepancies that no known cause explains.
    fn rule_all(
        &mut self,
        stage: &str,
        layouts: &[Layout],
    ) -> Result<(u64, Vec<Discrepancy>), Error> {
        let layouts: Vec<&Layout> =
            layouts.iter().filter(|it| !self.is_tower(&it.operators)).collect();
        let (mut done, mut asked, mut found) = (0, 0, Vec::new());
        while done < layouts.len() && self.judge.program.session.limits.stop().is_none() {
            let chunk =
                &layouts[done..layouts.len().min(done + self.batch_size(done, layouts.len()))];
            let templates: Vec<String> = chunk.iter().map(|it| it.template.clone()).collect();
            for (layout, ruling) in
                chunk.iter().zip(self.judge.rulings(&templates, Effort::exactly(12))?)
            {
                asked += u64::from(!matches!(ruling, Ruling::Unreached));
                if let Some(Ruling::Differs(it)) =
                    self.record(&layout.template, &layout.operators, ruling)
                {
                    found.push(*it);
                }
            }
            done += chunk.len();
            self.add_crashes()?;
        }
        self.miss(stage, layouts.len() as u64 - asked);
        Ok((asked, found))
    }

    /// Whether an evaluator could take for ever over a text with `operators`.
    fn is_tower(&self, operators: &[usize]) -> bool {
        operators.iter().filter(|&&it| self.judge.values[it].is_explosive).count() > 1
    }

    /// Counts an input beyond pairs. It gives the ruling back if the input was compared.
    fn record(&mut self, template: &str, operators: &[usize], ruling: Ruling) -> Option<Ruling> {
        let (class, message) = match ruling {
            Ruling::Unreached => return None,
            Ruling::Differs(it) if self.judge.known.explains(it.kind, &it.operators) => {
                (EXPLAINED, String::new())
            }
            Ruling::LeftOut(class, message) => (class, message),
            compared => {
                self.count(1, operators, !matches!(compared, Ruling::Agreed { is_valid: false }));
                return Some(compared);
            }
        };
        if class == NO_OPINION {
            self.count_rejection(1, operators);
        }
        LeftOut::count(
            &mut self.outcome.left_out,
            class,
            &message,
            &self.judge.program.spell(template, 0),
        );
        None
    }

    fn count(&mut self, depth: usize, operators: &[usize], is_valid: bool) {
        if operators.len() > 1 {
            self.covered.extend(operators);
            self.texts[depth].valid += u64::from(is_valid);
        }
    }

    fn count_rejection(&mut self, depth: usize, operators: &[usize]) {
        if self.is_restricted(operators) {
            return;
        }
        self.texts[depth].valid += 1;
        self.texts[depth].rejected +=
            u64::from(!self.judge.known.explains(Kind::Rejects, operators));
    }

    fn add_cause(&mut self, cause: Discrepancy) {
        self.judge.known.add(&cause);
        self.discrepancies.push(cause);
    }

    /// A cause that is no pair. It may have been shrunk from an input that was `found`.
    fn add_fault(&mut self, cause: Discrepancy, found: Option<&str>) {
        if self.outcome.faults.len() < MOST_FAULTS {
            let (input, table, program) =
                (cause.input.clone(), cause.expected.clone(), cause.program.clone());
            self.outcome.faults.push(Fault {
                found: found.unwrap_or(&input).to_owned(),
                input,
                table,
                program,
            });
        }
        self.add_cause(cause);
    }

    /// How many inputs to take next, when `done` of `total` have been.
    fn batch_size(&mut self, done: usize, total: usize) -> usize {
        self.judge.standard.batch_size(self.judge.program, done, total)
    }

    fn miss(&mut self, stage: &str, inputs: u64) {
        Unreached::count(&mut self.outcome.judgement.unreached, stage, inputs);
    }

    fn finish(mut self) -> Result<Outcome, Error> {
        self.add_crashes()?;
        let Self { judge: Judge { program, standard, notation, .. }, mut outcome, texts, .. } =
            self;
        // An evaluator that rejects `2 [ 4 ]` lacks that operator, though damage may yield `[ 2 ] [ 0 ]`.
        let is_had = |&&operator: &&usize| !outcome.lacking.contains(&notation.name(operator));
        let coverage = Coverage::new(
            notation.operators.len(),
            self.covered.iter().filter(is_had).count(),
            texts.map(|it| [it.valid, it.rejected]),
        );
        standard.count_lacking(&mut outcome.left_out);
        outcome.judgement.reference = standard.command();
        let pairs =
            outcome.grid.iter().flat_map(|it| it.chars()).filter(|it| !" ?".contains(*it)).count();
        let conclusion = Conclusion {
            program,
            others: standard.reference_mut().into_iter().collect(),
            discrepancies: self.discrepancies,
            names: notation.operator_names(),
            coverage: Coverage { pairs: pairs as u64, ..coverage },
        };
        let withdrawn = conclusion.draw(&mut outcome)?;
        outcome.withdraw(&withdrawn);
        Ok(outcome)
    }
}
