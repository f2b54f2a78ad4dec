//! Inputs as a language's own programmers write them, so that a referee judges our lexer too.

use prec_syntax::{Grammar, Symbol};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::generate::{Style, mixed};

/// Taken from the language's manual, and not from our grammar's regular expressions.
#[derive(Clone, Copy, Default)]
pub struct Spelling {
    pub literals: &'static [&'static str],
    pub gaps: &'static [&'static str],
}

impl Spelling {
    /// Without `literals`, names stand one space apart.
    pub fn inputs(self, grammar: &Grammar) -> impl Strategy<Value = String> + use<> {
        let (plain, grammar) = (mixed(grammar, Style::Plain), grammar.clone());
        (plain, vec(any::<[u8; 2]>(), 16)).prop_map(move |(plain, choices)| match self.literals {
            [] => plain,
            _ => self.respell(&grammar, &plain, &choices),
        })
    }

    fn respell(self, grammar: &Grammar, plain: &str, choices: &[[u8; 2]]) -> String {
        let (mut text, mut was_atom) = (String::new(), false);
        for (token, choice) in grammar.tokens(plain).zip(choices.iter().cycle()) {
            let ([literal, gap], is_atom) = (choice.map(usize::from), token.symbol == Symbol::ATOM);
            let literal = self
                .literals
                .get(literal / 3 % self.literals.len())
                .filter(|_| is_atom && literal % 3 == 0);
            let spelt = literal.copied().unwrap_or(token.span.text(plain));
            let is_word = unicode_ident::is_xid_continue;
            text += match self.gaps[gap % self.gaps.len()] {
                _ if text.is_empty() => "",
                "" if was_atom && is_atom
                    || text.ends_with(is_word) && spelt.starts_with(is_word) =>
                {
                    " "
                }
                gap => gap,
            };
            text += spelt;
            was_atom = is_atom;
        }
        text
    }
}

/// The tokens of `text` as the grammar spells them, with an empty text for each name.
pub fn outline<'a>(grammar: &'a Grammar, text: &'a str) -> Vec<&'a str> {
    let is_name = |atom: &str| {
        !atom.starts_with(|c: char| c.is_ascii_digit())
            && atom.chars().all(unicode_ident::is_xid_continue)
    };
    let spelt = grammar.tokens(text).map(|token| match (token.symbol, token.span.text(text)) {
        (Symbol::ATOM, atom) if is_name(atom) => "",
        (Symbol::ATOM | Symbol::INVALID, text) => text,
        (symbol, _) => &**grammar.spelling(symbol),
    });
    spelt.collect()
}
