//! The `prec` command: arguments in, text out.

mod args;
mod check;
mod console;
mod diff;
mod eval;
mod grammars;
mod input;
mod interrupt;
mod outside;
mod parse;
mod report;
mod table;

use std::process::ExitCode;

use args::{Cli, Command};
use clap::CommandFactory;
use console::{Console, Failure, Sink};

fn main() -> ExitCode {
    let command = Cli::read().command;
    let mut console = Console::new();
    if let Err(failure) = run(command, &mut console) {
        console.fail(failure);
    }
    let status = console.finish();
    interrupt::honour_deferred();
    status
}

fn run(command: Command, console: &mut Console) -> Result<(), Failure> {
    if matches!(command, Command::Check(_) | Command::Infer(_) | Command::Report(_)) {
        interrupt::clean_up_first()?;
    }
    match command {
        Command::Parse(args) => parse::run(&args, console),
        Command::Table(args) => table::run(&args, console),
        Command::Eval(args) => eval::run(&args, console),
        Command::Check(args) => check::run(&args, console),
        Command::Infer(args) => outside::infer(&args, console),
        Command::Diff(args) => diff::run(&args, console),
        Command::Report(args) => report::run(&args, console),
        Command::Measure { name, lexer } => report::measure(&name, &lexer, console),
        Command::Grammars { name } => grammars::run(name.as_deref(), console),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "prec", &mut script);
            console.line(String::from_utf8_lossy(&script).trim_end());
            Ok(())
        }
    }
}
