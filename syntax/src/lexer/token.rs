//! Tokens, and where an engine gets them.

use crate::Span;

/// Which token of a grammar this is. [`Grammar::symbol`](crate::Grammar::symbol) gives an operator's.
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

    /// Its place among [`Grammar::symbols`](crate::Grammar::symbols), for dense tables.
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

    /// Makes that token, which is not the end, the next again. Until then, the span is the empty one at its start.
    fn back_up(&mut self);

    /// Goes back to before the first token.
    fn rewind(&mut self);

    /// Moves to the next token, and gives it.
    #[inline(always)]
    fn next_token(&mut self) -> Token {
        Token { symbol: self.next_symbol(), span: self.span() }
    }
}
