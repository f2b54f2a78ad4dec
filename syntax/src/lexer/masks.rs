//! Sorts up to 64 bytes into classes at once, one bit a byte. All of the project's `unsafe` is here.
//!
//! # Safety
//! Two things need an argument. A function compiled for AVX2 or AVX-512 is called only through a
//! [`Method`], whose field is private and which is made only after that feature was detected. And a
//! vector load reads only bytes of the slice that it was given: each one says how.
#![allow(unsafe_code)]

pub(super) const BLOCK: usize = 64;

/// Bit `n` describes byte `n`. Bits past the end of the text are unspecified.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Masks {
    pub space: u64,
    pub digit: u64,
    /// ASCII letters and `_`.
    pub letter: u64,
    pub non_ascii: u64,
}

/// A way to compute [`Masks`] that this processor supports.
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
            is_x86_feature_detected!("avx2").then_some(Instructions::Avx2),
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx512bw").then_some(Instructions::Avx512),
        ]
        .into_iter()
        .flatten()
        .map(Self)
    }

    pub fn fastest() -> Self {
        Self::available().last().unwrap_or(Self(Instructions::Portable))
    }

    /// The masks of the first [`BLOCK`] bytes of `text`, or of all of it if it is shorter.
    #[inline(always)]
    pub fn classify(self, text: &[u8]) -> Masks {
        match self.0 {
            Instructions::Portable => padded(text, portable),
            // SAFETY: `available` detected AVX2.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => padded(text, |block| unsafe { x86::avx2(block) }),
            // SAFETY: `available` detected AVX-512BW.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { x86::avx512(text) },
        }
    }
}

#[inline(never)]
fn padded(text: &[u8], classify: impl Fn(&[u8; BLOCK]) -> Masks) -> Masks {
    if let Some(block) = text.first_chunk() {
        return classify(block);
    }
    let mut block = [0; BLOCK];
    block[..text.len()].copy_from_slice(text);
    classify(&block)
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

    use super::{BLOCK, Masks};

    #[target_feature(enable = "avx2")]
    pub fn avx2(block: &[u8; BLOCK]) -> Masks {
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

    #[target_feature(enable = "avx512bw")]
    pub fn avx512(text: &[u8]) -> Masks {
        let present = if text.len() >= BLOCK { u64::MAX } else { (1 << text.len()) - 1 };
        // SAFETY: a masked load touches only the bytes whose bits are set, and `text` has them all.
        let bytes = unsafe { _mm512_maskz_loadu_epi8(present, text.as_ptr().cast()) };
        let all = |byte: u8| _mm512_set1_epi8(byte as i8);
        let within = |of, low: u8, high: u8| {
            _mm512_cmple_epu8_mask(_mm512_sub_epi8(of, all(low)), all(high - low))
        };
        let equal = |byte: u8| _mm512_cmpeq_epi8_mask(bytes, all(byte));
        Masks {
            space: equal(b' ') | within(bytes, b'\t', b'\r'),
            digit: within(bytes, b'0', b'9'),
            letter: equal(b'_') | within(_mm512_or_si512(bytes, all(0x20)), b'a', b'z'),
            non_ascii: _mm512_movepi8_mask(bytes),
        }
    }
}
