//! Another program held to a table or a reference: its findings, and a grid of the pairs of operators.

use std::collections::HashMap;

use maud::{Markup, html};
use prec_probe::{Difference, Judgement, Outcome};
use prec_syntax::engine::thousands;

use super::findings;

/// This keeps the page small for any grammar. `results.json` has everything.
const MOST_OPERATORS: usize = 100;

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
    let judgement = &outcome.judgement;
    html! {
        p {
            code { (outcome.command) }
            @match outcome.small_trees {
                Some(_) => " was given trees to print.",
                None => " was asked for each text, and for the same text with parentheses. A stretch is a node of its tree if parentheses around it leave the answer as it was.",
            }
            @if let Some(reference) = &judgement.reference { " The reference is " code { (reference) } "." }
            " " (outcome.evidence())
        }
        @if !judgement.unreached.is_empty() {
            p.alarm { "Not reached: " (judgement.unreached.iter().map(|it| format!("{} ({})", it.stage, thousands(it.inputs))).collect::<Vec<_>>().join(", ")) "." }
        }
        @if !outcome.lacking.is_empty() {
            p.note { "It does not have " @for name in &outcome.lacking { code { (name) } " " } }
        }
        (findings::list(judgement))
        @if !outcome.operators.is_empty() {
            h3 { "Pair by pair" }
            p.note { "The row's operator comes first, and the column's second. A cell that differs shows its input when you point at it." }
            .scroll.pairs tabindex="0" { (grid(outcome)) }
            p.note.pairs { @for (_, class, mark, meaning) in CELLS { span.sample.(class) { (mark) } " " (meaning) " " } }
        }
        @if !outcome.left_out.is_empty() {
            details {
                summary { "Inputs that were left out" }
                ul { @for it in &outcome.left_out { li { (thousands(it.inputs)) " such as " code { (it.example) } ": " (it.class) ". " code { (it.message) } } } }
            }
        }
        @for failure in &outcome.failures { pre { (failure) } }
    }
}

fn grid(outcome: &Outcome) -> Markup {
    let differences: HashMap<_, _> =
        outcome.differences.iter().map(|it| ((&it.first, &it.second), it)).collect();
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
                                (Some(difference), _) => (differing(difference, &outcome.judgement)),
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

fn differing(difference: &Difference, judgement: &Judgement) -> Markup {
    let Difference { input, table, program, .. } = difference;
    html! {
        td.differs title={ (input) "\n" (judgement.standard()) " " (table) "\nthe program " (program) } {
            a href=(findings::link(judgement, input)) { "≠" span { (input) } }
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
