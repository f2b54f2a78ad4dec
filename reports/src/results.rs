//! `results.json`: everything that the page shows.
//!
//! A stored file must open in every later version. So a new field needs `#[serde(default)]`, and any
//! other change needs a new [`FORMAT`] and a migration in [`Results::from_json`].

use prec_bench::Measurements;
use prec_drawing::{Grid, Trace};
use prec_oracle::Outcome;
use serde::{Deserialize, Serialize};

pub const FORMAT: u64 = 1;

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(pub(crate) String);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Results {
    pub format: u64,
    pub prec: String,
    /// The command that makes these results again.
    pub command: String,
    pub grammar: GrammarFile,
    pub check: Outcome,
    /// The program of `--run` or `--printer`, held to the grammar or to a reference.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<prec_probe::Outcome>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub inputs: Option<OwnInputs>,
    #[serde(flatten)]
    pub measured: Measurements,
    /// The results of `cargo bench`, which are from another run.
    pub suite: Option<Measurements>,
    /// Older files do not list them, and have prec's own.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub techniques: Vec<Technique>,
    pub grids: Vec<Grid>,
    /// Who takes the operand between each two of the grammar's operators.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pairs: Option<Grid>,
    pub walkthroughs: Vec<Walkthrough>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expressiveness: Option<Expressiveness>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub errors: Option<Errors>,
    pub features: Vec<Feature>,
    pub findings: Vec<Finding>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GrammarFile {
    pub name: String,
    pub text: String,
    pub levels: usize,
    pub operators: usize,
}

/// What a technique says about itself. Any of it but the name may be empty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Technique {
    pub name: String,
    pub table: String,
    pub summary: String,
    pub advice: String,
    pub textbook_source: String,
    #[serde(default, rename = "classic", skip_serializing_if = "std::ops::Not::not")]
    pub is_classic: bool,
}

/// What each technique can express.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Expressiveness {
    /// Those that offer evidence. Each row has a cell for each.
    pub engines: Vec<String>,
    /// The report's own.
    pub grammar: Row,
    pub rules: Vec<Row>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub name: String,
    pub example: String,
    pub cells: Vec<prec_express::Cell>,
}

/// What the techniques do with damaged inputs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Errors {
    /// The text of the grammar's file.
    pub grammar: String,
    pub inputs: u64,
    pub techniques: Vec<ErrorsOf>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ErrorsOf {
    pub parser: String,
    /// It ran a native table, and not a lowered one.
    #[serde(rename = "native")]
    pub is_native: bool,
    pub accepted: u64,
    pub rejected: u64,
    pub abstained: u64,
    /// Of those on which it does not abstain.
    pub accepted_share: f64,
    pub accepted_example: Option<String>,
    /// How many rejections came 0, 1, 2 and so on tokens after the first impossible one.
    pub delays: Vec<u64>,
    pub mean_delay: f64,
    pub late_example: Option<String>,
}

/// The file of `--inputs`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OwnInputs {
    pub file: String,
    pub valid: u64,
    pub rejected: u64,
    /// The first of the rejected lines.
    pub rejections: Vec<Rejection>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rejection {
    pub line: usize,
    pub column: usize,
    /// The line, or the part of a long one around the fault.
    pub text: String,
    pub message: String,
}

/// One expression through each technique.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Walkthrough {
    pub input: String,
    pub traces: Vec<Trace>,
}

/// A kind of rule, and how each implementation meets it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Feature {
    pub name: String,
    pub example: Witness,
    pub support: Vec<Support>,
    /// The grammar's operators that need it, which may be none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub used_by: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Support {
    pub engine: String,
    /// Whether the table says it alone.
    pub is_in_table: bool,
    pub how: String,
    /// `table`, `help`, `parses`, `abstains` or `fails`. Older files have only the first two, and do not say.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub standing: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub title: String,
    pub explanation: String,
    pub witnesses: Vec<Witness>,
}

/// An input, and what some grammars made of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Witness {
    pub input: String,
    pub readings: Vec<Parsed>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Parsed {
    pub grammar: String,
    /// The tree as text, unless the input was rejected.
    pub tree: Option<String>,
}

impl Results {
    pub fn from_json(json: &str) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Versioned {
            format: u64,
        }
        let malformed =
            |error: serde_json::Error| Error(format!("it is not a results.json: {error}"));
        match serde_json::from_str::<Versioned>(json).map_err(malformed)?.format {
            FORMAT => serde_json::from_str(json).map_err(malformed),
            other => Err(Error(format!(
                "it has format {other}, and this version of prec reads format {FORMAT}"
            ))),
        }
    }

    /// Whether a technique was kept from being timed by a wrong tree or a panic.
    pub fn has_timing_fault(&self) -> bool {
        self.measured.skipped.iter().any(|skipped| skipped.is_fault)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("every key is a string") + "\n"
    }
}
