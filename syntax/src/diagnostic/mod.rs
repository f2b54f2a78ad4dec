//! A fault as a person sees it: a message, a place, and a caret under the text.

#[doc(hidden)]
pub mod listing;
mod lookalike;
pub(crate) mod parse_error;
mod refusal;
#[cfg(feature = "diagnostics")]
mod render;
pub(crate) mod wording;

use std::fmt;
use std::ops::Range;

use crate::text::lines::Lines;
use crate::text::span::{boundary, line_start};
use crate::{Position, Span};

/// How much of a long line is kept on each side of the fault, in bytes.
const CONTEXT: usize = 48;

/// A message with its place and the text around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Parts>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Parts {
    message: String,
    place: Place,
    note: Option<(Place, &'static str)>,
    is_warning: bool,
}

/// Why a grammar or a native table was refused.
pub type LoadError = Diagnostic;

/// A span with as much of its line as is worth showing.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    position: Position,
    shown: String,
    marked: Range<usize>,
}

impl Place {
    fn new(span: Span, lines: &Lines<'_>) -> Self {
        let source = lines.source();
        let start = boundary(source, span.start as usize);
        // The ends of a line are of no use if they are further away than any text that is shown.
        let near = boundary(source, start.saturating_sub(3 * CONTEXT));
        let far = boundary(source, start + 3 * CONTEXT);
        let line_start = near + line_start(&source[near..start]);
        let line_end = source[start..far].find(['\n', '\r']).map_or(far, |at| start + at);
        let end = boundary(source, (span.end as usize).clamp(start, line_end.min(start + CONTEXT)));
        let is_short = line_end - line_start <= 2 * CONTEXT;
        let reach = if is_short { 2 * CONTEXT } else { CONTEXT };
        let from = boundary(source, start.saturating_sub(reach).max(line_start));
        let to = boundary(source, (end + reach).min(line_end));
        let before = if from > line_start { "…" } else { "" };
        let after = if to < line_end { "…" } else { "" };
        let marked_from = before.len() + start - from;
        Self {
            position: lines.position(start),
            shown: format!("{before}{}{after}", &source[from..to]),
            marked: marked_from..marked_from + end - start,
        }
    }
}

impl Diagnostic {
    /// `message`, about `span` in `source`.
    pub fn new(message: impl Into<String>, span: Span, source: &str) -> Self {
        Self::among(message.into(), span, &Lines::unindexed(source))
    }

    pub(crate) fn among(message: String, span: Span, lines: &Lines<'_>) -> Self {
        Self(Box::new(Parts {
            message,
            place: Place::new(span, lines),
            note: None,
            is_warning: false,
        }))
    }

    /// The same, for something that stops nothing.
    #[doc(hidden)]
    #[must_use]
    pub fn into_warning(mut self) -> Self {
        self.0.is_warning = true;
        self
    }

    /// Also points at a second place.
    #[doc(hidden)]
    #[must_use]
    pub fn with_note(self, span: Span, note: &'static str, source: &str) -> Self {
        self.with_note_among(span, note, &Lines::unindexed(source))
    }

    pub(crate) fn with_note_among(
        mut self,
        span: Span,
        note: &'static str,
        lines: &Lines<'_>,
    ) -> Self {
        self.0.note = Some((Place::new(span, lines), note));
        self
    }

    /// Adds a hint if the text at fault holds a look-alike of a plain character, such as `“`.
    #[doc(hidden)]
    #[must_use]
    pub fn with_lookalike_hint(mut self) -> Self {
        let Parts { message, place, .. } = &mut *self.0;
        if let Some(hint) = place.shown[place.marked.start..].chars().find_map(lookalike::hint) {
            *message = format!("{message}: {hint}");
        }
        self
    }

    /// The same fault, where the text that was parsed begins on line `first_line` of its file.
    #[must_use]
    pub fn starting_at_line(mut self, first_line: usize) -> Self {
        let Parts { place, note, .. } = &mut *self.0;
        for place in [Some(place), note.as_mut().map(|(place, _)| place)].into_iter().flatten() {
            place.position.line += first_line.saturating_sub(1);
        }
        self
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where it is wrong.
    pub fn position(&self) -> Position {
        self.0.place.position
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Position { line, column } = self.position();
        write!(f, "line {line}, column {column}: {}", self.message())
    }
}

impl std::error::Error for Diagnostic {}
