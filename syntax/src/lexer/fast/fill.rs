//! Stores the runs of each block in a chunk.

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u32x8};

use super::block::Block;
use super::guesses::Guesses;
use super::vector::BLOCK;
use super::wide;
use crate::lexer::Symbol;
use crate::lexer::chunk::{Chunk, FIRST, Guess, Slot, UNSURE};

/// Up to this slot there is room for another block, the end and an [`UNSURE`].
const NEARLY_FULL: Slot = Slot::MAX - BLOCK as Slot - 2;

/// For each mask of eight bits, where those that are set are.
#[repr(align(32))]
struct Places {
    lanes: [[u32; 8]; 256],
    /// As bytes that pick from the lower half of a vector, and from its upper half.
    picks: [[[u8; 16]; 2]; 256],
}

static PLACES: Places = {
    let (mut places, mut mask) = (Places { lanes: [[0; 8]; 256], picks: [[[0; 16]; 2]; 256] }, 0);
    while mask < 256 {
        let (mut bits, mut lane): (usize, _) = (mask, 0);
        while bits != 0 {
            let place = bits.trailing_zeros();
            places.lanes[mask][lane] = place;
            places.picks[mask][0][lane] = place as u8;
            places.picks[mask][1][lane] = place as u8 + 8;
            (bits, lane) = (bits & (bits - 1), lane + 1);
        }
        mask += 1;
    }
    places
};

impl Chunk {
    /// Reads blocks from `base` on, until the text ends or the arrays are full. With `ONE_BLOCK` it stops after the first.
    #[inline(always)]
    pub(super) fn fill<S: Simd, const ONE_BLOCK: bool>(
        &mut self,
        simd: S,
        tables: &Guesses,
        text: &[u8],
        mut base: usize,
    ) {
        let mut limit = FIRST;
        let (end, is_whole) = loop {
            let block = Block::read(simd, tables, text, base);
            limit = match wide::is_available(simd) {
                true => self.append_packed(simd, &block, base as u32, limit),
                false => self.append(simd, &block, base as u32, limit),
            };
            self.firsts = if ONE_BLOCK { block.firsts } else { 0 };
            let end = base + BLOCK - block.lasts.leading_zeros() as usize;
            base += block.len;
            if ONE_BLOCK || base == text.len() || block.len == 0 || limit > NEARLY_FULL {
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
            let starts = base + u32x8::from_slice(simd, &PLACES.lanes[usize::from(firsts)]);
            let ends = base + 1 + u32x8::from_slice(simd, &PLACES.lanes[usize::from(lasts)]);
            let picks = u8x16::from_slice(simd, &PLACES.picks[usize::from(lasts)][index % 2]);
            let guesses = u8x16::from_slice(simd, &block.guesses[index / 2 * 16..][..16]);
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
}
