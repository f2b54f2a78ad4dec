//! What an engine costs inside a parser of one's own, and what recovery costs.

#[path = "../../../../oracle/tests/all/language/front_ends.rs"]
mod front_ends;
#[path = "../../../../oracle/tests/all/language/programs.rs"]
mod programs;

use std::hint::black_box;

use prec_bench::workloads::Workload;
use prec_bench::{BASELINE, Group, arith};
use prec_oracle::Engines;

use crate::Suite;

/// The example language from text to its own tree, which is then dropped.
pub(crate) fn hosted(suite: &mut Suite) {
    let mut random = fastrand::Rng::with_seed(1);
    let words = programs::program(&mut random, suite.size(10_000));
    let workload = Workload::new("hosted", vec![words.join(" ")], |_| words.len());
    let ((by_hand, engines), source) = (front_ends::all(), &workload.inputs[0]);
    let (mut group, right) = (Group::default(), by_hand(source));
    for (name, front_end) in engines.into_iter().chain([(BASELINE, by_hand)]) {
        assert!(right.1.is_empty() && front_end(source) == right, "{name}");
        group.add(&workload, name, move || _ = black_box(front_end(black_box(source))));
    }
    suite.run_closely(group);
}

/// One input with an error in every third token, on a stack that allows no recursion.
pub(crate) fn recovery(suite: &mut Suite) {
    let engines = Engines::new(&arith::grammar());
    let workloads = [10_000, 100_000, 1_000_000].map(|full| {
        let text = "1 ^ ^ ".repeat(suite.size(full)) + "1";
        Workload::of(&format!("recover-{full}"), vec![text], engines.grammar())
    });
    let (small_stack, mut group) = (&crate::small_stack(), Group::default());
    for (workload, technique) in
        workloads.iter().flat_map(|it| engines.techniques().iter().map(move |own| (it, own)))
    {
        let mut parser = technique.parser();
        group.add(workload, technique.name(), move || {
            let errors = small_stack
                .install(|| Some(parser.recover(&workload.inputs[0]).ok()??.errors().len()));
            assert_eq!(errors, Some(workload.tokens as usize / 3));
        });
    }
    suite.run_briefly(group);
}
