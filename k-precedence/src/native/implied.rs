//! The classes that a definition implies without writing their rows and columns.
//!
//! A matrix sees the top of the stack, and not whether that operator has its last operand yet. A
//! token that needs to know gets a class of its own, so the machine stays one look-up a step.

use super::{CONSTANT, INVALID};
use crate::matrix::{Action, Class, ClassId, Matrix, Valence};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Implied {
    /// This class directly after an operator, where it can only start that operator's operand.
    Prefix(ClassId),
    /// The functions of this valence, which bind tighter than any operator.
    Function(u8),
}

/// `written` with more classes, numbered on from its last.
pub(super) fn extend(written: &Matrix, implied: &[Implied]) -> Matrix {
    let (mut names, mut classes) = (written.names.clone(), written.classes.clone());
    for class in implied {
        let (name, class) = match *class {
            Implied::Prefix(of) => (format!("prefix {}", written.name(of)), written.class(of)),
            Implied::Function(count) => {
                (format!("function of {count}"), Class::new(Valence::Takes(count)))
            }
        };
        names.push(name);
        classes.push(class);
    }
    let implied_at = |id: usize| implied.get(id.checked_sub(written.classes.len())?).copied();
    let has = |id: usize, valence| written.classes.get(id).is_some_and(|it| it.valence == valence);
    let action = |top: usize, next: usize| match (implied_at(top), implied_at(next)) {
        (_, Some(Implied::Prefix(_))) => Action::Shift,
        (Some(Implied::Function(_)), _) if has(next, Valence::Open) => Action::Shift,
        (Some(Implied::Function(_)), _) if next != usize::from(INVALID) => Action::Reduce,
        (Some(Implied::Function(_)), _) => written.action(CONSTANT, INVALID),
        (_, Some(Implied::Function(_))) if has(top, Valence::Close) => Action::Reduce,
        (_, Some(Implied::Function(_))) => Action::Shift,
        (Some(Implied::Prefix(of)), None) => written.action(of, next as ClassId),
        (None, None) => written.action(top as ClassId, next as ClassId),
    };
    Matrix::new(names, classes, [written.rows.clone(), written.columns.clone()], action)
}
