//! The tables that have no chart: what each technique can express, and how much each judge compared.

use prec_oracle::Outcome;

use super::{Cell, Exhibit, row};
use crate::results::Expressiveness;

pub fn expressiveness(answers: &Expressiveness) -> Exhibit {
    let headings: Vec<&str> =
        ["rule"].into_iter().chain(answers.engines.iter().map(String::as_str)).collect();
    let rows = answers.rules.iter().map(|rule| {
        let labels = rule.cells.iter().map(|cell| -> &str { cell.label() });
        [&*rule.name].into_iter().chain(labels).map(|text| Cell::Text(text.to_owned())).collect()
    });
    Exhibit::new("expressiveness", "What each technique can express".to_owned(), &headings, rows)
}

pub fn agreement(check: &Outcome) -> Exhibit {
    let rows = check
        .judges
        .iter()
        .map(|judge| row(&judge.name, [judge.inputs as f64, judge.valid as f64]));
    Exhibit::new(
        "agreement",
        "Inputs on which each judge was compared".to_owned(),
        &["judge", "compared", "valid"],
        rows,
    )
}
