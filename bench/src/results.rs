//! What was measured, as data.

use std::collections::BTreeMap;
use std::fmt;
use std::time::SystemTime;

use prec_syntax::engine::thousands;
use prec_syntax::listing::quoted;
use serde::{Deserialize, Serialize};

/// The version that `Cargo.toml` pins.
const CRITERION: &str = "0.8.2";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measurements {
    pub machine: Machine,
    pub timings: Vec<Timing>,
    pub skipped: Vec<Skipped>,
    pub costs: Vec<Cost>,
    pub tables: Vec<TableSize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub instructions: Vec<Instructions>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub narrowed: Vec<Narrowed>,
}

/// When and where.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Machine {
    pub date: String,
    pub cpu: String,
    pub threads: usize,
    pub system: String,
    pub rustc: String,
    pub criterion: String,
    pub is_optimised: bool,
    /// The form of the engines' lexer. Older files do not say.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lexer: Option<String>,
    /// Of the suite's peers and tools, and of the source of each real workload.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub versions: BTreeMap<String, String>,
}

/// One parser on one workload.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Timing {
    pub workload: String,
    pub parser: String,
    /// The median over the rounds.
    pub ns_per_token: f64,
    /// A confidence interval of at least 95% for that median.
    pub low: f64,
    pub high: f64,
    /// Criterion's median in each round.
    pub rounds: Vec<f64>,
    /// What counts as a token here: `token`, or else `input` or `table`.
    pub unit: String,
    pub tokens: u64,
    pub inputs: u64,
    pub bytes: u64,
}

/// A parser that could not be timed on a workload.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Skipped {
    pub workload: String,
    pub parser: String,
    pub reason: String,
    /// Whether the reason is a wrong tree or a panic.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_fault: bool,
}

/// A workload that was cut down to what every technique parses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Narrowed {
    pub workload: String,
    /// How many inputs were kept, of how many.
    pub inputs: u64,
    pub of: u64,
    /// The techniques that abstain on the rest.
    pub abstainers: Vec<String>,
    /// The operators that a long input was written without.
    pub without: Vec<String>,
}

impl fmt::Display for Narrowed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (workload, abstainers) = (&self.workload, self.abstainers.join(", "));
        if !self.without.is_empty() {
            return write!(
                f,
                "So that {abstainers} can parse it, {workload} is written without {}.",
                quoted(&self.without)
            );
        }
        let [inputs, of] = [self.inputs, self.of].map(thousands);
        write!(
            f,
            "On {workload}, all are timed on the {inputs} of {of} inputs that all parse. The rest have an abstention by {abstainers}."
        )
    }
}

/// What a technique does over a workload, on any machine. Depth and bytes are peaks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cost {
    pub workload: String,
    pub parser: String,
    pub tokens: u64,
    /// The tokens of the longest input, which is what the peaks depend on.
    pub longest: u64,
    pub lookups: u64,
    pub pushes: u64,
    pub depth: u64,
    pub bytes: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TableSize {
    pub grammar: String,
    pub parser: String,
    pub bytes: u64,
    /// Its rows times its columns, as the technique lays it out for reading. Older files do not say.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cells: Option<u64>,
}

/// What valgrind counted in one pass of a warm parser over a workload.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Instructions {
    pub workload: String,
    pub parser: String,
    pub tokens: u64,
    pub instructions: u64,
}

impl Instructions {
    pub fn per_token(&self) -> f64 {
        self.instructions as f64 / self.tokens.max(1) as f64
    }
}

/// One timing over another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ratio {
    /// The quotient of the two medians, so that it fits every other place that shows them.
    pub median: f64,
    /// Of the rounds' own ratios.
    pub least: f64,
    pub most: f64,
    /// The rounds do not show, with 95% confidence, which of the two is faster.
    pub is_tie: bool,
}

impl Measurements {
    /// Nothing yet, on this machine and now.
    pub fn here() -> Self {
        let cpu = std::fs::read_to_string("/proc/cpuinfo").ok().and_then(|info| {
            let line = info.lines().find(|line| line.starts_with("model name"))?;
            Some(line.split_once(':')?.1.trim().to_owned())
        });
        let machine = Machine {
            date: humantime::format_rfc3339_seconds(SystemTime::now()).to_string(),
            cpu: cpu.unwrap_or_else(|| std::env::consts::ARCH.to_owned()),
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            system: format!("{} on {}", std::env::consts::OS, std::env::consts::ARCH),
            rustc: env!("PREC_RUSTC").to_owned(),
            criterion: CRITERION.to_owned(),
            is_optimised: !cfg!(debug_assertions),
            lexer: None,
            versions: BTreeMap::new(),
        };
        Self {
            machine,
            timings: Vec::new(),
            skipped: Vec::new(),
            costs: Vec::new(),
            tables: Vec::new(),
            instructions: Vec::new(),
            narrowed: Vec::new(),
        }
    }

    pub fn timing(&self, workload: &str, parser: &str) -> Option<&Timing> {
        self.timings.iter().find(|timing| timing.workload == workload && timing.parser == parser)
    }
}

impl Timing {
    /// Both must come from one group, so that their rounds ran side by side.
    pub fn over(&self, other: &Self) -> Option<Ratio> {
        let mut ratios: Vec<f64> =
            self.rounds.iter().zip(&other.rounds).map(|(own, other)| own / other).collect();
        ratios.sort_by(f64::total_cmp);
        let (least, most, median) =
            (*ratios.first()?, *ratios.last()?, self.ns_per_token / other.ns_per_token);
        let (low, high) = interval(&ratios);
        Some(Ratio {
            median,
            least,
            most,
            is_tie: low.min(median) <= 1.0 && 1.0 <= high.max(median),
        })
    }

    #[cfg(feature = "timing")]
    pub(crate) fn record(&mut self, ns_per_token: f64) {
        self.rounds.push(ns_per_token);
        let mut sorted = self.rounds.clone();
        sorted.sort_by(f64::total_cmp);
        self.ns_per_token = f64::midpoint(sorted[(sorted.len() - 1) / 2], sorted[sorted.len() / 2]);
        (self.low, self.high) = interval(&sorted);
    }

    pub fn megabytes_per_second(&self) -> f64 {
        1000.0 * self.bytes as f64 / (self.ns_per_token * self.tokens as f64)
    }
}

impl Cost {
    pub fn bytes_per_token(&self) -> f64 {
        self.bytes as f64 / self.longest.max(1) as f64
    }
}

/// A 95% confidence interval for the median of some `sorted` values. It is between two of them, chosen by the sign test, so
/// it assumes nothing about the noise. Under six values it is all of them, and less sure.
fn interval(sorted: &[f64]) -> (f64, f64) {
    let count = sorted.len();
    // The chance that the true median lies below the value at each index.
    let below = (0..count).scan((0.0, 0.5_f64.powi(count as i32)), |(sum, term), index| {
        *sum += *term;
        *term *= (count - index) as f64 / (index + 1) as f64;
        Some(*sum)
    });
    let dropped = below.skip(1).take_while(|chance| *chance <= 0.025).count().min((count - 1) / 2);
    (sorted[dropped], sorted[count - 1 - dropped])
}

#[cfg(all(test, feature = "timing"))]
mod tests {
    #[test]
    fn the_interval_is_that_of_the_sign_test() {
        let mut group = crate::Group::default();
        group.add(&crate::workloads::Workload::counted("", 1, "token"), "", || {});
        let timing = &mut group.entries[0].timing;
        let intervals = (1..=17).map(|round| {
            timing.record(f64::from(round));
            (timing.low, timing.ns_per_token, timing.high)
        });
        let intervals: Vec<_> = intervals.collect();
        assert_eq!(
            [intervals[0], intervals[7], intervals[8], intervals[16]],
            [(1.0, 1.0, 1.0), (1.0, 4.5, 8.0), (2.0, 5.0, 8.0), (5.0, 9.0, 13.0)]
        );
    }
}
