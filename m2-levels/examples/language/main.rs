//! A small language that leaves its operators to an engine. `docs/library.md` builds it step by step.
//!
//! It parses the file that it is given, or a sample, and prints each statement and each error. After `--format`, it
//! prints the program tidied.

mod expressions;
mod format;
mod lexer;
mod parser;
mod tree;

use std::error::Error;

use expressions::Operators;
// `k_precedence` and `bunda_gerth` have the same two names, and either would do.
use m2_levels::{Table, syntax};

const WIDTH: usize = 40;

fn main() -> Result<(), Box<dyn Error>> {
    let mut args = std::env::args_os().skip(1).peekable();
    let formats = args.next_if_eq("--format").is_some();
    let file = args.next().map(std::fs::read_to_string).transpose()?;
    let sample = if formats { include_str!("untidy.txt") } else { include_str!("sample.txt") };
    let source = file.as_deref().unwrap_or(sample);
    let (statements, errors) = parser::parse(source, Operators::new());
    if !formats {
        statements.iter().for_each(|statement| println!("{statement}"));
    } else if errors.is_empty() {
        print!("{}", format::format(&statements, Operators::new(), WIDTH).ok_or("it has no text")?);
    }
    for (span, message) in errors {
        println!("{}", syntax::Diagnostic::new(message, span, source));
    }
    Ok(())
}
