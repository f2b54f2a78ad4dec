//! How the page was made, and how to make it again.

use maud::{Markup, html};
use prec_syntax::engine::thousands;

use super::Palette;
use crate::Results;

pub fn section(results: &Results, palette: &Palette) -> Markup {
    let machine = &results.measured.machine;
    let rounds = results.measured.timings.first().map(|timing| timing.rounds.len());
    html! {
        dl.facts {
            dt { "Command" } dd { code { (results.command) } }
            dt { "Date" } dd { (machine.date) }
            dt { "Machine" } dd { (machine.cpu) ", " (machine.threads) " threads, " (machine.system) }
            @if let Some(lexer) = &machine.lexer { dt { "Lexer" } dd { (lexer) } }
            dt { "Versions" } dd { "prec " (results.prec) ", " (machine.rustc) ", Criterion " (machine.criterion) }
            dt { "Seed" } dd { (results.check.seed) }
        }
        h3 { "Agreement" }
        p { "The techniques must give the same nodes with the same spans, or the same kind of error at the same token. pest has its own tokeniser and its own Pratt parser. The checker has no parser: it holds a tree to Aasa's definition of precedence-correctness, and for short inputs lists every tree to see that exactly one is correct, or none." }
        .scroll {
            table.data {
                tr { th { "judge" } th { "compared" } th { "valid" } }
                @for judge in &results.check.judges { tr { th { (palette.named(&judge.name)) } td { (thousands(judge.inputs)) } td { (thousands(judge.valid)) } } }
            }
        }
        @for judge in &results.check.judges {
            @if judge.has_own_errors { p.note { (judge.name) " must reject the same inputs, but the kinds and places of its errors were not compared." } }
            @for left_out in &judge.left_out { p.note { (judge.name) " abstains on " (thousands(left_out.inputs)) ": " (left_out.class) "." } }
        }
        @if let Some(rounds) = rounds {
            h3 { "Timing" }
            p {
                "Each parser's trees are checked before it is timed, and all build the same kind of node in a reused arena. Criterion times them in turn, for "
                (rounds) " rounds. On a busy machine, times move together more than their ratios do. pest uses a compiled grammar for "
                code { "arith" } ", and its much slower interpreter for any other. The baseline is a recursive Pratt parser written for "
                code { "arith" } " alone."
            }
        }
        h3 { "Our bias" }
        p { "We wrote prec's own three engines, the baseline and the workloads, and we tuned the engines on those workloads. The techniques share one vectorised lexer, which prec's own read more directly than one from outside can, and which the baseline and the other libraries do not get, so a ratio to them is not a ratio of parsing techniques alone. Other libraries do more than precedence, and their authors might use them better." }
        h3 { "Sources" }
        ul {
            li { "J. D. Bunda and J. A. Gerth, “APL Two by Two”, APL Quote Quad 14(4), 1984, as the dfns workspace presents it: dfns.dyalog.com/n_parse.htm" }
            li { "Stevan Apter, parse.k: nsl.com/papers/parse.htm" }
            li { "Daniel Grayson and Michael Stillman, the Macaulay2 manual, on operator precedence" }
            li { "Annika Aasa (1995), for the definition of a precedence-correct tree" }
        }
    }
}
