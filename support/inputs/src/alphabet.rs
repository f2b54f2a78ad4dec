//! The tokens that inputs are made of, and how a string of them is written.

use std::collections::HashSet;

use prec_syntax::engine::FormState;
use prec_syntax::{Grammar, Symbol};

use super::atom_names;

/// Some tokens of a grammar, with names for its atoms.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// Whose tokens they are.
    pub grammar: Grammar,
    /// The atom first.
    pub symbols: Vec<Symbol>,
    names: Vec<String>,
}

impl Alphabet {
    /// An atom, and every operator and bracket.
    pub fn every_token(grammar: &Grammar) -> Self {
        let symbols = grammar.symbols().skip(Symbol::ATOM.index()).collect();
        Self { grammar: grammar.clone(), symbols, names: atom_names(&[grammar]) }
    }

    /// One of each set of operators that have the same forms on the same levels.
    pub fn one_per_class(grammar: &Grammar) -> Self {
        let mut alphabet = Self::every_token(grammar);
        let mut seen = HashSet::new();
        alphabet.symbols.retain(|&symbol| {
            // A form of several tokens is a class by itself.
            let place = |&FormState { id, operator, hole, ref next, .. }: &FormState| {
                (hole, operator.level, (!next.is_empty()).then_some(id))
            };
            let class =
                [grammar.starts(symbol), grammar.follows(symbol), grammar.or_postfix(symbol)]
                    .map(|it| it.map(place));
            grammar.is_closer(symbol)
                || symbol == Symbol::OPEN
                || grammar.is_separator(symbol)
                || seen.insert(class)
        });
        alphabet
    }

    /// How many strings have at most `tokens` tokens. It saturates.
    pub fn strings(&self, tokens: usize) -> u128 {
        let base = self.symbols.len() as u128;
        (0..tokens.min(128)).fold(1, |count: u128, _| count.saturating_mul(base).saturating_add(1))
    }

    /// Appends a token and a space. `atoms` counts the atoms so far, so that each gets its own name.
    #[inline]
    pub fn write(&self, symbol: Symbol, atoms: &mut usize, text: &mut String) {
        if symbol == Symbol::ATOM {
            text.push_str(&self.names[*atoms % self.names.len()]);
            *atoms += 1;
        } else {
            text.push_str(self.grammar.spelling(symbol));
        }
        text.push(' ');
    }

    /// The tokens, one space apart.
    pub fn text(&self, symbols: &[Symbol]) -> String {
        let (mut text, mut atoms) = (String::new(), 0);
        symbols.iter().for_each(|&symbol| self.write(symbol, &mut atoms, &mut text));
        text.pop();
        text
    }
}
