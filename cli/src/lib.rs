//! The `prec` command, as a function. With a [`Technique`](syntax::technique::Technique) of your own, this is a
//! whole program that parses, checks, times and reports it beside prec's:
//!
//! ```no_run
//! fn main() -> std::process::ExitCode {
//!     prec_cli::run_with(&[/* &ShuntingYard */])
//! }
//! ```

mod args;
mod check;
mod console;
mod diff;
mod eval;
mod express;
mod grammars;
mod input;
mod interrupt;
mod native_diff;
mod outside;
mod parse;
mod report;
mod table;

use std::process::ExitCode;

use args::{Cli, Command};
use console::{Console, Failure, Sink};
pub use prec_oracle::AnyTechnique;
use prec_oracle::{Panic, Techniques};
pub use prec_syntax as syntax;

/// Runs the command that the process's arguments give, with `techniques` after prec's own.
///
/// Call it from `main`, and print nothing before. It sets the panic hook and the signal handlers, and `report` starts
/// the program again to time it.
pub fn run_with(techniques: &[&'static dyn AnyTechnique]) -> ExitCode {
    Panic::silence();
    let mut console = Console::new();
    let run_all = || {
        let all = techniques.iter().try_fold(Techniques::default(), |all, &it| all.with(it))?;
        run(Cli::read(&all).command, &all, &mut console)
    };
    if let Err(failure) = Panic::catch(run_all).unwrap_or_else(|panic| Err(panic.into())) {
        console.fail(failure);
    }
    let status = console.finish();
    interrupt::honour_deferred();
    status
}

fn run(command: Command, techniques: &Techniques, console: &mut Console) -> Result<(), Failure> {
    if matches!(command, Command::Check(_) | Command::Report(_)) {
        interrupt::clean_up_first()?;
    }
    match command {
        Command::Parse(args) => parse::run(&args, techniques, console),
        Command::Table(args) => table::run(&args, techniques, console),
        Command::Eval(args) => eval::run(&args, console),
        Command::Check(args) => check::run(&args, techniques, console),
        Command::Outside(command) => command.run(console),
        Command::Express(args) => express::run(&args, techniques, console),
        Command::Diff(args) if native_diff::applies_to(&args) => native_diff::run(&args, console),
        Command::Diff(args) => diff::run(&args, console),
        Command::Report(args) => report::run(&args, techniques, console),
        Command::Measure { name, lexer } => report::measure(&name, &lexer, techniques, console),
        Command::Grammars { name } => grammars::run(name.as_deref(), console),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command_for(techniques), "prec", &mut script);
            console.line(String::from_utf8_lossy(&script).trim_end());
            Ok(())
        }
    }
}
