//! Inputs beyond pairs. Nearly all agree, so one question screens each: does the program give the same answer with
//! all of the standard's nodes in parentheses? Only the others have their whole grouping asked for.

use prec_inputs::shrink::shrink;

use super::judge::{CRASHING, EXPLAINED, Judge, Proof, Ruling};
use crate::contrast::{Effect, Effort, Question, Reply, Validity};
use crate::findings::{Discrepancy, Kind};
use crate::grouping::Grouping;
use crate::layout::Layout;
use crate::notation::ATOM;
use crate::table::range;
use crate::{Error, Reading};

const OTHER_SYNTAX: &str = "they are valid by other syntax than these operators";
/// The smallest candidates come first, and usually one of them will do.
const CANDIDATES_AT_ONCE: usize = 100;

impl Judge<'_, '_> {
    /// For any templates, well-formed or not.
    pub fn rulings(&mut self, templates: &[String], screen: Effort) -> Result<Vec<Ruling>, Error> {
        let mut rulings: Vec<Option<Ruling>> =
            templates.iter().map(|it| self.exception(it)).collect();
        let (mut layouts, mut malformed, mut crashing) = (Vec::new(), Vec::new(), Vec::new());
        for (at, template) in templates.iter().enumerate().filter(|it| rulings[it.0].is_none()) {
            match Layout::of(self.notation, template) {
                Some(layout) if self.known.explains(Kind::Crashes, &layout.operators) => {
                    crashing.push(at)
                }
                None if self.has_fatal_words(template) => crashing.push(at),
                Some(layout) => layouts.push((at, layout)),
                None => malformed.push(at),
            }
        }
        crashing
            .into_iter()
            .for_each(|at| rulings[at] = Some(Ruling::LeftOut(CRASHING, String::new())));
        let well_formed =
            self.rule_well_formed(&layouts.iter().map(|it| &it.1).collect::<Vec<_>>(), screen)?;
        let others =
            self.rule_malformed(&malformed.iter().map(|&at| &*templates[at]).collect::<Vec<_>>())?;
        let places = layouts.iter().map(|it| it.0).chain(malformed);
        for (at, ruling) in places.zip(well_formed.into_iter().chain(others)) {
            rulings[at] = Some(ruling);
        }
        Ok(rulings.into_iter().flatten().collect())
    }

    fn rule_well_formed(
        &mut self,
        layouts: &[&Layout],
        screen: Effort,
    ) -> Result<Vec<Ruling>, Error> {
        let enough = |it: &Layout| Effort {
            most: 24,
            harmless: it.operators.len().saturating_sub(1),
            ..screen
        };
        let expected =
            self.expected(&layouts.iter().map(|&it| (it, enough(it))).collect::<Vec<_>>())?;
        let mut rulings: Vec<Option<Ruling>> =
            expected.iter().map(|it| self.incomparable(&it.reply)).collect();
        let open: Vec<usize> = (0..layouts.len()).filter(|&at| rulings[at].is_none()).collect();
        let questions: Vec<Question> =
            open.iter().map(|&at| self.screen(&expected[at], screen)).collect();
        let mut suspects = Vec::new();
        for ((at, question), reply) in
            open.into_iter().zip(&questions).zip(self.program.contrast(&questions)?)
        {
            let is_explained = self.known.explains(Kind::Grouping, &layouts[at].operators);
            rulings[at] =
                match (self.incomparable(&reply), expected[at].is_accepted(), reply.effects[0]) {
                    (Some(ruling), ..) => Some(ruling),
                    (_, true, Effect::Harmless) => Some(Ruling::Agreed { is_valid: true }),
                    (_, false, Effect::StillRejected) => Some(Ruling::Agreed { is_valid: false }),
                    _ if is_explained => Some(Ruling::LeftOut(EXPLAINED, String::new())),
                    (_, true, Effect::StillRejected)
                        if !self.must_accept()
                            && question.variants[0].as_ref() != Some(&question.template) =>
                    {
                        Some(self.no_opinion(&question.template, &reply))
                    }
                    _ => (suspects.push((at, question, reply)), None).1,
                };
        }
        // The standard gets every trial that the program may, so that chance favours neither.
        let expected = self.expected(
            &suspects.iter().map(|it| (layouts[it.0], Effort::THOROUGH)).collect::<Vec<_>>(),
        )?;
        let found =
            self.found(&expected.iter().map(|it| (it, Effort::THOROUGH)).collect::<Vec<_>>())?;
        let again = suspects
            .iter()
            .map(|it| Question::new(&it.1.template, it.1.variants[0].clone(), Effort::THOROUGH));
        let controls = self.ask_standard(&again.collect::<Vec<_>>())?;
        for (index, (at, question, reply)) in suspects.into_iter().enumerate() {
            let (expected, control) = (&expected[index], &controls[index]);
            let ruling = self
                .incomparable(&expected.reply)
                .unwrap_or_else(|| self.rule(expected, &found[index]));
            let is_caused_by_all =
                control.effects[0] == Effect::Harmless && reply.effects[0] != Effect::StillRejected;
            rulings[at] = Some(match ruling {
                Ruling::Agreed { is_valid: true }
                    if is_caused_by_all && reply.effects[0] != Effect::Fixes =>
                {
                    self.by_all_parentheses(
                        Kind::Parentheses,
                        expected,
                        question,
                        [control, &reply],
                    )
                }
                Ruling::LeftOut(super::judge::NO_OPINION, _) if is_caused_by_all => {
                    self.by_all_parentheses(Kind::Rejects, expected, question, [control, &reply])
                }
                ruling => ruling,
            });
        }
        Ok(rulings.into_iter().flatten().collect())
    }

    /// Its variant has every node in parentheses, but for the runs that one side keeps in one node.
    fn screen(&self, expected: &Grouping<'_>, effort: Effort) -> Question {
        let layout = expected.layout;
        let nodes = expected.nodes().filter(|&at| !self.is_in_a_run(layout, at));
        Question::new(&layout.template, [layout.enclosing(nodes)], effort)
    }

    /// No one pair of parentheses shows it, but all of them together do.
    fn by_all_parentheses(
        &self,
        kind: Kind,
        expected: &Grouping<'_>,
        question: &Question,
        [control, reply]: [&Reply; 2],
    ) -> Ruling {
        let variants = question.variants.iter().flatten().cloned().collect();
        let proof = Proof { variants, expected_trial: control.trials[0], trial: reply.trials[0] };
        let readings = [
            expected.reading(self.notation, |it| self.program.spell(it, proof.trial)),
            if kind == Kind::Rejects { Reading::rejects() } else { Reading::in_another_way() },
        ];
        let Layout { template, operators, .. } = expected.layout;
        Ruling::Differs(Box::new(self.discrepancy(kind, template, operators, readings, &proof)))
    }

    /// Most languages have syntax beyond their operators, but none ignores the end of a text or a lone parenthesis.
    fn rule_malformed(&mut self, templates: &[&str]) -> Result<Vec<Ruling>, Error> {
        let (starts, messages): (Vec<_>, Vec<_>) =
            templates.iter().map(|it| self.up_to_the_fault(it)).unzip();
        let question = |(&template, start): (&&str, &Option<String>)| {
            Question::new(template, start.clone(), Effort::exactly(1))
        };
        let questions: Vec<Question> = templates.iter().zip(&starts).map(question).collect();
        let (expected, found) =
            (self.ask_standard(&questions)?, self.program.contrast(&questions)?);
        let ruling = |(at, message): (usize, String)| {
            let (template, expected, found) = (templates[at], &expected[at], &found[at]);
            let count = |token| template.split(' ').filter(|word| *word == token).count();
            let ignores_the_end = found.effects == [Effect::Harmless];
            match self.incomparable(expected).or(self.incomparable(found)) {
                Some(ruling) => ruling,
                None if expected.validity == Validity::Accepted => {
                    Ruling::LeftOut(OTHER_SYNTAX, message)
                }
                None if found.validity == Validity::Rejected => Ruling::Agreed { is_valid: false },
                None if ignores_the_end
                    || count("(") != count(")")
                    || self.program.probe.is_strict =>
                {
                    let variants = starts[at].iter().filter(|_| ignores_the_end).cloned().collect();
                    let manner =
                        if ignores_the_end { "ignores the end of it" } else { "accepts it" };
                    let proof =
                        Proof { variants, expected_trial: expected.trial, trial: found.trial };
                    let readings = [Reading::rejects(), Reading::new(manner, None)];
                    Ruling::Differs(Box::new(self.discrepancy(
                        Kind::Accepts,
                        template,
                        &[],
                        readings,
                        &proof,
                    )))
                }
                None => Ruling::LeftOut(self.beyond(), message),
            }
        };
        Ok(messages.into_iter().enumerate().map(ruling).collect())
    }

    /// The whole expression that comes before the fault, if there is one, and the fault in words.
    fn up_to_the_fault(&self, template: &str) -> (Option<String>, String) {
        let Some(fault) = self.notation.fault(template) else { return Default::default() };
        let before = template[..range(fault.span()).start].trim_end();
        let is_whole = !self.program.gives_values && self.notation.fault(before).is_none();
        let after = before.rsplit(' ').next().filter(|word| !word.is_empty());
        let after = after.map_or(String::new(), |word| format!(", after `{word}`"));
        let message = (fault.message(template) + &after)
            .replace(&format!("`{ATOM}`"), "an atom")
            .replace(ATOM, "a");
        (is_whole.then(|| before.to_owned()), message)
    }

    /// A smallest input of the same kind that no known cause explains.
    pub fn shrunk(&mut self, found: &Discrepancy) -> Result<Discrepancy, Error> {
        let (grammar, mut smallest) = (self.notation.grammar(), found.clone());
        let spans = |text: &str| grammar.tokens(text).map(|token| token.span).collect();
        shrink(&found.template, spans, ATOM, |candidates| {
            for (round, chunk) in candidates.chunks(CANDIDATES_AT_ONCE).enumerate() {
                for (index, ruling) in
                    self.rulings(chunk, Effort::exactly(12))?.into_iter().enumerate()
                {
                    if let Ruling::Differs(it) = ruling
                        && (it.kind, it.operators.is_empty())
                            == (found.kind, found.operators.is_empty())
                        && !it.template.is_empty()
                        && !self.known.explains(it.kind, &it.operators)
                    {
                        smallest = *it;
                        return Ok(Some(round * CANDIDATES_AT_ONCE + index));
                    }
                }
            }
            Ok::<_, Error>(None)
        })?;
        Ok(smallest)
    }
}
