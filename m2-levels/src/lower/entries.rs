//! The entry of each token, and the part after each token of a form.

use prec_syntax::engine::{FormState, Hole, LevelSet};
use prec_syntax::{Assoc, Form, Grammar, Loose, Operator, Symbol};

use super::{OUTERMOST, id};
use crate::forms::{NO_PART, Part, PartId, Tie};
use crate::triples::{Entry, Follow, NO_TOKEN, Start, TokenId};

pub(super) fn precedence(level: usize) -> u16 {
    OUTERMOST + 2 * (level as u16 + 1)
}

/// The level at which `operator` parses its last operand. It is 0 if no form that begins so has one.
fn strength(grammar: &Grammar, operator: Operator) -> u16 {
    let waits = |other: &Operator| other.first == operator.first && other.has_right;
    if !(operator.has_right || operator.form == Form::Mixfix && grammar.forms().iter().any(waits)) {
        return 0;
    }
    let level = grammar.right_level(operator.level);
    precedence(level) - u16::from(grammar.levels()[level].assoc == Assoc::Right)
}

fn is_refused(grammar: &Grammar, level: usize) -> bool {
    grammar.levels().iter().any(|it| it.refuses_on_left(level) || it.refuses_on_right(level))
}

/// Whether its numbers say all that there is to say about an operator that begins with `state`. What it refuses on its
/// left does not count, because the refused form checks that as it ends. So JavaScript's `.` is plain, despite `a++.b`.
pub(super) fn is_plain(grammar: &Grammar, state: &FormState) -> bool {
    let level = state.operator.level;
    state.next.is_empty()
        && !is_refused(grammar, level)
        && grammar.levels()[level].refuses_right.is_empty()
        && matches!(grammar.levels()[level].assoc, Assoc::Left | Assoc::Right)
}

/// The entry of a token that begins `state` after an operand.
pub(super) fn following(grammar: &Grammar, state: &FormState) -> Entry {
    let operator = state.operator;
    let follow = match state.hole {
        _ if operator.form == Form::Adjacent => Follow::Adjacent,
        _ if !is_plain(grammar, state) => Follow::Form,
        Hole::None => Follow::Postfix,
        _ => Follow::Binary,
    };
    Entry {
        follow,
        binary: strength(grammar, operator),
        follow_label: operator.label,
        follow_part: state.id.index() as PartId,
        ..Entry::new(precedence(operator.level))
    }
}

pub(super) fn entry(grammar: &Grammar, symbol: Symbol) -> Entry {
    let adjacency = grammar.adjacent().and_then(|adjacent| grammar.state(adjacent.first));
    let mut entry = match (grammar.follows(symbol), adjacency) {
        (Some(state), _) => following(grammar, state),
        (_, Some(state)) if grammar.starts_operand(symbol) => {
            Entry { binary: 0, ..following(grammar, state) }
        }
        _ if symbol == Symbol::END || grammar.is_closer(symbol) => {
            Entry { follow: Follow::Closer, ..Entry::new(OUTERMOST) }
        }
        _ => Entry::new(precedence(grammar.levels().len())),
    };
    entry.is_doubtful = grammar.is_separator(symbol)
        || grammar.or_postfix(symbol).is_some()
        || grammar.is_closer(symbol) && entry.follow != Follow::Closer;
    if let Some(state) = grammar.starts(symbol) {
        let operator = state.operator;
        entry.start = match grammar.levels()[operator.level].loose {
            _ if !is_plain(grammar, state) || grammar.is_separator(symbol) => Start::Form,
            Loose::Clamp => Start::Clamped,
            Loose::Reject => Start::Form,
            _ => Start::Prefix,
        };
        (entry.start_label, entry.start_part) = (operator.label, state.id.index() as PartId);
        entry.unary = strength(grammar, operator).max(OUTERMOST);
    } else if symbol == Symbol::OPEN {
        (entry.start, entry.unary) = (Start::Group, OUTERMOST);
    } else if symbol == Symbol::ATOM {
        entry.start = Start::Atom;
    }
    entry
}

/// `adjacency` is the entry of the invisible operator.
pub(super) fn part(grammar: &Grammar, state: &FormState, adjacency: TokenId) -> Part {
    let operator = state.operator;
    let rank = (!operator.is_closed()).then_some(operator.level);
    let rules = rank.map(|rank| grammar.levels()[rank]).unwrap_or_default();
    let loose = if operator.has_left { Loose::Extend } else { rules.loose };
    // The filler is not `NO_TOKEN` itself, which a caller may ask about.
    let mut next = state.next.iter().map(|&(token, next)| (id(token), next.index() as PartId));
    Part {
        hole: state.hole,
        label: operator.label,
        next: [(); 2].map(|()| next.next().unwrap_or((NO_TOKEN - 1, NO_PART))),
        others: next.collect(),
        separator: id(state.separator()),
        trailing: operator.trailing,
        expected: state.expected.clone(),
        owner: if operator.form == Form::Adjacent { adjacency } else { id(operator.symbol) },
        has_left: operator.has_left,
        clamps: loose == Loose::Clamp,
        ceiling: if loose == Loose::Reject { precedence(operator.level) } else { u16::MAX },
        tie: match rules.assoc {
            Assoc::None => Tie::Fails,
            Assoc::Chain => Tie::Joins,
            _ => Tie::Ends,
        },
        rank,
        is_refused: rank.is_some_and(|rank| is_refused(grammar, rank)),
        refuses_left: rules.refuses_left,
        refuses_right: match state.hole {
            Hole::Operand => rules.refuses_right,
            _ => LevelSet::default(),
        },
    }
}
