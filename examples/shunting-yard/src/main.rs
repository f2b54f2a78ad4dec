//! The `prec` command, with a fourth technique.

mod table;
mod technique;
mod yard;

use technique::ShuntingYard;

fn main() -> std::process::ExitCode {
    prec_cli::run_with(&[&ShuntingYard])
}
