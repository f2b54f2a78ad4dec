//! Writes a report's files, so that a failure leaves the previous ones as they were.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::{Results, page};

const NAMES: [&str; 3] = ["results.json", "timings.csv", "index.html"];

/// Finds out before any work is done whether a report can go into `folder`.
pub fn prepare(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    if let Some(name) = NAMES.iter().find(|name| folder.join(name).is_dir()) {
        return Err(io::Error::other(format!("{name} is a folder")));
    }
    let probe = draft(folder, NAMES[0]);
    File::create(&probe).and_then(|_| fs::remove_file(&probe))
}

/// It gives the path of the page. No file is replaced until all are written out in full.
pub fn write(results: &Results, folder: &Path) -> io::Result<PathBuf> {
    prepare(folder)?;
    let contents = [results.to_json(), csv(results)?, page(results)];
    let write_draft = |(name, text): (&&str, &String)| {
        let mut file = File::create(draft(folder, name))?;
        file.write_all(text.as_bytes()).and_then(|()| file.sync_all())
    };
    let outcome = (NAMES.iter().zip(&contents).try_for_each(write_draft)).and_then(|()| {
        NAMES.iter().try_for_each(|name| fs::rename(draft(folder, name), folder.join(name)))
    });
    if outcome.is_err() {
        NAMES.iter().for_each(|name| _ = fs::remove_file(draft(folder, name)));
    }
    outcome.map(|()| folder.join(NAMES[2]))
}

fn draft(folder: &Path, name: &str) -> PathBuf {
    folder.join(format!(".{name}.{}", std::process::id()))
}

pub fn csv(results: &Results) -> io::Result<String> {
    // A spreadsheet would take such a cell for a formula.
    let inert = |text: &str| {
        if text.starts_with(['=', '+', '-', '@', '\t', '\r']) {
            format!("'{text}")
        } else {
            text.to_owned()
        }
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record([
        "workload",
        "parser",
        "ns_per_token",
        "low",
        "high",
        "unit",
        "tokens",
        "run",
        "grammar",
    ])?;
    let suite = results.suite.iter().map(|suite| (suite, "suite", ""));
    for (measured, run, grammar) in
        [(&results.measured, "report", &*results.grammar.name)].into_iter().chain(suite)
    {
        for timing in &measured.timings {
            let [workload, parser, unit, grammar] =
                [&*timing.workload, &timing.parser, &timing.unit, grammar].map(inert);
            writer.serialize((
                workload,
                parser,
                timing.ns_per_token,
                timing.low,
                timing.high,
                unit,
                timing.tokens,
                run,
                grammar,
            ))?;
        }
    }
    let bytes = writer.into_inner().map_err(|error| error.into_error())?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
