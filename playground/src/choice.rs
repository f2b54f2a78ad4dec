//! The table that a question is about.

use bunda_gerth::apl;
use prec_syntax::{Diagnostic, LoadError, Span};
use prec_tables::Loaded;
use serde::Deserialize;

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

    pub fn load(&self) -> Result<Loaded, LoadError> {
        let unknown =
            || Diagnostic::new("there is no built-in table of this name", Span::default(), "");
        let (family, builtin) =
            prec_tables::builtins().find(|it| it.1.name == self.name).ok_or_else(unknown)?;
        let text = self.edited.as_deref().unwrap_or(builtin.text);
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

/// The words of each line of each section of a `.bg` definition, which is all that it means.
fn sections(definition: &str) -> Vec<Vec<Vec<&str>>> {
    let lines: Vec<&str> = definition.lines().collect();
    let sections = lines.split(|line| line.trim().is_empty()).map(|section| {
        let code = section.iter().map(|line| line.split('⍝').next().unwrap_or(line));
        let words = code.map(|code| code.split_whitespace().collect::<Vec<_>>());
        words.filter(|words| !words.is_empty()).collect::<Vec<_>>()
    });
    sections.filter(|section| !section.is_empty()).collect()
}
