//! What a check found, by kind and by cause, and the verdict that follows.

mod baseline;
mod causes;
mod conclude;
mod gaps;
mod text;

use std::fmt;
use std::str::FromStr;

pub use baseline::Baseline;
pub(crate) use causes::{Discrepancy, Known};
pub(crate) use conclude::{Conclusion, note_findings};
use prec_syntax::engine::printable;
use serde::{Deserialize, Serialize};
pub(crate) use text::{Report, names};

use crate::program::Answer;
use crate::{Error, Reading, Restarts, Side, Stop};

/// What every check of a program concludes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Judgement {
    /// In a word.
    pub verdict: Verdict,
    /// Most serious first.
    pub findings: Vec<Finding>,
    /// The program that said what is right, unless a table did.
    pub reference: Option<String>,
    /// If the operators are those that the reference has among the usual spellings, how many were tried.
    pub spellings: Option<u64>,
    /// How much was compared. The results of the first releases do not say.
    pub coverage: Option<Coverage>,
    /// Why the probe stopped before its end, if it did.
    pub stopped: Option<Stop>,
    /// What it would then still have asked about.
    pub unreached: Vec<Unreached>,
    /// The program that read a translator's text, if one did.
    pub reader: Option<String>,
    /// Evidence that did not repeat when it was asked again. Its findings are withdrawn.
    pub unstable: Vec<Unstable>,
    /// For each program that had to be started again, though no input made it fail.
    pub restarts: Vec<Restarts>,
}

/// A text that got two answers from one program.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Unstable {
    /// Which program it was.
    pub side: Side,
    /// The text.
    pub text: String,
    /// The first answer, and the one from a new run.
    pub answers: [String; 2],
}

/// The answer to a check.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// No finding fails the check, in what was compared.
    #[default]
    Agrees,
    /// One does.
    Differs,
    /// None does, but too little was compared to say more.
    Inconclusive,
}

/// How much of the table, or of the reference, a check compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Coverage {
    /// How many operators it has.
    pub operators: u64,
    /// How many of them were compared in a text with another.
    pub compared: u64,
    /// How many valid texts of several operators the program was given.
    pub valid: u64,
    /// How many of those it rejected with parentheses too, where no finding explains that.
    pub rejected: u64,
    /// Whether that is most of the pairs, or most of the deeper inputs.
    pub rejects_most: bool,
    /// How many pairs of operators, or trees of two, were compared.
    pub pairs: u64,
    /// How many valid trees of two were not, because a printer rewrote them or wrote what could not be read.
    pub uncompared: u64,
}

impl Coverage {
    /// For texts of two operators and for longer ones, `texts` has how many were valid and how many rejected.
    pub(crate) fn new(operators: usize, compared: usize, texts: [[u64; 2]; 2]) -> Self {
        let [valid, rejected] = [0, 1].map(|at| texts.iter().map(|it| it[at]).sum());
        let rejects_most = texts.iter().any(|[valid, rejected]| 2 * rejected > *valid);
        Self {
            operators: operators as u64,
            compared: compared as u64,
            valid,
            rejected,
            rejects_most,
            ..Self::default()
        }
    }
}

/// Work that a stop cut off.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Unreached {
    /// `pairs`, `holes`, `triples`, `spacing`, `tokens`, `trees` or `random`.
    pub stage: String,
    /// How many of its inputs were not compared.
    pub inputs: u64,
}

impl Unreached {
    pub(crate) fn count(all: &mut Vec<Self>, stage: &str, inputs: u64) {
        match all.iter_mut().find(|it| it.stage == stage) {
            Some(known) => known.inputs += inputs,
            None => all.extend((inputs > 0).then(|| Self { stage: stage.to_owned(), inputs })),
        }
    }
}

/// What is wrong. [`Kind::ALL`] has them in order of seriousness.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// Valid text has another tree.
    Grouping,
    /// The printed text means something else, or is invalid.
    Printing,
    /// The program rejects valid text.
    Rejects,
    /// Parentheses that should change nothing change its answer.
    Parentheses,
    /// It takes text that should need parentheses, or that is not well-formed.
    Accepts,
    /// One side keeps in one node a run that the other nests.
    Run,
    /// No space, or two, between tokens changes its answer.
    Spacing,
    /// The program dies, hangs or writes without end on valid text.
    Crashes,
    /// The baseline compared something that this run could not.
    Coverage,
    /// The program lacks a spelling, a comment or a literal that the table has.
    Tokens,
}

impl Kind {
    /// Every kind, most serious first.
    pub const ALL: &[Self] = &[
        Self::Grouping,
        Self::Printing,
        Self::Crashes,
        Self::Rejects,
        Self::Coverage,
        Self::Parentheses,
        Self::Accepts,
        Self::Run,
        Self::Tokens,
        Self::Spacing,
    ];

    /// The most serious is 0.
    pub(crate) fn rank(self) -> usize {
        Self::ALL.iter().take_while(|it| **it != self).count()
    }

    /// Its name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Grouping => "grouping",
            Self::Printing => "printing",
            Self::Rejects => "rejects",
            Self::Parentheses => "parentheses",
            Self::Accepts => "accepts",
            Self::Run => "run",
            Self::Spacing => "spacing",
            Self::Crashes => "crashes",
            Self::Coverage => "coverage",
            Self::Tokens => "tokens",
        }
    }

    /// What it means, in a sentence.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Grouping => "Valid text has another tree.",
            Self::Printing => "The printed text means something else, or is invalid.",
            Self::Rejects => "The program rejects valid text.",
            Self::Parentheses => "Parentheses that should change nothing change the answer.",
            Self::Accepts => "The program accepts invalid text.",
            Self::Run => {
                "One side keeps a run in one node. If that is meant, pass `--allow run`, or name its operators in `--flat`."
            }
            Self::Crashes => "The program dies or hangs on valid text.",
            Self::Coverage => "The baseline compared this, and this run could not.",
            Self::Tokens => "The program lacks a spelling, a comment or a literal.",
            Self::Spacing => "The spaces between tokens change the answer.",
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let kind = Self::ALL.iter().copied().find(|kind| kind.name() == name);
        kind.ok_or_else(|| Error(format!("`{}` is no kind of finding", printable(name))))
    }
}

/// Whether a finding fails the check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// It does.
    Fails,
    /// Its kind is allowed.
    Allowed,
    /// The baseline has it.
    Known,
}

/// One cause, with all the inputs that show it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// What is wrong.
    pub kind: Kind,
    /// Whether it fails the check.
    pub status: Status,
    /// The operators that have a part in it. Those that have a part in most of its inputs come first.
    pub operators: Vec<String>,
    /// The same in words, such as "`^` with `&`".
    pub title: String,
    /// How many inputs show it.
    pub count: u64,
    /// Up to 100 of them, shortest first.
    pub inputs: Vec<String>,
    /// The texts and answers behind the first.
    pub evidence: Vec<Exchange>,
    /// All of them, with what each side makes of them.
    pub cases: Vec<Case>,
}

impl Finding {
    const MOST_INPUTS: usize = 100;

    fn new(
        kind: Kind,
        status: Status,
        operators: Vec<String>,
        title: String,
        evidence: Vec<Exchange>,
        cases: Vec<Case>,
    ) -> Self {
        let inputs = cases.iter().take(Self::MOST_INPUTS).map(|it| it.input.clone()).collect();
        Self { kind, status, operators, title, count: cases.len() as u64, inputs, evidence, cases }
    }
}

/// One input of a [`Finding`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Case {
    /// The input.
    pub input: String,
    /// The operators that cause it.
    pub operators: Vec<String>,
    /// What the table or the reference makes of it.
    pub expected: Reading,
    /// What the program does.
    pub program: Reading,
}

/// A text that a program was given, and its answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Exchange {
    /// Which program it was.
    pub side: Side,
    /// The text.
    pub text: String,
    /// The first 4,000 bytes of what it wrote.
    pub answer: String,
    /// Whether that is a rejection.
    pub rejected: bool,
    /// An earlier text of this evidence that got the very same answer from the same program.
    pub same_as: Option<String>,
}

impl Exchange {
    /// Those of `asked` that got an answer, each once.
    pub(crate) fn all(side: Side, asked: &[(String, &Answer)]) -> Vec<Self> {
        let exchange = |(at, (text, answer)): (usize, &(String, &Answer))| {
            let is_new = asked[..at].iter().all(|it| it.0 != *text);
            (is_new && (answer.is_accepted() || answer.is_rejected())).then(|| Self {
                side,
                text: text.clone(),
                answer: answer.text().to_owned(),
                rejected: answer.is_rejected(),
                same_as: asked[..at].iter().find(|it| it.1.matches(answer)).map(|it| it.0.clone()),
            })
        };
        asked.iter().enumerate().filter_map(exchange).collect()
    }
}

impl Judgement {
    /// For a probe that stopped before it compared anything.
    pub(crate) fn unfinished(
        coverage: Coverage,
        stopped: Option<Stop>,
        unreached: Vec<Unreached>,
    ) -> Self {
        Self {
            verdict: Verdict::Inconclusive,
            coverage: Some(coverage),
            stopped,
            unreached,
            ..Self::default()
        }
    }

    /// Whether a stop came before every pair was asked about.
    pub(crate) fn has_missed_pairs(&self) -> bool {
        self.unreached.iter().any(|it| it.stage == "pairs")
    }

    /// For results that were stored with only what each side made of some inputs.
    pub(crate) fn without_evidence(cases: Vec<Case>) -> Self {
        let kind_of = |case: &Case| match [&case.expected, &case.program].map(|it| it.cell()) {
            ["error", _] => Kind::Accepts,
            [_, "error"] => Kind::Rejects,
            [_, "one node"] => Kind::Run,
            _ if case.program == Reading::in_another_way() => Kind::Parentheses,
            _ => Kind::Grouping,
        };
        let finding = |&kind: &Kind| {
            let cases: Vec<Case> = cases.iter().filter(|it| kind_of(it) == kind).cloned().collect();
            let operators = cases.iter().flat_map(|it| it.operators.clone());
            let operators = Vec::from_iter(std::collections::BTreeSet::from_iter(operators));
            let title = if operators.is_empty() {
                "longer text".to_owned()
            } else {
                text::names(&operators)
            };
            (!cases.is_empty())
                .then(|| Finding::new(kind, Status::Fails, operators, title, Vec::new(), cases))
        };
        let verdict = if cases.is_empty() { Verdict::Agrees } else { Verdict::Differs };
        Self {
            verdict,
            findings: Kind::ALL.iter().filter_map(finding).collect(),
            ..Self::default()
        }
    }

    /// "the table" or "the reference".
    pub fn standard(&self) -> &'static str {
        if self.reference.is_some() { "the reference" } else { "the table" }
    }
}
