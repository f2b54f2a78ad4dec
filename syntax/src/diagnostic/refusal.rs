//! Words the error for two operators that need parentheses.

use std::sync::Arc;

use crate::Span;
use crate::diagnostic::wording::excerpt;
use crate::tree::Pattern;

const UNKNOWN: &str = "…";
/// Each of many errors may border on the same long span, which must not be read for each.
const LONGEST_QUOTED: usize = 1000;

/// `spans` has the first token of each operator. The operands' extents are not known where a parse stops, so
/// only one that is plainly a single word is quoted.
pub(crate) fn message(patterns: &[Arc<Pattern>; 2], spans: [Span; 2], source: &str) -> String {
    let [first, second] = patterns;
    let word = |text: &str| {
        let text = if text.len() > LONGEST_QUOTED { "" } else { text.trim() };
        let is_word = !text.is_empty() && text.chars().all(unicode_ident::is_xid_continue);
        if is_word { excerpt(text) } else { UNKNOWN.to_owned() }
    };
    let before = word(source.get(..spans[0].start as usize).unwrap_or(""));
    let between = word(Span::new(spans[0].end, spans[1].start).text(source));
    let after = word(source.get(spans[1].end as usize..).unwrap_or(""));
    let to_the_left = || {
        let inner = format!("({})", first.filled(&before, UNKNOWN, &between));
        second.filled(&inner, UNKNOWN, &after)
    };
    let to_the_right = || {
        let inner = format!("({})", second.filled(&between, UNKNOWN, &after));
        first.filled(&before, UNKNOWN, &inner)
    };
    let ways = [second.has_left.then(to_the_left), first.has_right.then(to_the_right)];
    let ways: Vec<String> = ways.into_iter().flatten().collect();
    format!(
        "{} and {} need parentheses: write `{}`",
        name(first),
        name(second),
        ways.join("` or `")
    )
}

fn name(pattern: &Pattern) -> String {
    match &pattern.tokens[..] {
        [only] if only.is_empty() => "adjacency".to_owned(),
        tokens => format!("`{}`", tokens.join(" … ")),
    }
}
