//! Keeps the host's tokens and nodes until an engine says which make a node.
//!
//! Both lie in the order of the text, and leave a gap when they are used. Gaps at the end are dropped at once, so
//! for an engine that builds from the top these are plain stacks.

use std::marker::PhantomData;

use super::Host;
use super::mode::Mode;
use super::rows::{Build, Mark, Pending, Slot};
use super::stack::Stack;
use crate::grammar::FormState;
use crate::{ErrorKind, Form, Grammar, Operator, ParseError};

const ONE_NODE: &str = "each token and each operand goes to one node";

pub(super) struct Parts<'a, H: Host, M> {
    pub grammar: &'a Grammar,
    pub states: &'a [FormState],
    pub host: &'a mut H,
    pub tokens: Stack<H::Token>,
    pub operands: Stack<H::Node>,
    /// Why the parse fails, and the ordinal of the operator at fault. The host is asked nothing once there is one.
    pub failure: Option<(H::Error, u32)>,
    mode: PhantomData<M>,
}

impl<'a, H: Host, M: Mode<H>> Parts<'a, H, M> {
    #[inline(always)]
    pub fn new(grammar: &'a Grammar, host: &'a mut H) -> Self {
        let (tokens, operands) = (Stack::default(), Stack::default());
        Self {
            grammar,
            states: grammar.states(),
            host,
            tokens,
            operands,
            failure: None,
            mode: PhantomData,
        }
    }

    #[inline(always)]
    pub fn push(&mut self, node: Option<H::Node>) -> Slot {
        match node {
            Some(node) => self.operands.push(node),
            None => self.operands.push_gap(),
        }
        self.operands.len() as Slot - 1
    }

    /// Bunda-Gerth finds faults from the right, so an earlier one may still replace the failure.
    #[cold]
    pub fn report(&mut self, error: ParseError, ordinal: u32) {
        if self.failure.as_ref().is_none_or(|known| ordinal < known.1) {
            self.failure = M::report(self.host, error).map(|error| (error, ordinal));
        }
    }

    #[cold]
    fn report_pair(&mut self, kind: ErrorKind, first: Mark, second: Mark, ordinal: u32) {
        let error = match kind {
            ErrorKind::Refused => self.grammar.refusal(first, second),
            _ => ParseError::new(kind, second.1),
        };
        self.report(error, ordinal);
    }

    /// Puts the last operand in the parentheses of `group`.
    #[inline(always)]
    pub fn group(&mut self, group: &Pending) -> Slot {
        let is_closed = self.tokens.len() > group.tokens[1] as usize;
        let close = if is_closed { self.tokens.pop() } else { None };
        if self.failure.is_none()
            && let (Some(open), Some(inner)) = (self.tokens.pop(), self.operands.pop())
        {
            self.operands.push(self.host.group(open, inner, close));
        }
        group.operands[0]
    }

    /// Puts all from slot `from` on under an error node.
    #[cold]
    pub fn gather(&mut self, from: Slot) {
        if self.failure.is_none() {
            let node =
                M::error(self.host, self.operands.take_all(from as usize..self.operands.len()));
            self.operands.truncate(from as usize);
            self.push(node);
        }
    }

    #[inline(never)]
    pub fn build_anywhere(&mut self, pending: &Pending, left: Slot) -> Slot {
        let operator = self.states[pending.state.index()].operator;
        let slot = if operator.has_left { left } else { pending.operands[0] };
        if self.failure.is_some() {
            return slot;
        }
        let (token, right) = (pending.tokens[0], pending.operands[0]);
        let Self { host, tokens, operands, .. } = self;
        let node = match operator.form {
            Form::Infix if pending.tokens[1] == token + 1 => {
                let (left, right) = (take(operands, left), take(operands, right));
                host.infix(operator, left, take(tokens, token), right)
            }
            Form::Prefix => host.prefix(operator, take(tokens, token), take(operands, right)),
            Form::Postfix => host.postfix(operator, take(operands, left), take(tokens, token)),
            _ => {
                let left = operator.has_left.then(|| take(operands, left));
                self.form(operator, pending, left)
            }
        };
        match node {
            Ok(node) if (slot as usize) < self.operands.len() => {
                self.operands.fill(slot as usize, node)
            }
            // An empty list has no operand whose place it could take.
            Ok(node) => self.operands.push(node),
            Err(error) => self.failure = Some((error, 0)),
        }
        if pending.tokens[1] as usize == self.tokens.len() {
            self.tokens.drop_gaps_from(token as usize);
        }
        self.tokens.drop_last_gaps();
        self.operands.drop_last_gaps();
        slot
    }

    /// Any node but that of one token with its one or two operands.
    #[inline(always)]
    fn form(
        &mut self,
        operator: Operator,
        pending: &Pending,
        left: Option<H::Node>,
    ) -> Result<H::Node, H::Error> {
        let mut tokens = self.tokens.take_all(Pending::range(pending.tokens));
        let mut operands =
            left.into_iter().chain(self.operands.take_all(Pending::range(pending.operands)));
        let node = self.host.node(operator, tokens.by_ref(), operands.by_ref());
        tokens.for_each(drop);
        operands.for_each(drop);
        node
    }
}

impl<H: Host, M: Mode<H>> Build for Parts<'_, H, M> {
    /// Most nodes are an infix operator at the top of both stacks, which leaves no gap.
    #[inline(always)]
    fn build(&mut self, pending: &Pending, left: Slot) -> Slot {
        let operator = &self.states[pending.state.index()].operator;
        let Self { host, tokens, operands, failure: None, .. } = self else {
            return self.build_anywhere(pending, left);
        };
        let token = pending.tokens[0];
        if operator.form == Form::Infix
            && token as usize + 1 == tokens.len()
            && left as usize + 2 == operands.len()
        {
            let (left_node, right) = (take(operands, left), take(operands, left + 1));
            match host.infix(*operator, left_node, take(tokens, token), right) {
                Ok(node) => operands.fill(left as usize, node),
                Err(error) => self.failure = Some((error, 0)),
            }
            operands.drop_gaps_from(left as usize + 1);
            tokens.drop_gaps_from(token as usize);
            tokens.drop_last_gaps();
            return left;
        }
        self.build_anywhere(pending, left)
    }

    /// It passes on copies, so that the caller's operator can stay in registers.
    #[inline(always)]
    fn refuse(&mut self, kind: ErrorKind, first: &Pending, second: &mut Pending) {
        if !std::mem::replace(&mut second.is_blamed, true) {
            self.report_pair(kind, first.mark, second.mark, second.ordinal);
        }
    }
}

#[inline(always)]
fn take<T>(stack: &mut Stack<T>, at: u32) -> T {
    stack.take(at as usize).expect(ONE_NODE)
}
