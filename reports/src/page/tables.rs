//! Each technique in a paragraph, and its table.

use maud::{Markup, html};

use super::{colour, named};
use crate::Results;
use crate::results::Grid;

/// The longest grammar file that is shown. `results.json` has any in full.
const SHOWN_BYTES: usize = 20_000;

/// An engine, the name of its table, and how it works.
const TECHNIQUES: [(&str, &str, &str); 3] = [
    (
        "bunda-gerth",
        "the binding matrix",
        "Bunda and Gerth (1984) give each token a category. A cell says how strongly the row's category binds with the \
         column's on its right, and what the two become. The pair at the rightmost peak of strength is bound, again and \
         again, until one piece is left. There are no operators as such: an infix takes its right operand and becomes a \
         tail, which a value then takes. The more colour, the stronger.",
    ),
    (
        "k-precedence",
        "the action matrix",
        "Stevan Apter's parse.k keeps a stack of operators and a stack of values. The class on top of the operators picks \
         a row, and the class of the next token picks a column. The cell says what to do: take a constant, shift the \
         token, reduce the top operator over as many values as its valence, or accept.",
    ),
    (
        "m2-levels",
        "the triples",
        "Macaulay2, by Grayson and Stillman, gives each token three numbers and keeps a current level. An expression goes \
         on while the next token's precedence is above the level. An operator then parses its right side at its binary \
         strength, or as a prefix its operand at its unary strength. The table grows with the tokens, not their square.",
    ),
];

const TEXTBOOKS: [&str; 3] = [bunda_gerth::TEXTBOOK, k_precedence::TEXTBOOK, m2_levels::TEXTBOOK];

pub fn section(results: &Results) -> Markup {
    let text = &results.grammar.text;
    html! {
        p { "A precedence parser has one question to settle: when an operand stands between two operators, which takes it? Each technique keeps the answers in its own kind of table, and decides from nothing else." }
        @if text.len() <= SHOWN_BYTES {
            details { summary { "The grammar file" } pre { (text) } }
        }
        @if let Some(pairs) = results.pairs.as_ref().filter(|it| !it.rows.is_empty() && !it.columns.is_empty()) { (super::pairs::article(pairs)) }
        @for ((grid, (engine, title, explanation)), source) in results.grids.iter().zip(TECHNIQUES).zip(TEXTBOOKS) {
            article class={ "technique " (colour(engine)) } {
                div {
                    h3 { (named(engine)) ": " (title) }
                    p { (explanation) }
                    @if grid.size != (grid.rows.len(), grid.columns.len()) {
                        p.note { "This is the top left of " (grid.size.0) " rows and " (grid.size.1) " columns. " code { "prec table" } " prints them all." }
                    }
                }
                .explained {
                    .scroll tabindex="0" { (table(grid)) }
                    dl.legend { @for (term, meaning) in &grid.legend { div { dt { (term) } dd { (meaning) } } } }
                    details.textbook {
                        summary { "The technique that reads this table, in " (source.lines().count()) " lines: " code { (engine) "/src/textbook.rs" } }
                        pre.scroll tabindex="0" { (source) }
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
        table.grid.matrix[is_matrix] id={ "grid-" (colour(&grid.engine)) } {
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
