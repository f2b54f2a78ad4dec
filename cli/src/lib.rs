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
mod supervisor;
mod table;

use std::process::ExitCode;

use args::{Cli, Command, ExpressArgs, ParseArgs, TableArgs};
use console::{Console, Failure, Sink};
pub use prec_oracle::AnyTechnique;
use prec_oracle::{Panic, Techniques};
pub use prec_syntax as syntax;

/// Runs the command that the process's arguments give, with `techniques` after prec's own.
///
/// Call it from `main`, and print nothing before. It sets the panic hook and the signal handlers, and `check` and `report`
/// start the program again, to watch your techniques and to time them.
pub fn run_with(techniques: &[&'static dyn AnyTechnique]) -> ExitCode {
    Panic::silence();
    let mut console = Console::new();
    let run_all = || {
        let all = techniques.iter().try_fold(Techniques::default(), |all, &it| all.with(it))?;
        let command = Cli::read(&all.clone().with_classics()).command;
        let runs_many_inputs =
            matches!(command, Command::Check(_) | Command::Report(_) | Command::Measure { .. });
        if runs_many_inputs && !techniques.is_empty() {
            supervisor::supervise()?;
        }
        run(command, all, &mut console)
    };
    if let Err(failure) = Panic::catch(run_all).unwrap_or_else(|panic| Err(panic.into())) {
        console.fail(failure);
    }
    let status = console.finish();
    interrupt::honour_deferred();
    status
}

/// Runs prec's benchmark suite, with `techniques` beside its own. Call it from the `main` of a benchmark that has
/// `harness = false`. `cargo bench -- --list` then names its parts.
pub fn bench_with(techniques: &[&'static dyn AnyTechnique]) -> ExitCode {
    prec_bench::suite::main(techniques, prec_bench::suite::Extras::default())
}

fn run(command: Command, techniques: Techniques, console: &mut Console) -> Result<(), Failure> {
    // These show each technique's result in full, so the classics join in only when one is named.
    let is_leading_only = match &command {
        Command::Parse(ParseArgs { choice, .. })
        | Command::Table(TableArgs { choice, .. })
        | Command::Express(ExpressArgs { choice, .. }) => choice.engine.is_none(),
        _ => false,
    };
    let techniques = &if is_leading_only { techniques } else { techniques.with_classics() };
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
