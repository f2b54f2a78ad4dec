//! A technique's table.

use std::ops::Range;

use maud::{Markup, html};
use serde::{Deserialize, Serialize};

use crate::prose;

/// These keep a page small and quick for any grammar. Every built-in table fits.
pub const MOST_ROWS: usize = 60;
const MOST_CHARS: usize = 200;

/// One technique's table, or its top left corner if it is large.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    pub engine: String,
    pub corner: String,
    pub columns: Vec<String>,
    pub rows: Vec<String>,
    pub cells: Vec<Vec<String>>,
    pub legend: Vec<(String, String)>,
    /// The rows and columns of the whole table.
    pub size: (usize, usize),
}

/// The start of `text`, if it is too long for a cell.
pub fn cut(text: &str) -> String {
    match text.char_indices().nth(MOST_CHARS) {
        Some((at, _)) => format!("{}…", &text[..at]),
        None => text.to_owned(),
    }
}

/// A long heading is turned on its side. A sign must not be: `^` would look like `<`.
fn is_upright(heading: &str) -> bool {
    heading.chars().count() <= if heading.contains(char::is_alphanumeric) { 2 } else { 4 }
}

/// A heading that the style may cut short.
fn in_full(heading: &str) -> Option<&str> {
    heading.chars().nth(8).map(|_| heading)
}

impl Grid {
    pub fn corner(engine: &str, grid: prec_syntax::Grid) -> Self {
        let legend = grid.legend.iter().take(2 * MOST_ROWS);
        Self {
            legend: legend.map(|(term, meaning)| (cut(term), cut(meaning))).collect(),
            ..Self::excerpt(engine, &grid, 0..MOST_ROWS, 0..MOST_ROWS)
        }
    }

    /// As much of these rows and columns as `grid` has, without its legend.
    pub fn excerpt(
        engine: &str,
        grid: &prec_syntax::Grid,
        rows: Range<usize>,
        columns: Range<usize>,
    ) -> Self {
        let within = |texts: &[String], range: &Range<usize>| {
            texts.iter().skip(range.start).take(range.len()).map(|text| cut(text)).collect()
        };
        let cells = grid.cells.iter().skip(rows.start).take(rows.len());
        Self {
            engine: engine.to_owned(),
            corner: grid.corner.clone(),
            columns: within(&grid.columns, &columns),
            rows: within(&grid.rows, &rows),
            cells: cells.map(|row| within(row, &columns)).collect(),
            legend: Vec::new(),
            size: (grid.rows.len(), grid.columns.len()),
        }
    }

    pub fn note_if_cut(&self) -> Markup {
        html! {
            @if self.size != (self.rows.len(), self.columns.len()) {
                p.note { "This is the top left of " (self.size.0) " rows and " (self.size.1) " columns. " code { "prec table" } " prints them all." }
            }
        }
    }

    pub fn legend(&self) -> Markup {
        html! { dl.legend { @for (term, meaning) in &self.legend { div { dt { (term) } dd { (prose(meaning)) } } } } }
    }

    pub fn table(&self) -> Markup {
        let strength = |cell: &str| {
            cell.split_once(' ').and_then(|(strength, _)| strength.parse::<u16>().ok())
        };
        let strongest =
            self.cells.iter().flatten().filter_map(|cell| strength(cell)).max().unwrap_or(1).max(1);
        let longest = self.rows.iter().map(|heading| heading.chars().count()).max().unwrap_or(0);
        let is_matrix = self.corner.is_empty();
        html! {
            table.grid.matrix[is_matrix] id={ "grid-" (self.engine) } style={ "--columns:" (self.columns.len()) ";--longest:" (longest) } {
                thead { tr { th { (self.corner) } @for column in &self.columns { th scope="col" title=[in_full(column)] { span.upright[is_upright(column)] { (column) } } } } }
                tbody {
                    @for (heading, cells) in self.rows.iter().zip(&self.cells) {
                        tr {
                            th scope="row" title=[in_full(heading)] { (heading) }
                            @for cell in cells {
                                @match (is_matrix, strength(cell), cell.split_once(' ')) {
                                    (true, Some(strength), Some((_, result))) => {
                                        td.bond style={ "--group:" (10 + 42 * u32::from(strength) / u32::from(strongest)) "%" } title={ "becomes " (result) } {
                                            (strength) " " small { (result) }
                                        }
                                    }
                                    (true, ..) if cell.starts_with(['s', 'j', '⋖']) => td.shift { (cell) },
                                    (true, ..) if cell == "r" || cell == "⋗" => td.reduce { (cell) },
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
}
