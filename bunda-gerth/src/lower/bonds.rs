//! The bonds of a lowered matrix.

use prec_syntax::{Assoc, ErrorKind, Grammar, Loose};

use super::categories::{Categories, Role, VALUE};
use crate::matrix::{Bond, Category, Matrix};

pub(super) fn matrix(grammar: &Grammar, categories: &Categories) -> Matrix {
    let mut matrix = Matrix::new(categories.names());
    let all = 1..categories.roles.len() as Category;
    for (left, right) in all.clone().flat_map(|left| all.clone().map(move |right| (left, right))) {
        *matrix.bond_mut(left, right) = bond(grammar, categories, left, right).unwrap_or_default();
    }
    matrix
}

fn bond(
    grammar: &Grammar,
    categories: &Categories,
    left: Category,
    right: Category,
) -> Option<Bond> {
    match forbidden(grammar, categories, left, right) {
        Some(_) => Some(above_all(grammar, categories.error?)),
        None => by_levels(grammar, categories, left, right),
    }
}

fn strength(level: usize) -> u16 {
    2 * level as u16 + 2
}

fn above_all(grammar: &Grammar, result: Category) -> Bond {
    Bond { strength: strength(grammar.levels().len()) - 1, result }
}

/// Why these neighbours need parentheses, if they do.
pub(super) fn forbidden(
    grammar: &Grammar,
    categories: &Categories,
    left: Category,
    right: Category,
) -> Option<ErrorKind> {
    let ((first, own), (second, other)) =
        (categories.roles[usize::from(left)], categories.roles[usize::from(right)]);
    let (rules, waits_at) = (grammar.levels(), categories.waits_at(grammar, left));
    match (first, second) {
        (Role::Tail, Role::Tail) if own == other && rules[own].assoc == Assoc::Chain => None,
        (Role::Tail, Role::Tail) if own == other && rules[own].assoc == Assoc::None => {
            Some(ErrorKind::NonAssociative)
        }
        (Role::Tail | Role::Prefixed, Role::Tail) if rules[other].refuses_left.contains(own) => {
            Some(ErrorKind::Refused)
        }
        (_, Role::Prefix) if rules[other].loose == Loose::Reject && waits_at > Some(other) => {
            Some(ErrorKind::LoosePrefix)
        }
        (Role::Infix | Role::Prefix, Role::Prefix | Role::Rooted)
            if rules[own].refuses_right.contains(other) =>
        {
            Some(ErrorKind::Refused)
        }
        _ => None,
    }
}

/// Their bond if nothing were forbidden. Recovery goes on with it.
pub(super) fn by_levels(
    grammar: &Grammar,
    categories: &Categories,
    left: Category,
    right: Category,
) -> Option<Bond> {
    let ((first, own), (second, other)) =
        (categories.roles[usize::from(left)], categories.roles[usize::from(right)]);
    let (rules, waits_at) = (grammar.levels(), categories.waits_at(grammar, left));
    match (first, second) {
        (Role::Tail, Role::Tail) if own == other && rules[own].assoc == Assoc::Chain => {
            Some(above_all(grammar, left))
        }
        (_, Role::Tail) if left <= categories.last_value => {
            let result = categories.levels[other].rooted.unwrap_or(VALUE);
            Some(Bond { strength: strength(other), result })
        }
        _ if right <= categories.last_value => {
            let result = match first {
                Role::Infix => categories.levels[own].tail?,
                Role::Prefix => categories.levels[own].prefixed.unwrap_or(VALUE),
                _ => VALUE,
            };
            // On a plateau the left pair binds, so equal strengths associate to the left.
            let yields = rules[waits_at?].assoc == Assoc::Right;
            Some(Bond { strength: strength(waits_at?) - u16::from(yields), result })
        }
        _ => None,
    }
}
