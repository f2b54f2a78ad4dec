//! Learns a program's table.

mod catalogue;
mod logic;
mod model;
mod solve;

use std::fmt::{self, Write};

use prec_oracle::listing::quoted;
use prec_syntax::Grammar;
use serde::Serialize;
use solve::{Solved, solve};

use crate::calibrate::Subject;
use crate::check::{self, write_gaps};
use crate::groups::counted;
use crate::notation::{Notation, Operator, names_other_than};
use crate::rows::{Readings, Seen, observe};
use crate::{Error, Outcome, Probe, Progress, Reading, file};

/// What [`Probe::infer`] found. It displays as a verdict for a person, without the grammar file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Inferred {
    /// A grammar file that fits every pair and triple of operators, if there is one. Its header says
    /// what was tried, and what could not be seen.
    pub grammar: Option<String>,
    /// If there is none, some inputs that no table reads as the program does. None can be spared.
    pub proof: Vec<Witness>,
    /// If there is one, the program held to it on deeper inputs.
    pub check: Option<Outcome>,
}

/// An input, and what the program makes of it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Witness {
    /// The input.
    pub input: String,
    /// How the program reads it.
    pub program: Reading,
}

impl Inferred {
    /// Whether there is a table, and the deeper inputs found no fault in it.
    pub fn fits(&self) -> bool {
        self.check.as_ref().is_some_and(Outcome::agrees)
    }
}

impl fmt::Display for Inferred {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(check) = &self.check else {
            f.write_str("No table fits the program. None reads all of these as it does:")?;
            return self
                .proof
                .iter()
                .try_for_each(|it| write!(f, "\n    {}\n        {}", it.input, it.program));
        };
        if check.agrees() {
            f.write_str("The table fits the program.")?;
        } else {
            f.write_str("The table fits every pair of operators, but not these inputs.")?;
            check.faults.iter().try_for_each(|fault| write!(f, "\n\n{fault}"))?;
            f.write_str("\n")?;
        }
        write!(f, "\n{}", check.evidence())
    }
}

pub(crate) fn run(
    probe: &Probe,
    given: Option<&Grammar>,
    progress: &dyn Fn(Progress),
) -> Result<Inferred, Error> {
    let (mut subject, notation, lacking) = match given {
        Some(grammar) => known_among(probe, &Notation::of(grammar)?, progress)?,
        None => {
            let candidates = catalogue::candidates();
            let words: Vec<&str> = candidates.iter().flat_map(Operator::words).collect();
            let mut subject = Subject::new(probe, names_other_than(&words), progress)?;
            let notation = catalogue::discover(&mut subject, candidates)?;
            // A spelling that the program lacks may kill it, and that is no fault of its table.
            subject.session.failures.clear();
            (subject, notation, Vec::new())
        }
    };
    subject.try_operation(&notation.operators[0])?;
    let mut tokens = notation.tokens.clone();
    tokens.ignore_case =
        catalogue::ignores_case(&mut subject, &notation.operators)?.unwrap_or(tokens.ignore_case);
    let notation = Notation::new(notation.operators.clone(), tokens).unwrap_or(notation);

    let mut notes = Vec::new();
    let mut inferred = rank(&mut subject, &notation)?;
    if given.is_none() {
        let size = counted(catalogue::candidates().len(), "usual spelling");
        notes.push(format!("The operators are those that it has among {size}."));
        // The user did not ask for these, and many languages give them rules of their own.
        if inferred.grammar.is_none()
            && let (plain, selectors) =
                catalogue::part_selectors(&mut subject, &notation.operators)?
            && let (false, Ok(plain)) =
                (selectors.is_empty(), Notation::new(plain, notation.tokens))
        {
            notes.push(format!("No table fits with {}, so they are left out.", quoted(&selectors)));
            inferred = rank(&mut subject, &plain)?;
        }
    }
    inferred.check.iter_mut().for_each(|check| check.lacking.clone_from(&lacking));
    let header = header(&inferred, probe, &notes);
    inferred.grammar = inferred.grammar.map(|body| format!("{header}\n{body}"));
    Ok(inferred)
}

/// The file has no header yet.
fn rank(subject: &mut Subject<'_>, notation: &Notation) -> Result<Inferred, Error> {
    let known: Vec<usize> = (0..notation.operators.len()).collect();
    let ranked = notation.operators.partition_point(|operator| !operator.is_closed());
    let seen = observe(subject, notation, &known)?;
    Ok(match solve(notation, &known[..ranked], &seen)? {
        Solved::Table(levels) => {
            let body = file::write(&notation.operators, &notation.tokens, &levels);
            let check = check::compare(subject, notation, &known, &seen, &file::load(&body)?)?;
            Inferred { grammar: Some(body), proof: Vec::new(), check: Some(check) }
        }
        Solved::Contradiction(rows) => {
            let proof = rows.into_iter().map(|seen| witness(seen, subject)).collect();
            Inferred { grammar: None, proof, check: None }
        }
    })
}

/// The operators of `given` that the program has, and the names of the others.
fn known_among<'a>(
    probe: &'a Probe,
    given: &Notation,
    progress: &'a dyn Fn(Progress),
) -> Result<(Subject<'a>, Notation, Vec<String>), Error> {
    let mut subject = Subject::new(probe, given.names(), progress)?;
    let mut is_known = subject.knows(&given.operators)?.into_iter();
    let (known, lacking): (Vec<_>, Vec<_>) =
        given.operators.iter().cloned().partition(|_| is_known.next() == Some(true));
    let notation = Notation::new(known, given.tokens.clone())?;
    Ok((subject, notation, lacking.iter().map(Operator::name).collect()))
}

fn witness(seen: &Seen, subject: &Subject<'_>) -> Witness {
    let mut program = seen.worded(seen.readings, subject);
    if seen.readings == Readings::NONE {
        "reads it as no parentheses do".clone_into(&mut program.manner);
    }
    Witness { input: seen.input(subject), program }
}

fn header(inferred: &Inferred, probe: &Probe, notes: &[String]) -> String {
    let answers = if probe.gives_values { "values" } else { "answers" };
    let mut text = format!("Inferred by prec from the {answers} of: {}\n", probe.program);
    text.extend(notes.iter().map(|note| format!("{note}\n")));
    let _ = write!(text, "{inferred}");
    if let Some(Outcome { lacking, unseen, left_out, failures, .. }) = &inferred.check {
        let _ = write_gaps(&mut text, lacking, unseen, left_out, failures);
        if !unseen.is_empty() {
            text += "\n\nFor a pair that was not seen, the table is a guess.";
        }
    }
    text.lines().map(|line| format!("# {line}").trim_end().to_owned() + "\n").collect()
}
