//! A grammar from the text of a TOML file.

use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::values::{Data, Keys, Spelt, Value};
use super::{Grammar, file};
use crate::engine::table_file;
use crate::{Diagnostic, LoadError};

impl Grammar {
    /// Reads a grammar file. It needs the feature `toml`.
    ///
    /// # Errors
    /// The file is not TOML, is past the [`limits`](crate::limits), or cannot mean exactly one thing.
    pub fn from_toml(text: &str) -> Result<Self, LoadError> {
        let text = table_file::clean(text)?;
        let document =
            DeTable::parse(&text).map_err(|error| table_file::toml_error(&error, &text))?;
        let tables = file::tables(keys(document.get_ref()), &text, &[]).map_err(|fault| {
            let diagnostic = Diagnostic::new(fault.message, fault.span, &text);
            match fault.earlier {
                Some(earlier) => diagnostic.with_note(earlier, "first given here", &text),
                None => diagnostic,
            }
        })?;
        Ok(Self(Arc::new(tables)))
    }
}

/// The TOML parser limits how deep this goes.
fn keys(table: &DeTable<'_>) -> Keys {
    let key =
        |key: &Spanned<_>| Spelt { text: format!("{}", key.get_ref()), span: key.span().into() };
    let mut entries: Vec<_> = table.iter().map(|entry| (key(entry.0), value(entry.1))).collect();
    entries.sort_by_key(|(key, _)| key.span.start);
    Keys(entries)
}

fn value(spanned: &Spanned<DeValue<'_>>) -> Value {
    let data = match spanned.get_ref() {
        DeValue::String(text) => Data::Text(text.to_string()),
        DeValue::Boolean(flag) => Data::Flag(*flag),
        DeValue::Array(items) => Data::List(items.iter().map(value).collect()),
        DeValue::Table(table) => Data::Table(keys(table)),
        _ => Data::Other,
    };
    Value { span: spanned.span().into(), data }
}
