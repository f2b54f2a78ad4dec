//! The categories and bonds of a table. A category is the set of constituents that a piece may have.

use std::collections::BTreeSet;

use foldhash::HashMap;
use prec_syntax::Grammar;

use super::constituents::{ABOVE_ALL, Constituent, is_forbidden, join, strength};

pub type Category = BTreeSet<Constituent>;

const MOST_CATEGORIES: usize = 600;

/// The choices that a construction leaves open. The check says which of them work.
#[derive(Clone, Copy)]
pub struct Choices {
    /// A pair has one strength. Where its constituents differ on that, it has the greatest, or else the least.
    pub prefers_strong: bool,
    /// Pairs that the grammar forbids bind to `ERR`.
    pub forbids: bool,
}

pub struct Bond {
    pub strength: u16,
    pub left: usize,
    pub right: usize,
    /// Without one it is `ERR`.
    pub result: Option<usize>,
}

#[derive(Default)]
pub struct Categories {
    pub all: Vec<Category>,
    ids: HashMap<Category, usize>,
}

impl Categories {
    pub fn id(&mut self, category: Category) -> usize {
        *self.ids.entry(category).or_insert_with_key(|category| {
            self.all.push(category.clone());
            self.all.len() - 1
        })
    }

    /// Adds the category of every piece that can arise. It is `None` if those are too many.
    pub fn bonds(&mut self, grammar: &Grammar, choices: Choices) -> Option<Vec<Bond>> {
        let (mut bonds, mut unbound, mut newest) = (Vec::new(), Vec::new(), 0);
        while newest < self.all.len() {
            let pairs = (0..newest).flat_map(|older| [(older, newest), (newest, older)]);
            for (left, right) in pairs.chain([(newest, newest)]) {
                match self.bond(grammar, choices, left, right) {
                    Some((strength, result)) => bonds.push(Bond { strength, left, right, result }),
                    None => unbound.push((left, right)),
                }
            }
            newest += 1;
            (self.all.len() <= MOST_CATEGORIES).then_some(())?;
        }
        bonds.extend(self.holds(grammar, &unbound));
        Some(bonds)
    }

    fn bond(
        &mut self,
        grammar: &Grammar,
        choices: Choices,
        left: usize,
        right: usize,
    ) -> Option<(u16, Option<usize>)> {
        let (lefts, rights) = (&self.all[left], &self.all[right]);
        let pairs =
            || lefts.iter().flat_map(|&left| rights.iter().map(move |&right| (left, right)));
        let verdicts: Vec<bool> =
            pairs().filter_map(|(left, right)| is_forbidden(grammar, left, right)).collect();
        if choices.forbids && !verdicts.is_empty() && verdicts.iter().all(|&it| it) {
            return Some((ABOVE_ALL, None));
        }
        // After a value, a piece is a tail if it can be one. And a piece that may be a value starts no chain.
        let is_overruled = |&pair: &(Constituent, Constituent)| match pair {
            (Constituent::Value(_), Constituent::Value(_)) => tail_level(rights).is_some(),
            (Constituent::Tail(_), Constituent::Tail(_)) => is_value(lefts),
            _ => false,
        };
        let joined = pairs()
            .filter(|it| !is_overruled(it))
            .filter_map(|(left, right)| join(grammar, left, right));
        let (strengths, results): (Vec<u16>, Vec<Vec<Constituent>>) = joined.unzip();
        let strength =
            if choices.prefers_strong { strengths.iter().max() } else { strengths.iter().min() };
        Some((*strength?, Some(self.id(results.into_iter().flatten().collect()))))
    }

    /// A piece that is a value or a tail, as `- b` is, must not start an operation while another tail stands before it. So
    /// two tails get a bond that is never made, which is no peak and leaves none on its right.
    fn holds(&self, grammar: &Grammar, unbound: &[(usize, usize)]) -> Vec<Bond> {
        let adjacency = grammar.adjacent().map(|it| it.level);
        let level_as_tail = |it: &Category| tail_level(it).or(adjacency.filter(|_| is_value(it)));
        let Some(highest) =
            self.all.iter().filter(|it| is_value(it)).filter_map(level_as_tail).max()
        else {
            return Vec::new();
        };
        let hold = |&(left, right): &(usize, usize)| {
            let level =
                tail_level(&self.all[left])?.min(level_as_tail(&self.all[right])?).min(highest);
            Some(Bond { strength: strength(level), left, right, result: None })
        };
        unbound.iter().filter_map(hold).collect()
    }
}

pub fn is_value(category: &Category) -> bool {
    category.iter().any(|constituent| matches!(constituent, Constituent::Value(_)))
}

fn tail_level(category: &Category) -> Option<usize> {
    category.iter().find_map(|constituent| {
        if let Constituent::Tail(level) = constituent { Some(*level) } else { None }
    })
}
