//! Guesses the tokens of a stretch of text, without a branch for each byte.
//!
//! A *run* is a name, a string of digits or one other ASCII character. Most tokens are exactly one run.

use std::hint::select_unpredictable;

use super::Symbol;
use super::guesses::{Guess, Guesses, UNSURE};
use super::plain::Memory;
use crate::Span;

pub(super) const BLOCK: usize = 64;
/// Runs are taken from this many bytes, which leaves room for two more entries: the end, and an [`UNSURE`].
const WINDOW: usize = BLOCK - 2;

/// Bit `n` describes byte `n`. A byte past the end of the text must count as zero, which ends a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Masks {
    pub space: u64,
    pub digit: u64,
    /// ASCII letters and `_`.
    pub letter: u64,
    pub non_ascii: u64,
}

/// The whole runs in a window, up to its first byte that is not ASCII.
#[derive(Clone, Copy)]
pub(super) struct Runs {
    /// The first and the last byte of each. Those after the first `count` mean nothing.
    pub firsts: u64,
    pub lasts: u64,
    pub count: usize,
    /// How many bytes they account for.
    len: usize,
    /// Where the last one ends, even if it is cut.
    end: usize,
    /// There are some, and no token follows them.
    ends_text: bool,
}

impl Runs {
    /// `left` is how many bytes the text still has.
    #[inline(always)]
    pub fn new(masks: Masks, left: usize) -> Self {
        let word = masks.letter | masks.digit;
        // The carry from a word's first letter runs through the rest of it: that part is a name.
        let name = word & (!word.wrapping_add(masks.letter) | masks.letter);
        let number = word & !name;
        let joined = (name & (name << 1)) | (number & (number << 1));
        let (firsts, lasts) = (!masks.space & !joined, !masks.space & !(joined >> 1));

        let len = left.min((masks.non_ascii | 1 << WINDOW).trailing_zeros() as usize);
        let (present, solid) = (firsts & below(len), !masks.space & below(len));
        let end = BLOCK - solid.leading_zeros() as usize;
        let last_start = (BLOCK - 1).wrapping_sub(present.leading_zeros() as usize);
        // A run that touches the edge may go on beyond it, so the next block starts with it.
        let is_cut = (len < left) & (end == len) & (solid != 0);
        Self {
            firsts,
            lasts,
            count: present.count_ones() as usize - usize::from(is_cut),
            len: select_unpredictable(is_cut, last_start, len),
            end,
            ends_text: (len == left) & (solid != 0),
        }
    }
}

/// The guesses for one window. After its runs comes the end, if the text ends there, and then [`UNSURE`].
#[derive(Clone, Debug)]
#[repr(C, align(64))]
pub(super) struct Block {
    /// The second half is never written. It lets a reader look one run ahead without a bounds check.
    pub guesses: [Guess; 2 * BLOCK],
    pub starts: [u32; BLOCK],
    pub ends: [u32; BLOCK],
    pub runs: usize,
    /// Where to look for tokens when the runs are used up.
    pub resume: usize,
    pub memory: Memory,
}

impl Block {
    #[inline(always)]
    pub fn empty() -> Self {
        let (guesses, memory) = ([UNSURE; 2 * BLOCK], Memory::default());
        Self { guesses, starts: [0; BLOCK], ends: [0; BLOCK], runs: 0, resume: 0, memory }
    }

    #[inline(always)]
    pub fn span(&self, run: usize) -> Span {
        Span::new(self.starts[run % BLOCK], self.ends[run % BLOCK])
    }

    #[inline(always)]
    pub fn set_span(&mut self, run: usize, span: Span) {
        (self.starts[run % BLOCK], self.ends[run % BLOCK]) = (span.start, span.end);
    }

    /// Writes what follows the runs.
    #[inline(always)]
    pub fn finish(&mut self, base: usize, runs: Runs) {
        (self.runs, self.resume) = (runs.count, base + runs.len);
        let (after, end) = (runs.count % BLOCK, base + runs.end);
        self.guesses[after] = select_unpredictable(runs.ends_text, Symbol::END.0 as Guess, UNSURE);
        self.guesses[after + 1] = UNSURE;
        self.set_span(after, (end..end).into());
    }

    /// Reads the window at `base`, run by run.
    #[inline(always)]
    pub fn fill(
        &mut self,
        guesses: &Guesses,
        text: &[u8],
        base: usize,
        classify: impl Fn(&[u8; BLOCK]) -> Masks,
    ) {
        let (rest, mut padded) = (&text[base..], [0; BLOCK]);
        let bytes = rest.first_chunk().unwrap_or_else(|| {
            padded[..rest.len()].copy_from_slice(rest);
            &padded
        });
        let runs = Runs::new(classify(bytes), rest.len());
        let (mut firsts, mut lasts) = (runs.firsts, runs.lasts);
        let byte = |at: usize| usize::from(bytes[at % BLOCK]);
        // There are never so many, but the bound spares the loop a check.
        for run in 0..runs.count.min(BLOCK) {
            let (start, end) =
                (firsts.trailing_zeros() as usize, lasts.trailing_zeros() as usize + 1);
            let classes = guesses.classes[byte(start + 1)] | guesses.classes[byte(end)];
            let (guess, doubts) = (guesses.symbols[byte(start)], guesses.doubts[byte(start)]);
            self.guesses[run] = select_unpredictable(doubts & classes != 0, UNSURE, guess);
            self.set_span(run, (base + start..base + end).into());
            (firsts, lasts) = (firsts & firsts.wrapping_sub(1), lasts & lasts.wrapping_sub(1));
        }
        self.finish(base, runs);
    }

    /// Makes one run of those that `span` covers, from `run` on. It gives its index.
    pub fn merge(&mut self, mut run: usize, span: Span) -> usize {
        while run + 1 < self.runs && self.span(run).end < span.end {
            run += 1;
        }
        if run >= self.runs || self.span(run).end != span.end {
            // It ends inside a run or beyond them all, so the rest must be read again.
            (self.runs, self.resume) = (run + 1, span.end as usize);
            self.guesses[run + 1] = UNSURE;
        }
        // Its symbol may be too large for a guess, so a reader that backs up asks again.
        self.guesses[run] = UNSURE;
        self.set_span(run, span);
        run
    }
}

/// The lowest `count` bits.
#[inline(always)]
pub(super) fn below(count: usize) -> u64 {
    if count >= BLOCK { u64::MAX } else { (1 << count) - 1 }
}
