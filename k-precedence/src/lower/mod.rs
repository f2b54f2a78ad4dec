//! A shared grammar as an action matrix.
//!
//! Operators of one form and level share a class. A form of several tokens has a class for each place at
//! which it waits for the next, so that the matrix matches its tokens. Once whole, it is an operator that
//! takes all its values.

mod actions;
mod classes;
mod lexemes;
mod read;
mod role;
mod rows;
mod support;
mod text;

use actions::action;
use classes::Classes;
use lexemes::{Expecting, Lexemes};
use prec_syntax::{ErrorKind, Grammar, Grid, Symbol};
use role::Role;
pub(crate) use rows::Operators;
pub(crate) use support::support;
pub(crate) use text::Buffers;

use crate::matrix::{Action, ClassId, Matrix};

/// A shared grammar, lowered to an action matrix. Build it once, and share it between threads.
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) grammar: Grammar,
    classes: Classes,
    pub(crate) matrix: Matrix,
    lexemes: Lexemes,
}

impl Table {
    /// Lowers `grammar`.
    pub fn lower(grammar: &Grammar) -> Self {
        let classes = Classes::new(grammar);
        let roles = classes.roles();
        let ids = |wanted: fn(Role, &Grammar) -> bool| {
            (0..roles.len() as ClassId).filter(|&id| wanted(classes.role(id), grammar)).collect()
        };
        let matrix = Matrix::new(
            roles.iter().map(|role| role.name(grammar)).collect(),
            roles.iter().map(|&role| classes.class(grammar, role)).collect(),
            [ids(Role::can_be_on_top), ids(Role::can_be_next)],
            |top, next| action(grammar, roles[top], roles[next]),
        );
        Self { lexemes: Lexemes::new(grammar, &classes), grammar: grammar.clone(), classes, matrix }
    }

    /// The action matrix: a row for each class on top of the stack, a column for each next class.
    pub fn grid(&self) -> Grid {
        self.matrix.grid(|id| self.classes.role(id).meaning(&self.grammar))
    }

    /// The size of the matrix and of the tokens' classes, in bytes.
    pub fn bytes(&self) -> usize {
        self.matrix.bytes() + self.lexemes.bytes()
    }

    /// Changes one cell, to see what depends on it. The classes are named as in [`Table::grid`].
    /// It returns the old action, or `None` if there is no such cell or the action would consume
    /// the end of the input.
    pub fn set_action(&mut self, top: &str, next: &str, action: Action) -> Option<Action> {
        self.matrix.set_action(top, next, action)
    }

    /// Makes one cell of [`Table::grid`] wrong.
    #[doc(hidden)]
    pub fn mutate_cell(&mut self, row: usize, column: usize) {
        let (top, next) = (self.matrix.rows[row], self.matrix.columns[column]);
        let wrong = match self.matrix.action(top, next) {
            // Closing checks for an opener again, so a shift would give the same error.
            Action::Error(ErrorKind::Unopened) => Action::Accept,
            // It is only dropped, and a shift would drop it later.
            Action::Reduce
                if matches!(self.classes.role(top), Role::Separator | Role::Closer(_)) =>
            {
                Action::Error(ErrorKind::Syntax)
            }
            // After a reduction, the same error would only come a step later.
            Action::Reduce | Action::Error(_) if Action::Shift.can_meet(next) => Action::Shift,
            Action::Reduce | Action::Error(_) => Action::Accept,
            _ => Action::Reduce,
        };
        self.matrix.replace(top, next, wrong);
    }

    /// The class of a token and whether it ends a value, unless that takes more than the token before to know.
    pub(crate) fn class_of(&self, symbol: Symbol, follows_value: bool) -> Option<(ClassId, bool)> {
        let lexeme = self.lexemes.by_symbol[symbol.index()][usize::from(follows_value)];
        let needs_help = match self.classes.role(lexeme.class) {
            Role::Operator(..) if follows_value => {
                self.grammar.follows(symbol).is_none() || self.grammar.or_postfix(symbol).is_some()
            }
            role => matches!(role, Role::Unfinished(_)),
        };
        (!needs_help).then_some((lexeme.class, lexeme.then == Expecting::Operator))
    }
}
