//! Each table of results, with its chart if it has one. The page shows them, and each is also a file of its own.

mod charts;
mod counts;
mod errors;
mod export;
mod judges;
mod timings;

pub use export::csv_text;

use crate::Results;
use crate::page::Palette;

pub enum Cell {
    Text(String),
    Number(f64),
}

pub struct Exhibit {
    /// The name of its files, without their ending.
    pub name: String,
    pub title: String,
    /// An SVG element, whose colours are the style's variables.
    pub chart: Option<String>,
    /// The parsers that a reader can tell apart only by colour.
    pub key: Vec<String>,
    pub notes: Vec<String>,
    pub headings: Vec<String>,
    /// The first cell of each names it.
    pub rows: Vec<Vec<Cell>>,
}

/// By the section of the page that has them.
pub struct Exhibits {
    pub expressiveness: Option<Exhibit>,
    pub timings: Vec<Exhibit>,
    pub counts: Vec<Exhibit>,
    pub suite: Vec<Exhibit>,
    pub errors: Vec<Exhibit>,
    pub agreement: Exhibit,
}

impl Exhibits {
    pub fn of(results: &Results, palette: &Palette) -> Self {
        let is_timed = !results.measured.timings.is_empty();
        Self {
            expressiveness: results.expressiveness.as_ref().map(judges::expressiveness),
            timings: timings::all(&results.measured, "time", palette),
            counts: if is_timed { counts::all(&results.measured, palette) } else { Vec::new() },
            suite: results
                .suite
                .iter()
                .flat_map(|suite| timings::all(suite, "suite", palette))
                .collect(),
            errors: results.errors.iter().flat_map(|errors| errors::all(errors, palette)).collect(),
            agreement: judges::agreement(&results.check),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Exhibit> {
        let charted =
            [&self.timings, &self.counts, &self.suite, &self.errors].into_iter().flatten();
        self.expressiveness.iter().chain(charted).chain([&self.agreement])
    }
}

impl Exhibit {
    /// A stored file may have any text for a workload's name, so only plain characters go into the `name`.
    fn new(
        name: &str,
        title: String,
        headings: &[&str],
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        let plain = name
            .chars()
            .take(60)
            .map(|it| if it.is_ascii_alphanumeric() { it.to_ascii_lowercase() } else { '-' });
        Self {
            name: plain.collect(),
            title,
            chart: None,
            key: Vec::new(),
            notes: Vec::new(),
            headings: headings.iter().map(|&it| it.to_owned()).collect(),
            rows: rows.into_iter().collect(),
        }
    }
}

/// A row with this name and these numbers.
fn row(name: &str, numbers: impl IntoIterator<Item = f64>) -> Vec<Cell> {
    [Cell::Text(name.to_owned())].into_iter().chain(numbers.into_iter().map(Cell::Number)).collect()
}

impl Cell {
    pub fn shown(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number(number) => figure(*number),
        }
    }
}

/// Three significant digits, or all of a whole number's.
pub fn figure(value: f64) -> String {
    match value.abs() {
        100.0.. => prec_syntax::engine::thousands(value.round() as u64),
        _ if value.fract() == 0.0 => format!("{value}"),
        10.0.. => format!("{value:.1}"),
        _ => format!("{value:.2}"),
    }
}
