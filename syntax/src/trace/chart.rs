//! Bunda-Gerth steps as the dfns workspace draws them: a bar for each bond, over the partial trees.
//!
//! ```text
//!          2
//!    1     █
//!    ░     █
//! ┌──┴──┬──┴──┐
//! F     AF    A
//! -    ┌┴┐    3
//!      2 +
//! ```

use std::fmt::{self, Formatter};

use unicode_width::UnicodeWidthStr;

use super::{Piece, Step};
use crate::diagnostic::wording::printable;

/// Between two pieces. It leaves room for a strength of three digits over each bar.
const GAP: usize = 3;

/// Lines of text that are written from left to right.
#[derive(Default)]
struct Canvas(Vec<String>);

impl Canvas {
    fn put(&mut self, row: usize, column: usize, text: &str) {
        self.0.resize(self.0.len().max(row + 1), String::new());
        let line = &mut self.0[row];
        line.extend(std::iter::repeat_n(' ', column.saturating_sub(line.width())));
        line.push_str(text);
    }

    /// Each piece's category on `row`, and its tree below. It gives the column of each tree's root.
    fn put_trees(&mut self, row: usize, pieces: &[Piece]) -> Vec<usize> {
        let (mut left, mut roots) = (0, Vec::new());
        for Piece { text, category, tree, .. } in pieces {
            let (category, text) = (printable(category), printable(text));
            let lines: Vec<&str> =
                if tree.is_empty() { vec![&text] } else { tree.lines().collect() };
            let root = lines[0]
                .find('┴')
                .filter(|_| lines.len() > 1)
                .map_or(middle(&text), |at| lines[0][..at].width());
            let from = left + middle(&category).saturating_sub(root);
            self.put(row, from + root - middle(&category), &category);
            (row + 1..).zip(&lines).for_each(|(row, line)| self.put(row, from, line));
            let width = lines.iter().map(|line| line.width()).fold(root + 1, usize::max);
            left = (from + width).max(from + root - middle(&category) + category.width()) + GAP;
            roots.push(from + root);
        }
        roots
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .skip_while(|line| line.is_empty())
            .try_for_each(|line| writeln!(f, "{}", line.trim_end()))
    }
}

fn middle(text: &str) -> usize {
    text.width().saturating_sub(1) / 2
}

pub(super) fn write_partial_trees(pieces: &[Piece], f: &mut Formatter<'_>) -> fmt::Result {
    let mut canvas = Canvas::default();
    canvas.put_trees(0, pieces);
    writeln!(f, "The partial trees:")?;
    canvas.write(f)
}

/// A bar's height is the rank of its strength among all in the trace, since a table may have hundreds.
pub(super) fn write(steps: &[Step], f: &mut Formatter<'_>) -> fmt::Result {
    let mut strengths: Vec<u16> =
        steps.iter().flat_map(|step| &step.pieces).map(|it| it.strength).chain([0]).collect();
    strengths.sort_unstable();
    strengths.dedup();
    let axis = strengths.len();
    for Step { pieces, action, .. } in steps {
        let mut canvas = Canvas::default();
        let roots = canvas.put_trees(axis + 1, pieces);
        for (index, (piece, ends)) in pieces.iter().zip(roots.windows(2)).enumerate() {
            let (column, height) =
                (ends[0].midpoint(ends[1]), strengths.partition_point(|&it| it < piece.strength));
            let [before, after] =
                [column - ends[0] - 1, ends[1] - column - 1].map(|len| "─".repeat(len));
            let [start, end] = [
                if index == 0 { "┌" } else { "┬" },
                if index + 2 == roots.len() { "┐" } else { "" },
            ];
            canvas.put(axis, ends[0], &format!("{start}{before}┴{after}{end}"));
            if height > 0 {
                canvas.put(axis - height - 1, column, &piece.strength.to_string());
                (axis - height..axis)
                    .for_each(|row| canvas.put(row, column, if piece.is_peak { "█" } else { "░" }));
            }
        }
        canvas.write(f)?;
        writeln!(f, "  {}\n", printable(action))?;
    }
    Ok(())
}
