//! Guesses where the tokens of 64 bytes start and end, without a branch for each byte.

use super::masks::{BLOCK, Method};

/// The runs in a stretch of ASCII text. A run is a name, a string of digits or one other character.
/// Most tokens are exactly one run.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    /// The offset in the text of bit 0.
    pub base: usize,
    /// The first byte of each run that is still unread.
    pub firsts: u64,
    /// The last byte of each of those runs.
    pub lasts: u64,
    /// Where to look for tokens when those runs are used up.
    pub resume: usize,
}

impl Block {
    /// No runs, until offset `resume`.
    #[inline(always)]
    pub fn empty(resume: usize) -> Self {
        Self { base: resume, firsts: 0, lasts: 0, resume }
    }

    /// The runs from `base`, which is between tokens, up to the first byte that is not ASCII.
    #[inline(always)]
    pub fn scan(method: Method, text: &[u8], base: usize) -> Self {
        let rest = &text[base..];
        let masks = method.classify(rest);
        let len = rest.len().min(masks.non_ascii.trailing_zeros() as usize);
        let present = below(len);
        let word = (masks.letter | masks.digit) & present;
        // The carry from a word's first letter runs through the rest of it: that part is a name.
        let name = word & (!word.wrapping_add(masks.letter & present) | masks.letter);
        let number = word & !name;
        let joined = (name & (name << 1)) | (number & (number << 1));
        let solid = present & !masks.space;
        let (firsts, lasts) = (solid & !joined, solid & !(joined >> 1));
        // A run that touches the edge may go on beyond it, so the next block starts with it.
        let is_cut = (len < rest.len()) & (lasts & !(present >> 1) != 0);
        let kept = if is_cut { (firsts | 1).ilog2() as usize } else { len };
        Self { base, firsts: firsts & below(kept), lasts: lasts & below(kept), resume: base + kept }
    }

    /// Drops the runs before `end`, where a token of several runs ended.
    #[inline(always)]
    pub fn skip_to(self, end: usize) -> Self {
        let passed = below(end - self.base);
        let splits_a_run =
            (self.firsts & passed).count_ones() != (self.lasts & passed).count_ones();
        if end >= self.resume || splits_a_run {
            return Self::empty(end);
        }
        Self { firsts: self.firsts & !passed, lasts: self.lasts & !passed, ..self }
    }
}

/// The lowest `count` bits.
#[inline(always)]
fn below(count: usize) -> u64 {
    if count >= BLOCK { u64::MAX } else { (1 << count) - 1 }
}
