//! An exhibit for each workload, and for each series of workloads.

use std::collections::HashSet;

use prec_bench::{BASELINE, Measurements, Timing};
use prec_syntax::engine::thousands;

use super::charts::{self, Point};
use super::{Exhibit, row};
use crate::page::Palette;

/// Workloads whose names start so are one input size each, and share a chart.
const SERIES: [(&str, &str); 4] = [
    ("growth-", "Growth"),
    ("recover-", "Recovery from an error in every third token"),
    ("print-", "Printing nested terms"),
    ("apl-", "APL: the linear loop and the literal rule"),
];

/// The name of each starts with that of the `run`.
pub fn all(measured: &Measurements, run: &str, palette: &Palette) -> Vec<Exhibit> {
    let is_series = |workload: &&str| SERIES.iter().any(|(start, _)| workload.starts_with(start));
    let workloads = distinct(measured.timings.iter().map(|timing| &timing.workload));
    let singles = workloads
        .into_iter()
        .filter(|it| !is_series(it))
        .map(|it| one_workload(measured, run, it, palette));
    singles.chain(SERIES.iter().filter_map(|&own| series(measured, run, own, palette))).collect()
}

fn distinct<'a>(names: impl Iterator<Item = &'a String>) -> Vec<&'a str> {
    let mut seen = HashSet::new();
    names.map(String::as_str).filter(|name| seen.insert(*name)).collect()
}

fn point(timing: &Timing) -> Point {
    Point { value: timing.ns_per_token, low: timing.low, high: timing.high }
}

fn one_workload(measured: &Measurements, run: &str, workload: &str, palette: &Palette) -> Exhibit {
    let mut timings: Vec<&Timing> =
        measured.timings.iter().filter(|timing| timing.workload == workload).collect();
    let (first, baseline) = (timings[0], measured.timing(workload, BASELINE));
    timings.sort_by(|a, b| a.ns_per_token.total_cmp(&b.ns_per_token));
    let points: Vec<_> = timings.iter().map(|timing| (&*timing.parser, point(timing))).collect();
    let rows = timings.iter().map(|it| {
        let ratio = baseline.and_then(|baseline| it.over(baseline)).map(|ratio| ratio.median);
        row(&it.parser, [it.ns_per_token, it.low, it.high].into_iter().chain(ratio))
    });
    let skipped = measured.skipped.iter().filter(|it| it.workload == workload);
    let narrowed = measured.narrowed.iter().filter(|it| it.workload == workload);
    let smaller = timings.iter().filter(|timing| timing.tokens != first.tokens);
    let notes = (narrowed.map(ToString::to_string))
        .chain(skipped.map(|it| format!("{}: {}.", it.parser, it.reason)))
        .chain(smaller.map(|it| {
            format!("{} had a smaller sample, of {} tokens.", it.parser, thousands(it.tokens))
        }));
    let plural = if first.tokens == 1 { "" } else { "s" };
    let title = format!("{workload}: {} {}{plural}", thousands(first.tokens), first.unit);
    let headings =
        &["parser", "ns", "low", "high", "over baseline"][..4 + usize::from(baseline.is_some())];
    Exhibit {
        chart: charts::dots(&points, &format!("ns per {}, log scale", first.unit), palette),
        notes: notes.collect(),
        ..Exhibit::new(&format!("{run}-{workload}"), title, headings, rows)
    }
}

fn series(
    measured: &Measurements,
    run: &str,
    (start, title): (&str, &str),
    palette: &Palette,
) -> Option<Exhibit> {
    let timings: Vec<&Timing> =
        measured.timings.iter().filter(|timing| timing.workload.starts_with(start)).collect();
    timings.first()?;
    let size = |timing: &Timing| timing.tokens as f64 / timing.inputs.max(1) as f64;
    let parsers = distinct(timings.iter().map(|timing| &timing.parser));
    let line = |parser: &str| {
        timings.iter().filter(|it| it.parser == parser).map(|it| (size(it), point(it))).collect()
    };
    let lines: Vec<_> = parsers.iter().map(|&parser| (parser, line(parser))).collect();
    let mut seen = HashSet::new();
    let skipped = measured
        .skipped
        .iter()
        .filter(|it| it.workload.starts_with(start) && seen.insert(&it.parser));
    let notes = skipped.map(|it| format!("{}: {}.", it.parser, it.reason));
    let rows = timings
        .iter()
        .map(|it| row(&it.parser, [size(it).round(), it.ns_per_token, it.low, it.high]));
    Some(Exhibit {
        chart: charts::lines(&lines, ["tokens in one input", "ns per token"], palette),
        key: parsers.iter().map(|&it| it.to_owned()).collect(),
        notes: notes
            .chain(["Both axes are logarithmic. A flat line is linear time.".to_owned()])
            .collect(),
        ..Exhibit::new(
            &format!("{run}-{start}series"),
            title.to_owned(),
            &["parser", "tokens", "ns", "low", "high"],
            rows,
        )
    })
}
