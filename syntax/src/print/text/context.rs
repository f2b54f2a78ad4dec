//! What surrounds a node, and whether it can stand there without parentheses.

use crate::grammar::{FormState, Hole, StateId};
use crate::outline::Item;
use crate::{Assoc, Form, Grammar, Loose, Symbol};

/// The operator that has the node's first token in its right operand, with no bracket between.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Waiting {
    level: u8,
    /// That is another level if it is clamped, or has `right_as`.
    waits_at: u8,
    is_adjacency: bool,
}

/// The operator that has the node's last token in its left operand.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Coming {
    level: u8,
    meets: Meeting,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Meeting {
    ByToken,
    ByAdjacency,
    /// The node is in the body of a lambda, say, and the operator is to end that. Its refusals do not reach in.
    Beyond,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Context {
    /// The tokens on each side.
    before: Symbol,
    after: Symbol,
    waiting: Option<Waiting>,
    coming: Option<Coming>,
    /// The inner hole that it stands directly in.
    hole: StateId,
    /// The level that such a body is parsed from, if the node begins one.
    floor: u8,
}

impl Context {
    pub const ALONE: Self = Self {
        before: Symbol::NONE,
        after: Symbol::NONE,
        waiting: None,
        coming: None,
        hole: StateId::NONE,
        floor: 0,
    };
    pub const IN_PARENTHESES: Self =
        Self { before: Symbol::OPEN, after: Symbol::CLOSE, ..Self::ALONE };

    pub fn allows_parentheses(self, grammar: &Grammar) -> bool {
        self.can_start_with(grammar, Symbol::OPEN, "(")
            && !run_together(grammar, ")", grammar.spelling(self.after))
    }

    /// Whether an atom is read as meant here.
    pub fn allows_atom(self, grammar: &Grammar, text: &str) -> bool {
        self.can_start_with(grammar, Symbol::ATOM, text)
            && !run_together(grammar, text, grammar.spelling(self.after))
    }

    /// Whether an operand that ends with an expression of this `level` stops before the next token.
    pub fn allows_open_end(self, grammar: &Grammar, level: u8) -> bool {
        self.can_start_with(grammar, Symbol::ATOM, "")
            && self.of_body(grammar, level).coming.is_none_or(|coming| coming.level < level)
    }

    /// The context of that expression. Another call of the engine parses it, and knows nothing of the holes outside. So
    /// to it the next token is an operator if it can be one.
    pub fn of_body(self, grammar: &Grammar, floor: u8) -> Self {
        let readings = [grammar.follows(self.after), grammar.or_postfix(self.after)];
        let level =
            match (self.coming, readings.into_iter().flatten().map(|it| it.operator.level).max()) {
                (Some(Coming { level, meets: Meeting::ByAdjacency | Meeting::Beyond }), _) => {
                    Some(level)
                }
                (_, Some(level)) => Some(level as u8),
                _ => grammar
                    .adjacent()
                    .filter(|_| grammar.starts_operand(self.after))
                    .map(|it| it.level as u8),
            };
        let coming = level.map(|level| Coming { level, meets: Meeting::Beyond });
        Self { after: self.after, coming, floor, ..Self::ALONE }
    }

    /// Whether a node that ends at state `end` is read as meant here, given that its `args` are.
    pub fn allows(self, grammar: &Grammar, end: &FormState, args: &[Item]) -> bool {
        let (operator, hole) = (end.operator, grammar.state(self.hole));
        let separator = hole.map_or(Symbol::NONE, FormState::separator);
        // Each token that follows an operand which is not in a hole of this form.
        let is_taken = |(index, state): (usize, &FormState)| match state.is_first {
            true => operator.has_left && hole.is_some_and(|hole| hole.after(state.token).is_some()),
            false => {
                state.token == separator
                    && grammar.state(args[index - 1].state_before).is_some_and(FormState::dangles)
            }
        };
        let states = args.iter().map(|arg| grammar.state(arg.state_before));
        let states = states.chain([Some(end).filter(|_| !operator.has_right)]);
        let mut states = states.enumerate().filter_map(|(index, state)| Some((index, state?)));
        let is_empty_list =
            operator.separator != Symbol::NONE && args.len() == usize::from(operator.has_left);
        let is_misread = match is_empty_list {
            true => {
                grammar.starts_operand(end.token)
                    || grammar.state(operator.first).is_some_and(|it| is_taken((0, it)))
            }
            false => states.any(is_taken),
        };
        !is_misread
            && (!operator.has_left || operator.level >= usize::from(self.floor))
            && self.allows_left_end(grammar, end)
            && self.allows_right_end(grammar, end)
    }

    fn can_start_with(self, grammar: &Grammar, symbol: Symbol, text: &str) -> bool {
        let hole = grammar.state(self.hole);
        let is_operator = || {
            grammar.follows(symbol).is_some() || hole.is_some_and(|it| it.after(symbol).is_some())
        };
        !(self.waiting.is_some_and(|waiting| waiting.is_adjacency) && is_operator()
            || hole.is_some_and(|hole| hole.separator() == symbol)
            || run_together(grammar, grammar.spelling(self.before), text))
    }

    fn allows_left_end(self, grammar: &Grammar, &FormState { operator, .. }: &FormState) -> bool {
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
            && (operator.is_closed() || self.waiting.is_none_or(competes))
    }

    fn allows_right_end(self, grammar: &Grammar, end: &FormState) -> bool {
        let (rules, operator) = (grammar.levels(), end.operator);
        let is_separator = grammar.state(self.hole).is_some_and(|it| it.separator() == self.after);
        let competes = |Coming { level: coming, meets }| {
            let (coming, waits_at) = (usize::from(coming), self.waits_at(grammar, end));
            let wins_tie = match rules[coming].assoc {
                Assoc::Chain => !operator.has_left,
                assoc => assoc == Assoc::Left,
            };
            (meets == Meeting::Beyond || !rules[coming].refuses_left.contains(operator.level))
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
        !is_misread && (operator.is_closed() || self.coming.is_none_or(competes))
    }

    fn waits_at(self, grammar: &Grammar, &FormState { operator, .. }: &FormState) -> usize {
        let clamps = !operator.has_left && grammar.levels()[operator.level].loose == Loose::Clamp;
        let before = self.waiting.filter(|_| clamps).map_or(0, |waiting| waiting.waits_at.into());
        grammar.right_level(operator.level).max(before)
    }

    /// The context of argument `index` of a node that stands here without parentheses, and ends at state `end`.
    ///
    /// No token stands between two adjacent operands, so theirs meet. If those would be misread, a parenthesis must
    /// separate them, and `is_separated_on_right` says on which side.
    pub fn of_arg(
        self,
        grammar: &Grammar,
        end: &FormState,
        (args, index): (&[Item], usize),
        is_separated_on_right: bool,
    ) -> Self {
        let (operator, mut context) = (end.operator, self);
        let is_adjacency = operator.form == Form::Adjacent;
        let meets = if is_adjacency { Meeting::ByAdjacency } else { Meeting::ByToken };
        let coming = Coming { level: operator.level as u8, meets };
        if let Some(state) = grammar.state(args[index].state_before) {
            let (level, waits_at) = (operator.level as u8, self.waits_at(grammar, end) as u8);
            context.floor = 0;
            context.waiting =
                (state.hole == Hole::Operand).then_some(Waiting { level, waits_at, is_adjacency });
            context.hole = if state.hole == Hole::Inner { state.id } else { self.hole };
            context.before = match is_adjacency && is_separated_on_right {
                true => args[0].ends[1],
                false => args[index].token_before,
            };
        }
        match args.get(index + 1).map(|next| (next, grammar.state(next.state_before))) {
            Some((next, Some(state))) => {
                let is_link = state.is_first
                    && (index == 0 && operator.has_left || state.hole == Hole::Operand);
                context.coming = is_link.then_some(coming);
                context.after = match (is_adjacency, is_separated_on_right) {
                    (false, _) => next.token_before,
                    (true, false) => next.ends[0],
                    (true, true) => Symbol::OPEN,
                };
            }
            _ if operator.has_right => {}
            _ if args[index].state_before == StateId::NONE => {
                (context.after, context.coming) = (operator.symbol, Some(coming));
            }
            _ => (context.after, context.coming) = (end.token, None),
        }
        context
    }
}

/// Whether two tokens are misread side by side, both with a space and without.
pub(super) fn run_together(grammar: &Grammar, first: &str, second: &str) -> bool {
    let lexicon = grammar.lexicon();
    !second.is_empty()
        && lexicon.joins_across_space(first, second)
        && lexicon.needs_space(first, second)
}
