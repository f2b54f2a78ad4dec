//! Where the parentheses go.

use std::ops::Range;

use super::PrintError;
use super::items::{Item, Items};
use super::place::{Place, run_together};
use crate::{Form, Grammar};

const IMPOSSIBLE: u32 = u32::MAX;

/// The best way to print one node in one place.
#[derive(Clone, Copy)]
struct Way {
    place: Place,
    cost: u32,
    is_wrapped: bool,
    is_parted_on_right: bool,
}

pub(super) struct Plan<'a> {
    grammar: &'a Grammar,
    items: &'a [Item<'a>],
    /// Those of each item stand side by side, and the first is for the place directly inside parentheses.
    ways: Vec<Way>,
    ranges: Vec<Range<usize>>,
}

impl<'a> Plan<'a> {
    pub fn new(
        grammar: &'a Grammar,
        Items(items): &'a Items<'a>,
        wraps_all: bool,
    ) -> Result<Self, PrintError> {
        let mut plan =
            Self { grammar, items, ways: Vec::new(), ranges: Vec::with_capacity(items.len()) };
        plan.add_item(&[Place::ALONE]);
        let mut places = Vec::new();
        for (index, item) in items.iter().enumerate() {
            for arg in 0..item.args.len() {
                places.clear();
                for way in &plan.ways[plan.ranges[index].clone()] {
                    let sides = plan.sides_to_part(item).iter();
                    places.extend(
                        sides.filter_map(|&side| plan.place_of_arg(item, way.place, arg, side)),
                    );
                }
                plan.add_item(&places);
            }
        }
        for index in (0..items.len()).rev() {
            let is_operation =
                items[index].end.is_some_and(|end| end.operator.form != Form::Bracket);
            plan.choose(index, wraps_all && is_operation && index > 0);
        }
        if plan.way(0, Place::ALONE).cost < IMPOSSIBLE {
            return Ok(plan);
        }
        let is_impossible = |range: &Range<usize>| plan.ways[range.start].cost == IMPOSSIBLE;
        let span = items[plan.ranges.iter().rposition(is_impossible).unwrap_or(0)].node.span();
        let message =
            "the grammar to print in reads every text for this as something else".to_owned();
        Err(PrintError { message, span })
    }

    fn add_item(&mut self, places: &[Place]) {
        let from = self.ways.len();
        for &place in [Place::IN_PARENTHESES].iter().chain(places) {
            if !self.ways[from..].iter().any(|way| way.place == place) {
                self.ways.push(Way {
                    place,
                    cost: IMPOSSIBLE,
                    is_wrapped: false,
                    is_parted_on_right: false,
                });
            }
        }
        self.ranges.push(from..self.ways.len());
    }

    fn sides_to_part(&self, item: &Item<'_>) -> &'static [bool] {
        let [left, right] = &self.items[item.args.clone()] else { return &[false] };
        let [last, first] =
            [left.ends[1], right.ends[0]].map(|symbol| self.grammar.spelling(symbol));
        let is_adjacency = item.end.is_some_and(|end| end.operator.form == Form::Adjacent);
        if is_adjacency && run_together(self.grammar, last, first) {
            &[false, true]
        } else {
            &[false]
        }
    }

    fn place_of_arg(&self, item: &Item<'_>, place: Place, arg: usize, side: bool) -> Option<Place> {
        Some(place.of_arg(self.grammar, item.end?, (&self.items[item.args.clone()], arg), side))
    }

    /// A pair costs 1. If the item `is_to_be_wrapped`, it is going without that costs.
    fn choose(&mut self, index: usize, is_to_be_wrapped: bool) {
        let (item, range) = (&self.items[index], self.ranges[index].clone());
        for at in range.clone() {
            let (place, inside) = (self.ways[at].place, self.ways[range.start]);
            let cost = |&side: &bool| {
                let places = (0..item.args.len())
                    .filter_map(|arg| self.place_of_arg(item, place, arg, side));
                let costs =
                    item.args.clone().zip(places).map(|(arg, place)| self.way(arg, place).cost);
                (
                    costs
                        .fold(u32::from(is_to_be_wrapped && at > range.start), u32::saturating_add),
                    side,
                )
            };
            let is_allowed = place.allows(self.grammar, item, &self.items[item.args.clone()]);
            let bare = self.sides_to_part(item).iter().filter(|_| is_allowed).map(cost).min();
            let (cost, is_parted_on_right) = bare.unwrap_or((IMPOSSIBLE, false));
            let wrapped = inside.cost.saturating_add(u32::from(!is_to_be_wrapped));
            self.ways[at] = match wrapped < cost && place.allows_parentheses(self.grammar) {
                true => Way { place, cost: wrapped, is_wrapped: true, ..inside },
                false => Way { place, cost, is_wrapped: false, is_parted_on_right },
            };
        }
    }

    fn way(&self, index: usize, place: Place) -> Way {
        let ways = &self.ways[self.ranges[index].clone()];
        *ways.iter().find(|way| way.place == place).unwrap_or(&ways[0])
    }

    /// For each item, whether it has parentheses.
    pub fn wrapped(&self) -> Vec<bool> {
        let mut places = vec![Place::ALONE];
        let each = |(index, item): (usize, &Item<'_>)| {
            let way = self.way(index, places[index]);
            let place = if way.is_wrapped { Place::IN_PARENTHESES } else { way.place };
            let args = 0..item.args.len();
            places.extend(
                args.filter_map(|arg| self.place_of_arg(item, place, arg, way.is_parted_on_right)),
            );
            way.is_wrapped
        };
        self.items.iter().enumerate().map(each).collect()
    }
}
