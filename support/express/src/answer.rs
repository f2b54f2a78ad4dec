//! Whether a technique can express a grammar, with the evidence.

use prec_syntax::listing::quoted;
use prec_syntax::technique::NativeTable;
use serde::{Deserialize, Serialize};

use crate::check::Comparison;

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Exact,
    Lenient,
    Unknown,
    Impossible,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Lenient => "lenient",
            Self::Unknown => "unknown",
            Self::Impossible => "impossible",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub engine: String,
    pub answer: Kind,
    /// The text of the table's file, and how that file's name ends.
    pub table: Option<String>,
    pub ending: Option<String>,
    /// Those of a proof, the shortest that a lenient table should have rejected, or the one that stopped the construction.
    pub inputs: Vec<String>,
    /// The grammar's tree for each input of a proof.
    pub trees: Vec<String>,
    /// The proof in words, if we have them: a paragraph for each step.
    pub argument: Vec<String>,
    /// The proof is an outside technique's own, and only its inputs were checked.
    #[serde(rename = "trusted")]
    pub is_trusted: bool,
    /// The parts of the notation that the table needs, beyond the technique's core.
    pub needs: Vec<String>,
    pub check: Option<Comparison>,
    /// Where the construction stopped, if the answer is unknown.
    pub operators: Vec<String>,
}

impl Answer {
    pub(crate) fn new(engine: &str, answer: Kind) -> Self {
        Self {
            engine: engine.to_owned(),
            answer,
            table: None,
            ending: None,
            inputs: Vec::new(),
            trees: Vec::new(),
            argument: Vec::new(),
            is_trusted: false,
            needs: Vec::new(),
            check: None,
            operators: Vec::new(),
        }
    }

    /// A table that fails its check is never shown.
    pub(crate) fn of_table(engine: &str, table: NativeTable, check: Comparison) -> Self {
        if let Some(wrong) = check.wrong {
            return Self {
                inputs: vec![wrong.input],
                operators: wrong.operators,
                ..Self::new(engine, Kind::Unknown)
            };
        }
        let kind = if check.accepts.is_empty() { Kind::Exact } else { Kind::Lenient };
        Self {
            table: Some(table.text),
            ending: Some(table.ending.to_owned()),
            inputs: check.accepts.iter().map(|it| it.input.clone()).collect(),
            needs: table.needs,
            check: Some(check),
            ..Self::new(engine, kind)
        }
    }

    /// Whether its table accepts a text that only a rule of the levels forbids, such as `a == b == c`.
    pub fn ignores_a_rule(&self) -> bool {
        self.check.iter().flat_map(|check| &check.accepts).any(|it| it.is_well_formed)
    }

    /// Orders answers from the best to the worst.
    pub fn laxity(&self) -> (Kind, bool) {
        (self.answer, self.ignores_a_rule())
    }

    /// What it means, for a person. Code is in backquotes. The inputs of a proof belong after these, and then its argument.
    pub fn sentences(&self) -> Vec<String> {
        let mut sentences = self.check.as_ref().map(Comparison::sentences).unwrap_or_default();
        if !self.needs.is_empty() {
            sentences.push(format!("It needs {}.", self.needs.join("; ")));
        }
        let these = match self.inputs.len() {
            1 => "this input".to_owned(),
            count => format!("these {count} inputs together"),
        };
        sentences.extend(match self.answer {
            Kind::Impossible if self.is_trusted => Some(format!(
                "Its author says that no table groups {these} as the grammar does. prec checked only that the grammar accepts them."
            )),
            Kind::Impossible => Some(format!("No table of any size groups {these} as the grammar does.")),
            Kind::Unknown => Some(format!(
                "prec has neither a table nor a proof. Its construction stopped at {}{}.",
                quoted(&self.operators),
                self.inputs.first().map(|input| format!(", on `{input}`")).unwrap_or_default()
            )),
            Kind::Exact | Kind::Lenient => None,
        });
        sentences
    }
}
