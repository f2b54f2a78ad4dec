//! How a native table writes the tokens of a shared grammar.

use prec_inputs::atom_names;
use prec_syntax::{Grammar, Symbol};

pub struct Spellings {
    /// By symbol.
    tokens: Vec<String>,
    /// Texts that the table may take for an atom, the likeliest first.
    pub(super) atoms: Vec<String>,
}

impl Spellings {
    /// A token that the notation cannot spell becomes a word: `notIn` for `not in`, or `op12` if it has no letters.
    pub fn new(grammar: &Grammar, can_spell: impl Fn(&str) -> bool) -> Self {
        let mut tokens = Self::as_in(grammar).tokens;
        for index in Symbol::CLOSE.index() + 1..tokens.len() {
            if !can_spell(&tokens[index]) {
                let mut word = camel_case(&tokens[index]);
                if word.len() < 2 {
                    word = format!("op{index}");
                }
                while tokens.contains(&word) {
                    word += "Op";
                }
                tokens[index] = word;
            }
        }
        let usual = ('a'..='z').chain('1'..='9').chain('A'..='Z').map(String::from);
        Self { atoms: usual.filter(|name| !tokens.contains(name)).collect(), tokens }
    }

    pub fn as_in(grammar: &Grammar) -> Self {
        let tokens = grammar.symbols().map(|symbol| grammar.spelling(symbol).to_string()).collect();
        Self { tokens, atoms: atom_names(&[grammar]) }
    }

    pub fn of(&self, symbol: Symbol) -> &str {
        &self.tokens[symbol.index()]
    }

    /// Whether a table that does not list `symbol` may read it as a name.
    pub fn may_be_name(&self, symbol: Symbol) -> bool {
        !self.of(symbol).chars().all(|it| it.is_ascii_punctuation() && it != '_')
    }

    /// Each token that is spelt otherwise than in `grammar`, with that spelling.
    pub fn stand_ins(&self, grammar: &Grammar) -> Vec<(String, String)> {
        let pairs =
            grammar.symbols().map(|it| (grammar.spelling(it).to_string(), self.of(it).to_owned()));
        pairs.filter(|(token, own)| token != own).collect()
    }
}

fn camel_case(token: &str) -> String {
    let mut words =
        token.split(|it: char| !it.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |all, word| all + &word[..1].to_uppercase() + &word[1..])
}
