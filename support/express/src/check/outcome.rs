//! What came of holding a table to a grammar.

use std::fmt::{self, Display, Formatter};

use prec_syntax::engine::thousands;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    pub checked: Checked,
    /// A valid text that the table does not group as the grammar does. The check ends at the first.
    pub wrong: Option<Wrong>,
    /// The shortest invalid text that it accepts, of each of the two kinds.
    pub accepts: Vec<Excess>,
    pub chains: Option<Chains>,
    /// Each token that the notation cannot spell, and what the table has in its place.
    pub stand_ins: Vec<(String, String)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Checked {
    /// These are all the strings of up to `tokens` tokens.
    pub strings: u64,
    pub tokens: usize,
    /// And these all the well-formed ones of up to `well_formed_tokens`.
    pub well_formed: u64,
    pub well_formed_tokens: usize,
    pub random: u64,
    pub longest: usize,
    /// Of all three, those that the grammar accepts.
    pub valid: u64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Wrong {
    pub input: String,
    /// The grammar's.
    pub tree: String,
    /// An operation that the table has no node for. Without one, it rejects the input.
    pub missed: Option<String>,
    pub operators: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Excess {
    pub input: String,
    pub tokens: usize,
    /// Operands and operators take turns in it, so only a rule of the levels forbids it.
    #[serde(rename = "well_formed")]
    pub is_well_formed: bool,
}

/// What tells a chain from nested comparisons, in a table's tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Chains {
    Shape,
    Parentheses,
    Lost,
}

impl Comparison {
    /// All of it, for a person. Code is in backquotes.
    pub fn sentences(&self) -> Vec<String> {
        let mut sentences = vec![match (&self.wrong, &self.accepts[..]) {
            (Some(wrong), _) => format!("The table {wrong}."),
            (None, []) => {
                "The table groups as the grammar does, and rejects all other text that was tried."
                    .to_owned()
            }
            (None, _) => "The table groups as the grammar does, and accepts more.".to_owned(),
        }];
        if self.wrong.is_none() {
            sentences.extend(self.accepts.iter().map(Excess::to_string));
            sentences.extend(self.chains.map(|chains| chains.to_string()));
            sentences.push(self.checked.to_string());
        }
        if !self.stand_ins.is_empty() {
            let pairs: Vec<_> = self
                .stand_ins
                .iter()
                .take(8)
                .map(|(token, own)| format!("`{own}` for `{token}`"))
                .collect();
            let more = if self.stand_ins.len() > pairs.len() { ", and so on" } else { "" };
            sentences.push(format!(
                "The notation cannot spell every token, so the table was given {}{more}.",
                pairs.join(", ")
            ));
        }
        sentences
    }
}

impl Display for Checked {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let [strings, well_formed, random, valid] =
            [self.strings, self.well_formed, self.random, self.valid].map(thousands);
        let Self { tokens, well_formed_tokens, longest, .. } = self;
        write!(
            f,
            "It was run on all {strings} strings of up to {tokens} tokens, all {well_formed} well-formed ones of up to \
             {well_formed_tokens}, and {random} random ones of up to {longest}. Of those, {valid} are valid."
        )
    }
}

impl Display for Wrong {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { input, tree, .. } = self;
        match &self.missed {
            Some(missed) => write!(
                f,
                "has no node for `{missed}` in `{input}`, which the grammar reads as `{tree}`"
            ),
            None => write!(f, "rejects `{input}`, which the grammar reads as `{tree}`"),
        }
    }
}

impl Display for Excess {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.is_well_formed {
            true => write!(
                f,
                "It accepts `{}`, which is well-formed, and which a rule of the grammar forbids.",
                self.input
            ),
            false => write!(f, "It accepts `{}`, which is ill-formed.", self.input),
        }
    }
}

impl Display for Chains {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Shape => "Its tree tells a chain from nested comparisons.",
            Self::Parentheses => {
                "Its tree tells a chain from nested comparisons only by its nodes for parentheses."
            }
            Self::Lost => "Its tree does not tell a chain from nested comparisons.",
        })
    }
}
