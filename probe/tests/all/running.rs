//! How often a program is started, and when the questions stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use prec_probe::{Probe, Progress, Stop, Verdict};

use crate::programs::{builtin, probe, program};

pub fn a_program_that_flushes_stays_running() {
    let ((c, file), folder) = (builtin("c"), tempfile::tempdir().unwrap());
    let log = folder.path().join("starts");
    let role = format!("flushes, and logs its starts in {}", log.display());
    assert!(probe(&role, file).random(5000).check(&c, |_| {}).unwrap().agrees());
    assert!((1..=4).contains(&std::fs::read_to_string(log).unwrap().lines().count()));
}

pub fn copies_side_by_side_find_the_same() {
    let ((arith, _), (_, file)) = (builtin("arith"), builtin("spreadsheet"));
    for more in ["", "{}"] {
        let probe =
            Probe::new(program("hashes", file, more)).random(20).except("[*/&<>=]").unwrap();
        let [one, three] =
            [1, 3].map(|jobs| probe.clone().jobs(jobs).check(&arith, |_| {}).unwrap());
        assert!(
            one.judgement.findings == three.judgement.findings && !one.agrees(),
            "{one}\n{three}"
        );
    }
}

pub fn a_stop_gives_what_was_found() {
    let ((python, _), (c, file)) = (builtin("python"), builtin("c"));
    let until = |last: &'static str| {
        let flag = Arc::new(AtomicBool::new(false));
        let probe = |role| probe(role, file).interrupt(flag.clone());
        let probes = ["hashes", "prints"].map(probe);
        (probes, move |Progress { task, .. }| {
            flag.store(task == last || flag.load(Ordering::Relaxed), Ordering::Relaxed)
        })
    };
    let ([parser, _], stop) = until("Random inputs");
    let outcome = parser.random(100_000_000).check(&python, stop).unwrap();
    assert_eq!(
        (outcome.judgement.verdict, outcome.judgement.stopped),
        (Verdict::Differs, Some(Stop::Interrupt))
    );
    assert!(outcome.to_string().contains("Not reached: random"), "{outcome}");

    let ([_, printer], stop) = until("Pairs");
    let printed = printer.check_printer(&c, stop).unwrap();
    assert!(printed.judgement.unreached.iter().any(|it| it.stage == "trees"), "{printed}");

    let ([parser, _], stop) = until("Pairs");
    let inferred = parser.infer(Some(&c), stop).unwrap();
    assert!(
        inferred.grammar.is_some() && inferred.verdict() == Verdict::Inconclusive,
        "{inferred}"
    );

    let error = probe("hashes", file).time(Duration::ZERO).check(&c, |_| {}).unwrap_err();
    assert!(error.to_string().contains("The time ran out"), "{error}");
}

/// The released options can cross threads and a panic. This is checked as it compiles.
const _: fn() = || {
    fn is_plain<T: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    is_plain::<Probe>();
};
