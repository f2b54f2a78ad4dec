//! What the two recursive parsers share: a token of look-ahead, brackets, and a limit on their depth.

use prec_syntax::technique::{Nodes, Operand, TokenBuffer, Tokens, Verdict};
use prec_syntax::{Grammar, Operator, Span, Step, Symbol, Token};

use crate::roles::{cell_of, may_end_early, misplaced};
use crate::steps::{Steps, shown};

/// `pratt` and `descent` abstain on an input that needs more nested calls than this, so that no stack overflows.
pub const MOST_CALLS: usize = 1000;
const TOO_DEEP: &str = "an input that nests more than 1,000 calls";

#[derive(Default)]
pub struct Scratch {
    tokens: TokenBuffer,
    nodes: Nodes,
    /// The operands of the forms that are being read.
    operands: Vec<Operand>,
}

/// A parse in progress. A function that gives `None` has left the reason in `stop`.
pub struct Reader<'a, Entry, S> {
    pub grammar: &'a Grammar,
    pub nodes: &'a mut Nodes,
    /// The next token, and its entry in the table.
    pub symbol: Symbol,
    pub next: &'a Entry,
    table: &'a [Entry],
    tokens: Tokens<'a>,
    operands: &'a mut Vec<Operand>,
    text: &'a str,
    steps: S,
    calls: usize,
    stop: Option<Verdict<'static>>,
}

impl<'a, Entry, S: Steps> Reader<'a, Entry, S> {
    /// Reads all of `text` as one `expression`.
    #[inline(always)]
    pub fn parse(
        (grammar, table): (&'a Grammar, &'a [Entry]),
        Scratch { tokens, nodes, operands }: &'a mut Scratch,
        text: &'a str,
        steps: S,
        expression: impl Fn(&mut Self) -> Option<Operand>,
    ) -> Verdict<'a> {
        nodes.clear();
        operands.clear();
        let mut tokens = tokens.read(grammar, text);
        let (symbol, next) = tokens.next_in(table);
        let mut reader = Self {
            grammar,
            nodes,
            symbol,
            next,
            table,
            tokens,
            operands,
            text,
            steps,
            calls: 0,
            stop: None,
        };
        match expression(&mut reader) {
            Some(root) if reader.symbol == Symbol::END => {
                Verdict::Tree(reader.nodes.tree(root, grammar, text))
            }
            _ => {
                reader.stop.take().unwrap_or_else(|| misplaced(grammar, reader.token(), true, None))
            }
        }
    }

    pub fn token(&self) -> Token {
        Token { symbol: self.symbol, span: self.tokens.span() }
    }

    /// Passes the next token, and gives its span. Unoptimised, its copies would take more stack than a thread has.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance(&mut self) -> Span {
        let span = self.tokens.span();
        (self.symbol, self.next) = self.tokens.next_in(self.table);
        span
    }

    /// Makes a recursive `call`, unless there are too many.
    #[inline(always)]
    pub fn nested(&mut self, call: impl FnOnce(&mut Self) -> Option<Operand>) -> Option<Operand> {
        if self.calls == MOST_CALLS {
            return self.abstain(TOO_DEEP);
        }
        self.calls += 1;
        let operand = call(self);
        self.calls -= 1;
        operand
    }

    /// An `expression` in parentheses.
    #[inline(always)]
    pub fn group(
        &mut self,
        expression: impl FnOnce(&mut Self) -> Option<Operand>,
    ) -> Option<Operand> {
        let open = self.advance();
        let inner = expression(self)?;
        Some(inner.parenthesised(open, self.expect(Symbol::CLOSE, open)?))
    }

    /// A ternary, a call or a list, from its first token on. A ternary's last operand is read by `right`.
    #[inline(never)]
    pub fn form(
        &mut self,
        operator: Operator,
        left: Option<Operand>,
        expression: impl Fn(&mut Self) -> Option<Operand>,
        right: impl FnOnce(&mut Self) -> Option<Operand>,
    ) -> Option<Operand> {
        let (first, open, mut is_at_start) = (self.operands.len(), self.advance(), true);
        self.operands.extend(left);
        while !(self.symbol == operator.close && may_end_early(self.grammar, operator, is_at_start))
        {
            let item = self.nested(&expression)?;
            self.operands.push(item);
            if self.symbol != operator.separator {
                break;
            }
            self.advance();
            is_at_start = false;
        }
        let close = self.expect(operator.close, open)?;
        if operator.has_right {
            let last = self.nested(right)?;
            self.operands.push(last);
        }
        Some(self.nodes.operation(
            operator,
            Span::new(open.start, close.end),
            self.operands.drain(first..),
        ))
    }

    #[inline(always)]
    fn expect(&mut self, closer: Symbol, opener: Span) -> Option<Span> {
        match self.symbol == closer {
            true => Some(self.advance()),
            false => self.stop(misplaced(self.grammar, self.token(), true, Some(opener))),
        }
    }

    /// The next token should have started an operand.
    #[cold]
    pub fn lack_operand<T>(&mut self) -> Option<T> {
        self.stop(misplaced(self.grammar, self.token(), false, None))
    }

    #[cold]
    pub fn abstain<T>(&mut self, class: &'static str) -> Option<T> {
        self.stop(Verdict::Abstained(class))
    }

    #[cold]
    pub fn stop<T>(&mut self, verdict: Verdict<'static>) -> Option<T> {
        self.stop = Some(verdict);
        None
    }

    /// Notes a step: the function's argument, and what the next token's cell in this `column` makes it do.
    #[inline(always)]
    pub fn note(&mut self, argument: usize, column: usize, action: impl FnOnce(&Entry) -> String) {
        let Self { steps, tokens, text, symbol, next, nodes, .. } = self;
        steps.note(|| {
            let state = vec![argument.to_string(), shown(tokens.span(), text)];
            Step::new(state, action(next), cell_of(*symbol, column), nodes.built())
        });
    }
}
