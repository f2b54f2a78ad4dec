//! What may come next in a well-formed input.
//!
//! An input is *well-formed* if operands and operators take turns and each form has its tokens. Its levels
//! may still refuse it, or may have ended the form that a dangling token was meant for.

use prec_syntax::engine::{FormState, Hole, StateId};
use prec_syntax::{Grammar, Operator, Symbol};

/// What a token is where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A number, a name or a string.
    Atom,
    /// A `(` that groups.
    Group,
    /// The first token of this operator, or of others that begin alike. One that is both infix and
    /// postfix counts as infix, and the token after it may show otherwise.
    Operator(Operator),
    /// It ends an item of a list.
    Separator,
    /// It ends a group or an inner hole.
    Closer,
    /// It continues a form that could have ended before it.
    Dangling,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Expecting {
    #[default]
    Operand,
    Operator,
    /// An operand, or the closer of a list: it has only just opened, or may end with a separator.
    ItemOrCloser,
    /// The token before is infix if an operand comes, and postfix if not.
    Either,
}

/// A group or an inner hole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Scope {
    /// It is [`StateId::NONE`] for a group.
    hole: StateId,
    /// How many dangling forms stand outside it.
    outer: usize,
}

/// What is open and what is expected, after some tokens.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Frontier {
    scopes: Vec<Scope>,
    /// The forms that may take a dangling token.
    dangling: Vec<StateId>,
    expecting: Expecting,
}

impl Frontier {
    fn dangling_here(&self) -> &[StateId] {
        &self.dangling[self.scopes.last().map_or(0, |scope| scope.outer)..]
    }

    /// The inner hole that the next token stands directly in.
    pub fn hole<'g>(&self, grammar: &'g Grammar) -> Option<&'g FormState> {
        grammar.state(self.scopes.last()?.hole)
    }

    /// How many groups and holes are open.
    pub fn depth(&self) -> usize {
        self.scopes.len()
    }

    /// The state of each hole that is open, with [`StateId::NONE`] for a group, and of each dangling form.
    pub fn open(&self) -> [Vec<StateId>; 2] {
        [self.scopes.iter().map(|scope| scope.hole).collect(), self.dangling.clone()]
    }

    /// Whether the same kind of token is expected here as in `other`.
    pub fn is_in_step_with(&self, other: &Self) -> bool {
        self.expecting == other.expecting
    }

    /// Whether `symbol` is the separator of the innermost brackets.
    pub fn separates(&self, grammar: &Grammar, symbol: Symbol) -> bool {
        self.hole(grammar).is_some_and(|hole| hole.separator() == symbol)
    }

    /// Whether an operand has ended if `symbol` comes next.
    pub fn follows_operand(&self, grammar: &Grammar, symbol: Symbol) -> bool {
        let starts = || grammar.starts_operand(symbol) && !self.separates(grammar, symbol);
        self.expecting == Expecting::Operator || self.expecting == Expecting::Either && !starts()
    }

    /// Whether `symbol` would start a second operand here, as if after an invisible operator.
    pub fn is_adjacent(&self, grammar: &Grammar, symbol: Symbol) -> bool {
        self.expecting == Expecting::Operator
            && grammar.adjacent().is_some()
            && grammar.starts_operand(symbol)
            && grammar.follows(symbol).is_none()
            && self.hole(grammar).is_none_or(|hole| hole.after(symbol).is_none())
    }

    /// What `symbol` would be here, if it can come next.
    pub fn role(&self, grammar: &Grammar, symbol: Symbol) -> Option<Role> {
        let (hole, is_after) = (self.hole(grammar), self.follows_operand(grammar, symbol));
        let closes = hole.is_some_and(|hole| hole.continues_with(symbol))
            || hole.is_none() && self.depth() > 0 && symbol == Symbol::CLOSE;
        let begins = |state: &FormState| Role::Operator(state.operator);
        match symbol {
            _ if self.separates(grammar, symbol) => is_after.then_some(Role::Separator),
            _ if is_after && self.taker(grammar, symbol).is_some() => Some(Role::Dangling),
            _ if is_after && closes => Some(Role::Closer),
            _ if is_after && !self.is_adjacent(grammar, symbol) => {
                grammar.follows(symbol).map(begins)
            }
            Symbol::ATOM => Some(Role::Atom),
            Symbol::OPEN => Some(Role::Group),
            _ => (grammar.starts(symbol).map(begins))
                .or((closes && self.expecting == Expecting::ItemOrCloser).then_some(Role::Closer)),
        }
    }

    /// How many dangling forms `symbol` passes, and the state that it leads the next one to.
    fn taker(&self, grammar: &Grammar, symbol: Symbol) -> Option<(usize, StateId)> {
        // A dangling token is no operator, so a search that fails ends the hole or the input.
        (grammar.follows(symbol).is_none() && !grammar.starts_operand(symbol)).then_some(())?;
        let takes = |(passed, &id)| Some((passed, grammar.state(id)?.after(symbol)?));
        self.dangling_here().iter().rev().enumerate().find_map(takes)
    }

    /// The state that `symbol`, which has this role, leads to.
    pub fn state<'g>(
        &self,
        grammar: &'g Grammar,
        symbol: Symbol,
        role: Role,
    ) -> Option<&'g FormState> {
        grammar.state(match role {
            Role::Atom | Role::Group => return None,
            Role::Operator(operator) => operator.first,
            Role::Separator | Role::Closer => self.hole(grammar)?.after(symbol)?,
            Role::Dangling => self.taker(grammar, symbol)?.1,
        })
    }

    /// Passes `symbol`, if it can come next, and gives its role.
    pub fn pass(&mut self, grammar: &Grammar, symbol: Symbol) -> Option<Role> {
        let role = self.role(grammar, symbol)?;
        let state = self.state(grammar, symbol, role);
        let kept = match role {
            Role::Separator | Role::Closer => self.scopes.pop()?.outer,
            Role::Dangling => self.dangling.len() - self.taker(grammar, symbol)?.0 - 1,
            _ => self.dangling.len(),
        };
        self.dangling.truncate(kept);
        match state {
            Some(state) if state.dangles() => self.dangling.push(state.id),
            Some(&FormState { id, hole: Hole::Inner, .. }) => {
                self.scopes.push(Scope { hole: id, outer: kept })
            }
            _ if role == Role::Group => {
                self.scopes.push(Scope { hole: StateId::NONE, outer: kept })
            }
            _ => {}
        }
        self.expecting = match (role, state) {
            (Role::Operator(op), _) if op.has_left && grammar.or_postfix(symbol).is_some() => {
                Expecting::Either
            }
            (Role::Operator(op), _) if op.separator != Symbol::NONE => Expecting::ItemOrCloser,
            (Role::Separator, Some(list)) if list.operator.trailing => Expecting::ItemOrCloser,
            (Role::Group, _) | (_, Some(FormState { hole: Hole::Inner | Hole::Operand, .. })) => {
                Expecting::Operand
            }
            _ => Expecting::Operator,
        };
        Some(role)
    }

    /// The frontier after `symbol`, if it can come next.
    pub fn after(&self, grammar: &Grammar, symbol: Symbol) -> Option<Self> {
        let mut next = self.clone();
        next.pass(grammar, symbol).map(|_| next)
    }

    /// A dangling token that may come next.
    pub fn dangling_token(&self, grammar: &Grammar) -> Option<Symbol> {
        let state = grammar.state(
            *self.dangling_here().last().filter(|_| self.expecting == Expecting::Operator)?,
        )?;
        state.next.first().map(|next| next.0)
    }

    /// The next token on a short way to a whole input, unless the input is whole.
    pub fn way_out(&self, grammar: &Grammar) -> Option<Symbol> {
        let closer = match self.hole(grammar) {
            Some(hole) => hole.onward().next().map(|next| next.0),
            None => self.scopes.last().map(|_| Symbol::CLOSE),
        };
        let starts = closer.is_some_and(|closer| grammar.starts_operand(closer));
        match self.expecting {
            Expecting::Operand => Some(Symbol::ATOM),
            Expecting::ItemOrCloser | Expecting::Either if starts => Some(Symbol::ATOM),
            _ => closer,
        }
    }

    /// No way to a whole input has fewer tokens. It is 0 only if the input is whole.
    pub fn distance(&self) -> usize {
        self.depth() + usize::from(self.expecting == Expecting::Operand)
    }
}
