//! What a run is, judging by its first two bytes and the byte after it.

use super::Symbol;
use super::plain::{Finds, Plain};

/// A symbol below 128, or [`UNSURE`].
pub(super) type Guess = u8;

/// The guess for a run that the plain lexer must look at, and for what follows the last run.
pub(super) const UNSURE: Guess = u8::MAX;

/// The symbol of a guess. Its sign makes that of [`UNSURE`] [`Symbol::NONE`].
#[inline(always)]
pub(super) fn symbol(guess: Guess) -> Symbol {
    Symbol(guess as i8 as u16)
}

/// The classes of the bytes with which a number or a name may go on beyond its run.
const NUMBER_GOES_ON: u8 = 1;
const NAME_GOES_ON: u8 = 2;
/// A sign that this many bytes can follow in a pattern, as they can a quote, is not worth a guess.
const MOST_SECONDS: usize = 16;

/// Each table is indexed by a byte.
#[derive(Clone, Debug)]
pub(super) struct Guesses {
    pub symbols: [Guess; 256],
    /// The guess may be wrong if the `doubts` of the run's first byte meet the `classes` of its second,
    /// or those of its first or last byte meet the `classes` of the byte after it.
    pub doubts: [u8; 256],
    pub classes: [u8; 256],
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl Guesses {
    pub fn new(spellings: &[(String, Symbol)], plain: &Plain) -> Self {
        let symbols = [Symbol::INVALID.0 as Guess; 256];
        let mut guesses = Self { symbols, doubts: [0; 256], classes: [0; 256] };
        // The two bytes that start each token which is more than one run, or a word.
        let mut pairs = Vec::new();
        for first in b'!'..=b'~' {
            if is_word(first) {
                guesses.add_atoms(first, plain);
            } else {
                pairs.extend(guesses.add_sign(first, plain).into_iter().map(|next| (first, next)));
            }
        }
        for first in (0..b' ').chain([0x7f]) {
            if plain.rules.patterns.iter().any(|(_, regex)| regex.starts_with(first)) {
                guesses.symbols[usize::from(first)] = UNSURE;
            }
        }
        let cases = |byte: u8| match plain.rules.ignores_case {
            true => [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()],
            false => [byte; 2],
        };
        for (spelling, symbol) in spellings {
            let is_field = plain.rules.fields.contains(symbol);
            let Some((&first @ ..0x80, rest)) = spelling.as_bytes().split_first() else { continue };
            for first in cases(first) {
                let guess = &mut guesses.symbols[usize::from(first)];
                match *rest {
                    _ if *guess == UNSURE => {}
                    [] if !is_word(first) && !is_field && symbol.0 < 0x80 => {
                        *guess = symbol.0 as u8
                    }
                    [second @ b'!'..=b'~', ..] => pairs.extend(cases(second).map(|s| (first, s))),
                    _ => *guess = UNSURE,
                }
            }
        }
        guesses.add_pairs(&pairs);
        guesses
    }

    /// Runs that start with the letter or digit `first`.
    fn add_atoms(&mut self, first: u8, plain: &Plain) {
        let (atoms, class, is_inside): (_, _, fn(u8) -> bool) = match first.is_ascii_digit() {
            true => (Finds::Number, NUMBER_GOES_ON, |byte| byte.is_ascii_digit()),
            false => (Finds::Name, NAME_GOES_ON, is_word),
        };
        let mut is_atom = plain.has_usual(atoms);
        let mut beyond = if is_atom && atoms == Finds::Number { b".eE".to_vec() } else { vec![] };
        for (finds, regex) in &plain.rules.patterns {
            if regex.starts_with(first) {
                let on_runs = regex.on_runs(first, is_inside);
                is_atom |= *finds < Finds::Comment && on_runs.matches_all;
                beyond.extend(on_runs.goes_on_with);
            }
        }
        self.symbols[usize::from(first)] = if is_atom { Symbol::ATOM.0 as Guess } else { UNSURE };
        if is_atom && !beyond.is_empty() {
            beyond.into_iter().for_each(|byte| self.classes[usize::from(byte)] |= class);
            (0..0x80).filter(|&b| is_inside(b)).for_each(|b| self.doubts[usize::from(b)] |= class);
        }
    }

    /// The run that is `sign` alone. It gives the bytes with which a pattern may go on from there.
    fn add_sign(&mut self, sign: u8, plain: &Plain) -> Vec<u8> {
        let mut is_unsure = sign == b'"' && plain.has_usual(Finds::String);
        let mut seconds = Vec::new();
        for (finds, regex) in plain.rules.patterns.iter().filter(|(_, it)| it.starts_with(sign)) {
            let on_runs = regex.on_runs(sign, |_| false);
            is_unsure |= on_runs.matches_some || *finds == Finds::String;
            seconds.extend(on_runs.goes_on_with);
        }
        if is_unsure || seconds.len() > MOST_SECONDS {
            self.symbols[usize::from(sign)] = UNSURE;
            seconds.clear();
        }
        seconds
    }

    fn add_pairs(&mut self, pairs: &[(u8, u8)]) {
        let taken = self.classes.iter().fold(NUMBER_GOES_ON, |taken, class| taken | class);
        // Past these, classes are shared. A needless doubt only costs time.
        let mut unused = (0..8).map(|bit| 1 << bit).filter(|class| class & taken == 0).cycle();
        for &(first, second) in pairs {
            let class = &mut self.classes[usize::from(second)];
            if *class & !taken == 0 {
                *class |= unused.next().unwrap_or(0);
            }
            self.doubts[usize::from(first)] |= *class & !taken;
        }
    }
}
