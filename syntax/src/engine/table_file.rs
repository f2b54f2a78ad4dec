//! What reading any table file involves, whether it is a shared grammar or a native table.

use serde::de::DeserializeOwned;
use toml_parser::lexer::TokenKind;

use crate::diagnostic::wording::closest;
use crate::{Diagnostic, LoadError, Span, limits};

/// The text of a table file without a byte-order mark, with LF line ends, and with plain spaces for
/// the no-break ones that pasted text has. Lines and columns stay as they were.
///
/// # Errors
/// The file is past [`limits::GRAMMAR_BYTES`].
pub fn clean(text: &str) -> Result<String, LoadError> {
    if text.len() > limits::GRAMMAR_BYTES {
        return Err(Diagnostic::new("the grammar is larger than 1 MiB", Span::default(), text));
    }
    let spaced =
        text.trim_start_matches('\u{feff}').replace(['\u{a0}', '\u{202f}', '\u{2007}'], " ");
    Ok(spaced.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Reads TOML that has been through [`clean`].
///
/// # Errors
/// The text is not TOML, or has not the shape of a `T`.
pub fn from_toml<T: DeserializeOwned>(text: &str) -> Result<T, LoadError> {
    toml::from_str(text).map_err(|error| toml_error(&error, text))
}

pub(crate) fn toml_error(error: &toml::de::Error, text: &str) -> LoadError {
    if let Some((message, span)) = left_open(text, error.span().map_or(0, |span| span.end)) {
        return Diagnostic::new(message, span, text).with_lookalike_hint();
    }
    // Serde quotes the unknown name first, and then the names that it knows.
    let mut quoted = error.message().split('`').skip(1).step_by(2);
    let unknown = quoted.next().filter(|_| error.message().starts_with("unknown "));
    let message = match unknown.and_then(|word| Some((word, closest(word, quoted)?))) {
        Some((word, meant)) => format!("unknown name `{word}`; did you mean `{meant}`?"),
        None => error.message().to_owned(),
    };
    Diagnostic::new(message, error.span().unwrap_or_default().into(), text).with_lookalike_hint()
}

/// A quote or a bracket that opens before byte `noticed` and never closes. TOML's parser goes on past one, and
/// complains of what it finds lines later.
fn left_open(text: &str, noticed: usize) -> Option<(&'static str, Span)> {
    let mut brackets = Vec::new();
    for token in toml_parser::Source::new(text).lex() {
        let (start, end) = (token.span().start(), token.span().end());
        match token.kind() {
            TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket => brackets.push(start),
            TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => drop(brackets.pop()),
            TokenKind::BasicString | TokenKind::LiteralString if !is_closed(&text[start..end]) => {
                let message = "this quote is not closed on its line";
                return (start <= noticed).then(|| (message, (start..end).into()));
            }
            _ => {}
        }
    }
    let start = brackets.into_iter().rfind(|&start| start <= noticed)?;
    Some(("this bracket is never closed", (start..start + 1).into()))
}

fn is_closed(string: &str) -> bool {
    let (quote, rest) = string.split_at(1);
    let escapes = |inside: &str| inside.len() - inside.trim_end_matches('\\').len();
    rest.strip_suffix(quote).is_some_and(|inside| quote == "'" || escapes(inside) % 2 == 0)
}
