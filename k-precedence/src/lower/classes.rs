//! The classes that a grammar needs, numbered.

use std::collections::HashMap;

use prec_syntax::engine::{FormState, Hole};
use prec_syntax::{Assoc, ErrorKind, Form, Grammar, Loose};

use super::role::{Ends, Role};
use crate::matrix::{Class, ClassId, Valence};

#[derive(Clone, Debug, Default)]
pub(super) struct Classes {
    roles: Vec<Role>,
    ids: HashMap<Role, ClassId>,
}

/// Whether `state` waits for the last operand of a form that the operator before it may clamp.
pub(super) fn clamps(grammar: &Grammar, state: &FormState) -> bool {
    (state.hole, state.operator.has_left) == (Hole::Operand, false)
        && grammar.levels()[state.operator.level].loose == Loose::Clamp
}

/// The `state` that [`Role::clamped`] takes. It is none for a prefix operator of one token.
pub(super) fn unless_single(state: &FormState) -> Option<&FormState> {
    Some(state).filter(|state| !state.is_first || state.dangles())
}

impl Classes {
    pub fn new(grammar: &Grammar) -> Self {
        let mut classes = Self::default();
        classes.add(Role::End);
        classes.add(Role::Constant);
        let clamping: Vec<&FormState> =
            grammar.states().iter().filter(|state| clamps(grammar, state)).collect();
        let mut is_waited_at = vec![false; grammar.levels().len()];
        for state in grammar.states() {
            let (role, level) = (Role::of(state), state.operator.level);
            classes.add(role);
            if role.place(grammar).is_some() && grammar.levels()[level].assoc == Assoc::Chain {
                classes.add(Role::Run(level));
            }
            let Some(waits_at) = role.waits_at(grammar) else { continue };
            if !std::mem::replace(&mut is_waited_at[waits_at], true) {
                for looser in clamping.iter().filter(|looser| looser.operator.level < waits_at) {
                    classes.add(Role::clamped(grammar, unless_single(looser), waits_at));
                }
            }
        }
        classes.add(Role::Group);
        if grammar.symbols().any(|symbol| grammar.is_separator(symbol)) {
            classes.add(Role::Separator);
        }
        for symbol in grammar.symbols().filter(|&symbol| grammar.is_closer(symbol)) {
            classes.add(Role::Closer(symbol));
        }
        for kind in
            [ErrorKind::ExpectedOperand, ErrorKind::ExpectedOperator, ErrorKind::InvalidToken]
        {
            classes.add(Role::Stray(kind));
        }
        classes
    }

    fn add(&mut self, role: Role) {
        self.ids.entry(role).or_insert_with(|| {
            self.roles.push(role);
            self.roles.len() as ClassId - 1
        });
    }

    pub fn roles(&self) -> &[Role] {
        &self.roles
    }

    #[inline]
    pub fn role(&self, id: ClassId) -> Role {
        self.roles[usize::from(id)]
    }

    pub fn id(&self, role: Role) -> Option<ClassId> {
        self.ids.get(&role).copied()
    }

    pub fn class(&self, grammar: &Grammar, role: Role) -> Class {
        let valence = match (role, role.place(grammar)) {
            (Role::Operator(Form::Infix, _), _) => Valence::Takes(2),
            (Role::Operator(..), _) => Valence::Takes(1),
            (Role::Run(_), _) => Valence::Run,
            _ if role.state(grammar).is_some_and(|it| it.hole == Hole::Inner) => Valence::Inert,
            (_, Some((_, Ends { left: true, .. }))) => Valence::Gathers,
            (Role::Closed(..) | Role::Unfinished(_) | Role::Clamped(..), _) => Valence::Encloses,
            (Role::Group, _) => Valence::Open,
            (Role::Separator, _) => Valence::Separator,
            (Role::Closer(_), _) => Valence::Close,
            (Role::End | Role::Constant | Role::Stray(_), _) => Valence::Inert,
        };
        let becomes = match role {
            Role::Operator(Form::Infix, level) => self.id(Role::Run(level)),
            _ => None,
        };
        let clamped = role.waits_at(grammar).map(|level| Role::clamped(grammar, None, level));
        Class { becomes, clamps_to: clamped.and_then(|role| self.id(role)), ..Class::new(valence) }
    }
}
