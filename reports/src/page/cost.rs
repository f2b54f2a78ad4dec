//! Time, growth, memory and counts. Each chart has its data under it.

use maud::{Markup, html};
use prec_bench::Measurements;

use super::{Palette, exhibit};
use crate::Results;
use crate::exhibits::Exhibits;

pub fn section(results: &Results, exhibits: &Exhibits, palette: &Palette) -> Markup {
    html! {
        @if results.measured.timings.is_empty() {
            p { "Nothing was timed in this run." }
        } @else {
            p {
                "Time is from text to tree, with the table loaded at run time. " code { "short" } " is many distinct inputs of 5 to 25 tokens, and "
                code { "long" } " is one of about a megabyte. A dot is the median of alternating rounds, and its bar is a 95% confidence interval for that median. Less is better."
            }
            (exhibit::cards(&exhibits.timings, palette))
            (untimed(&results.measured))
            h3 { "Memory and counts" }
            p { "These are exact, and the same on any machine. Memory is the most that a parser held, tree included." }
            (exhibit::cards(&exhibits.counts, palette))
        }
        @if let Some(suite) = &results.suite {
            details {
                summary { "The full suite, with other libraries" }
                p {
                    "These come from " code { "cargo bench" } ", on " (suite.machine.date) " on " (suite.machine.cpu) " with " (suite.machine.rustc)
                    ". They use " code { "arith" } " unless their names say otherwise. Compare them with each other, and not with those above."
                }
                (exhibit::cards(&exhibits.suite, palette))
                (untimed(suite))
            }
        }
    }
}

fn untimed(measured: &Measurements) -> Markup {
    html! {
        @for skipped in measured.skipped.iter().filter(|it| measured.timings.iter().all(|timing| timing.workload != it.workload)) {
            p.note { (skipped.workload) " was not timed: " (skipped.reason) "." }
        }
    }
}
