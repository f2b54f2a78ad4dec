//! Long strings of tokens, from a fixed seed.

use fastrand::Rng;
use prec_inputs::walk;
use prec_syntax::{Grammar, Symbol};

use crate::input::tokens_of;

/// Each has only a few of the operators, so that those meet often. Every fourth has one token changed, or
/// swapped with the next: no single change makes `a b -` from a valid text.
pub fn strings(grammar: &Grammar) -> impl Iterator<Item = Vec<Symbol>> {
    let mut random = Rng::with_seed(1);
    (0..).map(move |round: usize| {
        let mut alphabet = vec![Symbol::ATOM; 3];
        if random.u8(..3) == 0 {
            alphabet.extend([Symbol::OPEN, Symbol::CLOSE]);
        }
        for _ in 0..random.u8(1..6) {
            alphabet.extend(
                random.choice(grammar.forms()).into_iter().flat_map(|&it| tokens_of(grammar, it)),
            );
        }
        let length = if round.is_multiple_of(10) { random.u8(20..60) } else { random.u8(5..20) };
        let mut symbols = well_formed(grammar, &alphabet, length.into(), &mut random);
        if round % 16 == 7 && symbols.len() > 1 {
            let at = random.usize(1..symbols.len());
            symbols.swap(at - 1, at);
        } else if round % 4 == 3 && symbols.len() > 1 {
            let (at, new) = (random.usize(..symbols.len()), random.choice(&alphabet).copied());
            symbols.splice(at..at + random.usize(..2), new.filter(|_| random.bool()));
        }
        symbols
    })
}

fn well_formed(
    grammar: &Grammar,
    alphabet: &[Symbol],
    length: usize,
    random: &mut Rng,
) -> Vec<Symbol> {
    let mut fitting = Vec::new();
    walk(grammar, |frontier, written| {
        fitting.clear();
        if written < length {
            fitting.extend(alphabet.iter().filter(|&&it| frontier.role(grammar, it).is_some()));
        }
        random.choice(&fitting).copied()
    })
}
