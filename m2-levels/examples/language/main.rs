//! A small language that leaves its operators to an engine. `docs/library.md` builds it step by step.
//!
//! It parses the file that it is given, or a sample, and prints each statement and each error.

mod expressions;
mod lexer;
mod parser;
mod tree;

use std::error::Error;

// `k_precedence` and `bunda_gerth` have the same two names, and either would do.
use m2_levels::{Table, syntax};

fn main() -> Result<(), Box<dyn Error>> {
    let file = std::env::args_os().nth(1).map(std::fs::read_to_string).transpose()?;
    let source = file.as_deref().unwrap_or(include_str!("sample.txt"));
    let (statements, errors) = parser::parse(source, expressions::Operators::new());
    for statement in statements {
        println!("{statement}");
    }
    for (span, message) in errors {
        println!("{}", syntax::Diagnostic::new(message, span, source));
    }
    Ok(())
}
