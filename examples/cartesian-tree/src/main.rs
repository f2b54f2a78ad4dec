//! The `prec` command, with one more technique.

use cartesian_tree::CartesianTree;

fn main() -> std::process::ExitCode {
    prec_cli::run_with(&[&CartesianTree])
}
