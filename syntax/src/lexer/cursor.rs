//! Gives out the tokens of a block, one at a time.

use super::block::{BLOCK, Block};
use super::{Lexicon, Symbol, Token, TokenSource, guesses};
use crate::Span;

/// Room for the tokens that a lexer has found and not yet given out.
#[derive(Clone, Debug)]
pub struct Window(pub(super) Block);

impl Default for Window {
    #[inline]
    fn default() -> Self {
        Self(Block::empty())
    }
}

/// Runs are counted modulo [`BLOCK`], so that they need no bounds check.
pub(super) const BEFORE_FIRST: usize = BLOCK - 1;

pub(super) struct Cursor<'a> {
    lexicon: &'a Lexicon,
    text: &'a str,
    block: &'a mut Block,
    /// The run that was given last.
    run: usize,
    /// The guess for the next. Having it at hand shortens the wait after a mispredicted branch.
    upcoming: Symbol,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub fn new(lexicon: &'a Lexicon, text: &'a str, block: &'a mut Block, run: usize) -> Self {
        let upcoming = guesses::symbol(block.guesses[(run + 1) % BLOCK]);
        Self { lexicon, text, block, run, upcoming }
    }

    /// Moves on, and settles the token unless `look_up` takes the guess.
    #[inline(always)]
    fn next_with<T>(&mut self, look_up: impl Fn(Symbol) -> Option<T>) -> T {
        self.run = (self.run + 1) % BLOCK;
        let found = match look_up(self.upcoming) {
            Some(found) => found,
            None => {
                let (run, symbol) = self.lexicon.settle(self.text, self.block, self.run);
                self.run = run % BLOCK;
                look_up(symbol).expect("a table has every symbol")
            }
        };
        self.upcoming = guesses::symbol(self.block.guesses[self.run + 1]);
        found
    }
}

impl TokenSource for Cursor<'_> {
    #[inline(always)]
    fn next_symbol(&mut self) -> Symbol {
        self.next_with(|symbol| (symbol != Symbol::NONE).then_some(symbol))
    }

    /// No table reaches as far as an unsure guess, so its bounds check is the only test.
    #[inline(always)]
    fn next_in<'t, T>(&mut self, table: &'t [T]) -> (Symbol, &'t T) {
        self.next_with(|symbol| Some((symbol, table.get(symbol.index())?)))
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.block.span(self.run)
    }

    #[inline(always)]
    fn peek(&mut self) -> Symbol {
        match self.upcoming {
            Symbol::NONE => self.lexicon.peek(self.text, self.span().end, self.block),
            guess => guess,
        }
    }

    #[inline(always)]
    fn back_up(&mut self) {
        let start = self.span().start;
        self.upcoming = guesses::symbol(self.block.guesses[self.run % BLOCK]);
        self.run = (self.run + BEFORE_FIRST) % BLOCK;
        self.block.set_span(self.run, Span::new(start, start));
    }
}

/// The tokens of a text, from [`Grammar::tokens`](crate::Grammar::tokens).
#[derive(Clone, Debug)]
pub struct Lexer<'a> {
    lexicon: &'a Lexicon,
    text: &'a str,
    window: Window,
    run: usize,
}

impl<'a> Lexer<'a> {
    #[inline]
    pub(super) fn new(lexicon: &'a Lexicon, text: &'a str) -> Self {
        Self { lexicon, text, window: Window::default(), run: BEFORE_FIRST }
    }

    #[inline(always)]
    fn with_cursor<T>(&mut self, act: impl FnOnce(&mut Cursor<'_>) -> T) -> T {
        let mut cursor = Cursor::new(self.lexicon, self.text, &mut self.window.0, self.run);
        let outcome = act(&mut cursor);
        self.run = cursor.run;
        outcome
    }
}

impl TokenSource for Lexer<'_> {
    #[inline(always)]
    fn next_symbol(&mut self) -> Symbol {
        self.with_cursor(|cursor| cursor.next_symbol())
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.window.0.span(self.run)
    }

    fn peek(&mut self) -> Symbol {
        self.with_cursor(|cursor| cursor.peek())
    }

    fn back_up(&mut self) {
        self.with_cursor(|cursor| cursor.back_up());
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        Some(self.next_token()).filter(|token| token.symbol != Symbol::END)
    }
}
