//! What learning a program's table established.

use std::fmt;

use prec_syntax::listing::quoted;
use serde::Serialize;

use crate::findings::names;
use crate::{Outcome, Reading, Status, Verdict};

/// What [`Probe::infer`](crate::Probe::infer) found. It displays as a verdict for a person, without the grammar
/// file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Inferred {
    /// A grammar file that fits every pair and triple of its operators, unless all had to be left out. Its
    /// header says what was tried, and what could not be seen.
    pub grammar: Option<String>,
    /// Some inputs that no table reads as the program does. None can be spared. It is empty if all that is
    /// `omitted` is an oddity of the catalogue, which nobody asked for.
    pub proof: Vec<Witness>,
    /// The program held to that grammar on deeper inputs.
    pub check: Option<Outcome>,
    /// The program's operators that the grammar leaves out.
    pub omitted: Vec<Omission>,
    /// Unless a grammar named the operators, how many spellings were tried.
    pub spellings: Option<u64>,
    /// The spellings that the program accepts, or that were asked for, and that were not taken for operators.
    pub dropped: Vec<Dropped>,
}

/// A spelling that was not taken for an operator.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Dropped {
    /// Such as "prefix --".
    pub operator: String,
    /// Why, in words.
    pub reason: String,
}

impl Dropped {
    pub(super) const REJECTED: &str = "the program rejects it as infix, prefix and postfix";
    pub(super) const OTHER_SYNTAX: &str = "the program reads it as other operators, or as names";
    pub(super) const UNUSED_OPERAND: &str = "one operand never changes the answer. That is a comment, or it needs `--also` or other `--atoms`";
    pub(super) const CLASHES: &str = "no grammar can have it beside the others";

    pub(super) fn new(operator: String, reason: &str) -> Self {
        Self { operator, reason: reason.to_owned() }
    }
}

/// Operators that the program has, and that the inferred table leaves out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Omission {
    /// They behave alike.
    pub operators: Vec<String>,
    /// `contradiction`, `parentheses` or `failures`.
    pub reason: String,
    /// The inputs that show it.
    pub witnesses: Vec<Witness>,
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
    /// Whether there is a table, with no `proof` against it, and the deeper inputs found no fault in it.
    pub fn fits(&self) -> bool {
        self.verdict() == Verdict::Agrees
    }

    /// As [`Inferred::fits`], but it is inconclusive if a stop came before the table could be tested.
    pub fn verdict(&self) -> Verdict {
        match self.check.as_ref().filter(|_| self.proof.is_empty()).map(|it| &it.judgement) {
            None => Verdict::Differs,
            // A table of one operator that makes no pair has nothing to rank.
            Some(it)
                if it.verdict == Verdict::Inconclusive
                    && it.stopped.is_none()
                    && it.unstable.is_empty()
                    && it.coverage.is_some_and(|it| it.valid == 0) =>
            {
                Verdict::Agrees
            }
            Some(it) => it.verdict,
        }
    }
}

impl fmt::Display for Inferred {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stop = self.check.as_ref().and_then(|it| it.judgement.stopped);
        f.write_str(match self.verdict() {
            _ if self.check.is_none() => "No table fits the program.",
            _ if !self.proof.is_empty() => {
                "No table fits the program. This one leaves out the fewest operators."
            }
            Verdict::Agrees if self.omitted.is_empty() => "The table fits the program.",
            Verdict::Agrees => "The table fits the program, apart from what it leaves out.",
            Verdict::Differs => "The table fits every pair of its operators, but not these inputs.",
            _ if stop.is_some() => {
                "Inconclusive: the table is a guess for the pairs that were not reached."
            }
            _ => "Inconclusive: the table fits the pairs, but too little else could be compared.",
        })?;
        stop.iter().try_for_each(|it| write!(f, " {} before the end.", it.words()))?;
        if let Some(check) = &self.check {
            let failing = check.judgement.findings.iter().filter(|it| it.status == Status::Fails);
            failing
                .take(3)
                .try_for_each(|it| write!(f, "\n{}", check.report().block(it, false)))?;
        }
        self.omitted.iter().try_for_each(|omission| write!(f, "\n{omission}"))?;
        if let Some(count) = self.spellings {
            write!(f, "\nOnly {count} spellings were tried as operators. `--also` adds others.")?;
        }
        for reason in
            [Dropped::REJECTED, Dropped::UNUSED_OPERAND, Dropped::CLASHES, Dropped::OTHER_SYNTAX]
        {
            let own = self.dropped.iter().filter(|it| it.reason == reason);
            let own: Vec<String> = own.map(|it| it.operator.clone()).collect();
            if !own.is_empty() {
                let own = if f.alternate() { quoted(&own) } else { names(&own) };
                write!(f, "\nDropped {own}: {reason}.")?;
            }
        }
        self.check.iter().try_for_each(|check| write!(f, "\n{}", check.evidence()))
    }
}

impl Omission {
    pub(super) const CONTRADICTION: &str = "contradiction";
    pub(super) const PARENTHESES: &str = "parentheses";
    pub(super) const FAILURES: &str = "failures";
}

impl fmt::Display for Omission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let why = match &*self.reason {
            Self::PARENTHESES => "Parentheses around it change the answer",
            Self::FAILURES => "The program keeps failing on it",
            _ if self.witnesses.len() == 1 => "No table reads this as the program does",
            _ => "No table reads all of these as the program does",
        };
        write!(f, "Left out: {}. {why}:", quoted(&self.operators))?;
        self.witnesses
            .iter()
            .try_for_each(|it| write!(f, "\n    {}\n        {}", it.input, it.program))
    }
}
