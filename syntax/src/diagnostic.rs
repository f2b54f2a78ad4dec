//! A fault as a person sees it: a message, a place, and a caret under the text.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};

use crate::span::{boundary, line_start};
use crate::{Position, Span, lookalike};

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
    fn new(span: Span, source: &str) -> Self {
        let start = boundary(source, span.start as usize);
        let line_start = line_start(&source[..start]);
        let line_end = source[start..].find(['\n', '\r']).map_or(source.len(), |at| start + at);
        let end = boundary(source, (span.end as usize).clamp(start, line_end.min(start + CONTEXT)));
        let is_short = line_end - line_start <= 2 * CONTEXT;
        let reach = if is_short { 2 * CONTEXT } else { CONTEXT };
        let from = boundary(source, start.saturating_sub(reach).max(line_start));
        let to = boundary(source, (end + reach).min(line_end));
        let before = if from > line_start { "…" } else { "" };
        let after = if to < line_end { "…" } else { "" };
        let marked_from = before.len() + start - from;
        Self {
            position: Position::of(source, start),
            shown: format!("{before}{}{after}", &source[from..to]),
            marked: marked_from..marked_from + end - start,
        }
    }

    fn snippet(&self) -> Snippet<'_, annotate_snippets::Annotation<'_>> {
        Snippet::source(&self.shown).line_start(self.position.line)
    }
}

impl Diagnostic {
    /// `message`, about `span` in `source`.
    pub fn new(message: impl Into<String>, span: Span, source: &str) -> Self {
        Self(Box::new(Parts {
            message: message.into(),
            place: Place::new(span, source),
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
    pub fn with_note(mut self, span: Span, note: &'static str, source: &str) -> Self {
        self.0.note = Some((Place::new(span, source), note));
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

    /// The message over the marked text. `name` says where the text came from.
    pub fn render(&self, name: &str, colour: bool) -> String {
        let Parts { message, place, note, is_warning } = &*self.0;
        let Position { line, column } = place.position;
        let mut snippet =
            place.snippet().annotation(AnnotationKind::Primary.span(place.marked.clone()));
        let mut elsewhere = None;
        if let Some((other, label)) = note {
            let mark = AnnotationKind::Context.span(other.marked.clone()).label(*label);
            if (other.position.line, &other.shown) == (line, &place.shown) {
                snippet = snippet.annotation(mark);
            } else {
                elsewhere = Some(other.snippet().annotation(mark));
            }
        }
        let report = if *is_warning { Level::WARNING } else { Level::ERROR }
            .primary_title(message)
            .element(Origin::path(name).line(line).char_column(column))
            .element(snippet)
            .elements(elsewhere);
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        let rendered = renderer.term_width(8 * CONTEXT).render(&[report]);
        // The place is given apart from the snippets, whose lines may be cut. Each of those then gets
        // an empty heading of its own, which is the only line below the place without a margin.
        let is_heading =
            |index: usize, line: &str| index > 1 && line.contains(":::") && !line.contains('|');
        let lines = rendered.lines().enumerate().filter(|&(index, line)| !is_heading(index, line));
        lines.map(|(_, line)| line).collect::<Vec<_>>().join("\n")
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Position { line, column } = self.position();
        write!(f, "line {line}, column {column}: {}", self.message())
    }
}

impl std::error::Error for Diagnostic {}
