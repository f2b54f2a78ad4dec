//! The lexer of the shared grammar.
//!
//! Mispredicted branches are most of a lexer's time. This one finds runs of bytes with bit masks,
//! and takes a run as a token when its first byte and the byte after it leave no doubt. Everything
//! else goes to the plain lexer.

mod block;
mod masks;
mod plain;
#[cfg(test)]
mod tests;
mod token;

use block::Block;
use masks::Method;
use plain::Spellings;
pub use token::{Symbol, Token, TokenSlice, TokenSource};

use crate::limits;
use crate::wording::{excerpt, printable};

/// What a run is, judging by its first byte.
#[derive(Clone, Copy, Debug)]
struct Guess {
    symbol: Symbol,
    /// Bit `b % 64` is set if the guess may be wrong when byte `b` follows the run.
    doubts: u64,
}

const ALWAYS: u64 = u64::MAX;

const fn doubt(next: u8) -> u64 {
    1 << (next % 64)
}

/// A language's operators, arranged for finding them among numbers, names and strings.
#[derive(Clone, Debug)]
pub struct Lexicon {
    guesses: [Guess; 256],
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
        let mut guesses = std::array::from_fn(|byte| match byte as u8 {
            b'0'..=b'9' => {
                Guess { symbol: Symbol::ATOM, doubts: doubt(b'.') | doubt(b'e') | doubt(b'E') }
            }
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => Guess { symbol: Symbol::ATOM, doubts: 0 },
            b'"' => Guess { symbol: Symbol::INVALID, doubts: ALWAYS },
            _ => Guess { symbol: Symbol::INVALID, doubts: 0 },
        });
        for (spelling, symbol) in spellings.clone() {
            let Some((&first, rest)) = spelling.as_bytes().split_first() else { continue };
            let guess = &mut guesses[usize::from(first)];
            match rest.first() {
                _ if guess.symbol == Symbol::ATOM => guess.doubts = ALWAYS,
                None => guess.symbol = symbol,
                Some(b' ') => guess.doubts = ALWAYS,
                Some(&second) => guess.doubts |= doubt(second),
            }
        }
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
    #[inline(always)]
    pub fn tokens<'a>(&'a self, text: &'a str) -> Lexer<'a> {
        let text = if text.len() > limits::INPUT_BYTES { "" } else { text };
        Lexer { lexicon: self, text, block: Block::empty(0) }
    }

    #[inline(never)]
    fn plain_token(&self, text: &str, from: usize) -> Token {
        self.spellings.token(text, from)
    }

    /// The first block at or after `from` that has runs. It has none if a run is too long for a
    /// block or is not ASCII, and at the end.
    #[inline(never)]
    fn scan(&self, text: &str, mut from: usize) -> Block {
        loop {
            let block = Block::scan(self.method, text.as_bytes(), from);
            if block.firsts != 0 || block.resume == from {
                return block;
            }
            from = block.resume;
        }
    }
}

/// The tokens of a text, from [`Grammar::tokens`](crate::Grammar::tokens).
#[derive(Clone, Debug)]
pub struct Lexer<'a> {
    lexicon: &'a Lexicon,
    text: &'a str,
    block: Block,
}

impl TokenSource for Lexer<'_> {
    #[inline(always)]
    fn next_token(&mut self) -> Token {
        let (lexicon, text, block) = (self.lexicon, self.text, &mut self.block);
        let bytes = text.as_bytes();
        if block.firsts == 0 {
            if block.resume == bytes.len() && bytes.last().is_some_and(u8::is_ascii_graphic) {
                return Token { symbol: Symbol::END, span: (bytes.len()..bytes.len()).into() };
            }
            *block = lexicon.scan(text, block.resume);
            if block.firsts == 0 {
                let token = lexicon.plain_token(text, block.resume);
                *block = Block::empty(block.resume.max(token.span.end as usize));
                return token;
            }
        }
        let start = block.base + block.firsts.trailing_zeros() as usize;
        let end = block.base + block.lasts.trailing_zeros() as usize + 1;
        let guess = lexicon.guesses[usize::from(bytes[start])];
        // At the end of the text any byte will do: a needless doubt only costs time.
        if guess.doubts & doubt(bytes[end.min(bytes.len() - 1)]) != 0 {
            let token = lexicon.plain_token(text, start);
            *block = block.skip_to(token.span.end as usize);
            return token;
        }
        block.firsts &= block.firsts - 1;
        block.lasts &= block.lasts.wrapping_sub(1);
        Token { symbol: guess.symbol, span: (start..end).into() }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        Some(self.next_token()).filter(|token| token.symbol != Symbol::END)
    }
}
