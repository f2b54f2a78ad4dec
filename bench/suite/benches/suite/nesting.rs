//! Inputs that nest deeply, on which a parser may overflow its stack.

use std::process::{Command, Stdio};

use prec_bench::arith;
use prec_bench::suite::race::race;
use prec_bench::workloads::Workload;

use crate::Suite;
use crate::libraries::PARSERS;

pub const PROBE_FLAG: &str = "--probe";
/// The usual size of a main thread's stack on Linux.
const PROBE_STACK_BYTES: usize = 8 << 20;
const REJECTS: i32 = 3;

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
    let library = PARSERS.iter().find(|(name, _)| *name == parser);
    let parse = library.map_or(arith::baseline as arith::Parse, |library| library.1);
    let inputs = nested(workload, size).inputs;
    let attempt = move || {
        arith::batch_parser(parse)(&inputs, &mut |tree| {
            _ = tree.unwrap_or_else(|| std::process::exit(REJECTS))
        })
    };
    let thread = std::thread::Builder::new().stack_size(PROBE_STACK_BYTES).spawn(attempt);
    thread.expect("a thread starts").join().expect("the parser does not panic");
}
