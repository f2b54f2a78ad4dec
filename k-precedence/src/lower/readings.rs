//! The class of each token, where its position alone decides that.

use prec_syntax::engine::{Hole, Label, Stage};
use prec_syntax::{ErrorKind, Form, Grammar, Symbol};

use super::classes::Classes;
use super::role::Role;
use crate::matrix::{ClassId, END};

/// What the token before has left the input waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Due {
    Operand,
    Operator,
    /// An operand, or the closer of a list: it has only just opened, or may end with a separator.
    ItemOrCloser,
}

/// Where a token's reading as a postfix operator is, if it is an infix one too.
pub(super) const OR_POSTFIX: usize = 3;

/// What a token is in one position.
#[derive(Clone, Copy, Debug)]
#[repr(align(8))]
pub(super) struct Reading {
    pub class: ClassId,
    pub label: Label,
    pub then: Due,
    /// What is around it matters, or it implies an invisible operator.
    pub is_special: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Readings {
    /// Each symbol's reading for each [`Due`], and at [`OR_POSTFIX`].
    pub by_symbol: Vec<[Reading; 4]>,
    /// Each symbol's reading as the next token of the form around it.
    pub continuing: Vec<Reading>,
    /// What a form is once it is at each stage.
    pub by_stage: Vec<Reading>,
    /// A separator after an operand.
    pub separator: Reading,
    /// The same, in a list that may end with it.
    pub trailing: Reading,
    /// A separator where an operand is due.
    pub early: Reading,
    /// Whether some token's class depends on the innermost hole, so that the holes must be tracked.
    pub needs_holes: bool,
}

impl Readings {
    pub fn new(grammar: &Grammar, classes: &Classes) -> Self {
        let is_in_doubt = |symbol| {
            let is_operator = grammar.follows(symbol).is_some() || grammar.starts_operand(symbol);
            grammar.is_separator(symbol) || grammar.is_closer(symbol) && is_operator
        };
        let needs_holes = grammar.symbols().any(is_in_doubt);
        let bare = |role, then| {
            let class = classes.id(role).unwrap_or(END);
            Reading { class, label: Label::LEAF, then, is_special: false }
        };
        let at = |stage: &Stage| {
            let then = match stage.hole {
                Hole::None => Due::Operator,
                _ if stage.separator() != Symbol::NONE => Due::ItemOrCloser,
                _ => Due::Operand,
            };
            let is_special =
                needs_holes && stage.hole == Hole::Inner || stage.operator.form == Form::Adjacent;
            Reading { label: stage.operator.label, is_special, ..bare(Role::of(stage), then) }
        };
        let reading = |symbol: Symbol, due: Due| {
            let is_after = due == Due::Operator;
            let adjacency = grammar.adjacent().filter(|_| grammar.starts_operand(symbol));
            let stage = match is_after {
                true => grammar.follows(symbol).or_else(|| grammar.stage(adjacency?.first)),
                false => grammar.starts(symbol),
            };
            let mut reading = match (symbol, is_after) {
                _ if let Some(stage) = stage => at(stage),
                (Symbol::INVALID, _) => bare(Role::Stray(ErrorKind::InvalidToken), due),
                (Symbol::ATOM, false) => bare(Role::Constant, Due::Operator),
                (Symbol::OPEN, false) => bare(Role::Group, Due::Operand),
                (_, false) => bare(Role::Stray(ErrorKind::ExpectedOperand), due),
                (Symbol::END, _) => bare(Role::End, due),
                _ if grammar.is_closer(symbol) => bare(Role::Closer(symbol), due),
                _ => bare(Role::Stray(ErrorKind::ExpectedOperator), due),
            };
            reading.is_special |= is_in_doubt(symbol)
                || needs_holes && matches!(symbol, Symbol::OPEN | Symbol::CLOSE)
                || due == Due::ItemOrCloser && grammar.is_closer(symbol)
                || is_after && grammar.or_postfix(symbol).is_some();
            reading
        };
        let readings = |symbol| {
            let [first, second, third] =
                [Due::Operand, Due::Operator, Due::ItemOrCloser].map(|due| reading(symbol, due));
            [first, second, third, grammar.or_postfix(symbol).map_or(second, at)]
        };
        Self {
            by_symbol: grammar.symbols().map(readings).collect(),
            continuing: grammar.symbols().map(|it| bare(Role::Closer(it), Due::Operator)).collect(),
            by_stage: grammar.stages().iter().map(at).collect(),
            separator: bare(Role::Separator, Due::Operand),
            trailing: bare(Role::Separator, Due::ItemOrCloser),
            early: bare(Role::Stray(ErrorKind::ExpectedOperand), Due::Operand),
            needs_holes,
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.by_symbol[..])
            + size_of_val(&self.continuing[..])
            + size_of_val(&self.by_stage[..])
    }
}
