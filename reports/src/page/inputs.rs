//! The lines of `--inputs` that the grammar rejects.

use maud::{Markup, html};
use prec_syntax::engine::{printable, thousands};

use crate::results::OwnInputs;

/// With fewer, a processor learns its branches by heart, and the times are too good.
const ENOUGH_TO_TIME: u64 = 1000;

pub fn summary(inputs: &OwnInputs) -> String {
    let [valid, rejected] = [inputs.valid, inputs.rejected].map(thousands);
    let first = inputs
        .rejections
        .first()
        .map(|it| format!(" The first rejected is line {}: {}.", it.line, printable(&it.message)));
    format!(
        "Lines of {}: {valid} valid, {rejected} rejected.{}",
        printable(&inputs.file),
        first.unwrap_or_default()
    )
}

pub fn section(inputs: &OwnInputs, was_timed: bool) -> Markup {
    html! {
        p { (summary(inputs)) }
        @if was_timed {
            p { "Every line was a part of the check. The valid ones are the workload " code { "inputs" } " under " a href="#cost" { "Cost" } "." }
            @if inputs.valid < ENOUGH_TO_TIME {
                p.note { "A processor learns so few inputs by heart, so their times are lower than they would be in use. Give it some thousands." }
            }
        }
        @if !inputs.rejections.is_empty() {
            .scroll.rejections tabindex="0" { table.data {
                tr { th { "place" } th { "line" } th { "error" } }
                @for it in &inputs.rejections {
                    tr { td { (it.line) ":" (it.column) } td { code { (printable(&it.text)) } } td { (it.message) } }
                }
            } }
        }
        @if inputs.rejected > inputs.rejections.len() as u64 {
            p.note { "These are the first " (inputs.rejections.len()) ". " code { "prec parse --lines --quiet" } " lists them all." }
        }
    }
}
