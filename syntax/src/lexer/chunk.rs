//! The arrays that the lexer fills, a few blocks at a time.

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u32x8, u64x2};

use super::block::Block;
use super::guesses::{Guess, Guesses, UNSURE};
use super::plain::Memory;
use super::vector::BLOCK;
use super::{Symbol, Token};
use crate::Span;

/// A place in the arrays. Any byte is one, so none needs a bounds check.
pub(super) type Slot = u8;
/// The slot of the first run. One before it is for a token that is only a part of that run, and
/// another for a reader that then backs up.
pub(super) const FIRST: Slot = 2;
/// The rest is for stores that start near the end.
const ROOM: usize = 256 + 16;
/// Up to this slot there is room for another block, the end and an [`UNSURE`].
const NEARLY_FULL: Slot = Slot::MAX - BLOCK as Slot - 2;

/// For each mask of eight bits, where those that are set are: as eight bytes, and as eight lanes.
#[repr(align(32))]
struct Places([[u32; 8]; 256], [u64; 256]);

static PLACES: Places = {
    let (mut places, mut mask) = (Places([[0; 8]; 256], [0; 256]), 0);
    while mask < 256 {
        let (mut bits, mut bytes, mut lane): (usize, _, _) = (mask, [0; 8], 0);
        while bits != 0 {
            places.0[mask][lane] = bits.trailing_zeros();
            bytes[lane] = bits.trailing_zeros() as u8;
            (bits, lane) = (bits & (bits - 1), lane + 1);
        }
        (places.1[mask], mask) = (u64::from_ne_bytes(bytes), mask + 1);
    }
    places
};

/// The runs of a stretch of text. After them comes the end, if the text ends there, and then [`UNSURE`].
///
/// A guess says only what token there is if one starts at that run, so it cannot be spoilt by a string or
/// a comment that began earlier.
#[derive(Clone, Debug)]
pub(super) struct Chunk {
    pub guesses: [Guess; ROOM],
    starts: [u32; ROOM],
    ends: [u32; ROOM],
    /// The slot after the last run.
    pub limit: Slot,
    /// Where to look for tokens when the runs are used up.
    pub resume: usize,
    pub memory: Memory,
}

impl Chunk {
    #[inline(always)]
    pub fn empty() -> Self {
        let (guesses, memory) = ([UNSURE; ROOM], Memory::default());
        Self { guesses, starts: [0; ROOM], ends: [0; ROOM], limit: FIRST, resume: 0, memory }
    }

    #[inline(always)]
    pub fn span(&self, slot: Slot) -> Span {
        Span::new(self.starts[usize::from(slot)], self.ends[usize::from(slot)])
    }

    #[inline(always)]
    pub fn set_span(&mut self, slot: Slot, span: Span) {
        (self.starts[usize::from(slot)], self.ends[usize::from(slot)]) = (span.start, span.end);
    }

    /// Reads blocks from `base` on, until the text ends or the arrays are full.
    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, simd: S, tables: &Guesses, text: &[u8], mut base: usize) {
        let mut limit = FIRST;
        let (end, is_whole) = loop {
            let block = Block::read(simd, tables, text, base);
            limit = self.append(simd, &block, base as u32, limit);
            let end = base + BLOCK - block.lasts.leading_zeros() as usize;
            base += block.len;
            if base == text.len() || block.len == 0 || limit > NEARLY_FULL {
                // The last run could be white space, unless it is ASCII.
                break (end, base == text.len() && block.lasts != 0 && text[end - 1].is_ascii());
            }
        };
        (self.limit, self.resume) = (limit, base);
        self.guesses[usize::from(limit)] = if is_whole { Symbol::END.0 as Guess } else { UNSURE };
        self.guesses[usize::from(limit) + 1] = UNSURE;
        self.set_span(limit, if is_whole { end..end } else { base..base }.into());
    }

    /// Takes the masks eight bits at a time, as simdjson does (Langdale and Lemire, 2019). It always stores
    /// eight lanes, and moves on by as many as were wanted. The next store covers the spare ones:
    ///
    /// ```text
    /// text     ab+ c  d
    /// firsts   1.1.1..1     PLACES gives 0 2 4 7 and four spare lanes, and `started` moves on by 4
    /// ```
    #[inline(always)]
    fn append<S: Simd>(&mut self, simd: S, block: &Block, base: u32, from: Slot) -> Slot {
        let (mut started, mut ended, mut base) = (from, from, u32x8::splat(simd, base));
        for index in 0..block.len.min(BLOCK).div_ceil(8) {
            let [firsts, lasts] =
                [block.firsts, block.lasts].map(|mask| (mask >> (8 * index)) as u8);
            let starts = base + u32x8::from_slice(simd, &PLACES.0[usize::from(firsts)]);
            let ends = base + 1 + u32x8::from_slice(simd, &PLACES.0[usize::from(lasts)]);
            let picks = u64x2::splat(simd, PLACES.1[usize::from(lasts)]).to_bytes();
            let mut eight = [0; 8];
            eight.copy_from_slice(&block.guesses[8 * index..][..8]);
            let guesses: u8x16<S> = u64x2::splat(simd, u64::from_ne_bytes(eight)).to_bytes();
            starts.store_slice(&mut self.starts[usize::from(started)..][..8]);
            ends.store_slice(&mut self.ends[usize::from(ended)..][..8]);
            let guesses = guesses.swizzle_dyn(picks);
            guesses.store_slice(&mut self.guesses[usize::from(ended)..][..16]);
            started += firsts.count_ones() as Slot;
            ended += lasts.count_ones() as Slot;
            base += 8;
        }
        debug_assert_eq!(started, ended, "a block holds only whole runs");
        ended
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
