//! prec's benchmark suite, with one more technique.

use cartesian_tree::CartesianTree;

fn main() -> std::process::ExitCode {
    prec_cli::bench_with(&[&CartesianTree])
}
