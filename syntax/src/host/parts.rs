//! Keeps the host's tokens and nodes until an engine says which make a node.
//!
//! Both lie in the order of the text, and leave a gap when they are used. Gaps at the end are dropped at once, so
//! for an engine that builds from the top these are plain stacks.

use std::marker::PhantomData;

use super::Host;
use super::mode::Mode;
use super::rows::{Build, Mark, Pending, Slot, Stack};
use crate::grammar::FormState;
use crate::{ErrorKind, Form, Grammar, Operator, ParseError};

const ONE_NODE: &str = "each token and each operand goes to one node";

pub(super) struct Parts<'a, H: Host, M> {
    pub grammar: &'a Grammar,
    pub states: &'a [FormState],
    pub host: &'a mut H,
    pub tokens: Stack<Option<H::Token>>,
    pub operands: Stack<Option<H::Node>>,
    /// Why the parse fails, and the ordinal of the operator at fault. The host is asked nothing once there is one.
    pub failure: Option<(H::Error, u32)>,
    mode: PhantomData<M>,
}

impl<'a, H: Host, M: Mode<H>> Parts<'a, H, M> {
    #[inline(always)]
    pub fn new(grammar: &'a Grammar, host: &'a mut H) -> Self {
        let (tokens, operands) = (Stack::new(), Stack::new());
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
        self.operands.push(node);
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
        let close = if is_closed { self.tokens.pop().flatten() } else { None };
        if self.failure.is_none()
            && let (Some(Some(open)), Some(Some(inner))) = (self.tokens.pop(), self.operands.pop())
        {
            self.operands.push(Some(self.host.group(open, inner, close)));
        }
        group.operands[0]
    }

    /// Puts all from slot `from` on under an error node.
    #[cold]
    pub fn gather(&mut self, from: Slot) {
        if self.failure.is_none() {
            let node = M::error(self.host, self.operands.drain(from as usize..).flatten());
            self.operands.push(node);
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
        match (node, self.operands.get_mut(slot as usize)) {
            (Ok(node), Some(place)) => *place = Some(node),
            // An empty list has no operand whose place it could take.
            (Ok(node), None) => self.operands.push(Some(node)),
            (Err(error), _) => self.failure = Some((error, 0)),
        }
        if pending.tokens[1] as usize == self.tokens.len() {
            self.tokens.truncate(token as usize);
        }
        drop_last_gaps(&mut self.tokens);
        drop_last_gaps(&mut self.operands);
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
        let tokens = self.tokens.get_mut(Pending::range(pending.tokens)).unwrap_or_default();
        let own = self.operands.get_mut(Pending::range(pending.operands)).unwrap_or_default();
        let mut tokens = tokens.iter_mut().filter_map(Option::take);
        let mut operands = left.into_iter().chain(own.iter_mut().filter_map(Option::take));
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
        if operator.form == Form::Infix
            && let (Some([token]), Some([place, right])) =
                (tokens.get_mut(pending.tokens[0] as usize..), operands.get_mut(left as usize..))
        {
            let (left_node, right) = (place.take().expect(ONE_NODE), right.take().expect(ONE_NODE));
            match host.infix(*operator, left_node, token.take().expect(ONE_NODE), right) {
                Ok(node) => std::mem::forget(place.replace(node)),
                Err(error) => self.failure = Some((error, 0)),
            }
            drop_gap(operands);
            drop_gap(tokens);
            drop_last_gaps(tokens);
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
fn take<T>(stack: &mut [Option<T>], at: u32) -> T {
    stack[at as usize].take().expect(ONE_NODE)
}

#[inline(always)]
fn drop_last_gaps<T>(stack: &mut Stack<Option<T>>) {
    while let Some(None) = stack.last() {
        drop_gap(stack);
    }
}

/// A gap holds nothing, and forgetting it saves the call that would find that out.
#[inline(always)]
fn drop_gap<T>(stack: &mut Stack<Option<T>>) {
    std::mem::forget(stack.pop());
}
