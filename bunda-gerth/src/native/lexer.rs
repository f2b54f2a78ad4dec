//! The tokens of a definition: its representatives, its brackets, its classes and its own patterns.

use std::collections::HashMap;

use prec_syntax::engine::{DeadEnds, Regex};
use prec_syntax::{Span, limits};
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::matrix::Category;

/// A kind of token that a definition takes in whole, by writing it in angle brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Number,
    Complex,
    Name,
    String,
}

impl Class {
    pub const SPELLINGS: [(&str, Self); 4] = [
        ("<number>", Self::Number),
        ("<complex>", Self::Complex),
        ("<name>", Self::Name),
        ("<string>", Self::String),
    ];

    pub fn spelling(self) -> &'static str {
        Self::SPELLINGS[self as usize].0
    }

    /// What a token of this class means, if the class has this category.
    pub fn meaning(self, category: Category) -> Meaning {
        match self {
            Self::Name => Meaning::Name(category),
            _ => Meaning::Representative(category),
        }
    }

    /// How many bytes at the start of `text` are a token of this class.
    pub fn len(self, text: &str) -> usize {
        match self {
            Self::Number => number_len(text, false),
            Self::Complex => complex_len(text),
            Self::Name => name_len(text),
            Self::String => string_len(text),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Representative(Category),
    /// A token of the class `<name>`.
    Name(Category),
    /// The pair of brackets with this index.
    Open(u16),
    Close(u16),
    /// A closer whose brackets yield this category, in place of the pair's own.
    #[cfg_attr(not(feature = "apl"), expect(dead_code))]
    CloseAs(u16, Category),
    Unknown,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub meaning: Meaning,
    pub span: Span,
}

/// A regular expression of `[tokens]`.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub regex: Regex,
    /// A comment has none.
    pub meaning: Option<Meaning>,
}

#[derive(Clone, Debug)]
pub(crate) struct Vocabulary {
    /// By first character, and then longest first. ASCII is in a list, for speed.
    ascii: Vec<Vec<(String, Meaning)>>,
    others: HashMap<char, Vec<(String, Meaning)>>,
    classes: Vec<(Class, Category)>,
    patterns: Vec<Pattern>,
}

impl Vocabulary {
    pub fn new(
        spellings: impl IntoIterator<Item = (String, Meaning)>,
        patterns: Vec<Pattern>,
    ) -> Self {
        let mut vocabulary = Self {
            ascii: vec![Vec::new(); 128],
            others: HashMap::new(),
            classes: Vec::new(),
            patterns,
        };
        let mut spellings: Vec<_> = spellings.into_iter().collect();
        spellings.sort_by_key(|(spelling, _)| std::cmp::Reverse(spelling.len()));
        for (spelling, meaning) in spellings {
            match (
                Class::SPELLINGS.iter().find(|(name, _)| *name == spelling),
                meaning,
                spelling.chars().next(),
            ) {
                (Some(&(_, class)), Meaning::Representative(category), _) => {
                    vocabulary.classes.push((class, category))
                }
                (.., Some(first)) if first.is_ascii() => {
                    vocabulary.ascii[first as usize].push((spelling, meaning))
                }
                (.., Some(first)) => {
                    vocabulary.others.entry(first).or_default().push((spelling, meaning))
                }
                _ => {}
            }
        }
        vocabulary
    }

    /// The longest representative or class at the start of `text`, whose length is 0 if there is none. A
    /// representative wins a tie.
    fn longest(&self, text: &str, first: char) -> (Meaning, usize) {
        let spellings = self.ascii.get(first as usize).or_else(|| self.others.get(&first));
        let spelt = spellings.and_then(|spellings| {
            spellings.iter().find(|(spelling, _)| text.starts_with(spelling))
        });
        let mut longest =
            spelt.map_or((Meaning::Unknown, 0), |(spelling, meaning)| (*meaning, spelling.len()));
        for &(class, category) in &self.classes {
            let len = class.len(text);
            if len > longest.1 {
                longest = (class.meaning(category), len);
            }
        }
        longest
    }
}

pub(crate) struct Lexer<'a> {
    vocabulary: &'a Vocabulary,
    text: &'a str,
    at: usize,
    dead_ends: DeadEnds,
}

impl<'a> Lexer<'a> {
    /// The tokens of `text`, from byte `at`.
    pub fn new(vocabulary: &'a Vocabulary, text: &'a str, at: usize) -> Self {
        let text = if text.len() > limits::INPUT_BYTES { "" } else { text };
        Self { vocabulary, text, at, dead_ends: DeadEnds::new() }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        loop {
            let rest = self.text.get(self.at..)?.trim_start();
            let (start, first) = (self.text.len() - rest.len(), rest.chars().next()?);
            let (meaning, len) = self.vocabulary.longest(rest, first);
            let mut longest = (Some(meaning), start + len);
            for (id, Pattern { regex, meaning }) in self.vocabulary.patterns.iter().enumerate() {
                let end = regex.end(self.text, start, id, &mut self.dead_ends);
                if end > longest.1 {
                    longest = (*meaning, end);
                }
            }
            self.at = longest.1.max(start + first.len_utf8());
            if let Some(meaning) = longest.0 {
                return Some(Token { meaning, span: (start..self.at).into() });
            }
        }
    }
}

/// `12`, `¯1.5`, `.5` or `2E¯3`, and if it `is_lenient`, `1.`, `2e+3` and `2e-3`.
fn number_len(text: &str, is_lenient: bool) -> usize {
    fn after_digits(text: &str) -> Option<&str> {
        Some(text.trim_start_matches(|c: char| c.is_ascii_digit()))
            .filter(|rest| rest.len() < text.len())
    }
    fn unsigned(text: &str) -> &str {
        text.strip_prefix('¯').unwrap_or(text)
    }
    let whole = after_digits(unsigned(text));
    let point = whole.unwrap_or(unsigned(text)).strip_prefix('.');
    let fraction = point.and_then(after_digits).or(point.filter(|_| is_lenient && whole.is_some()));
    let Some(rest) = fraction.or(whole) else { return 0 };
    let is_sign = |c| c == '¯' || is_lenient && matches!(c, '+' | '-');
    let exponent = rest.strip_prefix(['e', 'E']);
    let exponent =
        exponent.and_then(|rest| after_digits(rest.strip_prefix(is_sign).unwrap_or(rest)));
    text.len() - exponent.unwrap_or(rest).len()
}

/// A number, or two with a `J` between them.
fn complex_len(text: &str) -> usize {
    let real = number_len(text, true);
    match text[real..].strip_prefix(['j', 'J']).map(|rest| number_len(rest, true)) {
        Some(imaginary @ 1..) if real > 0 => real + 1 + imaginary,
        _ => real,
    }
}

fn name_len(text: &str) -> usize {
    let is_apl_letter = |c: char| matches!(c, '_' | '∆' | '⍙');
    if !text.starts_with(|c| is_xid_start(c) || is_apl_letter(c)) {
        return 0;
    }
    text.find(|c| !is_xid_continue(c) && !is_apl_letter(c)).unwrap_or(text.len())
}

/// Text in single or double quotes on one line. Two quotes in a row stand for one.
fn string_len(text: &str) -> usize {
    let Some(quote) = text.chars().next().filter(|c| matches!(c, '\'' | '"')) else { return 0 };
    let mut end = 0;
    while text[end..].starts_with(quote) {
        match text[end + 1..].find([quote, '\n', '\r']).map(|at| end + 1 + at) {
            Some(close) if text[close..].starts_with(quote) => end = close + 1,
            _ => return 0,
        }
    }
    end
}
