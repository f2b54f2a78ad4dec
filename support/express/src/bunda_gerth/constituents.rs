//! What a piece can be in a shared grammar, and how two such constituents join.
//!
//! The loop works from the right. So a form is read backwards, and each of its half-read states is a constituent:
//!
//! ```text
//! a ? b : c      `: c` is the rest after the hole, `b : c` the filled hole, and `? b : c` a tail, which takes `a`
//! ```

use prec_syntax::engine::{FormState, Hole, StateId};
use prec_syntax::{Assoc, Grammar, Loose, Symbol};

/// Strengths below those of the levels. What closes a hole must wait until the hole is one value.
const TRAILING: u16 = 1;
const HOLE: u16 = 2;
pub const ABOVE_ALL: u16 = u16::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Constituent {
    Value(Root),
    /// A token that waits for what is to its right.
    Token(Place),
    /// All of an operation but its left operand, with its level.
    Tail(usize),
    /// All of a form after the hole of this state. A group's is [`StateId::NONE`].
    Rest(StateId),
    /// The token that ends this list.
    Closer(StateId),
    /// The same as `Rest`, with the hole's value before it.
    Filled(StateId),
    /// A token and its operand, which a dangling token may still continue.
    Dangling(Place),
    /// Between declared brackets: a separator, and whether it may come last.
    Separator(bool),
    /// A separator with its item, two or more items, and items with a last separator.
    Item,
    Items,
    Ended,
}

/// A value remembers its root where a refusal looks at that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Root {
    Any,
    WithLeft(usize),
    Prefix(usize),
}

/// Where in a form a token stands. The operators of one level that have one token share theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    /// The state whose hole it ends, unless it is the first token.
    pub ends: Option<StateId>,
    /// Its own, if the form goes on.
    pub state: StateId,
    /// What follows it is an operand of the level, and no inner hole.
    pub has_operand: bool,
    pub may_close_at_once: bool,
    pub has_left: bool,
    /// A closed form has none.
    pub level: Option<usize>,
}

impl Place {
    pub const GROUP: Self = Self {
        ends: None,
        state: StateId::NONE,
        has_operand: false,
        may_close_at_once: false,
        has_left: false,
        level: None,
    };

    pub fn new(grammar: &Grammar, ends: Option<StateId>, state: &FormState) -> Self {
        let operator = state.operator;
        let is_list = operator.separator != Symbol::NONE;
        Self {
            ends,
            state: if state.next.is_empty() { StateId::NONE } else { state.id },
            has_operand: state.hole == Hole::Operand,
            may_close_at_once: match ends {
                None => is_list && !grammar.starts_operand(operator.close),
                Some(_) => operator.trailing,
            },
            has_left: operator.has_left,
            level: (!operator.is_closed()).then_some(operator.level),
        }
    }

    /// The constituent of this token with all of the form after it.
    pub fn completed(self, grammar: &Grammar) -> Constituent {
        let is_refused = |level| grammar.levels().iter().any(|it| it.refuses_on_left(level));
        match (self.ends, self.level) {
            (Some(state), _) => Constituent::Rest(state),
            (None, Some(level)) if self.has_left => Constituent::Tail(level),
            (None, Some(level)) if is_refused(level) => Constituent::Value(Root::Prefix(level)),
            (None, _) => Constituent::Value(Root::Any),
        }
    }

    fn waits_at(self, grammar: &Grammar) -> Option<usize> {
        self.level.filter(|_| self.has_operand).map(|level| grammar.right_level(level))
    }
}

/// How strongly a value binds with a tail of this level.
pub fn strength(level: usize) -> u16 {
    2 * level as u16 + HOLE + 2
}

/// The strength of the bond between two neighbours, and the constituents of its result.
pub fn join(
    grammar: &Grammar,
    left: Constituent,
    right: Constituent,
) -> Option<(u16, Vec<Constituent>)> {
    use Constituent::{
        Closer, Dangling, Ended, Filled, Item, Items, Rest, Separator, Tail, Token, Value,
    };
    let operation = |level| {
        let is_refused = grammar.levels().iter().any(|it| it.refuses_on_right(level));
        (strength(level), vec![Value(if is_refused { Root::WithLeft(level) } else { Root::Any })])
    };
    let is_inner = |id| grammar.state(id).is_none_or(|state| state.hole == Hole::Inner);
    Some(match (left, right) {
        (Token(place), Value(_)) => {
            // On a plateau the left pair binds, so equal strengths associate to the left.
            let level = place.waits_at(grammar)?;
            let yields = grammar.levels()[level].assoc == Assoc::Right;
            let dangling = (place.state != StateId::NONE).then_some(Dangling(place));
            (
                strength(level) - u16::from(yields),
                dangling.into_iter().chain([place.completed(grammar)]).collect(),
            )
        }
        (Value(_), Tail(level)) => operation(level),
        (Value(_), Value(_)) => operation(grammar.adjacent()?.level),
        (Tail(own), Tail(other)) if own == other && grammar.levels()[own].assoc == Assoc::Chain => {
            (ABOVE_ALL, vec![left])
        }
        (Value(_), Rest(state)) if is_inner(state) => (HOLE, vec![Filled(state)]),
        (Token(place), Filled(state)) if !place.has_operand && place.state == state => {
            // Only with adjacency can a token before a filled hole be the end of something else.
            (
                if grammar.adjacent().is_some() { HOLE } else { ABOVE_ALL },
                vec![place.completed(grammar)],
            )
        }
        (Token(place), Closer(state)) if place.may_close_at_once && place.state == state => {
            (HOLE, vec![place.completed(grammar)])
        }
        (Dangling(place), Rest(state)) if place.state == state => {
            (ABOVE_ALL, vec![place.completed(grammar)])
        }
        (Separator(_), Value(_)) => (HOLE, vec![Item]),
        (Value(_) | Items, Item) => (HOLE, vec![Items]),
        (Value(_) | Items, Separator(true)) => (TRAILING, vec![Ended]),
        _ => return None,
    })
}

/// Whether the grammar has a rule against these neighbours. It is `None` if they are not even well-formed.
pub fn is_forbidden(grammar: &Grammar, left: Constituent, right: Constituent) -> Option<bool> {
    use Constituent::{Closer, Dangling, Ended, Item, Items, Rest, Separator, Tail, Token, Value};
    let rules = grammar.levels();
    let ends_operand = !matches!(left, Token(_) | Separator(_));
    let follows_operand = match right {
        Token(place) | Dangling(place) => place.has_left || place.ends.is_some(),
        Tail(_) | Rest(_) | Closer(_) | Separator(_) | Item => true,
        Value(_) | Constituent::Filled(_) | Items | Ended => false,
    };
    if ends_operand != follows_operand {
        return (ends_operand && grammar.adjacent().is_some()).then_some(false);
    } else if matches!(left, Dangling(_)) || matches!(right, Dangling(_)) {
        return None;
    }
    Some(match (left, right) {
        (Tail(own), Tail(other)) if own == other && rules[own].assoc == Assoc::Chain => false,
        (Tail(own), Tail(other)) if own == other && rules[own].assoc == Assoc::None => true,
        (Tail(own) | Value(Root::Prefix(own)), Tail(other)) => rules[other].refuses_on_left(own),
        (Token(before @ Place { has_operand: true, level: Some(own), .. }), _) => match right {
            Token(Place { level: Some(other), .. }) => {
                rules[own].refuses_on_right(other)
                    || rules[other].loose == Loose::Reject && before.waits_at(grammar) > Some(other)
            }
            Value(Root::WithLeft(other)) => rules[own].refuses_on_right(other),
            _ => false,
        },
        _ => false,
    })
}
