//! Names for the atoms of generated texts, which a grammar's own `[tokens]` accept.

use std::collections::HashSet;

use prec_syntax::engine::Regex;
use prec_syntax::{Grammar, Symbol};
use regex_syntax::hir::{Class, Hir, HirKind};

fn is_atom(grammar: &Grammar, text: &str) -> bool {
    let first = grammar.tokens(text).next();
    first.is_some_and(|token| token.symbol == Symbol::ATOM && token.span.text(text) == text)
}

/// A shortest text that `pattern` matches, if its anchors allow. Each `choice` picks other characters.
fn specimen(pattern: &Hir, choice: usize) -> String {
    match pattern.kind() {
        HirKind::Empty | HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => String::new(),
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).into_owned(),
        HirKind::Class(Class::Unicode(class)) => {
            let characters = class.ranges().iter().flat_map(|range| range.start()..=range.end());
            let visible = characters.filter(|it| !it.is_control() && !it.is_whitespace());
            visible.cycle().nth(choice).into_iter().collect()
        }
        HirKind::Repetition(it) => specimen(&it.sub, choice).repeat(it.min as usize),
        HirKind::Capture(it) => specimen(&it.sub, choice),
        HirKind::Concat(parts) => parts.iter().map(|part| specimen(part, choice)).collect(),
        HirKind::Alternation(ways) => specimen(&ways[choice % ways.len()], choice / ways.len()),
    }
}

/// Distinct texts for the grammar's own patterns of names, numbers and strings.
fn specimens(grammar: &Grammar) -> Vec<String> {
    let keys = grammar.token_keys().patterns.iter();
    let patterns = keys.filter(|(key, _)| ["names", "numbers", "strings"].contains(key));
    let branches = patterns.flat_map(|it| &it.1).flat_map(|it| Regex::plain_branches(it));
    let mut seen = HashSet::new();
    (branches.filter_map(|branch| regex_syntax::parse(&branch).ok()))
        .flat_map(|branch| (0..26).map(move |choice| specimen(&branch, choice)))
        .filter(|text| seen.insert(text.clone()))
        .collect()
}

/// Atoms of all these `grammars` that are no word of an operator: `a`, `b`, `c` and so on, if they will do. They
/// have the `sigil` of the first grammar, if the others allow that.
pub fn atom_names(grammars: &[&Grammar]) -> Vec<String> {
    let spellings = grammars.iter().flat_map(|grammar| {
        let synonyms = grammar.token_keys().synonyms.iter().map(|synonym| &*synonym.0);
        grammar.symbols().map(|symbol| &**grammar.spelling(symbol)).chain(synonyms)
    });
    let taken: HashSet<String> =
        spellings.flat_map(str::split_whitespace).map(str::to_lowercase).collect();
    let is_free = |name: &String| {
        !taken.contains(&name.to_lowercase()) && grammars.iter().all(|it| is_atom(it, name))
    };
    let suffixes = [String::new()].into_iter().chain((1..400).map(|round| round.to_string()));
    let names =
        suffixes.flat_map(|suffix| ('a'..='z').map(move |letter| format!("{letter}{suffix}")));
    let sigil = grammars.first().map_or("", |grammar| &grammar.token_keys().sigil);
    let sigil = if is_free(&format!("{sigil}a")) { sigil } else { "" };
    let names = names.map(|name| format!("{sigil}{name}"));
    let mut found: Vec<String> = names.filter(is_free).take(26).collect();
    if found.is_empty() {
        let usual = ('A'..='Z').chain('1'..='9').map(String::from).chain(["\"a\"".to_owned()]);
        let own = grammars.iter().flat_map(|it| specimens(it));
        found = usual.chain(own).filter(is_free).take(26).collect();
    }
    // A grammar may have no atom at all. Every input is then invalid, whatever stands for one.
    found.extend(found.is_empty().then(|| "a".to_owned()));
    found
}
