//! Shrinks a disagreement, and finds out how the program read it.

use std::ops::Range;

use prec_oracle::shrink;

use super::judge::{Case, Finding, How, Judge};
use super::{Fault, Reading};
use crate::Error;
use crate::notation::{ATOM, tidy};
use crate::table::{enclose, is_enclosed, range};

/// The smallest candidates come first, and usually one of them will do.
const CANDIDATES_AT_ONCE: usize = 200;

impl Judge<'_, '_> {
    pub fn explain(&mut self, found: &Case) -> Result<Fault, Error> {
        let (table, mut last) = (self.table, (found.trial, How::Accepts));
        let mut trials: Vec<u64> = self.subject.trials().skip(1).collect();
        trials.insert(0, found.trial);
        let mut first_fault = |candidates: &[String]| {
            let size = CANDIDATES_AT_ONCE / trials.len();
            for (round, chunk) in candidates.chunks(size).enumerate() {
                let cases = chunk.iter().flat_map(|template| {
                    trials.iter().map(|&trial| Case { template: template.clone(), trial })
                });
                let cases: Vec<Case> = cases.collect();
                for (index, finding) in self.findings(&cases)?.into_iter().enumerate() {
                    if let (Finding::Disagreed(how), false) =
                        (finding, cases[index].template.is_empty())
                    {
                        last = (cases[index].trial, how);
                        return Ok(Some(round * size + index / trials.len()));
                    }
                }
            }
            Ok(None)
        };
        first_fault(std::slice::from_ref(&found.template))?;
        let template = shrink(&found.template, |text| table.spans(text), ATOM, first_fault)?;
        let (trial, how) = last;
        let witness = table.read(&template, |tree| self.witness(tree)).ok();
        let [input, found] = [(&template, trial), (&found.template, found.trial)]
            .map(|it| self.subject.spell(it.0, it.1));
        let table = match witness.map(|witness| self.subject.spell(&witness, trial)) {
            Some(witness) => Reading::new("reads it as", Some(tidy(&witness))),
            None => Reading::new("rejects it", None),
        };
        let program = match how {
            How::Rejects => Reading::new("rejects it", None),
            How::IgnoresTheEnd => Reading::new("ignores the end of it", None),
            How::Accepts if self.subject.probe.gives_values => {
                let value = self.subject.session.ask([&input])?[&*input].shown();
                Reading::new(format!("gives {value}"), None)
            }
            How::Accepts => self.grouping(&template)?,
        };
        Ok(Fault { input, found, table, program })
    }

    /// A part is a subtree of the program's exactly if parentheses around it change nothing.
    fn grouping(&mut self, template: &str) -> Result<Reading, Error> {
        let spans: Vec<Range<usize>> = self.table.spans(template).into_iter().map(range).collect();
        let mut parts = Vec::new();
        for (at, first) in spans.iter().enumerate() {
            parts.extend(spans[at + 1..].iter().map(|last| first.start..last.end));
        }
        parts.retain(|part| {
            let inside = part.start + 2..part.end.saturating_sub(2);
            let is_group = !inside.is_empty()
                && template[part.clone()].starts_with("( ")
                && template[part.clone()].ends_with(" )")
                && self.notation.read(&template[inside]).is_some();
            let count = |token| template[part.clone()].matches(token).count();
            part.len() < template.len()
                && count("(") == count(")")
                && !is_group
                && !is_enclosed(template, part)
        });
        let enclosed = parts.iter().map(|part| enclose(template, std::slice::from_ref(part)));
        let answers =
            self.subject.ask(&enclosed.chain([template.to_owned()]).collect::<Vec<_>>())?;
        let mut kept: Vec<Range<usize>> = Vec::new();
        for (part, answer) in parts.into_iter().zip(&answers) {
            let crosses = |it: &Range<usize>| {
                it.start < part.start && (part.start..part.end).contains(&it.end)
            };
            if Some(answer) == answers.last() && !kept.iter().any(crosses) {
                kept.push(part);
            }
        }
        let text = tidy(&self.subject.spell(&enclose(template, &kept), 0));
        Ok(match kept.is_empty() {
            true => Reading::new("accepts it", None),
            false => Reading::new("reads it as", Some(text)),
        })
    }
}
