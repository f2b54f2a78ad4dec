//! Tokens from someone else's lexer.

use super::{Symbol, Token, TokenSource};
use crate::{ErrorKind, Grammar, ParseError, Span, limits};

#[derive(Clone, Debug)]
pub(crate) struct TokenSlice<'a> {
    tokens: &'a [Token],
    /// Those that are still to come.
    rest: std::slice::Iter<'a, Token>,
    span: Span,
    symbols: u16,
    end: u32,
}

impl<'a> TokenSlice<'a> {
    /// Reads `tokens`, whose last may be [`Symbol::END`]. A symbol that `grammar` does not have
    /// becomes [`Symbol::INVALID`].
    ///
    /// # Errors
    /// There are more tokens than the longest input has bytes.
    pub fn new(grammar: &Grammar, tokens: &'a [Token]) -> Result<Self, ParseError> {
        if tokens.len() > limits::INPUT_BYTES {
            return Err(ParseError::new(ErrorKind::TooLarge, Span::default()));
        }
        let end = tokens.last().map_or(0, |token| token.span.end);
        let tokens = tokens
            .split_last()
            .filter(|(last, _)| last.symbol == Symbol::END)
            .map_or(tokens, |(_, rest)| rest);
        Ok(Self {
            tokens,
            rest: tokens.iter(),
            span: Span::default(),
            symbols: grammar.symbols().len() as u16,
            end,
        })
    }

    /// Those that it reads, which are all but an end marker.
    pub fn tokens(&self) -> &'a [Token] {
        self.tokens
    }

    /// How many it has given.
    #[inline(always)]
    fn passed(&self) -> usize {
        self.tokens.len() - self.rest.len()
    }

    /// An `error` from reading these tokens as [`Numbered`], with its index and its true spans.
    pub fn place(&self, mut error: ParseError) -> ParseError {
        let index = error.span().start as usize;
        error.set_token_index(index);
        error.map_spans(|span| match self.tokens.get(span.start as usize) {
            None => Span::new(self.end, self.end),
            Some(token) if span.start == span.end => Span::new(token.span.start, token.span.start),
            Some(token) => token.span,
        })
    }
}

impl TokenSource for TokenSlice<'_> {
    #[inline(always)]
    fn next_symbol(&mut self) -> Symbol {
        let end = Span::new(self.end, self.end);
        let symbol;
        (symbol, self.span) = match self.rest.next() {
            Some(token) if (1..self.symbols).contains(&token.symbol.0) => {
                (token.symbol, token.span)
            }
            Some(token) => {
                std::hint::cold_path();
                (Symbol::INVALID, token.span)
            }
            None => (Symbol::END, end),
        };
        symbol
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.span
    }

    #[inline]
    fn peek(&mut self) -> Symbol {
        self.clone().next_symbol()
    }

    #[inline(always)]
    fn back_up(&mut self) {
        self.rest = self.tokens[self.passed().saturating_sub(1)..].iter();
        self.span.end = self.span.start;
    }

    #[inline]
    fn rewind(&mut self) {
        self.rest = self.tokens.iter();
    }
}

/// The same tokens with their indices for spans. A macro's tokens may share a span or have an empty one, and then
/// only this says which is at fault.
#[derive(Clone, Debug)]
pub(crate) struct Numbered<'a> {
    slice: TokenSlice<'a>,
    span: Span,
}

impl<'a> Numbered<'a> {
    pub fn new(slice: &TokenSlice<'a>) -> Self {
        Self { slice: slice.clone(), span: Span::default() }
    }
}

impl TokenSource for Numbered<'_> {
    #[inline]
    fn next_symbol(&mut self) -> Symbol {
        let (index, len) = (self.slice.passed(), self.slice.tokens.len());
        self.span = (index..(index + 1).min(len)).into();
        self.slice.next_symbol()
    }

    #[inline]
    fn span(&self) -> Span {
        self.span
    }

    fn peek(&mut self) -> Symbol {
        self.slice.peek()
    }

    fn back_up(&mut self) {
        self.slice.back_up();
        self.span.end = self.span.start;
    }

    fn rewind(&mut self) {
        self.slice.rewind();
    }
}
