//! The rules for names and strings that differ from one release of Macaulay2 to the next.

use std::collections::BTreeMap;

use serde::Deserialize;

/// What a file leaves out is as in release 1.21.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Alphabet {
    /// The first and last code point of each range in which a character is a name by itself.
    signs: Signs,
    /// A character that is part of a sign's name if it follows directly.
    pub sign_suffix: Option<char>,
    /// The letters that may follow a backslash, each with the number of hex digits that it takes.
    escapes: BTreeMap<char, u8>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Vec<[u32; 2]>")]
struct Signs(Vec<[u32; 2]>);

impl TryFrom<Vec<[u32; 2]>> for Signs {
    type Error = &'static str;

    fn try_from(ranges: Vec<[u32; 2]>) -> Result<Self, Self::Error> {
        let bounds = ranges.as_flattened();
        if bounds.is_sorted() && bounds.iter().all(|bound| (0x80..=0x10_ffff).contains(bound)) {
            Ok(Self(ranges))
        } else {
            Err("the ranges of `signs` must rise, from 0x80 to at most 0x10FFFF")
        }
    }
}

impl Default for Alphabet {
    fn default() -> Self {
        let escapes = [('b', 0), ('f', 0), ('n', 0), ('r', 0), ('t', 0), ('u', 4)].into();
        Self { signs: Signs(vec![[0x2000, 0x2fff]]), sign_suffix: None, escapes }
    }
}

impl Alphabet {
    pub fn is_sign(&self, c: char) -> bool {
        let (Signs(ranges), code) = (&self.signs, u32::from(c));
        let index = ranges.partition_point(|&[_, last]| last < code);
        ranges.get(index).is_some_and(|&[first, _]| first <= code)
    }

    /// Whether a backslash may stand before `text`.
    pub fn starts_with_escape(&self, text: &str) -> bool {
        let mut rest = text.chars();
        match rest.next() {
            Some('"' | '\\' | '0'..='7') => true,
            letter => letter.and_then(|letter| self.escapes.get(&letter)).is_some_and(|&digits| {
                (0..digits).all(|_| rest.next().is_some_and(|c| c.is_ascii_hexdigit()))
            }),
        }
    }

    pub fn unknown_escape(&self) -> String {
        let one = |(letter, digits): (&char, &u8)| match digits {
            0 => format!("`{}`, ", letter.escape_debug()),
            _ => format!("`{}` with {digits} hex digits, ", letter.escape_debug()),
        };
        let letters: String = self.escapes.iter().map(one).collect();
        format!(r#"unknown escape; a backslash goes before `"`, `\`, {letters}or an octal digit"#)
    }
}
