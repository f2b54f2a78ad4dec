//! Where the parentheses go.

use std::collections::VecDeque;

use super::Unprintable;
use super::constraints::{Constraints, Pair};
use super::context::{Context, run_together};
use super::costs::{Costs, IMPOSSIBLE, Step, UNWANTED, add, cap};
use super::states::{Choice, States};
use crate::outline::{Head, Outline};
use crate::{Form, Grammar};

struct Plan<'a> {
    grammar: &'a Grammar,
    outline: &'a Outline<'a>,
    constraints: &'a Constraints,
    states: States,
}

/// For each item, whether it has parentheses.
pub(super) fn wrapped(
    grammar: &Grammar,
    outline: &Outline<'_>,
    constraints: &Constraints,
    wraps_all: bool,
) -> Result<Vec<bool>, Unprintable> {
    let mut plan = Plan { grammar, outline, constraints, states: States::new(outline.len()) };
    plan.list_contexts()?;
    plan.choose_all(wraps_all)?;
    Ok(plan.follow_choices())
}

impl Plan<'_> {
    /// Lists the contexts in which each item may stand, from the root down.
    fn list_contexts(&mut self) -> Result<(), Unprintable> {
        self.states.add_item(&[Context::ALONE]);
        let mut contexts = Vec::new();
        for index in 0..self.outline.len() {
            let sides = self.sides_to_separate(index);
            for arg in self.outline.args(index) {
                contexts.clear();
                for context in self.states.of(index).map(|state| self.states.context(state)) {
                    contexts.extend(
                        sides.iter().map(|&it| self.context_of_arg(index, context, arg, it)),
                    );
                }
                if self.states.is_full() {
                    let message = "the expression is too large to print".to_owned();
                    return Err(Unprintable { message, item: arg });
                }
                self.states.add_item(&contexts);
            }
        }
        Ok(())
    }

    /// Makes the cheapest choice for each state, from the leaves up.
    fn choose_all(&mut self, wraps_all: bool) -> Result<(), Unprintable> {
        let mut costs = Costs::new(self.states.len());
        let (mut bases, mut steps, mut impossible) = (Vec::new(), Vec::new(), None);
        for index in (0..self.outline.len()).rev() {
            self.choose(index, wraps_all && index > 0, &mut costs, &mut bases, &mut steps);
            if bases.last() == Some(&IMPOSSIBLE) {
                impossible.get_or_insert(index);
            }
            if !self.outline.args(index).is_empty() {
                costs.drop_from(self.states.of(self.outline.args(index).start).start);
            }
            costs.add_item(&bases);
        }
        if costs.of(self.states.find(0, Context::ALONE), &mut steps) < IMPOSSIBLE {
            return Ok(());
        }
        let message =
            "the grammar to print in reads every text for this as something else".to_owned();
        Err(Unprintable { message, item: impossible.unwrap_or(0) })
    }

    fn sides_to_separate(&self, index: usize) -> &'static [bool] {
        let end = self.outline.items[index].end(self.grammar);
        if end.is_some_and(|end| end.operator.form == Form::Adjacent)
            && let [left, right] = &self.outline.items[self.outline.args(index)]
            && let [last, first] = [left.ends[1], right.ends[0]].map(|it| self.grammar.spelling(it))
            && run_together(self.grammar, last, first)
        {
            return &[false, true];
        }
        &[false]
    }

    /// The context of item `arg`, if its `parent` stands in `context` without parentheses.
    fn context_of_arg(&self, parent: usize, context: Context, arg: usize, side: bool) -> Context {
        let (item, args) = (&self.outline.items[parent], self.outline.args(parent));
        match (item.end(self.grammar), item.head) {
            (Some(end), _) => {
                let among = (&self.outline.items[args.clone()], arg - args.start);
                context.of_arg(self.grammar, end, among, side)
            }
            (_, Head::OpenEnded(level)) if arg + 1 == args.end => {
                context.of_body(self.grammar, level)
            }
            _ => Context::ALONE,
        }
    }

    /// Chooses for item `index` in each of its contexts, and puts what those cost in `bases`, last first.
    fn choose(
        &mut self,
        index: usize,
        wraps_all: bool,
        costs: &mut Costs,
        bases: &mut Vec<u32>,
        steps: &mut Vec<Step>,
    ) {
        let item = &self.outline.items[index];
        let is_operation = || match item.end(self.grammar) {
            Some(end) => !end.operator.is_closed(),
            None => matches!(item.head, Head::OpenEnded(_)),
        };
        let [with_pair, without] = match self.constraints.pair(index) {
            Pair::Required | Pair::Cast => [0, IMPOSSIBLE],
            Pair::Avoided => [UNWANTED, 0],
            Pair::Free if wraps_all && is_operation() => [0, 1],
            Pair::Free => [1, 0],
        };
        let states = self.states.of(index);
        let (inside, side) = self.cost_without_pair(index, Context::IN_PARENTHESES, costs, steps);
        self.states.choose(states.start, Choice { is_wrapped: false, is_separated_on_right: side });
        let wrapped = inside.saturating_add(with_pair);
        bases.clear();
        for state in (states.start + 1..states.end).rev() {
            let context = self.states.context(state);
            let (bare, side) = self.cost_without_pair(index, context, costs, steps);
            let mut bare = bare.saturating_add(without);
            if !steps.is_empty() {
                // Any pair above an item misses the deadline that is the item itself.
                let own = steps.extract_if(.., |step| step.deadline as usize > index);
                bare = own.fold(bare, |cost, step| add(cost, step.extra));
            }
            let is_wrapped = wrapped < bare && context.allows_parentheses(self.grammar);
            self.states.choose(state, Choice { is_wrapped, is_separated_on_right: side });
            bases.push(if is_wrapped { wrapped } else { bare });
            if !steps.is_empty() && !is_wrapped {
                let is_allowed = context.allows_parentheses(self.grammar);
                if let Some(deadline) =
                    cap(bare, steps, if is_allowed { wrapped } else { IMPOSSIBLE })
                {
                    self.states.wrap_after(state, deadline);
                }
                costs.add_steps(state, steps);
            }
        }
        bases.push(inside);
    }

    /// What the arguments of item `index` cost if it stands in `context`, and on which side they are then separated.
    /// The steps of that cost replace `steps`.
    fn cost_without_pair(
        &self,
        index: usize,
        context: Context,
        costs: &Costs,
        steps: &mut Vec<Step>,
    ) -> (u32, bool) {
        let (grammar, item, args) =
            (self.grammar, &self.outline.items[index], self.outline.args(index));
        let is_allowed = match (item.end(grammar), item.head) {
            (Some(end), _) => context.allows(grammar, end, &self.outline.items[args.clone()]),
            (_, Head::OpenEnded(level)) => context.allows_open_end(grammar, level),
            _ => context.allows_atom(grammar, self.outline.text(index)),
        };
        steps.clear();
        if !is_allowed {
            return (IMPOSSIBLE, false);
        }
        let cost = |side: bool, steps: &mut Vec<Step>| {
            steps.clear();
            let state = |arg| self.states.find(arg, self.context_of_arg(index, context, arg, side));
            args.clone().fold(0, |sum, arg| add(sum, costs.of(state(arg), steps)))
        };
        let mut at_worst = |side| {
            let base = cost(side, steps);
            (steps.iter().fold(base, |sum, step| add(sum, step.extra)), base)
        };
        let side = self.sides_to_separate(index).len() > 1 && at_worst(true) < at_worst(false);
        let base = cost(side, steps);
        match self.constraints.deadline(index) {
            0 => {}
            deadline => steps.push(Step { deadline, extra: IMPOSSIBLE }),
        }
        (base, side)
    }

    fn follow_choices(self) -> Vec<bool> {
        // Each state comes with the nearest item above that has parentheses, counted from 1.
        let mut upcoming = VecDeque::from([(self.states.find(0, Context::ALONE) as u32, 0)]);
        let mut wrapped = Vec::with_capacity(self.outline.len());
        while let Some((state, nearest_pair)) = upcoming.pop_front() {
            let (index, state) = (wrapped.len(), state as usize);
            let is_wrapped = self.states.is_wrapped(state, nearest_pair);
            let (state, nearest_pair) = match is_wrapped {
                true => (self.states.of(index).start, index as u32 + 1),
                false => (state, nearest_pair),
            };
            let (context, side) =
                (self.states.context(state), self.states.is_separated_on_right(state));
            for arg in self.outline.args(index) {
                let context = self.context_of_arg(index, context, arg, side);
                upcoming.push_back((self.states.find(arg, context) as u32, nearest_pair));
            }
            wrapped.push(is_wrapped);
        }
        wrapped
    }
}
