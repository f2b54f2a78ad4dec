//! Many pairs of operators, worded for a person.

use std::collections::HashMap;
use std::hash::Hash;

use prec_syntax::engine::thousands;

/// Every pair of one of `first` and one of `second`, which have `key` in common.
pub struct Group<'a, K, T> {
    pub key: K,
    pub first: Vec<&'a str>,
    pub second: Vec<&'a str>,
    pub items: Vec<&'a T>,
}

/// Gathers the items whose first operators have the same seconds under the same key.
pub fn group<'a, K: Clone + Eq + Hash, T>(
    items: impl IntoIterator<Item = &'a T>,
    parts: impl Fn(&'a T) -> (&'a str, &'a str, K),
) -> Vec<Group<'a, K, T>> {
    let singles = items.into_iter().map(|item| {
        let (first, second, key) = parts(item);
        Group { key, first: vec![first], second: vec![second], items: vec![item] }
    });
    let rows = merge(singles, |it| &it.first, |it| &mut it.second);
    merge(rows, |it| &it.second, |it| &mut it.first)
}

fn merge<'a, K: Clone + Eq + Hash, T>(
    groups: impl IntoIterator<Item = Group<'a, K, T>>,
    shared: impl for<'g> Fn(&'g Group<'a, K, T>) -> &'g Vec<&'a str>,
    joined: impl for<'g> Fn(&'g mut Group<'a, K, T>) -> &'g mut Vec<&'a str>,
) -> Vec<Group<'a, K, T>> {
    let (mut merged, mut places) = (Vec::<Group<'a, K, T>>::new(), HashMap::new());
    for mut group in groups {
        let place =
            *places.entry((group.key.clone(), shared(&group).clone())).or_insert(merged.len());
        match merged.get_mut(place) {
            Some(known) => {
                joined(known).append(joined(&mut group));
                known.items.append(&mut group.items);
            }
            None => merged.push(group),
        }
    }
    merged
}

/// "1 pair" or "1,200 pairs".
pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    match count.try_into().unwrap_or(u64::MAX) {
        1 => format!("1 {noun}"),
        count => format!("{} {noun}s", thousands(count)),
    }
}
