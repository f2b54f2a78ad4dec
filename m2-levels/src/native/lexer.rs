//! Macaulay2's tokens.

use memchr::memchr2;
use prec_syntax::{Span, limits};

use super::alphabet::Alphabet;
use super::literals::{self, Fault};
use crate::climb::{Input, Word};
use crate::triples::{ATOM, END, Entry, INVALID, LITERAL, TokenId};

const NO_BREAK_SPACE: char = '\u{a0}';

/// For ASCII. Any other character needs a look at the alphabet.
const CONTINUES_NAME: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = matches!(byte as u8, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'\'' | b'$');
        byte += 1;
    }
    table
};

/// The spellings of a table's tokens, by first byte and then longest first.
#[derive(Clone, Debug)]
pub(super) struct Vocabulary {
    spellings: Vec<Vec<(Box<[u8]>, TokenId)>>,
    /// Bit `n % 64` is set if some spelling of `n` bytes has that first byte. Most names stop here.
    lengths: [u64; 256],
    pub alphabet: Alphabet,
}

impl Vocabulary {
    pub fn new<'a>(
        tokens: impl IntoIterator<Item = (&'a str, TokenId)>,
        alphabet: Alphabet,
    ) -> Self {
        let mut vocabulary = Self { spellings: vec![Vec::new(); 256], lengths: [0; 256], alphabet };
        for (spelling, id) in tokens {
            let Some(first) = spelling.bytes().next().map(usize::from) else { continue };
            vocabulary.spellings[first].push((spelling.as_bytes().into(), id));
            vocabulary.lengths[first] |= 1 << (spelling.len() % 64);
        }
        for spellings in &mut vocabulary.spellings {
            spellings.sort_by_key(|(spelling, _)| std::cmp::Reverse(spelling.len()));
        }
        vocabulary
    }

    /// Whether the lexer can find `spelling` as one token.
    pub fn can_spell(spelling: &str, alphabet: &Alphabet) -> bool {
        let alone = Self::new([(spelling, TokenId::MAX)], alphabet.clone());
        let mut lexer = Lexer::new(&alone, spelling);
        (lexer.advance().0, lexer.span.range()) == (TokenId::MAX, 0..spelling.len())
            && !spelling.contains(|c: char| c.is_whitespace() || c.is_control())
    }

    #[inline]
    fn name(&self, name: &[u8]) -> TokenId {
        let first = usize::from(name[0]);
        if self.lengths[first] & (1 << (name.len() % 64)) == 0 {
            return ATOM;
        }
        self.spellings[first]
            .iter()
            .find(|(spelling, _)| **spelling == *name)
            .map_or(ATOM, |found| found.1)
    }

    #[inline]
    fn operator(&self, text: &[u8]) -> (TokenId, usize) {
        // These are a few bytes long, which is too short to be worth a call to `memcmp`.
        let starts = |spelling: &[u8]| {
            spelling.len() <= text.len() && spelling.iter().zip(text).all(|(a, b)| a == b)
        };
        let found =
            self.spellings[usize::from(text[0])].iter().find(|(spelling, _)| starts(spelling));
        found.map_or((INVALID, 1), |(spelling, id)| (*id, spelling.len()))
    }
}

pub(super) struct Lexer<'a> {
    vocabulary: &'a Vocabulary,
    text: &'a str,
    at: usize,
    /// That of the token that was read last.
    span: Span,
}

impl<'a> Lexer<'a> {
    pub fn new(vocabulary: &'a Vocabulary, text: &'a str) -> Self {
        let text = if text.len() > limits::INPUT_BYTES { "" } else { text };
        Self {
            vocabulary,
            text,
            at: if text.starts_with("#!") { line_len(text.as_bytes()) } else { 0 },
            span: Span::default(),
        }
    }
}

impl Input for Lexer<'_> {
    const IS_NATIVE: bool = true;

    #[inline]
    fn read<'a>(&mut self, entries: &'a [Entry]) -> Word<'a> {
        let (id, starts_line) = self.advance();
        Word { id, entry: &entries[usize::from(id)], starts_line }
    }

    #[inline]
    fn span(&self) -> Span {
        self.span
    }
}

impl Lexer<'_> {
    /// Moves to the next token. It gives that, and whether it starts a line.
    #[inline]
    pub fn advance(&mut self) -> (TokenId, bool) {
        let last_end = self.at as u32;
        let mut starts_line = false;
        loop {
            let rest = &self.text.as_bytes()[self.at..];
            let (id, len) = match rest {
                [] => {
                    self.span = Span::new(last_end, last_end);
                    return (END, false);
                }
                [b' ' | b'\t', ..] => (END, 1),
                [b'\n' | b'\r', ..] => {
                    starts_line = true;
                    (END, 1)
                }
                // Macaulay2 takes a no-break space for a name or part of one. A reader takes it for a space.
                [0xc2, 0xa0, ..] => (END, 2),
                [b'-', b'-', ..] => (END, line_len(rest)),
                [b'-', b'*', ..] => checked(END, literals::block_comment(rest)),
                [b'"', ..] => checked(
                    LITERAL,
                    literals::string(&self.text[self.at..], &self.vocabulary.alphabet),
                ),
                [b'/', b'/', b'/', ..] => checked(LITERAL, literals::raw_string(rest)),
                [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                    checked(LITERAL, literals::number(rest))
                }
                [b'a'..=b'z' | b'A'..=b'Z' | 0x80.., ..] => {
                    let len = self.name_len();
                    (self.vocabulary.name(&rest[..len]), len)
                }
                _ => self.vocabulary.operator(rest),
            };
            self.at += len;
            // `END` stands for something that was skipped.
            if id != END {
                self.span = (self.at - len..self.at).into();
                return (id, starts_line);
            }
        }
    }

    #[inline]
    fn name_len(&self) -> usize {
        let rest = &self.text.as_bytes()[self.at..];
        match rest.iter().position(|&byte| !CONTINUES_NAME[usize::from(byte)]) {
            Some(len) if rest[len].is_ascii() => len,
            Some(_) => wide_name_len(&self.text[self.at..], &self.vocabulary.alphabet),
            None => rest.len(),
        }
    }
}

#[cold]
fn wide_name_len(text: &str, alphabet: &Alphabet) -> usize {
    if let Some(rest) = text.strip_prefix(|c| alphabet.is_sign(c)) {
        let rest = rest.strip_prefix(|c| Some(c) == alphabet.sign_suffix).unwrap_or(rest);
        return text.len() - rest.len();
    }
    let ends = |c: char| match c {
        _ if c.is_ascii() => !CONTINUES_NAME[c as usize],
        _ => c == NO_BREAK_SPACE || alphabet.is_sign(c),
    };
    text.find(ends).unwrap_or(text.len())
}

fn line_len(text: &[u8]) -> usize {
    memchr2(b'\n', b'\r', text).unwrap_or(text.len())
}

fn checked(id: TokenId, scanned: Result<usize, Fault>) -> (TokenId, usize) {
    scanned.map_or_else(|fault| (INVALID, fault.len), |len| (id, len))
}
