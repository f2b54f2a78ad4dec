//! A partial table that groups all inputs so far. Most further inputs only add to it, and then need no formula.

use std::hash::Hash;

use foldhash::{HashMap, HashSet};

use super::formula::{Budget, OutOfSteps};
use super::{Fact, Model, Moves};
use crate::input::Input;

/// After this many states of one input, the solver does better.
const MOST_STATES: usize = 300;

pub struct Witness<K> {
    answers: HashMap<K, u16>,
    /// For each number, those that it is at least, and whether it is above them.
    lower: HashMap<K, Vec<(K, bool)>>,
    /// The facts in order, to take back the last ones.
    trail: Vec<Fact<K>>,
}

impl<K: Copy + Eq + Hash> Witness<K> {
    /// The `facts` must be consistent.
    pub fn new(facts: impl IntoIterator<Item = Fact<K>>) -> Self {
        let (answers, lower, trail) = Default::default();
        let mut witness = Self { answers, lower, trail };
        facts.into_iter().for_each(|fact| witness.add(fact));
        witness
    }

    /// Whether it was quick to find more facts by which it groups `input` too. It keeps those.
    pub fn extend_to<M: Model<Key = K>>(
        &mut self,
        model: &mut M,
        input: &Input,
        budget: &Budget,
    ) -> Result<bool, OutOfSteps> {
        let (mut open, start) =
            (vec![(self.trail.len(), Vec::new(), M::State::default())], self.trail.len());
        for _ in 0..MOST_STATES {
            let state = loop {
                let Some((known, facts, state)) = open.pop() else { return Ok(self.fail(start)) };
                self.take_back(known);
                if facts.into_iter().all(|fact| self.assume(fact)) {
                    break state;
                }
            };
            let moves = Moves::from(model, input, &state, budget)?;
            if moves.accepts {
                return Ok(true);
            }
            open.extend(
                moves.onward.into_iter().rev().map(|(facts, next)| (self.trail.len(), facts, next)),
            );
        }
        Ok(self.fail(start))
    }

    fn fail(&mut self, known: usize) -> bool {
        self.take_back(known);
        false
    }

    /// It is false if `fact` contradicts the others.
    fn assume(&mut self, fact: Fact<K>) -> bool {
        let (high, low, is_strict) = match fact {
            Fact::Is(question, answer) if let Some(&known) = self.answers.get(&question) => {
                return known == answer;
            }
            Fact::Is(..) => {
                self.add(fact);
                return true;
            }
            Fact::Above(high, low) => (high, low, true),
            Fact::AtLeast(high, low) => (high, low, false),
        };
        if self.lower.get(&high).is_some_and(|lower| lower.contains(&(low, is_strict))) {
            return true;
        }
        let (mut seen, mut open) = (HashSet::default(), vec![(low, is_strict)]);
        while let Some((number, is_below)) = open.pop() {
            if number == high && is_below {
                return false;
            } else if seen.insert((number, is_below)) {
                open.extend(
                    self.lower
                        .get(&number)
                        .into_iter()
                        .flatten()
                        .map(|it| (it.0, it.1 || is_below)),
                );
            }
        }
        self.add(fact);
        true
    }

    fn add(&mut self, fact: Fact<K>) {
        match fact {
            Fact::Is(question, answer) => _ = self.answers.insert(question, answer),
            Fact::Above(high, low) => self.lower.entry(high).or_default().push((low, true)),
            Fact::AtLeast(high, low) => self.lower.entry(high).or_default().push((low, false)),
        }
        self.trail.push(fact);
    }

    fn take_back(&mut self, kept: usize) {
        for fact in self.trail.drain(kept..) {
            match fact {
                Fact::Is(question, _) => _ = self.answers.remove(&question),
                Fact::Above(high, _) | Fact::AtLeast(high, _) => {
                    _ = self.lower.entry(high).or_default().pop()
                }
            }
        }
    }
}
