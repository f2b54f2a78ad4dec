//! The first screen: whether the engines agree, and which is fastest.

use maud::{Markup, html};
use prec_bench::{BASELINE, GIVEN, Measurements, Ratio, Timing};
use prec_oracle::{Disagreement, Engine, Outcome};
use prec_syntax::engine::{printable, thousands};

use super::{Palette, figure};
use crate::Results;

const WORKLOADS: [(&str, &str); 3] =
    [(GIVEN, "your inputs"), ("short", "many short inputs"), ("long", "one long input")];

/// The verdict in a few lines of plain text.
pub fn headline(results: &Results) -> String {
    let palette = &Palette::of(results);
    let mut lines = vec![match &results.check.disagreement {
        Some(disagreement) => {
            format!("The parsers disagree on: {}", printable(&disagreement.input))
        }
        None => format!("The engines agree on {}.", evidence(&results.check)),
    }];
    lines.extend(panics(&results.check));
    lines.extend(limits(results, palette));
    lines.extend(results.inputs.as_ref().map(super::inputs::summary));
    lines.extend(results.program.as_ref().map(prec_probe::Outcome::headline));
    for (workload, _) in WORKLOADS {
        if let Some(race) = Race::of(&results.measured, workload, palette) {
            let (time, ratios) = (figure(race.fastest.ns_per_token), race.ratios_text());
            lines.push(match &race.tied()[..] {
                [only] => format!(
                    "{workload}: the fastest technique is {only}, at {time} ns a token; {ratios}."
                ),
                tied => format!(
                    "{workload}: {} tie as the fastest, at about {time} ns a token; {ratios}.",
                    tied.join(" and ")
                ),
            });
        }
    }
    lines.join("\n")
}

fn panics(check: &Outcome) -> impl Iterator<Item = String> {
    let opinions = check.disagreement.iter().flat_map(|it| &it.opinions);
    opinions
        .filter(|it| it.verdict == "fails")
        .map(|it| format!("{} fails: {}", it.parser, printable(&it.reading)))
}

/// Where a technique was compared on less than all, or was not timed.
fn limits(results: &Results, palette: &Palette) -> Vec<String> {
    let mut lines = Vec::new();
    for name in
        palette.leading().map(|it| &*it.name).filter(|_| results.check.disagreement.is_none())
    {
        if let Some(judge) = results.check.judges.iter().find(|judge| judge.name == name) {
            let left_out =
                judge.left_out.iter().fold(0, |sum: u64, it| sum.saturating_add(it.inputs));
            let [left_out_text, inputs, valid] =
                [left_out, judge.inputs, judge.valid].map(thousands);
            lines.extend((left_out > 0).then(|| {
                format!("{name} abstains on {left_out_text}, so it was compared on {inputs}, {valid} of them valid.")
            }));
            lines.extend(
                judge
                    .has_own_errors
                    .then(|| format!("The kinds and places of {name}'s errors were not compared.")),
            );
        }
        let skipped = results.measured.skipped.iter().find(|skipped| skipped.parser == name);
        lines.extend(skipped.map(|it| match it.is_fault {
            true => format!("{name} was not timed. On {}, {}.", it.workload, printable(&it.reason)),
            false => format!("{name} was not timed on {}: {}.", it.workload, printable(&it.reason)),
        }));
    }
    lines.extend(
        results
            .measured
            .narrowed
            .iter()
            .filter(|it| it.without.is_empty())
            .map(ToString::to_string),
    );
    lines
}

fn evidence(check: &Outcome) -> String {
    format!("{} inputs, {} of them valid", thousands(check.inputs()), thousands(check.valid()))
}

/// The technique with the least median time, and each other parser's time over that.
struct Race<'a> {
    fastest: &'a Timing,
    /// With whether the parser is a technique.
    ratios: Vec<(&'a str, Ratio, bool)>,
}

impl<'a> Race<'a> {
    fn of(measured: &'a Measurements, workload: &str, palette: &Palette) -> Option<Self> {
        let techniques = palette.names().filter_map(|name| measured.timing(workload, name));
        let fastest = techniques.min_by(|a, b| a.ns_per_token.total_cmp(&b.ns_per_token))?;
        let names = palette
            .names()
            .map(|name| (name, true))
            .chain([(Engine::Pest.name(), false), (BASELINE, false)]);
        let ratio = |(name, is_technique)| {
            let timing =
                measured.timing(workload, name).filter(|it| it.parser != fastest.parser)?;
            Some((&*timing.parser, timing.over(fastest)?, is_technique))
        };
        let mut ratios: Vec<_> = names.filter_map(ratio).collect();
        ratios.sort_by(|a, b| a.1.median.total_cmp(&b.1.median));
        Some(Self { fastest, ratios })
    }

    /// The fastest, and the techniques that are within its noise.
    fn tied(&self) -> Vec<&'a str> {
        let others = self.ratios.iter().filter(|it| it.1.is_tie && it.2).map(|it| it.0);
        [&*self.fastest.parser].into_iter().chain(others).collect()
    }

    fn ratios_text(&self) -> String {
        let each =
            self.ratios.iter().map(|(name, ratio, _)| format!("{name} {}×", figure(ratio.median)));
        format!("over {}: {}", self.fastest.parser, each.collect::<Vec<_>>().join(", "))
    }
}

pub fn section(results: &Results, palette: &Palette) -> Markup {
    let (check, grammar, count) = (&results.check, &results.grammar, palette.count());
    html! {
        p.eyebrow {
            "prec · " code { (grammar.name) }
            // A program's headline counts operators too, and brackets among them.
            @if results.program.is_none() { " · " (grammar.operators) " operators on " (grammar.levels) " levels" }
        }
        @if let Some(disagreement) = &check.disagreement {
            (disagreed(disagreement, palette))
        } @else {
            @match &results.program {
                Some(program) => h1.alarm[!program.agrees()] { (program.headline()) },
                None if results.has_timing_fault() => h1.alarm { "A technique passed the check, but failed on a larger input" },
                None => h1 { (count[..1].to_uppercase()) (count[1..]) " ways to parse by precedence, and they agree" },
            }
            p.lead { @if results.program.is_some() { "prec also checked its own engines. " } "One operator table was lowered to " (count) " techniques. They gave the same tree, or the same error at the same place, on " (evidence(check)) "." }
            @if palette.techniques.iter().any(|it| it.is_classic) {
                p { "The classics stand beside them, in grey. They agree too, wherever they do not " a href="#method" { "abstain" } "." }
            }
            @for line in limits(results, palette) { p { (line) } }
        }
        .cards {
            @for (workload, title) in WORKLOADS {
                @if let Some(race) = Race::of(&results.measured, workload, palette) {
                    @let tied = race.tied();
                    div class={ "card " (palette.colour(&race.fastest.parser)) } {
                        h2 { @if tied.len() > 1 { "A tie for the fastest" } @else { "Fastest technique" } " on " (title) }
                        p.big { @for name in &tied { (palette.named(name)) " " } (figure(race.fastest.ns_per_token)) small { " ns a token" } }
                        p { "Time " (race.ratios_text()) "." }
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

fn disagreed(disagreement: &Disagreement, palette: &Palette) -> Markup {
    html! {
        h1.alarm { "Disagreement on " code { (printable(&disagreement.input)) } }
        p.lead {
            "No cut of this input shows the disagreement. It was found as " code { (printable(&disagreement.found)) }
            ". Nothing was timed, because a wrong parser's speed means nothing."
        }
        .opinions {
            @for opinion in &disagreement.opinions {
                div class={ "card " (palette.colour(&opinion.parser)) } {
                    h2 { (palette.named(&opinion.parser)) " " (opinion.verdict) }
                    p { code { (opinion.reading) } }
                    @if let Some(drawing) = &opinion.drawing { pre.drawing { (drawing) } }
                }
            }
        }
    }
}
