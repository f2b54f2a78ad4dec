//! The arrays that the lexer fills, a few blocks at a time.

use super::plain::Memo;
use super::{Symbol, Token};
use crate::Span;

/// A symbol below 128, or [`UNSURE`].
pub(super) type Guess = u8;

/// The guess for a run that the plain lexer must look at, and for what follows the last run.
pub(super) const UNSURE: Guess = u8::MAX;

/// The symbol of a guess. Its sign makes that of [`UNSURE`] [`Symbol::NONE`].
#[inline(always)]
pub(super) fn symbol(guess: Guess) -> Symbol {
    Symbol(guess as i8 as u16)
}

/// A place in the arrays. Any byte is one, so none needs a bounds check.
pub(super) type Slot = u8;
/// The slot of the first run. One before it is for a token that is only a part of that run, and
/// another for a reader that then backs up.
pub(super) const FIRST: Slot = 2;
/// The rest is for stores that start near the end.
const ROOM: usize = 256 + 16;

/// The runs of a span of text. After them comes the end, if the text ends there, and then [`UNSURE`].
///
/// A guess says only what token there is if one starts at that run, so it cannot be spoilt by a string or
/// a comment that began earlier.
#[derive(Clone, Debug)]
pub(super) struct Chunk {
    pub guesses: [Guess; ROOM],
    pub starts: [u32; ROOM],
    pub ends: [u32; ROOM],
    /// The slot after the last run.
    pub limit: Slot,
    /// Where to look for tokens when the runs are used up.
    pub resume: usize,
    pub memo: Memo,
    /// Each run that has been read is one token, and they are the text's first.
    pub is_as_filled: bool,
    /// A bit for each byte at which a run starts, if the whole text is one block. Otherwise 0.
    pub firsts: u64,
}

impl Chunk {
    #[inline(always)]
    pub fn empty() -> Self {
        let (guesses, memo) = ([UNSURE; ROOM], Memo::default());
        Self {
            guesses,
            starts: [0; ROOM],
            ends: [0; ROOM],
            limit: FIRST,
            resume: 0,
            memo,
            is_as_filled: false,
            firsts: 0,
        }
    }

    #[inline(always)]
    pub fn span(&self, slot: Slot) -> Span {
        Span::new(self.starts[usize::from(slot)], self.ends[usize::from(slot)])
    }

    #[inline(always)]
    pub fn set_span(&mut self, slot: Slot, span: Span) {
        (self.starts[usize::from(slot)], self.ends[usize::from(slot)]) = (span.start, span.end);
    }

    /// Puts `token`, which the plain lexer found from the run at `slot` on, in place of the runs that it
    /// covers. It gives its slot, which is the one before the first run that is left:
    ///
    /// ```text
    /// before   | "a | \ | n | " | + | b |
    /// after    | "a | \ | n | "a\n" | + | b |     the reader goes on from the fourth slot
    /// ```
    pub fn replace(&mut self, mut slot: Slot, token: Token, text: &str) -> Slot {
        let end = if token.symbol == Symbol::END { text.len() as u32 } else { token.span.end };
        while slot < self.limit && self.span(slot).end <= end {
            slot += 1;
        }
        if slot < self.limit && self.span(slot).start < end {
            (self.starts[usize::from(slot)], self.guesses[usize::from(slot)]) = (end, UNSURE);
        }
        self.resume = self.resume.max(end as usize);
        // Its symbol may be too large for a guess, so a reader that backs up asks again.
        self.guesses[usize::from(slot - 1)] = UNSURE;
        self.set_span(slot - 1, token.span);
        slot - 1
    }
}
