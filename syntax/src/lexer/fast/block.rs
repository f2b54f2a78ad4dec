//! Finds the tokens of 64 bytes, without a branch for each byte.
//!
//! A *run* is a span of bytes that hold together: those of a word, and any pair that some token of the
//! grammar has side by side. Most tokens are one run, and the kind of its last byte says which token.
//! Only the other runs are looked at one by one.
//!
//! A mask has a bit for each byte. Here the lowest bit is drawn on the left, so a carry moves to the right:
//!
//! ```text
//! text     ab <= 12+c
//! solid    11.11.1111     no white space
//! joined   .1..1..1..     holds on to the byte before it
//! firsts   1..1..1.11     solid & !joined
//! lasts    .1..1..111     solid & !(joined >> 1)
//! ```

use std::hint::{black_box, select_unpredictable};

use fearless_simd::prelude::*;
use fearless_simd::u8x64;

use super::guesses::{ATOM, Guesses};
use super::phrases::{FIRST_STATE, NOTHING, Phrases};
use super::vector::{BLOCK, Kinds, load, within};
use super::words::{KEY_BYTES, Words};
use crate::lexer::chunk::{Guess, UNSURE};
use crate::lexer::plain::number_len;

/// The whole runs of a block. Bit `n` of a mask is for byte `n`.
pub(super) struct Block {
    pub firsts: u64,
    pub lasts: u64,
    /// Each run's guess is at its last byte.
    pub guesses: [Guess; BLOCK],
    /// How many bytes the runs account for.
    pub len: usize,
}

/// The lowest `count` bits, of at most 64.
#[inline(always)]
fn below(count: usize) -> u64 {
    ((1_u128 << (count % 128)) - 1) as u64
}

#[inline(always)]
fn highest(bits: u64) -> usize {
    (bits | 1).ilog2() as usize
}

impl Block {
    /// Reads the block at `base`, which is between tokens.
    #[inline(always)]
    pub fn read<S: Simd>(simd: S, tables: &Guesses, text: &[u8], base: usize) -> Self {
        let (bytes, left) = (load(simd, text, base), text.len() - base);
        let kinds = Kinds::new(bytes);
        let guesses = kinds.look_up(&tables.by_last);
        let leads = u8x64::splat(simd, 0).slide::<63>(kinds.look_up(&tables.leads));
        let paired = !(leads & kinds.look_up(&tables.follows)).simd_eq(0).to_bitmask();
        let (digit, letter) = (kinds.digit.to_bitmask(), kinds.letter.to_bitmask());
        let solid = !kinds.space.to_bitmask() & below(left.min(BLOCK));

        let word = digit | letter;
        let joined = (paired | word & word << 1) & solid;
        let (firsts, lasts) = (solid & !joined, solid & !(joined >> 1));
        // A run that touches the edge may go on beyond it, so the next block starts with it.
        let mut block = Self { firsts, lasts, guesses: [UNSURE; _], len: left };
        if left > BLOCK {
            block.cut(select_unpredictable(solid >> 63 != 0, highest(firsts), BLOCK));
        }
        guesses.store_slice(&mut block.guesses);

        // A carry runs through a word's leading digits, to show a letter after them. `12e` is no plain
        // integer, but `x1y` is a plain name:
        //
        //     text             12e x1y 34+
        //     digit            11...1..11.
        //     firsts & digit   1.......1..
        //     their sum        ..1..1....1
        //     & letter         ..1........
        let mixed = paired | digit.wrapping_add(firsts & digit) & letter;
        let unusual = firsts & digit & tables.doubted_numbers;
        let marks = mixed | unusual | guesses.simd_gt(0x7f).to_bitmask();
        // Another takes each mark to the last byte of its run, where the run's guess is:
        //
        //     text             12e45 ab
        //     inner            1111..1.
        //     marks            ..1.....
        //     their sum        11..1.1.
        //     & lasts          ....1...
        let inner = solid & !lasts;
        let to_lasts = |marks: u64| (inner.wrapping_add(marks & inner) | marks) & lasts;
        let mut doubts = to_lasts(marks) & block.lasts;
        if let Some(sieve) = &tables.doubted_names {
            let names = block.firsts & letter;
            doubts |= sieve.sift(bytes, word & solid, [names, to_lasts(names)]);
        }
        let mut odd = 0;
        if doubts != 0 {
            let mut folded = [0; BLOCK + KEY_BYTES];
            let capitals = within(bytes, b'A', b'Z');
            capitals.select(bytes | tables.case_bit, bytes).store_slice(&mut folded[..BLOCK]);
            odd = block.resolve(tables, (&text[base..], bytes), &folded, doubts, to_lasts(mixed));
        }
        if tables.minds_dots {
            block.doubt_dots(bytes.simd_eq(b'.').to_bitmask(), letter & !odd);
        }
        block
    }

    /// Leaves to the plain lexer each of the `dots` that is a run, unless one of the `names` starts directly after.
    #[inline(always)]
    fn doubt_dots(&mut self, dots: u64, names: u64) {
        let mut dots = dots & self.firsts & self.lasts & !((self.firsts & names) >> 1);
        while dots != 0 {
            self.guesses[dots.trailing_zeros() as usize % BLOCK] = UNSURE;
            dots &= dots - 1;
        }
    }

    /// Leaves the runs from `len` on to the next block.
    #[inline(always)]
    fn cut(&mut self, len: usize) {
        (self.firsts, self.lasts, self.len) =
            (self.firsts & below(len), self.lasts & below(len), len);
    }

    /// Guesses the runs that end at `doubts`. Those that end at `mixed` are no plain name or integer. It gives
    /// the starts of those that were not simply atoms.
    #[inline(always)]
    fn resolve<S: Simd>(
        &mut self,
        tables: &Guesses,
        (text, bytes): (&[u8], u8x64<S>),
        folded: &[u8; BLOCK + KEY_BYTES],
        mut doubts: u64,
        mixed: u64,
    ) -> u64 {
        // Left to itself, the compiler keeps this as 64 flags, and takes 300 instructions to gather them.
        let unsimple = black_box((bytes.simd_eq(b'\\') | !within(bytes, b' ', b'~')).to_bitmask());
        let mut odd = 0;
        while doubts != 0 {
            let last = doubts.trailing_zeros() as usize % BLOCK;
            // The `^` sets every bit up to `last`, and the run starts at the highest first among those.
            let start = highest(self.firsts & (doubts ^ (doubts - 1)));
            debug_assert!(start <= last && self.firsts >> start & 1 != 0, "a doubt ends a run");
            doubts &= doubts - 1;
            let first = usize::from(text[start]);
            let usual =
                select_unpredictable(mixed >> last & 1 != 0, UNSURE, tables.by_first[first]);
            let guess = tables.words.find(Words::key(&folded[start..], last + 1 - start), usual);
            self.guesses[last] = guess;
            odd |= u64::from(guess != ATOM) << start;
            if guess < FIRST_STATE {
                continue;
            }
            let (guess, end) = if guess != UNSURE {
                self.phrase(tables, text, folded, mixed, [guess, usual], last + 1)
            } else if !tables.starts_literal[first] {
                continue;
            } else if text[start].is_ascii_digit() {
                (ATOM, start + number_len(&text[start..text.len().min(BLOCK + 1)]))
            } else {
                (ATOM, string_end(tables, text, (bytes, unsimple), start))
            };
            if end > self.len && start > 0 {
                self.cut(start);
                break;
            }
            self.guesses[last] = UNSURE;
            if (start + 1..=self.len).contains(&end) && self.lasts >> (end - 1) & 1 != 0 {
                // The runs become one, as the three of `1.5` or the two of `not in` do.
                self.firsts &= !below(end) | below(start + 1);
                self.lasts &= !below(end - 1) | below(start);
                self.guesses[end - 1] = guess;
                doubts &= !below(end);
            }
        }
        odd
    }

    /// The longest spelling that goes on from `state` at `end`, and where it ends. That is past the block if
    /// the block cannot tell. If there is none, the first run is `usual`: with only `is not`, the `is` of
    /// `is x` is a name.
    #[inline(always)]
    fn phrase(
        &self,
        tables: &Guesses,
        text: &[u8],
        folded: &[u8; BLOCK + KEY_BYTES],
        mixed: u64,
        [mut state, usual]: [Guess; 2],
        mut end: usize,
    ) -> (Guess, usize) {
        let mut longest = (usual, end);
        while Phrases::is_state(state) {
            if tables.phrases.whole(state) != NOTHING {
                longest = (tables.phrases.whole(state), end);
            }
            let [start, last] = [self.firsts, self.lasts]
                .map(|runs| (runs & !below(end)).trailing_zeros() as usize);
            if last == BLOCK {
                return if self.len == text.len() { longest } else { (UNSURE, BLOCK + 1) };
            } else if mixed >> last & 1 != 0 || tables.may_start_comment[usize::from(text[start])] {
                return (UNSURE, end);
            }
            state = tables.phrases.step(state, start > end, &folded[start..], last + 1 - start);
            end = last + 1;
        }
        if state == NOTHING { longest } else { (state, end) }
    }
}

/// What a string may hold and still be read here.
pub(super) fn is_simple_inside(quote: u8, byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && byte != quote && byte != b'\\'
}

/// Where the simple string at `start` ends, or 0 if it is none. One that is still open ends past the block.
#[inline(always)]
fn string_end<S: Simd>(
    tables: &Guesses,
    text: &[u8],
    (bytes, unsimple): (u8x64<S>, u64),
    start: usize,
) -> usize {
    let quote = text[start];
    let stops = bytes.simd_eq(quote).to_bitmask() | unsimple;
    let stop = (stops & !below(start + 1)).trailing_zeros() as usize;
    let may_close = stop > start + 1 || tables.starts_empty_string[usize::from(quote)];
    match text.get(stop) {
        _ if stop == BLOCK => BLOCK + 1,
        Some(&byte) if byte == quote && may_close => stop + 1,
        _ => 0,
    }
}
