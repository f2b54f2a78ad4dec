//! The answers, the check that stands behind each table, and the two searches against each other.

mod check;
mod known;
mod random;

use prec_syntax::Grammar;

fn grammar(file: &str) -> Grammar {
    Grammar::builtin(file).unwrap_or_else(|| Grammar::from_toml(file).unwrap())
}
