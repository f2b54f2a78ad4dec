//! Macaulay2's `.levels` files.

pub(crate) mod model;
mod table;

use ::m2_levels::native::{Parser, Table};
use prec_syntax::{ErrorKind, LoadError, ParseError};
use toml_writer::ToTomlValue;

use crate::notation::{NativeParser, Notation, spans_of};
use crate::proof;

pub const NOTATION: Notation = Notation {
    engine: "m2-levels",
    ending: "levels",
    comment: "#",
    parser,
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
fn parser(file: &str) -> Result<NativeParser, LoadError> {
    let table = Table::load(file)?;
    Ok(Box::new(move |text| {
        let mut parser = Parser::new(&table);
        let root = parser.parse(text)?.root();
        let only = root.args().next().filter(|first| first.text() == text.trim());
        only.map(|it| spans_of(it.subtree()))
            .ok_or(ParseError::new(ErrorKind::Leftover, root.span()))
    }))
}
