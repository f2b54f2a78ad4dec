//! The lexer of the shared grammar.
//!
//! Mispredicted branches are most of a lexer's time. This one finds the runs in a block of bytes all at
//! once, and takes a run as a token when its first byte and the byte after it leave no doubt.
//! Everything else goes to the plain lexer.

mod block;
mod plain;
#[cfg(test)]
mod tests;
mod token;
mod vector;

use block::{BLOCK, Block, Guesses, UNSURE};
use plain::Spellings;
pub use token::{Symbol, Token, TokenSlice, TokenSource};
use vector::Method;

use crate::wording::{excerpt, printable};
use crate::{Span, limits};

/// A language's operators, arranged for finding them among numbers, names and strings.
#[derive(Clone, Debug)]
pub struct Lexicon {
    guesses: Guesses,
    spellings: Spellings,
    method: Method,
}

impl Lexicon {
    /// The [`Symbol::index`] of the first operator.
    pub const FIRST: usize = Symbol::ATOM.index() + 1;

    /// Finds these operators, which are numbered from [`Lexicon::FIRST`]. Each must have passed
    /// [`Lexicon::check`].
    pub fn new(operators: &[impl AsRef<str>]) -> Self {
        let keys: Vec<String> =
            operators.iter().map(|operator| Self::key(operator.as_ref())).collect();
        let spellings = keys.iter().map(String::as_str).zip((Self::FIRST as u16..).map(Symbol));
        let guesses = Guesses::new(spellings.clone());
        Self { guesses, spellings: Spellings::new(spellings), method: Method::fastest() }
    }

    /// `spelling` with single spaces between its words. Spellings with one key are one token.
    pub fn key(spelling: &str) -> String {
        spelling.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// Whether `spelling` can be an operator.
    ///
    /// # Errors
    /// A message that says why not.
    pub fn check(spelling: &str) -> Result<(), String> {
        let key = Self::key(spelling);
        let reason = match key.chars().next() {
            None => return Err("an operator cannot be empty".to_owned()),
            Some('0'..='9') => "starts like a number",
            Some('"') => "starts like a string",
            _ if spelling.len() > limits::OPERATOR_BYTES => "is longer than 200 bytes",
            _ if spelling.trim() != spelling => "starts or ends with white space",
            _ if printable(&key) != key => "has a control character",
            _ => return Ok(()),
        };
        Err(format!("the operator `{}` {reason}", excerpt(spelling)))
    }

    /// The tokens of `text`. A text past [`limits::INPUT_BYTES`] has none.
    #[inline]
    pub fn tokens<'a>(&'a self, text: &'a str) -> Lexer<'a> {
        let text = if text.len() > limits::INPUT_BYTES { "" } else { text };
        Lexer { lexicon: self, text, window: Window::default(), run: BEFORE_FIRST }
    }

    /// As [`Lexicon::tokens`], for an engine. With the window outside it, the engine's own state can
    /// stay in registers, and nothing is cleared between one text and the next.
    #[inline(always)]
    pub fn source<'a>(&'a self, text: &'a str, window: &'a mut Window) -> impl TokenSource {
        let text = if text.len() > limits::INPUT_BYTES { "" } else { text };
        self.method.scan(&self.guesses, text.as_bytes(), 0, &mut window.0);
        Cursor {
            lexicon: self,
            text,
            guess: window.0.symbols[0],
            block: &mut window.0,
            run: BEFORE_FIRST,
        }
    }

    /// Makes run `next` sure, or else reads another block. It gives the run that is next then.
    #[cold]
    #[inline(never)]
    fn settle(&self, text: &str, block: &mut Block, mut next: usize) -> usize {
        while next >= block.runs {
            let from = block.resume;
            self.method.scan(&self.guesses, text.as_bytes(), from, block);
            next = 0;
            if block.runs == 0 && block.resume == from {
                return block.replace(0, self.spellings.token(text, from));
            }
        }
        match block.token(next) {
            Token { symbol: UNSURE, span } => {
                block.replace(next, self.spellings.token(text, span.start as usize))
            }
            _ => next,
        }
    }
}

/// Room for the tokens that a lexer has found and not yet given out.
#[derive(Clone, Debug)]
pub struct Window(Block);

impl Default for Window {
    #[inline]
    fn default() -> Self {
        Self(Block::empty())
    }
}

struct Cursor<'a> {
    lexicon: &'a Lexicon,
    text: &'a str,
    block: &'a mut Block,
    /// The run of the block that was given last, modulo [`BLOCK`] so that it needs no bounds check.
    run: usize,
    guess: Symbol,
}

const BEFORE_FIRST: usize = BLOCK - 1;

impl Cursor<'_> {
    /// Moves on, and settles the token unless `look_up` accepts the guess.
    #[inline(always)]
    fn next_with<T>(&mut self, look_up: impl Fn(Symbol) -> Option<T>) -> T {
        self.run = (self.run + 1) % BLOCK;
        let found = match look_up(self.guess) {
            Some(found) => found,
            None => {
                self.run = self.lexicon.settle(self.text, self.block, self.run) % BLOCK;
                look_up(self.block.token(self.run).symbol).expect("a settled symbol is known")
            }
        };
        self.guess = self.block.symbols[self.run + 1];
        found
    }
}

impl TokenSource for Cursor<'_> {
    #[inline(always)]
    fn next_symbol(&mut self) -> Symbol {
        self.next_with(|symbol| (symbol != UNSURE).then_some(symbol))
    }

    /// No table reaches as far as [`UNSURE`], so its bounds check is the only test.
    #[inline(always)]
    fn next_in<'t, T>(&mut self, table: &'t [T]) -> (Symbol, &'t T) {
        self.next_with(|symbol| Some((symbol, table.get(symbol.index())?)))
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.block.token(self.run).span
    }

    #[inline(always)]
    fn back_up(&mut self) {
        let start = self.span().start;
        self.guess = self.block.token(self.run).symbol;
        self.run = (self.run + BEFORE_FIRST) % BLOCK;
        (self.block.starts[self.run], self.block.ends[self.run]) = (start, start);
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

impl Lexer<'_> {
    #[inline(always)]
    fn with_cursor<T>(&mut self, act: impl FnOnce(&mut Cursor<'_>) -> T) -> T {
        let Self { lexicon, text, window: Window(block), run } = self;
        let mut cursor =
            Cursor { lexicon, text, guess: block.token(*run + 1).symbol, block, run: *run };
        let outcome = act(&mut cursor);
        *run = cursor.run;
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
        self.window.0.token(self.run).span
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
