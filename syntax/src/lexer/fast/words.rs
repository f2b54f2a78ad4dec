//! The spellings that are one run, in a hash table that answers in one step and without a branch.

use std::collections::BTreeMap;

use crate::lexer::chunk::{Guess, UNSURE};

/// How much of a run is compared.
pub(super) const KEY_BYTES: usize = 16;
/// With this many places for each key, one of a few multipliers nearly always keeps them all apart.
const PLACES_PER_KEY: usize = 16;
const MULTIPLIERS: u64 = 64;

/// The bits of a key that a run of each length fills.
static MASKS: [u128; 128] = {
    let (mut masks, mut len) = ([u128::MAX; 128], 0);
    while len < KEY_BYTES {
        (masks[len], len) = ((1 << (8 * len)) - 1, len + 1);
    }
    masks
};

#[derive(Clone, Copy, Debug)]
struct Entry {
    key: u128,
    /// For this key, and for any other. That is 0, or [`UNSURE`] if another key has this place too.
    guesses: [Guess; 2],
}

#[derive(Clone, Debug)]
pub(super) struct Words {
    multiplier: u64,
    shift: u32,
    places: Vec<u16>,
    /// The first is for the empty places.
    entries: Vec<Entry>,
}

impl Words {
    pub fn new(spellings: &BTreeMap<Vec<u8>, Guess>) -> Self {
        let mut entries = vec![Entry { key: 0, guesses: [UNSURE, 0] }];
        entries.extend(spellings.iter().map(|(spelling, &guess)| {
            let key = spelling.iter().take(KEY_BYTES).rfold(0, |key, &b| key << 8 | u128::from(b));
            Entry { key, guesses: [if spelling.len() < KEY_BYTES { guess } else { UNSURE }, 0] }
        }));
        let bits = (entries.len() * PLACES_PER_KEY).next_power_of_two().ilog2().min(15);
        let attempt = |number: u64| {
            let multiplier = number.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29) | 1;
            let (shift, places) = (u64::BITS - bits, vec![0; 1 << bits]);
            let mut words = Self { multiplier, shift, places, entries: vec![entries[0]] };
            entries[1..].iter().for_each(|&entry| words.insert(entry));
            words
        };
        let is_perfect = |words: &Self| words.entries.len() == entries.len();
        (1..MULTIPLIERS).map(attempt).find(is_perfect).unwrap_or_else(|| attempt(MULTIPLIERS))
    }

    fn insert(&mut self, entry: Entry) {
        let place = self.place(entry.key);
        match usize::from(self.places[place]) {
            0 => {
                self.places[place] = self.entries.len() as u16;
                self.entries.push(entry);
            }
            taken => self.entries[taken].guesses[1] = UNSURE,
        }
    }

    #[inline(always)]
    fn place(&self, key: u128) -> usize {
        let halves = (key as u64).wrapping_add((key >> 64) as u64);
        (halves.wrapping_mul(self.multiplier) >> self.shift) as usize
    }

    /// The key of the first `len` of `bytes`, which has [`KEY_BYTES`] at least.
    #[inline(always)]
    pub fn key(bytes: &[u8], len: usize) -> u128 {
        bytes.first_chunk().map_or(0, |&bytes| u128::from_le_bytes(bytes))
            & MASKS[len % MASKS.len()]
    }

    /// The guess for `key`, or `otherwise` if it spells nothing.
    #[inline(always)]
    pub fn find(&self, key: u128, otherwise: Guess) -> Guess {
        let entry = &self.entries[usize::from(self.places[self.place(key)])];
        // The compiler makes a branch of a choice between two loads, but not of an index.
        let is_miss = usize::from(entry.key != key);
        entry.guesses[is_miss] | otherwise & (is_miss as Guess).wrapping_neg()
    }
}
