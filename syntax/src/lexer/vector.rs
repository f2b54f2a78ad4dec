//! Works on 64 bytes at once. All of the project's `unsafe` is here.
//!
//! # Safety
//! Two things need an argument. A function compiled for AVX2 or AVX-512 is called only through a
//! [`Method`], whose field is private and which is made only after those features were detected. And a
//! vector load or store touches only bytes of the slice or array that it was given: each one says how.
#![allow(unsafe_code)]

use super::block::{BLOCK, Block, Masks};
use super::guesses::Guesses;

/// A way to read a [`Block`] that this processor supports.
#[derive(Clone, Copy, Debug)]
pub(super) struct Method(Instructions);

#[derive(Clone, Copy, Debug)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Method {
    /// Every method that works here, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [
            Some(Instructions::Portable),
            #[cfg(target_arch = "x86_64")]
            x86::has_avx2().then_some(Instructions::Avx2),
            #[cfg(target_arch = "x86_64")]
            x86::has_avx512().then_some(Instructions::Avx512),
        ]
        .into_iter()
        .flatten()
        .map(Self)
    }

    pub fn name(self) -> &'static str {
        match self.0 {
            Instructions::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => "avx512",
        }
    }

    pub fn fastest() -> Self {
        Self::available().last().unwrap_or(Self(Instructions::Portable))
    }

    /// Fills `block` from offset `base` of `text`, which is between tokens.
    #[inline(always)]
    pub fn scan(self, guesses: &Guesses, text: &[u8], base: usize, block: &mut Block) {
        match self.0 {
            Instructions::Portable => block.fill(guesses, text, base, portable),
            // SAFETY: `available` detected its features.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { x86::fill_avx2(guesses, text, base, block) },
            // SAFETY: `available` detected its features.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { x86::fill_avx512(guesses, text, base, block) },
        }
    }
}

/// Eight bytes at a time, in ordinary integers.
fn portable(block: &[u8; BLOCK]) -> Masks {
    const EACH: u64 = 0x0101_0101_0101_0101;
    const TOPS: u64 = 0x80 * EACH;
    let mut masks = Masks::default();
    for (index, chunk) in block.as_chunks().0.iter().enumerate() {
        let bytes = u64::from_le_bytes(*chunk);
        // With each top bit cleared, a sum sets that bit and carries no further.
        let at_least = |bytes: u64, low: u8| (bytes & !TOPS) + u64::from(0x80 - low) * EACH;
        let within =
            |of: u64, low: u8, high: u8| at_least(of, low) & !at_least(of, high + 1) & !bytes;
        let gather =
            |tops: u64| ((tops & TOPS).wrapping_mul(0x0002_0408_1020_4081) >> 56) << (8 * index);
        masks.space |= gather(within(bytes, b' ', b' ') | within(bytes, b'\t', b'\r'));
        masks.digit |= gather(within(bytes, b'0', b'9'));
        masks.letter |=
            gather(within(bytes | (0x20 * EACH), b'a', b'z') | within(bytes, b'_', b'_'));
        masks.non_ascii |= gather(bytes);
    }
    masks
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::{BLOCK, Block, Guesses, Masks};
    use crate::lexer::block::{Runs, below};
    use crate::lexer::guesses::UNSURE;

    pub fn has_avx2() -> bool {
        is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt")
    }

    pub fn has_avx512() -> bool {
        has_avx2()
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512vbmi2")
    }

    #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
    pub fn fill_avx2(guesses: &Guesses, text: &[u8], base: usize, block: &mut Block) {
        block.fill(guesses, text, base, |bytes| avx2(bytes));
    }

    #[target_feature(enable = "avx2")]
    fn avx2(block: &[u8; BLOCK]) -> Masks {
        let mut masks = Masks::default();
        for (index, half) in block.as_chunks::<32>().0.iter().enumerate() {
            // SAFETY: `half` is 32 bytes long, and this load needs no alignment.
            let bytes = unsafe { _mm256_loadu_si256(half.as_ptr().cast()) };
            let all = |byte: u8| _mm256_set1_epi8(byte as i8);
            let gather = |tops| u64::from(_mm256_movemask_epi8(tops) as u32) << (32 * index);
            let within = |of, low: u8, high: u8| {
                let above_low = _mm256_cmpgt_epi8(of, all(low - 1));
                gather(_mm256_and_si256(above_low, _mm256_cmpgt_epi8(all(high + 1), of)))
            };
            let equal = |byte: u8| gather(_mm256_cmpeq_epi8(bytes, all(byte)));
            masks.space |= equal(b' ') | within(bytes, b'\t', b'\r');
            masks.digit |= within(bytes, b'0', b'9');
            masks.letter |= equal(b'_') | within(_mm256_or_si256(bytes, all(0x20)), b'a', b'z');
            masks.non_ascii |= gather(bytes);
        }
        masks
    }

    /// As [`Block::fill`], for all the runs at once and without a branch.
    #[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,lzcnt,popcnt")]
    pub fn fill_avx512(guesses: &Guesses, text: &[u8], base: usize, block: &mut Block) {
        let rest = &text[base..];
        // SAFETY: a masked load touches only the bytes whose bits are set, and `rest` has them all.
        let bytes = unsafe { _mm512_maskz_loadu_epi8(below(rest.len()), rest.as_ptr().cast()) };
        // SAFETY: the array is 64 bytes long, and this load needs no alignment.
        let load = |array: &[u8; BLOCK]| unsafe { _mm512_loadu_si512(array.as_ptr().cast()) };
        let all = |byte: u8| _mm512_set1_epi8(byte as i8);
        let within = |of, low: u8, high: u8| {
            _mm512_cmple_epu8_mask(_mm512_sub_epi8(of, all(low)), all(high - low))
        };
        let equal = |byte: u8| _mm512_cmpeq_epi8_mask(bytes, all(byte));
        let masks = Masks {
            space: equal(b' ') | within(bytes, b'\t', b'\r'),
            digit: within(bytes, b'0', b'9'),
            letter: equal(b'_') | within(_mm512_or_si512(bytes, all(0x20)), b'a', b'z'),
            non_ascii: _mm512_movepi8_mask(bytes),
        };
        let runs = Runs::new(masks, rest.len());

        let offsets = load(
            &const {
                let (mut offsets, mut at) = ([0; BLOCK], 0);
                while at < BLOCK {
                    (offsets[at], at) = (at as u8, at + 1);
                }
                offsets
            },
        );
        let afters = _mm512_add_epi8(offsets, all(1));
        // Runs are ASCII, so half of a table is enough.
        let look_up = |table: &[u8; 256]| {
            let quarters = table.as_chunks().0;
            _mm512_permutex2var_epi8(load(&quarters[0]), bytes, load(&quarters[1]))
        };
        // Each byte is judged with the next while the runs are still being found. A run then takes the
        // doubts of its first byte and its last.
        let next_classes = _mm512_permutexvar_epi8(afters, look_up(&guesses.classes));
        let doubted = _mm512_test_epi8_mask(look_up(&guesses.doubts), next_classes);
        let doubts = _mm512_maskz_mov_epi8(doubted, all(UNSURE));
        let symbols = _mm512_or_si512(
            _mm512_maskz_compress_epi8(
                runs.firsts,
                _mm512_or_si512(look_up(&guesses.symbols), doubts),
            ),
            _mm512_maskz_compress_epi8(runs.lasts, doubts),
        );
        // SAFETY: the array is more than 64 bytes long, and this store needs no alignment.
        unsafe { _mm512_storeu_si512(block.guesses.as_mut_ptr().cast(), symbols) };

        let starts = _mm512_maskz_compress_epi8(runs.firsts, offsets);
        let ends = _mm512_maskz_compress_epi8(runs.lasts, afters);
        let bases = _mm512_set1_epi32(base as i32);
        let mut store = |quarter: usize, starts, ends| {
            for (offsets, array) in [(starts, &mut block.starts), (ends, &mut block.ends)] {
                let chunk: &mut [u32; 16] = &mut array.as_chunks_mut().0[quarter];
                let offsets = _mm512_add_epi32(_mm512_cvtepu8_epi32(offsets), bases);
                // SAFETY: `chunk` is 64 bytes long, and this store needs no alignment.
                unsafe { _mm512_storeu_si512(chunk.as_mut_ptr().cast(), offsets) };
            }
        };
        store(0, _mm512_extracti32x4_epi32::<0>(starts), _mm512_extracti32x4_epi32::<0>(ends));
        store(1, _mm512_extracti32x4_epi32::<1>(starts), _mm512_extracti32x4_epi32::<1>(ends));
        store(2, _mm512_extracti32x4_epi32::<2>(starts), _mm512_extracti32x4_epi32::<2>(ends));
        store(3, _mm512_extracti32x4_epi32::<3>(starts), _mm512_extracti32x4_epi32::<3>(ends));
        block.finish(base, runs);
    }
}
