//! Random atoms and comments that a grammar's own `[tokens]` accept.

use prec_syntax::Grammar;
use prec_syntax::engine::Regex;
use proptest::string::string_regex;

use super::sample;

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
