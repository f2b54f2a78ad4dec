//! What surrounds a node, and whether it can stand there without parentheses.

use super::items::Item;
use crate::grammar::{Hole, Stage, StageId};
use crate::{Assoc, Form, Grammar, Loose, Symbol};

/// The operator that has the node's first token in its right operand, with no bracket between.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Waiting {
    level: u8,
    /// That is another level if it is clamped, or has `right_as`.
    waits_at: u8,
    is_adjacency: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Place {
    /// The tokens on each side.
    before: Symbol,
    after: Symbol,
    waiting: Option<Waiting>,
    /// The level of the operator that has the node's last token in its left operand.
    coming: Option<u8>,
    /// The inner hole that it stands directly in.
    hole: StageId,
}

impl Place {
    pub const ALONE: Self = Self {
        before: Symbol::NONE,
        after: Symbol::NONE,
        waiting: None,
        coming: None,
        hole: StageId::NONE,
    };
    pub const IN_PARENTHESES: Self =
        Self { before: Symbol::OPEN, after: Symbol::CLOSE, ..Self::ALONE };

    pub fn allows_parentheses(self, grammar: &Grammar) -> bool {
        self.can_start_with(grammar, Symbol::OPEN, "(")
            && !run_together(grammar, ")", grammar.spelling(self.after))
    }

    /// Whether `item` is read as meant here, given that its arguments are.
    pub fn allows(self, grammar: &Grammar, item: &Item<'_>, args: &[Item<'_>]) -> bool {
        let Some(end) = item.end else {
            let text = item.node.text();
            return self.can_start_with(grammar, Symbol::ATOM, text)
                && !run_together(grammar, text, grammar.spelling(self.after));
        };
        let (operator, hole) = (end.operator, grammar.stage(self.hole));
        let separator = hole.map_or(Symbol::NONE, Stage::separator);
        // Each token that follows an operand which is not in a hole of this form.
        let is_taken = |(index, stage): (usize, &Stage)| match stage.is_first {
            true => operator.has_left && hole.is_some_and(|hole| hole.after(stage.token).is_some()),
            false => stage.token == separator && args[index - 1].after.is_some_and(Stage::dangles),
        };
        let tokens =
            args.iter().map(|arg| arg.after).chain([Some(end).filter(|_| !operator.has_right)]);
        let is_empty_list =
            operator.separator != Symbol::NONE && args.len() == usize::from(operator.has_left);
        let mut tokens = tokens.enumerate().filter_map(|(index, stage)| Some((index, stage?)));
        let is_misread = match is_empty_list {
            true => {
                grammar.starts_operand(end.token)
                    || grammar.stage(operator.first).is_some_and(|it| is_taken((0, it)))
            }
            false => tokens.any(is_taken),
        };
        !is_misread && self.allows_left_end(grammar, end) && self.allows_right_end(grammar, end)
    }

    fn can_start_with(self, grammar: &Grammar, symbol: Symbol, text: &str) -> bool {
        let hole = grammar.stage(self.hole);
        let is_operator = || {
            grammar.follows(symbol).is_some() || hole.is_some_and(|it| it.after(symbol).is_some())
        };
        !(self.waiting.is_some_and(|waiting| waiting.is_adjacency) && is_operator()
            || hole.is_some_and(|hole| hole.separator() == symbol)
            || run_together(grammar, grammar.spelling(self.before), text))
    }

    fn allows_left_end(self, grammar: &Grammar, &Stage { operator, .. }: &Stage) -> bool {
        let (rules, own) = (grammar.levels(), operator.level);
        let competes = |Waiting { level, waits_at, .. }: Waiting| {
            let waits_at = usize::from(waits_at);
            !rules[usize::from(level)].refuses_right.contains(own)
                && match operator.has_left {
                    true => own > waits_at || own == waits_at && rules[own].assoc == Assoc::Right,
                    false => own >= waits_at || rules[own].loose != Loose::Reject,
                }
        };
        (operator.has_left
            || self.can_start_with(grammar, operator.symbol, grammar.spelling(operator.symbol)))
            && (operator.form == Form::Bracket || self.waiting.is_none_or(competes))
    }

    fn allows_right_end(self, grammar: &Grammar, end: &Stage) -> bool {
        let (rules, operator) = (grammar.levels(), end.operator);
        let is_separator = grammar.stage(self.hole).is_some_and(|it| it.separator() == self.after);
        let competes = |coming: u8| {
            let (coming, waits_at) = (usize::from(coming), self.waits_at(grammar, end));
            let wins_tie = match rules[coming].assoc {
                Assoc::Chain => !operator.has_left,
                assoc => assoc == Assoc::Left,
            };
            !rules[coming].refuses_left.contains(operator.level)
                && (!operator.has_right || waits_at > coming || waits_at == coming && wins_tie)
        };
        let is_misread = match operator.has_right {
            true => end.after(self.after).is_some() && !is_separator,
            false => {
                let may_be_infix = grammar.or_postfix(end.token).is_some_and(|it| it.id == end.id);
                may_be_infix && grammar.starts_operand(self.after) && !is_separator
                    || run_together(
                        grammar,
                        grammar.spelling(end.token),
                        grammar.spelling(self.after),
                    )
            }
        };
        !is_misread && (operator.form == Form::Bracket || self.coming.is_none_or(competes))
    }

    fn waits_at(self, grammar: &Grammar, &Stage { operator, .. }: &Stage) -> usize {
        let clamps = !operator.has_left && grammar.levels()[operator.level].loose == Loose::Clamp;
        let before = self.waiting.filter(|_| clamps).map_or(0, |waiting| waiting.waits_at.into());
        grammar.right_level(operator.level).max(before)
    }

    /// The place of argument `index` of a node that stands here without parentheses, and ends at stage `end`.
    ///
    /// No token stands between two adjacent operands, so theirs meet. If those would be misread, a parenthesis must
    /// part them, and `is_parted_on_right` says on which side.
    pub fn of_arg(
        self,
        grammar: &Grammar,
        end: &Stage,
        (args, index): (&[Item<'_>], usize),
        is_parted_on_right: bool,
    ) -> Self {
        let (operator, mut place) = (end.operator, self);
        let is_adjacency = operator.form == Form::Adjacent;
        if let Some(stage) = args[index].after {
            let (level, waits_at) = (operator.level as u8, self.waits_at(grammar, end) as u8);
            place.waiting =
                (stage.hole == Hole::Operand).then_some(Waiting { level, waits_at, is_adjacency });
            place.hole = if stage.hole == Hole::Inner { stage.id } else { self.hole };
            place.before = match is_adjacency && is_parted_on_right {
                true => args[0].ends[1],
                false => token_before(args, index),
            };
        }
        match args.get(index + 1).map(|next| (next, next.after)) {
            Some((next, Some(stage))) => {
                let is_link = stage.is_first
                    && (index == 0 && operator.has_left || stage.hole == Hole::Operand);
                place.coming = is_link.then_some(operator.level as u8);
                place.after = match (is_adjacency, is_parted_on_right) {
                    (false, _) => token_before(args, index + 1),
                    (true, false) => next.ends[0],
                    (true, true) => Symbol::OPEN,
                };
            }
            _ if operator.has_right => {}
            _ if args[index].after.is_none() => {
                (place.after, place.coming) = (operator.symbol, Some(operator.level as u8));
            }
            _ => (place.after, place.coming) = (end.token, None),
        }
        place
    }
}

/// The token of their parent that stands before one of these `args`.
pub(super) fn token_before(args: &[Item<'_>], index: usize) -> Symbol {
    let Some(stage) = args[index].after else { return Symbol::NONE };
    let follows_item = index > 0 && args[index - 1].after.is_some();
    if follows_item && stage.separator() != Symbol::NONE { stage.separator() } else { stage.token }
}

/// Whether two tokens are misread side by side, both with a space and without.
pub(super) fn run_together(grammar: &Grammar, first: &str, second: &str) -> bool {
    let lexicon = grammar.lexicon();
    !second.is_empty()
        && lexicon.joins_across_space(first, second)
        && lexicon.needs_space(first, second)
}
