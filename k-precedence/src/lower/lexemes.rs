//! The class of each token, where its position alone decides that.

use prec_syntax::engine::{FormState, Hole, Label};
use prec_syntax::{ErrorKind, Form, Grammar, Symbol};

use super::classes::Classes;
use super::role::Role;
use crate::matrix::{ClassId, END};

/// What the token before has left the input waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Expecting {
    Operand,
    Operator,
    /// An operand, or the closer of a list: it has only just opened, or may end with a separator.
    ItemOrCloser,
}

/// Where a token's lexeme as a postfix operator is, if it is an infix one too.
pub(super) const OR_POSTFIX: usize = 3;

/// What a token is in one position.
#[derive(Clone, Copy, Debug)]
#[repr(align(8))]
pub(super) struct Lexeme {
    pub class: ClassId,
    pub label: Label,
    pub then: Expecting,
    /// What is around it matters, or it implies an invisible operator.
    pub is_special: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Lexemes {
    /// Each symbol's lexeme for each [`Expecting`], and at [`OR_POSTFIX`].
    pub by_symbol: Vec<[Lexeme; 4]>,
    /// Each symbol's lexeme as the next token of the form around it.
    pub continuing: Vec<Lexeme>,
    /// What a form is once it is at each state.
    pub by_state: Vec<Lexeme>,
    /// A separator after an operand.
    pub separator: Lexeme,
    /// The same, in a list that may end with it.
    pub trailing: Lexeme,
    /// A separator where an operand is expected.
    pub early: Lexeme,
    /// Whether some token's class depends on the innermost hole, so that the holes must be tracked.
    pub needs_holes: bool,
}

impl Lexemes {
    pub fn new(grammar: &Grammar, classes: &Classes) -> Self {
        let is_in_doubt = |symbol| {
            let is_operator = grammar.follows(symbol).is_some() || grammar.starts_operand(symbol);
            grammar.is_separator(symbol) || grammar.is_closer(symbol) && is_operator
        };
        let needs_holes = grammar.symbols().any(is_in_doubt);
        let bare = |role, then| {
            let class = classes.id(role).unwrap_or(END);
            Lexeme { class, label: Label::LEAF, then, is_special: false }
        };
        let at = |state: &FormState| {
            let then = match state.hole {
                Hole::None => Expecting::Operator,
                _ if state.separator() != Symbol::NONE => Expecting::ItemOrCloser,
                _ => Expecting::Operand,
            };
            let is_special =
                needs_holes && state.hole == Hole::Inner || state.operator.form == Form::Adjacent;
            Lexeme { label: state.operator.label, is_special, ..bare(Role::of(state), then) }
        };
        let lexeme = |symbol: Symbol, expecting: Expecting| {
            let is_after = expecting == Expecting::Operator;
            let adjacency = grammar.adjacent().filter(|_| grammar.starts_operand(symbol));
            let state = match is_after {
                true => grammar.follows(symbol).or_else(|| grammar.state(adjacency?.first)),
                false => grammar.starts(symbol),
            };
            let mut lexeme = match (symbol, is_after) {
                _ if let Some(state) = state => at(state),
                (Symbol::INVALID, _) => bare(Role::Stray(ErrorKind::InvalidToken), expecting),
                (Symbol::ATOM, false) => bare(Role::Constant, Expecting::Operator),
                (Symbol::OPEN, false) => bare(Role::Group, Expecting::Operand),
                (_, false) => bare(Role::Stray(ErrorKind::ExpectedOperand), expecting),
                (Symbol::END, _) => bare(Role::End, expecting),
                _ if grammar.is_closer(symbol) => bare(Role::Closer(symbol), expecting),
                _ => bare(Role::Stray(ErrorKind::ExpectedOperator), expecting),
            };
            lexeme.is_special |= is_in_doubt(symbol)
                || needs_holes && matches!(symbol, Symbol::OPEN | Symbol::CLOSE)
                || expecting == Expecting::ItemOrCloser && grammar.is_closer(symbol)
                || is_after && grammar.or_postfix(symbol).is_some();
            lexeme
        };
        let lexemes = |symbol| {
            let [first, second, third] =
                [Expecting::Operand, Expecting::Operator, Expecting::ItemOrCloser]
                    .map(|expecting| lexeme(symbol, expecting));
            [first, second, third, grammar.or_postfix(symbol).map_or(second, at)]
        };
        Self {
            by_symbol: grammar.symbols().map(lexemes).collect(),
            continuing: grammar
                .symbols()
                .map(|it| bare(Role::Closer(it), Expecting::Operator))
                .collect(),
            by_state: grammar.states().iter().map(at).collect(),
            separator: bare(Role::Separator, Expecting::Operand),
            trailing: bare(Role::Separator, Expecting::ItemOrCloser),
            early: bare(Role::Stray(ErrorKind::ExpectedOperand), Expecting::Operand),
            needs_holes,
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.by_symbol[..])
            + size_of_val(&self.continuing[..])
            + size_of_val(&self.by_state[..])
    }
}
