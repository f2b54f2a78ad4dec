//! Another program held to a table or a reference: its findings, and a grid of the pairs of operators.

use std::collections::HashMap;

use maud::{Markup, PreEscaped, html};
use prec_probe::{Difference, Judgement, Outcome};
use prec_syntax::engine::thousands;

use super::findings;

/// This keeps the page small for any grammar. `results.json` has everything.
const MOST_OPERATORS: usize = 100;

const MOST_REWRITES: usize = 500;
/// A name of so many characters fits its column without being turned.
const SHORT: usize = 2;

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
        style { (PreEscaped(include_str!("program.css"))) }
        p {
            code { (outcome.command) }
            @match outcome.small_trees {
                Some(_) => " was given trees to print.",
                None => " was asked for each text, and for the same text with parentheses. A span is a node of its tree if parentheses around it leave the answer as it was.",
            }
            @if let Some(reference) = &judgement.reference { " The reference is " code { (reference) } "." }
            @if let Some(reader) = &judgement.reader { " Its text was read by " code { (reader) } "." }
            " " (outcome.evidence())
        }
        @if !judgement.unreached.is_empty() {
            p.alarm { "Not reached: " (judgement.unreached.iter().map(|it| format!("{} ({})", it.stage, thousands(it.inputs))).collect::<Vec<_>>().join(", ")) "." }
        }
        @if !outcome.lacking.is_empty() {
            p.note.names { "It does not have " @for (at, name) in outcome.lacking.iter().enumerate() { @if at > 0 { ", " } code { (name) } } "." }
        }
        @for it in judgement.unstable.iter().take(1) { pre.alarm { (it) } }
        @for it in &judgement.restarts { pre { (it) } }
        (findings::list(judgement))
        @if !outcome.rewrites.is_empty() {
            h3 { "What it rewrites" }
            p.note { "prec checked how these nest, and took their meaning on trust." }
            .finding.cases { (findings::table(&rewrites(outcome))) }
        }
        @if !outcome.grid.is_empty() {
            h3 { "Pair by pair" }
            p.note { "The row's operator comes first, and the column's second. A cell that differs shows its input when you point at it." }
            .scroll.pairs tabindex="0" { (grid(outcome)) }
            p.note.pairs { @for (_, class, mark, meaning) in CELLS { span.key-item { span.sample.(class) { (mark) } " " (meaning) } " " } }
        }
        @if !outcome.left_out.is_empty() || !outcome.unseen.is_empty() {
            h3 { "What was not compared" }
            ul.gaps {
                @for (first, count) in gathered(outcome.unseen.iter().map(|it| (it, &it.reason, 1))) { (gap(count, "pair", &first.input, &first.reason)) }
                @for (first, count) in gathered(outcome.left_out.iter().map(|it| (it, &it.class, it.inputs))) { (gap(count, "input", &first.example, &first.class)) }
            }
        }
        @if outcome.left_out.iter().any(|it| !it.message.is_empty()) {
            details {
                summary { "The messages for those inputs" }
                ul.gaps { @for it in outcome.left_out.iter().filter(|it| !it.message.is_empty()) { li { (thousands(it.inputs)) " such as " code { (it.example) } ": " code { (it.message) } } } }
            }
        }
        @for failure in &outcome.failures { pre { (failure) } }
    }
}

fn rewrites(outcome: &Outcome) -> Vec<Vec<String>> {
    let rows = outcome
        .rewrites
        .iter()
        .take(MOST_REWRITES)
        .map(|it| vec![it.input.clone(), it.printed.clone()]);
    [vec!["given".to_owned(), "printed".to_owned()]].into_iter().chain(rows).collect()
}

/// For each reason, its first item and the sum of their counts.
fn gathered<'a, T>(items: impl Iterator<Item = (&'a T, &'a String, u64)>) -> Vec<(&'a T, u64)> {
    let (mut sums, mut places) = (Vec::<(&T, u64)>::new(), HashMap::new());
    for (item, reason, count) in items {
        let place = *places.entry(reason).or_insert(sums.len());
        match sums.get_mut(place) {
            Some(known) => known.1 = known.1.saturating_add(count),
            None => sums.push((item, count)),
        }
    }
    sums
}

fn gap(count: u64, noun: &str, example: &str, reason: &str) -> Markup {
    html! {
        li { (thousands(count)) " " (noun) @if count != 1 { "s" } " such as " code { (example) } ": " (findings::with_code(reason)) "." }
    }
}

fn grid(outcome: &Outcome) -> Markup {
    let links = findings::links(&outcome.judgement);
    let differences: HashMap<_, _> =
        outcome.differences.iter().map(|it| ((&it.first, &it.second), it)).collect();
    let unseen: HashMap<_, _> =
        outcome.unseen.iter().map(|it| ((&it.first, &it.second), it)).collect();
    let shown = shown(outcome);
    html! {
        table.grid.matrix {
            thead { tr { th {} @for (_, name) in &shown { th scope="col" { span.short[name.chars().count() <= SHORT] { (name) } } } } }
            tbody {
                @for &(row, first) in &shown {
                    @let cells: Vec<char> = outcome.grid.get(row).map_or("", String::as_str).chars().collect();
                    tr {
                        th scope="row" { (first) }
                        @for &(column, second) in &shown {
                            @let cell = CELLS.iter().find(|cell| cells.get(column) == Some(&cell.0));
                            @match (differences.get(&(first, second)), cell) {
                                (Some(difference), _) => (differing(difference, &outcome.judgement, links.get(&*difference.input))),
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

fn differing(difference: &Difference, judgement: &Judgement, link: Option<&String>) -> Markup {
    let Difference { input, table, program, .. } = difference;
    html! {
        td.differs title={ (input) "\n" (judgement.standard()) " " (table) "\nthe program " (program) } {
            a href=(link.map_or("#program", String::as_str)) { "≠" span { (input) } }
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
