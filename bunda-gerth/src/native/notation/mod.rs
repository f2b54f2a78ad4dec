//! Compiles the definition notation.
//!
//! Blank lines divide a definition into sections. The first has the categories, and each later one
//! has bonds of one strength, strongest first. `[tokens]` may stand anywhere among them.

mod bonds;
mod categories;
mod goals;
mod macros;
mod tokens;

use categories::Categories;
use macros::Macros;
use prec_syntax::engine::{Labels, Tagging, clean};
use prec_syntax::{Diagnostic, Kind, LoadError, Span, limits};

use super::Table;
use super::lexer::Vocabulary;
use crate::matrix::Matrix;

const MOST_WARNINGS: usize = 10;

/// What is wrong, and in which word of the definition.
struct Fault<'a> {
    word: &'a str,
    message: String,
}

impl<'a> Fault<'a> {
    fn new(word: &'a str, message: impl Into<String>) -> Self {
        Self { word, message: message.into() }
    }

    fn placed_in(self, text: &str) -> Diagnostic {
        let start = self.word.as_ptr().addr() - text.as_ptr().addr();
        Diagnostic::new(self.message, Span::from(start..start + self.word.len()), text)
    }
}

pub(super) fn compile(definition: &str) -> Result<Table, LoadError> {
    let text = clean(definition)?;
    compile_sections(&text).map_err(|fault| fault.placed_in(&text))
}

fn compile_sections(text: &str) -> Result<Table, Fault<'_>> {
    let mut macros = Macros::default();
    let mut sections: Vec<Vec<&str>> = vec![Vec::new()];
    let [before, token_section, after] = tokens::split(text)?;
    let toml = tokens::as_toml(token_section);
    let token_keys = tokens::parse(token_section, &toml)?;
    for line in before.lines().chain(after.lines()) {
        let code = line.split('⍝').next().unwrap_or(line).trim();
        if line.trim().is_empty() {
            sections.push(Vec::new());
        } else if !code.is_empty()
            && !macros.define(code)?
            && let Some(section) = sections.last_mut()
        {
            section.push(code);
        }
    }
    macros.resolve()?;
    sections.retain(|section| !section.is_empty());
    let Some((first, bonds)) = sections.split_first() else {
        return Err(Fault::new(&text[..0], "the definition has no categories"));
    };
    if let Some(excess) = bonds.get(limits::LEVELS) {
        return Err(Fault::new(excess[0], "more than 250 sections of bonds"));
    }

    let (goals, declared): (Vec<&str>, Vec<&str>) =
        first.iter().partition(|line| goals::is_goal(line));
    if declared.is_empty() {
        return Err(Fault::new(first[0], "the definition has no categories"));
    }
    let mut categories = Categories::read(&declared, &mut macros)?;
    let whole = goals::read(&goals, &mut categories, &mut macros)?;
    let slips = declared.iter().filter_map(|line| categories::slip_in(line));
    let warnings = slips.take(MOST_WARNINGS).map(|it| it.placed_in(text).into_warning()).collect();
    let patterns = tokens::patterns(token_section, &token_keys, &mut categories)?;
    let mut matrix = Matrix::new(categories.names.iter().cloned());
    bonds::add(bonds, &categories, &mut macros, &mut matrix)?;

    let Categories { mut pairs, spellings, .. } = categories;
    let mut labels = Labels::new(Tagging::Categories(matrix.names().to_vec()));
    for pair in &mut pairs {
        pair.label = labels.add_bracketed(
            Kind::Bracket,
            &pair.open.to_string(),
            "",
            &pair.close.to_string(),
        );
    }
    let bond_label = labels.add(Kind::Bond, "");
    Ok(Table {
        matrix,
        vocabulary: Vocabulary::new(spellings, patterns),
        pairs,
        labels,
        bond_label,
        whole,
        warnings,
    })
}
