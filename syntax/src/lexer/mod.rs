//! The lexer of the shared grammar.
//!
//! Mispredicted branches are most of a lexer's time. This one finds the runs in a block of bytes all at
//! once, and fills arrays with them. What it cannot be sure of goes to the plain lexer, when a reader
//! gets that far.

mod block;
mod chunk;
mod cursor;
mod guesses;
mod phrases;
mod plain;
mod regex;
mod spellings;
#[cfg(test)]
mod tests;
mod token;
mod vector;
mod words;

use chunk::{Chunk, FIRST, Slot};
pub use cursor::{Cursor, Lexer, Window};
use guesses::{Guesses, UNSURE};
use plain::Plain;
pub(crate) use plain::{Finds, Rules};
pub use regex::{DeadEnds, Regex};
pub(crate) use spellings::fold;
pub use token::{Symbol, Token, TokenSlice, TokenSource};
use vector::Method;

use crate::wording::{excerpt, printable};
use crate::{Span, limits};

/// A language's operators, arranged for finding them among numbers, names and strings.
#[derive(Clone, Debug)]
pub struct Lexicon {
    guesses: Guesses,
    plain: Plain,
    method: Method,
}

impl Lexicon {
    /// The [`Symbol::index`] of the first operator.
    pub const FIRST: usize = Symbol::ATOM.index() + 1;

    /// Finds these operators, which are numbered from [`Lexicon::FIRST`]. Each must have passed
    /// [`Lexicon::check`].
    pub fn new(operators: &[impl AsRef<str>]) -> Self {
        Self::with_rules(operators, Rules::default())
    }

    pub(crate) fn with_rules(operators: &[impl AsRef<str>], rules: Rules) -> Self {
        let keys = operators.iter().map(|operator| Self::key(operator.as_ref()));
        let mut spellings: Vec<_> = keys.zip((Self::FIRST as u16..).map(Symbol)).collect();
        spellings.extend_from_slice(&rules.spellings);
        let plain = Plain::new(&spellings, rules);
        Self { guesses: Guesses::new(&spellings, &plain), plain, method: Method::widest() }
    }

    pub(crate) fn with_usual_atoms(&self, operators: &[&str]) -> Self {
        let Rules { spellings, ignores_case, .. } = self.plain.rules.clone();
        Self::with_rules(operators, Rules { spellings, ignores_case, ..Rules::default() })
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
        Lexer::new(self, text)
    }

    /// As [`Lexicon::tokens`], for an engine. With the window outside it, the engine's own state can
    /// stay in registers, and nothing is cleared between one text and the next.
    #[inline(always)]
    pub fn source<'a>(&'a self, text: &'a str, window: &'a mut Window) -> Cursor<'a> {
        let text = if text.len() > limits::INPUT_BYTES { "" } else { text };
        window.0.memory.clear();
        self.fill(text, 0, &mut window.0);
        Cursor::new(self, text, &mut window.0, FIRST - 1)
    }

    /// Whether `token` might be read as something else with `next` directly after it.
    pub fn needs_space(&self, token: &str, next: &str) -> bool {
        self.plain.needs_space(token, next)
    }

    /// Whether no space can keep `token` and `next` apart.
    pub fn joins_across_space(&self, token: &str, next: &str) -> bool {
        self.plain.joins_across_space(token, next)
    }

    /// Whether `atom` is a number, a string or a name.
    pub(crate) fn kind_of_atom(&self, atom: &str) -> Finds {
        self.plain.kind_of_atom(atom)
    }

    /// How many `(` end the tokens in `gap`, which is a stretch of `text` between two operands.
    pub(crate) fn openers_at_end(&self, text: &str, gap: Span) -> usize {
        if !gap.text(text).contains('(') {
            return 0;
        }
        let (text, mut memory) = (&text[..gap.end as usize], plain::Memory::default());
        let (mut at, mut openers) = (gap.start as usize, 0);
        loop {
            let token = self.plain.token(text, at, &mut memory);
            match token.symbol {
                Symbol::END => return openers,
                Symbol::OPEN => openers += 1,
                _ => openers = 0,
            }
            at = token.span.end as usize;
        }
    }

    /// The characters that Unicode allows in a name, and that are signs here, such as `·`.
    pub fn signs(&self) -> &[char] {
        &self.plain.signs
    }

    #[cold]
    #[inline(never)]
    fn peek(&self, text: &str, from: u32, chunk: &mut Chunk) -> Symbol {
        self.plain.token(text, from as usize, &mut chunk.memory).symbol
    }

    /// The vector instructions that it uses: `portable`, `avx2` or `avx512`.
    pub fn form(&self) -> &'static str {
        self.method.name
    }

    /// This lexicon with each method that the processor has.
    pub(crate) fn variants(&self) -> impl Iterator<Item = (&'static str, Self)> {
        Method::available().map(|method| (method.name, Self { method, ..self.clone() }))
    }

    fn fill(&self, text: &str, from: usize, chunk: &mut Chunk) {
        let (guesses, text) = (&self.guesses, text.as_bytes());
        fearless_simd::dispatch!(self.method.level, simd => chunk.fill(simd, guesses, text, from));
    }

    /// The token at `slot`, whose guess was [`UNSURE`], and the slot where it is now.
    #[cold]
    #[inline(never)]
    fn settle(&self, text: &str, chunk: &mut Chunk, mut slot: Slot) -> (Slot, Symbol) {
        if slot >= chunk.limit {
            self.fill(text, chunk.resume, chunk);
            slot = FIRST;
        }
        match chunk.guesses[usize::from(slot)] {
            UNSURE => {
                let start = chunk.span(slot).start as usize;
                let token = self.plain.token(text, start, &mut chunk.memory);
                (chunk.replace(slot, token, text), token.symbol)
            }
            guess => (slot, guesses::symbol(guess)),
        }
    }
}
