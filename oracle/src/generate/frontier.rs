//! What may come next in a well-formed input.
//!
//! An input is *well-formed* if operands and operators take turns and its brackets match. A `none` or
//! `reject` level may still refuse it.

use prec_syntax::{Form, Grammar, Operator, Symbol};

/// What a token is where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Atom,
    Group,
    Operator(Operator),
    Separator,
    Closer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Bracket {
    close: Symbol,
    separator: Symbol,
    /// The level of the ternary whose middle it is.
    ternary: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Frontier {
    open: Vec<Bracket>,
    after_operand: bool,
    in_empty_list: bool,
}

impl Frontier {
    /// Whether `symbol` would start a second operand here, as if after an invisible operator.
    pub fn is_adjacent(&self, grammar: &Grammar, symbol: Symbol) -> bool {
        self.after_operand
            && grammar.adjacent().is_some()
            && grammar.starts_operand(symbol)
            && grammar.after_operand(symbol).is_none()
            && !self.separates(symbol)
    }

    /// Whether `symbol` is the separator of the innermost brackets.
    pub fn separates(&self, symbol: Symbol) -> bool {
        self.open.last().is_some_and(|bracket| bracket.separator == symbol)
    }

    /// The level of the operator that would wait for its last operand after a token of this role.
    pub fn waiting_level(&self, role: Role) -> Option<usize> {
        match role {
            Role::Operator(Operator { form: Form::Prefix | Form::Infix, level, .. }) => Some(level),
            Role::Closer => self.open.last()?.ternary,
            _ => None,
        }
    }

    /// What `symbol` would be here, if it can come next.
    pub fn role(&self, grammar: &Grammar, symbol: Symbol) -> Option<Role> {
        match self.open.last() {
            _ if self.separates(symbol) => self.after_operand.then_some(Role::Separator),
            Some(bracket) if symbol == bracket.close => {
                (self.after_operand || self.in_empty_list).then_some(Role::Closer)
            }
            _ if self.after_operand && !self.is_adjacent(grammar, symbol) => {
                grammar.after_operand(symbol).map(Role::Operator)
            }
            _ if symbol == Symbol::ATOM => Some(Role::Atom),
            _ if symbol == Symbol::OPEN => Some(Role::Group),
            _ => grammar.prefix(symbol).map(Role::Operator),
        }
    }

    /// Passes a token that has this role.
    pub fn pass(&mut self, role: Role) {
        self.in_empty_list = false;
        self.after_operand = match role {
            Role::Atom => true,
            Role::Separator => false,
            Role::Closer => self.open.pop().is_some_and(|bracket| bracket.ternary.is_none()),
            Role::Group => {
                let (close, separator) = (Symbol::CLOSE, Symbol::NONE);
                self.open.push(Bracket { close, separator, ternary: None });
                false
            }
            Role::Operator(Operator { form, level, close, separator, .. }) => {
                if close != Symbol::NONE {
                    self.open.push(Bracket {
                        close,
                        separator,
                        ternary: (form == Form::Ternary).then_some(level),
                    });
                    self.in_empty_list = separator != Symbol::NONE;
                }
                form == Form::Postfix
            }
        };
    }

    /// The frontier after `symbol`, if it can come next.
    pub fn after(&self, grammar: &Grammar, symbol: Symbol) -> Option<Self> {
        let role = self.role(grammar, symbol)?;
        let mut next = self.clone();
        next.pass(role);
        Some(next)
    }

    /// The next token on the shortest way to a whole input, unless the input is whole.
    pub fn way_out(&self) -> Option<Symbol> {
        if self.after_operand || self.in_empty_list {
            return self.open.last().map(|bracket| bracket.close);
        }
        Some(Symbol::ATOM)
    }

    /// How many tokens that way takes.
    pub fn distance(&self) -> usize {
        let closing: usize =
            self.open.iter().map(|bracket| 1 + usize::from(bracket.ternary.is_some())).sum();
        closing + usize::from(!self.after_operand && !self.in_empty_list)
    }
}
