//! Works out, from a grammar's rules, which runs are sure to be which tokens.
//!
//! A run may be guessed only if no longer token can start where it does. So each pair of bytes by which a
//! token could go on is made to hold together, and the run is then a longer one.

use std::collections::BTreeMap;

use super::block::is_simple_inside;
use super::phrases::{NOTHING, Phrases, PhrasesBuilder};
use super::sieve::Sieve;
use super::vector::ByKind;
use super::words::Words;
use crate::lexer::Symbol;
use crate::lexer::chunk::{Guess, UNSURE};
use crate::lexer::plain::{Finds, Plain};
use crate::lexer::regex::{Bytes, Shape};
use crate::lexer::spellings::fold;

pub(super) const ATOM: Guess = Symbol::ATOM.0 as Guess;

#[derive(Clone, Debug)]
pub(super) struct Guesses {
    /// Two bytes hold together if the first's `leads` and the second's `follows` share a bit.
    pub leads: ByKind,
    pub follows: ByKind,
    /// The guess for one sign, a plain name or an integer.
    pub by_last: ByKind,
    /// Finds the names that may be no atoms, if there are any.
    pub doubted_names: Option<Sieve>,
    /// All ones if not every integer is an atom.
    pub doubted_numbers: u64,
    /// The guess for such a name or integer, unless it is among the `words`.
    pub by_first: [Guess; 256],
    pub words: Words,
    pub phrases: Phrases,
    /// A comment may stand between the words of a phrase.
    pub may_start_comment: [bool; 256],
    /// Whether each usual number or simple string that starts with this byte is an atom.
    pub starts_literal: [bool; 256],
    /// The same for a quote that is closed at once.
    pub starts_empty_string: [bool; 256],
    /// Whether the guess for `.` holds only directly before a plain name. See [`Study::dot`].
    pub minds_dots: bool,
    /// What makes a capital small, or 0 if case matters.
    pub case_bit: u8,
}

pub(super) fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl Guesses {
    pub fn new(spellings: &[(String, Symbol)], plain: &Plain) -> Self {
        let mut study = Study { plain, leads: [0; 256], follows: [0; 256] };
        let (mut by_first, mut starts_literal) = ([UNSURE; 256], [false; 256]);
        let mut starts_empty_string = [false; 256];
        for first in b'!'..=b'~' {
            if is_word(first) && study.is_plain_atom(first) {
                by_first[usize::from(first)] = ATOM;
            }
            let starts_spelling = spellings.iter().any(|(it, _)| it.as_bytes()[0] == first);
            starts_literal[usize::from(first)] = !starts_spelling && study.has_literals(first);
            starts_empty_string[usize::from(first)] = starts_literal[usize::from(first)]
                && !first.is_ascii_digit()
                && study.is_string(first, &Shape::default());
        }
        let (mut words, phrases) = study.words(spellings);
        let minds_dots = study.dot(spellings, &mut words).is_some();
        let by_last = ByKind::new(|byte| match is_word(byte) {
            true => ATOM,
            false => words.get(&[byte][..]).copied().unwrap_or(UNSURE),
        });
        let odd = |is_first: fn(u8) -> bool| {
            let firsts =
                (0..0x80).filter(move |&it| is_first(it) && by_first[usize::from(it)] == UNSURE);
            (words.keys().filter(move |word| is_first(word[0])).map(Vec::as_slice), firsts)
        };
        let is_any = |is_first| {
            let (mut words, mut firsts) = odd(is_first);
            words.next().is_some() || firsts.next().is_some()
        };
        let is_letter = |byte: u8| is_word(byte) && !byte.is_ascii_digit();
        let (odd_names, odd_firsts) = odd(is_letter);
        let beyond_ascii = |holds: bool| if holds { BEYOND_ASCII } else { 0 };
        let is_solid = |byte: u8| byte > b' ' && byte != 0x7f;
        Self {
            leads: ByKind::new(|it| study.leads[usize::from(it)] | beyond_ascii(is_solid(it))),
            follows: ByKind::new(|it| study.follows[usize::from(it)] | beyond_ascii(it >= 0x80)),
            by_last,
            doubted_names: is_any(is_letter).then(|| Sieve::new(odd_names, odd_firsts)),
            doubted_numbers: if is_any(|byte| byte.is_ascii_digit()) { u64::MAX } else { 0 },
            by_first,
            words: Words::new(&words),
            phrases,
            may_start_comment: std::array::from_fn(|byte| plain.may_start_comment(byte as u8)),
            starts_literal,
            starts_empty_string,
            minds_dots,
            case_bit: if plain.rules.ignores_case { 0x20 } else { 0 },
        }
    }
}

/// The bit by which anything holds to a byte that is not ASCII. Only the plain lexer knows those.
const BEYOND_ASCII: u8 = 1;

struct Study<'a> {
    plain: &'a Plain,
    leads: [u8; 256],
    follows: [u8; 256],
}

impl Study<'_> {
    /// Makes two bytes hold together. Pairs share bits, and a needless hold only costs time.
    fn hold(&mut self, first: u8, second: u8) {
        let bit = match (first, second) {
            _ if is_word(first) && is_word(second) => return,
            (b'0'..=b'9', _) => 2,
            (_, b'0'..=b'9') => 4,
            _ if is_word(first) => 8,
            _ if is_word(second) => 16,
            _ => 32 << (second % 3),
        };
        self.leads[usize::from(first)] |= bit;
        self.follows[usize::from(second)] |= bit;
    }

    /// Holds each of `lasts` to what a pattern can go on with after `shape`. It gives whether a pattern
    /// makes an atom of every text of that shape, or nothing if one goes on where no run can.
    fn close(&mut self, shape: &Shape, lasts: &[u8]) -> Option<bool> {
        let (mut is_atom, mut beyond) = (false, Vec::new());
        for (finds, regex) in &self.plain.rules.patterns {
            let on_shape = regex.on_shape(shape);
            is_atom |= *finds < Finds::Comment && on_shape.matches_all;
            beyond.extend(on_shape.goes_on_with);
        }
        beyond.iter().all(u8::is_ascii_graphic).then_some(())?;
        lasts.iter().for_each(|&last| beyond.iter().for_each(|&next| self.hold(last, next)));
        Some(is_atom)
    }

    /// Whether every plain name or integer that starts with `first` is an atom, spellings aside.
    fn is_plain_atom(&mut self, first: u8) -> bool {
        let start = Shape::default().then(Bytes::from([first]));
        // The last bytes are one of each kind.
        let (atoms, shape, lasts): (_, _, &[u8]) = match first.is_ascii_digit() {
            true => (Finds::Number, start.any(Bytes::such(|it| it.is_ascii_digit())), b"0"),
            false => (Finds::Name, start.any(Bytes::such(is_word)), b"0APap"),
        };
        let is_usual = self.plain.has_usual(atoms);
        if is_usual && atoms == Finds::Number {
            self.hold(first, b'.');
        }
        self.close(&shape, lasts).is_some_and(|is_atom| is_atom || is_usual)
    }

    /// Whether `quote`, text of the shape `inside` and `quote` again are always an atom.
    fn is_string(&mut self, quote: u8, inside: &Shape) -> bool {
        let mark = Bytes::from([quote]);
        let string = Shape::default().then(mark).followed_by(inside).then(mark);
        let is_usual = quote == b'"' && self.plain.has_usual(Finds::String);
        self.close(&string, &[quote]).is_some_and(|is_atom| is_atom || is_usual)
    }

    fn has_literals(&mut self, first: u8) -> bool {
        let start = Shape::default().then(Bytes::from([first]));
        if !first.is_ascii_digit() {
            let inside = Bytes::such(|byte| is_simple_inside(first, byte));
            return b"\"'`".contains(&first)
                && self.is_string(first, &Shape::default().some(inside));
        }
        let digits = Bytes::such(|byte| byte.is_ascii_digit());
        let integer = start.any(digits);
        let decimal = integer.clone().then(Bytes::from(*b".")).some(digits);
        let mut numbers = [integer, decimal].into_iter().flat_map(|number| {
            let marked = number.clone().then(Bytes::from(*b"eE"));
            [number, marked.clone().some(digits), marked.then(Bytes::from(*b"+-")).some(digits)]
        });
        let is_usual = self.plain.has_usual(Finds::Number);
        // After one of the `fields`, a number is read by another rule.
        self.plain.rules.fields.is_empty()
            && numbers.all(|it| self.close(&it, b"0").is_some_and(|is_atom| is_atom || is_usual))
    }

    /// Real code is full of dots, and many grammars have a rule about what may follow one: Rust's `x.0.1`, SQL's
    /// `t.select` and JavaScript's `a.delete(b)`. No such rule touches a dot directly before a plain name, so this
    /// gives the dot its guess, and adds to `words` each name that is not plain there.
    fn dot(
        &self,
        spellings: &[(String, Symbol)],
        words: &mut BTreeMap<Vec<u8>, Guess>,
    ) -> Option<()> {
        let &(_, symbol) = spellings.iter().find(|it| it.0 == ".").filter(|it| it.1.0 < 0x80)?;
        let starts_phrase = spellings.iter().any(|(spelling, _)| spelling.starts_with(". "));
        if words.get(&b"."[..]) != Some(&UNSURE) || starts_phrase {
            return None;
        }
        let rules = &self.plain.rules;
        let names = rules.patterns.iter().map(|(_, regex)| regex.names_after(b'.', is_word));
        for name in names.collect::<Option<Vec<_>>>()?.concat() {
            let name = if rules.ignores_case { name.to_ascii_lowercase() } else { name };
            words.entry(name).or_insert(UNSURE);
        }
        words.insert(b".".to_vec(), symbol.0 as Guess);
        Some(())
    }

    /// The guess for the first run of each spelling, as far as that is ASCII, and what follows those.
    fn words(&mut self, spellings: &[(String, Symbol)]) -> (BTreeMap<Vec<u8>, Guess>, Phrases) {
        let (rules, mut words, mut phrases) =
            (&self.plain.rules, BTreeMap::new(), PhrasesBuilder::default());
        let cases = |byte: u8| match rules.ignores_case {
            true => [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()],
            false => [byte; 2],
        };
        for (spelling, symbol) in spellings {
            let spelling: String = spelling.chars().map(|c| fold(c, rules.ignores_case)).collect();
            // To hold `in(` together would be to hold every call together, so it is a phrase instead.
            let is_name = is_word(spelling.as_bytes()[0]);
            let is_part =
                |byte: &u8| if is_name { is_word(*byte) } else { byte.is_ascii_graphic() };
            let (word, rest) =
                spelling.as_bytes().split_at(spelling.bytes().take_while(is_part).count());
            let Some(&last) = word.last() else { continue };
            for pair in word.windows(2) {
                for first in cases(pair[0]) {
                    cases(pair[1]).into_iter().for_each(|second| self.hold(first, second));
                }
            }
            let each = |shape: Shape, &byte: &u8| shape.then(Bytes::from(cases(byte)));
            let is_closed = self.close(&word.iter().fold(Shape::default(), each), &cases(last));
            let first = words.entry(word.to_vec()).or_insert(is_closed.map_or(UNSURE, |_| NOTHING));
            let minds_members = rules.members.contains(symbol)
                || rules.is_reserved(*symbol) && !rules.members.is_empty();
            let is_sure = symbol.0 < 0x80 && !rules.fields.contains(symbol) && !minds_members;
            phrases.add(first, rest, if is_sure { symbol.0 as Guess } else { UNSURE });
        }
        (words, phrases.build())
    }
}
