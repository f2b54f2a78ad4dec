//! The valid texts on which the program died or hung.

use std::collections::HashSet;

use super::ParserCheck;
use super::judge::Judge;
use crate::Error;
use crate::contrast::{Effort, Question, Validity};
use crate::findings::{Discrepancy, Kind};
use crate::layout::Layout;
use crate::standard::Standard;

impl ParserCheck<'_, '_> {
    /// Makes a cause of each crash since the last call, so that later inputs with its operators are left out.
    pub(super) fn add_crashes(&mut self) -> Result<(), Error> {
        let mut failed = std::mem::take(&mut self.judge.program.failed);
        if self.aim != super::Aim::Check {
            return Ok(());
        }
        failed.sort_by_key(|it| it.0.len());
        let mut listed = HashSet::new();
        for (template, trial) in failed {
            let judge = &mut self.judge;
            let text = judge.program.spell(&template, trial);
            let failure =
                judge.program.session.failures().all.iter().find(|it| it.input == text).cloned();
            let (Some(failure), Some(layout)) = (failure, Layout::of(judge.notation, &template))
            else {
                continue;
            };
            if judge.exception(&template).is_none()
                && judge.is_owed_an_answer(&template, &text)?
                && listed.insert(template.clone())
            {
                if !judge.known.explains(Kind::Crashes, &layout.operators) {
                    let words = layout
                        .operators
                        .iter()
                        .filter_map(|&it| judge.notation.operators[it].words().next());
                    judge.fatal_words.push(words.map(str::to_owned).collect());
                }
                self.add_cause(Discrepancy::crash(layout.operators, &template, &failure));
            }
        }
        Ok(())
    }
}

impl Judge<'_, '_> {
    /// `text` is `template` with its atoms. A table cannot say how long an evaluator should take over `5 ^ 5 ^ 5`.
    fn is_owed_an_answer(&mut self, template: &str, text: &str) -> Result<bool, Error> {
        Ok(match &mut *self.standard {
            Standard::Table(table) => {
                let is_endless =
                    self.program.session.failures().endless.iter().any(|it| it == text);
                let validity = table.reply(&Question::new(template, [], Effort::GLANCE)).validity;
                matches!(validity, Validity::Accepted | Validity::Significant)
                    && !(self.program.gives_values && is_endless)
            }
            Standard::Reference(reference) => {
                reference.session.ask([text.to_owned()])?;
                reference.session.answer(text).is_accepted()
            }
        })
    }

    pub(super) fn has_fatal_words(&self, template: &str) -> bool {
        let has_all = |fatal: &Vec<String>| {
            let mut words: Vec<&str> = template.split(' ').collect();
            fatal.iter().all(|it| {
                words.iter().position(|word| word == it).map(|at| words.swap_remove(at)).is_some()
            })
        };
        self.fatal_words.iter().any(has_all)
    }
}
