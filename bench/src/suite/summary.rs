//! The results as ratios, with their spread over the rounds.

use serde_json::Value;

use crate::{BASELINE, Measurements, Timing};

/// A workload has one of these to compare with, if any.
const REFERENCES: [&str; 5] = [BASELINE, "ruff_python_parser", "oxc_parser", "syn", "parse alone"];

/// Each of the first workloads is held against the second, which shares its rounds.
const PAIRS: [(&str, &str); 13] = [
    ("python-short", "arith-short"),
    ("python-long", "arith-long"),
    ("postgresql-short", "arith-short"),
    ("postgresql-long", "arith-long"),
    ("tokens-short", "text-short"),
    ("tokens-long", "text-long"),
    ("40-levels-short", "4-levels-short"),
    ("40-levels-long", "4-levels-long"),
    ("growth-10000000", "growth-100000"),
    ("print-1000000-nested", "print-1000-nested"),
    ("recover-1000000", "recover-10000"),
    ("batch-one-thread", "batch-all-threads"),
    ("apl-1000000", "apl-1000"),
];

pub fn print(measured: &Measurements) {
    let ratio = |own: &Timing, other: Option<&Timing>| {
        let ratio = own.over(other?)?;
        Some(format!("{:6.2}  ({:.2} to {:.2})", ratio.median, ratio.least, ratio.most))
    };
    println!(
        "\n{:18} {:18} {:>17} {:>7}  over the baseline or the peer",
        "workload", "parser", "ns", "MB/s"
    );
    for timing @ Timing { workload, parser, ns_per_token, unit, .. } in &measured.timings {
        let reference = REFERENCES.iter().find_map(|parser| measured.timing(workload, parser));
        let ratio = ratio(timing, reference).unwrap_or_default();
        let speed = timing.megabytes_per_second();
        println!("{workload:18} {parser:18} {ns_per_token:>11.2}/{unit} {speed:7.0} {ratio}");
    }
    for skipped in &measured.skipped {
        println!("{:18} {:18} {}", skipped.workload, skipped.parser, skipped.reason);
    }
    measured.narrowed.iter().for_each(|narrowed| println!("{narrowed}"));
    println!();
    for (workload, other) in PAIRS {
        for timing in measured.timings.iter().filter(|timing| timing.workload == workload) {
            let ratio = ratio(timing, measured.timing(other, &timing.parser)).unwrap_or_default();
            println!("{:40} {:18} {ratio}", format!("{workload} over {other}"), timing.parser);
        }
    }
    println!(
        "\n{:18} {:18} look-ups/token  pushes/token    depth  bytes/token",
        "workload", "parser"
    );
    for cost in &measured.costs {
        let [lookups, pushes] =
            [cost.lookups, cost.pushes].map(|count| count as f64 / cost.tokens as f64);
        let (depth, bytes) = (cost.depth, cost.bytes_per_token());
        println!(
            "{:18} {:18} {lookups:14.2} {pushes:13.2} {depth:8} {bytes:12.1}",
            cost.workload, cost.parser
        );
    }
    for count in &measured.instructions {
        let (workload, parser, each) = (&count.workload, &count.parser, count.per_token());
        println!(
            "{workload:18} {parser:26} {:10} instructions, {each:.2} a token",
            count.instructions
        );
    }
    for table in &measured.tables {
        let cells = table.cells.unwrap_or(0);
        println!(
            "table of {:9} {:18} {cells:6} cells {:8} bytes",
            table.grammar, table.parser, table.bytes
        );
    }
}

/// JSON with a line for each result, so that two records can be compared by eye.
pub fn record(measured: &Measurements) -> serde_json::Result<String> {
    let member = |(name, value): (String, Value)| match value {
        Value::Array(items) => {
            let lines: Vec<String> = items.iter().map(|item| format!("\n    {item}")).collect();
            format!("  {name:?}: [{}\n  ]", lines.join(","))
        }
        value => format!("  {name:?}: {value}"),
    };
    let members: serde_json::Map<_, _> = serde_json::from_value(serde_json::to_value(measured)?)?;
    Ok(format!("{{\n{}\n}}\n", members.into_iter().map(member).collect::<Vec<_>>().join(",\n")))
}
