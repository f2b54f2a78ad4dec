//! Whether a technique may be timed on a workload.

use prec_oracle::{Engines, Lowered, Verdict};
use prec_syntax::engine::excerpt;

use crate::workloads::Workload;
use crate::{Skipped, WRONG_TREES};

/// Why `technique` may not, if it does not give every input the verdict that the first technique gives.
pub fn objection(technique: &Lowered, workload: &Workload, engines: &Engines) -> Option<Skipped> {
    let (mut parser, mut reference) = (technique.parser(), engines.techniques()[0].parser());
    let skipped = |reason, is_fault| Skipped {
        workload: workload.name.clone(),
        parser: technique.name().to_owned(),
        reason,
        is_fault,
    };
    let mut abstention = None;
    for input in &workload.inputs {
        match parser.try_parse(input) {
            Err(panic) => {
                let reason = format!("it panics on `{}`: {}", excerpt(input), panic.message);
                return Some(skipped(reason, true));
            }
            Ok(Verdict::Abstained(class)) => abstention = abstention.or(Some(class)),
            Ok(own) if technique.agrees(&own, &reference.parse(input)) => {}
            Ok(_) => {
                return Some(skipped(format!("{WRONG_TREES}, as on `{}`", excerpt(input)), true));
            }
        }
    }
    abstention.map(|class| skipped(format!("it abstains on {class}"), false))
}
