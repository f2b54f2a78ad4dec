//! Each technique in a paragraph, and its table.

use maud::{Markup, html};

use super::Palette;
use crate::Results;
use crate::results::Grid;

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
                    @if let Some(grid) = grid.filter(|grid| grid.size != (grid.rows.len(), grid.columns.len())) {
                        p.note { "This is the top left of " (grid.size.0) " rows and " (grid.size.1) " columns. " code { "prec table" } " prints them all." }
                    }
                }
                .explained {
                    @if let Some(grid) = grid {
                        .scroll tabindex="0" { (table(grid)) }
                        dl.legend { @for (term, meaning) in &grid.legend { div { dt { (term) } dd { (meaning) } } } }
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

fn table(grid: &Grid) -> Markup {
    let strength =
        |cell: &str| cell.split_once(' ').and_then(|(strength, _)| strength.parse::<u16>().ok());
    let strongest =
        grid.cells.iter().flatten().filter_map(|cell| strength(cell)).max().unwrap_or(1).max(1);
    let is_matrix = grid.corner.is_empty();
    html! {
        table.grid.matrix[is_matrix] id={ "grid-" (grid.engine) } {
            thead { tr { th { (grid.corner) } @for column in &grid.columns { th scope="col" { span { (column) } } } } }
            tbody {
                @for (heading, cells) in grid.rows.iter().zip(&grid.cells) {
                    tr {
                        th scope="row" { (heading) }
                        @for cell in cells {
                            @match (is_matrix, strength(cell), cell.split_once(' ')) {
                                (true, Some(strength), Some((_, result))) => {
                                    td.bond style={ "--heat:" (10 + 52 * u32::from(strength) / u32::from(strongest)) "%" } title={ "becomes " (result) } {
                                        (strength) " " small { (result) }
                                    }
                                }
                                (true, ..) if cell.starts_with(['s', 'j']) => td.shift { (cell) },
                                (true, ..) if cell == "r" => td.reduce { (cell) },
                                (true, ..) if cell.starts_with('e') => td.refuse { (cell) },
                                _ => td { (cell) },
                            }
                        }
                    }
                }
            }
        }
    }
}
