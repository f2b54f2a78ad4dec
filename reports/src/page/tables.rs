//! Each technique in a paragraph, and its table.

use maud::{Markup, html};

use super::Palette;
use crate::Results;
use crate::results::Technique;

/// The longest grammar file that is shown. `results.json` has any in full, and the classics' tables.
const SHOWN_BYTES: usize = 20_000;

pub fn section(results: &Results, palette: &Palette) -> Markup {
    let text = &results.grammar.text;
    let classics: Vec<_> = palette.techniques.iter().filter(|it| it.is_classic).collect();
    html! {
        p { "A precedence parser has one question to settle: when an operand stands between two operators, which takes it? Each technique keeps the answers in its own kind of table. These are the tables that our engines lower the grammar to, and code around their loops helps with what a table cannot say." }
        @if text.len() <= SHOWN_BYTES {
            details { summary { "The grammar file" } pre { (text) } }
        }
        @if let Some(pairs) = results.pairs.as_ref().filter(|it| !it.rows.is_empty() && !it.columns.is_empty()) { (super::pairs::article(pairs)) }
        @for technique in palette.leading() { (article(technique, results, palette)) }
        // Four more tables of a grammar that large would swamp the page.
        @if !classics.is_empty() && text.len() <= SHOWN_BYTES {
            details {
                summary { "The classics: " (Vec::from_iter(classics.iter().map(|it| &*it.name)).join(", ")) }
                @for technique in classics { (article(technique, results, palette)) }
            }
        }
    }
}

fn article(technique: &Technique, results: &Results, palette: &Palette) -> Markup {
    html! {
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
