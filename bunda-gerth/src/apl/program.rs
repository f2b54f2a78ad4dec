//! Cuts a program into statements and definitions, without parsing any of them.

use std::ops::Range;

use prec_syntax::{ErrorKind, ParseError, Span};

use super::{Header, ResultKind};
use crate::native::lexer::Class;

/// One part of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// A statement, without its comment. It ends at a newline or `⋄` that is outside all braces.
    Statement(Span),
    /// A function or an operator, and where its lines are. It is between two `∇`s, or is the whole program.
    Definition(Box<Header>, Span),
}

/// What starts a script, in any case.
const SCRIPT_KEYWORDS: [&str; 4] = ["Namespace", "Class", "Interface", "Require"];

/// The parts of `program`, in order. There are none after an error.
///
/// If the first line is a header that could be no statement, as `r←Double x;t` is, the program is one
/// function, as for [`function_file`].
pub fn parts(program: &str) -> impl Iterator<Item = Result<Part, ParseError>> + '_ {
    cut(program, false)
}

/// As [`parts`], for a file that is known to hold one function. Its first line is a header if it has the
/// shape of one, although `r←Double x` could also be a statement.
pub fn function_file(program: &str) -> impl Iterator<Item = Result<Part, ParseError>> + '_ {
    cut(program, true)
}

fn cut(program: &str, expects_header: bool) -> impl Iterator<Item = Result<Part, ParseError>> + '_ {
    let too_large = ParseError::check_size(program).err();
    let mut rest = if too_large.is_some() { 0..0 } else { 0..program.len() };
    too_large.map(Err).into_iter().chain(std::iter::from_fn(move || {
        let is_first = rest.start == 0;
        let statement = next_statement(program, &mut rest)?;
        let part = if statement.text(program).starts_with('∇') {
            definition(program, statement, &mut rest)
        } else if let Some(error) = script(program, statement) {
            Err(error)
        } else if is_first && let Some(header) = bare_header(program, statement, expects_header) {
            Ok(Part::Definition(header.into(), lines_to_end(program, &mut rest)))
        } else {
            Ok(Part::Statement(statement))
        };
        if part.is_err() {
            rest = 0..0;
        }
        Some(part)
    }))
}

/// The error for a `statement` that starts a script.
fn script(program: &str, statement: Span) -> Option<ParseError> {
    let word = statement.text(program).strip_prefix(':')?;
    let word = &word[..Class::Name.len(word)];
    let keyword = SCRIPT_KEYWORDS.iter().find(|keyword| keyword.eq_ignore_ascii_case(word))?;
    let message = format!(
        "not supported: `:{keyword}` starts a script, and scripts are not read; give its functions by themselves"
    );
    let span = Span::new(statement.start, statement.start + 1 + word.len() as u32);
    Some(ParseError::new(ErrorKind::Syntax, span).with_message(message))
}

/// The header that `line` is, although it has no `∇`.
fn bare_header(program: &str, line: Span, is_expected: bool) -> Option<Header> {
    let header = Header::read(program, line).ok()?;
    let is_no_statement = !header.locals.is_empty() || header.result == ResultKind::Suppressed;
    (is_expected || is_no_statement).then_some(header)
}

/// Takes the lines up to a closing `∇`, or else all of `rest`.
fn lines_to_end(program: &str, rest: &mut Range<usize>) -> Span {
    let start = rest.start;
    let mut lines = std::iter::from_fn(|| next_statement(program, rest));
    let closer = lines.find(|line| line.text(program) == "∇");
    Span::from(start..closer.map_or(program.len(), |closer| closer.start as usize))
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
    Err(ParseError::unclosed(Span::new(last.end, last.end), opener, ["∇".into()]))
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
