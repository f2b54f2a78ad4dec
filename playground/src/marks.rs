//! Errors in place. The page lays a copy of a field's text under the field, with the faults underlined.

use maud::{Markup, html};
use prec_syntax::{Diagnostic, Position, Span};

/// More would push the rest of the page out of sight.
const MOST_LISTED: usize = 5;

/// `text` with a mark on each of `spans`, which are in order. An empty span marks the place between two characters.
pub fn underlined(text: &str, spans: impl IntoIterator<Item = Span>) -> String {
    let (mut from, mut parts) = (0, Vec::new());
    let mut spans: Vec<Span> = spans.into_iter().collect();
    spans.dedup();
    for span in spans {
        if let Some((before, marked)) =
            text.get(from..span.start as usize).zip(text.get(span.range()))
        {
            parts.push(html! { (before) mark { (marked) } });
            from = span.end as usize;
        }
    }
    html! { @for part in parts { (part) } (text[from..]) }.into_string()
}

/// The word at a diagnostic's place.
pub fn span_of(diagnostic: &Diagnostic, text: &str) -> Span {
    let Position { line, column } = diagnostic.position();
    let line_start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
    let start = text[line_start..]
        .char_indices()
        .nth(column - 1)
        .map_or(text.len(), |it| line_start + it.0);
    (start..start + text[start..].find(char::is_whitespace).unwrap_or(text.len() - start)).into()
}

pub fn listed(diagnostics: impl Iterator<Item = Diagnostic>, count: usize) -> Markup {
    html! {
        @for diagnostic in diagnostics.take(MOST_LISTED) { p.alarm { (diagnostic) } }
        @if count > MOST_LISTED { p.note { "There are " (count - MOST_LISTED) " more." } }
    }
}
