//! Gathers many discrepancies into a few causes.
//!
//! An operator on the wrong level differs in every pair with the levels that it skips. So the operator that has a
//! part in most discrepancies is taken for their cause, with any that have just the same partners. A chain and an
//! associativity are causes of another sort, and are kept apart from levels.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::text::names;
use super::{Case, Exchange, Finding, Kind, Status};
use crate::parses::Parses;
use crate::printer::is_function;
use crate::{Failure, Probe, Reading};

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
    /// Another kind that it is, as far as `--allow` and a baseline go.
    pub also: Option<Kind>,
}

impl Discrepancy {
    pub fn new(
        kind: Kind,
        operators: Vec<usize>,
        template: &str,
        input: String,
        [expected, program]: [Reading; 2],
        evidence: Vec<Exchange>,
    ) -> Self {
        Self {
            kind,
            operators,
            template: template.to_owned(),
            input,
            expected,
            program,
            evidence,
            also: None,
        }
    }

    /// The program gave no answer for `failure.input`.
    pub fn crash(operators: Vec<usize>, template: &str, failure: &Failure) -> Self {
        let Failure { input, reason, side } = failure.clone();
        let readings =
            ["accepts it", reason.lines().next().unwrap_or("")].map(|it| Reading::new(it, None));
        let exchange =
            Exchange { side, text: input.clone(), answer: reason, rejected: false, same_as: None };
        Self::new(Kind::Crashes, operators, template, input, readings, vec![exchange])
    }

    fn manners(&self) -> [&str; 2] {
        [&self.expected.manner, &self.program.manner]
    }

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
            Kind::Grouping => !matches!(kind, Kind::Spacing | Kind::Crashes | Kind::Tokens),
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

/// What a pair that groups otherwise says about the table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Cause {
    Level,
    Associativity,
    Chain,
}

/// Most serious first. `names` has the name of each operator.
pub fn findings<'d>(
    discrepancies: impl IntoIterator<Item = &'d Discrepancy>,
    names: &[String],
    probe: &Probe,
) -> Vec<Finding> {
    let discrepancies: Vec<&Discrepancy> = discrepancies.into_iter().collect();
    let pairs = discrepancies.iter().filter(|it| it.kind == Kind::Grouping);
    let pairs: BTreeMap<&[usize], _> = pairs.map(|it| (&*it.operators, it.manners())).collect();
    let cause = |it: &Discrepancy| match it.operators[..] {
        _ if it.kind != Kind::Grouping => Cause::Level,
        [_, _] if it.manners().contains(&Parses::CHAIN.manner()) => Cause::Chain,
        [a, b]
            if [[a, a], [b, b], [b, a]]
                .iter()
                .all(|own| pairs.get(&own[..]) == Some(&it.manners())) =>
        {
            Cause::Associativity
        }
        _ => Cause::Level,
    };
    let mut cases: Vec<(Status, &Discrepancy, Case)> =
        discrepancies.iter().map(|it| judged(it, names, probe)).collect();
    // What is lost because of a finding that fails needs no finding of its own.
    let failing = cases.iter().filter(|it| it.0 == Status::Fails && it.1.kind != Kind::Coverage);
    let failing: BTreeSet<&[usize]> = failing.map(|it| &*it.1.operators).collect();
    cases.retain(|it| it.1.kind != Kind::Coverage || !failing.contains(&*it.1.operators));
    let mut sorts = BTreeMap::<_, Vec<(&Discrepancy, Case)>>::new();
    for (status, it, case) in cases {
        // An operator that is wrong alone, in a pair, and only deeper are three causes.
        let size = if it.kind == Kind::Run { 0 } else { it.operators.len().min(3) };
        sorts.entry((status, it.kind, size, cause(it))).or_default().push((it, case));
    }
    let mut findings = Vec::new();
    for ((status, kind, size, _), mut rest) in sorts {
        rest.sort_by(|a, b| a.0.order().cmp(&b.0.order()));
        rest.dedup_by(|a, b| a.1.input == b.1.input);
        while !rest.is_empty() {
            let causes = rest.iter().map(|it| &*it.0.operators);
            // Flat runs are one trait of a parser, and lost operators one event.
            let culprits = match (kind, size) {
                (Kind::Run, _) | (Kind::Coverage, 1) => {
                    Vec::from_iter(BTreeSet::from_iter(causes.flatten().copied()))
                }
                _ => culprits(causes, names),
            };
            let is_theirs = |it: &mut (&Discrepancy, Case)| {
                culprits.is_empty() || it.0.operators.iter().any(|it| culprits.contains(it))
            };
            let own = rest.extract_if(.., is_theirs).collect();
            findings.push(finding(kind, status, &culprits, own, names));
        }
    }
    findings.sort_by_key(|it| (it.kind.rank(), it.status));
    findings
}

fn judged<'d>(
    it: &'d Discrepancy,
    names: &[String],
    probe: &Probe,
) -> (Status, &'d Discrepancy, Case) {
    let operators = it.operators.iter().map(|&index| names[index].clone()).collect();
    let (input, expected, program) = (it.input.clone(), it.expected.clone(), it.program.clone());
    let case = Case { input, operators, expected, program };
    let kinds = || [it.kind].into_iter().chain(it.also);
    let status = match it.kind {
        Kind::Spacing if !probe.is_strict => Status::Allowed,
        _ if kinds().any(|kind| probe.allowed.contains(&kind)) => Status::Allowed,
        _ if kinds().any(|kind| probe.baseline.has(kind, &case)) => Status::Known,
        _ => Status::Fails,
    };
    (status, it, case)
}

/// The operator that is in most of `causes`, and those that have the same partners. A function is blamed before
/// an operator, and alone, since each has a template of its own.
fn culprits<'a>(causes: impl Iterator<Item = &'a [usize]>, names: &[String]) -> Vec<usize> {
    let mut partners = BTreeMap::<usize, BTreeSet<(usize, Vec<usize>)>>::new();
    for cause in causes {
        for (at, &operator) in cause.iter().enumerate() {
            partners
                .entry(operator)
                .or_default()
                .insert((at, [&cause[..at], &cause[at + 1..]].concat()));
        }
    }
    let most = partners.iter().max_by_key(|(operator, partners)| {
        (is_function(&names[**operator]), partners.len(), Reverse(**operator))
    });
    match most {
        Some((&function, _)) if is_function(&names[function]) => vec![function],
        _ => partners
            .iter()
            .filter(|it| most.is_some_and(|most| it.1 == most.1))
            .map(|it| *it.0)
            .collect(),
    }
}

fn finding(
    kind: Kind,
    status: Status,
    culprits: &[usize],
    own: Vec<(&Discrepancy, Case)>,
    all_names: &[String],
) -> Finding {
    let all: BTreeSet<usize> = own.iter().flat_map(|it| it.0.operators.iter().copied()).collect();
    let others: Vec<String> =
        all.iter().filter(|it| !culprits.contains(it)).map(|&it| all_names[it].clone()).collect();
    let culprits: Vec<String> = culprits.iter().map(|&it| all_names[it].clone()).collect();
    let title = match (culprits.len(), others.len()) {
        (0, _) if kind == Kind::Tokens => "comments and literals".to_owned(),
        (0, _) if kind == Kind::Coverage => "longer text".to_owned(),
        (0, _) if kind == Kind::Crashes => "an atom".to_owned(),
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
