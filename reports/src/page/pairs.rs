//! The grid of the grammar's own operator pairs.

use maud::{Markup, html};
use prec_drawing::Grid;

pub fn article(grid: &Grid) -> Markup {
    html! {
        article.technique {
            div {
                h3 { "The grammar itself: who takes the operand" }
                p { "An operand stands between the operator of a row and that of a column. An arrow points to the one that takes it: ← to the row's, and → to the column's. Where a cell has (\u{a0}), the pair needs parentheses, and ↔ makes one chain of both. A heading stands for all operators of its form on its level, and counts the others." }
                @if grid.size != (grid.rows.len(), grid.columns.len()) { p.note { "This is the top left of " (grid.size.0) " rows and " (grid.size.1) " columns." } }
            }
            .explained { .scroll tabindex="0" {
                table.grid.matrix #grid-pairs {
                    thead { tr { th {} @for column in &grid.columns { th scope="col" { span { (column) } } } } }
                    tbody { @for (heading, cells) in grid.rows.iter().zip(&grid.cells) {
                        tr { th scope="row" { (heading) } @for cell in cells { (self::cell(cell)) } }
                    } }
                }
            } }
        }
    }
}

fn cell(cell: &str) -> Markup {
    html! {
        @match cell {
            "left" => td.reduce title="groups to the left" { "←" },
            "right" => td.shift title="groups to the right" { "→" },
            "chain" => td title="makes a chain" { "↔" },
            "( )" => td.alarm title="needs parentheses" { b { "( )" } },
            other => td { (other) },
        }
    }
}
