//! Goes on after a token that cannot be where it is. Nothing here decides a grouping.
//!
//! ```text
//! a + * b       (+ a (* (missing) b))      an operand is supplied
//! a + b c       (error (+ a b) c)          the row ends, and another begins
//! a ) * b       (* (error a ")") b)        the token is skipped, and the error is an operand
//! f(a ? b)      (() f (? a b (missing)))   what is open is closed, up to the form that waits for the token
//! ```

use super::mode::Mode;
use super::reader::{Expecting, Open, Reader};
use super::stack::Stack;
use super::{Engine, Host, Role};
use crate::grammar::{Hole, StateId};
use crate::{ErrorKind, Grammar, ParseError, Symbol, Token};

impl<E: Engine, H: Host, M: Mode<H>> Reader<'_, E, H, M> {
    /// `token` stands where an operand is expected.
    #[cold]
    #[inline(never)]
    pub fn recover_at_operand(&mut self, token: Token) -> Result<Expecting, H::Error> {
        self.report(match self.is_invalid(token) {
            true => ParseError::invalid(token.span, false),
            false => ParseError::new(ErrorKind::ExpectedOperand, token.span),
        });
        if !self.is_invalid(token) && token.symbol != Symbol::ATOM {
            self.excused = Some(token);
            return Ok(self.missing_operand());
        }
        let slot = self.parts.operands.len() as u32;
        self.skip()?;
        self.parts.gather(slot);
        Ok(self.operand(slot))
    }

    /// `token` cannot follow the row that has just ended.
    #[cold]
    #[inline(never)]
    pub fn recover_at_operator(&mut self, mut token: Token) -> Result<Expecting, H::Error> {
        loop {
            let closes = self.closes_hole(token.symbol);
            if closes || self.excused != Some(token) {
                self.report(self.misplaced(token));
            }
            if closes {
                return Ok(self.force_close());
            } else if self.grammar.starts_operand(token.symbol) {
                return Ok(Expecting::Operand);
            }
            self.skip()?;
            token = self.peek();
            if let Some(expecting) = self.after_row(token)? {
                return Ok(expecting);
            } else if self.grammar.follows(token.symbol).is_some() {
                let slot = self.end_hole();
                return Ok(self.operand(slot));
            }
        }
    }

    fn misplaced(&self, token: Token) -> ParseError {
        let Token { symbol, span } = token;
        match self.opens.last() {
            _ if self.is_invalid(token) => ParseError::invalid(span, true),
            Some(open) if symbol == Symbol::END || self.grammar.is_closer(symbol) => {
                self.grammar.unclosed(self.hole, open.form.mark.1, span)
            }
            None if self.grammar.is_closer(symbol) => ParseError::new(ErrorKind::Unopened, span),
            _ => ParseError::new(ErrorKind::ExpectedOperator, span),
        }
    }

    /// Whether something continuing out may wait for `symbol`, so that the innermost hole ends before it.
    fn closes_hole(&mut self, symbol: Symbol) -> bool {
        symbol == Symbol::END
            || self.grammar.is_closer(symbol)
                && (!M::IS_WHOLE || self.awaited.has(self.grammar, &self.opens, symbol))
    }

    /// Ends the innermost form by the first of its ways, with a missing operand in each hole that is left.
    fn force_close(&mut self) -> Expecting {
        let (hole, form) = (self.hole, self.close());
        let Some(mut state) = hole else {
            let slot = self.parts.group(&form);
            return self.operand(slot);
        };
        while let Some((_, next)) = state.onward().next().filter(|_| state.hole == Hole::Inner) {
            state = self.state(next);
            if state.hole == Hole::Inner {
                self.missing();
            }
        }
        match self.enter(form, state, false) {
            Expecting::Operand => self.missing_operand(),
            expecting => expecting,
        }
    }

    fn missing(&mut self) -> u32 {
        let node = self.parts.failure.is_none().then(|| M::missing(self.parts.host));
        self.parts.push(node.flatten())
    }

    fn missing_operand(&mut self) -> Expecting {
        let slot = self.missing();
        self.operand(slot)
    }

    /// Makes a node of the next token. That an operand follows it with no operator is no new fault.
    fn skip(&mut self) -> Result<(), H::Error> {
        if self.parts.failure.is_none() {
            let token = self.parts.host.take_as(Role::Stray)?;
            let node = M::stray(self.parts.host, token);
            self.parts.push(node);
            self.excused = Some(self.peek()).filter(|it| self.grammar.starts_operand(it.symbol));
        }
        Ok(())
    }

    /// A symbol from a grammar that has grown from this one is no token here.
    fn is_invalid(&self, token: Token) -> bool {
        token.symbol == Symbol::INVALID || token.symbol.index() >= self.grammar.symbols().len()
    }

    fn report(&mut self, error: ParseError) {
        self.parts.report(error, self.begun);
    }
}

/// How many open holes wait for each token. Searching those for each stray token would take quadratic time.
#[derive(Default)]
pub(super) struct Awaited {
    holes: Vec<u32>,
    /// The outermost so many are counted. The rest have opened since the last fault.
    counted: usize,
}

impl Awaited {
    fn has(&mut self, grammar: &Grammar, opens: &Stack<Open>, symbol: Symbol) -> bool {
        self.holes.resize(grammar.symbols().len(), 0);
        for open in (self.counted..opens.len()).filter_map(|at| opens.get(at)) {
            closers(grammar, open.form.state).for_each(|it| self.holes[it.index()] += 1);
        }
        self.counted = opens.len();
        self.holes[symbol.index()] > 0
    }

    /// The hole at `depth` has closed.
    #[inline]
    pub fn forget(&mut self, grammar: &Grammar, depth: usize, hole: StateId) {
        if depth < self.counted {
            self.counted = depth;
            closers(grammar, hole).for_each(|it| self.holes[it.index()] -= 1);
        }
    }
}

fn closers(grammar: &Grammar, hole: StateId) -> impl Iterator<Item = Symbol> {
    let state = grammar.state(hole);
    let own = state.into_iter().flat_map(|state| &state.next).map(|next| next.0);
    own.chain(state.is_none().then_some(Symbol::CLOSE))
}
