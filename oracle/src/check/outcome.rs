//! What a check established.

use std::fmt;

use prec_syntax::engine::{printable, thousands};
use prec_syntax::{Event, Tree};
use serde::{Deserialize, Serialize};

use crate::{Panic, Verdict};

/// Why a check could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    pub(crate) fn new(message: String) -> Self {
        Self(message)
    }
}

/// What a check established. It displays as a summary for a person.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The seed of the random inputs.
    pub seed: u64,
    /// The seed as text, if it is above 2⁵³, where JavaScript would change the number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed_text: Option<String>,
    /// Where the inputs came from.
    pub passes: Vec<Pass>,
    /// Who judged them.
    pub judges: Vec<Judge>,
    /// The first disagreement. The check stops after the pass that finds one.
    pub disagreement: Option<Disagreement>,
}

/// One source of inputs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pass {
    /// `given`, `every-token`, `one-per-class`, `well-formed`, `random`, or the name of a referee.
    pub name: String,
    /// The length up to which it is exhaustive. It leaves shorter inputs to the passes before it.
    pub max_tokens: Option<usize>,
    /// How many different tokens it enumerates.
    pub alphabet: Option<usize>,
    /// How many inputs it has.
    pub inputs: u64,
    /// How many of them were valid.
    pub valid: u64,
}

/// One parser, checker or referee.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Judge {
    /// Its name.
    pub name: String,
    /// On how many inputs its verdict was compared.
    pub inputs: u64,
    /// How many of them were valid.
    pub valid: u64,
    /// For the checker, of how many of them it listed every tree.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub every_tree_listed: Option<u64>,
    /// For a technique, whether only the fact of its errors was compared, and not their kind and place.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub has_own_errors: bool,
    /// The other inputs that it was shown.
    pub left_out: Vec<LeftOut>,
}

/// Inputs on which a judge's verdict could not be compared.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LeftOut {
    /// What they have in common.
    pub class: String,
    /// How many there were.
    pub inputs: u64,
}

/// An input on which the judges differ.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Disagreement {
    /// The input, shrunk until no cut of it shows a disagreement.
    pub input: String,
    /// The input as it was found.
    pub found: String,
    /// What each judge makes of the shrunk input.
    pub opinions: Vec<Opinion>,
}

/// What one judge makes of an input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Opinion {
    /// The judge's name.
    pub parser: String,
    /// `accepts`, `rejects`, `abstains` or `fails`.
    pub verdict: String,
    /// The input with its grouping in parentheses, or the reason for another verdict.
    pub reading: String,
    /// A picture of the tree, if there is one.
    pub drawing: Option<String>,
}

impl Outcome {
    pub(crate) fn new(seed: u64) -> Self {
        let seed_text = (seed > 1 << 53).then(|| seed.to_string());
        Self { seed, seed_text, passes: Vec::new(), judges: Vec::new(), disagreement: None }
    }

    /// How many inputs were tried.
    pub fn inputs(&self) -> u64 {
        self.passes.iter().fold(0, |sum, pass| sum.saturating_add(pass.inputs))
    }

    /// How many of them were valid.
    pub fn valid(&self) -> u64 {
        self.passes.iter().fold(0, |sum, pass| sum.saturating_add(pass.valid))
    }
}

impl Pass {
    pub(crate) const EVERY_TOKEN: &str = "every-token";
    pub(crate) const ONE_PER_CLASS: &str = "one-per-class";
    pub(crate) const WELL_FORMED: &str = "well-formed";
    pub(crate) const GIVEN: &str = "given";
    pub(crate) const RANDOM: &str = "random";

    pub(crate) fn new(name: &str, inputs: u64) -> Self {
        Self { name: name.to_owned(), max_tokens: None, alphabet: None, inputs, valid: 0 }
    }
}

/// Its inputs, in words.
impl fmt::Display for Pass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (len, base) = (self.max_tokens.unwrap_or(0), self.alphabet.unwrap_or(0));
        match self.name.as_str() {
            Self::EVERY_TOKEN => {
                write!(f, "strings: all of up to {len} tokens, from an alphabet of {base}")
            }
            Self::ONE_PER_CLASS => {
                write!(
                    f,
                    "longer strings, up to {len} tokens, from one token for each of {base} classes"
                )
            }
            Self::WELL_FORMED => {
                write!(f, "longer well-formed strings, up to {len} tokens, by class")
            }
            Self::RANDOM => f.write_str("random inputs, well-formed and damaged"),
            Self::GIVEN => f.write_str("inputs of your own"),
            referee => write!(f, "inputs for {referee}"),
        }
    }
}

impl Judge {
    pub(crate) fn new(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            inputs: 0,
            valid: 0,
            every_tree_listed: None,
            has_own_errors: false,
            left_out: Vec::new(),
        }
    }

    pub(crate) fn leave_out(&mut self, class: &str, inputs: u64) {
        match self.left_out.binary_search_by(|known| known.class.as_str().cmp(class)) {
            Ok(index) => self.left_out[index].inputs += inputs,
            Err(index) => self.left_out.insert(index, LeftOut { class: class.to_owned(), inputs }),
        }
    }
}

impl Disagreement {
    pub(crate) fn new(found: String, opinions: Vec<Opinion>, input: String) -> Self {
        Self { input, found, opinions }
    }
}

impl Opinion {
    pub(crate) const ACCEPTS: &str = "accepts";
    pub(crate) const REJECTS: &str = "rejects";

    /// What `parser` makes of `text`.
    pub(crate) fn of(parser: &str, verdict: &Verdict<'_>, text: &str) -> Self {
        match verdict {
            Verdict::Tree(tree) => Self::of_outsider(parser, Ok(Some(*tree))),
            Verdict::Rejected(error) => {
                Self::new(parser, Self::REJECTS, error.diagnostic(text).to_string())
            }
            Verdict::Abstained(class) => Self::new(parser, "abstains", (*class).to_owned()),
        }
    }

    pub(crate) fn of_panic(parser: &str, panic: &Panic) -> Self {
        Self::new(parser, "fails", format!("it panics: {}", panic.message))
    }

    /// The same, naming a wrong span if that is all that parts its `verdict` from the `right` tree.
    pub(crate) fn beside(mut self, verdict: &Verdict<'_>, right: Option<Tree<'_>>) -> Self {
        let (Verdict::Tree(own), Some(right)) = (verdict, right) else { return self };
        let wrong = own.walk().zip(right.walk()).find_map(|events| match events {
            (Event::Leave(own), Event::Leave(right)) if own.span() != right.span() => {
                Some((own, right))
            }
            _ => None,
        });
        if let Some((own, right)) = wrong.filter(|_| own.same_shape(right)) {
            let (bytes, expected) = (own.span().range(), right.span().range());
            self.reading +=
                &format!(", but gives `{}` the span {bytes:?} and not {expected:?}", right.text());
        }
        self
    }

    pub(crate) fn of_outsider(parser: &str, tree: Result<Option<Tree<'_>>, String>) -> Self {
        match tree {
            Ok(Some(tree)) => Self {
                drawing: Some(tree.drawing().to_string()),
                ..Self::new(parser, Self::ACCEPTS, tree.parenthesised().to_string())
            },
            Ok(None) => Self::new(parser, Self::REJECTS, String::new()),
            Err(fault) => Self::new(parser, "fails", fault),
        }
    }

    pub(crate) fn new(parser: &str, verdict: &str, reading: String) -> Self {
        Self { parser: parser.to_owned(), verdict: verdict.to_owned(), reading, drawing: None }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (inputs, valid, seed) = (thousands(self.inputs()), thousands(self.valid()), self.seed);
        match &self.disagreement {
            None => writeln!(
                f,
                "No disagreement on {inputs} inputs, {valid} of them valid. Seed {seed}."
            )?,
            Some(disagreement) => {
                writeln!(f, "{disagreement}\nFound among {inputs} inputs. Seed {seed}.")?
            }
        }
        writeln!(f, "\n{:>15} {:>10}  source", "inputs", "valid")?;
        for pass in &self.passes {
            writeln!(f, "{:>15} {:>10}  {pass}", thousands(pass.inputs), thousands(pass.valid))?;
        }
        write!(f, "\n{:>15} {:>10}  judge", "compared", "valid")?;
        for judge in &self.judges {
            write!(
                f,
                "\n{:>15} {:>10}  {}",
                thousands(judge.inputs),
                thousands(judge.valid),
                judge.name
            )?;
            if let Some(listed) = judge.every_tree_listed {
                write!(f, ", which listed every tree of {}", thousands(listed))?;
            }
            if judge.has_own_errors {
                f.write_str(", whose errors were not compared by kind or place")?;
            }
            for LeftOut { class, inputs } in &judge.left_out {
                write!(f, "\n{:30}abstains on {}: {class}", "", thousands(*inputs))?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Disagreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Disagreement on: {}", printable(&self.input))?;
        if self.found != self.input {
            writeln!(f, "    shrunk from: {}", printable(&self.found))?;
        }
        for Opinion { parser, verdict, reading, drawing } in &self.opinions {
            let colon = if reading.is_empty() { "" } else { ": " };
            writeln!(f, "\n{parser} {verdict}{colon}{}", printable(reading))?;
            drawing
                .iter()
                .flat_map(|drawing| drawing.lines())
                .try_for_each(|line| writeln!(f, "    {line}"))?;
        }
        Ok(())
    }
}
