//! Draws a diagnostic for a terminal.

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};

use super::{CONTEXT, Diagnostic, Parts, Place};
use crate::Position;

impl Place {
    fn snippet(&self) -> Snippet<'_, annotate_snippets::Annotation<'_>> {
        Snippet::source(&self.shown).line_start(self.position.line)
    }
}

impl Diagnostic {
    /// The message over the marked text. `name` says where the text came from. It needs the feature `diagnostics`.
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
