//! Cuts a program into statements and definitions, without parsing any of them.

use std::ops::Range;

use prec_syntax::{ErrorKind, ParseError, Span};

use super::Header;
use crate::native::lexer::Class;

/// One part of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// A statement, without its comment. It ends at a newline or `⋄` that is outside all braces.
    Statement(Span),
    /// A function or an operator between two `∇`s, and where its lines are.
    Definition(Box<Header>, Span),
}

/// The parts of `program`, in order. There are none after an error.
pub fn parts(program: &str) -> impl Iterator<Item = Result<Part, ParseError>> + '_ {
    let too_large = ParseError::check_size(program).err();
    let mut rest = if too_large.is_some() { 0..0 } else { 0..program.len() };
    too_large.map(Err).into_iter().chain(std::iter::from_fn(move || {
        let statement = next_statement(program, &mut rest)?;
        if !statement.text(program).starts_with('∇') {
            return Some(Ok(Part::Statement(statement)));
        }
        let definition = definition(program, statement, &mut rest);
        if definition.is_err() {
            rest = 0..0;
        }
        Some(definition)
    }))
}

fn definition(
    program: &str,
    first_line: Span,
    rest: &mut Range<usize>,
) -> Result<Part, ParseError> {
    let opener = Span::new(first_line.start, first_line.start + '∇'.len_utf8() as u32);
    let header = Header::read(program, Span::new(opener.end, first_line.end))?;
    let mut last = first_line;
    while let Some(line) = next_statement(program, rest) {
        if line.text(program) == "∇" {
            return Ok(Part::Definition(Box::new(header), Span::new(first_line.end, line.start)));
        } else if line.text(program).starts_with('∇') {
            let message = "SYNTAX ERROR: the definition before this one has no closing `∇`";
            return Err(ParseError::new(ErrorKind::Unclosed, line)
                .with_message(message)
                .with_opener(opener));
        }
        last = line;
    }
    Err(ParseError::unclosed(Span::new(last.end, last.end), opener, "∇".into()))
}

/// The characters of `text[range]` that are code, each with its offset. A string counts as its
/// opening quote and then its closing one, and a comment as nothing.
pub(super) fn code(text: &str, range: Range<usize>) -> impl Iterator<Item = (usize, char)> + '_ {
    let (text, mut at) = (&text[..range.end], range.start);
    let mut closing_quote = None;
    std::iter::from_fn(move || {
        if closing_quote.is_some() {
            return closing_quote.take();
        }
        if text[at..].starts_with('⍝') {
            at += text[at..].find(['\n', '\r']).unwrap_or(text.len() - at);
        }
        let (start, c) = (at, text[at..].chars().next()?);
        let string = Class::String.len(&text[at..]);
        at += string.max(c.len_utf8());
        closing_quote = (string > 0).then_some((at - 1, c));
        Some((start, c))
    })
}

/// Takes the next statement off the front of `rest`.
pub(super) fn next_statement(text: &str, rest: &mut Range<usize>) -> Option<Span> {
    let (mut found, mut braces): (Option<Range<usize>>, usize) = (None, 0);
    let characters = code(text, rest.clone());
    rest.start = rest.end;
    for (at, c) in characters {
        match c {
            '\n' | '\r' | '⋄' if braces == 0 && found.is_some() => {
                rest.start = at + c.len_utf8();
                break;
            }
            _ if c.is_whitespace() || c == '⋄' && braces == 0 => continue,
            '{' => braces += 1,
            '}' => braces = braces.saturating_sub(1),
            _ => {}
        }
        found = Some(found.map_or(at, |found| found.start)..at + c.len_utf8());
    }
    found.map(Span::from)
}
