//! Writes a report's files, so that a failure leaves the previous ones as they were.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::exhibits::{Exhibits, csv_text};
use crate::page::Palette;
use crate::references::bibtex;
use crate::{Results, page};

const NAMES: [&str; 4] = ["results.json", "timings.csv", "references.bib", "index.html"];
const FOLDERS: [&str; 2] = ["figures", "tables"];

/// Finds out before any work is done whether a report can go into `folder`.
pub fn prepare(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    if let Some(name) = NAMES.iter().find(|name| folder.join(name).is_dir()) {
        return Err(io::Error::other(format!("{name} is a folder")));
    }
    if let Some(name) = FOLDERS.iter().find(|name| folder.join(name).is_file()) {
        return Err(io::Error::other(format!("{name} is a file")));
    }
    let probe = draft(folder, NAMES[0]);
    File::create(&probe).and_then(|_| fs::remove_file(&probe))
}

/// It gives the path of the page. No file is replaced until all are written out in full.
pub fn write(results: &Results, folder: &Path) -> io::Result<PathBuf> {
    prepare(folder)?;
    let earlier = fs::read_to_string(folder.join(NAMES[0]))
        .ok()
        .and_then(|json| Results::from_json(&json).ok());
    let mut files = exported(results)?;
    files.extend(NAMES.map(str::to_owned).into_iter().zip([
        results.to_json(),
        csv(results)?,
        bibtex(),
        page(results),
    ]));
    let write_draft = |(name, text): (&String, &String)| {
        let mut file = File::create(draft(folder, name))?;
        file.write_all(text.as_bytes())
            .and_then(|()| if name.contains('/') { Ok(()) } else { file.sync_all() })
    };
    let outcome = (FOLDERS.iter().try_for_each(|name| fs::create_dir_all(folder.join(name))))
        .and_then(|()| files.iter().try_for_each(write_draft))
        .and_then(|()| {
            files.keys().try_for_each(|name| fs::rename(draft(folder, name), folder.join(name)))
        });
    if outcome.is_err() {
        files.keys().for_each(|name| _ = fs::remove_file(draft(folder, name)));
    }
    outcome?;
    // A figure of the last run would pass for one of this. Whatever else is in the folders is the user's.
    let stale = earlier.iter().flat_map(exported).flat_map(BTreeMap::into_keys);
    stale
        .filter(|name| !files.contains_key(name))
        .for_each(|name| _ = fs::remove_file(folder.join(name)));
    Ok(folder.join(NAMES[3]))
}

/// The figures and tables, by their paths.
fn exported(results: &Results) -> io::Result<BTreeMap<String, String>> {
    let (palette, mut files) = (Palette::of(results), BTreeMap::new());
    for exhibit in Exhibits::of(results, &palette).all() {
        let name = &exhibit.name;
        files.extend(exhibit.svg(&palette).map(|svg| (format!("figures/{name}.svg"), svg)));
        files.insert(format!("tables/{name}.csv"), exhibit.csv()?);
        files.insert(format!("tables/{name}.tex"), exhibit.tex());
    }
    Ok(files)
}

fn draft(folder: &Path, name: &str) -> PathBuf {
    folder.join(format!(".{}.{}", name.replace('/', "."), std::process::id()))
}

pub fn csv(results: &Results) -> io::Result<String> {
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
                [&*timing.workload, &timing.parser, &timing.unit, grammar].map(csv_text);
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
