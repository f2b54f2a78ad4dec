//! How the page was made, and how to make it again.

use maud::{Markup, html};
use prec_syntax::engine::thousands;

use super::{Palette, exhibit};
use crate::Results;
use crate::exhibits::Exhibit;
use crate::references::WORKS;

pub fn section(results: &Results, agreement: &Exhibit, palette: &Palette) -> Markup {
    let machine = &results.measured.machine;
    let rounds = results.measured.timings.iter().map(|timing| timing.rounds.len());
    let rounds = rounds.clone().min().zip(rounds.max());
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
        (exhibit::table(agreement, palette))
        @for judge in &results.check.judges {
            @if judge.has_own_errors { p.note { (judge.name) " must reject the same inputs, but the kinds and places of its errors were not compared." } }
            @let reasons: Vec<_> = judge.left_out.iter().map(|it| format!("{} for {}", thousands(it.inputs), it.class)).collect();
            @if !reasons.is_empty() { p.note { (judge.name) " abstains on " (reasons.join("; ")) "." } }
        }
        @if let Some((fewest, most)) = rounds {
            h3 { "Timing" }
            p {
                "Each parser's trees are checked before it is timed, and all build the same kind of node in a reused arena. Criterion times them in turn, for "
                (fewest) @if most > fewest { " to " (most) } " rounds. Every ratio is the quotient of two median times. Two parsers tie if the rounds do not show, with 95% confidence, which is faster. pest uses a compiled grammar for "
                code { "arith" } ", and its much slower interpreter for any other. The baseline is a recursive Pratt parser written for "
                code { "arith" } " alone."
            }
        }
        h3 { "Our bias" }
        p { "We wrote prec's own three engines, the classics, the baseline and the workloads. We tuned the engines on those workloads, and the classics much less. All the techniques share one vectorised lexer, which the baseline and the other libraries do not get, so a ratio to those is not a ratio of parsing techniques alone. Other libraries do more than precedence, and their authors might use them better." }
        h3 { "Sources" }
        ul { @for work in &WORKS { li { (work.citation()) } } }
        p.note { "Beside this page, " code { "figures" } " has each chart as SVG, " code { "tables" } " each table as CSV and LaTeX, and " code { "references.bib" } " these works." }
    }
}
