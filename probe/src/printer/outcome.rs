//! What holding a printer to a table established.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::trees::Shape;
use crate::findings::{Discrepancy, Judgement, Verdict};
use crate::groups::counted;
use crate::notation::tidy;
use crate::{Failure, LeftOut, Outcome, Probe, Reading, Unseen};

/// What [`Probe::check_printer`](crate::Probe::check_printer) established. It displays as a summary for a
/// person, and with `{:#}` in full.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Printed {
    /// The verdict and the findings. In JSON its members stand beside the others.
    #[serde(flatten)]
    pub judgement: Judgement,
    /// The program.
    pub command: String,
    /// The seed of the random trees.
    pub seed: u64,
    /// The seed as text, if it is above 2⁵³, where JavaScript would change the number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed_text: Option<String>,
    /// How many trees were printed and read back.
    pub trees: u64,
    /// How many of them were random.
    pub random: u64,
    /// A smallest case of each kind of lost parenthesis.
    pub losses: Vec<Loss>,
    /// How many pairs of parentheses it wrote that could be left out.
    pub needless: u64,
    /// The shortest text with such a pair.
    pub needless_example: Option<String>,
    /// The operators and functions that the program takes.
    pub operators: Vec<String>,
    /// Those that it writes in another way.
    pub rewrites: Vec<Rewrite>,
    /// The operators and functions that it rejects.
    pub lacking: Vec<String>,
    /// The valid trees of two operators that were not compared. The outer operator is `first`.
    pub unseen: Vec<Unseen>,
    /// The other trees, most numerous first.
    pub left_out: Vec<LeftOut>,
    /// The inputs that got no answer.
    pub failures: Vec<Failure>,
}

/// What a printer writes for an operator or a function alone. Its meaning is taken on trust.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rewrite {
    /// Such as `*=`, or `SAFE_DIVIDE(_, _)`.
    pub operator: String,
    /// Such as `a *= b`.
    pub input: String,
    /// Such as `a = a * b`.
    pub printed: String,
}

/// A tree whose printed text is another tree, or none.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Loss {
    /// The tree's innermost operator.
    pub inner: String,
    /// The way down to it, such as "the right operand of the left operand".
    pub place: String,
    /// Its outermost operator.
    pub outer: String,
    /// The tree, as the program was given it.
    pub input: String,
    /// What the program wrote.
    pub printed: String,
    /// How the table reads that, unless it rejects it. A reference says `another tree` or `another value`.
    pub reads_as: Option<String>,
}

impl Printed {
    /// Before anything is asked.
    pub(super) fn of(probe: &Probe) -> Self {
        Self {
            command: probe.program.to_string(),
            seed: probe.seed,
            seed_text: probe.seed_text(),
            ..Self::default()
        }
    }

    /// Whether the verdict is [`Verdict::Agrees`].
    pub fn agrees(&self) -> bool {
        self.judgement.verdict == Verdict::Agrees
    }

    /// A tree of two operators is a kind of its own. Deeper ones are of one kind if the same innermost
    /// operator is in the same place.
    pub(super) fn add_loss(&mut self, names: &[String], shape: &Shape, loss: &Discrepancy) {
        let spine = shape.spine();
        let [outer, inner] = [shape.root(), spine.last().map_or(shape.root(), |it| it.child)]
            .map(|it| names[it].clone());
        let places: Vec<&str> = spine.iter().rev().map(|it| it.place.words()).collect();
        let place = if places.is_empty() { "the whole".to_owned() } else { places.join(" of ") };
        let is_known = |it: &Loss| {
            it.inner == inner && it.place == place && (places.len() > 1 || it.outer == outer)
        };
        if !self.losses.iter().any(is_known) {
            let reads_as =
                (loss.expected != Reading::rejects()).then(|| loss.expected.cell().to_owned());
            let (input, printed) = (tidy(&loss.input), loss.program.cell().to_owned());
            self.losses.push(Loss { inner, place, outer, input, printed, reads_as });
        }
    }
}

/// A report holds a printer's check in the same form as a parser's.
impl From<Printed> for Outcome {
    fn from(printed: Printed) -> Self {
        let Printed {
            judgement,
            command,
            seed,
            seed_text,
            trees,
            random,
            operators,
            rewrites,
            unseen,
            lacking,
            left_out,
            failures,
            ..
        } = printed;
        let (small_trees, inputs, valid) = (Some(trees.saturating_sub(random)), random, random);
        Self {
            judgement,
            command,
            seed,
            seed_text,
            operators,
            rewrites,
            unseen,
            lacking,
            small_trees,
            inputs,
            valid,
            left_out,
            failures,
            ..Self::default()
        }
    }
}

impl fmt::Display for Printed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let outcome = Outcome::from(self.clone());
        let mut report = outcome.report();
        if let Some(example) = &self.needless_example {
            report.tried += &format!(
                "\nIt wrote {} of parentheses, as in `{example}`.",
                counted(self.needless, "needless pair")
            );
        }
        report.fmt(f)
    }
}
