//! Holds a program to a table.

mod explain;
mod judge;
mod meetings;
mod outcome;
mod text;

use std::collections::HashSet;

pub(crate) use judge::EXCEPTED;
use judge::{Case, Finding, Judge};
pub use outcome::{Difference, Fault, LeftOut, Outcome, Reading, Unseen};
use prec_syntax::Grammar;
pub(crate) use text::write_gaps;

use crate::calibrate::Subject;
use crate::generate::Generator;
use crate::notation::Notation;
use crate::rows::{Readings, Seen, observe};
use crate::table::Table;
use crate::{Error, Probe, Progress};

const INPUTS_AT_ONCE: usize = 10_000;
/// A program that has no opinion on nearly everything is given up after this many inputs for each one wanted.
const MOST_TRIES: usize = 5;
/// Many inputs show one fault, and shrinking takes many questions.
const MOST_SHRUNK: usize = 10;

pub(crate) fn run(
    probe: &Probe,
    grammar: &Grammar,
    progress: &dyn Fn(Progress),
) -> Result<Outcome, Error> {
    let notation = Notation::of(grammar)?;
    let mut subject = Subject::new(probe, notation.names(), progress)?;
    let is_known = subject.knows(&notation.operators)?;
    let (known, lacking): (Vec<usize>, Vec<usize>) =
        (0..is_known.len()).partition(|&it| is_known[it]);
    subject.try_operation(&notation.operators[known[0]])?;
    let seen = observe(&mut subject, &notation, &known)?;
    let mut outcome = compare(&mut subject, &notation, &known, &seen, grammar)?;
    for operator in lacking.into_iter().map(|index| &notation.operators[index]) {
        outcome.lacking.push(operator.name());
        if probe.is_strict {
            let input = subject.spell(&operator.alone(), 0);
            let [table, program] = ["accepts it", "rejects it"].map(|it| Reading::new(it, None));
            outcome.faults.push(Fault { found: input.clone(), input, table, program });
        }
    }
    Ok(outcome)
}

/// Holds `grammar` to the rows that were `seen`, and then asks about random inputs.
pub(crate) fn compare(
    subject: &mut Subject<'_>,
    notation: &Notation,
    known: &[usize],
    seen: &[Seen],
    grammar: &Grammar,
) -> Result<Outcome, Error> {
    let table = Table::for_templates(grammar);
    let (command, seed) = (subject.probe.program.to_string(), subject.probe.seed);
    let mut outcome =
        Outcome { command, seed, seed_text: subject.probe.seed_text(), ..Outcome::default() };
    let (pairs, triples): (Vec<_>, Vec<_>) =
        seen.iter().partition(|it| it.row.operators.len() == 2);
    (outcome.pairs, outcome.triples) = (pairs.len() as u64, triples.len() as u64);
    let differing = compare_pairs(subject, notation, known, &pairs, &table, &mut outcome);
    let flat = pairs.iter().filter(|it| it.is_flat()).map(|it| it.row.operators[0]).collect();
    let foreign = pairs.iter().filter(|it| it.is_rejected() && it.readings.is_open());
    let foreign = foreign.map(|it| [0, 1].map(|at| it.row.operators[at])).collect();
    let mut judge = Judge { subject, notation, table: &table, differing, foreign, flat };

    // The triples around one prefix operator show one fault.
    let mut kinds = HashSet::new();
    let mut faults: Vec<Case> = Vec::new();
    for seen in triples.iter().filter(|it| !it.readings.meets(it.row.reading(&table))) {
        if !judge.is_explained(&seen.row.operators) && kinds.insert(seen.row.operators[1]) {
            let (table, program) = (seen.row.reading(&table), seen.readings);
            let [table, program] = [table, program].map(|it| seen.worded(it, judge.subject));
            let input = seen.input(judge.subject);
            outcome.faults.push(Fault { found: input.clone(), input, table, program });
        }
    }
    compare_random(&mut judge, known, &mut outcome, &mut faults)?;
    faults.sort_by_key(|case| case.template.len());
    judge.subject.session.task = "Shrinking";
    for case in faults.iter().take(MOST_SHRUNK) {
        let fault = judge.explain(case)?;
        if outcome.faults.iter().all(|known| known.input != fault.input) {
            outcome.faults.push(fault);
        }
    }
    outcome.failures.clone_from(&judge.subject.session.failures);
    Ok(outcome)
}

/// It gives the pairs that differ.
fn compare_pairs(
    subject: &Subject<'_>,
    notation: &Notation,
    known: &[usize],
    pairs: &[&Seen],
    table: &Table,
    outcome: &mut Outcome,
) -> HashSet<[usize; 2]> {
    let name = |index: usize| notation.operators[index].name();
    let mut grid = vec![vec![' '; notation.operators.len()]; notation.operators.len()];
    let mut differing = HashSet::new();
    for seen in pairs {
        let ([first, second], expected) =
            ([0, 1].map(|at| seen.row.operators[at]), seen.row.reading(table));
        grid[first][second] = match expected {
            _ if !seen.readings.meets(expected) => {
                differing.insert([first, second]);
                outcome.differences.push(Difference {
                    first: name(first),
                    second: name(second),
                    input: seen.input(subject),
                    table: seen.worded(expected, subject),
                    program: seen.worded(seen.readings, subject),
                });
                '!'
            }
            _ if seen.readings.is_open()
                && !(expected == Readings::ERROR && seen.is_rejected()) =>
            {
                outcome.unseen.push(seen.unseen(subject, notation));
                '?'
            }
            Readings::LEFT => 'l',
            Readings::RIGHT => 'r',
            Readings::CHAIN => 'c',
            _ => 'e',
        };
    }
    let ranked = || known.iter().copied().filter(|&it| !notation.operators[it].is_closed());
    outcome.operators = ranked().map(name).collect();
    outcome.grid = ranked().map(|row| ranked().map(|column| grid[row][column]).collect()).collect();
    differing
}

fn compare_random(
    judge: &mut Judge<'_, '_>,
    known: &[usize],
    outcome: &mut Outcome,
    faults: &mut Vec<Case>,
) -> Result<(), Error> {
    const PERCENT_GROUPED: u32 = 25;
    let probe = judge.subject.probe;
    // Values grow so fast that a long expression shows little, and a tower of powers never ends.
    let most = if probe.gives_values { 4 } else { 10 };
    let mut generator = Generator::new(judge.table.grammar(), judge.notation, known, probe.seed);
    let (wanted, mut tried) = (probe.random as u64, 0);
    judge.subject.session.task = "Random inputs";
    while outcome.inputs < wanted && tried < probe.random.saturating_mul(MOST_TRIES) {
        let count =
            ((wanted - outcome.inputs) as usize).clamp(wanted.min(100) as usize, INPUTS_AT_ONCE);
        let case = |index: usize| Case {
            template: match index % 3 {
                2 => generator.damaged(most, PERCENT_GROUPED),
                _ => generator.expression(most, PERCENT_GROUPED),
            },
            trial: index as u64,
        };
        let cases: Vec<Case> = (tried..tried + count).map(case).collect();
        tried += count;
        for (finding, case) in judge.findings(&cases)?.into_iter().zip(cases) {
            match finding {
                _ if outcome.inputs == wanted => break,
                Finding::Agreed { is_valid } => outcome.valid += u64::from(is_valid),
                Finding::LeftOut { class, message } => {
                    let input = judge.subject.spell(&case.template, case.trial);
                    LeftOut::count(&mut outcome.left_out, class, &message, &input);
                    continue;
                }
                Finding::Disagreed(_) if faults.len() < INPUTS_AT_ONCE => faults.push(case),
                Finding::Disagreed(_) => {}
            }
            outcome.inputs += 1;
        }
    }
    Ok(())
}
