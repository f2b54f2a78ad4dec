//! Gives out the tokens of a chunk, one at a time.

use super::chunk::{Chunk, FIRST, Slot, symbol};
use super::{Lexicon, Symbol, Token, TokenSource};
use crate::Span;

/// Room for the tokens that a lexer has found and not yet given out.
#[derive(Clone, Debug)]
pub struct Window(pub(super) Chunk);

impl Default for Window {
    #[inline]
    fn default() -> Self {
        Self(Chunk::empty())
    }
}

impl Window {
    /// How many tokens start before `offset`, if it still holds them all. A cursor must have read that far.
    #[inline]
    pub(crate) fn tokens_before(&self, offset: u32) -> Option<usize> {
        let Chunk { starts, limit, is_as_filled, firsts, .. } = &self.0;
        // The end of a search would be mispredicted.
        if *is_as_filled && *firsts != 0 && offset < u64::BITS {
            return Some((firsts & ((1 << offset) - 1)).count_ones() as usize);
        }
        let runs = starts.get(usize::from(FIRST)..usize::from(*limit))?;
        is_as_filled.then(|| runs.partition_point(|&start| start < offset))
    }
}

/// The tokens of a text, from [`Lexicon::source`].
#[derive(Debug)]
pub struct Cursor<'a> {
    lexicon: &'a Lexicon,
    text: &'a str,
    chunk: &'a mut Chunk,
    /// The slot that was given last.
    slot: Slot,
    /// The guess for the next. Having it at hand shortens the wait after a mispredicted branch.
    upcoming: Symbol,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub(super) fn new(
        lexicon: &'a Lexicon,
        text: &'a str,
        chunk: &'a mut Chunk,
        slot: Slot,
    ) -> Self {
        let upcoming = symbol(chunk.guesses[usize::from(slot) + 1]);
        Self { lexicon, text, chunk, slot, upcoming }
    }

    /// Moves on, and settles the token unless `look_up` takes the guess.
    #[inline(always)]
    fn next_with<T>(&mut self, look_up: impl Fn(Symbol) -> Option<T>) -> T {
        self.slot = self.slot.wrapping_add(1);
        let found = match look_up(self.upcoming) {
            Some(found) => found,
            None => {
                let (slot, symbol) = self.lexicon.settle(self.text, self.chunk, self.slot);
                self.slot = slot;
                look_up(symbol).expect("a table has every symbol")
            }
        };
        self.upcoming = symbol(self.chunk.guesses[usize::from(self.slot) + 1]);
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
        self.chunk.span(self.slot)
    }

    #[inline(always)]
    fn peek(&mut self) -> Symbol {
        match self.upcoming {
            Symbol::NONE => self.lexicon.peek(self.text, self.span().end, self.chunk),
            guess => guess,
        }
    }

    #[inline(always)]
    fn back_up(&mut self) {
        let start = self.span().start;
        self.chunk.is_as_filled = false;
        self.upcoming = symbol(self.chunk.guesses[usize::from(self.slot)]);
        self.slot = self.slot.wrapping_sub(1);
        self.chunk.set_span(self.slot, Span::new(start, start));
    }

    #[inline(always)]
    fn rewind(&mut self) {
        if !self.chunk.is_as_filled {
            self.lexicon.restart(self.text, self.chunk);
        }
        (self.slot, self.upcoming) = (FIRST - 1, symbol(self.chunk.guesses[usize::from(FIRST)]));
    }
}

/// The tokens of a text, from [`Grammar::tokens`](crate::Grammar::tokens).
#[derive(Clone, Debug)]
pub struct Lexer<'a> {
    lexicon: &'a Lexicon,
    text: &'a str,
    window: Window,
    slot: Slot,
}

impl<'a> Lexer<'a> {
    #[inline]
    pub(super) fn new(lexicon: &'a Lexicon, text: &'a str) -> Self {
        Self { lexicon, text, window: Window::default(), slot: FIRST - 1 }
    }

    #[inline(always)]
    fn with_cursor<T>(&mut self, act: impl FnOnce(&mut Cursor<'_>) -> T) -> T {
        let mut cursor = Cursor::new(self.lexicon, self.text, &mut self.window.0, self.slot);
        let outcome = act(&mut cursor);
        self.slot = cursor.slot;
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
        self.window.0.span(self.slot)
    }

    fn peek(&mut self) -> Symbol {
        self.with_cursor(|cursor| cursor.peek())
    }

    fn back_up(&mut self) {
        self.with_cursor(|cursor| cursor.back_up());
    }

    fn rewind(&mut self) {
        self.with_cursor(|cursor| cursor.rewind());
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        Some(self.next_token()).filter(|token| token.symbol != Symbol::END)
    }
}
