//! A *way* is one node in one of the places where it may stand. A node has about three, so these are most of the
//! printer's memory. Few places are distinct, and so a way holds only the number of its place.

use std::collections::HashMap;
use std::ops::Range;

use foldhash::fast::FixedState;

use super::place::Place;

/// How a node is best printed in one place.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub is_wrapped: bool,
    /// See [`Place::of_arg`].
    pub is_parted_on_right: bool,
}

/// The number of a place, above two bits for a [`Choice`].
#[derive(Clone, Copy)]
struct Way(u32);

pub(super) struct Ways {
    /// Those of each item stand side by side, and the first is for the place directly inside its own parentheses.
    all: Vec<Way>,
    /// Where those of each item start.
    starts: Vec<u32>,
    places: Vec<Place>,
    numbers: HashMap<Place, u32, FixedState>,
}

impl Ways {
    pub fn new(items: usize) -> Self {
        let mut places = Vec::with_capacity(32);
        places.push(Place::IN_PARENTHESES);
        Self {
            all: Vec::with_capacity(3 * items),
            starts: Vec::with_capacity(items),
            places,
            numbers: HashMap::with_capacity_and_hasher(28, FixedState::default()),
        }
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    /// Whether the numbers of the next item's ways and places might not fit their bits.
    pub fn is_full(&self) -> bool {
        self.all.len() >= 3 << 30 || self.places.len() >= 1 << 29
    }

    pub fn add_item(&mut self, places: &[Place]) {
        let from = self.all.len();
        self.starts.push(from as u32);
        if self.all.capacity() - from <= places.len() {
            // Doubling would waste more than the ways themselves need.
            self.all.reserve_exact(from / 8 + places.len() + 1);
        }
        self.all.push(Way(0));
        for &place in places {
            if (from + 1..self.all.len()).all(|way| self.place(way) != place) {
                let number = *self.numbers.entry(place).or_insert_with(|| {
                    self.places.push(place);
                    self.places.len() as u32 - 1
                });
                self.all.push(Way(number << 2));
            }
        }
    }

    /// The ways of an item.
    pub fn of(&self, item: usize) -> Range<usize> {
        let end = self.starts.get(item + 1).map_or(self.all.len(), |&next| next as usize);
        self.starts[item] as usize..end
    }

    /// The way of an item in a place that was listed for it.
    pub fn find(&self, item: usize, place: Place) -> usize {
        let mut listed = self.of(item).skip(1);
        listed.find(|&way| self.place(way) == place).expect("every place was listed")
    }

    pub fn place(&self, way: usize) -> Place {
        self.places[self.all[way].0 as usize >> 2]
    }

    pub fn choose(&mut self, way: usize, choice: Choice) {
        self.all[way].0 |= u32::from(choice.is_wrapped) << 1 | u32::from(choice.is_parted_on_right);
    }

    pub fn choice(&self, way: usize) -> Choice {
        let Way(bits) = self.all[way];
        Choice { is_wrapped: bits & 2 != 0, is_parted_on_right: bits & 1 != 0 }
    }
}
