//! What a technique can express: is there a native table, run by the native loop and nothing else, that groups as a
//! shared grammar does?
//!
//! Two searches answer that, and neither knows of the other. Each technique's `table.rs` writes a few tables, which
//! [`check`] runs against the grammar. Its `model.rs` is its loop with the table left unknown, from which [`proof`] makes
//! a formula that no table satisfies.
//!
//! This crate is a part of the `prec` command and of the playground, and offers no API of its own.
#![doc(hidden)]

mod answer;
mod bunda_gerth;
pub mod check;
mod input;
mod k_precedence;
mod m2_levels;
mod notation;
pub mod proof;
mod rules;

use std::cmp::Reverse;

pub use answer::{Answer, Kind};
use check::{Comparison, Spellings, THOROUGH};
use input::Reference;
pub use notation::{NOTATIONS, Notation};
use prec_syntax::Grammar;
use prec_syntax::technique::Evidence;
use proof::Among;
pub use rules::{Case, Cell};

impl Notation {
    /// A table, or failing that a proof, or failing that the operators that no table of ours got right.
    pub fn express(&self, grammar: &Grammar) -> Answer {
        self.express_within(grammar, THOROUGH)
    }

    fn express_within(&self, grammar: &Grammar, strings: u64) -> Answer {
        let answer = self.find_table(grammar, strings);
        if answer.answer == Kind::Unknown {
            self.find_proof(grammar).unwrap_or(answer)
        } else {
            answer
        }
    }

    /// The strictest of the tables that we write for `grammar`, of those that group as it does. Each pass of the
    /// check has about this many `strings`.
    pub fn find_table(&self, grammar: &Grammar, strings: u64) -> Answer {
        let (reference, spellings) = (Reference::new(grammar), self.spellings(grammar));
        let mut best = Answer::new(self.engine, Kind::Unknown);
        best.operators = grammar.forms().iter().map(|&it| input::name_of(grammar, it)).collect();
        for draft in (self.tables)(grammar, &spellings) {
            // A table can be past its notation's limits.
            let Ok(mut table) = self.load(&self.annotated(grammar, &spellings, &draft.text)) else {
                continue;
            };
            table.needs = draft.needs;
            let comparison = check::compare(&reference, &spellings, &table, strings);
            let answer = Answer::of_table(self.engine, table, comparison);
            // Of the tables that fail, the one that needs the longest input to show it came nearest.
            let rank = |it: &Answer| {
                (
                    it.laxity(),
                    Reverse(it.inputs.first().filter(|_| it.table.is_none()).map(String::len)),
                )
            };
            if rank(&answer) < rank(&best) {
                best = answer;
            }
            if best.answer == Kind::Exact {
                break;
            }
        }
        best
    }

    /// A few inputs that no table of any size groups rightly together, if the bounded search finds some.
    pub fn find_proof(&self, grammar: &Grammar) -> Option<Answer> {
        let proof = (self.prove)(&Reference::new(grammar), &self.spellings(grammar), Among::All)?;
        let mut answer = Answer::new(self.engine, Kind::Impossible);
        (answer.inputs, answer.trees, answer.argument) =
            (proof.inputs, proof.trees, proof.argument);
        Some(answer)
    }

    /// Whether no table groups all these `inputs` rightly. It is false if one of them is invalid.
    pub fn is_proof(&self, grammar: &Grammar, inputs: &[&str]) -> bool {
        let reference = Reference::new(grammar);
        let strings: Vec<_> = inputs.iter().map(|input| reference.symbols(input)).collect();
        (self.prove)(&reference, &self.spellings(grammar), Among::These(&strings)).is_some()
    }

    /// Holds the table in the file `text` to `grammar`.
    ///
    /// # Errors
    /// The file is no table of this notation.
    pub fn compare(
        &self,
        grammar: &Grammar,
        text: &str,
    ) -> Result<Comparison, prec_syntax::LoadError> {
        Ok(check::compare(
            &Reference::new(grammar),
            &self.spellings(grammar),
            &self.load(text)?,
            THOROUGH,
        ))
    }
}

/// The answer for the technique `engine`. If that is none of the three, it is what its `evidence` shows, if it offers any.
///
/// # Errors
/// That evidence does not hold: its table groups some text wrongly, or an input of its proof is invalid.
pub fn answer(
    engine: &str,
    grammar: &Grammar,
    evidence: impl FnOnce() -> Option<Evidence>,
) -> Result<Option<Answer>, String> {
    match Notation::of_engine(engine) {
        Some(notation) => Ok(Some(notation.express(grammar))),
        None => evidence().map(|evidence| weigh(engine, grammar, evidence)).transpose(),
    }
}

fn weigh(engine: &str, grammar: &Grammar, evidence: Evidence) -> Result<Answer, String> {
    let reference = Reference::new(grammar);
    match evidence {
        Evidence::Table(table) => {
            if table.ending.is_empty() || !table.ending.chars().all(|it| it.is_ascii_alphanumeric())
            {
                return Err("the ending of its table's file is not letters and digits".to_owned());
            }
            let comparison =
                check::compare(&reference, &Spellings::as_in(grammar), &table, THOROUGH);
            match &comparison.wrong {
                Some(wrong) => Err(format!("its table {wrong}")),
                None => Ok(Answer::of_table(engine, table, comparison)),
            }
        }
        Evidence::Proof { inputs, .. } if inputs.is_empty() => {
            Err("its proof has no inputs".to_owned())
        }
        Evidence::Proof { inputs, argument } => {
            let tree = |input: &String| {
                reference
                    .parenthesised(input)
                    .ok_or(format!("its proof has the invalid input `{input}`"))
            };
            let mut answer = Answer::new(engine, Kind::Impossible);
            answer.trees = inputs.iter().map(tree).collect::<Result<_, _>>()?;
            (answer.inputs, answer.argument, answer.is_trusted) = (inputs, vec![argument], true);
            Ok(answer)
        }
        _ => Err("its evidence is of an unknown kind".to_owned()),
    }
}
