//! Random grammar files.

use std::fmt::Write;

use prec_syntax::Grammar;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};

/// Some start alike, some are words, and some also separate, open or close.
const OPERATORS: &[&str] = &[
    "+", "-", "*", "**", "<", "<=", "<<", "!", "~", ".", ",", ";", "not", "in", "not in", "×", "→",
    "\\", "|", "and", "·",
];
const TERNARIES: &[&[&str]] =
    &[&["?", ":"], &["??", ":"], &["if", "else"], &["~", "¦"], &["?", "-"], &["|", "|"]];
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
    &["|", "|"],
    &["|", ",", "|"],
    &["<", "else", "*"],
];
/// The patterns of one list begin alike.
const PATTERNS: &[&[&str]] = &[
    &["_ between _ and _"],
    &["_ like _", "_ like _ escape _"],
    &["if _ then _", "if _ then _ else _"],
    &["when _ do _", "when _ do _ else _ : _"],
    &["_ { _ }", "_ { _ : _ }"],
    &["_ @ _ ; _", "_ @ _ ]"],
    &["try _", "try _ else _", "try _ catch _ → _"],
    &["_ at _", "_ at _ else _ !"],
    &["let _ in _"],
    &["_ is null"],
    &["_ ( _ ) _"],
    &["_ + _ : _"],
];
/// Those of one list begin alike. One that has `;` stands for three parts, of which the second repeats.
const CLOSED: &[&[&str]] = &[
    &["cast ( _ as _ )"],
    &["if _ then _ end", "if _ then _ else _ end"],
    &["case _; when _ then _; end", "case _; when _ then _; else _ end"],
    &["case when _ then _; when _ then _; else _ end"],
    &["{ _ : _; , _ : _; }"],
    &["⟨ _; | _; ⟩", "⟨ _; | _; and _ ⟩"],
    &["do _; - _; !"],
    &["| _ in _ |"],
    &["< _ , _ ]", "< _ : _; ) _ : _ : _; ]"],
    &["of _ else _; else _; )"],
];
const HOLE_KEYS: &[&str] = &["left_of", "right_of", "inside"];
const OPERAND_KEYS: &[&str] =
    &["only", "never", "parenthesised", "bare", "significant", "ambiguous"];
const LINKS: &[&str] = &["refuses", "refuses_left", "refuses_right", "right_as", "right_as"];
const TOKEN_KEYS: &[&str] = &[
    r"numbers = ['[0-9]+(\.[0-9]*)?', '0x[0-9a-f]+']",
    r#"strings = ["'([^']|'')*'"]"#,
    "names = ['[a-zA-Z$][a-z0-9_]*']",
    r"comments = ['#.*', '/\*(?s:.)*?\*/']",
    "reserved = ['b', 'nota']",
    "ignore_case = true",
    "invalid = ['<<<']",
];

/// A key, and one of its items as TOML.
type Entry = (&'static str, String);

/// The text of a valid grammar file. It has no closed form, trailing separator or `[[operand]]` rule.
pub fn grammar_file() -> impl Strategy<Value = String> {
    drafts().prop_map(|(draft, tokens)| draft.text() + &tokens)
}

/// As [`grammar_file`], with closed forms, trailing separators and `[[operand]]` rules. The rules come last.
pub fn extended_grammar_file() -> impl Strategy<Value = String> {
    let list = select(BRACKETS).prop_filter("a list", |it| it.len() == 3);
    let rule = (select(HOLE_KEYS), select(OPERAND_KEYS), vec(any::<Index>(), 2..5));
    let more = (vec(select(CLOSED), 1..4), vec((list, any::<Index>()), 0..3), vec(rule, 0..4));
    (drafts(), more).prop_map(|((mut draft, tokens), (closed, lists, rules))| {
        for pattern in closed.concat() {
            let parts: Vec<&str> = pattern.split("; ").collect();
            let item = if parts.len() == 1 { format!("{pattern:?}") } else { format!("{parts:?}") };
            draft.add(0, ("closed", item));
        }
        for (list, place) in lists {
            let at = place.index(draft.0.len());
            draft.add(at, (if at == 0 { "brackets" } else { "apply" }, format!("{list:?}")));
            draft.add(at, ("trailing", format!("{:?}", list[0])));
        }
        let file = draft.text() + &tokens;
        rules.iter().fold(file, |file, (hole, key, picks)| with_rule(file, hole, key, picks))
    })
}

/// The first of the `picks` chooses the operator that has the `hole`, and the others what `key` names.
fn with_rule(file: String, hole: &str, key: &str, picks: &[Index]) -> String {
    let Ok(grammar) = Grammar::from_toml(&file) else { return file };
    let mut names: Vec<String> =
        grammar.forms().iter().map(|&it| grammar.pattern(it).to_string()).collect();
    let operator = picks[0].get(&names).clone();
    names.extend(["name", "number"].map(str::to_owned));
    let operands: Vec<&String> = picks[1..].iter().map(|pick| pick.get(&names)).collect();
    let longer = format!("{file}[[operand]]\n{hole} = {operator:?}\n{key} = {operands:?}\n");
    if Grammar::from_toml(&longer).is_ok() { longer } else { file }
}

/// A file's levels and brackets, and the text of its `[tokens]`.
fn drafts() -> impl Strategy<Value = (Draft, String)> {
    let single = |key| select(OPERATORS).prop_map(move |token| (key, format!("{token:?}")));
    let several =
        |key, lists| select::<&[&str]>(lists).prop_map(move |it| (key, format!("{it:?}")));
    let patterns =
        |all: &[&str]| ("mixfix", format!("{all:?}").replace("[\"", "\"").replace("\"]", "\""));
    let link = (select(LINKS), 0..7_usize).prop_map(|(key, level)| (key, format!("'l{level}'")));
    let operator = prop_oneof![
        6 => single("infix"),
        5 => single("prefix"),
        3 => single("postfix"),
        2 => several("ternary", TERNARIES),
        2 => several("apply", BRACKETS),
        4 => select(PATTERNS).prop_map(patterns),
        1 => Just(("adjacent", "true".to_owned())),
    ];
    let assoc = select(&["left", "left", "left", "right", "right", "right", "none", "chain"][..]);
    let loose = select(&["extend", "extend", "clamp", "reject"][..]);
    let level = (assoc, loose, vec(operator, 1..4), vec(link, 0..3));
    let tokens = prop_oneof![3 => Just(Vec::new()), 1 => subsequence(TOKEN_KEYS, 1..4)];
    (vec(level, 1..8), vec(several("brackets", BRACKETS), 0..2), tokens).prop_map(
        |(levels, brackets, tokens)| {
            let (mut draft, mut links) = (Draft(vec![Vec::new()]), Vec::new());
            for (assoc, loose, operators, own_links) in levels {
                let at = draft.add_level(assoc, loose, operators);
                links.extend(own_links.into_iter().filter_map(|link| Some((at?, link))));
            }
            if draft.0.len() == 1 {
                draft.add_level("left", "extend", vec![("infix", "'+'".to_owned())]);
            }
            for (at, entry) in links.into_iter().chain(brackets.into_iter().map(|it| (0, it))) {
                draft.add(at, entry);
            }
            let heading = if tokens.is_empty() { "" } else { "[tokens]\n" };
            (
                draft,
                heading.to_owned() + &tokens.iter().flat_map(|key| [key, "\n"]).collect::<String>(),
            )
        },
    )
}

/// The entries at the top of a file, and then those of each level.
#[derive(Debug)]
struct Draft(Vec<Vec<Entry>>);

impl Draft {
    /// It gives the level's place, unless it can have none of the `operators`.
    fn add_level(&mut self, assoc: &str, loose: &str, operators: Vec<Entry>) -> Option<usize> {
        let at = self.0.len();
        let name = format!("l{}", at - 1);
        let rules = [("name", &*name), ("assoc", assoc), ("loose", loose)];
        self.0.push(rules.map(|(key, value)| (key, format!("{value:?}"))).to_vec());
        for (key, item) in operators {
            // A `none` or `chain` level would otherwise be empty most of the time.
            if !self.add(at, (key, item.clone())) && matches!(key, "prefix" | "postfix") {
                self.add(at, ("infix", item));
            }
        }
        self.0.pop_if(|level| level.len() == rules.len()).is_none().then_some(at)
    }

    /// Adds `entry` if the grammar still means one thing with it.
    fn add(&mut self, at: usize, entry: Entry) -> bool {
        self.0[at].push(entry);
        let loads = Grammar::from_toml(&self.text()).is_ok();
        self.0[at].pop_if(|_| !loads);
        loads
    }

    fn text(&self) -> String {
        let mut file = String::new();
        for (at, entries) in self.0.iter().enumerate() {
            file += if at > 0 { "[[level]]\n" } else { "" };
            for (index, (key, first)) in entries.iter().enumerate() {
                let items = entries.iter().filter(|it| it.0 == *key).map(|it| it.1.as_str());
                let _ = match *key {
                    _ if entries[..index].iter().any(|earlier| earlier.0 == *key) => Ok(()),
                    "name" | "assoc" | "loose" | "adjacent" | "right_as" => {
                        writeln!(file, "{key} = {first}")
                    }
                    _ => writeln!(file, "{key} = [{}]", items.collect::<Vec<_>>().join(", ")),
                };
            }
        }
        file
    }
}
