//! Where the parentheses go.

use std::collections::VecDeque;

use super::PrintError;
use super::items::Items;
use super::place::{Place, run_together};
use super::ways::{Choice, Ways};
use super::wishes::{Wish, Wishes};
use crate::{Form, Grammar};

const IMPOSSIBLE: u32 = u32::MAX;
/// The cost of a pair that a node wishes not to have. Any other costs 1 at most.
const UNWANTED: u32 = 1 << 16;

pub(super) struct Plan<'a> {
    grammar: &'a Grammar,
    items: &'a Items<'a>,
    wishes: Wishes,
    ways: Ways,
}

/// The cost of each way from `first` on. An item's are dropped once its parent has used them.
struct Costs {
    first: usize,
    known: VecDeque<u32>,
}

impl<'a> Plan<'a> {
    pub fn new(
        grammar: &'a Grammar,
        items: &'a Items<'a>,
        wishes: Wishes,
        wraps_all: bool,
    ) -> Result<Self, PrintError> {
        let mut plan = Self { grammar, items, wishes, ways: Ways::new(items.len()) };
        plan.list_places()?;
        let mut costs = Costs { first: plan.ways.len(), known: VecDeque::new() };
        let (mut own, mut impossible) = (Vec::new(), None);
        for index in (0..items.len()).rev() {
            plan.choose(index, wraps_all && index > 0, &costs, &mut own);
            if own[0] == IMPOSSIBLE {
                impossible.get_or_insert(index);
            }
            if !items.args(index).is_empty() {
                costs.known.truncate(plan.ways.of(items.args(index).start).start - costs.first);
            }
            // Only the differences between an item's ways matter, and those stay small in a tree of any size.
            let least = own.iter().copied().min().unwrap_or(0);
            for &cost in own.iter().rev() {
                costs.known.push_front(if cost == IMPOSSIBLE { cost } else { cost - least });
            }
            costs.first -= own.len();
        }
        if costs.known[plan.ways.find(0, Place::ALONE)] < IMPOSSIBLE {
            return Ok(plan);
        }
        let message =
            "the grammar to print in reads every text for this as something else".to_owned();
        Err(PrintError { message, span: items.node(impossible.unwrap_or(0)).span() })
    }

    /// Lists the places in which each item may stand, from the root down.
    fn list_places(&mut self) -> Result<(), PrintError> {
        self.ways.add_item(&[Place::ALONE]);
        let mut places = Vec::new();
        for index in 0..self.items.len() {
            let sides = self.sides_to_part(index);
            for arg in self.items.args(index) {
                places.clear();
                for place in self.ways.of(index).map(|way| self.ways.place(way)) {
                    places.extend(sides.iter().map(|&it| self.place_of_arg(index, place, arg, it)));
                }
                if self.ways.is_full() {
                    let message = "the expression is too large to print".to_owned();
                    return Err(PrintError { message, span: self.items.node(arg).span() });
                }
                self.ways.add_item(&places);
            }
        }
        Ok(())
    }

    fn sides_to_part(&self, index: usize) -> &'static [bool] {
        let end = self.grammar.stage(self.items.all[index].end);
        if end.is_some_and(|end| end.operator.form == Form::Adjacent)
            && let [left, right] = &self.items.all[self.items.args(index)]
            && let [last, first] = [left.ends[1], right.ends[0]].map(|it| self.grammar.spelling(it))
            && run_together(self.grammar, last, first)
        {
            return &[false, true];
        }
        &[false]
    }

    /// The place of item `arg`, if its `parent` stands in `place` without parentheses.
    fn place_of_arg(&self, parent: usize, place: Place, arg: usize, side: bool) -> Place {
        let end = &self.grammar.stages()[self.items.all[parent].end.index()];
        let args = self.items.args(parent);
        let among = (&self.items.all[args.clone()], arg - args.start);
        place.of_arg(self.grammar, end, among, side).under(self.wishes.enclosing(arg))
    }

    /// Makes the cheapest choice for item `index` in each of its places, and puts what those cost in `own`.
    fn choose(&mut self, index: usize, wraps_all: bool, costs: &Costs, own: &mut Vec<u32>) {
        let end = self.grammar.stage(self.items.all[index].end);
        let is_operation = end.is_some_and(|end| end.operator.has_left || end.operator.has_right);
        let [with_pair, without] = match self.wishes.of(index) {
            Wish::Wrapped => [0, IMPOSSIBLE],
            Wish::Bare => [UNWANTED, 0],
            Wish::None if wraps_all && is_operation => [0, 1],
            Wish::None => [1, 0],
        };
        let mut ways = self.ways.of(index);
        let (inside, is_parted_on_right) =
            self.cost_without_pair(index, Place::IN_PARENTHESES, costs);
        self.ways.choose(ways.start, Choice { is_wrapped: false, is_parted_on_right });
        let wrapped =
            (inside.saturating_add(with_pair), Choice { is_wrapped: true, is_parted_on_right });
        own.clear();
        own.push(inside);
        ways.next();
        for way in ways {
            let place = self.ways.place(way);
            let (bare, is_parted_on_right) = self.cost_without_pair(index, place, costs);
            let bare =
                (bare.saturating_add(without), Choice { is_wrapped: false, is_parted_on_right });
            let is_wrapped = wrapped.0 < bare.0 && place.allows_parentheses(self.grammar);
            let (cost, choice) = if is_wrapped { wrapped } else { bare };
            self.ways.choose(way, choice);
            own.push(cost);
        }
    }

    /// What the arguments of item `index` cost if it stands in `place`, and on which side they are then parted.
    fn cost_without_pair(&self, index: usize, place: Place, costs: &Costs) -> (u32, bool) {
        let (grammar, args) = (self.grammar, self.items.args(index));
        let is_allowed = match grammar.stage(self.items.all[index].end) {
            Some(end) => place.allows(grammar, end, &self.items.all[args.clone()]),
            None => place.allows_atom(grammar, self.items.node(index).text()),
        };
        let cost = |&side: &bool| {
            let ways = args
                .clone()
                .map(|arg| self.ways.find(arg, self.place_of_arg(index, place, arg, side)));
            let each = ways.map(|way| costs.known[way - costs.first]);
            (each.fold(0, add), side)
        };
        let cheapest = self.sides_to_part(index).iter().filter(|_| is_allowed).map(cost).min();
        cheapest.unwrap_or((IMPOSSIBLE, false))
    }

    /// For each item, whether it has parentheses.
    pub fn wrapped(self) -> Vec<bool> {
        let mut upcoming = VecDeque::from([self.ways.find(0, Place::ALONE) as u32]);
        let mut wrapped = Vec::with_capacity(self.items.len());
        while let Some(way) = upcoming.pop_front() {
            let (index, way) = (wrapped.len(), way as usize);
            let Choice { is_wrapped, is_parted_on_right } = self.ways.choice(way);
            let place = if is_wrapped { Place::IN_PARENTHESES } else { self.ways.place(way) };
            for arg in self.items.args(index) {
                let place = self.place_of_arg(index, place, arg, is_parted_on_right);
                upcoming.push_back(self.ways.find(arg, place) as u32);
            }
            wrapped.push(is_wrapped);
        }
        wrapped
    }
}

/// However many costs are added, only an impossible one makes the sum impossible.
fn add(one: u32, other: u32) -> u32 {
    match one.max(other) {
        IMPOSSIBLE => IMPOSSIBLE,
        _ => one.saturating_add(other).min(IMPOSSIBLE - 1 - UNWANTED),
    }
}
