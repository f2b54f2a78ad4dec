//! Runs Criterion, and reads what it found. No other module knows its files.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput};
use serde::Deserialize;

use crate::group::Entry;
use crate::{Group, Measurements};

/// How long to measure. Several short rounds stand up to a noisy machine better than one long one.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    pub rounds: usize,
    /// For one parser in one round. Criterion takes longer if ten runs need it.
    pub time: Duration,
}

pub struct Timer {
    criterion: Criterion,
    folder: PathBuf,
    pub rounds: usize,
    pub measured: Measurements,
}

#[derive(Deserialize)]
struct Estimates {
    median: Estimate,
}

#[derive(Deserialize)]
struct Estimate {
    point_estimate: f64,
}

impl Timer {
    /// Criterion keeps its files in `folder`, and prints to standard output.
    pub fn new(folder: &Path, effort: Effort) -> Self {
        let criterion = Criterion::default()
            .without_plots()
            .output_directory(folder)
            .sample_size(10)
            .nresamples(1001)
            .warm_up_time(effort.time / 5)
            .measurement_time(effort.time);
        Self {
            criterion,
            folder: folder.to_owned(),
            rounds: effort.rounds,
            measured: Measurements::here(),
        }
    }

    /// Times each entry of `group` once in each round. `progress` is told of each before it starts.
    pub fn run(&mut self, mut group: Group<'_>, mut progress: impl FnMut(&str)) -> io::Result<()> {
        for round in 1..=self.rounds {
            for entry in &mut group.entries {
                progress(&format!("{} on {}", entry.timing.parser, entry.timing.workload));
                self.time(entry, round)?;
            }
        }
        self.measured.timings.extend(group.entries.into_iter().map(|entry| entry.timing));
        self.measured.skipped.extend(group.skipped);
        Ok(())
    }

    fn time(&mut self, Entry { timing, run }: &mut Entry<'_>, round: usize) -> io::Result<()> {
        // Criterion would change other characters on the way to a folder's name.
        let plain =
            |name: &str| name.replace(|c: char| !c.is_ascii_alphanumeric(), "-").to_lowercase();
        let (workload, id) =
            (plain(&timing.workload), format!("{}-round-{round}", plain(&timing.parser)));
        let mut criterion = self.criterion.benchmark_group(&workload);
        criterion.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(timing.tokens));
        criterion.bench_function(&id, |bencher| bencher.iter(|| run(round)));
        criterion.finish();

        let file = std::fs::read(self.folder.join(workload).join(id).join("new/estimates.json"))?;
        let Estimates { median: found } = serde_json::from_slice(&file)?;
        timing.record(found.point_estimate / timing.tokens.max(1) as f64);
        Ok(())
    }
}
