//! Atoms and comments that a grammar's own `[tokens]` accept.

use std::collections::HashSet;

use prec_syntax::engine::Regex;
use prec_syntax::{Grammar, Symbol};
use proptest::string::string_regex;

use super::sample;

fn is_atom(grammar: &Grammar, text: &str) -> bool {
    let first = grammar.tokens(text).next();
    first.is_some_and(|token| token.symbol == Symbol::ATOM && token.span.text(text) == text)
}

/// Short texts that match the regular expressions under these `keys`.
pub fn examples(grammar: &Grammar, keys: &[&str]) -> Vec<String> {
    let patterns = grammar.token_keys().patterns.iter().filter(|(key, _)| keys.contains(key));
    let of_branch = |branch: String| {
        let texts = string_regex(&branch).into_iter().flat_map(|it| sample(it, 0, 0));
        let mut texts: Vec<String> = texts.take(60).collect();
        texts.sort_by_key(|text| (text.len(), text.clone()));
        texts.dedup();
        texts.into_iter().take(8)
    };
    let patterns = patterns.flat_map(|(_, patterns)| patterns);
    patterns.flat_map(|pattern| Regex::plain_branches(pattern)).flat_map(of_branch).collect()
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
        let own = grammars.iter().flat_map(|it| examples(it, &["names", "numbers", "strings"]));
        found = usual.chain(own).filter(is_free).take(26).collect();
    }
    // A grammar may have no atom at all. Every input is then invalid, whatever stands for one.
    found.extend(found.is_empty().then(|| "a".to_owned()));
    found
}
