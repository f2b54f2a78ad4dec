//! The findings of an earlier run, which no longer fail a check.

use std::collections::HashSet;

use serde_json::Value;

use super::{Case, Finding, Kind};
use crate::Error;

/// What an earlier check found. A case is known if that check had one of the same kind with the same operators.
#[derive(Clone, Debug, Default)]
pub struct Baseline {
    causes: HashSet<(Kind, Vec<String>)>,
    /// The first releases named no kind, so their inputs stand for themselves.
    inputs: HashSet<String>,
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
        if let Some(findings) = check.get("findings").filter(|_| check.get("verdict").is_some()) {
            let findings: Vec<Finding> = serde_json::from_value(findings.clone())
                .map_err(|error| refuse(error.to_string()))?;
            return Ok(Self::of(&findings));
        }
        let lists = ["differences", "faults", "losses"].map(|name| check[name].as_array());
        if lists.iter().all(Option::is_none) {
            return Err(refuse("it has no `verdict` and `findings`".to_owned()));
        }
        let inputs = lists.into_iter().flatten().flatten().filter_map(|it| it["input"].as_str());
        Ok(Self { inputs: inputs.map(str::to_owned).collect(), ..Self::default() })
    }

    /// From the findings of a check in this process.
    pub fn of(findings: &[Finding]) -> Self {
        let causes = findings
            .iter()
            .flat_map(|it| it.cases.iter().map(|case| (it.kind, case.operators.clone())));
        Self { causes: causes.collect(), ..Self::default() }
    }

    pub(super) fn has(&self, kind: Kind, case: &Case) -> bool {
        self.inputs.contains(&case.input)
            || self.inputs.contains(&crate::notation::tidy(&case.input))
            || self.causes.contains(&(kind, case.operators.clone()))
    }
}
