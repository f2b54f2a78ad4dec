//! Finds the first fault of an input, and words it.

use prec_syntax::engine::TokenSource;
use prec_syntax::{ErrorKind, ParseError, Span, Symbol, Token};

use super::Reader;
use crate::lower::{Role, VALUE};
use crate::observe::Observer;
use crate::reduce::Piece;

impl<O: Observer> Reader<'_, O> {
    #[cold]
    pub(super) fn misplaced(&self, symbol: Symbol, span: Span, after_operand: bool) -> ParseError {
        let grammar = &self.table.grammar;
        let kind = match self.brackets.last() {
            _ if symbol == Symbol::INVALID => ErrorKind::InvalidToken,
            _ if !after_operand => ErrorKind::ExpectedOperand,
            Some(bracket) if symbol == Symbol::END || grammar.is_closer(symbol) => {
                let opener = self.tape[bracket.from as usize - 1].span;
                return ParseError::unclosed(span, opener, grammar.spelling(bracket.close).clone());
            }
            None if grammar.is_closer(symbol) => ErrorKind::Unopened,
            _ => ErrorKind::ExpectedOperator,
        };
        ParseError::new(kind, span)
    }

    /// After a fault, a forbidden bond may still lie further left. Each unfinished row is given the
    /// operand that it waits for, and reduced to find out.
    #[cold]
    pub(super) fn reduce_open_rows(&mut self) {
        let table = self.table;
        while table.error.is_some() && !self.tape.is_empty() {
            let from = self.brackets.pop().map_or(1, |bracket| bracket.from as usize);
            let last = self.tape[self.tape.len() - 1];
            if matches!(table.roles[usize::from(last.category)].0, Role::Infix | Role::Prefix) {
                let span = Span::new(last.span.end, last.span.end);
                self.lay(Piece { category: VALUE, span, ..Piece::EDGE });
            }
            let _unfinished = self.reduce_row(from);
            self.tape.truncate(from - 1);
        }
    }
}

/// The span of the token that starts at `start`. A piece remembers only where its first one does.
#[cold]
pub(super) fn token_at(mut tokens: impl TokenSource, start: u32) -> Span {
    loop {
        let Token { symbol, span } = tokens.next_token();
        if span.start == start || symbol == Symbol::END {
            return span;
        }
    }
}
