//! Random grammar files.

use prec_syntax::Grammar;
use prec_syntax::engine::{Data, Keys};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};
use proptest::strategy::Union;

use super::GrammarOptions;
use super::draft::Draft;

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
/// A key with no values is a flag.
const TOKEN_KEYS: &[(&str, &[&str])] = &[
    ("numbers", &[r"[0-9]+(\.[0-9]*)?", "0x[0-9a-f]+"]),
    ("strings", &["'([^']|'')*'"]),
    ("names", &["[a-zA-Z$][a-z0-9_]*"]),
    ("comments", &["#.*", r"/\*(?s:.)*?\*/"]),
    ("reserved", &["b", "nota"]),
    ("ignore_case", &[]),
    ("invalid", &["<<<"]),
];

/// The text of a valid grammar file. It has no closed form, trailing separator or `[[operand]]` rule.
pub fn grammar_file() -> impl Strategy<Value = String> {
    drafts(GrammarOptions::default()).prop_map(|(mut draft, tokens)| {
        draft.rest.set("tokens", tokens);
        draft.text()
    })
}

pub(super) fn extended(options: GrammarOptions) -> impl Strategy<Value = String> {
    let list = select(BRACKETS).prop_filter("a list", |it| it.len() == 3);
    let rule = (select(HOLE_KEYS), select(OPERAND_KEYS), vec(any::<Index>(), 2..5));
    let more = (vec(select(CLOSED), 1..4), vec((list, any::<Index>()), 0..3), vec(rule, 0..4));
    (drafts(options), more).prop_map(|((mut draft, tokens), (closed, lists, mut rules))| {
        rules.retain(|_| draft.options.allows("operand"));
        for pattern in closed.concat() {
            let parts: Vec<&str> = pattern.split("; ").collect();
            let item = if parts.len() == 1 { Data::text(pattern) } else { Data::texts(parts) };
            draft.add(0, ("closed", vec![item]));
        }
        for (list, place) in lists {
            let at = place.index(draft.tables.len());
            draft.add(at, (if at == 0 { "brackets" } else { "apply" }, vec![Data::texts(list)]));
            draft.add(at, ("trailing", vec![Data::text(list[0])]));
        }
        draft.rest.set("tokens", tokens);
        rules.iter().for_each(|(hole, key, picks)| add_rule(&mut draft, hole, key, picks));
        draft.text()
    })
}

/// The first of the `picks` chooses the operator that has the `hole`, and the others what `key` names.
fn add_rule(draft: &mut Draft, hole: &str, key: &str, picks: &[Index]) {
    let Ok(grammar) = Grammar::from_toml(&draft.text()) else { return };
    let mut names: Vec<String> =
        grammar.forms().iter().map(|&it| grammar.pattern(it).to_string()).collect();
    let mut rule = Keys::default();
    rule.set(hole, Data::text(picks[0].get(&names)));
    names.extend(["name", "number"].map(str::to_owned));
    rule.set(key, Data::texts(picks[1..].iter().map(|pick| pick.get(&names))));
    draft.try_change(|draft| draft.rest.extend("operand", [Data::Table(rule)]));
}

/// A file's levels and brackets, and its `[tokens]`.
fn drafts(options: GrammarOptions) -> impl Strategy<Value = (Draft, Data)> {
    let single = |key| select(OPERATORS).prop_map(move |token| (key, vec![Data::text(token)]));
    let several =
        |key, lists| select::<&[&str]>(lists).prop_map(move |it| (key, vec![Data::texts(it)]));
    let patterns = |all: &[&str]| ("mixfix", all.iter().map(Data::text).collect());
    let link = (select(LINKS), 0..7_usize)
        .prop_map(|(key, level)| (key, vec![Data::text(format!("l{level}"))]));
    let mut operators = vec![
        ("infix", 6, single("infix").boxed()),
        ("prefix", 5, single("prefix").boxed()),
        ("postfix", 3, single("postfix").boxed()),
        ("ternary", 2, several("ternary", TERNARIES).boxed()),
        ("apply", 2, several("apply", BRACKETS).boxed()),
        ("mixfix", 4, select(PATTERNS).prop_map(patterns).boxed()),
        ("adjacent", 1, Just(("adjacent", vec![Data::Flag(true)])).boxed()),
    ];
    operators.retain(|it| options.allows(it.0));
    assert!(!operators.is_empty(), "the options allow no key that puts an operator on a level");
    let operator = Union::new_weighted(operators.into_iter().map(|it| (it.1, it.2)).collect());
    let assoc = options
        .choice("assoc", &["left", "left", "left", "right", "right", "right", "none", "chain"]);
    let loose = options.choice("loose", &["extend", "extend", "clamp", "reject"]);
    let level = (assoc, loose, vec(operator, 1..4), vec(link, 0..3));
    let tokens = prop_oneof![3 => Just(Vec::new()), 1 => subsequence(TOKEN_KEYS, 1..4)];
    let parts =
        (vec(level, options.levels.clone()), vec(several("brackets", BRACKETS), 0..2), tokens);
    parts.prop_filter_map(
        "the options allow too few levels",
        move |(levels, brackets, mut tokens)| {
            let (mut draft, mut links) = (Draft::new(options.clone()), Vec::new());
            for (assoc, loose, operators, own_links) in levels {
                let at = draft.add_level(assoc, loose, operators);
                links.extend(own_links.into_iter().filter_map(|link| Some((at?, link))));
            }
            // The tokens to choose from may all be taken, or not fit a level's `assoc`.
            while draft.tables.len() <= *options.levels.start() {
                draft.add_spare_level()?;
            }
            for (at, entry) in links.into_iter().chain(brackets.into_iter().map(|it| (0, it))) {
                draft.add(at, entry);
            }
            tokens.retain(|_| options.allows("tokens"));
            let mut keys = Keys::default();
            for (key, values) in tokens {
                keys.set(
                    key,
                    if values.is_empty() { Data::Flag(true) } else { Data::texts(values) },
                );
            }
            Some((draft, Data::Table(keys)))
        },
    )
}
