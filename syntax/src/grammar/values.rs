//! The values in a grammar file, with their places, and what can be wrong with one.

use crate::Span;
use crate::diagnostic::wording::{closest, excerpt};

/// A value from a file, or from a builder. The two then meet the same rules.
#[derive(Clone, Debug)]
pub struct Value {
    pub span: Span,
    pub data: Data,
}

/// What a key has.
#[derive(Clone, Debug)]
pub enum Data {
    /// A string.
    Text(String),
    /// `true` or `false`.
    Flag(bool),
    /// An array.
    List(Vec<Value>),
    /// More keys.
    Table(Keys),
    /// A number or a date, which no key takes.
    #[cfg(feature = "toml")]
    Other,
}

/// A table's keys with their values, in the order of the file.
#[derive(Clone, Debug, Default)]
pub struct Keys(pub(super) Vec<(Spelt, Value)>);

impl Data {
    /// A string.
    pub fn text(text: impl AsRef<str>) -> Self {
        Self::Text(text.as_ref().to_owned())
    }

    /// An array of `items`.
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self::List(items.into_iter().map(Value::from).collect())
    }

    /// An array of strings.
    pub fn texts(texts: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self::list(texts.into_iter().map(Self::text))
    }
}

impl From<Data> for Value {
    fn from(data: Data) -> Self {
        Self { span: Span::default(), data }
    }
}

impl Value {
    pub fn as_table(&self) -> Option<&Keys> {
        if let Data::Table(keys) = &self.data { Some(keys) } else { None }
    }

    pub fn as_array(&self) -> Option<&[Self]> {
        if let Data::List(items) = &self.data { Some(items) } else { None }
    }

    pub fn as_bool(&self) -> Option<bool> {
        if let Data::Flag(flag) = self.data { Some(flag) } else { None }
    }
}

/// Places do not count, nor does the order of a table's keys.
impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (&self.data, &other.data) {
            (Data::Text(own), Data::Text(other)) => own == other,
            (Data::Flag(own), Data::Flag(other)) => own == other,
            (Data::List(own), Data::List(other)) => own == other,
            (Data::Table(own), Data::Table(other)) => {
                own.0.len() == other.0.len()
                    && own.0.iter().all(|(key, value)| other.get(&key.text) == Some(value))
            }
            _ => false,
        }
    }
}

impl Keys {
    /// The value of `key`.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.iter().find(|entry| entry.0.text == key).map(|entry| &entry.1)
    }

    /// Gives `key` this value, in place of any other.
    pub fn set(&mut self, key: &str, data: Data) {
        self.0.retain(|(other, _)| other.text != key);
        self.0.push((Spelt { text: key.to_owned(), span: Span::default() }, data.into()));
    }

    /// Adds `items` to the list that `key` has.
    pub fn extend(&mut self, key: &str, items: impl IntoIterator<Item = Data>) {
        match self.list_mut(key) {
            Some(known) => known.extend(items.into_iter().map(Value::from)),
            None => self.set(key, Data::list(items)),
        }
    }

    pub(super) fn list_mut(&mut self, key: &str) -> Option<&mut Vec<Value>> {
        let (_, known) = self.0.iter_mut().find(|(other, _)| other.text == key)?;
        if let Data::Text(_) = known.data {
            // A file may give one string for a list of one.
            known.data = Data::List(vec![known.clone()]);
        }
        if let Data::List(items) = &mut known.data { Some(items) } else { None }
    }
}

pub(super) struct Fault {
    pub message: String,
    pub span: Span,
    /// The declaration that this one clashes with.
    #[cfg_attr(not(feature = "toml"), allow(dead_code, reason = "only a file has places"))]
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
#[derive(Clone, Debug)]
pub(super) struct Spelt {
    pub text: String,
    pub span: Span,
}

pub(super) fn array<'a>(value: &'a Value, expected: &str) -> Result<&'a [Value], Fault> {
    value.as_array().ok_or_else(|| Fault::at(value.span, expected))
}

pub(super) fn string(value: &Value, expected: &str) -> Result<Spelt, Fault> {
    let Data::Text(text) = &value.data else { return Err(Fault::at(value.span, expected)) };
    Ok(Spelt { text: text.clone(), span: value.span })
}

/// A list of strings. One string alone is a list of one.
pub(super) fn strings(key: &str, value: &Value) -> Result<Vec<Spelt>, Fault> {
    let expected = format!("`{key}` must be a list of strings");
    let items = value.as_array().unwrap_or(std::slice::from_ref(value));
    items.iter().map(|item| string(item, &expected)).collect()
}

pub(super) fn flag(key: &str, value: &Value) -> Result<bool, Fault> {
    let fault = || Fault::at(value.span, format!("`{key}` must be `true` or `false`"));
    value.as_bool().ok_or_else(fault)
}

pub(super) fn choice<T: Copy>(key: &str, value: &Value, choices: &[(&str, T)]) -> Result<T, Fault> {
    let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
    let word = string(value, &format!("`{key}` must be one of {names:?}"))?;
    let found = choices.iter().find(|(name, _)| *name == word.text).map(|&(_, choice)| choice);
    found.ok_or_else(|| Fault::unknown(key, &word.text, word.span, &names))
}
