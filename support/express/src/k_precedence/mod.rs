//! K's `.ktable` files.

pub(crate) mod model;
mod table;

use ::k_precedence::native::{Parser, Table};
use prec_syntax::LoadError;
use prec_syntax::technique::NativeTable;
use toml_writer::ToTomlValue;

use crate::notation::{Notation, spans_of};
use crate::proof;

pub const NOTATION: Notation = Notation {
    engine: "k-precedence",
    ending: "ktable",
    comment: "#",
    load,
    table_with_prefix: |token| {
        let class =
            format!("{{ name = 'p', valence = 1, operators = [{}] }}", token.to_toml_value());
        format!("classes = [{class}]\nactions = '''constant p end\np c s r\nend c s a'''")
    },
    tables: |grammar, spellings| vec![table::draft(grammar, spellings)],
    prove: |reference, spellings, among| {
        proof::search(reference, spellings, among, || model::Machine { spellings })
    },
};

fn load(file: &str) -> Result<NativeTable, LoadError> {
    let table = Table::load(file)?;
    Ok(NativeTable::new(NOTATION.ending, file, move |text| {
        Parser::new(&table).parse(text).ok().map(spans_of)
    }))
}
