//! Whether the program reads one text as the standard does, and the evidence if not.

use std::collections::HashSet;

use crate::contrast::{Effect, Effort, Question, Reply, Validity};
use crate::findings::{Discrepancy, Kind, Known};
use crate::grouping::{Grouping, question};
use crate::layout::Layout;
use crate::notation::{ATOM, Notation, Operator, grouped};
use crate::standard::Standard;
use crate::subject::{Subject, Values};
use crate::{Error, Reading, Side};

pub const EXPLAINED: &str = "they hold a pair that differs";
pub const EXCEPTED: &str = "they match `--except`";
pub const CRASHING: &str = "they hold the operators of a crash";
pub const LITERALS_ONLY: &str =
    "the program takes their operator only with a number or a string, and was compared so";
pub const OTHER_TOKENS: &str = "the program lacks that spelling, comment or literal";
pub const NO_OPINION: &str = "the program rejects them with parentheses too";
pub const FORBIDDEN: &str = "the table forbids one of their operands";
pub const SIGNIFICANT: &str = "the table says that their parentheses matter";
pub const BEYOND: &str = "the program has syntax that the table lacks";
pub const BEYOND_REFERENCE: &str = "the program has syntax that the reference lacks";

/// The class of the inputs that `side` gave no answer for.
pub fn failed(side: Side) -> &'static str {
    match side {
        Side::Program => "the program failed on them",
        Side::Reference => "the reference failed on them",
        Side::Reader => "the output's parser failed on them",
    }
}

pub enum Ruling {
    Agreed { is_valid: bool },
    Differs(Box<Discrepancy>),
    LeftOut(&'static str, String),
    Unreached,
}

pub struct Judge<'j, 'a> {
    pub program: &'j mut Subject<'a>,
    pub standard: &'j mut Standard<'a>,
    pub notation: &'j Notation,
    /// For each operator.
    pub values: Vec<Values>,
    /// The operators that one side does not read as the same thing in parentheses.
    pub marked: HashSet<usize>,
    /// The pairs that one side keeps in one node.
    pub runs: HashSet<[usize; 2]>,
    /// The pairs that the program rejects with parentheses too, as with `a . -b`.
    pub unsupported: HashSet<[usize; 2]>,
    pub known: Known,
    /// For each crash, a word of each of its operators. Text that is not well-formed has only words.
    pub fatal_words: Vec<Vec<String>>,
}

/// A variant of a text, and the trial in which each side showed what it does.
pub struct Proof {
    pub variants: Vec<String>,
    pub expected_trial: u64,
    pub trial: u64,
}

impl Judge<'_, '_> {
    pub fn start(&mut self, task: &'static str) {
        self.program.session.task = task;
    }

    pub fn ask_standard(&mut self, questions: &[Question]) -> Result<Vec<Reply>, Error> {
        self.standard.contrast(questions, self.program.session.task)
    }

    pub fn exception(&self, template: &str) -> Option<Ruling> {
        let probe = self.program.probe;
        let pattern = probe.exception(|| self.program.spell(template, 0))?;
        Some(Ruling::LeftOut(EXCEPTED, pattern.to_owned()))
    }

    /// The standard's groupings.
    pub fn expected<'l>(
        &mut self,
        layouts: &[(&'l Layout, Effort)],
    ) -> Result<Vec<Grouping<'l>>, Error> {
        let asked = |&(layout, effort): &(&Layout, Effort)| {
            let is_askable =
                |at| !layout.operators_in(at).iter().any(|it| self.marked.contains(it));
            question(self.notation, layout, effort, is_askable)
        };
        let replies = self.ask_standard(&layouts.iter().map(asked).collect::<Vec<_>>())?;
        let is_exact = !self.standard.gives_values();
        Ok(layouts
            .iter()
            .zip(replies)
            .map(|(it, reply)| Grouping { layout: it.0, reply, is_exact })
            .collect())
    }

    /// The program's groupings of the same texts, none of which is [incomparable](Judge::incomparable).
    pub fn found<'l>(
        &mut self,
        expected: &[(&Grouping<'l>, Effort)],
    ) -> Result<Vec<Grouping<'l>>, Error> {
        let asked = |&(it, effort): &(&Grouping<'_>, Effort)| {
            let variant =
                |at| (it.effect(at) != Effect::Unaskable).then(|| it.layout.enclosing([at]));
            let variants = (0..it.layout.spans.len()).map(variant).collect();
            Question { template: it.layout.template.clone(), variants, effort }
        };
        let replies = self.program.contrast(&expected.iter().map(asked).collect::<Vec<_>>())?;
        let is_exact = !self.program.gives_values;
        Ok(expected
            .iter()
            .zip(replies)
            .map(|(it, reply)| Grouping { layout: it.0.layout, reply, is_exact })
            .collect())
    }

    /// The ruling, if one side's `reply` is enough to show that there is nothing to compare.
    pub fn incomparable(&self, reply: &Reply) -> Option<Ruling> {
        let class = match reply.validity {
            Validity::Unasked => return Some(Ruling::Unreached),
            Validity::Failed(side) => failed(side),
            Validity::Significant => SIGNIFICANT,
            Validity::Forbidden if !self.program.probe.is_strict => FORBIDDEN,
            _ => return None,
        };
        Some(Ruling::LeftOut(class, String::new()))
    }

    /// Whether the span is a part of a run that one side keeps in one node.
    pub fn is_in_a_run(&self, layout: &Layout, at: usize) -> bool {
        let [before, after] = layout.spans[at].neighbours;
        let is_run = |pair: Option<[usize; 2]>| pair.is_some_and(|it| self.runs.contains(&it));
        let is_joined =
            |&own: &usize| is_run(before.map(|it| [it, own])) || is_run(after.map(|it| [own, it]));
        layout.operators_in(at).iter().any(is_joined)
    }

    pub fn rule(&self, expected: &Grouping<'_>, found: &Grouping<'_>) -> Ruling {
        match (self.incomparable(&found.reply), expected.is_accepted(), found.is_accepted()) {
            (Some(ruling), ..) => ruling,
            (_, true, true) => self.compare_trees(expected, found),
            (_, true, false) => self.on_rejection(expected, found),
            // In a longer text that the program groups as no parentheses do, it has found other syntax, as javac
            // finds the type `b < c >` in `a instanceof b < c >= d`.
            (_, false, true) => match expected.with(Effect::Fixes).find(|&at| {
                expected.layout.operators.len() <= 2 || found.effect(at) == Effect::Harmless
            }) {
                Some(fix) => self.differs(Kind::Accepts, [expected, found], &[fix]),
                None if self.program.probe.is_strict => {
                    self.differs(Kind::Accepts, [expected, found], &[])
                }
                None => Ruling::LeftOut(self.beyond(), String::new()),
            },
            (_, false, false) => Ruling::Agreed { is_valid: false },
        }
    }

    pub fn beyond(&self) -> &'static str {
        if self.standard.reference().is_some() { BEYOND_REFERENCE } else { BEYOND }
    }

    fn compare_trees(&self, expected: &Grouping<'_>, found: &Grouping<'_>) -> Ruling {
        let (layout, both) = (expected.layout, [expected, found]);
        let all = || (0..layout.spans.len()).filter(|&at| !self.is_in_a_run(layout, at));
        let lost: Vec<usize> = all().filter(|&at| expected.has(at) && found.lacks(at)).collect();
        let is_gained = |&at: &usize| {
            (found.effect(at) == Effect::Harmless || found.has(at)) && expected.lacks(at)
        };
        let crossing =
            lost.iter().find_map(|&own| Some([own, layout.crossing(own).find(is_gained)?]));
        let is_one_operator = layout.operators.iter().all(|&it| it == layout.operators[0]);
        match (crossing, &lost[..]) {
            // Where `a ( b c )` is a call, a flat `a b c` looks just like one that groups to the right.
            (Some([own, other]), _)
                if found.effect(other) == Effect::Unaskable && is_one_operator =>
            {
                self.differs(Kind::Run, both, &[own])
            }
            (Some(spans), _) => self.differs(Kind::Grouping, both, &spans),
            (None, &[own, ..])
                if found.is_one_node() || is_one_operator && found.nodes().next().is_none() =>
            {
                let kind = if layout.crossing(own).next().is_some() {
                    Kind::Run
                } else {
                    Kind::Parentheses
                };
                self.differs(
                    kind,
                    both,
                    &[own].into_iter().chain(layout.crossing(own).take(1)).collect::<Vec<_>>(),
                )
            }
            (None, &[own, ..])
                if found.effect(own) == Effect::Breaks && self.is_unsupported(layout) =>
            {
                Ruling::LeftOut(
                    self.beyond(),
                    "the table's tree is none of the program's".to_owned(),
                )
            }
            (None, &[own, ..]) => self.differs(Kind::Parentheses, both, &[own]),
            (None, []) => match found.nodes().next().filter(|_| expected.is_one_node()) {
                // A reference may only be flattening a run, but a table means its chain.
                Some(own) => {
                    let kind = if self.standard.reference().is_some() {
                        Kind::Run
                    } else {
                        Kind::Grouping
                    };
                    self.differs(
                        kind,
                        both,
                        &[own].into_iter().chain(layout.crossing(own)).collect::<Vec<_>>(),
                    )
                }
                None => match self.ignored_parentheses(expected, found) {
                    Some(at) => self.differs(Kind::Grouping, both, &[at]),
                    None => Ruling::Agreed { is_valid: true },
                },
            },
        }
    }

    /// A span of a pair that changes the reference's value, where no grouping changes the program's.
    fn ignored_parentheses(&self, expected: &Grouping<'_>, found: &Grouping<'_>) -> Option<usize> {
        let (layout, program) = (expected.layout, &*self.program);
        if !layout.is_pair
            || !self.standard.gives_values()
            || found.with(Effect::Changes).next().is_some()
        {
            return None;
        }
        expected.with(Effect::Changes).find(|&at| {
            let [bare, enclosed] = [&layout.template, &layout.enclosing([at])]
                .map(|it| program.session.answer(&program.spell(it, expected.reply.trials[at])));
            bare.matches(enclosed)
        })
    }

    fn is_unsupported(&self, layout: &Layout) -> bool {
        !self.program.probe.is_strict
            && layout.operators.array_windows().any(|it| self.unsupported.contains(it))
    }

    /// A table is not all of a language, so a rejection counts only if parentheses that it finds harmless fix it.
    fn on_rejection(&self, expected: &Grouping<'_>, found: &Grouping<'_>) -> Ruling {
        let has_nodes = expected.nodes().next().is_some();
        let fix = found.with(Effect::Fixes).find(|&at| expected.has(at) || !has_nodes);
        let cannot_be_asked = expected.layout.is_pair
            && found.reply.effects.iter().all(|it| *it == Effect::Unaskable);
        match fix {
            _ if self.has_special_parenthesis(expected.layout) => {
                Ruling::LeftOut(SIGNIFICANT, String::new())
            }
            Some(fix) => self.differs(Kind::Rejects, [expected, found], &[fix]),
            None if cannot_be_asked || self.must_accept() => {
                self.differs(Kind::Rejects, [expected, found], &[])
            }
            None => self.no_opinion(&expected.layout.template, &found.reply),
        }
    }

    /// Whether a parenthesis opens a hole in which the table says that a pair means more than grouping. In PHP,
    /// `$a instanceof ( $b )` is a form of its own, so `-> $c` cannot follow it.
    pub fn has_special_parenthesis(&self, layout: &Layout) -> bool {
        let Standard::Table(table) = &*self.standard else { return false };
        let is_special = |operator: &Operator| {
            let enclosed =
                Question::new(&operator.between(ATOM, &grouped(ATOM)), [], Effort::GLANCE);
            let is_followed = |token: &String| layout.template.contains(&format!("{token} ( "));
            operator.has_right()
                && operator.pattern.tokens.last().is_some_and(is_followed)
                && table.reply(&enclosed).validity == Validity::Significant
        };
        !self.program.probe.is_strict
            && layout.operators.iter().any(|&it| is_special(&self.notation.operators[it]))
    }

    /// Whether all that the standard accepts is valid for certain. An evaluator may reject a value.
    pub fn must_accept(&self) -> bool {
        !self.program.gives_values
            && (self.program.probe.is_strict || self.standard.reference().is_some())
    }

    pub fn no_opinion(&self, template: &str, reply: &Reply) -> Ruling {
        let answer = self.program.session.answer(&self.program.spell(template, reply.trial));
        Ruling::LeftOut(NO_OPINION, answer.message().to_owned())
    }

    /// The first of `spans` shows the program's fault, and the last what the standard does instead.
    fn differs(
        &self,
        kind: Kind,
        [expected, found]: [&Grouping<'_>; 2],
        spans: &[usize],
    ) -> Ruling {
        let layout = expected.layout;
        let trial_of = |it: &Grouping<'_>, at: Option<&usize>| {
            at.map_or(it.reply.trial, |&at| it.reply.trials[at])
        };
        let askable = spans.iter().filter(|&&at| expected.effect(at) != Effect::Unaskable);
        let mut proof = Proof {
            variants: askable.map(|&at| layout.enclosing([at])).collect(),
            expected_trial: trial_of(expected, spans.last()),
            trial: trial_of(found, spans.first()),
        };
        let is_ignored = kind == Kind::Grouping
            && matches!(spans, &[at] if expected.effect(at) == Effect::Changes && found.effect(at) == Effect::Harmless)
            && self.standard.gives_values();
        if is_ignored {
            proof.trial = proof.expected_trial;
        }
        let spell = |template: &str| self.program.spell(template, proof.trial);
        let mut readings = [expected, found].map(|it| it.reading(self.notation, spell));
        if kind == Kind::Parentheses {
            readings[1] = Reading::in_another_way();
        } else if is_ignored {
            readings[1] = Reading::new("gives both groupings one value", None);
        }
        Ruling::Differs(Box::new(self.discrepancy(
            kind,
            &layout.template,
            &layout.operators,
            readings,
            &proof,
        )))
    }

    pub fn discrepancy(
        &self,
        kind: Kind,
        template: &str,
        operators: &[usize],
        readings: [Reading; 2],
        proof: &Proof,
    ) -> Discrepancy {
        let templates: Vec<&str> =
            [template].into_iter().chain(proof.variants.iter().map(String::as_str)).collect();
        let mut evidence = self.program.exchanges(&templates, proof.trial);
        evidence.extend(self.standard.exchanges(&templates, proof.expected_trial));
        let input = self.program.spell(template, proof.trial);
        Discrepancy::new(kind, operators.to_vec(), template, input, readings, evidence)
    }
}
