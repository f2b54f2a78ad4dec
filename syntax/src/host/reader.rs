//! Reads a host's tokens into rows. It finds which tokens belong together, and has no say in who takes an operand.
//!
//! A strict parse that has failed sees the end of its input from then on. So it closes every row, as recovery does,
//! and Bunda-Gerth can still find an earlier fault.

use super::mode::Mode;
use super::parts::Parts;
use super::resync::Awaited;
use super::rows::{Pending, Rows, Slot};
use super::stack::Stack;
use super::{Engine, Host, Role};
use crate::grammar::{FormState, Hole, StateId};
use crate::tree::Label;
use crate::{ErrorKind, Grammar, ParseError, Span, Symbol, Token};

/// What is to be read next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Expecting {
    Operand,
    Operator,
    Nothing,
}

/// A group, or a form that is in one of its inner holes.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub form: Pending,
    outer_row: usize,
}

pub(super) struct Reader<'a, E: Engine, H: Host, M> {
    table: &'a E,
    pub grammar: &'a Grammar,
    pub parts: Parts<'a, H, M>,
    rows: E::Rows,
    /// Where the innermost row starts.
    row: usize,
    pub opens: Stack<Open>,
    /// The state of the innermost of those, unless that is a group.
    pub hole: Option<&'a FormState>,
    /// The loosest level that may take the whole expression.
    level: usize,
    /// How many operators have begun, counted from 1.
    pub begun: u32,
    /// A token whose fault follows from one that was reported.
    pub excused: Option<Token>,
    pub awaited: Awaited,
}

pub(crate) fn read<E: Engine, H: Host, M: Mode<H>>(
    table: &E,
    host: &mut H,
    level: usize,
) -> Result<H::Node, H::Error> {
    let grammar = table.grammar();
    let mut reader = Reader::<E, H, M> {
        table,
        grammar,
        parts: Parts::new(grammar, host),
        rows: E::Rows::default(),
        row: 0,
        opens: Stack::default(),
        hole: None,
        level,
        begun: 1,
        excused: None,
        awaited: Awaited::default(),
    };
    let mut expecting = Expecting::Operand;
    while expecting != Expecting::Nothing {
        while expecting == Expecting::Operand {
            expecting = reader.read_operand()?;
        }
        expecting = reader.read_operator()?;
    }
    reader.end_hole();
    if let Some((error, _)) = reader.parts.failure.take() {
        return Err(error);
    }
    Ok(reader.parts.operands.pop().expect("a row leaves one operand"))
}

impl<'a, E: Engine, H: Host, M: Mode<H>> Reader<'a, E, H, M> {
    #[inline(always)]
    fn read_operand(&mut self) -> Result<Expecting, H::Error> {
        if self.parts.failure.is_none()
            && let Some(node) = self.parts.host.operand()?
        {
            let slot = self.parts.push(Some(node));
            return Ok(self.operand(slot));
        }
        let token = self.peek();
        if token.symbol == Symbol::OPEN {
            let mut group = self.pending(StateId::NONE, Label::LEAF, token.span);
            self.place(&mut group);
            self.take(Role::Group)?;
            group.tokens[1] += 1;
            return Ok(self.open(group, None));
        } else if self.separates(token.symbol) {
            return self.recover_at_operand(token);
        }
        match (self.grammar.starts(token.symbol), self.continuation(token.symbol)) {
            (Some(state), _) => self.begin_with_next(state, token.span),
            (None, Some(state)) if self.may_lack_item() => self.leave_hole(state),
            _ => self.recover_at_operand(token),
        }
    }

    #[inline(always)]
    fn read_operator(&mut self) -> Result<Expecting, H::Error> {
        let (grammar, token) = (self.grammar, self.peek());
        match grammar.follows(token.symbol) {
            Some(state) if grammar.is_only_operator(token.symbol) && !self.stops_at(state) => {
                return self.begin_with_next(state, token.span);
            }
            None if grammar.adjacent().is_none() => {}
            _ => return self.read_doubtful_operator(token),
        }
        self.end_row(token)
    }

    /// What `token` is depends on the hole around it, on the token after it, or on adjacency.
    #[inline(never)]
    fn read_doubtful_operator(&mut self, token: Token) -> Result<Expecting, H::Error> {
        let grammar = self.grammar;
        match grammar.follows(token.symbol) {
            _ if self.continuation(token.symbol).is_some() => {}
            Some(infix) if let Some(postfix) = grammar.or_postfix(token.symbol) => {
                return self.infix_or_postfix(infix, postfix, token);
            }
            Some(state) if self.stops_at(state) => {}
            Some(state) => return self.begin_with_next(state, token.span),
            None if let Some(adjacent) = grammar.adjacent()
                && grammar.starts_operand(token.symbol)
                && !self.stops_at(self.state(adjacent.first)) =>
            {
                let between = Span::new(token.span.start, token.span.start);
                return self.begin(self.state(adjacent.first), between, |_| Ok(()));
            }
            None => {}
        }
        self.end_row(token)
    }

    /// The token after this one decides, and a host shows one token at a time.
    #[inline(never)]
    fn infix_or_postfix(
        &mut self,
        infix: &'a FormState,
        postfix: &'a FormState,
        token: Token,
    ) -> Result<Expecting, H::Error> {
        if self.stops_at(if infix.operator.level > postfix.operator.level {
            infix
        } else {
            postfix
        }) {
            return self.end_row(token);
        }
        let (taken, next) = (self.parts.host.take_as(Role::InfixOrPostfix)?, self.peek().symbol);
        let is_infix = self.grammar.starts_operand(next) && !self.separates(next);
        let state = if is_infix { infix } else { postfix };
        if self.stops_at(state) {
            // It was the caller's after all, and cannot be given back.
            let error = ParseError::new(ErrorKind::Syntax, token.span);
            let message = "this operator is too loose to stand here without parentheses";
            self.parts.report(error.with_message(message), self.begun);
        }
        self.begin(state, token.span, |reader| {
            reader.parts.tokens.push(taken);
            Ok(())
        })
    }

    #[inline(always)]
    fn begin_with_next(&mut self, state: &'a FormState, span: Span) -> Result<Expecting, H::Error> {
        self.begin(state, span, |reader| reader.take(Role::First(state.operator)))
    }

    /// Begins the operator whose first token is at `span`, and is to be had by `take`.
    #[inline(always)]
    fn begin(
        &mut self,
        state: &'a FormState,
        span: Span,
        take: impl FnOnce(&mut Self) -> Result<(), H::Error>,
    ) -> Result<Expecting, H::Error> {
        let mut operator = self.pending(state.id, state.operator.label, span);
        let joins = !state.operator.is_closed()
            && self.rows.arrive(self.table, self.row, &mut operator, &mut self.parts);
        self.place(&mut operator);
        take(self)?;
        Ok(self.enter(operator, state, joins))
    }

    /// `form` has just been given the token that leads to `state`.
    #[inline(always)]
    pub fn enter(&mut self, mut form: Pending, state: &'a FormState, joins: bool) -> Expecting {
        (form.state, form.mark.0) = (state.id, state.operator.label);
        form.tokens[1] = self.parts.tokens.len() as u32;
        form.operands[1] =
            self.parts.operands.len() as Slot + u32::from(state.hole == Hole::Operand);
        if state.hole == Hole::Inner {
            return self.open(form, Some(state));
        } else if state.operator.is_closed() {
            return self.closed_operand(form);
        }
        self.rows.push(self.table, self.row, form, joins);
        if state.hole == Hole::Operand { Expecting::Operand } else { Expecting::Operator }
    }

    #[inline(always)]
    fn closed_operand(&mut self, form: Pending) -> Expecting {
        let slot = self.parts.build_anywhere(&{ form }, 0);
        self.operand(slot)
    }

    /// `token` follows an operand, and is no operator there.
    #[inline(always)]
    fn end_row(&mut self, token: Token) -> Result<Expecting, H::Error> {
        let continuing = if self.separates(token.symbol) { Symbol::NONE } else { token.symbol };
        if let Some(form) = self.rows.reduce(self.table, self.row, continuing, &mut self.parts)
            && let Some(state) = self.state(form.state).after(continuing)
        {
            let state = self.state(state);
            self.take(Role::Later(state.operator))?;
            return Ok(self.enter(form, state, false));
        }
        match self.after_row(token)? {
            Some(expecting) => Ok(expecting),
            None => self.recover_at_operator(token),
        }
    }

    /// Goes on with `token` once the innermost row is off, if it may stand there.
    #[inline(always)]
    pub fn after_row(&mut self, token: Token) -> Result<Option<Expecting>, H::Error> {
        if self.opens.is_empty() {
            return Ok((!M::IS_WHOLE || token.symbol == Symbol::END).then_some(Expecting::Nothing));
        } else if let Some(state) = self.continuation(token.symbol) {
            return self.leave_hole(state).map(Some);
        } else if self.hole.is_some() || token.symbol != Symbol::CLOSE {
            return Ok(None);
        }
        let group = self.close();
        self.take(Role::Group)?;
        let slot = self.parts.group(&group);
        Ok(Some(self.operand(slot)))
    }

    #[inline(always)]
    fn leave_hole(&mut self, state: &'a FormState) -> Result<Expecting, H::Error> {
        let form = self.close();
        self.take(Role::Later(state.operator))?;
        Ok(self.enter(form, state, false))
    }

    #[inline(always)]
    fn open(&mut self, form: Pending, hole: Option<&'a FormState>) -> Expecting {
        self.opens.push(Open { form, outer_row: self.row });
        (self.row, self.hole) = (self.rows.height(), hole);
        Expecting::Operand
    }

    /// Leaves the innermost hole, whose row is off, and gives its form.
    #[inline(always)]
    pub fn close(&mut self) -> Pending {
        self.end_hole();
        let Open { form, outer_row } = self.opens.pop().expect("only an open hole is closed");
        if M::IS_WHOLE {
            self.awaited.forget(self.grammar, self.opens.len(), form.state);
        }
        self.row = outer_row;
        self.hole = self.opens.last().and_then(|open| self.grammar.state(open.form.state));
        form
    }

    /// Recovery may have left several pieces in the innermost hole. They become one.
    #[inline(always)]
    pub fn end_hole(&mut self) -> Slot {
        let first = self.first_slot();
        if self.parts.operands.len() > first as usize + 1 {
            self.parts.gather(first);
        }
        first
    }

    #[inline(always)]
    fn first_slot(&self) -> Slot {
        self.opens.last().map_or(0, |open| open.form.operands[1])
    }

    #[inline(always)]
    pub fn operand(&mut self, slot: Slot) -> Expecting {
        self.rows.operand(self.table, slot);
        Expecting::Operator
    }

    #[inline(always)]
    fn pending(&mut self, state: StateId, label: Label, span: Span) -> Pending {
        let ordinal = self.begun;
        self.begun = ordinal.saturating_add(1);
        let (tokens, operands) = ([0; 2], [0; 2]);
        Pending { state, mark: (label, span), ordinal, is_blamed: false, tokens, operands }
    }

    /// Its tokens and operands are those that come from now on.
    #[inline(always)]
    fn place(&self, operator: &mut Pending) {
        operator.tokens = [self.parts.tokens.len() as u32; 2];
        operator.operands = [self.parts.operands.len() as Slot; 2];
    }

    #[inline(always)]
    pub fn peek(&mut self) -> Token {
        match self.parts.failure {
            None => self.parts.host.peek(),
            Some(_) => Token { symbol: Symbol::END, span: Span::default() },
        }
    }

    #[inline(always)]
    fn take(&mut self, role: Role) -> Result<(), H::Error> {
        if self.parts.failure.is_none() {
            let token = self.parts.host.take_as(role)?;
            self.parts.tokens.push(token);
        }
        Ok(())
    }

    #[inline(always)]
    pub fn state(&self, id: StateId) -> &'a FormState {
        &self.parts.states[id.index()]
    }

    /// Where `symbol` leads the form of the innermost hole.
    #[inline(always)]
    fn continuation(&self, symbol: Symbol) -> Option<&'a FormState> {
        self.grammar.state(self.hole?.after(symbol)?)
    }

    #[inline(always)]
    fn separates(&self, symbol: Symbol) -> bool {
        self.hole.is_some_and(|hole| hole.separator() == symbol)
    }

    #[inline(always)]
    fn stops_at(&self, state: &FormState) -> bool {
        state.operator.level < self.level
            && self.opens.is_empty()
            && self.rows.takes_all(self.table, state)
    }

    /// Whether a list may close where an item is expected: it is empty, or may end with a separator.
    fn may_lack_item(&self) -> bool {
        let (Some(hole), Some(Open { form, .. })) = (self.hole, self.opens.last()) else {
            return false;
        };
        hole.separator() != Symbol::NONE
            && self.rows.height() == self.row
            && self.parts.operands.len() == self.first_slot() as usize
            && (hole.operator.trailing || form.operands[0] == form.operands[1])
    }
}
