//! Random inputs, a third of them mutated, and the shrinking of those that differ.

use std::collections::HashMap;

use super::ParserCheck;
use super::judge::Ruling;
use crate::Error;
use crate::contrast::Effort;
use crate::findings::{Discrepancy, Known};
use crate::generate::Generator;
use crate::layout::Layout;

const PERCENT_GROUPED: u32 = 25;
/// A program that has no opinion on nearly everything is given up after this many inputs for each one wanted.
const MOST_TRIES: u64 = 5;
const MOST_KEPT: usize = 10_000;
/// Of each kind. Many inputs show one fault, and shrinking takes many questions.
const MOST_SHRUNK: usize = 10;

impl ParserCheck<'_, '_> {
    pub(super) fn random(&mut self, classes: &[Vec<usize>]) -> Result<(), Error> {
        let (probe, notation) = (self.judge.program.probe, self.judge.notation);
        let has_reference = self.judge.standard.reference().is_some();
        // Values grow so fast that a long expression shows little, and a reference is asked about every span.
        let most = if probe.gives_values {
            4
        } else if has_reference {
            5
        } else {
            10
        };
        let mut generator = Generator::new(notation, classes, probe.seed);
        let (wanted, mut tried, mut found) = (probe.wanted(has_reference), 0, Vec::new());
        let limits = self.judge.program.session.limits;
        self.judge.start("Random inputs");
        while self.outcome.inputs < wanted && tried < wanted * MOST_TRIES && limits.stop().is_none()
        {
            let room = self.batch_size(self.outcome.inputs as usize, wanted as usize) as u64;
            let count = (wanted - self.outcome.inputs).max(wanted.min(100)).min(room);
            let next = |index| match index % 3 {
                2 => generator.mutated(most, PERCENT_GROUPED),
                _ => generator.expression(most, PERCENT_GROUPED),
            };
            let with_operators =
                |it: String| (Layout::of(notation, &it).unwrap_or_default().operators, it);
            let inputs = (tried..tried + count).map(next).map(with_operators);
            let (operators, templates): (Vec<_>, Vec<_>) =
                inputs.filter(|it| !self.could_hang(&it.1)).unzip();
            tried += count;
            for (at, ruling) in
                self.judge.rulings(&templates, Effort::GLANCE)?.into_iter().enumerate()
            {
                if self.outcome.inputs == wanted {
                    break;
                }
                match self.record(&templates[at], &operators[at], ruling) {
                    None => continue,
                    Some(Ruling::Differs(it)) if found.len() < MOST_KEPT => found.push(*it),
                    Some(ruling) => {
                        self.outcome.valid +=
                            u64::from(matches!(ruling, Ruling::Agreed { is_valid: true }))
                    }
                }
                self.outcome.inputs += 1;
            }
            self.add_crashes()?;
        }
        if limits.stop().is_some() {
            self.miss("random", wanted - self.outcome.inputs);
        }
        self.shrink(found)
    }

    /// A mutated text has no layout, so its tokens are counted.
    fn could_hang(&self, template: &str) -> bool {
        let explosive = self
            .judge
            .notation
            .operators
            .iter()
            .zip(&self.judge.values)
            .filter(|it| it.1.is_explosive);
        let tokens: Vec<&str> = explosive.filter_map(|it| it.0.words().next()).collect();
        template.split(' ').filter(|word| tokens.contains(word)).count() > 1
    }

    /// Each shrunk input is a cause, and the longer ones that have its operators are counted with it.
    fn shrink(&mut self, mut found: Vec<Discrepancy>) -> Result<(), Error> {
        self.judge.start("Shrinking");
        found.sort_by(|a, b| b.order().cmp(&a.order()));
        let mut shrunk = HashMap::new();
        while let Some(first) = found.pop() {
            let count: &mut usize = shrunk.entry(first.kind).or_default();
            *count += 1;
            let cause =
                if *count <= MOST_SHRUNK { self.judge.shrunk(&first)? } else { first.clone() };
            let mut own = Known::default();
            own.add(&cause);
            let is_alike = |it: &mut Discrepancy| {
                it.kind == cause.kind && own.explains(it.kind, &it.operators)
            };
            let alike: Vec<_> = found.extract_if(.., is_alike).chain([first.clone()]).collect();
            let operators = cause.operators.clone();
            self.add_fault(cause, Some(&first.input));
            self.discrepancies.extend(
                alike.into_iter().map(|it| Discrepancy { operators: operators.clone(), ..it }),
            );
        }
        Ok(())
    }
}
