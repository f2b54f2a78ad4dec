//! One technique's column of the page: its steps, and the table that decides them.

use maud::{Markup, html};
use prec_drawing::{MOST_ROWS, Step, Trace, cut, prose};
use prec_syntax::Grid;
use serde::Serialize;

use crate::outcome::Outcome;

/// How many rows and columns are shown on each side of a cell that the table's corner lacks.
const AROUND: usize = 5;
/// If no item of a state is longer, the items stand side by side.
const MOST_BRIEF_CHARS: usize = 8;

pub struct Lane {
    technique: &'static str,
    grid: Option<Grid>,
    /// The page keeps a table, since it is slow to lay out.
    is_sent: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Steps {
    technique: &'static str,
    table: Option<Table>,
    tree: String,
    is_recovered: bool,
    is_brief: bool,
    steps: Vec<Shown>,
}

#[derive(Serialize)]
struct Table {
    grid: String,
    legend: String,
}

#[derive(Default, Serialize)]
struct Shown {
    state: String,
    decision: String,
    built: usize,
    cell: Option<(usize, usize)>,
    /// The part of a large table that `cell` then counts in.
    excerpt: Option<String>,
}

impl Lane {
    pub fn new(technique: &'static str, grid: Option<Grid>) -> Self {
        Self { technique, grid, is_sent: false }
    }

    pub fn steps(&mut self, trace: Option<&Trace>, outcome: &Outcome) -> Steps {
        let is_recovered = outcome.is_recovered && trace.is_some_and(|it| it.error.is_some());
        let nodes =
            if is_recovered { &outcome.nodes } else { trace.map_or(&[][..], |it| &it.nodes) };
        let mut items = trace.iter().flat_map(|it| &it.steps).flat_map(|step| &step.state);
        let is_new = !std::mem::replace(&mut self.is_sent, true);
        Steps {
            technique: self.technique,
            table: is_new.then(|| self.table()),
            tree: prec_drawing::tree(nodes).into_string(),
            is_recovered,
            is_brief: items.all(|item| item.chars().count() <= MOST_BRIEF_CHARS),
            steps: trace.map_or_else(Vec::new, |trace| self.all_shown(trace, outcome)),
        }
    }

    fn table(&self) -> Table {
        let Some(grid) = &self.grid else {
            return Table { grid: String::new(), legend: String::new() };
        };
        let legend = grid.legend.iter().take(2 * MOST_ROWS).map(|it| (cut(&it.0), cut(&it.1)));
        let corner = prec_drawing::Grid {
            legend: legend.collect(),
            ..prec_drawing::Grid::excerpt(self.technique, grid, 0..most_rows(grid), 0..MOST_ROWS)
        };
        let grid = html! { (corner.table()) (corner.note_if_cut()) };
        Table { grid: grid.into_string(), legend: corner.legend().into_string() }
    }

    /// What became of the text is told at the last step, and not before.
    fn all_shown(&self, trace: &Trace, outcome: &Outcome) -> Vec<Shown> {
        let ending = ending(trace, outcome);
        let Some((last, earlier)) = trace.steps.split_last() else {
            return vec![Shown { decision: ending.into_string(), ..Shown::default() }];
        };
        let earlier = earlier.iter().map(|step| self.shown(trace, step, self.gloss(step)));
        earlier.chain([self.shown(trace, last, ending)]).collect()
    }

    fn shown(&self, trace: &Trace, step: &Step, remark: Markup) -> Shown {
        let mut shown = Shown {
            state: trace.state(step).into_string(),
            decision: html! { p.action { (prose(&step.action)) } (remark) }.into_string(),
            built: step.built,
            cell: step.cell,
            excerpt: None,
        };
        if let Some((grid, (row, column))) = self.grid.as_ref().zip(step.cell)
            && (row >= most_rows(grid) || column >= MOST_ROWS)
        {
            let [rows, columns] =
                [row, column].map(|it| it.saturating_sub(AROUND)..it + AROUND + 1);
            shown.cell = Some((row - rows.start, column - columns.start));
            let part = prec_drawing::Grid::excerpt(self.technique, grid, rows, columns);
            let note = html! { p.note { "This is the part around row " (row + 1) " of " (part.size.0) "." } };
            shown.excerpt = Some(html! { (part.table()) (note) }.into_string());
        }
        shown
    }

    /// What the legend says of the deciding cell's row, its column, and what it holds, unless the action says that.
    fn gloss(&self, step: &Step) -> Markup {
        let Some((grid, (row, column))) = self.grid.as_ref().zip(step.cell) else {
            return html! {};
        };
        let cell = grid.cells.get(row).and_then(|cells| cells.get(column));
        let headings = [grid.rows.get(row), grid.columns.get(column)].map(|it| it.map(|it| &**it));
        let result = cell.and_then(|cell| cell.rsplit(' ').next());
        let mut terms: Vec<&str> = headings.into_iter().flatten().collect();
        terms.dedup();
        terms.extend(result.filter(|result| !terms.contains(result)));
        let meanings =
            terms.into_iter().filter_map(|term| grid.legend.iter().find(|it| it.0 == term));
        let meanings =
            meanings.filter(|(_, meaning)| !step.action.ends_with(&format!(": {meaning}")));
        html! { dl.gloss { @for (term, meaning) in meanings { div { dt { (term) } dd { (prose(&cut(meaning))) } } } } }
    }
}

/// A list has few columns, so more of its rows are cheap.
fn most_rows(grid: &Grid) -> usize {
    if grid.corner.is_empty() { MOST_ROWS } else { 4 * MOST_ROWS }
}

fn ending(trace: &Trace, outcome: &Outcome) -> Markup {
    // A native table's problem has its place in the whole text, and not only in the statement.
    let problem = outcome.problems.first().map(|it| format!("{}: {}", it.place, it.message));
    let own = trace.error.as_deref().map(|error| error.trim_start_matches("line 1, "));
    let error = if outcome.trace.is_some() { problem.as_deref() } else { own };
    html! {
        @if let Some(reason) = &trace.no_verdict {
            p.ending { (prose(reason)) }
        } @else if let Some(error) = error {
            p.ending.alarm { "Rejected at " (prose(error)) }
        } @else if let Some(problem) = problem {
            p.ending.alarm { "It builds the tree, which the grammar rejects at " (prose(&problem)) }
        } @else {
            p.ending { "The tree is complete." }
        }
    }
}
