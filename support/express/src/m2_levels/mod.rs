//! Macaulay2's `.levels` files.

pub(crate) mod model;
mod table;

use ::m2_levels::native::{Parser, Table};
use prec_syntax::LoadError;
use prec_syntax::technique::NativeTable;
use toml_writer::ToTomlValue;

use crate::notation::{Notation, spans_of};
use crate::proof;

pub const NOTATION: Notation = Notation {
    engine: "m2-levels",
    ending: "levels",
    comment: "#",
    load,
    table_with_prefix: |token| {
        let tokens = [table::SYMBOLS, token].to_toml_value();
        format!("statement.level = 1\nrows = [{{ precedence = 1, unary = 1, tokens = {tokens} }}]")
    },
    tables: table::drafts,
    prove: |reference, spellings, among| {
        proof::search(reference, spellings, among, || model::Climb { spellings })
    },
};

/// The parser reads a list of statements, and an expression is a list of one.
fn load(file: &str) -> Result<NativeTable, LoadError> {
    let table = Table::load(file)?;
    Ok(NativeTable::new(NOTATION.ending, file, move |text| {
        let mut parser = Parser::new(&table);
        let mut statements = parser.parse(text).ok()?.root().args();
        let only =
            statements.next().filter(|it| statements.next().is_none() && it.text() == text.trim());
        Some(spans_of(only?.subtree()))
    }))
}
