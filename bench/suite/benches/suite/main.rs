//! prec's own `cargo bench`: the suite of `prec_bench`, with other people's parsers beside ours, and the native languages.
//!
//! With `--record` it also saves `bench/record.json`.

mod embedding;
mod libraries;
mod native;
mod nesting;
mod real;

use std::process::ExitCode;

use prec_bench::suite::{self, Extras, Part, Suite, small_stack};

const PARTS: &[Part] = &[
    ("real", real::beside_peers),
    ("command", real::command),
    ("instructions", real::instructions),
    ("hosted", embedding::hosted),
    ("recovery", embedding::recovery),
    ("nesting", nesting::nesting),
    ("native", native::languages),
    ("corpus", native::corpus),
    ("rescan", native::rescan),
];

const PEERS: [&str; 11] = [
    "chumsky",
    "lalrpop",
    "logos",
    "nom",
    "nom-language",
    "oxc_parser",
    "peg",
    "pest",
    "ruff_python_parser",
    "syn",
    "winnow",
];

/// Of several versions of a crate, the lock file has the newest last, and the suite uses that.
fn versions_of_peers() -> Vec<(&'static str, &'static str)> {
    let version = |package: &'static str| match package.split('"').collect::<Vec<_>>()[..] {
        [_, name, _, version, ..] if PEERS.contains(&name) => Some((name, version)),
        _ => None,
    };
    include_str!("../../../../Cargo.lock").split("[[package]]").filter_map(version).collect()
}

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    match &args[..] {
        _ if std::env::var_os(real::AS_PREC).is_some() => prec_cli::run_with(&[]),
        [flag, parser, workload, size] if flag == nesting::PROBE_FLAG => {
            nesting::probe(parser, workload, size.parse().expect("a size"));
            ExitCode::SUCCESS
        }
        _ => {
            let record = Some(concat!(env!("CARGO_MANIFEST_DIR"), "/../record.json"));
            suite::main(
                &[],
                Extras {
                    parts: PARTS,
                    libraries: &libraries::PARSERS,
                    versions: versions_of_peers(),
                    record,
                },
            )
        }
    }
}
