//! Small checks, and what their results should be.

use prec_probe::syntax::Grammar;
use prec_probe::{Baseline, Kind, Outcome, Probe, Status, Verdict};

use crate::programs::quick_probe;

pub const POWERS: &str =
    "level = [{ infix = ['+', '-'] }, { infix = ['*'] }, { infix = ['^'], assoc = 'right' }]";

pub fn grammar(file: &str) -> Grammar {
    Grammar::from_toml(file).unwrap()
}

pub fn small(role: &str, file: &str) -> Probe {
    quick_probe(role, file).random(30)
}

pub fn parses(probe: Probe, table: &str) -> Outcome {
    probe.check(&grammar(table), |_| {}).unwrap()
}

pub fn prints(probe: Probe, table: &str) -> Outcome {
    probe.check_printer(&grammar(table), |_| {}).unwrap().into()
}

pub fn baseline(outcome: &Outcome) -> Baseline {
    Baseline::from_json(&serde_json::to_string(outcome).unwrap()).unwrap()
}

#[track_caller]
pub fn assert_clean(outcome: &Outcome) {
    assert!(outcome.agrees() && outcome.judgement.findings.is_empty(), "{outcome:#}");
}

/// Every finding that fails is of this kind, and one has `input`. It gives all their inputs.
#[track_caller]
pub fn assert_fails<'o>(outcome: &'o Outcome, kind: Kind, input: &str) -> Vec<&'o str> {
    let failing = || outcome.judgement.findings.iter().filter(|it| it.status == Status::Fails);
    let inputs: Vec<&str> = failing().flat_map(|it| &it.cases).map(|it| &*it.input).collect();
    assert_eq!(outcome.judgement.verdict, Verdict::Differs, "{outcome:#}");
    assert!(failing().all(|it| it.kind == kind) && inputs.contains(&input), "{outcome:#}");
    inputs
}

#[track_caller]
pub fn assert_says(text: impl ToString, words: &str) {
    let text = text.to_string();
    assert!(text.contains(words), "no `{words}` in:\n{text}");
}
