//! Enumerates the inputs of one length.

use std::collections::HashMap;

use prec_syntax::Symbol;

use super::{Check, Comparator, Tally};
use prec_inputs::{Alphabet, Frontier};

const TASK_STRINGS: u64 = 1 << 14;
/// pest and the checker are a hundred times slower than the engines. They see the shortest strings,
/// up to this many, and of the longer ones those that the engines accept.
const THOROUGH_STRINGS: u128 = 150_000;

/// Judges every string of `len` tokens.
pub fn strings(
    check: &Check<'_>,
    alphabet: &Alphabet,
    len: usize,
    progress: &(impl Fn(u64) + Sync),
) -> Tally {
    let Some(stem_len) = len.checked_sub(1) else {
        return check.tasks(1, progress, |comparator, _| comparator.judge("", true));
    };
    let is_thorough = alphabet.strings(len) <= THOROUGH_STRINGS;
    let base = alphabet.symbols.len() as u64;
    // A stem is all but the last token, so its text is written once for many strings.
    let (stems, each) = (base.pow(stem_len as u32), TASK_STRINGS.div_ceil(base));
    let task = |comparator: &mut Comparator<'_>, index: usize| {
        let mut text = String::new();
        for mut stem in (index as u64 * each..stems).take(each as usize) {
            let mut atoms = 0;
            text.clear();
            for _ in 0..stem_len {
                alphabet.write(alphabet.symbols[(stem % base) as usize], &mut atoms, &mut text);
                stem /= base;
            }
            let stem_bytes = text.len();
            for &symbol in &alphabet.symbols {
                text.truncate(stem_bytes);
                alphabet.write(symbol, &mut { atoms }, &mut text);
                comparator.judge(&text[..text.len() - 1], is_thorough);
            }
        }
    };
    check.tasks(stems.div_ceil(each) as usize, progress, task)
}

/// Each token that can come next and leave the input whole within `left` more, with its frontier.
fn moves<'a>(
    alphabet: &'a Alphabet,
    frontier: &'a Frontier,
    left: usize,
) -> impl Iterator<Item = (Symbol, Frontier)> + 'a {
    let next = move |&symbol: &Symbol| Some((symbol, frontier.after(&alphabet.grammar, symbol)?));
    alphabet.symbols.iter().filter_map(next).filter(move |(_, next)| next.distance() <= left)
}

/// Every well-formed text of `len` tokens.
pub fn well_formed(alphabet: &Alphabet, len: usize) -> Vec<String> {
    let (mut texts, mut stems) = (Vec::new(), vec![(Vec::new(), Frontier::default())]);
    while let Some((stem, frontier)) = stems.pop() {
        match (len - stem.len()).checked_sub(1) {
            None => texts.push(alphabet.text(&stem)),
            Some(left) => stems.extend(
                moves(alphabet, &frontier, left)
                    .map(|(symbol, next)| ([&stem[..], &[symbol]].concat(), next)),
            ),
        }
    }
    texts
}

/// How many texts [`well_formed`] would give.
pub fn count_well_formed(alphabet: &Alphabet, len: usize) -> u128 {
    let mut ways = HashMap::from([(Frontier::default(), 1)]);
    for left in (0..len).rev() {
        for (frontier, count) in std::mem::take(&mut ways) {
            for (_, next) in moves(alphabet, &frontier, left) {
                *ways.entry(next).or_default() += count;
            }
        }
    }
    ways.values().sum()
}
