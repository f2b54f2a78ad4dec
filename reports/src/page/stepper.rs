//! The engines' traces. Without scripts every step shows, and the script shows one at a time.

use maud::{Markup, html};
use prec_syntax::engine::printable;

use super::Palette;
use crate::Results;

pub fn section(results: &Results, palette: &Palette) -> Markup {
    html! {
        p {
            "These are the engines' own traces."
            span.scripted { " Step with the buttons or the arrow keys. The tree grows as its nodes are built, and the cell that decides each step is lit." }
        }
        .controls.scripted {
            .choices role="group" aria-label="Expression" {
                @for walkthrough in &results.walkthroughs { button type="button" { code { (printable(&walkthrough.input)) } } }
            }
            .moves {
                button #back type="button" { "← Back" }
                button #next type="button" { "Next →" }
                button #restart type="button" { "Restart" }
                output #position aria-live="polite" {}
            }
        }
        @for walkthrough in &results.walkthroughs {
            .walkthrough {
                h3 { code { (printable(&walkthrough.input)) } }
                .traces { @for trace in &walkthrough.traces { (trace.panel(palette.colour(&trace.engine))) } }
            }
        }
    }
}
