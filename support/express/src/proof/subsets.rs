//! The sets of operators among which a proof is looked for.

use prec_inputs::Alphabet;
use prec_syntax::{Grammar, Loose, Symbol};

use crate::check::Spellings;
use crate::input::{Input, tokens_of};

/// The tokens of one operator, or the parentheses.
#[derive(PartialEq)]
pub struct Unit {
    tokens: Vec<Symbol>,
    /// One token with one role. Every technique has a table for any set of those.
    is_plain: bool,
}

/// One of each set of operators that parse alike, with the plain ones last and otherwise the shortest first.
pub fn units(grammar: &Grammar) -> Vec<Unit> {
    let (kept, mut units) = (Alphabet::one_per_class(grammar).symbols, Vec::new());
    for &operator in grammar.forms() {
        let (tokens, symbol) = (tokens_of(grammar, operator), operator.symbol);
        let is_plain = grammar.path(operator).len() == 1
            && [grammar.starts(symbol), grammar.follows(symbol), grammar.or_postfix(symbol)]
                .iter()
                .flatten()
                .count()
                == 1
            && (operator.has_left || grammar.levels()[operator.level].loose != Loose::Clamp);
        let unit = Unit { tokens, is_plain };
        if unit.tokens.iter().all(|token| kept.contains(token)) && !units.contains(&unit) {
            units.push(unit);
        }
    }
    units.push(Unit { tokens: vec![Symbol::OPEN, Symbol::CLOSE], is_plain: true });
    units.sort_by_key(|unit| (unit.is_plain, unit.tokens.len()));
    units
}

/// The tokens of each `size` units that are not all plain, with the atom.
pub fn alphabets(units: &[Unit], size: usize) -> impl Iterator<Item = Vec<Symbol>> {
    let first = (size <= units.len()).then(|| (0..size).collect::<Vec<usize>>());
    let choices = std::iter::successors(first, move |chosen| {
        let at = (0..size).rfind(|&at| chosen[at] + size - at < units.len())?;
        Some(chosen[..at].iter().copied().chain(chosen[at] + 1..).take(size).collect())
    });
    choices.take_while(|chosen| !units[chosen[0]].is_plain).map(|chosen| {
        let mut alphabet = vec![Symbol::ATOM];
        for &token in chosen.iter().flat_map(|&at| &units[at].tokens) {
            alphabet.extend((!alphabet.contains(&token)).then_some(token));
        }
        alphabet
    })
}

/// All that a model can see of `inputs`, with the tokens numbered as they first appear.
pub fn likeness(inputs: &[Input], spellings: &Spellings) -> Vec<usize> {
    let (mut seen, mut likeness) = (Vec::new(), Vec::new());
    for input in inputs {
        likeness.extend([input.symbols.len(), input.operations.len()]);
        for (at, &symbol) in input.symbols.iter().enumerate() {
            seen.extend((!seen.contains(&symbol)).then_some(symbol));
            likeness.extend(seen.iter().position(|&it| it == symbol));
            likeness.push(input.cover(0..at + 1).1);
        }
        likeness.extend(input.operations.iter().flat_map(|&(from, to)| [from, to]));
    }
    likeness.extend(seen.iter().map(|&symbol| usize::from(spellings.may_be_name(symbol))));
    likeness
}
