//! Whether some comparisons can all hold of numbers.

use std::collections::VecDeque;
use std::hash::Hash;

use foldhash::HashMap;

use super::Fact;

/// The labels along some cycles of `comparisons` that have a strict step. Numbers that satisfy all exist just if there is
/// no such cycle.
pub fn cycles<K: Copy + Eq + Hash, L: Copy>(comparisons: &[(Fact<K>, L)]) -> Vec<Vec<L>> {
    let mut ids = HashMap::default();
    let mut id = |key: K| {
        let next = ids.len();
        *ids.entry(key).or_insert(next)
    };
    let (mut steps, mut strict) = (Vec::new(), Vec::new());
    for &(fact, label) in comparisons {
        let (Fact::Above(high, low) | Fact::AtLeast(high, low)) = fact else { continue };
        let step = (id(high), id(low), label);
        steps.push(step);
        strict.extend(matches!(fact, Fact::Above(..)).then_some(step));
    }
    let mut down_from = vec![Vec::new(); ids.len()];
    steps.iter().for_each(|&(high, low, label)| down_from[high].push((low, label)));
    let cycle = |&(high, low, label): &(usize, usize, L)| {
        shortest_path(&down_from, low, high).map(|path| [path, vec![label]].concat())
    };
    strict.iter().filter_map(cycle).collect()
}

fn shortest_path<L: Copy>(edges: &[Vec<(usize, L)>], from: usize, to: usize) -> Option<Vec<L>> {
    let (mut reached_by, mut queue) = (vec![None; edges.len()], VecDeque::from([from]));
    while let Some(at) = queue.pop_front() {
        if at == to {
            let back = std::iter::successors(reached_by[to], |&(before, _): &(usize, L)| {
                reached_by[before]
            });
            return Some(back.map(|(_, label)| label).collect());
        }
        for &(next, label) in &edges[at] {
            if next != from && reached_by[next].is_none() {
                reached_by[next] = Some((at, label));
                queue.push_back(next);
            }
        }
    }
    None
}
