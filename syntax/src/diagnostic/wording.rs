//! Putting a user's text into a message.

use std::borrow::Cow;

const EXCERPT_CHARS: usize = 40;
const STACK_ITEMS: usize = 8;

/// `text` with each control character spelt out, so that it cannot steer a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers =
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(steers) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        if steers(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown.into()
}

/// `text` as [`printable`] gives it, without its middle if it is long.
pub fn excerpt(text: &str) -> String {
    if text.chars().nth(EXCERPT_CHARS).is_none() {
        return printable(text).into_owned();
    }
    let kept = EXCERPT_CHARS / 2 - 1;
    let head = text.char_indices().nth(kept).map_or(0, |(at, _)| at);
    let tail = text.char_indices().nth_back(kept).map_or(0, |(at, _)| at);
    format!("{}…{}", printable(&text[..head]), printable(&text[tail..]))
}

/// The candidate that `word` is most likely a misspelling of.
#[cfg(feature = "diagnostics")]
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = excerpt(word).to_lowercase();
    candidates
        .into_iter()
        .map(|candidate| (strsim::jaro_winkler(&word, &candidate.to_lowercase()), candidate))
        .filter(|(likeness, _)| *likeness > 0.7)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, candidate)| candidate)
}

/// Without the feature `diagnostics`, no message guesses what was meant.
#[cfg(not(feature = "diagnostics"))]
pub fn closest<'a>(_: &str, _: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    None
}

/// The top few items of a stack, topmost last, for a line of a trace.
pub fn last_items<T>(stack: &[T], show: impl Fn(&T) -> String) -> String {
    let hidden = stack.len().saturating_sub(STACK_ITEMS);
    let more = (hidden > 0).then(|| format!("({hidden} more)"));
    more.into_iter().chain(stack[hidden..].iter().map(show)).collect::<Vec<_>>().join(" ")
}

/// `12345` as `12,345`.
pub fn thousands(number: u64) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}
