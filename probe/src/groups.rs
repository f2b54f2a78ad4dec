//! Many pairs of operators, worded for a person.

use std::collections::HashMap;
use std::fmt::{self, Write};
use std::hash::Hash;

use prec_syntax::engine::thousands;
use unicode_width::UnicodeWidthStr;

/// More than this is no use to a person. The rest is counted.
pub const MOST_SHOWN: usize = 50;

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

pub fn quoted(names: &[impl AsRef<str>]) -> String {
    let shown = names.iter().take(MOST_SHOWN).map(|name| format!("`{}`", name.as_ref()));
    shown.chain(more(names.len(), MOST_SHOWN, "operators")).collect::<Vec<_>>().join(" ")
}

pub fn more(count: usize, shown: usize, what: &str) -> Option<String> {
    (count > shown).then(|| format!("… and {} more {what}", thousands((count - shown) as u64)))
}

/// "1 pair" or "1,200 pairs".
pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    match count.try_into().unwrap_or(u64::MAX) {
        1 => format!("1 {noun}"),
        count => format!("{} {noun}s", thousands(count)),
    }
}

/// Indented columns under `headings`.
pub fn columns<const N: usize>(
    out: &mut impl Write,
    headings: [&str; N],
    rows: &[[&str; N]],
) -> fmt::Result {
    let shown = [&[headings], &rows[..rows.len().min(MOST_SHOWN)]].concat();
    let width = |column: usize| shown.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let widths: [usize; N] = std::array::from_fn(width);
    for row in &shown {
        let cells = row.iter().zip(widths);
        let cells =
            cells.map(|(cell, width)| format!("    {cell}{}", " ".repeat(width - cell.width())));
        writeln!(out, "{}", cells.collect::<String>().trim_end())?;
    }
    more(rows.len(), MOST_SHOWN, "inputs").map_or(Ok(()), |more| writeln!(out, "    {more}"))
}
