//! Random grammar files that use every key.

use std::collections::HashSet;
use std::fmt::Write;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// Some start alike, some are words, and some are also separators.
const OPERATORS: &[&str] = &[
    "+", "-", "*", "**", "<", "<=", "<<", "!", "~", ".", ",", ";", "not", "in", "not in", "×", "→",
    "\\",
];
const TERNARIES: &[&[&str]] = &[&["?", ":"], &["??", ":"], &["if", "else"], &["~", "¦"]];
const BRACKETS: &[&[&str]] = &[
    &["(", ",", ")"],
    &["(", ")"],
    &["[", "]"],
    &["[", ":", "]"],
    &["{", ";", "}"],
    &["{", "-", "}"],
    &["⟨", ",", "⟩"],
    &["<|", "?", "]"],
    &["!", "not", ")"],
];
const KEYS: [&str; 6] = ["infix", "prefix", "postfix", "ternary", "apply", "adjacent"];

/// A key of a level, and the tokens of one operator under it.
type Entry = (&'static str, Vec<&'static str>);

/// The text of a valid grammar file.
pub fn grammar_file() -> impl Strategy<Value = String> {
    let single = |key| select(OPERATORS).prop_map(move |token| (key, vec![token]));
    let several =
        |key, lists| select::<&[&str]>(lists).prop_map(move |tokens| (key, tokens.to_vec()));
    let entry = prop_oneof![
        5 => single("infix"),
        5 => single("prefix"),
        2 => single("postfix"),
        2 => several("ternary", TERNARIES),
        2 => several("apply", BRACKETS),
        1 => Just(("adjacent", Vec::new())),
    ];
    let assoc = select(&["left", "left", "left", "right", "right", "right", "none", "chain"][..]);
    let level = (assoc, select(&["extend", "clamp", "reject"][..]), vec(entry, 1..4));
    vec(level, 1..8).prop_map(|levels| {
        let (mut file, mut taken) = (String::new(), HashSet::new());
        for (assoc, loose, entries) in levels {
            let as_allowed = |(key, tokens): Entry| match (assoc, tokens.len()) {
                ("none" | "chain", 1) => ("infix", tokens),
                ("none" | "chain", _) => ("infix", vec!["=="]),
                _ => (key, tokens),
            };
            let is_new =
                |(key, tokens): &Entry| taken.insert((*key == "prefix", tokens.first().copied()));
            let entries: Vec<Entry> = entries.into_iter().map(as_allowed).filter(is_new).collect();
            write_level(assoc, loose, &entries, &mut file);
        }
        file
    })
}

fn write_level(assoc: &str, loose: &str, entries: &[Entry], file: &mut String) {
    if entries.is_empty() {
        return;
    }
    let _ = writeln!(file, "[[level]]\nassoc = \"{assoc}\"");
    for key in KEYS {
        let lists: Vec<_> =
            entries.iter().filter(|entry| entry.0 == key).map(|entry| &entry.1[..]).collect();
        let _ = match key {
            _ if lists.is_empty() => Ok(()),
            "adjacent" => writeln!(file, "adjacent = true"),
            "ternary" | "apply" => writeln!(file, "{key} = {lists:?}"),
            "prefix" => writeln!(file, "prefix = {:?}\nloose = \"{loose}\"", lists.concat()),
            _ => writeln!(file, "{key} = {:?}", lists.concat()),
        };
    }
}
