//! What the cheapest text of a subtree costs, in pairs of parentheses.
//!
//! With [deadlines](super::constraints::Constraints::deadline), a cost depends on where the nearest pair above is: the
//! further up, the more deadlines it misses. Such a cost has a few [`Step`]s. Putting that place into the contexts
//! instead would multiply those by the number of rules.

use std::collections::VecDeque;

pub(super) const IMPOSSIBLE: u32 = u32::MAX;
/// The cost of a pair that a node is not to have. Any other costs 1 at most.
pub(super) const UNWANTED: u32 = 1 << 16;

/// However many costs are added, only an impossible one makes the sum impossible.
#[inline]
pub(super) fn add(one: u32, other: u32) -> u32 {
    match one.max(other) {
        IMPOSSIBLE => IMPOSSIBLE,
        _ => one.saturating_add(other).min(IMPOSSIBLE - 1 - UNWANTED),
    }
}

/// What a subtree costs besides, if the nearest pair above it misses this deadline.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub deadline: u32,
    pub extra: u32,
}

/// Cuts the `steps` off where `base` with them would exceed the cost of a pair around the subtree, which is `wrapped`.
/// It gives the deadline from which on that pair is cheaper.
pub(super) fn cap(base: u32, steps: &mut Vec<Step>, wrapped: u32) -> Option<u32> {
    steps.sort_unstable_by_key(|step| std::cmp::Reverse(step.deadline));
    steps.dedup_by(|later, kept| {
        let is_same = later.deadline == kept.deadline;
        kept.extra = add(kept.extra, if is_same { later.extra } else { 0 });
        is_same
    });
    let mut cost = base;
    for index in 0..steps.len() {
        let Step { deadline, extra } = steps[index];
        if wrapped < add(cost, extra) {
            steps[index].extra = wrapped - cost;
            steps.truncate(index + usize::from(wrapped > cost));
            return Some(deadline);
        }
        cost = add(cost, extra);
    }
    None
}

/// The cost of each state from some state on. They are found from the last back, and an item's are dropped once its
/// parent has used them.
pub(super) struct Costs {
    first: usize,
    bases: VecDeque<u32>,
    /// Each with its state, in order.
    steps: VecDeque<(u32, Step)>,
}

impl Costs {
    pub fn new(states: usize) -> Self {
        Self { first: states, bases: VecDeque::new(), steps: VecDeque::new() }
    }

    /// The cost of `state` where no deadline is missed. Its steps go to `steps`.
    #[inline]
    pub fn of(&self, state: usize, steps: &mut Vec<Step>) -> u32 {
        if !self.steps.is_empty() {
            let from = self.steps.partition_point(|it| (it.0 as usize) < state);
            steps.extend(
                self.steps.range(from..).take_while(|it| it.0 as usize == state).map(|it| it.1),
            );
        }
        self.bases[state - self.first]
    }

    /// Forgets `state` and those after it.
    #[inline]
    pub fn drop_from(&mut self, state: usize) {
        self.bases.truncate(state - self.first);
        while self.steps.pop_back_if(|it| it.0 as usize >= state).is_some() {}
    }

    /// Gives `steps` to `state`, which is before all that have any.
    pub fn add_steps(&mut self, state: usize, steps: &[Step]) {
        steps.iter().for_each(|&step| self.steps.push_front((state as u32, step)));
    }

    /// Adds the states of one item, whose `bases` come last first.
    #[inline]
    pub fn add_item(&mut self, bases: &[u32]) {
        // Only the differences between an item's states matter, and those stay small in a tree of any size.
        let least = bases.iter().copied().min().unwrap_or(0);
        for &cost in bases {
            self.bases.push_front(if cost == IMPOSSIBLE { cost } else { cost - least });
        }
        self.first -= bases.len();
    }
}
