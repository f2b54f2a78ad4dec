//! What each technique does with damaged input.

use super::{Cell, Exhibit, charts, row};
use crate::page::Palette;
use crate::results::{Errors, ErrorsOf};

pub fn all(errors: &Errors, palette: &Palette) -> [Exhibit; 2] {
    let bars = |measure: fn(&ErrorsOf) -> f64, unit| {
        let bars: Vec<_> = errors.techniques.iter().map(|it| (&*it.parser, measure(it))).collect();
        charts::bars(&bars, unit, palette)
    };
    let with_example = |mut cells: Vec<Cell>, example: &Option<String>| {
        cells.push(Cell::Text(example.clone().unwrap_or_default()));
        cells
    };
    let accepted = errors.techniques.iter().map(|it| {
        with_example(
            row(&it.parser, [it.accepted as f64, 100.0 * it.accepted_share]),
            &it.accepted_example,
        )
    });
    let delays = errors.techniques.iter().map(|it| {
        let at_once =
            it.delays.first().map_or(0.0, |&count| 100.0 * count as f64 / it.rejected as f64);
        with_example(
            row(&it.parser, [it.mean_delay, it.delays.len().saturating_sub(1) as f64, at_once]),
            &it.late_example,
        )
    });
    let titles = ["Invalid inputs that are accepted", "Tokens read past the first impossible one"]
        .map(str::to_owned);
    let [wrongly, late] = titles;
    [
        Exhibit {
            chart: bars(|it| 100.0 * it.accepted_share, "per cent"),
            ..Exhibit::new(
                "errors-accepted",
                wrongly,
                &["parser", "inputs", "per cent", "such as"],
                accepted,
            )
        },
        Exhibit {
            chart: bars(|it| it.mean_delay, "tokens, on average"),
            ..Exhibit::new(
                "errors-delay",
                late,
                &["parser", "mean", "most", "per cent at once", "late on"],
                delays,
            )
        },
    ]
}
