//! Each technique in a paragraph, and its table.

use maud::{Markup, html};

use super::Palette;
use crate::Results;

/// The longest grammar file that is shown. `results.json` has any in full.
const SHOWN_BYTES: usize = 20_000;

pub fn section(results: &Results, palette: &Palette) -> Markup {
    let text = &results.grammar.text;
    html! {
        p { "A precedence parser has one question to settle: when an operand stands between two operators, which takes it? Each technique keeps the answers in its own kind of table, and decides from nothing else." }
        @if text.len() <= SHOWN_BYTES {
            details { summary { "The grammar file" } pre { (text) } }
        }
        @if let Some(pairs) = results.pairs.as_ref().filter(|it| !it.rows.is_empty() && !it.columns.is_empty()) { (super::pairs::article(pairs)) }
        @for technique in &palette.techniques {
            @let grid = results.grids.iter().find(|grid| grid.engine == technique.name);
            article class={ "technique " (palette.colour(&technique.name)) } {
                div {
                    h3 { (palette.named(&technique.name)) @if !technique.table.is_empty() { ": " (technique.table) } }
                    p { (technique.summary) }
                    @if let Some(grid) = grid { (grid.note_if_cut()) }
                }
                .explained {
                    @if let Some(grid) = grid {
                        .scroll tabindex="0" { (grid.table()) }
                        (grid.legend())
                    } @else {
                        p.note { "It does not show its table." }
                    }
                    @if !technique.textbook_source.is_empty() {
                        details.textbook {
                            summary { "The plain loop that reads this table, in " (technique.textbook_source.lines().count()) " lines" }
                            pre.scroll tabindex="0" { (technique.textbook_source) }
                        }
                    }
                }
            }
        }
    }
}
