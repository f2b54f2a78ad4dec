//! Looks at 64 bytes at once. The same source is compiled for each width of vector.

use fearless_simd::prelude::*;
use fearless_simd::{Level, mask8x64, u8x16, u8x64};

use super::wide;

pub(crate) const BLOCK: usize = 64;
/// Any 16 of these in a row turn a vector by some lanes.
static TURNS: [[u8; 16]; 2] = [[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]; 2];

/// A set of vector instructions that this processor has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Method {
    pub name: &'static str,
    pub level: Level,
}

impl Method {
    /// Every method that works here, narrowest first. The portable one has vectors of 128 bits.
    pub fn available() -> impl Iterator<Item = Self> {
        let best = Level::new();
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let levels = [
            Some(best.as_sse4_2().map_or(best, Level::Sse4_2)),
            best.as_avx2().map(Level::Avx2),
            best.as_avx512().map(Level::Avx512),
        ];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let levels = [Some(best)];
        let named = ["portable", "avx2", "avx512"].into_iter().zip(levels);
        named.filter_map(|(name, level)| Some(Self { name, level: level? }))
    }

    pub fn widest() -> Self {
        Self::available().last().unwrap_or(Self { name: "portable", level: Level::baseline() })
    }
}

/// The block at `base`, with any bytes past the end of `text`. Copying a short text into a buffer would cost
/// more than lexing it: the branches on its length are mispredicted, and the load waits for the stores. So a
/// quarter that would pass the end is loaded from earlier, and turned:
///
/// ```text
/// text     abcdefghijklmnopqrs      the second quarter starts at q
/// loaded      defghijklmnopqrs      the last 16 bytes
/// turned      qrsdefghijklmnop      no mask counts what follows s
/// ```
#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, text: &[u8], base: usize) -> u8x64<S> {
    let rest = &text[base..];
    if let Some(whole) = rest.first_chunk::<BLOCK>() {
        return u8x64::from_slice(simd, whole);
    }
    let zeros = u8x16::splat(simd, 0);
    let mut quarters = [zeros; 4];
    if let Some(last) = text.len().checked_sub(16) {
        for (index, quarter) in quarters.iter_mut().enumerate() {
            let wanted = base + 16 * index;
            let from = wanted.min(last);
            let early = u8x16::from_slice(simd, &text[from..from + 16]);
            let lanes =
                u8x16::from_slice(simd, &TURNS.as_flattened()[(wanted - from) % 16..][..16]);
            *quarter = early.swizzle_dyn(lanes);
        }
    } else {
        quarters[0] = u8x16::from_slice(simd, &few(rest).to_le_bytes());
    }
    let [a, b, c, d] = quarters;
    a.combine(b).combine(c.combine(d))
}

/// Fewer than 16 bytes, by loads that overlap: those of `abcdef` are `abcd` and `cdef`.
#[inline(always)]
fn few(bytes: &[u8]) -> u128 {
    let len = bytes.len();
    if let Some((&first, &last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        let beyond = u64::from_le_bytes(last) >> 8 >> (8 * (15 - len));
        u128::from(u64::from_le_bytes(first)) | u128::from(beyond) << 64
    } else if let Some((&first, &last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        let [first, last] = [first, last].map(|half| u64::from(u32::from_le_bytes(half)));
        u128::from(first | last << (8 * (len - 4)))
    } else {
        bytes.iter().rev().fold(0, |all, &byte| all << 8 | u128::from(byte))
    }
}

/// A value for each kind of byte. Each of ASCII's 31 signs is a kind, and so is DEL. Other bytes go by
/// their high four bits. A vector can look up 16 values in one step, so this takes three.
#[derive(Clone, Copy, Debug)]
pub(super) struct ByKind {
    kinds: [[u8; 16]; 3],
    /// The same for each byte of ASCII, for [`wide::look_up`]. All other bytes must have one value.
    ascii: [u8; 128],
}

/// What to subtract from a sign to number them from 1 to 32, by its high four bits.
const SIGN_OFFSETS: [u8; 16] = [0, 0, 0x20, 0x2a, 0x2a, 0x44, 0x45, 0x5f, 0, 0, 0, 0, 0, 0, 0, 0];

impl ByKind {
    /// `value` is asked about every byte. A kind gets the bits of all of its bytes.
    pub fn new(value: impl Fn(u8) -> u8) -> Self {
        let kind = |byte: u8| {
            let row = usize::from(byte >> 4);
            let is_sign = (byte.is_ascii_punctuation() || byte == 0x7f) && byte != b'_';
            if is_sign { usize::from(byte - SIGN_OFFSETS[row]) % 32 } else { 32 + row }
        };
        let mut kinds = [[0; 16]; 3];
        (0..=u8::MAX).for_each(|byte| kinds.as_flattened_mut()[kind(byte)] |= value(byte));
        debug_assert!((0x80..=u8::MAX).all(|byte| value(byte) == value(u8::MAX)));
        Self { kinds, ascii: std::array::from_fn(|byte| kinds.as_flattened()[kind(byte as u8)]) }
    }
}

/// The bytes of a block, sorted into kinds.
pub(super) struct Kinds<S: Simd> {
    bytes: u8x64<S>,
    rows: u8x64<S>,
    signs: u8x64<S>,
    pub space: mask8x64<S>,
    pub digit: mask8x64<S>,
    /// ASCII letters and `_`.
    pub letter: mask8x64<S>,
    is_sign: mask8x64<S>,
}

#[inline(always)]
pub(super) fn within<S: Simd>(bytes: u8x64<S>, low: u8, high: u8) -> mask8x64<S> {
    (bytes - low).simd_le(high - low)
}

#[inline(always)]
fn pick<S: Simd>(table: &[u8; 16], indices: u8x64<S>) -> u8x64<S> {
    u8x64::block_splat(u8x16::from_slice(indices.simd, table)).swizzle_dyn_within_blocks(indices)
}

impl<S: Simd> Kinds<S> {
    #[inline(always)]
    pub fn new(bytes: u8x64<S>) -> Self {
        let rows = bytes >> 4;
        let digit = within(bytes, b'0', b'9');
        let letter = within(bytes | 0x20, b'a', b'z') | bytes.simd_eq(b'_');
        Self {
            bytes,
            rows,
            signs: bytes - pick(&SIGN_OFFSETS, rows),
            space: bytes.simd_eq(b' ') | within(bytes, b'\t', b'\r'),
            digit,
            letter,
            is_sign: within(bytes, b'!', 0x7f) & !(digit | letter),
        }
    }

    #[inline(always)]
    pub fn look_up(&self, ByKind { kinds: [low, high, rows], ascii }: &ByKind) -> u8x64<S> {
        if wide::is_available(self.bytes.simd) {
            return wide::look_up(self.bytes, ascii, rows[15]);
        }
        let lanes = self.signs & 15;
        let signs = (self.signs & 16).simd_eq(0).select(pick(low, lanes), pick(high, lanes));
        self.is_sign.select(signs, pick(rows, self.rows))
    }
}
