//! What is exact, and the same on any machine.

use prec_bench::{Cost, Measurements};

use super::{Exhibit, charts, row};
use crate::page::Palette;

type Measure = fn(&Cost) -> f64;

const MEASURES: [(&str, &str, &str, Measure); 4] = [
    ("memory", "Peak memory", "bytes per token", Cost::bytes_per_token),
    ("look-ups", "Table look-ups", "per token", |it| it.lookups as f64 / it.tokens.max(1) as f64),
    ("pushes", "Pushes on a stack or the tape", "per token", |it| {
        it.pushes as f64 / it.tokens.max(1) as f64
    }),
    ("depth", "Greatest depth", "items at once", |it| it.depth as f64),
];

pub fn all(measured: &Measurements, palette: &Palette) -> Vec<Exhibit> {
    let of = |workload: &'static str| {
        measured.costs.iter().filter(move |cost| cost.workload == workload)
    };
    let exhibit = |(name, title, unit, measure): (&str, &str, &str, Measure)| {
        let bars: Vec<_> = of("long").map(|cost| (&*cost.parser, measure(cost))).collect();
        let rows = of("long").map(|long| {
            let short = of("short").find(|short| short.parser == long.parser);
            row(&long.parser, [long].into_iter().chain(short).map(measure))
        });
        Exhibit {
            chart: charts::bars(&bars, unit, palette),
            ..Exhibit::new(name, format!("{title}, on long"), &["parser", "long", "short"], rows)
        }
    };
    MEASURES.map(exhibit).into_iter().chain([table_sizes(measured, palette)]).collect()
}

/// Bytes would measure our structs. An older file has nothing else.
fn table_sizes(measured: &Measurements, palette: &Palette) -> Exhibit {
    let has_cells = measured.tables.iter().any(|table| table.cells.is_some());
    let unit = if has_cells { "cells" } else { "bytes" };
    let sizes = measured
        .tables
        .iter()
        .filter_map(|it| Some((&*it.parser, if has_cells { it.cells? } else { it.bytes } as f64)));
    let sizes: Vec<_> = sizes.collect();
    let rows = sizes.iter().map(|&(parser, size)| row(parser, [size]));
    Exhibit {
        chart: charts::bars(&sizes, unit, palette),
        ..Exhibit::new("table-size", "Size of the table".to_owned(), &["parser", unit], rows)
    }
}
