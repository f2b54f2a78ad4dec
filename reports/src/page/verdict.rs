//! The first screen: whether the engines agree, and which is fastest.

use maud::{Markup, html};
use prec_bench::{BASELINE, Measurements, Ratio, Timing};
use prec_oracle::{Disagreement, Engine, Outcome};
use prec_syntax::engine::{printable, thousands};

use super::{colour, figure, named};
use crate::Results;

const WORKLOADS: [(&str, &str); 2] = [("short", "many short inputs"), ("long", "one long input")];

/// The verdict in a few lines of plain text.
pub fn headline(results: &Results) -> String {
    let mut lines = vec![match &results.check.disagreement {
        Some(disagreement) => {
            format!("The parsers disagree on: {}", printable(&disagreement.input))
        }
        None => format!("The engines agree on {}.", evidence(&results.check)),
    }];
    lines.extend(results.program.as_ref().map(prec_probe::Outcome::headline));
    for (workload, _) in WORKLOADS {
        if let Some((fastest, ratios)) = race(&results.measured, workload) {
            let (parser, time) = (&fastest.parser, figure(fastest.ns_per_token));
            lines.push(format!(
                "{workload}: the fastest technique is {parser}, at {time} ns a token; {}.",
                ratios_text(&ratios)
            ));
        }
    }
    lines.join("\n")
}

fn evidence(check: &Outcome) -> String {
    format!("{} inputs, {} of them valid", thousands(check.inputs()), thousands(check.valid()))
}

/// The fastest technique, and each other parser's time over its time, round by round.
fn race<'a>(
    measured: &'a Measurements,
    workload: &str,
) -> Option<(&'a Timing, Vec<(&'a str, Ratio)>)> {
    let techniques =
        Engine::TECHNIQUES.iter().filter_map(|engine| measured.timing(workload, engine.name()));
    let is_faster = |a: &Timing, b: &Timing| a.over(b).is_some_and(|ratio| ratio.median < 1.0);
    let fastest =
        techniques.reduce(|best, next| if is_faster(next, best) { next } else { best })?;
    let names = Engine::ALL
        .iter()
        .map(|engine| engine.name())
        .chain([BASELINE])
        .filter(|name| *name != fastest.parser);
    let mut ratios: Vec<_> = names
        .filter_map(|name| Some((name, measured.timing(workload, name)?.over(fastest)?)))
        .collect();
    ratios.sort_by(|a, b| a.1.median.total_cmp(&b.1.median));
    Some((fastest, ratios))
}

fn ratios_text(ratios: &[(&str, Ratio)]) -> String {
    let each = ratios.iter().map(|(name, ratio)| format!("{name} {}×", figure(ratio.median)));
    each.collect::<Vec<_>>().join(", ")
}

pub fn section(results: &Results) -> Markup {
    let (check, grammar) = (&results.check, &results.grammar);
    html! {
        p.eyebrow { "prec · " code { (grammar.name) } " · " (grammar.operators) " operators on " (grammar.levels) " levels" }
        @if let Some(disagreement) = &check.disagreement {
            (disagreed(disagreement))
        } @else {
            @match &results.program {
                Some(program) => h1.alarm[!program.agrees()] { (program.headline()) },
                None => h1 { "Three ways to parse by precedence, and they agree" },
            }
            p.lead { @if results.program.is_some() { "prec also checked its own engines. " } "One operator table was lowered to three techniques. They gave the same tree, or the same error at the same place, on " (evidence(check)) "." }
        }
        .cards {
            @for (workload, title) in WORKLOADS {
                @if let Some((fastest, ratios)) = race(&results.measured, workload) {
                    div class={ "card " (colour(&fastest.parser)) } {
                        h2 { "Fastest technique on " (title) }
                        p.big { (named(&fastest.parser)) " " (figure(fastest.ns_per_token)) small { " ns a token" } }
                        p { "Time against it: " (ratios_text(&ratios)) "." }
                        @for (name, _) in ratios.iter().filter(|(_, ratio)| ratio.least < 1.0 && ratio.median >= 1.0) {
                            p.note { "In some rounds " (name) " was faster." }
                        }
                    }
                }
            }
            .card.other {
                h2 { "Evidence" }
                ul { @for pass in &check.passes { li { b { (thousands(pass.inputs)) } " " (pass) } } }
            }
        }
        @if !results.measured.machine.is_optimised && !results.measured.timings.is_empty() {
            p.alarm { "These times come from a build without optimisation. Use --release." }
        }
    }
}

fn disagreed(disagreement: &Disagreement) -> Markup {
    html! {
        h1.alarm { "Disagreement on " code { (printable(&disagreement.input)) } }
        p.lead {
            "No cut of this input shows the disagreement. It was found as " code { (printable(&disagreement.found)) }
            ". Nothing was timed, because a wrong parser's speed means nothing."
        }
        .opinions {
            @for opinion in &disagreement.opinions {
                div class={ "card " (colour(&opinion.parser)) } {
                    h2 { (named(&opinion.parser)) " " (opinion.verdict) }
                    p { code { (opinion.reading) } }
                    @if let Some(drawing) = &opinion.drawing { pre.drawing { (drawing) } }
                }
            }
        }
    }
}
