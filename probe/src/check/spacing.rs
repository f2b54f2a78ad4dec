//! The same tokens with no spaces between them, and with two.

use super::ParserCheck;
use super::judge::Proof;
use crate::contrast::{Effect, Effort, Question, Validity};
use crate::findings::{Discrepancy, Kind};
use crate::layout::Layout;
use crate::standard::Standard;
use crate::{Error, Reading};

impl ParserCheck<'_, '_> {
    /// It gives the discrepancies, and how many of `layouts` were not reached.
    pub(super) fn spacing(
        &mut self,
        layouts: &[Layout],
    ) -> Result<(Vec<Discrepancy>, usize), Error> {
        let judge = &mut self.judge;
        let question = |Layout { template, .. }: &Layout| {
            let variants = [judge.notation.without_spaces(template), template.replace(' ', "  ")];
            Question::new(template, variants, Effort::GLANCE)
        };
        let mut questions: Vec<Question> = layouts.iter().map(question).collect();
        let expected = judge.ask_standard(&questions)?;
        for (Question { template, variants, .. }, expected) in questions.iter_mut().zip(&expected) {
            for (variant, effect) in variants.iter_mut().zip(&expected.effects) {
                // A template's atoms are names, but `1 . 2` is not `1.2`.
                let joins_atoms = |variant: &str| match &*judge.standard {
                    Standard::Table(table) => {
                        let [own, other] = [template, variant].map(|it| judge.program.spell(it, 0));
                        table.read(&own, |tree| !table.reads_as(&other, tree)).unwrap_or(false)
                    }
                    Standard::Reference(_) => false,
                };
                variant.take_if(|it| *effect != Effect::Harmless || joins_atoms(it));
            }
        }
        let (found, mut discrepancies) = (judge.program.contrast(&questions)?, Vec::new());
        for (at, Layout { template, operators, .. }) in layouts.iter().enumerate() {
            let is_wrong =
                |it: &Effect| matches!(it, Effect::Changes | Effect::Breaks | Effect::Fixes);
            let Some(wrong) = found[at].effects.iter().position(is_wrong) else { continue };
            let variants: Vec<String> = questions[at].variants[wrong].iter().cloned().collect();
            let proof = Proof {
                variants,
                expected_trial: expected[at].trials[wrong],
                trial: found[at].trials[wrong],
            };
            let spelt = judge.program.spell(&proof.variants[0], proof.trial);
            let program = match found[at].effects[wrong] {
                Effect::Breaks => format!("rejects `{spelt}`"),
                Effect::Fixes => format!("accepts only `{spelt}`"),
                _ => format!("reads `{spelt}` in another way"),
            };
            let readings =
                ["ignores the spaces".to_owned(), program].map(|it| Reading::new(it, None));
            discrepancies.push(judge.discrepancy(
                Kind::Spacing,
                template,
                operators,
                readings,
                &proof,
            ));
        }
        let is_missed = |&at: &usize| {
            [&expected[at], &found[at]].iter().any(|it| it.validity == Validity::Unasked)
        };
        Ok((discrepancies, (0..layouts.len()).filter(is_missed).count()))
    }
}
