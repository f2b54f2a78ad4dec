//! The values in a grammar file, with their places, and what can be wrong with one.

use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use crate::Span;
use crate::wording::{closest, excerpt};

pub(super) type Value<'a> = Spanned<DeValue<'a>>;

pub(super) struct Fault {
    pub message: String,
    pub span: Span,
    /// The declaration that this one clashes with.
    pub earlier: Option<Span>,
}

impl Fault {
    pub fn at(span: impl Into<Span>, message: impl Into<String>) -> Self {
        Self { message: message.into(), span: span.into(), earlier: None }
    }

    /// Two declarations that cannot both stand. The later one gets the blame.
    pub fn clash(one: Span, other: Span, message: impl Into<String>) -> Self {
        let (earlier, span) = if one.start < other.start { (one, other) } else { (other, one) };
        Self { message: message.into(), span, earlier: Some(earlier).filter(|&it| it != span) }
    }

    pub fn unknown(what: &str, word: &str, span: impl Into<Span>, known: &[&str]) -> Self {
        let advice = match closest(word, known.iter().copied()) {
            Some(meant) => format!("did you mean `{}`?", excerpt(meant)),
            None if known.is_empty() => "there is none".to_owned(),
            None => format!("expected `{}`", known.join("`, `")),
        };
        Self::at(span, format!("unknown {what} `{}`; {advice}", excerpt(word)))
    }
}

/// A string as the file has it.
#[derive(Clone)]
pub(super) struct Spelt {
    pub text: String,
    pub span: Span,
}

pub(super) fn in_file_order<'a, 'i>(
    table: &'a DeTable<'i>,
) -> Vec<(&'a Spanned<DeString<'i>>, &'a Value<'i>)> {
    let mut entries: Vec<_> = table.iter().collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    entries
}

pub(super) fn array<'a, 'i>(
    value: &'a Value<'i>,
    expected: &str,
) -> Result<&'a [Value<'i>], Fault> {
    let items = value.get_ref().as_array();
    items.map(|items| &items[..]).ok_or_else(|| Fault::at(value.span(), expected))
}

pub(super) fn string(value: &Value<'_>, expected: &str) -> Result<Spelt, Fault> {
    let text = value.get_ref().as_str().ok_or_else(|| Fault::at(value.span(), expected))?;
    Ok(Spelt { text: text.to_owned(), span: value.span().into() })
}

/// A list of strings. One string alone is a list of one.
pub(super) fn strings(key: &str, value: &Value<'_>) -> Result<Vec<Spelt>, Fault> {
    let expected = format!("`{key}` must be a list of strings");
    let items = value.get_ref().as_array().map_or(std::slice::from_ref(value), |items| &items[..]);
    items.iter().map(|item| string(item, &expected)).collect()
}

pub(super) fn flag(key: &str, value: &Value<'_>) -> Result<bool, Fault> {
    let fault = || Fault::at(value.span(), format!("`{key}` must be `true` or `false`"));
    value.get_ref().as_bool().ok_or_else(fault)
}

pub(super) fn choice<T: Copy>(
    key: &str,
    value: &Value<'_>,
    choices: &[(&str, T)],
) -> Result<T, Fault> {
    let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
    let word = string(value, &format!("`{key}` must be one of {names:?}"))?;
    let found = choices.iter().find(|(name, _)| *name == word.text).map(|&(_, choice)| choice);
    found.ok_or_else(|| Fault::unknown(key, &word.text, word.span, &names))
}
