//! A parse, step by step.

mod chart;
pub(crate) mod counts;

use std::fmt;
use std::sync::Arc;

use unicode_width::UnicodeWidthStr;

use crate::diagnostic::wording::printable;

/// The steps of one parse, in the words of the engine that took them.
///
/// It displays as a table with a row for each step.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace {
    /// What each item of a step's state is, such as "operators" and "values".
    pub headings: Vec<&'static str>,
    /// The steps, up to the fault if there was one.
    pub steps: Vec<Step>,
}

/// One decision.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The state in which it was taken, one item for each heading.
    pub state: Vec<String>,
    /// What was decided, and why.
    pub action: String,
    /// The row and column of the deciding cell in the table's [`Grid`](crate::Grid).
    pub cell: Option<(usize, usize)>,
    /// How many nodes there were before it. See [`Node::index`](crate::Node::index).
    pub built: usize,
    /// The row of pieces, for a technique that works on one.
    pub pieces: Vec<Piece>,
}

/// A token, or tokens that are bound already, in a row that is being reduced.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// Its source text, without the middle if that is long.
    pub text: String,
    /// Its category.
    pub category: String,
    /// The strength of its bond with the next piece.
    pub strength: u16,
    /// Whether that bond is the one that this step makes.
    pub is_peak: bool,
    /// A picture of the bonds that made it. It is empty for one token, and for a piece that is too large to draw.
    pub tree: Arc<str>,
}

impl Trace {
    /// Forgets the steps, and takes an engine's headings.
    pub fn restart(&mut self, headings: &[&'static str]) {
        *self = Self { headings: headings.to_vec(), steps: Vec::new() };
    }

    /// Each step as a bar chart of its bonds' strengths, with the peak marked, over the partial trees. Steps that
    /// have no [pieces](Step::pieces) display as they usually do.
    pub fn chart(&self) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            if self.headings.is_empty() {
                chart::write(&self.steps, f)
            } else {
                write!(f, "{self}")
            }
        })
    }
}

impl Step {
    /// A step without pieces. The arguments are its other fields.
    pub fn new(
        state: Vec<String>,
        action: String,
        cell: Option<(usize, usize)>,
        built: usize,
    ) -> Self {
        Self { state, action, cell, built, pieces: Vec::new() }
    }
}

impl Piece {
    /// Describes a piece.
    #[doc(hidden)]
    pub fn new(text: String, category: String, strength: u16, is_peak: bool) -> Self {
        Self { text, category, strength, is_peak, tree: Arc::default() }
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.headings.is_empty() {
            self.steps.iter().try_for_each(|step| write_pieces(step, f))?;
            let unbound =
                self.steps.last().filter(|last| last.pieces.len() > 1 && last.cell.is_none());
            return unbound.map_or(Ok(()), |last| chart::write_partial_trees(&last.pieces, f));
        }
        let headings = self.headings.iter().copied().chain(["action"]).collect();
        let mut rows: Vec<Vec<&str>> = vec![headings];
        for Step { state, action, .. } in &self.steps {
            rows.push(state.iter().chain([action]).map(String::as_str).collect());
        }
        write_aligned(&rows, "  ", f)
    }
}

/// Each strength stands between its two pieces, and the peak's is in brackets.
fn write_pieces(step: &Step, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let strength = |piece: &Piece| match (piece.is_peak, piece.strength) {
        (true, strength) => format!("[{strength}]"),
        (false, 0) => "·".to_owned(),
        (false, strength) => strength.to_string(),
    };
    let strengths: Vec<String> = step.pieces.iter().map(strength).collect();
    let (mut categories, mut texts) = (Vec::new(), Vec::new());
    for (piece, strength) in step.pieces.iter().zip(&strengths) {
        categories.extend([piece.category.as_str(), strength]);
        texts.extend([piece.text.as_str(), ""]);
    }
    categories.pop();
    write_aligned(&[categories, texts], " ", f)?;
    writeln!(f, "  {}\n", printable(&step.action))
}

fn write_aligned(rows: &[Vec<&str>], gap: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        widths[column] = widths[column].max(cell.width());
    }
    for row in rows {
        let pad =
            |(cell, width): (&&str, &usize)| format!("{cell}{}", " ".repeat(width - cell.width()));
        let cells: Vec<String> = row.iter().zip(&widths).map(pad).collect();
        writeln!(f, "{}", cells.join(gap).trim_end())?;
    }
    Ok(())
}
