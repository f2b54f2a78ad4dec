//! Whether a technique may be timed on a workload, and what is left of a workload when some abstain.

use prec_oracle::{Engines, Lowered, Verdict};
use prec_syntax::engine::excerpt;

use crate::workloads::Workload;
use crate::{Measurements, Narrowed, Skipped, WRONG_TREES};

/// The inputs on which `technique` abstains, by index and with the reason.
///
/// # Errors
/// It panics on an input, or gives it another verdict than the first technique does.
pub fn abstentions(
    technique: &Lowered,
    workload: &Workload,
    engines: &Engines,
) -> Result<Vec<(usize, &'static str)>, Skipped> {
    // No technique is its own reference.
    let reference = engines.techniques().iter().find(|other| other.name() != technique.name());
    let (mut parser, mut reference) = (technique.parser(), reference.unwrap_or(technique).parser());
    let fault = |reason| Skipped {
        workload: workload.name.clone(),
        parser: technique.name().to_owned(),
        reason,
        is_fault: true,
    };
    let mut abstentions = Vec::new();
    for (index, input) in workload.inputs.iter().enumerate() {
        match parser.try_parse(input) {
            Err(panic) => {
                return Err(fault(format!("it panics on `{}`: {}", excerpt(input), panic.message)));
            }
            Ok(Verdict::Abstained(class)) => abstentions.push((index, class)),
            Ok(own) if technique.agrees(&own, &reference.parse(input)) => {}
            Ok(_) => return Err(fault(format!("{WRONG_TREES}, as on `{}`", excerpt(input)))),
        }
    }
    Ok(abstentions)
}

/// The inputs of `workload` that every technique parses, so that all are timed on the same. It notes what it dropped.
///
/// A technique that abstains on more than half would leave too few, so it has no say here, and is not timed.
pub fn narrow(workload: &Workload, engines: &Engines, measured: &mut Measurements) -> Workload {
    let (of, mut abstainers) = (workload.inputs.len(), Vec::new());
    let mut is_kept = vec![true; of];
    for technique in engines.techniques() {
        let own = abstentions(technique, workload, engines).unwrap_or_default();
        if !own.is_empty() && 2 * own.len() <= of {
            own.iter().for_each(|&(index, _)| is_kept[index] = false);
            abstainers.push(technique.name().to_owned());
        }
    }
    if abstainers.is_empty() {
        return workload.clone();
    }
    let kept = workload.inputs.iter().zip(is_kept).filter(|it| it.1).map(|it| it.0.clone());
    let common = Workload::of(&workload.name, kept.collect(), engines.grammar());
    let (inputs, of) = (common.inputs.len() as u64, of as u64);
    measured.narrowed.push(Narrowed {
        workload: workload.name.clone(),
        inputs,
        of,
        abstainers,
        without: Vec::new(),
    });
    common
}
