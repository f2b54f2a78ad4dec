//! The classes of a lowered grammar.

use std::collections::HashMap;

use prec_syntax::{Assoc, ErrorKind, Form, Grammar, Loose, Operator, Symbol};

use crate::matrix::{Class, ClassId, Valence};

/// What a class stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    End,
    Constant,
    /// The prefix, infix or postfix operators of a level. Adjacency counts as infix.
    Operator(Form, usize),
    /// A level's chain, once it has two operators.
    Run(usize),
    /// A level's ternaries or argument lists, once they are closed.
    Closed(Form, usize),
    Group,
    Opener(Operator),
    Separator,
    Closer(Symbol),
    /// A token that cannot be where it is.
    Stray(ErrorKind),
}

impl Role {
    pub fn of(operator: Operator) -> Self {
        match operator.form {
            Form::Ternary | Form::Apply => Self::Opener(operator),
            Form::Adjacent => Self::Operator(Form::Infix, operator.level),
            form => Self::Operator(form, operator.level),
        }
    }

    /// The level at which it competes for the operand on its right.
    pub fn level(self) -> Option<usize> {
        match self {
            Self::Operator(_, level) | Self::Run(level) | Self::Closed(_, level) => Some(level),
            _ => None,
        }
    }

    /// The level at which an opening bracket competes for the operand on its left.
    pub fn opened_level(self) -> Option<usize> {
        if let Self::Opener(operator) = self { Some(operator.level) } else { None }
    }

    pub fn can_be_on_top(self) -> bool {
        !matches!(self, Self::Constant | Self::Stray(_))
    }

    pub fn can_be_next(self) -> bool {
        !matches!(self, Self::Run(_) | Self::Closed(..))
    }

    pub fn name(self, grammar: &Grammar) -> String {
        match self {
            Self::End => "end".to_owned(),
            Self::Constant => "atom".to_owned(),
            Self::Operator(form, level) | Self::Closed(form, level) => {
                format!("{}{}", form.kind().name(), level + 1)
            }
            Self::Run(level) => format!("chain{}", level + 1),
            Self::Group => "(".to_owned(),
            Self::Opener(operator) => format!("x {}", grammar.spelling(operator.symbol)),
            Self::Separator => "sep".to_owned(),
            Self::Closer(Symbol::CLOSE) => ")".to_owned(),
            Self::Closer(symbol) => format!("… {}", grammar.spelling(symbol)),
            Self::Stray(ErrorKind::ExpectedOperand) => "early".to_owned(),
            Self::Stray(ErrorKind::ExpectedOperator) => "extra".to_owned(),
            Self::Stray(_) => "bad".to_owned(),
        }
    }

    pub fn meaning(self, grammar: &Grammar) -> String {
        match self {
            Self::End => "an empty stack, or the end of the input".to_owned(),
            Self::Operator(..) => match grammar.describe(|&operator| Self::of(operator) == self) {
                none if none.is_empty() => "a prefix operator clamped to this level".to_owned(),
                operators => operators,
            },
            Self::Run(_) => "two or more operators of a chain".to_owned(),
            Self::Closed(form, level) => {
                format!(
                    "{}, once closed",
                    grammar.describe(|op| (op.form, op.level) == (form, level))
                )
            }
            Self::Separator => "a separator, directly inside its brackets".to_owned(),
            Self::Stray(ErrorKind::ExpectedOperand) => {
                "a token that cannot start an operand, where one is due".to_owned()
            }
            Self::Stray(ErrorKind::ExpectedOperator) => {
                "a token that cannot follow an operand, after one".to_owned()
            }
            Self::Stray(_) => "text that is no token".to_owned(),
            _ => String::new(),
        }
    }
}

/// The roles that a grammar needs, numbered.
#[derive(Clone, Debug, Default)]
pub(super) struct Classes {
    roles: Vec<Role>,
    ids: HashMap<Role, ClassId>,
}

impl Classes {
    pub fn new(grammar: &Grammar) -> Self {
        let mut classes = Self::default();
        classes.add(Role::End);
        classes.add(Role::Constant);
        let mut loosest_clamp = usize::MAX;
        for &operator in grammar.operators() {
            let (Operator { form, level, .. }, rules) =
                (operator, grammar.levels()[operator.level]);
            classes.add(Role::of(operator));
            if operator.close != Symbol::NONE {
                classes.add(Role::Closed(form, level));
            }
            if rules.assoc == Assoc::Chain {
                classes.add(Role::Run(level));
            }
            if (form, rules.loose) == (Form::Prefix, Loose::Clamp) {
                loosest_clamp = loosest_clamp.min(level);
            }
            if level > loosest_clamp && !matches!(form, Form::Postfix | Form::Apply) {
                classes.add(Role::Operator(Form::Prefix, level));
            }
        }
        classes.add(Role::Group);
        if grammar.operators().iter().any(|operator| operator.separator != Symbol::NONE) {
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

    pub fn id(&self, role: Role) -> Option<ClassId> {
        self.ids.get(&role).copied()
    }

    pub fn class(&self, role: Role) -> Class {
        let valence = match role {
            Role::Operator(Form::Infix, _) => Valence::Takes(2),
            Role::Operator(..) => Valence::Takes(1),
            Role::Closed(Form::Ternary, _) => Valence::Takes(3),
            Role::Closed(..) => Valence::Gathers,
            Role::Run(_) => Valence::Run,
            Role::Group | Role::Opener(_) => Valence::Open,
            Role::Separator => Valence::Separator,
            Role::Closer(_) => Valence::Close,
            Role::End | Role::Constant | Role::Stray(_) => Valence::Inert,
        };
        let becomes = match role {
            Role::Opener(operator) => self.id(Role::Closed(operator.form, operator.level)),
            Role::Operator(Form::Infix, level) => self.id(Role::Run(level)),
            _ => None,
        };
        let clamps_to = role.level().and_then(|level| self.id(Role::Operator(Form::Prefix, level)));
        Class { becomes, clamps_to, ..Class::new(valence) }
    }
}
