//! The tokens of a text, as fast as prec's own engines get them.

use crate::lexer::{Cursor, TokenSource, Window};
use crate::{Grammar, Span, Symbol, Token};

/// Room for the lexer's work. Keep one in a technique's `Scratch`: [`Grammar::tokens`] makes its own for each text, which
/// costs as much as parsing a short one.
///
/// ```
/// use prec_syntax::Grammar;
/// use prec_syntax::technique::TokenBuffer;
///
/// let (grammar, mut buffer) = (Grammar::builtin("arith").unwrap(), TokenBuffer::default());
/// assert!(buffer.read(&grammar, "1 + 2").eq(grammar.tokens("1 + 2")));
/// ```
#[derive(Clone, Debug, Default)]
pub struct TokenBuffer(Window);

impl TokenBuffer {
    /// The tokens of `text`. A text past [`INPUT_BYTES`](crate::limits::INPUT_BYTES) has none.
    #[inline(always)]
    pub fn read<'a>(&'a mut self, grammar: &'a Grammar, text: &'a str) -> Tokens<'a> {
        Tokens(grammar.lexicon().source(text, &mut self.0))
    }
}

/// The tokens of one text. As an iterator it ends before [`Symbol::END`].
#[derive(Debug)]
pub struct Tokens<'a>(Cursor<'a>);

impl Tokens<'_> {
    /// Moves to the next token, and gives its symbol and its entry in `table`. After the last token, the symbol is
    /// [`Symbol::END`] for ever.
    ///
    /// # Panics
    /// `table` lacks an entry for one of [`Grammar::symbols`].
    #[inline(always)]
    pub fn next_in<'t, T>(&mut self, table: &'t [T]) -> (Symbol, &'t T) {
        self.0.next_in(table)
    }

    /// Where the token is that it last moved to.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.0.span()
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        Some(self.0.next_token()).filter(|token| token.symbol != Symbol::END)
    }
}
