//! Whether two numbers for each class could stand in for a matrix, after Robert Floyd (1963).
//!
//! Give each class a number *f* for when it is on top, and *g* for when it is next. Each reduction wants
//! *f* > *g*, and each shift *f* < *g*. Such numbers exist exactly when those constraints form no cycle.

use std::fmt;

use prec_syntax::Grid;

use crate::Action;

/// What two numbers for each class can say of an action matrix. It displays as a summary for a person.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Floyd {
    /// The number of each row, and of each column. They are empty if there is a `cycle`.
    pub numbers: [Vec<(String, usize)>; 2],
    /// Cells that no numbers fit, each as its row, its column and whether it reduces.
    pub cycle: Vec<(String, String, bool)>,
    /// How many cells are errors. Numbers would shift or reduce there.
    pub error_cells: usize,
}

impl Floyd {
    /// `matrix` is the grid of a lowered table or a native one. Any action that takes in the token counts as a shift.
    pub fn of(matrix: &Grid) -> Self {
        let action =
            |code: &String| Action::CODES.iter().find(|known| known.1 == code).map(|known| known.0);
        let actions: Vec<Vec<_>> =
            matrix.cells.iter().map(|row| row.iter().map(action).collect()).collect();
        let (rows, count) = (matrix.rows.len(), matrix.rows.len() + matrix.columns.len());
        // The rows are numbered first, and then the columns.
        let is_above = |high: usize, low: usize| {
            let column = high.max(low).checked_sub(rows);
            match column.and_then(|column| *actions.get(high.min(low))?.get(column)?) {
                Some(Action::Reduce) => high < rows,
                Some(Action::Accept | Action::Error(_)) | None => false,
                Some(_) => high >= rows,
            }
        };
        let mut unnumbered_below: Vec<usize> =
            (0..count).map(|high| (0..count).filter(|&low| is_above(high, low)).count()).collect();
        let mut ready: Vec<usize> = (0..count).filter(|&it| unnumbered_below[it] == 0).collect();
        let mut numbers = vec![0; count];
        while let Some(low) = ready.pop() {
            for high in (0..count).filter(|&high| is_above(high, low)) {
                numbers[high] = numbers[high].max(numbers[low] + 1);
                unnumbered_below[high] -= 1;
                ready.extend((unnumbered_below[high] == 0).then_some(high));
            }
        }
        // Each that is left is above another that is, so a walk downwards must come round.
        let (left, mut walk) = ((0..count).filter(|&it| unnumbered_below[it] > 0), Vec::new());
        let mut at = left.clone().next();
        while let Some(high) = at.filter(|high| !walk.contains(high)) {
            walk.push(high);
            at = left.clone().find(|&low| is_above(high, low));
        }
        walk.drain(..walk.iter().position(|&it| Some(it) == at).unwrap_or(0));
        walk.extend(at);
        let cell = |pair: &[usize]| {
            let (row, column) = (pair[0].min(pair[1]), pair[0].max(pair[1]) - rows);
            (matrix.rows[row].clone(), matrix.columns[column].clone(), pair[0] < rows)
        };
        let named = |names: &[String], from: usize| {
            names
                .iter()
                .cloned()
                .zip(numbers[from..].iter().copied())
                .filter(|_| at.is_none())
                .collect()
        };
        Self {
            numbers: [named(&matrix.rows, 0), named(&matrix.columns, rows)],
            cycle: walk.windows(2).map(cell).collect(),
            error_cells: actions
                .iter()
                .flatten()
                .filter(|it| matches!(it, Some(Action::Error(_))))
                .count(),
        }
    }
}

impl fmt::Display for Floyd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.cycle.is_empty() {
            f.write_str(
                "No two numbers for each class give these shifts and reductions (Floyd, 1963):",
            )?;
            for (top, next, reduces) in &self.cycle {
                let (action, sign) = if *reduces { ("reduces", '>') } else { ("shifts", '<') };
                write!(f, "\n  P[{top}; {next}] {action}, so f({top}) {sign} g({next})")?;
            }
            return write!(
                f,
                "\nAny numbers would also lose the {} error cells.",
                self.error_cells
            );
        }
        f.write_str(
            "Two numbers for each class give the same shifts and reductions (Floyd, 1963).\n",
        )?;
        write!(
            f,
            "Reduce if f(top) > g(next), and otherwise shift. That loses the {} error cells.",
            self.error_cells
        )?;
        for (letter, numbers) in ["f", "g"].iter().zip(&self.numbers) {
            let each: Vec<String> =
                numbers.iter().map(|(class, number)| format!("{class} = {number}")).collect();
            write!(f, "\n{letter}:  {}", each.join(",  "))?;
        }
        Ok(())
    }
}
