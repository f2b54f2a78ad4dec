//! The table that a question is about.

use bunda_gerth::apl;
use prec_syntax::{Diagnostic, LoadError, Span};
use prec_tables::{Family, Loaded};
use serde::Deserialize;

use crate::definition::sections;

/// A built-in table by its name, and its text if that was edited.
#[derive(Clone, Debug, Deserialize, PartialEq)]
pub struct Choice {
    pub name: String,
    pub edited: Option<String>,
    /// What to call a table that is of the kind of `name`, and no edit of it.
    pub title: Option<String>,
}

impl Choice {
    pub fn builtin(name: &str) -> Self {
        Self { name: name.to_owned(), edited: None, title: None }
    }

    pub fn label(&self) -> String {
        match (&self.title, &self.edited) {
            (Some(title), _) => title.clone(),
            (None, Some(_)) => format!("your {}", self.name),
            (None, None) => self.name.clone(),
        }
    }

    pub fn family_and_text(&self) -> Option<(&'static Family, &str)> {
        let (family, builtin) = prec_tables::builtins().find(|it| it.1.name == self.name)?;
        Some((family, self.edited.as_deref().unwrap_or(builtin.text)))
    }

    pub fn load(&self) -> Result<Loaded, LoadError> {
        let unknown =
            || Diagnostic::new("there is no built-in table of this name", Span::default(), "");
        let (family, text) = self.family_and_text().ok_or_else(unknown)?;
        if self.is_changed_apl() {
            return Ok(Loaded::BundaGerth(bunda_gerth::native::Table::load(text)?.into()));
        }
        (family.load)(text)
    }

    /// APL's names, trains and values are written for its own table, so any other is a plain definition.
    pub fn is_changed_apl(&self) -> bool {
        self.name == apl::BUILTIN.name
            && self.edited.as_deref().is_some_and(|it| sections(it) != sections(apl::BUILTIN.text))
    }
}
