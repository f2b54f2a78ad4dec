//! An earlier check. Its findings no longer fail, and what it compared must be compared again.

use std::collections::{HashMap, HashSet};

use serde_json::Value;

use super::{Case, Discrepancy, Finding, Kind, names};
use crate::check::{NO_OPINION, ONE_NODE, is_ruled_out};
use crate::notation::{Notation, tidy};
use crate::printer::is_function;
use crate::{Error, Outcome, Reading, Unseen};

/// Two languages each have at least this many operators that the other lacks. A table that grows does not.
const FEWEST_FOREIGN: usize = 3;

/// What an earlier check found. A case is known if that check had one of the same kind with the same operators.
#[derive(Clone, Debug, Default)]
pub struct Baseline {
    causes: HashSet<(Kind, Vec<String>)>,
    /// The first releases named no kind, so their inputs stand for themselves.
    inputs: HashSet<String>,
    /// All that it stored, if it is from JSON.
    earlier: Option<Box<Outcome>>,
    grammar: Option<String>,
}

impl Baseline {
    /// From the JSON of `prec check`, or from a report's `results.json`.
    ///
    /// # Errors
    /// It is neither, or the report has no program.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        let refuse = |why: String| Error(format!("it is not the JSON of a program's check: {why}"));
        let whole: Value = serde_json::from_str(json).map_err(|error| refuse(error.to_string()))?;
        let check = whole.get("program").unwrap_or(&whole);
        let lists = ["differences", "faults", "losses"].map(|name| check[name].as_array());
        let has_findings = check.get("findings").and(check.get("verdict")).is_some();
        if !has_findings && lists.iter().all(Option::is_none) {
            return Err(refuse("it has no `verdict` and `findings`".to_owned()));
        }
        let mut earlier: Outcome =
            serde_json::from_value(check.clone()).map_err(|error| refuse(error.to_string()))?;
        if let (Some(trees), Some(random)) = (check["trees"].as_u64(), check["random"].as_u64()) {
            (earlier.small_trees, earlier.inputs) = (Some(trees.saturating_sub(random)), random);
        }
        let baseline = match has_findings {
            true => Self::of(&earlier.judgement.findings),
            false => {
                let inputs =
                    lists.into_iter().flatten().flatten().filter_map(|it| it["input"].as_str());
                Self { inputs: inputs.map(str::to_owned).collect(), ..Self::default() }
            }
        };
        // A report names its engines' grammar even if the reference gave the operators.
        let grammar = whole["grammar"].as_str().or(whole["grammar"]["name"].as_str());
        let grammar = grammar.filter(|_| earlier.judgement.spellings.is_none()).map(str::to_owned);
        Ok(Self { earlier: Some(Box::new(earlier)), grammar, ..baseline })
    }

    /// From the findings of a check in this process. They do not say what was compared, so only
    /// [`Baseline::from_json`] can show that less is now.
    pub fn of(findings: &[Finding]) -> Self {
        let causes = findings
            .iter()
            .flat_map(|it| it.cases.iter().map(|case| (it.kind, key(it.kind, case))));
        Self { causes: causes.collect(), ..Self::default() }
    }

    /// The name of the grammar that the command was given.
    #[doc(hidden)]
    pub fn grammar(&self) -> Option<&str> {
        self.grammar.as_deref()
    }

    pub(super) fn has(&self, kind: Kind, case: &Case) -> bool {
        let has_failed = |it: &Outcome| it.failures.iter().any(|it| it.input == case.input);
        match kind {
            Kind::Coverage => false,
            // Before crashes were findings, they were only listed.
            Kind::Crashes if self.earlier.as_deref().is_some_and(has_failed) => true,
            _ => {
                self.inputs.contains(&case.input)
                    || self.inputs.contains(&tidy(&case.input))
                    || self.causes.contains(&(kind, key(kind, case)))
            }
        }
    }

    pub(super) fn ran_to_its_end(&self) -> bool {
        self.earlier.as_ref().is_some_and(|it| it.judgement.stopped.is_none())
    }

    /// Whether it is of the same sort of check, and of the language of `notation`.
    pub(crate) fn check_fits(&self, notation: &Notation, is_printer: bool) -> Result<(), Error> {
        let Some(earlier) = &self.earlier else { return Ok(()) };
        if earlier.small_trees.is_some() != is_printer {
            let [then, now] =
                if is_printer { ["parser", "printer"] } else { ["printer", "parser"] };
            return Err(Error(format!(
                "the baseline is of a {then}, and this check is of a {now}"
            )));
        }
        let own = notation.operator_names();
        let theirs = earlier.operators.iter().chain(&earlier.lacking).filter(|it| !is_function(it));
        let theirs: Vec<String> = theirs.cloned().collect();
        let gone: Vec<String> = theirs.iter().filter(|it| !own.contains(it)).cloned().collect();
        let ranked = notation.operators.iter().filter(|it| !it.is_closed()).map(|it| it.name());
        let new: Vec<String> = ranked.filter(|it| !theirs.contains(it)).collect();
        if earlier.operators.is_empty() || gone.len().min(new.len()) < FEWEST_FOREIGN {
            return Ok(());
        }
        Err(Error(format!(
            "the baseline is of another language. Its check of `{}` had {}, and this one has {}",
            prec_syntax::engine::printable(&earlier.command),
            prec_syntax::engine::printable(&names(&gone)),
            names(&new)
        )))
    }

    /// What it compared and `now` did not, unless the user's own table or `--except` rules that out. An operator
    /// that is not among `names` is added.
    pub(super) fn losses(&self, now: &Outcome, names: &mut Vec<String>) -> Vec<Discrepancy> {
        let Some(earlier) = self.earlier.as_deref() else { return Vec::new() };
        let mut lost: Vec<(Vec<&String>, &str, &str)> = Vec::new();
        let [before, after] = [earlier, now].map(|it| it.judgement.coverage.map(|it| it.compared));
        // Closed forms are not listed, and a printer's operators were not. One that is newly lacking may be new.
        let was_had = |name: &&String| {
            earlier.operators.contains(name) || !earlier.lacking.contains(name) && before > after
        };
        let lacking = now.lacking.iter().filter(was_had);
        lost.extend(lacking.map(|it| (vec![it], it.as_str(), "does not have it")));
        let has_reference = now.judgement.reference.is_some();
        let gone = earlier.operators.iter().filter(|it| {
            (has_reference || is_function(it)) && !names.contains(it) && !now.lacking.contains(it)
        });
        lost.extend(
            gone.map(|it| (vec![it], it.as_str(), "was not asked, as the operator is gone")),
        );
        let was_compared = compared_pairs(earlier);
        let unseen = now.unseen.iter().filter(|it| !is_ruled_out(&it.reason) && was_compared(it));
        lost.extend(unseen.map(|it| (vec![&it.first, &it.second], &*it.input, &*it.reason)));
        if lost.is_empty() && rejects_more(earlier, now) {
            let rejected = now.left_out.iter().filter(|it| it.class == NO_OPINION);
            let shortest = rejected.map(|it| &*it.example).min_by_key(|it| it.len());
            lost.extend(
                shortest.map(|it| (Vec::new(), it, "rejects more longer texts than it did")),
            );
        }
        let mut index = |name: &String| {
            let at = names.iter().position(|it| it == name);
            at.unwrap_or_else(|| {
                (names.push(prec_syntax::engine::printable(name).into_owned()), names.len() - 1).1
            })
        };
        let discrepancy = |(operators, input, reason): (Vec<&String>, &str, &str)| {
            let input = prec_syntax::engine::printable(input).into_owned();
            let readings = ["compared it", reason].map(|it| Reading::new(it, None));
            let operators = operators.into_iter().map(&mut index).collect();
            Discrepancy::new(Kind::Coverage, operators, &input, input.clone(), readings, Vec::new())
        };
        lost.into_iter().map(discrepancy).collect()
    }
}

/// A literal or a comment has no operator, so it stands for itself.
fn key(kind: Kind, case: &Case) -> Vec<String> {
    if kind == Kind::Tokens { vec![case.input.clone()] } else { case.operators.clone() }
}

/// Whether `earlier` compared a pair that is now unseen.
fn compared_pairs(earlier: &Outcome) -> impl Fn(&Unseen) -> bool {
    let places: HashMap<&String, usize> = earlier.operators.iter().zip(0..).collect();

    let inputs: HashSet<_> = earlier.unseen.iter().map(|it| &it.input).collect();
    move |pair| {
        let (Some(&row), Some(&column)) = (places.get(&pair.first), places.get(&pair.second))
        else {
            return false;
        };
        match earlier.grid.get(row).and_then(|it| it.as_bytes().get(column)) {
            Some(b'?' | b' ') => false,
            Some(b'!') => pair.reason != ONE_NODE,
            Some(_) => true,
            // A printer has no grid, and two operators make a tree for each hole.
            None => !earlier.judgement.has_missed_pairs() && !inputs.contains(&pair.input),
        }
    }
}

/// Other random inputs give other counts, so the baseline's is a limit only if they are the same.
fn rejects_more(earlier: &Outcome, now: &Outcome) -> bool {
    const BY_CHANCE: u64 = 5;
    let (Some(before), Some(after)) = (earlier.judgement.coverage, now.judgement.coverage) else {
        return false;
    };
    let are_the_same = before.pairs > 0 && earlier.seed == now.seed && earlier.inputs >= now.inputs;
    let in_proportion = before.rejected.saturating_mul(after.valid) / before.valid.max(1);
    after.rejected
        > if are_the_same {
            before.rejected
        } else {
            in_proportion.saturating_mul(2).saturating_add(BY_CHANCE)
        }
}
