//! Random texts. Each caller brings its own source of chance, and its own odds.

use prec_syntax::{Grammar, Symbol};

use crate::Frontier;

/// The tokens of a well-formed text. `choose` gives each, and must give one that can come next. Where it gives none,
/// the text takes a short way to its end.
pub fn walk(
    grammar: &Grammar,
    mut choose: impl FnMut(&Frontier, usize) -> Option<Symbol>,
) -> Vec<Symbol> {
    let (mut frontier, mut symbols) = (Frontier::default(), Vec::new());
    while let Some(symbol) = choose(&frontier, symbols.len()).or_else(|| frontier.way_out(grammar))
        && frontier.pass(grammar, symbol).is_some()
    {
        symbols.push(symbol);
    }
    symbols
}
