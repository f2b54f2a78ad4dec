//! Errors and warnings, each with the places to mark for it.

use prec_drawing::prose;
use prec_syntax::{Diagnostic, ParseError, Position, Span};
use serde::Serialize;

/// The start and the end of a mark, in UTF-16 units, as the page counts.
type Mark = [usize; 2];

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Problem {
    pub mark: Mark,
    /// The openers that are not closed, or the other operator of a refusal.
    pub related: Vec<Mark>,
    pub place: String,
    /// With backticks, as the command words it.
    #[serde(skip)]
    pub message: String,
    pub html: String,
    pub is_warning: bool,
}

impl Problem {
    pub fn new(message: String, span: Span, text: &str) -> Self {
        Self {
            mark: mark(span, text),
            related: Vec::new(),
            place: place(span, text),
            html: prose(&message).into_string(),
            message,
            is_warning: false,
        }
    }

    /// A diagnostic has only a position, so the word there is marked.
    pub fn in_table(diagnostic: &Diagnostic, text: &str, is_warning: bool) -> Self {
        let Position { line, column } = diagnostic.position();
        let line_start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        let within = text[line_start..].char_indices().nth(column - 1);
        let start = within.map_or(text.len(), |it| line_start + it.0);
        let len = text[start..].find(char::is_whitespace).unwrap_or(text.len() - start);
        let message = diagnostic.message().to_owned();
        let place = format!("line {line}, column {column}");
        Self { place, is_warning, ..Self::new(message, (start..start + len).into(), text) }
    }

    /// Errors that say the same of one place, as those of `((1` do, become one problem.
    pub fn all_of(errors: &[ParseError], text: &str) -> Vec<Self> {
        let alike = |a: &ParseError, b: &ParseError| {
            a.span() == b.span() && a.message(text) == b.message(text)
        };
        let problem = |errors: &[ParseError]| {
            let mut openers: Vec<Span> = errors.iter().filter_map(ParseError::opener).collect();
            openers.sort_by_key(|opener| opener.start);
            let places: Vec<String> = openers.iter().map(|&it| place(it, text)).collect();
            let mut message = errors[0].message(text);
            if !places.is_empty() {
                message += &format!(" (opened at {})", places.join(" and at "));
            }
            let related = openers.into_iter().chain(errors[0].rival());
            let related = related.map(|span| mark(span, text)).collect();
            Self { related, ..Self::new(message, errors[0].span(), text) }
        };
        errors.chunk_by(alike).map(problem).collect()
    }
}

fn mark(span: Span, text: &str) -> Mark {
    let units = |end: u32| text[..text.floor_char_boundary(end as usize)].encode_utf16().count();
    [units(span.start), units(span.end)]
}

fn place(span: Span, text: &str) -> String {
    let Position { line, column } = Position::of(text, span.start as usize);
    if text.contains('\n') {
        format!("line {line}, column {column}")
    } else {
        format!("column {column}")
    }
}
