//! What each technique can express. Each cell opens to its table or its proof.

use maud::{Markup, html};
use prec_drawing::prose;
use prec_express::{Answer, Cell, Kind};

use super::Palette;
use crate::results::{Expressiveness, Row};

/// The longest table that is shown. `results.json` has any in full.
const SHOWN_BYTES: usize = 20_000;

pub fn section(answers: &Expressiveness, palette: &Palette) -> Markup {
    let cases = answers.rules.iter().flat_map(|rule| &rule.cells).flat_map(|cell| &cell.cases);
    let in_words =
        cases.map(|case| &case.answer).find(|it| !it.argument.is_empty() && !it.is_trusted);
    let silent: Vec<&str> =
        palette.names().filter(|name| answers.engines.iter().all(|it| it != name)).collect();
    html! {
        p {
            "Is there a table in the technique's own notation, run by its own loop and nothing else, that groups as a grammar does? "
            b { "Exact" } " means that one does, and rejects all other text. " b { "Lenient" } " means that one does, and accepts more. "
            b { "Impossible" } " means that no table of any size does. Choose a cell to see its table or its proof."
        }
        .scroll tabindex="0" {
            table.answers {
                thead { tr { th { "Rule" } @for engine in &answers.engines { th scope="col" { (palette.named(engine)) } } } }
                tbody { @for (at, own) in [&answers.grammar].into_iter().chain(&answers.rules).enumerate() { (row(at, own, &answers.engines)) } }
            }
        }
        @if !silent.is_empty() { p.note { "No evidence is offered, and so no claim is made, for " (silent.join(", ")) "." } }
        @if let Some(answer) = in_words {
            details { summary { "A proof to check with a pencil: no " (answer.engine) " table reads C's unary minus" } (evidence(answer)) }
        }
    }
}

fn row(index: usize, row: &Row, engines: &[String]) -> Markup {
    html! {
        tr {
            th scope="row" { (row.name) @if !row.example.is_empty() { " " code { (row.example) } } }
            @for (column, (cell, engine)) in row.cells.iter().zip(engines).enumerate() {
                td {
                    @if cell.cases.is_empty() && cell.refused.is_none() {
                        span.note { (cell.label()) }
                    } @else {
                        @let id = format!("answer-{index}-{column}");
                        button type="button" class=(class(cell)) popovertarget=(id) { (cell.label()) }
                        .evidence id=(id) popover {
                            button.close type="button" popovertarget=(id) popovertargetaction="hide" { "Close" }
                            h3 { (engine) " on " (row.name) }
                            (cases(cell))
                        }
                    }
                }
            }
        }
    }
}

fn class(cell: &Cell) -> &'static str {
    match cell.cases.first().map(|case| case.answer.laxity()) {
        Some((Kind::Lenient, true)) | None => "lax",
        Some((kind, _)) => kind.name(),
    }
}

fn cases(cell: &Cell) -> Markup {
    html! {
        @if let Some(reason) = &cell.refused { p.alarm { "Its evidence does not hold: " (prose(reason)) "." } }
        @for case in &cell.cases {
            h4 { (case.answer.answer.name()) @if !case.grammar.is_empty() { ", for this grammar" } }
            @if !case.grammar.is_empty() { pre.wrapped { (case.grammar) } }
            (evidence(&case.answer))
        }
    }
}

fn evidence(answer: &Answer) -> Markup {
    html! {
        @for sentence in answer.sentences() { p { (prose(&sentence)) } }
        @if answer.answer == Kind::Impossible {
            .scroll {
                table.inputs {
                    tr { th { "input" } th { "the grammar's tree" } }
                    @for (input, tree) in answer.inputs.iter().zip(&answer.trees) { tr { td { code { (input) } } td { code { (tree) } } } }
                }
            }
            @if answer.argument.is_empty() {
                p.note { "A solver tried every way in which the loop could run on these inputs, and each contradicts another. No input can be dropped." }
            } @else {
                ol { @for step in &answer.argument { li { (prose(step)) } } }
            }
        }
        @if let Some(table) = &answer.table {
            @if table.len() <= SHOWN_BYTES { pre.scroll tabindex="0" { (table) } } @else { p.note { "The table is too long to show. " code { "prec express --out" } " writes it." } }
        }
    }
}
