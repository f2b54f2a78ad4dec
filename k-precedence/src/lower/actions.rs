//! `P[top][next]` for a shared grammar.

use std::cmp::Ordering;

use prec_syntax::{Assoc, ErrorKind, Form, Grammar, Loose, Symbol};

use super::role::Role;
use crate::matrix::Action::{self, Accept, Clamp, Constant, Error, Join, Reduce, Shift};

pub(super) fn action(grammar: &Grammar, top: Role, next: Role) -> Action {
    let action = by_levels(grammar, top, next);
    let (Some((left, ends)), Some((right, next_ends))) = (top.place(grammar), next.place(grammar))
    else {
        return action;
    };
    let is_refused = match action {
        Reduce => next_ends.left && grammar.levels()[right].refuses_left.contains(left),
        Shift => ends.right && grammar.levels()[left].refuses_right.contains(right),
        _ => false,
    };
    if is_refused { Error(ErrorKind::Refused) } else { action }
}

/// What recovery does where two operators need parentheses: it groups them by their levels, and a tie to the left.
pub(super) fn despite_error(grammar: &Grammar, top: Role, next: Role) -> Action {
    match by_levels(grammar, top, next) {
        Error(ErrorKind::LoosePrefix) => Shift,
        Error(_) => Reduce,
        action => action,
    }
}

fn by_levels(grammar: &Grammar, top: Role, next: Role) -> Action {
    let (waits_at, state) = (top.waits_at(grammar), top.state(grammar));
    let is_open = matches!(top, Role::End | Role::Group) || state.is_some();
    match (top, next) {
        (_, Role::Stray(kind)) => Error(kind),
        // It needs nothing more, whatever comes next.
        _ if !is_open && waits_at.is_none() => Reduce,
        (_, Role::Constant) => Constant,
        (_, Role::Closer(token)) if state.is_some_and(|it| it.continues_with(token)) => Join,
        (_, Role::End | Role::Closer(_) | Role::Separator) if waits_at.is_some() => Reduce,
        (Role::End, Role::End) => Accept,
        (Role::End, Role::Closer(_) | Role::Separator) => Error(ErrorKind::Unopened),
        (Role::Group, Role::Closer(Symbol::CLOSE)) => Shift,
        (_, Role::Separator) if state.is_some_and(|it| it.separator() != Symbol::NONE) => Shift,
        (_, Role::End | Role::Closer(_) | Role::Separator) => Error(ErrorKind::Unclosed),
        _ => match (waits_at, next.place(grammar)) {
            (Some(left), Some((right, ends))) if ends.left => between(grammar, top, left, right),
            (Some(left), Some((right, _))) if left > right => match grammar.levels()[right].loose {
                Loose::Clamp if next.waits_at(grammar).is_some() => Clamp,
                Loose::Reject => Error(ErrorKind::LoosePrefix),
                _ => Shift,
            },
            _ => Shift,
        },
    }
}

/// An operand stands between `top`, which waits at level `left`, and an operator of level `right`.
fn between(grammar: &Grammar, top: Role, left: usize, right: usize) -> Action {
    match (left.cmp(&right), grammar.levels()[left].assoc, top) {
        (Ordering::Less, ..) | (Ordering::Equal, Assoc::Right, _) => Shift,
        (Ordering::Equal, Assoc::None, _) => Error(ErrorKind::NonAssociative),
        (Ordering::Equal, Assoc::Chain, Role::Operator(Form::Infix, _) | Role::Run(_)) => Join,
        _ => Reduce,
    }
}
