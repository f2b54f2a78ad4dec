//! From discrepancies to a verdict. A parser's check and a printer's end in the same way.

use std::collections::HashSet;

use prec_syntax::engine::thousands;

use super::causes::findings;
use super::{Coverage, Discrepancy, Exchange, Kind, Status, Unstable, Verdict};
use crate::groups::counted;
use crate::program::Answer;
use crate::subject::Subject;
use crate::{Error, Outcome, Probe};

const MOST_UNSTABLE: usize = 100;
const MOST_NOTED: usize = 10;
/// To gather more into findings after every batch would take longer than the questions.
const MOST_GATHERED: usize = 1000;

pub struct Conclusion<'c, 'a> {
    pub program: &'c mut Subject<'a>,
    /// The reference and the output's parser, where they are programs.
    pub others: Vec<&'c mut Subject<'a>>,
    pub discrepancies: Vec<Discrepancy>,
    /// Those of the operators, and then of any functions.
    pub names: Vec<String>,
    pub coverage: Coverage,
}

impl Conclusion<'_, '_> {
    /// Completes `outcome`. It gives the inputs whose evidence did not repeat.
    pub fn draw(mut self, outcome: &mut Outcome) -> Result<HashSet<String>, Error> {
        let (probe, limits) = (self.program.probe, self.program.session.limits);
        // A stop that came after the last question is none.
        outcome.judgement.stopped =
            limits.stop().filter(|_| !outcome.judgement.unreached.is_empty());
        let mut unstable = Vec::new();
        for subject in [&mut self.program].into_iter().chain(&mut self.others) {
            unstable.extend(ask_again(subject, &self.discrepancies)?);
            let failures = subject.session.failures();
            outcome.failures.extend(failures.all.iter().cloned());
            outcome.judgement.restarts.extend(failures.restarts.clone());
            outcome.judgement.spellings = outcome.judgement.spellings.or(subject.spellings);
        }
        let changed: HashSet<_> = unstable.iter().map(|it| (it.side, it.text.clone())).collect();
        let is_unfounded = |it: &mut Discrepancy| {
            it.evidence.iter().any(|it| changed.contains(&(it.side, it.text.clone())))
        };
        let withdrawn =
            self.discrepancies.extract_if(.., is_unfounded).map(|it| it.input).collect();
        unstable.sort_by_key(|it| it.text.len());
        unstable.truncate(MOST_UNSTABLE);
        outcome.judgement.unstable = unstable;
        outcome.judgement.coverage = Some(self.coverage);

        self.discrepancies.extend(probe.baseline.losses(outcome, &mut self.names));
        let judgement = &mut outcome.judgement;
        judgement.findings = findings(&self.discrepancies, &self.names, probe);
        let Coverage { compared, rejects_most, pairs, uncompared, .. } = self.coverage;
        let is_too_little = compared == 0
            || rejects_most
            || uncompared > pairs
            || judgement.has_missed_pairs()
            || judgement.stopped.is_some() && probe.baseline.ran_to_its_end();
        judgement.verdict = if judgement.findings.iter().any(|it| it.status == Status::Fails) {
            Verdict::Differs
        } else if is_too_little || !judgement.unstable.is_empty() {
            Verdict::Inconclusive
        } else {
            Verdict::Agrees
        };
        limits.check_usable(judgement.verdict == Verdict::Differs).map(|()| withdrawn)
    }
}

/// Gives `subject` its part of the evidence again, in a new run and in another order, so that neither chance nor
/// an address repeats. A crash has had a run of its own already.
fn ask_again(
    subject: &mut Subject<'_>,
    discrepancies: &[Discrepancy],
) -> Result<Vec<Unstable>, Error> {
    let (side, mut listed) = (subject.side, HashSet::new());
    let evidence =
        discrepancies.iter().filter(|it| it.kind != Kind::Crashes).flat_map(|it| &it.evidence);
    let evidence: Vec<&Exchange> =
        evidence.filter(|it| it.side == side && listed.insert(&it.text)).collect();
    if evidence.is_empty() {
        return Ok(Vec::new());
    }
    subject.session.task = "Asking again";
    subject.session.restart();
    subject.session.ask(evidence.iter().rev().map(|it| it.text.clone()))?;
    let change = |first: &&Exchange| {
        let second = subject.session.answer(&first.text);
        let repeats = match second {
            Answer::Accepted { start, .. } => !first.rejected && **start == first.answer,
            Answer::Rejected(_) => first.rejected,
            Answer::Failed => false,
            Answer::Unasked => true,
        };
        let answers = [first.answer.clone(), second.text().to_owned()];
        (!repeats).then(|| Unstable { side, text: first.text.clone(), answers })
    };
    Ok(evidence.iter().filter_map(change).collect())
}

/// Tells whoever waits for a slow program what `done` of `total` pairs have shown.
pub fn note_findings<'d>(
    probe: &Probe,
    discrepancies: impl IntoIterator<Item = &'d Discrepancy>,
    names: &[String],
    [done, total]: [usize; 2],
) {
    let Some(notes) = &probe.notes else { return };
    let discrepancies: Vec<&Discrepancy> = discrepancies.into_iter().collect();
    if done < total && discrepancies.len() > MOST_GATHERED {
        return;
    }
    let mut found = findings(discrepancies, names, probe);
    found.retain(|it| it.status == Status::Fails);
    let mut note = format!(
        "So far, {} of {} show {}.",
        thousands(done as u64),
        counted(total, "pair"),
        counted(found.len(), "finding")
    );
    note.extend(found.iter().take(MOST_NOTED).map(|it| format!("\n    {}", it.summary())));
    let _ = notes.send(note);
}
