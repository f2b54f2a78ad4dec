//! The comparison: what one technique can do with the example grammars of one rule.

use prec_syntax::Grammar;
use prec_syntax::technique::{Evidence, Rule};
use serde::{Deserialize, Serialize};

use crate::check::QUICK;
use crate::{Answer, Kind, Notation};

/// The answer for one example.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Case {
    /// The text of its grammar file.
    pub grammar: String,
    #[serde(flatten)]
    pub answer: Answer,
}

/// A technique expresses a rule only if it expresses each example, so the worst case comes first and stands for all.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    /// There are none if the technique makes no claim.
    pub cases: Vec<Case>,
    /// Why the evidence of a technique from outside was refused.
    pub refused: Option<String>,
}

impl Cell {
    /// `evidence` is asked only if `engine` is none of the three.
    pub fn new(engine: &str, rule: Rule, evidence: impl Fn(&Grammar) -> Option<Evidence>) -> Self {
        let mut cases: Vec<Case> = Vec::new();
        // One proof settles a rule, and the later examples have the shorter ones.
        for example in rule.examples().iter().rev() {
            let grammar = Grammar::from_toml(example.grammar).expect("a test loads every example");
            let is_settled = cases.iter().any(|case| case.answer.answer == Kind::Impossible);
            let answer = match Notation::of_engine(engine) {
                Some(notation) if is_settled => Ok(Some(notation.find_table(&grammar, QUICK))),
                Some(notation) => Ok(Some(notation.express_within(&grammar, QUICK))),
                None => crate::answer(engine, &grammar, || evidence(&grammar)),
            };
            match answer {
                Err(reason) => return Self { cases: Vec::new(), refused: Some(reason) },
                Ok(None) if !is_settled => return Self::default(),
                Ok(answer) => {
                    let answer = answer.filter(|it| !is_settled || it.answer != Kind::Unknown);
                    cases.extend(
                        answer.map(|answer| Case { grammar: example.grammar.to_owned(), answer }),
                    );
                }
            }
        }
        cases.sort_by_key(|case| case.answer.laxity());
        cases.reverse();
        Self { cases, refused: None }
    }

    pub fn kind(&self) -> Option<Kind> {
        self.cases.first().map(|case| case.answer.answer)
    }

    /// A few words for a table's cell. Leniency that undoes the rule is set apart from the kind that takes ill-formed text.
    pub fn label(&self) -> &'static str {
        match self.cases.first().map(|case| case.answer.laxity()) {
            Some((Kind::Lenient, true)) => "lenient, ignores the rule",
            Some((kind, _)) => kind.name(),
            None if self.refused.is_some() => "evidence refused",
            None => "no claim",
        }
    }
}
