//! The technique inside a host's parser: `P[top][next]` says whether to reduce or to shift.

use prec_syntax::Symbol;
use prec_syntax::engine::{Build, FormState, Pending, Rows, StateId, Waiting};

use super::Table;
use super::actions::despite_error;
use super::read::clamped;
use crate::matrix::{Action, ClassId, END};

/// The operator stack. The host's nodes are the value stack.
#[derive(Default)]
pub struct Operators(Waiting<ClassId>);

impl Table {
    #[inline(always)]
    fn class_at(&self, state: StateId) -> ClassId {
        self.lexemes.by_state[state.index()].class
    }

    /// What to do after the cell of these classes has said that they need parentheses.
    #[cold]
    fn despite_error(&self, top: ClassId, next: ClassId) -> Action {
        despite_error(&self.grammar, self.classes.role(top), self.classes.role(next))
    }
}

impl Rows for Operators {
    type Table = Table;

    #[inline(always)]
    fn height(&self) -> usize {
        self.0.height()
    }

    fn takes_all(&self, table: &Table, next: &FormState) -> bool {
        let next = table.class_at(next.id);
        self.0.downwards().all(|top| match table.matrix.action(top, next) {
            Action::Error(_) => table.despite_error(top, next) == Action::Reduce,
            action => action == Action::Reduce,
        })
    }

    #[inline(always)]
    fn arrive(
        &mut self,
        table: &Table,
        from: usize,
        operator: &mut Pending,
        nodes: &mut impl Build,
    ) -> bool {
        let next = table.class_at(operator.state);
        while let Some((waiting, top)) = self.0.top(from) {
            let mut action = table.matrix.action(top, next);
            if let Action::Error(kind) = action {
                nodes.refuse(kind, waiting, operator);
                action = table.despite_error(top, next);
            }
            if action != Action::Reduce {
                return action == Action::Join;
            }
            self.0.build_top(nodes);
        }
        false
    }

    #[inline(always)]
    fn push(&mut self, table: &Table, from: usize, operator: Pending, joins: bool) {
        if joins && let Some((_, class)) = self.0.top(from) {
            return self.0.lengthen(&operator, table.matrix.class(class).becomes.unwrap_or(class));
        }
        let state = &table.grammar.states()[operator.state.index()];
        let clamped = match state.operator.has_left {
            true => None,
            false => clamped(table, state, self.0.top(from).map_or(END, |top| top.1)),
        };
        self.0.push(operator, clamped.unwrap_or(table.class_at(state.id)));
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        table: &Table,
        from: usize,
        continuing: Symbol,
        nodes: &mut impl Build,
    ) -> Option<Pending> {
        let next = table.lexemes.continuing.get(continuing.index()).map_or(END, |it| it.class);
        while let Some((_, top)) = self.0.top(from) {
            if table.matrix.action(top, next) == Action::Join {
                return self.0.pop();
            }
            self.0.build_top(nodes);
        }
        None
    }
}
