//! Every grammar over some operators, as a formula.
//!
//! As in Floyd (1963), each operator has two *places* in one order: its own level, and the level at which
//! it waits for its right operand. A pair that groups one way puts one place above another, and there
//! are numbers for the places exactly when those demands have no cycle. An error could come from a
//! refusal, a `none` level or a `reject`, so the demands are clauses and not only edges.

use prec_syntax::{Assoc, Form, Loose};

use super::logic::{Lit, Logic};
use crate::file::Level;
use crate::notation::Operator;
use crate::parses::Parses;

/// The keys of the level that a place is on.
#[derive(Clone, Copy)]
pub struct Keys {
    pub right: Lit,
    pub none: Lit,
    pub chain: Lit,
    pub clamp: Lit,
    pub reject: Lit,
}

impl Keys {
    pub fn all(self) -> [Lit; 5] {
        [self.clamp, self.chain, self.none, self.reject, self.right]
    }
}

/// An operator's own place has the operator's number.
pub struct Model<'a> {
    pub logic: Logic,
    pub operators: Vec<&'a Operator>,
    /// The place at which each operator waits. It is its own, if it has no right operand.
    pub waits: Vec<usize>,
    pub keys: Vec<Keys>,
    /// Whether one place is no tighter than another.
    at_most: Vec<Vec<Lit>>,
    /// Whether two places are on one level.
    pub same: Vec<Vec<Lit>>,
    /// Whether one operator refuses another on its left, and on its right.
    pub refuses: [Vec<Vec<Lit>>; 2],
    never: Lit,
}

/// What becomes of a pair.
pub struct Pair {
    pub left: Lit,
    pub right: Lit,
    pub chain: Lit,
    pub is_refused: Lit,
}

impl<'a> Model<'a> {
    pub fn new(operators: Vec<&'a Operator>) -> Self {
        let (mut logic, count) = (Logic::new(), operators.len());
        let never = logic.constant(false);
        let mut places = count;
        let waits = operators.iter().enumerate().map(|(own, operator)| {
            places += usize::from(operator.has_right());
            if operator.has_right() { places - 1 } else { own }
        });
        let waits: Vec<usize> = waits.collect();
        let mut square = |size: usize| -> Vec<Vec<Lit>> {
            (0..size).map(|_| (0..size).map(|_| logic.fresh()).collect()).collect()
        };
        let (at_most, refuses) = (square(places), [square(count), square(count)]);
        let mut same = vec![vec![!never; places]; places];
        for (a, b) in pairs(places) {
            same[a][b] = logic.all(&[at_most[a][b], at_most[b][a]]);
            same[b][a] = same[a][b];
        }
        let keys = (0..places).map(|_| {
            let [right, none, chain, clamp, reject] = [(); 5].map(|()| logic.fresh());
            Keys { right, none, chain, clamp, reject }
        });
        let keys = keys.collect();
        let mut model = Self { logic, operators, waits, keys, at_most, same, refuses, never };
        model.order_places();
        model.share_keys();
        model.follow_the_rules_of_files();
        model
    }

    fn order_places(&mut self) {
        let Self { logic, at_most, .. } = self;
        for (a, row) in at_most.iter().enumerate() {
            for b in 0..row.len() {
                logic.require(&[row[b], at_most[b][a]]);
                for c in (0..row.len()).filter(|&c| a != b && b != c && c != a) {
                    logic.require(&[!row[b], !at_most[b][c], row[c]]);
                }
            }
        }
    }

    /// A key belongs to a level, so it holds for all that is on it.
    fn share_keys(&mut self) {
        let Self { logic, operators, waits, keys, same, refuses, .. } = self;
        for (a, b) in pairs(keys.len()) {
            for both in keys[a].all().into_iter().zip(keys[b].all()) {
                logic.tie(same[a][b], both.into());
            }
        }
        for (a, b) in pairs(operators.len()) {
            if operators[a].has_right() && operators[b].has_right() {
                logic.require(&[!same[a][b], same[waits[a]][waits[b]]]);
            }
            for side in refuses.iter() {
                for (other, row) in side.iter().enumerate() {
                    logic.tie(same[a][b], [side[a][other], side[b][other]]);
                    logic.tie(same[a][b], [row[a], row[b]]);
                }
            }
        }
    }

    fn follow_the_rules_of_files(&mut self) {
        let Self { logic, operators, waits, keys, same, refuses, .. } = self;
        for &Keys { right, none, chain, clamp, reject } in keys.iter() {
            for [a, b] in [[right, none], [right, chain], [none, chain], [clamp, reject]] {
                logic.require(&[!a, !b]);
            }
        }
        for (own, operator) in operators.iter().enumerate() {
            if operator.form != Form::Infix {
                logic.require(&[!keys[own].chain]);
            }
            if !operator.has_left() || !operator.has_right() || operator.form == Form::Adjacent {
                logic.require(&[!keys[own].none]);
            }
            for Keys { none, chain, clamp, .. } in [keys[own], keys[waits[own]]] {
                for key in [none, chain, clamp] {
                    logic.require(&[!key, same[own][waits[own]]]);
                }
            }
            for side in refuses.iter() {
                for (other, row) in side.iter().enumerate() {
                    logic.require(&[!keys[own].clamp, !side[own][other]]);
                    logic.require(&[!keys[own].clamp, !row[own]]);
                }
            }
        }
    }

    /// Whether `first`, as it waits, leaves the operand to `second`, refusals apart.
    fn yields(&mut self, first: usize, second: usize) -> Lit {
        let waits = self.waits[first];
        let on_a_tie = self.logic.all(&[self.same[waits][second], self.keys[waits].right]);
        self.logic.any(&[!self.at_most[second][waits], on_a_tie])
    }

    /// Whether `prefix` is too loose to follow `first`.
    fn is_too_loose(&mut self, first: usize, prefix: usize) -> Lit {
        self.logic.all(&[self.keys[prefix].reject, !self.at_most[self.waits[first]][prefix]])
    }

    pub fn pair(&mut self, first: usize, second: usize) -> Pair {
        let (waits, never) = (self.waits[first], self.never);
        let (tie, Keys { right, none, chain, .. }) = (self.same[waits][second], self.keys[waits]);
        let (takes, yields, chain) =
            match (self.operators[first].has_right(), self.operators[second].has_left()) {
                (false, _) => (!never, never, never),
                (true, false) => (never, !self.is_too_loose(first, second), never),
                (true, true) => {
                    let on_a_tie = self.logic.all(&[tie, !right, !none, !chain]);
                    let takes = self.logic.any(&[!self.at_most[waits][second], on_a_tie]);
                    (takes, self.yields(first, second), self.logic.all(&[tie, chain]))
                }
            };
        let refusals =
            [(takes, self.refuses[0][second][first]), (yields, self.refuses[1][first][second])];
        let [left, right] = refusals.map(|(goes, refused)| self.logic.all(&[goes, !refused]));
        let refused = refusals.map(|both| self.logic.all(&<[Lit; 2]>::from(both)));
        Pair { left, right, chain, is_refused: self.logic.any(&refused) }
    }

    /// Whether a pair has one of `parses`.
    pub fn allows(&mut self, pair: &Pair, parses: Parses) -> Lit {
        let error = self.logic.all(&[!pair.left, !pair.right, !pair.chain]);
        let each = [
            (Parses::LEFT, pair.left),
            (Parses::RIGHT, pair.right),
            (Parses::CHAIN, pair.chain),
            (Parses::ERROR, error),
        ];
        let allowed = each.iter().filter(|it| parses.has(it.0)).map(|it| it.1);
        self.logic.any(&allowed.collect::<Vec<_>>())
    }

    /// Whether a triple has one of `parses`, given that both of its neighbouring pairs group to the
    /// right. If the prefix operator is clamped, the third meets it as it would meet the first.
    pub fn allows_triple(&mut self, [first, prefix, third]: [usize; 3], parses: Parses) -> Lit {
        let has_left = self.operators[third].has_left();
        let passes =
            if has_left { self.yields(first, third) } else { !self.is_too_loose(first, third) };
        let right = self.logic.any(&[!self.keys[prefix].clamp, passes]);
        let pair = self.pair(first, third);
        let [left, chain] = [pair.left, pair.chain].map(|it| self.logic.all(&[!right, it]));
        let left = self.logic.any(&[left, chain]);
        self.allows(&Pair { left, right, chain: self.never, ..pair }, parses)
    }

    /// The last solution, loosest first.
    pub fn levels(&self) -> Vec<Level> {
        let holds = |lit: Lit| self.logic.holds(lit);
        let below = |place: usize| self.at_most.iter().filter(|row| holds(row[place])).count();
        let ranks: Vec<usize> = (0..self.keys.len()).map(below).collect();
        let mut distinct = ranks.clone();
        distinct.sort_unstable();
        distinct.dedup();
        let level_of = |place: usize| distinct.partition_point(|&rank| rank < ranks[place]);
        let mut levels = vec![Level::default(); distinct.len()];
        for (place, keys) in self.keys.iter().enumerate() {
            let level = &mut levels[level_of(place)];
            let assocs =
                [(keys.right, Assoc::Right), (keys.none, Assoc::None), (keys.chain, Assoc::Chain)];
            level.assoc = assocs.iter().find(|it| holds(it.0)).map_or(Assoc::Left, |it| it.1);
            let looses = [(keys.clamp, Loose::Clamp), (keys.reject, Loose::Reject)];
            level.loose = looses.iter().find(|it| holds(it.0)).map_or(Loose::Extend, |it| it.1);
            let Some(&waits) = self.waits.get(place) else { continue };
            level.operators.push(place);
            level.right_as =
                level.right_as.or(Some(level_of(waits)).filter(|&it| it != level_of(place)));
            [level.refuses_left, level.refuses_right] = self.refuses.each_ref().map(|side| {
                (0..self.operators.len())
                    .filter(|&it| holds(side[place][it]))
                    .map(level_of)
                    .collect()
            });
        }
        levels
    }
}

/// Each two of `count`, neighbours first.
pub fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..count).flat_map(move |gap| (0..count - gap).map(move |first| (first, first + gap)))
}
