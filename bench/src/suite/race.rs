//! The techniques against the baseline and any other libraries, on `arith`.

use super::Suite;
use crate::workloads::{Style, Workload, Writer};
use crate::{BASELINE, Group, arith, costs, narrow};

pub const SHORT_INPUTS: usize = 100_000;
/// For the parts that compare no peers. It is still far more than a branch predictor can learn.
pub const FEWER_INPUTS: usize = 40_000;
pub const LONG_BYTES: usize = 1 << 20;

pub fn writer(style: Style) -> Writer {
    Writer::new(&arith::grammar(), style)
}

pub fn short(suite: &mut Suite) {
    race(suite, &writer(Style::USUAL).short("short", suite.size(SHORT_INPUTS)), |_| None);
}

pub fn long(suite: &mut Suite) {
    race(suite, &writer(Style::USUAL).long("long", suite.size(LONG_BYTES)), |_| None);
}

pub fn dense(suite: &mut Suite) {
    race(suite, &writer(Style::DENSE).sized("dense", suite.size(300_000), 1), |_| None);
}

pub fn names(suite: &mut Suite) {
    let workload = writer(Style::LONG_NAMES).long("long-names", suite.size(2 * LONG_BYTES));
    race(suite, &workload, |_| None);
}

pub fn invalid(suite: &mut Suite) {
    race(suite, &writer(Style::USUAL).invalid("invalid", suite.size(20_000)), |_| None);
}

/// `cannot_run` says why a parser that is no technique must be left out.
pub fn race(
    suite: &mut Suite,
    workload: &Workload,
    cannot_run: impl Fn(&str) -> Option<&'static str>,
) {
    let engines = suite.with_classics(&arith::grammar());
    let workload = &narrow(workload, &engines, &mut suite.timer.measured);
    let mut group = Group::default();
    group.techniques(workload, &engines);
    for &(name, parse) in
        [(BASELINE, arith::baseline as arith::Parse)].iter().chain(suite.libraries)
    {
        match cannot_run(name) {
            Some(reason) => group.skip(workload, name, reason),
            None => group.parser(workload, name, move || arith::batch_parser(parse), &engines),
        }
    }
    group.lexer(workload, &engines);
    suite.run(group);
    costs(&engines, engines.techniques(), workload, &mut suite.timer.measured);
}
