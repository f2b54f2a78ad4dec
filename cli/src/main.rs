//! The `prec` command.

fn main() -> std::process::ExitCode {
    prec_cli::run_with(&[])
}
