//! Time, growth, memory and counts. Each chart has its data under it.

use maud::{Markup, html};
use prec_bench::{BASELINE, Cost, Measurements, Timing};
use prec_syntax::engine::thousands;

use super::charts::{self, Point};
use super::{Palette, figure};
use crate::Results;

/// Workloads whose names start so are one input size each, and share a chart.
const SERIES: [(&str, &str); 4] = [
    ("growth-", "Growth"),
    ("recover-", "Recovery from an error in every third token"),
    ("print-", "Printing nested terms"),
    ("apl-", "APL: the linear loop and the literal rule"),
];

pub fn section(results: &Results, palette: &Palette) -> Markup {
    html! {
        @if results.measured.timings.is_empty() {
            p { "Nothing was timed in this run." }
        } @else {
            p {
                "Time is from text to tree, with the table loaded at run time. " code { "short" } " is many distinct inputs of 5 to 25 tokens, and "
                code { "long" } " is one of about a megabyte. A dot is the median of alternating rounds, and its bar is a 95% confidence interval for that median. Less is better."
            }
            (timings(&results.measured, true, palette))
            h3 { "Memory and counts" }
            p { "These are exact, and the same on any machine. Memory is the most that a parser held, tree included." }
            (counts(&results.measured, palette))
        }
        @if let Some(suite) = &results.suite {
            h3 { "The full suite, with other libraries" }
            p {
                "These come from " code { "cargo bench" } ", on " (suite.machine.date) " on " (suite.machine.cpu) " with " (suite.machine.rustc)
                ". They use " code { "arith" } " unless their names say otherwise. Compare them with each other, and not with those above."
            }
            (timings(suite, false, palette))
        }
    }
}

fn distinct<'a>(names: impl Iterator<Item = &'a String>) -> Vec<&'a str> {
    let mut seen = std::collections::HashSet::new();
    names.map(String::as_str).filter(|name| seen.insert(*name)).collect()
}

fn point(timing: &Timing) -> Point {
    Point { value: timing.ns_per_token, low: timing.low, high: timing.high }
}

fn card(title: &str, chart: Markup, is_open: bool, data: Markup) -> Markup {
    html! { figure.card { figcaption { (title) } (chart) details open[is_open] { summary { "Data" } .scroll { table.data { (data) } } } } }
}

fn timings(measured: &Measurements, is_open: bool, palette: &Palette) -> Markup {
    let is_series = |workload: &&str| SERIES.iter().any(|(start, _)| workload.starts_with(start));
    let workloads = distinct(measured.timings.iter().map(|timing| &timing.workload));
    html! {
        .figures {
            @for workload in workloads.iter().copied().filter(|workload| !is_series(workload)) { (one_workload(measured, workload, is_open, palette)) }
            @for (start, title) in SERIES { (series(measured, start, title, is_open, palette)) }
        }
        @for skipped in measured.skipped.iter().filter(|skipped| !workloads.contains(&&*skipped.workload)) {
            p.note { (skipped.workload) " was not timed: " (skipped.reason) "." }
        }
    }
}

fn one_workload(
    measured: &Measurements,
    workload: &str,
    is_open: bool,
    palette: &Palette,
) -> Markup {
    let mut timings: Vec<&Timing> =
        measured.timings.iter().filter(|timing| timing.workload == workload).collect();
    let (first, baseline) = (timings[0], measured.timing(workload, BASELINE));
    timings.sort_by(|a, b| a.ns_per_token.total_cmp(&b.ns_per_token));
    let rows: Vec<_> = timings.iter().map(|timing| (&*timing.parser, point(timing))).collect();
    let chart = html! {
        (charts::dots(&rows, &format!("ns per {}, log scale", first.unit), palette))
        @for skipped in measured.skipped.iter().filter(|skipped| skipped.workload == workload) { p.note { (skipped.parser) ": " (skipped.reason) "." } }
        @for timing in timings.iter().filter(|timing| timing.tokens != first.tokens) {
            p.note { (timing.parser) " had a smaller sample, of " (thousands(timing.tokens)) " tokens." }
        }
    };
    let data = html! {
        tr { th { "parser" } th { "ns" } th { "interval" } @if baseline.is_some() { th { "÷ baseline" } } }
        @for timing in &timings {
            tr {
                th { (palette.named(&timing.parser)) } td { (figure(timing.ns_per_token)) } td { (figure(timing.low)) "–" (figure(timing.high)) }
                @if let Some(ratio) = baseline.and_then(|baseline| timing.over(baseline)) { td { (figure(ratio.median)) } }
            }
        }
    };
    let plural = if first.tokens == 1 { "" } else { "s" };
    card(
        &format!("{workload}: {} {}{plural}", thousands(first.tokens), first.unit),
        chart,
        is_open,
        data,
    )
}

fn series(
    measured: &Measurements,
    start: &str,
    title: &str,
    is_open: bool,
    palette: &Palette,
) -> Markup {
    let timings: Vec<&Timing> =
        measured.timings.iter().filter(|timing| timing.workload.starts_with(start)).collect();
    if timings.is_empty() {
        return html! {};
    }
    let size = |timing: &Timing| timing.tokens as f64 / timing.inputs.max(1) as f64;
    let parsers = distinct(timings.iter().map(|timing| &timing.parser));
    let line = |parser: &str| {
        let own = timings.iter().filter(|timing| timing.parser == parser);
        own.map(|timing| (size(timing), point(timing))).collect()
    };
    let lines: Vec<_> = parsers.iter().map(|&parser| (parser, line(parser))).collect();
    let mut seen = std::collections::HashSet::new();
    let skips = measured.skipped.iter().filter(|it| it.workload.starts_with(start));
    let distinct_skips = skips.filter(|it| seen.insert(&it.parser));
    let chart = html! {
        (charts::lines(&lines, ["tokens in one input", "ns per token"], palette))
        p.key { @for parser in &parsers { (palette.named(parser)) " " } }
        @for skipped in distinct_skips { p.note { (skipped.parser) ": " (skipped.reason) "." } }
        p.note { "Both axes are logarithmic. A flat line is linear time." }
    };
    let data = html! {
        tr { th { "parser" } th { "tokens" } th { "ns" } th { "interval" } }
        @for timing in &timings {
            tr { th { (palette.named(&timing.parser)) } td { (figure(size(timing).round())) } td { (figure(timing.ns_per_token)) } td { (figure(timing.low)) "–" (figure(timing.high)) } }
        }
    };
    card(title, chart, is_open && timings.len() < 8, data)
}

type Measure<'a> = &'a dyn Fn(&Cost) -> f64;

fn counts(measured: &Measurements, palette: &Palette) -> Markup {
    let per_token = |count: u64, cost: &Cost| count as f64 / cost.tokens.max(1) as f64;
    let measures: [(&str, &str, Measure<'_>); 4] = [
        ("Peak memory", "bytes per token", &Cost::bytes_per_token),
        ("Table look-ups", "per token", &|cost| per_token(cost.lookups, cost)),
        ("Pushes on a stack or the tape", "per token", &|cost| per_token(cost.pushes, cost)),
        ("Greatest depth", "items at once", &|cost| cost.depth as f64),
    ];
    let of = |workload: &'static str| {
        measured.costs.iter().filter(move |cost| cost.workload == workload)
    };
    let sizes: Vec<_> =
        measured.tables.iter().map(|table| (&*table.parser, table.bytes as f64)).collect();
    html! {
        .figures {
            @for (title, unit, measure) in measures {
                @let rows: Vec<_> = of("long").map(|cost| (&*cost.parser, measure(cost))).collect();
                (card(&format!("{title}, on long"), charts::bars(&rows, unit, palette), false, html! {
                    tr { th { "parser" } th { "long" } th { "short" } }
                    @for long in of("long") {
                        @let short = of("short").find(|short| short.parser == long.parser);
                        tr { th { (palette.named(&long.parser)) } td { (figure(measure(long))) } td { @if let Some(short) = short { (figure(measure(short))) } } }
                    }
                }))
            }
            (card("Size of the table", charts::bars(&sizes, "bytes", palette), false, html! {
                tr { th { "parser" } th { "bytes" } }
                @for table in &measured.tables { tr { th { (palette.named(&table.parser)) } td { (thousands(table.bytes)) } } }
            }))
        }
    }
}
