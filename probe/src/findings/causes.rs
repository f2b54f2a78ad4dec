//! Gathers many discrepancies into a few causes.
//!
//! An operator on the wrong level differs in every pair with the levels that it skips. So the operator that has a
//! part in most discrepancies is taken for their cause, with any that have just the same partners.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::text::names;
use super::{Case, Exchange, Finding, Kind, Status};
use crate::notation::Notation;
use crate::{Probe, Reading};

/// One input on which the program is wrong.
#[derive(Clone)]
pub struct Discrepancy {
    pub kind: Kind,
    /// The fewest that are known to show it.
    pub operators: Vec<usize>,
    pub template: String,
    pub input: String,
    pub expected: Reading,
    pub program: Reading,
    pub evidence: Vec<Exchange>,
}

impl Discrepancy {
    /// Shorter inputs come first, and then those whose operators do in the table.
    pub fn order(&self) -> (usize, &[usize], &str) {
        (self.template.split(' ').count(), &self.operators, &self.template)
    }
}

/// The causes found so far. A longer input that has the operators of one says nothing new.
#[derive(Default)]
pub struct Known {
    /// By their sorted operators.
    kinds: BTreeMap<Vec<usize>, BTreeSet<Kind>>,
}

impl Known {
    pub fn add(&mut self, cause: &Discrepancy) {
        let mut operators = cause.operators.clone();
        operators.sort_unstable();
        self.kinds.entry(operators).or_default().insert(cause.kind);
    }

    /// Whether some cause would make an input with `operators` show `kind`. A kind that a user may allow
    /// must not hide one that is more serious.
    pub fn explains(&self, kind: Kind, operators: &[usize]) -> bool {
        let leads_to_it = |cause: &Kind| match cause {
            Kind::Grouping => kind != Kind::Spacing,
            Kind::Parentheses => matches!(kind, Kind::Rejects | Kind::Parentheses | Kind::Run),
            Kind::Run => matches!(kind, Kind::Parentheses | Kind::Run),
            _ => kind == *cause,
        };
        let is_cause =
            |part: &Vec<usize>| self.kinds.get(part).is_some_and(|it| it.iter().any(leads_to_it));
        let begins_one = |part: &Vec<usize>| {
            self.kinds.range(part.clone()..).next().is_some_and(|it| it.0.starts_with(part))
        };
        let (mut sorted, mut parts) = (operators.to_vec(), vec![Vec::new()]);
        sorted.sort_unstable();
        for operator in sorted {
            let longer: Vec<_> = parts
                .iter()
                .map(|part| [&part[..], &[operator]].concat())
                .filter(begins_one)
                .collect();
            parts.extend(longer);
        }
        parts[usize::from(!operators.is_empty())..].iter().any(is_cause)
    }
}

/// Most serious first.
pub fn findings(discrepancies: &[Discrepancy], notation: &Notation, probe: &Probe) -> Vec<Finding> {
    let mut sorts = BTreeMap::<_, Vec<(&Discrepancy, Case)>>::new();
    for it in discrepancies {
        let operators = it.operators.iter().map(|&index| notation.name(index)).collect();
        let (input, expected, program) =
            (it.input.clone(), it.expected.clone(), it.program.clone());
        let case = Case { input, operators, expected, program };
        let status = match it.kind {
            Kind::Spacing if !probe.is_strict => Status::Allowed,
            kind if probe.allowed.contains(&kind) => Status::Allowed,
            kind if probe.baseline.has(kind, &case) => Status::Known,
            _ => Status::Fails,
        };
        // An operator that is wrong alone, in a pair, and only deeper are three causes.
        sorts.entry((status, it.kind, it.operators.len().min(3))).or_default().push((it, case));
    }
    let mut findings = Vec::new();
    for ((status, kind, _), mut rest) in sorts {
        rest.sort_by(|a, b| a.0.order().cmp(&b.0.order()));
        rest.dedup_by(|a, b| a.1.input == b.1.input);
        while !rest.is_empty() {
            let culprits = culprits(rest.iter().map(|it| &*it.0.operators));
            let is_theirs = |it: &mut (&Discrepancy, Case)| {
                culprits.is_empty() || it.0.operators.iter().any(|it| culprits.contains(it))
            };
            let own = rest.extract_if(.., is_theirs).collect();
            findings.push(finding(kind, status, &culprits, own, notation));
        }
    }
    findings.sort_by_key(|it| (it.kind, it.status));
    findings
}

/// The operator that is in most of `causes`, and those that have the same partners.
fn culprits<'a>(causes: impl Iterator<Item = &'a [usize]>) -> Vec<usize> {
    let mut partners = BTreeMap::<usize, BTreeSet<(usize, Vec<usize>)>>::new();
    for cause in causes {
        for (at, &operator) in cause.iter().enumerate() {
            partners
                .entry(operator)
                .or_default()
                .insert((at, [&cause[..at], &cause[at + 1..]].concat()));
        }
    }
    let most =
        partners.iter().max_by_key(|(operator, partners)| (partners.len(), Reverse(**operator)));
    partners.iter().filter(|it| most.is_some_and(|most| it.1 == most.1)).map(|it| *it.0).collect()
}

fn finding(
    kind: Kind,
    status: Status,
    culprits: &[usize],
    own: Vec<(&Discrepancy, Case)>,
    notation: &Notation,
) -> Finding {
    let all: BTreeSet<usize> = own.iter().flat_map(|it| it.0.operators.iter().copied()).collect();
    let others: Vec<String> =
        all.iter().filter(|it| !culprits.contains(it)).map(|&it| notation.name(it)).collect();
    let culprits: Vec<String> = culprits.iter().map(|&it| notation.name(it)).collect();
    let title = match (culprits.len(), others.len()) {
        (0, _) => "text that is not well-formed".to_owned(),
        (_, 0) => names(&culprits),
        _ => format!("{} with {}", names(&culprits), names(&others)),
    };
    let evidence = own[0].0.evidence.clone();
    Finding::new(
        kind,
        status,
        [culprits, others].concat(),
        title,
        evidence,
        own.into_iter().map(|it| it.1).collect(),
    )
}
