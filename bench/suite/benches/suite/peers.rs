//! The techniques against the baseline and the peers, on `arith`.

use std::process::{Command, Stdio};

use prec_bench::workloads::{Style, Workload, Writer};
use prec_bench::{BASELINE, Heat, arith, costs};
use prec_oracle::Engines;

use crate::libraries::PARSERS;
use crate::{Suite, controls};

pub const SHORT_INPUTS: usize = 100_000;
/// For the parts that compare no peers. It is still far more than a branch predictor can learn.
pub const FEWER_INPUTS: usize = 40_000;
pub const LONG_BYTES: usize = 1 << 20;

pub const PROBE_FLAG: &str = "--probe";
/// The usual size of a main thread's stack on Linux.
pub const PROBE_STACK_BYTES: usize = 8 << 20;
const REJECTS: i32 = 3;

pub fn writer(style: Style) -> Writer {
    Writer::new(&arith::grammar(), style)
}

pub(crate) fn short(suite: &mut Suite) {
    race(suite, &writer(Style::USUAL).short("short", suite.size(SHORT_INPUTS)), |_| None);
}

pub(crate) fn long(suite: &mut Suite) {
    race(suite, &writer(Style::USUAL).long("long", suite.size(LONG_BYTES)), |_| None);
}

pub(crate) fn dense(suite: &mut Suite) {
    race(suite, &writer(Style::DENSE).sized("dense", suite.size(300_000), 1), |_| None);
}

pub(crate) fn names(suite: &mut Suite) {
    race(suite, &writer(Style::LONG_NAMES).long("long-names", suite.size(2 * LONG_BYTES)), |_| {
        None
    });
}

pub(crate) fn invalid(suite: &mut Suite) {
    race(suite, &writer(Style::USUAL).invalid("invalid", suite.size(20_000)), |_| None);
}

pub(crate) fn nesting(suite: &mut Suite) {
    for (name, size) in
        [("left-chain", 200_000), ("right-chain", 200_000), ("parentheses", 100_000)]
    {
        let size = suite.size(size);
        race(suite, &nested(name, size), |parser| {
            let mut command = Command::new(std::env::current_exe().ok()?);
            command.args([PROBE_FLAG, parser, name, &size.to_string()]).stderr(Stdio::null());
            match command.status().expect("the suite can run itself").code() {
                Some(0) => None,
                Some(REJECTS) => Some("it gives an error"),
                _ => Some("it overflows an 8 MiB stack"),
            }
        });
    }
}

fn nested(name: &str, size: usize) -> Workload {
    let terms =
        |op: &str| (0..size).map(|term| (term % 100).to_string()).collect::<Vec<_>>().join(op);
    let text = match name {
        "left-chain" => terms(" + "),
        "right-chain" => terms(" ^ "),
        _ => format!("{}1{}", "(".repeat(size), ")".repeat(size)),
    };
    Workload::of(name, vec![text], &arith::grammar())
}

/// Runs in a child process, which a stack overflow kills.
pub fn probe(parser: &str, workload: &str, size: usize) {
    let (_, parse) = *PARSERS.iter().find(|(name, _)| *name == parser).expect("a known parser");
    let inputs = nested(workload, size).inputs;
    let attempt = move || {
        arith::contestant(parse)(&inputs, &mut |tree| {
            _ = tree.unwrap_or_else(|| std::process::exit(REJECTS))
        })
    };
    let thread = std::thread::Builder::new().stack_size(PROBE_STACK_BYTES).spawn(attempt);
    thread.expect("a thread starts").join().expect("the parser does not panic");
}

fn race(suite: &mut Suite, workload: &Workload, cannot_run: impl Fn(&str) -> Option<&'static str>) {
    let engines = Engines::new(&arith::grammar());
    let mut heat = Heat::default();
    heat.techniques(workload, &engines);
    for (name, parse) in PARSERS {
        match cannot_run(name) {
            Some(reason) => heat.skip(workload, name, reason),
            None => heat.parser(workload, name, move || arith::contestant(parse), &engines),
        }
    }
    // It recurses as the baseline does.
    if cannot_run(BASELINE).is_none() {
        heat.parser(workload, controls::PRATT, || controls::pratt(engines.grammar()), &engines);
    }
    heat.lexer(workload, &engines);
    suite.run(heat);
    costs(&engines, engines.techniques(), workload, &mut suite.timer.measured);
}
