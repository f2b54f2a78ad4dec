//! The real Macaulay2 as a referee. It parses each text as the body of a function that is never called.
//!
//! `M2` does not print a tree, but it does print the code that it compiles. So the text goes to it
//! twice, the second time with parentheses around every operation of our tree. If the code is the
//! same, it groups the text as we do.

mod generate;
mod parentheses;
mod program;
#[cfg(test)]
mod recorded;
mod version;

use m2_levels::native::{Parser, Table};
use parentheses::parenthesised;
use program::Compiled;
use rayon::prelude::*;
pub use version::M2Version;

use crate::generate::sample;
use crate::{Disagreement, Engine, Error, Judge, Opinion, Outcome, Pass, Verdict};
use prec_inputs::shrink::shrink;

const NAME: &str = "m2";
const BATCH: usize = 5000;
const UNBOUND: &str =
    "grouping only, for a text that it parses as we do but cannot compile, such as `1 = 2`";

/// Compares a native table with the program `M2`, from the package `macaulay2`.
pub struct Macaulay2<'t> {
    table: &'t Table,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Finding {
    SameTree,
    BothReject,
    BothAccept,
    Disagreed,
}

impl<'t> Macaulay2<'t> {
    /// A comparison with `table`.
    pub fn new(table: &'t Table) -> Self {
        Self { table }
    }

    /// Compares generated expressions, valid and invalid, with every operator and keyword form, until
    /// `inputs` of them are compared in full. `progress` is told how many more are done.
    ///
    /// # Errors
    /// `M2` is missing or fails, or a built-in grammar fits it and the table is for another release.
    pub fn check(
        &self,
        inputs: usize,
        seed: u64,
        progress: impl Fn(u64),
    ) -> Result<Outcome, Error> {
        let version = M2Version::installed()?;
        version.can_judge(self.table)?;
        let mut texts = sample(generate::text(&version), seed, 0);
        let mut judge = Judge::new(NAME);
        let mut fault = None;
        while fault.is_none() && judge.inputs < inputs as u64 {
            let (before, most) = (judge.inputs, BATCH * rayon::current_num_threads());
            let batch: Vec<String> =
                texts.by_ref().take(most.min(inputs - before as usize)).collect();
            fault = self.tally(&batch, &mut judge)?;
            progress(judge.inputs - before);
        }
        self.outcome(seed, judge, fault)
    }

    /// Compares these `expressions`.
    ///
    /// # Errors
    /// `M2` is missing or fails, or a built-in grammar fits it and the table is for another release.
    pub fn compare(&self, expressions: &[String]) -> Result<Outcome, Error> {
        M2Version::installed()?.can_judge(self.table)?;
        let mut judge = Judge::new(NAME);
        let fault = self.tally(expressions, &mut judge)?;
        self.outcome(0, judge, fault)
    }

    /// It gives the first text on which there is a disagreement.
    fn tally(&self, texts: &[String], judge: &mut Judge) -> Result<Option<String>, Error> {
        for (finding, text) in self.findings(texts)?.into_iter().zip(texts) {
            judge.inputs += u64::from(finding != Finding::BothAccept);
            match finding {
                Finding::SameTree => judge.valid += 1,
                Finding::BothReject => {}
                Finding::BothAccept => judge.leave_out(UNBOUND, 1),
                Finding::Disagreed => return Ok(Some(text.clone())),
            }
        }
        Ok(None)
    }

    fn findings(&self, texts: &[String]) -> Result<Vec<Finding>, Error> {
        let batch = |texts: &[String]| {
            let mut parser = Parser::new(self.table);
            let mut questions = Vec::new();
            let accepted: Vec<bool> = (texts.iter().map(|text| enclosed(text)))
                .map(|text| {
                    let ours = parser.parse(&text).ok().map(parenthesised);
                    let is_accepted = ours.is_some();
                    questions.extend([text].into_iter().chain(ours.as_deref().map(enclosed)));
                    is_accepted
                })
                .collect();
            let mut answers = program::compile(&questions)?.into_iter();
            let finding = |is_accepted: bool| match (
                answers.next(),
                is_accepted.then(|| answers.next()).flatten(),
            ) {
                (Some(Compiled::Code(plain)), Some(Compiled::Code(ours))) if plain == ours => {
                    Finding::SameTree
                }
                (Some(Compiled::Unbound), Some(Compiled::Unbound)) => Finding::BothAccept,
                (Some(Compiled::Rejected), None) => Finding::BothReject,
                _ => Finding::Disagreed,
            };
            Ok(accepted.into_iter().map(finding).collect())
        };
        let batches: Result<Vec<Vec<Finding>>, Error> =
            texts.par_chunks(BATCH).map(batch).collect();
        Ok(batches?.concat())
    }

    fn outcome(&self, seed: u64, judge: Judge, fault: Option<String>) -> Result<Outcome, Error> {
        Ok(Outcome {
            passes: vec![Pass { valid: judge.valid, ..Pass::new(NAME, judge.inputs) }],
            judges: vec![judge],
            disagreement: fault.map(|found| self.disagreement(found)).transpose()?,
            ..Outcome::new(seed)
        })
    }

    fn disagreement(&self, found: String) -> Result<Disagreement, Error> {
        let input = shrink(
            &found,
            |text| self.table.tokens(text).collect(),
            "x",
            |candidates| {
                Ok(self
                    .findings(candidates)?
                    .iter()
                    .position(|&finding| finding == Finding::Disagreed))
            },
        )?;
        let (text, mut parser) = (enclosed(&input), Parser::new(self.table));
        let mut opinions =
            vec![Opinion::of(Engine::M2Levels.name(), &Verdict::from(parser.parse(&text)), &text)];
        let texts = [
            Some(text.clone()),
            parser.parse(&text).ok().map(|tree| enclosed(&parenthesised(tree))),
        ];
        let answers = program::compile(&texts.into_iter().flatten().collect::<Vec<_>>())?;
        opinions.extend(answers.into_iter().zip([NAME, "m2, given our parentheses,"]).map(
            |(answer, name)| match answer {
                Compiled::Code(code) => Opinion::new(name, Opinion::ACCEPTS, code),
                Compiled::Unbound => {
                    Opinion::new(name, Opinion::ACCEPTS, "but cannot compile it".to_owned())
                }
                Compiled::Rejected => Opinion::new(name, Opinion::REJECTS, String::new()),
            },
        ));
        Ok(Disagreement::new(found, opinions, input))
    }
}

/// `text` in more parentheses than it can close, so that no part of it can get out of the function
/// and run. The newline ends a comment at the end of the text.
fn enclosed(text: &str) -> String {
    let depth = text.matches(')').count() + 1;
    format!("{} {text}\n{}", "(".repeat(depth), ")".repeat(depth))
}
