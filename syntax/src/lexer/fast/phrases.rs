//! Spellings that go on past their first run, such as `is not` and `in(`, as a trie whose steps are runs.

use std::collections::BTreeMap;

use super::guesses::is_word;
use super::words::Words;
use crate::lexer::chunk::{Guess, UNSURE};

/// The guesses from this one up to [`UNSURE`] are states of the trie. None leaves its block.
pub(super) const FIRST_STATE: Guess = 0x80;
/// The guess for runs that spell nothing. It is that of the end, which no run is.
pub(super) const NOTHING: Guess = 0;

#[derive(Clone, Debug)]
pub(super) struct Phrases {
    /// What the runs that lead to each state spell by themselves.
    whole: Vec<Guess>,
    /// A key is a state, whether a gap comes next, and a run.
    steps: Words,
}

impl Phrases {
    pub fn is_state(guess: Guess) -> bool {
        (FIRST_STATE..UNSURE).contains(&guess)
    }

    #[inline(always)]
    pub fn whole(&self, state: Guess) -> Guess {
        self.whole[usize::from(state - FIRST_STATE)]
    }

    /// Where the run in the first `len` of `bytes` leads from `state`.
    #[inline(always)]
    pub fn step(&self, state: Guess, has_gap: bool, bytes: &[u8], len: usize) -> Guess {
        let head = u128::from(state) | u128::from(has_gap) << 8;
        self.steps.find(Words::key(bytes, len) << 16 | head, NOTHING)
    }
}

#[derive(Default)]
pub(super) struct PhrasesBuilder {
    whole: Vec<Guess>,
    steps: BTreeMap<Vec<u8>, Guess>,
}

impl PhrasesBuilder {
    /// Adds the spelling that goes on with `rest` after the run whose guess is `first`.
    pub fn add(&mut self, first: &mut Guess, mut rest: &[u8], guess: Guess) {
        let mut target = first;
        while !rest.is_empty() {
            if *target < FIRST_STATE {
                let state = usize::from(FIRST_STATE) + self.whole.len();
                self.whole.push(*target);
                *target = state.min(UNSURE.into()) as Guess;
            }
            let (state, has_gap) = (*target, rest[0] == b' ');
            rest = &rest[usize::from(has_gap)..];
            // No step is taken on a run that has other bytes than ASCII.
            if state == UNSURE || !rest[0].is_ascii() {
                return;
            }
            let run;
            (run, rest) = rest.split_at(rest.iter().take_while(|&&it| is_word(it)).count().max(1));
            target = self.steps.entry([&[state, has_gap.into()], run].concat()).or_insert(NOTHING);
        }
        if Phrases::is_state(*target) {
            target = &mut self.whole[usize::from(*target - FIRST_STATE)];
        }
        // If two are spelt alike, the first counts.
        if *target == NOTHING {
            *target = guess;
        }
    }

    pub fn build(self) -> Phrases {
        Phrases { whole: self.whole, steps: Words::new(&self.steps) }
    }
}
