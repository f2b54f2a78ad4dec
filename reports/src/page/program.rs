//! Another program held to the table, as a grid of the pairs of operators.

use std::collections::HashMap;

use maud::{Markup, html};
use prec_probe::{Difference, Outcome, Reading};
use prec_syntax::engine::thousands;

/// These keep the page small for any grammar. `results.json` has everything.
const MOST_OPERATORS: usize = 100;
const MOST_LISTED: usize = 200;

/// The character of a cell in the results, its class, its mark, and what it means.
const CELLS: [(char, &str, &str, &str); 6] = [
    ('l', "to-left", "‹", "both group to the left"),
    ('r', "to-right", "›", "both group to the right"),
    ('c', "to-left", "=", "both make a chain"),
    ('e', "refuse", "×", "both reject it"),
    ('?', "unseen", "?", "not seen"),
    ('!', "differs", "≠", "they differ"),
];

pub fn section(outcome: &Outcome) -> Markup {
    html! {
        p { code { (outcome.command) } " was asked for each text, and for the same text with parentheses. It reads a text as whichever gets the same answer. " (outcome.evidence()) }
        @if !outcome.lacking.is_empty() {
            p.note { "It does not have " @for name in &outcome.lacking { code { (name) } " " } }
        }
        p.note { "The row's operator comes first, and the column's second. A cell that differs shows its input when you point at it." }
        .scroll.pairs tabindex="0" { (grid(outcome)) }
        p.note.pairs { @for (_, class, mark, meaning) in CELLS { span.sample.(class) { (mark) } " " (meaning) " " } }
        @if !outcome.agrees() {
            h3 { "What differs" }
            .witnesses {
                @for (index, it) in outcome.differences.iter().enumerate().take(MOST_LISTED) {
                    dl.card.witness id={ "pair-" (index) } { (readings(&it.input, &it.table, &it.program)) }
                }
                @for it in &outcome.faults { dl.card.witness { (readings(&it.input, &it.table, &it.program)) } }
            }
            @if outcome.differences.len() > MOST_LISTED {
                p.note { "These are the first " (MOST_LISTED) " pairs. " code { "results.json" } " has them all." }
            }
        }
        @if !outcome.left_out.is_empty() {
            details {
                summary { "Random inputs that were left out" }
                ul { @for it in &outcome.left_out { li { (thousands(it.inputs)) " such as " code { (it.example) } ": " (it.class) ". " code { (it.message) } } } }
            }
        }
        @for failure in &outcome.failures { pre { (failure) } }
    }
}

fn readings(input: &str, table: &Reading, program: &Reading) -> Markup {
    html! {
        dt { "input" } dd { code { b { (input) } } }
        @for (side, reading) in [("table", table), ("program", program)] {
            dt { (side) }
            dd { @if let Some(text) = &reading.text { code { (text) } } @else { em { (reading.manner) } } }
        }
    }
}

fn grid(outcome: &Outcome) -> Markup {
    let differences = outcome.differences.iter().enumerate();
    let differences: HashMap<_, _> =
        differences.map(|it| ((&it.1.first, &it.1.second), it)).collect();
    let unseen: HashMap<_, _> =
        outcome.unseen.iter().map(|it| ((&it.first, &it.second), it)).collect();
    let shown = shown(outcome);
    html! {
        table.grid.matrix {
            thead { tr { th {} @for (_, name) in &shown { th scope="col" { span { (name) } } } } }
            tbody {
                @for &(row, first) in &shown {
                    @let cells: Vec<char> = outcome.grid.get(row).map_or("", String::as_str).chars().collect();
                    tr {
                        th scope="row" { (first) }
                        @for &(column, second) in &shown {
                            @let cell = CELLS.iter().find(|cell| cells.get(column) == Some(&cell.0));
                            @match (differences.get(&(first, second)), cell) {
                                (Some(&(index, difference)), _) => (differing(index, difference)),
                                (_, Some((_, class, mark, _))) => {
                                    td.(class) title=[unseen.get(&(first, second)).map(|it| format!("{}: {}", it.input, it.reason))] { (mark) }
                                }
                                _ => td {},
                            }
                        }
                    }
                }
            }
        }
        @if shown.len() < outcome.operators.len() {
            p.note { "This is " (shown.len()) " of " (outcome.operators.len()) " operators." }
        }
    }
}

fn differing(index: usize, difference: &Difference) -> Markup {
    let Difference { input, table, program, .. } = difference;
    html! {
        td.differs title={ (input) "\nthe table " (table) "\nthe program " (program) } {
            a href={ "#pair-" (index.min(MOST_LISTED - 1)) } { "≠" span { (input) } }
        }
    }
}

/// If there are too many operators, those that differ go first.
fn shown(outcome: &Outcome) -> Vec<(usize, &String)> {
    let differs = |name: &String| {
        outcome.differences.iter().any(|it| [&it.first, &it.second].contains(&name))
    };
    let mut shown: Vec<_> = outcome.operators.iter().enumerate().collect();
    shown.sort_by_cached_key(|(_, name)| !differs(name));
    shown.truncate(MOST_OPERATORS);
    shown.sort_unstable();
    shown
}
