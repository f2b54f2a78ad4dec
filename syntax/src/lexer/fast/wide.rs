//! Three steps of the lexer for a processor that can pack or permute a whole block in one instruction, as AVX-512 can.
//! Others look up 16 values at a time, and loop over a mask, which mispredicts where the loop ends.

use fearless_simd::prelude::*;
use fearless_simd::{mask8x64, u8x64, u32x16, u64x8};

use super::block::Block;
use super::vector::BLOCK;
use crate::lexer::chunk::{Chunk, Slot};

/// Each byte's place in a block.
#[inline(always)]
fn places<S: Simd>(simd: S) -> u8x64<S> {
    u8x64::from_slice(simd, &std::array::from_fn::<u8, BLOCK, _>(|place| place as u8))
}

/// It is known when the lexer is compiled for `simd`.
#[inline(always)]
pub(super) fn is_available<S: Simd>(_simd: S) -> bool {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    return _simd.level().as_avx512().is_some();
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    false
}

/// The entry of each of the `bytes` in a table for ASCII. Any other byte gets `beyond`.
#[inline(always)]
pub(super) fn look_up<S: Simd>(bytes: u8x64<S>, ascii: &[u8; 128], beyond: u8) -> u8x64<S> {
    bytes.simd_gt(0x7f).select(u8x64::splat(bytes.simd, beyond), entries(ascii, bytes))
}

/// The entries at the low seven bits of the `indices`.
#[inline(always)]
fn entries<S: Simd>(table: &[u8; 128], indices: u8x64<S>) -> u8x64<S> {
    let (simd, (low, high)) = (indices.simd, table.split_at(BLOCK));
    u8x64::from_slice(simd, low).concat_swizzle_dyn(u8x64::from_slice(simd, high), indices & 127)
}

impl Chunk {
    /// Stores the runs of `block` from the slot `from` on, and gives the slot after them.
    #[inline(always)]
    pub(super) fn append_packed<S: Simd>(
        &mut self,
        simd: S,
        block: &Block,
        base: u32,
        from: Slot,
    ) -> Slot {
        let (places, lasts) = (places(simd), mask8x64::from_bitmask(simd, block.lasts));
        let (at, runs) = (usize::from(from), block.lasts.count_ones() as Slot);
        let guesses = u8x64::from_slice(simd, &block.guesses).compress(lasts);
        guesses.store_slice(&mut self.guesses[at..][..BLOCK]);
        let starts = places.compress(mask8x64::from_bitmask(simd, block.firsts));
        let ends = (places + 1).compress(lasts);
        // Few blocks have more than 32 runs, so this branch is predicted.
        for half in [0, 32] {
            store_offsets(starts, half, base, &mut self.starts[at..][..BLOCK]);
            store_offsets(ends, half, base, &mut self.ends[at..][..BLOCK]);
            if runs <= 32 {
                break;
            }
        }
        from + runs
    }
}

/// Stores 32 of the `packed` places from the `first` on, as offsets from `base`.
#[inline(always)]
fn store_offsets<S: Simd>(packed: u8x64<S>, first: u8, base: u32, offsets: &mut [u32]) {
    for first in [first, first + 16] {
        let wide: u32x16<S> = packed.swizzle_dyn((places(packed.simd) >> 2) + first).bitcast();
        ((wide & 0xff) + base).store_slice(&mut offsets[usize::from(first)..][..16]);
    }
}

/// A [`Sieve`](super::sieve::Sieve) that is small enough to look up all the names of a block at once. It passes a few
/// more. Each entry has a bit for each length, modulo 8.
#[derive(Clone, Debug)]
pub(super) struct PackedSieve {
    by_first: [u8; BLOCK],
    by_last: [u8; BLOCK],
    by_both: [u8; 2 * BLOCK],
}

impl PackedSieve {
    /// It passes all that these `lengths` of a first and a last byte do.
    pub fn new(lengths: &[[u32; 32]; 32]) -> Self {
        let mut sieve = Self { by_first: [0; _], by_last: [0; _], by_both: [0; _] };
        for first in 0..BLOCK {
            for last in 0..BLOCK {
                let bits = lengths[first % 32][last % 32].to_le_bytes();
                let bits = bits.into_iter().fold(0, |all, more| all | more);
                sieve.by_first[first] |= bits;
                sieve.by_last[last] |= bits;
                sieve.by_both[(first % 32 * 4 + last % 32) % (2 * BLOCK)] |= bits;
            }
        }
        sieve
    }

    /// The last bytes of those `words` that pass.
    #[inline(always)]
    pub fn sift<S: Simd>(&self, bytes: u8x64<S>, words: u64) -> u64 {
        let simd = bytes.simd;
        let firsts = mask8x64::from_bitmask(simd, words & !(words << 1));
        let lasts = mask8x64::from_bitmask(simd, words & !(words >> 1));
        let (first, last) = ((bytes & 31).compress(firsts), (bytes & 31).compress(lasts));
        let length = (places(simd).compress(lasts) - places(simd).compress(firsts)) & 7;
        let bits = u64x8::splat(simd, u64::from_ne_bytes([1, 2, 4, 8, 16, 32, 64, 128])).to_bytes();
        let passed = bits.swizzle_dyn_within_blocks(length)
            & u8x64::from_slice(simd, &self.by_first).swizzle_dyn(first)
            & u8x64::from_slice(simd, &self.by_last).swizzle_dyn(last)
            & entries(&self.by_both, (first << 2) + last);
        !passed.expand(lasts).simd_eq(0).to_bitmask()
    }
}
