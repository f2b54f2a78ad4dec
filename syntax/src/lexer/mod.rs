//! The lexer of the shared grammar.
//!
//! Mispredicted branches are most of a lexer's time. This one finds the runs in a block of bytes all at
//! once, and fills arrays with them. What it cannot be sure of goes to the plain lexer, when a reader
//! gets that far.

// The fast lexer and the regular expressions each have some code that only the other uses.
#![cfg_attr(not(all(feature = "simd", feature = "regex")), allow(dead_code, unused_imports))]

mod chunk;
mod cursor;
#[cfg_attr(not(feature = "simd"), path = "without_simd.rs")]
mod fast;
mod plain;
#[cfg_attr(not(feature = "regex"), path = "without_regex.rs")]
mod regex;
mod slice;
mod spellings;
#[cfg(all(test, feature = "regex", feature = "simd", feature = "toml"))]
mod tests;
mod token;

use chunk::{Chunk, FIRST, Slot, UNSURE};
pub use cursor::{Cursor, Lexer, Window};
use fast::Fast;
use plain::Plain;
pub(crate) use plain::{Finds, Rules};
pub use regex::{DeadEnds, Regex};
pub(crate) use slice::{Numbered, TokenSlice};
pub(crate) use spellings::fold;
pub use token::{Symbol, Token, TokenSource};

use crate::diagnostic::wording::{excerpt, printable};
use crate::{Span, limits};

/// A language's operators, arranged for finding them among numbers, names and strings.
#[derive(Clone, Debug)]
pub struct Lexicon {
    fast: Fast,
    plain: Plain,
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
        Self { fast: Fast::new(&spellings, &plain), plain }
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
        window.0.is_as_filled = true;
        self.restart(text, &mut window.0);
        Cursor::new(self, text, &mut window.0, FIRST - 1)
    }

    /// Fills `chunk` from the start of `text`.
    #[inline(always)]
    fn restart(&self, text: &str, chunk: &mut Chunk) {
        chunk.memo.clear();
        self.fast.fill(text, 0, chunk);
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

    /// How many `(` end the tokens in `gap`, which is a span of `text` between two operands.
    pub(crate) fn openers_at_end(&self, text: &str, gap: Span) -> usize {
        if !gap.text(text).contains('(') {
            return 0;
        }
        let run = |openers, it: Token| if it.symbol == Symbol::OPEN { openers + 1 } else { 0 };
        self.tokens_in(text, gap).fold(0, run)
    }

    /// The tokens in such a `gap`.
    pub(crate) fn tokens_in(&self, text: &str, gap: Span) -> impl Iterator<Item = Token> {
        let text =
            text.get(..gap.end as usize).filter(|it| it.is_char_boundary(gap.start as usize));
        let (mut at, mut memo) = (gap.start as usize, plain::Memo::default());
        std::iter::from_fn(move || {
            let token = self.plain.token(text?, at, &mut memo);
            at = token.span.end as usize;
            (token.symbol != Symbol::END).then_some(token)
        })
    }

    /// The characters that Unicode allows in a name, and that are signs here, such as `·`.
    pub fn signs(&self) -> &[char] {
        &self.plain.signs
    }

    #[cold]
    #[inline(never)]
    fn peek(&self, text: &str, from: u32, chunk: &mut Chunk) -> Symbol {
        self.plain.token(text, from as usize, &mut chunk.memo).symbol
    }

    /// The vector instructions that it uses: `portable`, `avx2` or `avx512`.
    pub fn form(&self) -> &'static str {
        self.fast.form()
    }

    /// This lexicon with each method that the processor has.
    pub(crate) fn variants(&self) -> impl Iterator<Item = (&'static str, Self)> {
        self.fast.variants().map(|fast| (fast.form(), Self { fast, plain: self.plain.clone() }))
    }

    /// The token at `slot`, whose guess was [`UNSURE`], and the slot where it is now.
    #[cold]
    #[inline(never)]
    fn settle(&self, text: &str, chunk: &mut Chunk, mut slot: Slot) -> (Slot, Symbol) {
        chunk.is_as_filled = false;
        if slot >= chunk.limit {
            self.fast.fill(text, chunk.resume, chunk);
            slot = FIRST;
        }
        match chunk.guesses[usize::from(slot)] {
            UNSURE => {
                let start = chunk.span(slot).start as usize;
                let token = self.plain.token(text, start, &mut chunk.memo);
                (chunk.replace(slot, token, text), token.symbol)
            }
            guess => (slot, chunk::symbol(guess)),
        }
    }
}
