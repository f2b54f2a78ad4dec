//! On grammars that are one edit apart, a diff says what trying every short text says.

use std::collections::BTreeSet;

use prec_inputs::Frontier;
use prec_oracle::generators::sample;
use prec_oracle::strategies::{GrammarOptions, grammar_file};
use prec_oracle::syntax::{Event, Grammar, Kind, Span, Symbol, Tree};
use prec_oracle::{Engine, Engines, Parser, Verdict, diff};
use proptest::prelude::{Strategy, any};
use rayon::prelude::*;

const TEXTS_PER_PAIR: usize = 10_000;

/// `file` with a line dropped, two levels swapped, or one word or token for another.
fn edited(file: &str, [how, at, with]: [usize; 3]) -> String {
    let kinds: [&[&str]; 6] = [
        &["infix =", "prefix =", "postfix ="],
        &["\"left\"", "\"right\"", "\"none\"", "\"chain\""],
        &["\"extend\"", "\"clamp\"", "\"reject\""],
        &["refuses =", "refuses_left =", "refuses_right ="],
        &[
            "\"+\"", "\"-\"", "\"*\"", "\"**\"", "\"<\"", "\"<<\"", "\"!\"", "\"|\"", "\",\"",
            "\"]\"", "\"<-\"",
        ],
        &["\"if _ then _\", ", "\"_ like _\", ", ", \"_ like _ escape _\"", "\"try _\", ", ""],
    ];
    let mut parts: Vec<&str> =
        file.split(if how % 9 == 8 { "[[level]]\n" } else { "\n" }).collect();
    match (how % 9, at % parts.len()) {
        (6 | 7, at) => [&parts[..at], &parts[at + 1..]].concat().join("\n"),
        (8, at) => {
            parts.swap(at, at.saturating_sub(1));
            parts.join("[[level]]\n")
        }
        (kind, _) => {
            let words = kinds[kind].iter().filter(|word| !word.is_empty());
            let places: Vec<_> = words.flat_map(|word| file.match_indices(word)).collect();
            let Some(&(start, old)) = places.get(at % places.len().max(1)) else {
                return String::new();
            };
            [&file[..start], kinds[kind][with % kinds[kind].len()], &file[start + old.len()..]]
                .concat()
        }
    }
}

/// Each node's span, and its operators as patterns.
fn outline(tree: Tree<'_>) -> Vec<(Span, Vec<String>)> {
    let describe = |event| match event {
        Event::Enter(node) if node.kind() == Kind::Leaf => Some((node.span(), Vec::new())),
        Event::Enter(node) if node.kind() == Kind::Chain => {
            Some((node.span(), node.words().map(|word| format!("_ {word} _")).collect()))
        }
        Event::Enter(node) => Some((node.span(), vec![node.pattern().to_string()])),
        Event::Leave(_) => None,
    };
    tree.walk().filter_map(describe).collect()
}

struct Pair<'a> {
    parsers: [Parser<'a>; 2],
    common: BTreeSet<String>,
}

impl Pair<'_> {
    /// The definition of a difference. Only a word of no operator, such as `x`, may be an atom.
    fn differs(&mut self, text: &str, is_atom: impl Fn(&str) -> bool) -> bool {
        let read = self.parsers.each_mut().map(|parser| match parser.parse(text) {
            Verdict::Tree(tree) => Some(outline(tree)),
            _ => None,
        });
        let has_true_atoms = |nodes: &Vec<(Span, Vec<String>)>| {
            nodes.iter().all(|(span, operators)| !operators.is_empty() || is_atom(span.text(text)))
        };
        match read.map(|nodes| nodes.filter(has_true_atoms)) {
            [Some(left), Some(right)] => left != right,
            [Some(only), None] | [None, Some(only)] => {
                only.iter().flat_map(|node| &node.1).all(|operator| self.common.contains(operator))
            }
            [None, None] => false,
        }
    }
}

/// The shortest well-formed texts of `grammar`, with spaces between their tokens and without.
fn texts(grammar: &Grammar) -> Vec<String> {
    let (mut stems, mut next, mut texts) =
        (vec![(Vec::<&str>::new(), Frontier::default())], 0, Vec::new());
    while next < stems.len()
        && texts.len() < TEXTS_PER_PAIR / 2
        && stems.len() < 10 * TEXTS_PER_PAIR
    {
        let (stem, frontier) = stems[next].clone();
        next += 1;
        if frontier.distance() == 0 {
            let spaced = stem.iter().map(|it| {
                if it.contains(char::is_alphabetic) { format!(" {it} ") } else { (*it).to_owned() }
            });
            texts.extend([stem.join(" "), spaced.collect()]);
        }
        for symbol in grammar.symbols() {
            let token = if symbol == Symbol::ATOM { "x" } else { grammar.spelling(symbol) };
            let after = frontier.after(grammar, symbol).filter(|after| after.depth() <= 2);
            stems.extend(after.map(|after| ([&stem[..], &[token]].concat(), after)));
        }
    }
    texts
}

/// Whether the diff has a difference, and whether it is unsettled.
fn check_pair(files: &[String; 2]) -> [bool; 2] {
    let grammars =
        files.each_ref().map(|file| Grammar::from_toml(file).unwrap().with_usual_atoms());
    let [left, right] = grammars.each_ref().map(|grammar| -> BTreeSet<String> {
        grammar.forms().iter().map(|&op| grammar.pattern(op).to_string()).collect()
    });
    let engines = grammars.each_ref().map(Engines::new);
    let parsers = engines.each_ref().map(|engines| engines.parser(Engine::KPrecedence));
    let (mut pair, diff) =
        (Pair { parsers, common: &left & &right }, diff(&grammars[0], &grammars[1]));
    let [left, right] = files;
    for found in diff.differences() {
        assert!(
            pair.differs(&found.input, |atom| atom.len() == 1),
            "{found:?} is none:\n{left}\n{right}"
        );
    }
    if diff.groups.is_empty() {
        let missed =
            grammars.iter().flat_map(texts).find(|text| pair.differs(text, |atom| atom == "x"));
        assert_eq!(missed, None, "unsettled: {:?}\n{left}\n{right}", diff.unsettled);
    }
    [!diff.groups.is_empty(), diff.groups.is_empty() && !diff.unsettled.is_empty()]
}

/// As [`edited`], but half of the edits are to a closed form or a trailing separator.
fn edited_with_new_keys(file: &str, [how, at, with]: [usize; 3]) -> String {
    let edits = [
        ("\ntrailing =", "\n# trailing ="),
        ("\"when _ then _\", ", "\"when _\", "),
        ("\", \"when _ then _\", \"", " \", \"else _\", \""),
        ("[\"do _\", \"- _\", \"!\"]", "\"do _ !\""),
        ("[\"do _\", \"- _\", \"!\"]", "\"do _ - _ !\""),
        ("\", _ : _\"", "\"; _ : _\""),
        ("\"| _\"", "\"+ _\""),
        (" as _", " in _"),
    ];
    let fitting: Vec<_> = edits.iter().filter(|(old, _)| file.contains(old)).collect();
    match fitting.get(at % fitting.len().max(1)).filter(|_| with % 2 == 0) {
        Some((old, new)) => file.replace(old, new),
        None => edited(file, [how, at, with / 2]),
    }
}

fn check_pairs(
    files: impl Strategy<Value = String>,
    edited: fn(&str, [usize; 3]) -> String,
    count: usize,
) {
    let pairs =
        sample((files, any::<[usize; 3]>()), 1, 0).map(|(file, edit)| [edited(&file, edit), file]);
    let pairs: Vec<[String; 2]> = pairs
        .filter(|[left, right]| left != right && Grammar::from_toml(left).is_ok())
        .take(count)
        .collect();
    let outcomes: Vec<[bool; 2]> = pairs.par_iter().map(check_pair).collect();
    let [differing, unsettled] =
        [0, 1].map(|at| outcomes.iter().filter(|outcome| outcome[at]).count());
    println!("{count} pairs: {differing} differ, and {unsettled} are unsettled");
    assert!(differing > count / 5 && differing < count * 4 / 5 && unsettled <= count / 50);
}

#[test]
fn a_diff_agrees_with_enumeration() {
    check_pairs(grammar_file(), edited, 15);
}

#[test]
#[ignore = "takes a minute"]
fn it_does_so_on_a_thousand_pairs() {
    check_pairs(grammar_file(), edited, 1000);
}

#[test]
#[ignore = "takes minutes"]
fn and_on_a_thousand_pairs_of_extended_grammars() {
    check_pairs(GrammarOptions::default().files(), edited_with_new_keys, 1000);
}
