//! A shared grammar as an action matrix.
//!
//! Operators of one form and level share a class. Each kind of bracket has its own, so that the
//! matrix matches it with its closer. Once closed, `? … :` becomes an operator of valence 3, and an
//! argument list becomes one that takes all its values.

mod classes;
mod parser;
mod read;

use classes::{Classes, Role};
pub use parser::Parser;
use prec_syntax::{Assoc, ErrorKind, Form, Grammar, Grid, Loose, Symbol};
use read::Readings;

use crate::matrix::{Action, ClassId, Matrix};

/// A shared grammar, lowered to an action matrix. Build it once, and share it between threads.
#[derive(Clone, Debug)]
pub struct Table {
    grammar: Grammar,
    classes: Classes,
    matrix: Matrix,
    readings: Readings,
}

impl Table {
    /// Lowers `grammar`.
    pub fn lower(grammar: &Grammar) -> Self {
        let classes = Classes::new(grammar);
        let roles = classes.roles();
        let ids = |wanted: fn(Role) -> bool| {
            (0..roles.len() as ClassId).filter(|&id| wanted(roles[usize::from(id)])).collect()
        };
        let matrix = Matrix::new(
            roles.iter().map(|role| role.name(grammar)).collect(),
            roles.iter().map(|&role| classes.class(role)).collect(),
            [ids(Role::can_be_on_top), ids(Role::can_be_next)],
            |top, next| action(grammar, roles[top], roles[next]),
        );
        Self {
            readings: Readings::new(grammar, &classes),
            grammar: grammar.clone(),
            classes,
            matrix,
        }
    }

    /// The action matrix: a row for each class on top of the stack, a column for each next class.
    pub fn grid(&self) -> Grid {
        self.matrix.grid(|id| self.classes.roles()[usize::from(id)].meaning(&self.grammar))
    }

    /// The size of the matrix and of the tokens' classes, in bytes.
    pub fn bytes(&self) -> usize {
        self.matrix.bytes() + self.readings.bytes()
    }

    /// Changes one cell, to see what depends on it. The classes are named as in [`Table::grid`].
    /// It returns the old action, or `None` if there is no such cell or the action would consume
    /// the end of the input.
    pub fn set_action(&mut self, top: &str, next: &str, action: Action) -> Option<Action> {
        self.matrix.set_action(top, next, action)
    }
}

/// `P[top][next]`.
fn action(grammar: &Grammar, top: Role, next: Role) -> Action {
    use Action::{Accept, Clamp, Constant, Error, Join, Reduce, Shift};
    let waits = !matches!(top, Role::End | Role::Group | Role::Opener(_));
    match (top, next) {
        (_, Role::Stray(kind)) => Error(kind),
        // These need nothing more, whatever comes next.
        (
            Role::Closer(_)
            | Role::Separator
            | Role::Operator(Form::Postfix, _)
            | Role::Closed(Form::Apply, _),
            _,
        ) => Reduce,
        (_, Role::Constant) => Constant,
        (_, Role::Group) => Shift,
        (_, Role::Operator(Form::Prefix, level)) => match grammar.levels()[level].loose {
            Loose::Clamp if top.level() > Some(level) => Clamp,
            Loose::Reject if top.level() > Some(level) => Error(ErrorKind::LoosePrefix),
            _ => Shift,
        },
        (_, Role::End | Role::Closer(_) | Role::Separator) if waits => Reduce,
        (Role::End, Role::End) => Accept,
        (Role::End, Role::Closer(_) | Role::Separator) => Error(ErrorKind::Unopened),
        (Role::Group, Role::Closer(Symbol::CLOSE)) => Shift,
        (Role::Opener(opener), Role::Closer(close)) if opener.close == close => Shift,
        (Role::Opener(opener), Role::Separator) if opener.separator != Symbol::NONE => Shift,
        (_, Role::End | Role::Closer(_) | Role::Separator) => Error(ErrorKind::Unclosed),
        // An operand stands between two operators.
        _ => match (top.level(), next.level().or(next.opened_level())) {
            (Some(left), Some(right)) if left > right => Reduce,
            (Some(left), Some(right)) if left == right => match (grammar.levels()[left].assoc, top)
            {
                (Assoc::Right, _) => Shift,
                (Assoc::None, _) => Error(ErrorKind::NonAssociative),
                (Assoc::Chain, Role::Operator(Form::Infix, _) | Role::Run(_)) => Join,
                _ => Reduce,
            },
            _ => Shift,
        },
    }
}
