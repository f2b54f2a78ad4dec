//! Tells most names from a grammar's words by their first byte, last byte and length. That costs a third of a look-up
//! in [`Words`](super::words::Words), and nothing waits for its answer unless a name passes.

use fearless_simd::prelude::*;
use fearless_simd::u8x64;

use super::vector::BLOCK;
use super::wide::{self, PackedSieve};

/// For each first and last byte, a bit for each length. Bytes count by their low five bits, so case does not.
#[derive(Clone, Debug)]
pub(super) struct Sieve(Box<([[u32; 32]; 32], PackedSieve)>);

impl Sieve {
    /// It passes each of `words`, and every name that starts with one of `firsts`.
    pub fn new<'a>(
        words: impl Iterator<Item = &'a [u8]>,
        firsts: impl Iterator<Item = u8>,
    ) -> Self {
        let mut lengths = [[0; 32]; 32];
        for word in words {
            let last = word.len() - 1;
            lengths[usize::from(word[0] % 32)][usize::from(word[last] % 32)] |= 1 << (last % 32);
        }
        firsts.for_each(|first| lengths[usize::from(first % 32)] = [u32::MAX; 32]);
        Self(Box::new((lengths, PackedSieve::new(&lengths))))
    }

    /// Of the names with these `firsts` and `lasts` in `block`, the lasts of those that pass. `words` has all bytes of
    /// all words, which is known sooner. A name that is more than one word need not pass.
    #[inline(always)]
    pub fn sift<S: Simd>(
        &self,
        block: u8x64<S>,
        words: u64,
        [mut firsts, mut lasts]: [u64; 2],
    ) -> u64 {
        let (by_bytes, packed) = &*self.0;
        if wide::is_available(block.simd) {
            return packed.sift(block, words) & lasts;
        }
        let (mut passed, mut bytes) = (0, [0; BLOCK]);
        block.store_slice(&mut bytes);
        while lasts != 0 {
            let [first, last] = [firsts, lasts].map(|mask| mask.trailing_zeros() as usize % BLOCK);
            let lengths = by_bytes[usize::from(bytes[first] % 32)][usize::from(bytes[last] % 32)];
            passed |= u64::from(lengths.wrapping_shr((last - first) as u32) & 1) << last;
            [firsts, lasts] = [firsts, lasts].map(|mask| mask & (mask - 1));
        }
        passed
    }
}
