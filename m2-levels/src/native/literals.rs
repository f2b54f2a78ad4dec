//! Macaulay2's numbers, strings and block comments.
//!
//! Each scanner gets the text from the start of its token, and gives that token's length.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memchr2, memmem};
use prec_syntax::{ErrorKind, ParseError, Span};

use super::alphabet::Alphabet;

/// What is wrong with a token, and in which of its bytes.
pub(super) struct Fault {
    message: Cow<'static, str>,
    at: Range<usize>,
    /// How much of the text the token takes up.
    pub len: usize,
}

impl Fault {
    pub fn at(self, token: Span) -> ParseError {
        let start = token.start as usize;
        let span = (start + self.at.start..start + self.at.end).into();
        ParseError::new(ErrorKind::InvalidToken, span).with_message(self.message)
    }
}

/// Why `token` is invalid, if it starts as a literal or a comment.
pub(super) fn fault_in(token: &str, alphabet: &Alphabet) -> Option<Fault> {
    let text = token.as_bytes();
    match text {
        [b'"', ..] => string(token, alphabet),
        [b'/', b'/', b'/', ..] => raw_string(text),
        [b'-', b'*', ..] => block_comment(text),
        [b'0'..=b'9' | b'.', ..] => number(text),
        _ => return None,
    }
    .err()
}

pub(super) fn block_comment(text: &[u8]) -> Result<usize, Fault> {
    let unclosed =
        Fault { message: "this comment has no closing `*-`".into(), at: 0..2, len: text.len() };
    memmem::find(&text[2..], b"*-").map(|at| at + 4).ok_or(unclosed)
}

pub(super) fn string(source: &str, alphabet: &Alphabet) -> Result<usize, Fault> {
    let text = source.as_bytes();
    let mut at = 1;
    let mut bad_escape = None;
    while let Some(found) = memchr2(b'"', b'\\', &text[at..]) {
        at += found + 1;
        if text[at - 1] == b'"' {
            let fault = |start| Fault {
                message: alphabet.unknown_escape().into(),
                at: start..start + 1,
                len: at,
            };
            return bad_escape.map_or(Ok(at), |start| Err(fault(start)));
        } else if !alphabet.starts_with_escape(&source[at..]) {
            bad_escape = bad_escape.or(Some(at - 1));
        } else if matches!(text[at], b'"' | b'\\') {
            at += 1;
        }
    }
    Err(Fault { message: "this string has no closing `\"`".into(), at: 0..1, len: text.len() })
}

/// A long run of slashes gives up two at a time as one literal slash, so only an odd run can close.
pub(super) fn raw_string(text: &[u8]) -> Result<usize, Fault> {
    let mut at = 3;
    while let Some(found) = memchr(b'/', &text[at..]) {
        let run = count(text, at + found, |&byte| byte == b'/');
        at += found + run;
        if run >= 3 && run % 2 == 1 {
            return Ok(at);
        }
    }
    Err(Fault { message: "this string has no closing `///`".into(), at: 0..3, len: text.len() })
}

pub(super) fn number(text: &[u8]) -> Result<usize, Fault> {
    let radix = match text {
        [b'0', b'b' | b'B', ..] => 2,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'x' | b'X', ..] => 16,
        _ => 10,
    };
    if radix != 10
        && let digits @ 1.. = count(text, 2, |&byte| char::from(byte).is_digit(radix))
    {
        return Ok(2 + digits);
    }
    let mut end = count(text, 0, u8::is_ascii_digit);
    if text.get(end) == Some(&b'.') && text.get(end + 1) != Some(&b'.') {
        end += 1 + count(text, end + 1, u8::is_ascii_digit);
    }
    let digits_from = |at: usize, message: &'static str| match count(text, at, u8::is_ascii_digit) {
        0 => Err(Fault { message: message.into(), at: 0..at, len: at }),
        digits => Ok(at + digits),
    };
    if text.get(end) == Some(&b'p') {
        end = digits_from(end + 1, "this number has no digits after the `p` of its precision")?;
    }
    if let Some(b'e' | b'E') = text.get(end) {
        let sign = usize::from(matches!(text.get(end + 1), Some(b'+' | b'-')));
        end = digits_from(end + 1 + sign, "this number has no digits in its exponent")?;
    }
    Ok(end)
}

fn count(text: &[u8], from: usize, wanted: impl Fn(&u8) -> bool) -> usize {
    text[from..].iter().take_while(|byte| wanted(byte)).count()
}
