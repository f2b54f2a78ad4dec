//! What the classes of a lowered grammar stand for.

use prec_syntax::engine::{FormState, Hole, StateId};
use prec_syntax::{ErrorKind, Form, Grammar, Operator, Symbol};

/// Which ends of a form are operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Ends {
    pub left: bool,
    pub right: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    End,
    Constant,
    /// The prefix, infix or postfix operators of a level. Adjacency counts as infix.
    Operator(Form, usize),
    /// A level's chain, once it has two operators.
    Run(usize),
    /// A level's forms of several tokens, once they have the last.
    Closed(Form, Ends, usize),
    /// A form that has a token to come, or may have.
    Unfinished(StateId),
    /// What starts an operand after a tighter operator, and waits at the level where that one does. It is
    /// the state too, if a dangling token may come.
    Clamped(Option<StateId>, usize),
    Group,
    Separator,
    Closer(Symbol),
    /// A token that cannot be where it is.
    Stray(ErrorKind),
}

impl Role {
    pub fn of(state: &FormState) -> Self {
        let Operator { form, level, has_left: left, has_right: right, .. } = state.operator;
        match (left, right) {
            _ if !state.next.is_empty() => Self::Unfinished(state.id),
            _ if !state.is_first => Self::Closed(form, Ends { left, right }, level),
            (true, true) => Self::Operator(Form::Infix, level),
            (true, false) => Self::Operator(Form::Postfix, level),
            (false, _) => Self::Operator(Form::Prefix, level),
        }
    }

    /// What `state` becomes when it is clamped to `level`. A prefix operator of that level will do, if it has
    /// as many values and the level has no rule that a clamped one is free of.
    pub fn clamped(grammar: &Grammar, state: Option<&FormState>, level: usize) -> Self {
        let is_plain = !grammar.is_guarded(level) && grammar.right_level(level) == level;
        match state {
            None if is_plain => Self::Operator(Form::Prefix, level),
            _ => Self::Clamped(state.filter(|state| state.dangles()).map(|state| state.id), level),
        }
    }

    /// The state whose dangling tokens it takes.
    pub fn state(self, grammar: &Grammar) -> Option<&FormState> {
        match self {
            Self::Unfinished(id) | Self::Clamped(Some(id), _) => grammar.state(id),
            _ => None,
        }
    }

    /// Its own level and its ends, so far, if it is an operator.
    pub fn place(self, grammar: &Grammar) -> Option<(usize, Ends)> {
        let (level, left, right) = match self {
            Self::Operator(form, level) => (level, form != Form::Prefix, form != Form::Postfix),
            Self::Run(level) => (level, true, true),
            Self::Closed(_, ends, level) if ends.left || ends.right => return Some((level, ends)),
            Self::Unfinished(id) => {
                let state = grammar.state(id).filter(|it| !it.operator.is_closed())?;
                (state.operator.level, state.operator.has_left, state.hole == Hole::Operand)
            }
            _ => return None,
        };
        Some((level, Ends { left, right }))
    }

    /// The level at which it competes for the operand on its right.
    pub fn waits_at(self, grammar: &Grammar) -> Option<usize> {
        match self {
            Self::Clamped(_, level) => Some(level),
            _ => self.place(grammar).filter(|it| it.1.right).map(|it| grammar.right_level(it.0)),
        }
    }

    pub fn can_be_on_top(self, _: &Grammar) -> bool {
        !matches!(self, Self::Constant | Self::Stray(_) | Self::Closer(_))
            || self == Self::Closer(Symbol::CLOSE)
    }

    pub fn can_be_next(self, grammar: &Grammar) -> bool {
        !matches!(self, Self::Run(_) | Self::Closed(..) | Self::Clamped(..))
            && self.state(grammar).is_none_or(|state| state.is_first)
    }

    pub fn name(self, grammar: &Grammar) -> String {
        match self {
            Self::End => "end".to_owned(),
            Self::Constant => "atom".to_owned(),
            Self::Closed(Form::Bracket, ..) => "bracket".to_owned(),
            Self::Closed(Form::Closed, ..) => "closed".to_owned(),
            Self::Closed(Form::Mixfix, Ends { left, right }, level) => {
                let hole = |has_it| if has_it { "_" } else { "" };
                format!("{}mixfix{}{}", hole(left), level + 1, hole(right))
            }
            Self::Operator(form, level) | Self::Closed(form, _, level) => {
                format!("{}{}", form.kind().name(), level + 1)
            }
            Self::Run(level) => format!("chain{}", level + 1),
            Self::Unfinished(id) => so_far(grammar, id),
            Self::Clamped(None, level) => format!("clamped{}", level + 1),
            Self::Clamped(Some(id), level) => format!("{} at {}", so_far(grammar, id), level + 1),
            Self::Group => "(".to_owned(),
            Self::Separator => "sep".to_owned(),
            Self::Closer(Symbol::CLOSE) => ")".to_owned(),
            Self::Closer(symbol) => format!("… {}", grammar.spelling(symbol)),
            Self::Stray(ErrorKind::ExpectedOperand) => "early".to_owned(),
            Self::Stray(ErrorKind::ExpectedOperator) => "extra".to_owned(),
            Self::Stray(_) => "bad".to_owned(),
        }
    }

    pub fn meaning(self, grammar: &Grammar) -> String {
        let ends_here = |&operator: &Operator| {
            grammar.states_of(operator).last().is_some_and(|state| Self::of(state) == self)
        };
        match self {
            Self::End => "an empty stack, or the end of the input".to_owned(),
            Self::Operator(..) | Self::Clamped(..) => match grammar.describe(ends_here) {
                none if none.is_empty() => "a prefix operator clamped to this level".to_owned(),
                operators => operators,
            },
            Self::Run(_) => "two or more operators of a chain".to_owned(),
            Self::Closed(..) => format!("{}, once closed", grammar.describe(ends_here)),
            Self::Separator => "a separator, directly inside its brackets".to_owned(),
            Self::Stray(ErrorKind::ExpectedOperand) => {
                "a token that cannot start an operand, where one is expected".to_owned()
            }
            Self::Stray(ErrorKind::ExpectedOperator) => {
                "a token that cannot follow an operand, after one".to_owned()
            }
            Self::Stray(_) => "text that is no token".to_owned(),
            _ => String::new(),
        }
    }
}

/// The tokens up to a state, such as `x between` or `if … then …`.
fn so_far(grammar: &Grammar, id: StateId) -> String {
    let Some(&FormState { operator, .. }) = grammar.state(id) else { return String::new() };
    let is_on_shortest = grammar.states_of(operator).any(|state| state.id == id);
    let route: Vec<&FormState> = match is_on_shortest {
        true => grammar.states_of(operator).collect(),
        false => grammar.full_route(operator).map(|(_, state)| state).collect(),
    };
    let before = route.iter().take_while(|state| state.id != id).count();
    let tokens = route[..=before].iter().map(|state| &**grammar.spelling(state.token));
    let tokens = tokens.collect::<Vec<_>>().join(" … ");
    if operator.has_left { format!("x {tokens}") } else { format!("{tokens} …") }
}
