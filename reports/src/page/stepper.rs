//! The engines' traces. Without scripts every step shows, and the script shows one at a time.

use maud::{Markup, html};
use prec_syntax::engine::printable;

use super::{Palette, tree};
use crate::Results;
use crate::results::{Piece, Trace};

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
                .traces { @for trace in &walkthrough.traces { (panel(trace, palette)) } }
            }
        }
    }
}

fn panel(trace: &Trace, palette: &Palette) -> Markup {
    html! {
        div class={ "card trace " (palette.colour(&trace.engine)) } data-engine=(trace.engine) {
            h4 { (palette.named(&trace.engine)) span.count {} }
            ol.steps {
                @for step in &trace.steps {
                    li data-built=(step.built) data-row=[step.cell.map(|cell| cell.0)] data-column=[step.cell.map(|cell| cell.1)] {
                        @if step.pieces.is_empty() {
                            dl { @for (heading, state) in trace.headings.iter().zip(&step.state) { dt { (heading) } dd { (state) } } }
                        } @else {
                            (pieces(&step.pieces))
                        }
                        p.action { (step.action) }
                    }
                }
            }
            @if let Some(error) = &trace.error { p.alarm { "Rejected at " (error) } }
            @if let Some(reason) = &trace.no_verdict { p.note { (reason) } }
            @else if trace.steps.is_empty() && trace.error.is_none() { p.note { "It records no steps." } }
            .scroll { (tree::svg(&trace.nodes)) }
        }
    }
}

/// Each strength stands between its two pieces, as high as it is strong.
fn pieces(pieces: &[Piece]) -> Markup {
    let strongest = pieces.iter().map(|piece| piece.strength).max().unwrap_or(1).max(1);
    html! {
        .pieces {
            @for (index, piece) in pieces.iter().enumerate() {
                span.piece { b { (piece.text) } i { (piece.category) } }
                @if index + 1 < pieces.len() {
                    span.strength.peak[piece.is_peak] style={ "--rise:" (100 * u32::from(piece.strength) / u32::from(strongest)) } {
                        @if piece.strength > 0 { (piece.strength) }
                    }
                }
            }
        }
    }
}
