//! An engine's table, laid out for reading.

use std::fmt;

use unicode_width::UnicodeWidthStr;

/// A table of short texts with a heading over each column and beside each row.
///
/// It displays in box-drawing characters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Grid {
    /// What the row headings are, if that needs saying.
    pub corner: String,
    /// The column headings.
    pub columns: Vec<String>,
    /// The row headings.
    pub rows: Vec<String>,
    /// The cells, row by row.
    pub cells: Vec<Vec<String>>,
    /// What the headings and cells stand for, as pairs of a term and its meaning.
    pub legend: Vec<(String, String)>,
}

impl Grid {
    /// A grid with these headings, whose cells are `cell(row, column)`.
    pub fn new(
        rows: Vec<String>,
        columns: Vec<String>,
        cell: impl Fn(usize, usize) -> String,
    ) -> Self {
        let row = |row| (0..columns.len()).map(|column| cell(row, column)).collect();
        Self { cells: (0..rows.len()).map(row).collect(), columns, rows, ..Self::default() }
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let body = self.rows.iter().map(String::as_str).zip(&self.cells);
        let lines: Vec<Vec<&str>> = std::iter::once((self.corner.as_str(), &self.columns))
            .chain(body)
            .map(|(heading, cells)| {
                [heading].into_iter().chain(cells.iter().map(|c| &**c)).collect()
            })
            .collect();
        let width =
            |column: usize| lines.iter().filter_map(|line| Some(line.get(column)?.width())).max();
        let widths: Vec<usize> = (0..=self.columns.len()).filter_map(width).collect();
        let rule =
            |joint: &str| widths.iter().map(|&w| "─".repeat(w)).collect::<Vec<_>>().join(joint);
        let between = rule("┼");
        write!(f, "┌{}┐", rule("┬"))?;
        for (index, line) in lines.iter().enumerate() {
            if index > 0 {
                write!(f, "\n├{between}┤")?;
            }
            f.write_str("\n│")?;
            for (text, width) in line.iter().zip(&widths) {
                write!(f, "{text}{}│", " ".repeat(width - text.width()))?;
            }
        }
        write!(f, "\n└{}┘", rule("┴"))?;
        let term_width = self.legend.iter().map(|(term, _)| term.width()).max().unwrap_or(0);
        for (term, meaning) in &self.legend {
            write!(f, "\n{term}{}  {meaning}", " ".repeat(term_width - term.width()))?;
        }
        Ok(())
    }
}
