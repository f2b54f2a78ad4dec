//! Which tokens have a space beside them. One rule serves every grammar: a sign touches its operand only if it binds
//! more tightly than the spaces in that operand.

use unicode_ident::is_xid_continue;

use crate::grammar::{FormState, Hole, StateId};
use crate::{Assoc, Form, Grammar, Operator};

const OPENERS: [char; 2] = ['(', '['];
const CLOSERS: [char; 2] = [')', ']'];

/// How the token that leads to one state is written.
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
        Self(grammar.states().iter().map(|state| spaced(grammar, state, selectors)).collect())
    }

    #[inline]
    pub fn of(&self, state: StateId) -> &Spaced {
        &self.0[state.index()]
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

fn spaced(grammar: &Grammar, state: &FormState, selectors: usize) -> Spaced {
    let (operator, token) = (state.operator, &**grammar.spelling(state.token));
    let words = [token.starts_with(is_xid_continue), token.ends_with(is_xid_continue)];
    let is_sign = !token.contains(is_xid_continue);
    let [before, after] = match operator.form {
        Form::Adjacent => [true; 2],
        _ if matches!(token, "," | ";") && (operator.has_left || !state.is_first) => [false, true],
        Form::Infix => [operator.level < selectors; 2],
        Form::Prefix => [false, !is_sign],
        Form::Postfix | Form::Apply | Form::Bracket => words,
        _ if is_sign && token.contains(OPENERS) => [false; 2],
        _ if is_sign && token.ends_with(CLOSERS) => [false, true],
        _ => [!token.starts_with(CLOSERS), !token.ends_with(OPENERS)],
    };
    let is_in_brackets = operator.has_left && grammar.spelling(operator.symbol).starts_with('[');
    Spaced {
        text: compact(grammar, state).into(),
        spaces: [
            before && (operator.has_left || !state.is_first),
            after && state.hole != Hole::None,
        ],
        is_elastic: is_in_brackets && token == ":" && state.hole == Hole::Inner,
    }
}

/// A pattern writes `cast (` and `: ]`, where a person writes `cast(` and `:]`. But `in (` keeps its space.
fn compact(grammar: &Grammar, state: &FormState) -> String {
    let token = &**grammar.spelling(state.token);
    let mut text =
        token.replace("( ", "(").replace("[ ", "[").replace(" )", ")").replace(" ]", "]");
    if state.is_first && state.operator.form == Form::Closed {
        text = text.replace(" (", "(");
    }
    if grammar.symbol(&text) == Some(state.token) { text } else { token.to_owned() }
}
