//! What holding a program to a table established.

use std::collections::HashSet;
use std::fmt;

use prec_syntax::engine::thousands;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::findings::{Judgement, Report, Verdict};
use crate::groups::counted;
use crate::parses::Parses;
use crate::printer::is_function;
use crate::{Failure, Probe, Rewrite};

/// What [`Probe::check`](crate::Probe::check) established. It displays as a summary for a person, and
/// with `{:#}` in full.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, remote = "Self")]
#[non_exhaustive]
pub struct Outcome {
    /// The verdict and the findings. In JSON its members stand beside the others.
    #[serde(flatten)]
    pub judgement: Judgement,
    /// The program.
    pub command: String,
    /// The seed of the random inputs.
    pub seed: u64,
    /// The seed as text, if it is above 2⁵³, where JavaScript would change the number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed_text: Option<String>,
    /// The operators that were paired.
    pub operators: Vec<String>,
    /// The table's operators that the program rejects. Nothing else was asked about them.
    pub lacking: Vec<String>,
    /// For each of the `operators`, a character for each that could come after it: `l`, `r`, `c` or `e` if
    /// both group to the left, to the right, make a chain or reject; `!` if they differ; `?` if the
    /// program's reading was not seen; and a space if the two never meet.
    pub grid: Vec<String>,
    /// How many pairs were asked about.
    pub pairs: u64,
    /// How many rows of three operators were.
    pub triples: u64,
    /// If the program is a printer, how many small trees it was given. It then has no pairs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub small_trees: Option<u64>,
    /// How many random inputs were compared.
    pub inputs: u64,
    /// How many of those were valid.
    pub valid: u64,
    /// Every pair that the two read differently.
    pub differences: Vec<Difference>,
    /// Other inputs that they read differently, shrunk.
    pub faults: Vec<Fault>,
    /// The pairs whose reading no answer showed.
    pub unseen: Vec<Unseen>,
    /// The other random inputs, most numerous first.
    pub left_out: Vec<LeftOut>,
    /// The inputs that got no answer.
    pub failures: Vec<Failure>,
    /// If the program is a printer, the operators and functions that it writes in another way.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rewrites: Vec<Rewrite>,
}

impl Outcome {
    /// Before anything is asked.
    pub(crate) fn of(probe: &Probe) -> Self {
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

    /// The verdict and its coverage, in a line.
    pub fn headline(&self) -> String {
        self.judgement.headline(if self.small_trees.is_some() { "printer" } else { "program" })
    }

    /// What was asked, in a sentence.
    pub fn evidence(&self) -> String {
        if let Some(small) = self.small_trees {
            let (small, random) =
                (counted(small, "small tree"), counted(self.inputs, "random one"));
            let functions = self
                .operators
                .iter()
                .filter(|it| is_function(it))
                .filter_map(|it| it.split('(').next());
            let functions = match HashSet::<&str>::from_iter(functions).len() {
                0 => String::new(),
                count => format!(" They have {}.", counted(count, "function")),
            };
            return format!(
                "Tried {small} and {random}, with all parentheses and with the fewest.{functions} Seed {}.",
                self.seed
            );
        }
        format!(
            "Tried {}, {} and {}, {} of them valid. Seed {}.",
            counted(self.pairs, "pair"),
            counted(self.triples, "triple"),
            counted(self.inputs, "random input"),
            thousands(self.valid),
            self.seed
        )
    }

    /// Takes back all that it says of `inputs`, whose evidence did not repeat.
    pub(super) fn withdraw(&mut self, inputs: &HashSet<String>) {
        self.faults.retain(|it| !inputs.contains(&it.input));
        for it in self.differences.extract_if(.., |it| inputs.contains(&it.input)) {
            let Difference { first, second, input, .. } = it;
            let place = |name: &String| self.operators.iter().position(|it| it == name);
            if let (Some(row), Some(column)) = (place(&first), place(&second)) {
                self.grid[row].replace_range(column..=column, "?");
            }
            let reason = "the answers changed when asked again".to_owned();
            self.unseen.push(Unseen { first, second, input, reason });
        }
    }

    pub(crate) fn report(&self) -> Report<'_> {
        Report { outcome: self, tried: self.evidence() }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.report().fmt(f)
    }
}

impl Serialize for Outcome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Outcome {
    /// The first releases stored no verdict and no findings, so those are made from what they did store.
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut outcome = Self::deserialize(deserializer)?;
        if outcome.judgement == Judgement::default() {
            let pairs = outcome.differences.iter().map(|it| {
                (&it.input, &it.table, &it.program, vec![it.first.clone(), it.second.clone()])
            });
            let others =
                outcome.faults.iter().map(|it| (&it.input, &it.table, &it.program, Vec::new()));
            let case = |(input, expected, program, operators): (&String, &Reading, &Reading, _)| {
                crate::Case {
                    input: input.clone(),
                    operators,
                    expected: expected.clone(),
                    program: program.clone(),
                }
            };
            outcome.judgement =
                Judgement::without_evidence(pairs.chain(others).map(case).collect());
        }
        Ok(outcome)
    }
}

/// A pair of operators that the table and the program read differently.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Difference {
    /// The operator that comes first, such as "prefix ~".
    pub first: String,
    /// The one after it.
    pub second: String,
    /// A shortest text that shows it.
    pub input: String,
    /// What the table makes of that.
    pub table: Reading,
    /// What the program does.
    pub program: Reading,
}

/// A disagreement that no pair explains.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fault {
    /// The input, shrunk until no cut of it shows a disagreement.
    pub input: String,
    /// The input as it was found.
    pub found: String,
    /// What the table makes of the shrunk one.
    pub table: Reading,
    /// What the program does.
    pub program: Reading,
}

/// What one side makes of an input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// In words, such as "groups to the left" or "rejects it".
    pub manner: String,
    /// The input with its grouping in parentheses, if parentheses can show it.
    pub text: Option<String>,
}

impl Reading {
    pub(crate) fn new(manner: impl Into<String>, text: Option<String>) -> Self {
        Self { manner: manner.into(), text }
    }

    pub(crate) fn rejects() -> Self {
        Self::new(Parses::ERROR.manner(), None)
    }

    pub(crate) fn in_another_way() -> Self {
        Self::new(Parses::NONE.manner(), None)
    }

    /// As short as a column needs it.
    pub(crate) fn cell(&self) -> &str {
        match &self.text {
            Some(text) => text,
            None if self.manner == Parses::ERROR.manner() => "error",
            None if self.manner == Parses::CHAIN.manner() => "one node",
            None if self.manner == Parses::NONE.manner() => "not the same in parentheses",
            None => &self.manner,
        }
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.manner)?;
        self.text.as_ref().map_or(Ok(()), |text| write!(f, ": {text}"))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Disagreement on: {}", self.input)?;
        if self.found != self.input {
            writeln!(f, "    shrunk from: {}", self.found)?;
        }
        write!(f, "    the table {}\n    the program {}", self.table, self.program)
    }
}

/// A pair of operators whose reading no answer showed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Unseen {
    /// The operator that comes first.
    pub first: String,
    /// The one after it.
    pub second: String,
    /// A text that was tried.
    pub input: String,
    /// Why it showed nothing.
    pub reason: String,
}

/// Inputs that could not be compared.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LeftOut {
    /// Why.
    pub class: String,
    /// What the side that rejects them says, without its numbers.
    pub message: String,
    /// How many there were.
    pub inputs: u64,
    /// The shortest.
    pub example: String,
}

impl LeftOut {
    /// A message that quotes its input would otherwise make a class of each.
    const MOST_MESSAGES: usize = 200;

    /// Counts `input` in `all`, which stays in order of size.
    pub(crate) fn count(all: &mut Vec<Self>, class: &str, message: &str, input: &str) {
        // A position is a word of digits alone. The digit of `atan2` is part of a name.
        let words = message.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_');
        let words = words.map(|word| match word.trim_start_matches(|c: char| c.is_ascii_digit()) {
            rest if class == super::EXCEPTED || rest.starts_with(char::is_alphabetic) => word,
            rest => rest,
        });
        let message: String = words.flat_map(str::chars).take(100).collect();
        let message = prec_syntax::engine::printable(message.trim()).into_owned();
        let find =
            |message: &str| all.iter().position(|it| it.class == class && it.message == message);
        let is_listed = all.len() < Self::MOST_MESSAGES || find(&message).is_some();
        let message = if is_listed { message } else { String::new() };
        let mut at = find(&message).unwrap_or(all.len());
        if at == all.len() {
            all.push(Self {
                class: class.to_owned(),
                message,
                inputs: 0,
                example: input.to_owned(),
            });
        }
        all[at].inputs += 1;
        if input.len() < all[at].example.len() {
            input.clone_into(&mut all[at].example);
        }
        while at > 0 && all[at - 1].inputs < all[at].inputs {
            all.swap(at - 1, at);
            at -= 1;
        }
    }
}
