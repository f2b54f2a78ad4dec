//! Which tokens have a space beside them. One rule serves every grammar: a sign touches its operand only if it binds
//! more tightly than the spaces in that operand.

use unicode_ident::is_xid_continue;

use crate::grammar::{Hole, Stage, StageId};
use crate::{Assoc, Form, Grammar, Operator};

const OPENERS: [char; 2] = ['(', '['];
const CLOSERS: [char; 2] = [')', ']'];

/// How the token that leads to one stage is written.
#[derive(Clone, Debug)]
pub(super) struct Spaced {
    pub text: Box<str>,
    /// Whether it wants a space before it, and after it.
    pub spaces: [bool; 2],
    /// It is like the `:` of a slice, which has spaces only if an operand has some.
    pub is_elastic: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Spacing(Vec<Spaced>);

impl Spacing {
    pub fn new(grammar: &Grammar) -> Self {
        let selectors = loosest_level_of_selectors(grammar);
        Self(grammar.stages().iter().map(|stage| spaced(grammar, stage, selectors)).collect())
    }

    #[inline]
    pub fn of(&self, stage: StageId) -> &Spaced {
        &self.0[stage.index()]
    }
}

/// The spaces around a list's separator.
pub(super) fn of_separator(token: &str) -> [bool; 2] {
    [!matches!(token, "," | ";"), true]
}

/// Whether `operator` is like the `^` of `-2 ^ x`. Everyone writes a sign directly before a power.
pub(super) fn is_power_after(grammar: &Grammar, prefix: Operator, operator: Operator) -> bool {
    let level = grammar.levels()[operator.level];
    (operator.form, level.assoc, level.right_as) == (Form::Infix, Assoc::Right, None)
        && operator.level > prefix.level
}

/// Whether `token` is spelt like `.`, `::` or `->`.
fn may_select(token: &str) -> bool {
    !token.contains(is_xid_continue) && (token.contains(['.', ':']) || token.ends_with("->"))
}

/// Such a token selects a member if only suffixes bind as tightly. PHP's `.`, which joins strings, does not.
fn loosest_level_of_selectors(grammar: &Grammar) -> usize {
    let is_suffix = |it: &&Operator| {
        !it.has_right || it.form == Form::Infix && may_select(grammar.spelling(it.symbol))
    };
    grammar.operators().iter().rfind(|it| !is_suffix(it)).map_or(0, |other| other.level + 1)
}

fn spaced(grammar: &Grammar, stage: &Stage, selectors: usize) -> Spaced {
    let (operator, token) = (stage.operator, &**grammar.spelling(stage.token));
    let words = [token.starts_with(is_xid_continue), token.ends_with(is_xid_continue)];
    let is_sign = !token.contains(is_xid_continue);
    let [before, after] = match operator.form {
        Form::Adjacent => [true; 2],
        _ if matches!(token, "," | ";") && (operator.has_left || !stage.is_first) => [false, true],
        Form::Infix => [operator.level < selectors; 2],
        Form::Prefix => [false, !is_sign],
        Form::Postfix | Form::Apply | Form::Bracket => words,
        _ if is_sign && token.contains(OPENERS) => [false; 2],
        _ if is_sign && token.ends_with(CLOSERS) => [false, true],
        _ => [!token.starts_with(CLOSERS), !token.ends_with(OPENERS)],
    };
    let is_in_brackets = operator.has_left && grammar.spelling(operator.symbol).starts_with('[');
    Spaced {
        text: compact(grammar, stage).into(),
        spaces: [
            before && (operator.has_left || !stage.is_first),
            after && stage.hole != Hole::None,
        ],
        is_elastic: is_in_brackets && token == ":" && stage.hole == Hole::Inner,
    }
}

/// A pattern writes `cast (` and `: ]`, where a person writes `cast(` and `:]`. But `in (` keeps its space.
fn compact(grammar: &Grammar, stage: &Stage) -> String {
    let token = &**grammar.spelling(stage.token);
    let mut text =
        token.replace("( ", "(").replace("[ ", "[").replace(" )", ")").replace(" ]", "]");
    if stage.is_first && stage.operator.form == Form::Closed {
        text = text.replace(" (", "(");
    }
    if grammar.symbol(&text) == Some(stage.token) { text } else { token.to_owned() }
}
