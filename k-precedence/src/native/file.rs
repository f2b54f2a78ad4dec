//! Reads a `.ktable` file.

use std::collections::BTreeMap;

use prec_syntax::LoadError;
use prec_syntax::engine::{clean, from_toml};
use serde::Deserialize;
use toml::Spanned;

use super::definition::{ClassDefinition, Definition, Placed, Row, TypeDefinition};
use crate::matrix::Action;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    classes: Vec<ClassDefinition>,
    #[serde(default)]
    monadic: BTreeMap<Placed, Placed>,
    #[serde(default)]
    prefix: Vec<Placed>,
    #[serde(default)]
    functions: BTreeMap<Placed, i8>,
    actions: Placed,
    #[serde(default)]
    types: Vec<TypeDefinition>,
}

impl Definition {
    /// Reads a `.ktable` file, to add to it from Rust or to build it.
    ///
    /// # Errors
    /// The file is malformed, or its matrix has a code that is no action.
    pub fn read(text: &str) -> Result<Self, LoadError> {
        let text = clean(text)?;
        let File { classes, monadic, prefix, functions, actions, types } = from_toml(&text)?;
        let mut lines = words_by_line(&actions, &text).into_iter().filter(|line| !line.is_empty());
        let columns = lines.next().unwrap_or_default();
        let (monadic, functions) = (monadic.into_iter().collect(), functions.into_iter().collect());
        let mut definition =
            Self { text, classes, monadic, prefix, functions, columns, rows: Vec::new(), types };
        for line in lines {
            let action = |code: &Placed| {
                let found = Action::CODES.iter().find(|(_, known, _)| known == code.get_ref());
                let found =
                    found.filter(|(action, ..)| !matches!(action, Action::Clamp | Action::Join));
                let reason =
                    "is no action; expected `c`, `s`, `r`, `a`, `e`, `e(`, `e)`, `eo` or `ev`";
                found.map(|&(action, ..)| action).ok_or_else(|| definition.refuse(code, reason))
            };
            let cells = line[1..].iter().map(action).collect::<Result<_, _>>()?;
            definition.rows.push(Row { top: line[0].clone(), cells });
        }
        Ok(definition)
    }
}

/// The words of a string in the file, each with its own place unless the string has escapes.
fn words_by_line(string: &Placed, file: &str) -> Vec<Vec<Placed>> {
    let (contents, whole) = (string.get_ref().as_str(), string.span());
    let start = file[whole.clone()].find(contents).map(|offset| whole.start + offset);
    let place = |word: &str| {
        let offset = word.as_ptr().addr() - contents.as_ptr().addr();
        let span = start.map_or(whole.clone(), |start| start + offset..start + offset + word.len());
        Spanned::new(span, word.to_owned())
    };
    contents.lines().map(|line| line.split_whitespace().map(place).collect()).collect()
}
