//! Learns a program's table.

pub(crate) mod catalogue;
mod cover;
mod logic;
mod model;
mod observe;
mod outcome;
mod solve;

use std::fmt::Write;

use observe::{Seen, observe};
pub use outcome::{Dropped, Inferred, Omission, Witness};
use prec_syntax::Grammar;
use solve::{misfits, solve};

use crate::calibrate::{atom_choices, choose_atoms, names};
use crate::check::{self, Aim};
use crate::findings::{Coverage, Judgement, Unreached};
use crate::notation::{Notation, Operator};
use crate::operands::Operands;
use crate::standard::Standard;
use crate::subject::{Context, Subject};
use crate::table::Table;
use crate::{Error, Outcome, Probe, Reading, Side, file};

struct Inference<'a> {
    program: Subject<'a>,
    /// The operators that are still in the table, and the rows of them.
    notation: Notation,
    seen: Vec<Seen>,
    /// Whether the user named the operators, and so asked for each.
    are_named: bool,
    inferred: Inferred,
}

pub(crate) fn run(context: &Context<'_>, given: Option<&Grammar>) -> Result<Inferred, Error> {
    let probe = context.probe;
    probe.check_names(given)?;
    let mut program = Subject::new(context, &probe.program, Side::Program, probe.gives_values);
    choose_atoms(
        &mut [&mut program],
        &atom_choices(probe, names(probe, given)?, probe.gives_values)?,
    )?;
    program.calibrate()?;
    let (notation, lacking, dropped) = operators(&mut program, given)?;
    let (grammar, proof, check, omitted) = Default::default();
    let inferred =
        Inferred { grammar, proof, check, omitted, dropped, spellings: program.spellings };
    let mut inference =
        Inference { program, notation, seen: Vec::new(), are_named: given.is_some(), inferred };
    let ranked = inference.rank();
    context.limits.check_usable(false).and(ranked)?;
    let mut inferred = inference.inferred;
    inferred.check.iter_mut().for_each(|check| check.lacking.clone_from(&lacking));
    let header = header(&inferred, probe);
    inferred.grammar = inferred.grammar.map(|body| format!("{header}\n{body}"));
    Ok(inferred)
}

/// Those that the program has, the names of the others of `given`, and the spellings that are no operators.
fn operators(
    program: &mut Subject<'_>,
    given: Option<&Grammar>,
) -> Result<(Notation, Vec<String>, Vec<Dropped>), Error> {
    let ((notation, dropped), lacking) = match given {
        None => (catalogue::discover(program)?, Vec::new()),
        Some(grammar) => {
            Operands::choose(program, None, &Notation::of(grammar)?)?;
            let all = Operator::all_of(grammar);
            let mut is_known = program.knows(&all)?.into_iter();
            let (known, lacking): (Vec<_>, Vec<_>) =
                all.into_iter().partition(|_| is_known.next() == Some(true));
            (
                (Notation::new(known, grammar.token_keys().clone())?, Vec::new()),
                lacking.iter().map(Operator::name).collect(),
            )
        }
    };
    let mut tokens = notation.tokens.clone();
    tokens.ignore_case =
        catalogue::ignores_case(program, &notation.operators)?.unwrap_or(tokens.ignore_case);
    Ok((Notation::new(notation.operators.clone(), tokens).unwrap_or(notation), lacking, dropped))
}

impl Inference<'_> {
    /// The file has no header yet.
    fn rank(&mut self) -> Result<(), Error> {
        let marks = self.program.marks_parentheses(&self.notation.operators)?;
        let marked = (0..marks.len()).filter(|&it| marks[it]);
        let marked = marked.map(|it| self.lone(it, "is not the same in parentheses")).collect();
        self.omit(Omission::PARENTHESES, marked, |_| false)?;
        let selectors = catalogue::selectors(&mut self.program, &self.notation.operators)?;
        let selectors: Vec<String> = (0..selectors.len())
            .filter(|&it| selectors[it])
            .map(|it| self.notation.name(it))
            .collect();
        self.seen = observe(&mut self.program, &self.notation)?;

        let excluded = self.program.session.failures().excluded.clone();
        let is_excluded = |&it: &usize| {
            self.notation.operators[it].words().any(|word| excluded.iter().any(|it| it == word))
        };
        let fatal = (0..self.notation.operators.len()).filter(is_excluded);
        self.omit(
            Omission::FAILURES,
            fatal.map(|it| self.lone(it, "fails on it beside other operators")).collect(),
            |_| false,
        )?;

        while self.notation.operators.iter().any(|it| !it.is_closed()) {
            if let Some(levels) = solve(&self.notation, &self.seen)? {
                let body = file::write(&self.notation.operators, &self.notation.tokens, &levels);
                self.inferred.check = Some(self.test(&file::load(&body)?)?);
                self.inferred.grammar = Some(body);
                return Ok(());
            }
            let is_selector: Vec<bool> =
                self.notation.operators.iter().map(|it| selectors.contains(&it.name())).collect();
            let misfits = misfits(&self.notation, &self.seen, &is_selector)?.into_iter();
            let misfits = misfits
                .map(|it| (it.operators, it.proof.iter().map(|row| row.witness.clone()).collect()));
            // Many languages give selectors rules of their own, and one odd row is some other syntax.
            let is_cycle = |it: &Omission| {
                it.witnesses.len() > 1 && !it.operators.iter().all(|it| selectors.contains(it))
            };
            self.omit(Omission::CONTRADICTION, misfits.collect(), is_cycle)?;
        }
        if self.inferred.proof.is_empty() {
            self.inferred
                .proof
                .extend(self.inferred.omitted.iter().take(1).flat_map(|it| it.witnesses.clone()));
        }
        match self.inferred.omitted.is_empty() {
            true => Err(Error("the program has no operator that needs a level".to_owned())),
            false => Ok(()),
        }
    }

    fn lone(&self, operator: usize, manner: &str) -> (Vec<usize>, Vec<Witness>) {
        let input = self.program.spell(&self.notation.operators[operator].alone(), 0);
        (vec![operator], vec![Witness { input, program: Reading::new(manner, None) }])
    }

    /// Takes each group of operators out of the table. A serious omission is the proof that no table fits.
    fn omit(
        &mut self,
        reason: &str,
        groups: Vec<(Vec<usize>, Vec<Witness>)>,
        is_serious: impl Fn(&Omission) -> bool,
    ) -> Result<(), Error> {
        let mut kept: Vec<usize> = (0..self.notation.operators.len()).collect();
        for (operators, witnesses) in groups {
            kept.retain(|it| !operators.contains(it));
            let operators = operators.iter().map(|&it| self.notation.name(it)).collect();
            let omission = Omission { operators, reason: reason.to_owned(), witnesses };
            if self.inferred.proof.is_empty() && (self.are_named || is_serious(&omission)) {
                self.inferred.proof.clone_from(&omission.witnesses);
            }
            self.inferred.omitted.push(omission);
        }
        self.seen.retain_mut(|row| {
            row.operators.iter_mut().all(|it| kept.binary_search(it).map(|at| *it = at).is_ok())
        });
        let operators: Vec<Operator> =
            kept.iter().map(|&it| self.notation.operators[it].clone()).collect();
        if operators.iter().all(Operator::is_closed) {
            self.notation.operators.clear();
        } else {
            self.notation = Notation::new(operators, self.notation.tokens.clone())?;
        }
        Ok(())
    }

    /// Holds the program to `grammar`, unless a stop has come.
    fn test(&mut self, grammar: &Grammar) -> Result<Outcome, Error> {
        let mut table = Standard::Table(Table::for_templates(grammar));
        let compared = check::compare(&mut self.program, &mut table, &self.notation, Aim::Fit);
        let (probe, stop) = (self.program.probe, self.program.session.limits.stop());
        let is_tested = compared
            .as_ref()
            .is_ok_and(|it| it.judgement.unreached.iter().all(|it| it.stage != "pairs"));
        if stop.is_none() || is_tested {
            return compared;
        }
        let count = |size, was_asked| {
            self.seen
                .iter()
                .filter(|it| (it.operators.len(), it.was_asked) == (size, was_asked))
                .count() as u64
        };
        let mut unreached = Vec::new();
        for (stage, inputs) in [
            ("pairs", count(2, false)),
            ("triples", count(3, false)),
            ("random", probe.wanted(false).max(1)),
        ] {
            Unreached::count(&mut unreached, stage, inputs);
        }
        let coverage =
            Coverage { operators: self.notation.operators.len() as u64, ..Coverage::default() };
        Ok(Outcome {
            judgement: Judgement::unfinished(coverage, stop, unreached),
            operators: self.notation.operators.iter().map(Operator::name).collect(),
            pairs: count(2, true),
            triples: count(3, true),
            ..Outcome::of(probe)
        })
    }
}

fn header(inferred: &Inferred, probe: &Probe) -> String {
    let answers = if probe.gives_values { "values" } else { "answers" };
    let mut text = format!("Inferred by prec from the {answers} of: {}\n", probe.program);

    let _ = write!(text, "{inferred:#}");
    if let Some(check) = &inferred.check {
        let _ = check.write_gaps(&mut text, true);
        if !check.unseen.is_empty() {
            text += "\n\nFor a pair that was not seen, the table is a guess.";
        }
    }
    text.lines().map(|line| format!("# {line}").trim_end().to_owned() + "\n").collect()
}
