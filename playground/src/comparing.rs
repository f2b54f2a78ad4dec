//! Where two tables differ.

use std::collections::{BTreeMap, BTreeSet};

use maud::{Markup, html};
use prec_diff::{Diff, Group};
use prec_drawing::{cut, prose};
use prec_express::Notation;
use prec_syntax::Grid;
use serde_json::json;

use crate::choice::Choice;
use crate::session::Session;

const MOST_GROUPS: usize = 20;
const MOST_INPUTS: usize = 5;
const MOST_CELLS: usize = 100;

/// The differences are slow to find, and do not depend on the expression.
pub struct Comparison {
    sides: [Session; 2],
    differences: Markup,
}

impl Comparison {
    pub fn new(tables: [Choice; 2]) -> Self {
        let sides = tables.map(Session::load);
        Self { differences: differences(&sides), sides }
    }

    pub fn is_of(&self, tables: &[Choice; 2]) -> bool {
        self.sides.iter().map(|side| &side.choice).eq(tables)
    }

    pub fn view(&self, text: &str) -> Markup {
        html! {
            @if !text.trim().is_empty() && self.sides.iter().all(|side| side.loaded.is_some()) {
                .cards.pair {
                    @for side in &self.sides {
                        .card { h3 { "Your expression under " (side.choice.label()) } (side.read(text).summary()) }
                    }
                }
            }
            (self.differences)
        }
    }
}

fn differences([left, right]: &[Session; 2]) -> Markup {
    let names = [left, right].map(|side| side.choice.label());
    if left.loaded.is_none() || right.loaded.is_none() {
        return html! { p.lead { "The table has an error, so nothing was compared." } };
    } else if left.choice == right.choice {
        return html! { p.lead { "Both are " (names[0]) ". Edit the table, or choose another." } };
    } else if let Some((left, right)) = left.grammar().zip(right.grammar()) {
        return of_grammars(&prec_diff::brief_diff(left, right), &names);
    }
    if let Some(check) = against_grammar(left, right).or_else(|| against_grammar(right, left)) {
        return check;
    }
    match left.native_grid().zip(right.native_grid()) {
        Some((left, right)) if left.0 == right.0 => of_grids([&left.1, &right.1], &names),
        _ => {
            html! { p.lead { "These tables are of different kinds, so only your expression is compared." } }
        }
    }
}

/// Whether a native table groups as a shared grammar does.
fn against_grammar(shared: &Session, native: &Session) -> Option<Markup> {
    let (family, text) = native.choice.family_and_text()?;
    let check = Notation::of_engine(family.runs_on)?.compare(shared.grammar()?, text).ok()?;
    let sentences = check.sentences();
    Some(
        html! { @for (index, sentence) in sentences.iter().enumerate() { p.lead[index == 0] { (prose(sentence)) } } },
    )
}

fn of_grammars(diff: &Diff, names: &[String; 2]) -> Markup {
    let summary = diff.summary(&names[0], &names[1]);
    html! {
        p.lead { (prose(summary.lines().next().unwrap_or_default())) }
        .cards.wide { @for group in diff.groups.iter().take(MOST_GROUPS) { (card(group, names)) } }
        (more(diff.groups.len(), MOST_GROUPS, "groups"))
        @for (name, only) in names.iter().zip([&diff.only_left, &diff.only_right]) {
            @if !only.is_empty() {
                h3 { "Only " (name) " has" }
                p.operators { @for operator in only { code { (operator) } " " } }
            }
        }
    }
}

fn card(group: &Group, [left, right]: &[String; 2]) -> Markup {
    let listed =
        |operators: &[String]| html! { @for operator in operators { code { (operator) } " " } };
    html! {
        .card.difference {
            h3.operators { (listed(&group.first)) @if !group.second.is_empty() { "before " (listed(&group.second)) } }
            p.note { (left) " " (group.left) ", and " (right) " " (group.right) "." }
            .scroll {
                table.rows {
                    thead { tr { th { "Try it" } th { (left) } th { (right) } } }
                    tbody {
                        @for row in group.differences.iter().take(MOST_INPUTS) {
                            tr {
                                td { (input(&row.input)) }
                                @for reading in [&row.left, &row.right] {
                                    @if let Some(reading) = reading { td { code { (reading) } } } @else { td.alarm { "rejected" } }
                                }
                            }
                        }
                    }
                }
            }
            (more(group.pairs, group.differences.len().min(MOST_INPUTS), "pairs"))
        }
    }
}

/// A text that a click makes the expression.
pub fn input(text: &str) -> Markup {
    html! { button.input type="button" data-open=(json!({"expression": text})) { (text) } }
}

fn more(count: usize, shown: usize, what: &str) -> Markup {
    html! { @if count > shown { p.note { "These are " (shown) " of " (count) " " (what) "." } } }
}

fn of_grids(grids: [&Grid; 2], names: &[String; 2]) -> Markup {
    let [left, right] = grids.map(entries);
    let mut keys: BTreeSet<&String> = left.keys().chain(right.keys()).collect();
    keys.retain(|&key| left.get(key) != right.get(key));
    html! {
        p.lead {
            (names[0]) " and " (names[1])
            @match keys.len() {
                0 => " have the same cells. Their tokens and types are not compared.",
                1 => " differ in 1 entry.",
                count => { " differ in " (count) " entries." }
            }
        }
        @if !keys.is_empty() {
            .card.scroll {
                table.rows {
                    thead { tr { th { "Entry" } th { (names[0]) } th { (names[1]) } } }
                    tbody {
                        @for &key in keys.iter().take(MOST_CELLS) {
                            tr { @for text in [Some(key), left.get(key), right.get(key)] { td { code { (cut(text.map_or("—", |it| it))) } } } }
                        }
                    }
                }
            }
            (more(keys.len(), MOST_CELLS, "entries"))
        }
    }
}

/// Each cell of a matrix by its headings. A list ends in a column of tokens, so there it is each token's numbers.
fn entries(grid: &Grid) -> BTreeMap<String, String> {
    let mut entries = BTreeMap::new();
    for (row, cells) in grid.rows.iter().zip(&grid.cells) {
        let filled = grid.columns.iter().zip(cells).filter(|(_, cell)| !cell.is_empty());
        if grid.corner.is_empty() {
            entries
                .extend(filled.map(|(column, cell)| (format!("{row} : {column}"), cell.clone())));
        } else if let Some(tokens) = cells.last() {
            let numbers =
                [(&grid.corner, row)].into_iter().chain(filled.filter(|it| it.1 != tokens));
            let numbers: Vec<_> =
                numbers.map(|(name, number)| format!("{name} {number}")).collect();
            entries.extend(tokens.split("  ").map(|token| (token.to_owned(), numbers.join(", "))));
        }
    }
    entries
}
