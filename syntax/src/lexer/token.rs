//! Tokens, and where an engine gets them.

use crate::{ErrorKind, Grammar, ParseError, Span, limits};

/// Which token of a grammar this is. [`Grammar::symbol`] gives an operator's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub(crate) u16);

impl Symbol {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// Text that is no token.
    pub const INVALID: Self = Self(1);
    /// A number, a name or a string.
    pub const ATOM: Self = Self(2);
    /// `(`.
    pub const OPEN: Self = Self(3);
    /// `)`.
    pub const CLOSE: Self = Self(4);
    /// Equal to the symbol of no token.
    pub const NONE: Self = Self(u16::MAX);

    /// Its place among [`Grammar::symbols`], for dense tables.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A symbol at a place in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// Which token it is.
    pub symbol: Symbol,
    /// Where it is.
    pub span: Span,
}

/// Feeds an engine. After the last token it gives [`Symbol::END`] for ever.
pub trait TokenSource {
    /// Moves to the next token, and gives its symbol.
    fn next_symbol(&mut self) -> Symbol;

    /// As [`TokenSource::next_symbol`], with its entry in `table`, which has one for every symbol.
    #[inline(always)]
    fn next_in<'t, T>(&mut self, table: &'t [T]) -> (Symbol, &'t T) {
        let symbol = self.next_symbol();
        (symbol, &table[symbol.index()])
    }

    /// Where that token is. A loop can ask when it needs to know, instead of keeping it in registers.
    fn span(&self) -> Span;

    /// The symbol of the token after that one, without moving.
    fn peek(&mut self) -> Symbol;

    /// Makes that token the next again. Until then, the span is the empty one at its start.
    fn back_up(&mut self);

    /// Moves to the next token, and gives it.
    #[inline(always)]
    fn next_token(&mut self) -> Token {
        Token { symbol: self.next_symbol(), span: self.span() }
    }
}

/// Tokens from someone else's lexer.
#[derive(Clone, Debug)]
pub struct TokenSlice<'a> {
    tokens: &'a [Token],
    next: usize,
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
            next: 0,
            span: Span::default(),
            symbols: grammar.symbols().len() as u16,
            end,
        })
    }

    /// Gives `parse` the `tokens` up to the first that cannot continue an expression, and says how many those are.
    ///
    /// # Errors
    /// The expression is not whole there, or has a fault before.
    pub fn up_to_stop<T>(
        grammar: &Grammar,
        tokens: &'a [Token],
        mut parse: impl FnMut(Self) -> Result<T, ParseError>,
    ) -> Result<(T, usize), ParseError> {
        let all = Self::new(grammar, tokens)?;
        let error = match (all.tokens.len(), parse(all)) {
            (count, Ok(whole)) => return Ok((whole, count)),
            (_, Err(error)) => error,
        };
        let is_stray = matches!(
            error.kind(),
            ErrorKind::ExpectedOperator | ErrorKind::Unopened | ErrorKind::InvalidToken
        );
        let stop = tokens.iter().position(|token| token.span == error.span()).filter(|_| is_stray);
        let Some(stop) = stop else { return Err(error) };
        // The second error says what was due, and the first where.
        let parsed =
            parse(Self::new(grammar, &tokens[..stop])?).map_err(|due| due.at(error.span()))?;
        Ok((parsed, stop))
    }
}

impl TokenSource for TokenSlice<'_> {
    #[inline(always)]
    fn next_symbol(&mut self) -> Symbol {
        let end = Span::new(self.end, self.end);
        let symbol;
        (symbol, self.span) = match self.tokens.get(self.next) {
            Some(token) if (1..self.symbols).contains(&token.symbol.0) => {
                (token.symbol, token.span)
            }
            Some(token) => (Symbol::INVALID, token.span),
            None => (Symbol::END, end),
        };
        self.next += 1;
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
        (self.next, self.span.end) = (self.next.saturating_sub(1), self.span.start);
    }
}
