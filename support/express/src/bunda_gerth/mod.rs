//! Bunda-Gerth's `.bg` files.

mod categories;
mod constituents;
pub(crate) mod model;
mod table;
mod unary_minus;

use ::bunda_gerth::native::{Parser, Table, error_in};
use prec_syntax::LoadError;

use crate::notation::{NativeParser, Notation, spans_of};
use crate::proof::{self, Among};

pub const NOTATION: Notation = Notation {
    engine: "bunda-gerth",
    ending: "bg",
    comment: "⍝",
    parser,
    table_with_prefix: |token| format!("V <name>\nP {token}\n\nP:V→V"),
    tables: table::drafts,
    prove: |reference, spellings, among| {
        let search =
            |among: Among<'_>| proof::search(reference, spellings, among, model::Peaks::default);
        let in_words = matches!(among, Among::All).then(|| unary_minus::proof(reference, search));
        in_words.flatten().or_else(|| search(among))
    },
};

fn parser(file: &str) -> Result<NativeParser, LoadError> {
    let table = Table::load(file)?;
    Ok(Box::new(move |text| {
        let mut parser = Parser::new(&table);
        let tree = parser.parse(text)?;
        error_in(tree).map_or_else(|| Ok(spans_of(tree)), Err)
    }))
}
