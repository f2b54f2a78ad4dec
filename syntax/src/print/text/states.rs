//! A *state* is one node in one of the contexts where it may stand. A node has about three, so these are most of the
//! printer's memory. Few contexts are distinct, and so a state holds only the number of its context.

use std::collections::HashMap;
use std::ops::Range;

use foldhash::fast::FixedState;

use super::context::Context;
use crate::engine::Buffer;

/// How a node is best printed in one context.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub is_wrapped: bool,
    /// See [`Context::of_arg`].
    pub is_separated_on_right: bool,
}

/// The number of a context, above two bits for a [`Choice`] and one that says whether a deadline can change that.
#[derive(Clone, Copy)]
struct State(u32);

pub(super) struct States {
    /// Those of each item stand side by side, and the first is for the context directly inside its own parentheses.
    all: Vec<State>,
    /// Where those of each item start.
    starts: Vec<u32>,
    /// The deadlines of [`States::wrap_after`], last state first. One stands for all up to the next.
    deadlines: Buffer<(u32, u32)>,
    contexts: Vec<Context>,
    numbers: HashMap<Context, u32, FixedState>,
}

impl States {
    pub fn new(items: usize) -> Self {
        let mut contexts = Vec::with_capacity(32);
        contexts.push(Context::IN_PARENTHESES);
        Self {
            all: Vec::with_capacity(3 * items),
            starts: Vec::with_capacity(items),
            deadlines: Buffer::default(),
            contexts,
            numbers: HashMap::with_capacity_and_hasher(28, FixedState::default()),
        }
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    /// Whether the numbers of the next item's states and contexts might not fit their bits.
    pub fn is_full(&self) -> bool {
        self.all.len() >= 3 << 30 || self.contexts.len() >= 1 << 28
    }

    pub fn add_item(&mut self, contexts: &[Context]) {
        let from = self.all.len();
        self.starts.push(from as u32);
        if self.all.capacity() - from <= contexts.len() {
            // Doubling would waste more than the states themselves need.
            self.all.reserve_exact(from / 8 + contexts.len() + 1);
        }
        self.all.push(State(0));
        for &context in contexts {
            if (from + 1..self.all.len()).all(|state| self.context(state) != context) {
                let number = *self.numbers.entry(context).or_insert_with(|| {
                    self.contexts.push(context);
                    self.contexts.len() as u32 - 1
                });
                self.all.push(State(number << 3));
            }
        }
    }

    /// The states of an item.
    pub fn of(&self, item: usize) -> Range<usize> {
        let end = self.starts.get(item + 1).map_or(self.all.len(), |&next| next as usize);
        self.starts[item] as usize..end
    }

    /// The state of an item in a context that was listed for it.
    pub fn find(&self, item: usize, context: Context) -> usize {
        let mut listed = self.of(item).skip(1);
        listed.find(|&state| self.context(state) == context).expect("every context was listed")
    }

    pub fn context(&self, state: usize) -> Context {
        self.contexts[self.all[state].0 as usize >> 3]
    }

    pub fn choose(&mut self, state: usize, choice: Choice) {
        self.all[state].0 |=
            u32::from(choice.is_wrapped) << 1 | u32::from(choice.is_separated_on_right);
    }

    /// Gives `state` parentheses if the nearest pair above misses `deadline`. States must come last first.
    pub fn wrap_after(&mut self, state: usize, deadline: u32) {
        self.all[state].0 |= 4;
        if self.deadlines.last().is_none_or(|last| last.1 != deadline) {
            self.deadlines.push((state as u32, deadline));
        }
    }

    /// `nearest_pair` is the nearest item above that has parentheses, counted from 1.
    pub fn is_wrapped(&self, state: usize, nearest_pair: u32) -> bool {
        let deadline =
            || self.deadlines[self.deadlines.partition_point(|it| it.0 as usize >= state) - 1].1;
        let State(bits) = self.all[state];
        bits & 2 != 0 || bits & 4 != 0 && nearest_pair < deadline()
    }

    pub fn is_separated_on_right(&self, state: usize) -> bool {
        self.all[state].0 & 1 != 0
    }
}
