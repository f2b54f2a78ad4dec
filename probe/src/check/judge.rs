//! Whether the program reads any text as the table does.
//!
//! It does if it gives the same answer when every operation of the table's tree is in parentheses.

use std::collections::HashSet;

use prec_syntax::{Kind, Node, ParseError, Tree};

use super::meetings::meetings;
use crate::Error;
use crate::calibrate::Subject;
use crate::notation::{ATOM, Notation};
use crate::program::Answer;
use crate::table::{Table, nodes, range};

const EXPLAINED: &str = "they hold a pair that differs";
pub const EXCEPTED: &str = "they match `--except`";
const FAILED: &str = "the program failed on them";
const NO_OPINION: &str = "the program rejects them with parentheses too";
const INNER_HOLE: &str = "the program wants parentheses between the tokens of one form";
const BEYOND: &str = "the program has syntax that the table lacks";

pub struct Case {
    pub template: String,
    pub trial: u64,
}

pub enum Finding {
    Agreed { is_valid: bool },
    LeftOut { class: &'static str, message: String },
    Disagreed(How),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum How {
    Rejects,
    Accepts,
    IgnoresTheEnd,
}

/// What the table makes of a template, and the other templates that judging it takes.
enum Expected {
    /// `outer` has no parentheses added in an inner hole, such as a ternary's middle.
    Tree {
        full: String,
        outer: String,
        is_foreign: bool,
    },
    /// It is well-formed, and needs parentheses.
    Refused,
    /// `start` is a whole expression, before the error.
    Malformed {
        start: Option<String>,
        message: String,
    },
    LeftOut(&'static str, String),
}

pub struct Judge<'a, 'p> {
    pub subject: &'a mut Subject<'p>,
    pub notation: &'a Notation,
    pub table: &'a Table,
    pub differing: HashSet<[usize; 2]>,
    /// The pairs that the program rejects with parentheses too, as with `a . -b`.
    pub foreign: HashSet<[usize; 2]>,
    /// The operators whose runs the program keeps in one node.
    pub flat: Vec<usize>,
}

impl Judge<'_, '_> {
    pub fn findings(&mut self, cases: &[Case]) -> Result<Vec<Finding>, Error> {
        let expected: Vec<Expected> = cases.iter().map(|case| self.expect(case)).collect();
        let texts = cases.iter().zip(&expected).map(|(case, expected)| {
            let templates = match expected {
                Expected::LeftOut(..) => Vec::new(),
                Expected::Tree { full, outer, .. } => vec![&case.template, full, outer],
                Expected::Malformed { start: Some(start), .. } => vec![&case.template, start],
                _ => vec![&case.template],
            };
            templates.into_iter().map(|it| self.subject.spell(it, case.trial)).collect()
        });
        let texts: Vec<Vec<String>> = texts.collect();
        let answers = self.subject.session.ask(texts.iter().flatten())?;
        let finding = |((case, expected), texts): ((&Case, Expected), &Vec<String>)| {
            let answers: Vec<&Answer> = texts.iter().map(|text| &answers[&**text]).collect();
            self.finding(&case.template, expected, &answers)
        };
        Ok(cases.iter().zip(expected).zip(&texts).map(finding).collect())
    }

    /// Whether a pair among `operators` is known to differ.
    pub fn is_explained(&self, operators: &[usize]) -> bool {
        let differs = |(at, &first): (usize, &usize)| {
            let is_known = |pair| self.differing.contains(&pair);
            operators[..at]
                .iter()
                .any(|&other| is_known([first, other]) || is_known([other, first]))
        };
        operators.iter().enumerate().any(differs)
    }

    /// With every operation in parentheses, but for the runs that the program flattens.
    pub fn witness(&self, tree: Tree<'_>) -> String {
        self.table.parenthesise(tree, |parent, arg| !self.is_run(parent, arg))
    }

    fn is_run(&self, parent: Node<'_>, arg: Node<'_>) -> bool {
        parent.label() == arg.label()
            && self.notation.index_of(arg).is_some_and(|index| self.flat.contains(&index))
    }

    fn expect(&self, Case { template, trial }: &Case) -> Expected {
        if let Some(pattern) = self.subject.probe.exception(&self.subject.spell(template, *trial)) {
            return Expected::LeftOut(EXCEPTED, pattern.to_owned());
        }
        let tree = self.table.read(template, |tree| {
            let meetings = meetings(self.notation, tree);
            if meetings.iter().any(|pair| self.differing.contains(pair)) {
                return Expected::LeftOut(EXPLAINED, String::new());
            }
            let is_foreign = meetings.iter().any(|pair| self.foreign.contains(pair));
            let inner: Vec<_> =
                nodes(tree).flat_map(inner_args).map(|it| range(it.span())).collect();
            let is_outer =
                |arg: Node<'_>| !inner.iter().any(|hole| hole.contains(&range(arg.span()).start));
            let outer =
                self.table.parenthesise(tree, |it, arg| !self.is_run(it, arg) && is_outer(arg));
            Expected::Tree { full: self.witness(tree), outer, is_foreign }
        });
        tree.unwrap_or_else(|error| match self.notation.read(template) {
            Some(operators) if self.is_explained(&operators) => {
                Expected::LeftOut(EXPLAINED, String::new())
            }
            Some(_) => Expected::Refused,
            None => self.malformed(template, &error),
        })
    }

    fn malformed(&self, template: &str, error: &ParseError) -> Expected {
        let before = template[..range(error.span()).start].trim_end();
        let is_whole = !self.subject.probe.gives_values && self.table.read(before, |_| ()).is_ok();
        let after = before.rsplit(' ').next().filter(|word| !word.is_empty());
        let after = after.map_or(String::new(), |word| format!(", after `{word}`"));
        let message = (error.message(template) + &after)
            .replace(&format!("`{ATOM}`"), "an atom")
            .replace(ATOM, "a");
        Expected::Malformed { start: is_whole.then(|| before.to_owned()), message }
    }

    fn finding(&self, template: &str, expected: Expected, answers: &[&Answer]) -> Finding {
        let left_out =
            |class, message: &str| Finding::LeftOut { class, message: message.to_owned() };
        let beside_the_point = |class, message: &str, how| match self.subject.probe.is_strict {
            true => Finding::Disagreed(how),
            false => left_out(class, message),
        };
        let count = |token| template.split(' ').filter(|word| *word == token).count();
        match (expected, answers) {
            (Expected::LeftOut(class, message), _) => left_out(class, &message),
            _ if answers.contains(&&Answer::Failed) => left_out(FAILED, ""),
            (Expected::Tree { is_foreign, .. }, [bare, full, outer]) => match bare {
                _ if bare.matches(full) => Finding::Agreed { is_valid: true },
                _ if bare.is_accepted() && full.is_rejected() && is_foreign => beside_the_point(
                    BEYOND,
                    "the table's tree is none of the program's",
                    How::Accepts,
                ),
                _ if bare.is_accepted() => Finding::Disagreed(How::Accepts),
                _ if full.is_rejected() => beside_the_point(NO_OPINION, full.text(), How::Rejects),
                _ if outer.is_rejected() => {
                    beside_the_point(INNER_HOLE, outer.text(), How::Rejects)
                }
                _ => Finding::Disagreed(How::Rejects),
            },
            (_, [bare, ..]) if bare.is_rejected() => Finding::Agreed { is_valid: false },
            (_, [bare, start]) if bare.matches(start) => Finding::Disagreed(How::IgnoresTheEnd),
            (Expected::Malformed { message, .. }, _) if count("(") == count(")") => {
                beside_the_point(BEYOND, &message, How::Accepts)
            }
            _ => Finding::Disagreed(How::Accepts),
        }
    }
}

/// The arguments between two tokens of `node`.
fn inner_args(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_form = !matches!(node.kind(), Kind::Leaf | Kind::Chain);
    let ends = [node.pattern().has_left, node.pattern().has_right].map(usize::from);
    let count = if is_form { node.args().count() - ends[0] - ends[1] } else { 0 };
    node.args().skip(ends[0]).take(count)
}
