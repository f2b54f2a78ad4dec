//! K's `.ktable` files.

pub(crate) mod model;
mod table;

use ::k_precedence::native::{Parser, Table};
use prec_syntax::LoadError;
use toml_writer::ToTomlValue;

use crate::notation::{NativeParser, Notation, spans_of};
use crate::proof;

pub const NOTATION: Notation = Notation {
    engine: "k-precedence",
    ending: "ktable",
    comment: "#",
    parser,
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

fn parser(file: &str) -> Result<NativeParser, LoadError> {
    let table = Table::load(file)?;
    Ok(Box::new(move |text| Parser::new(&table).parse(text).map(spans_of)))
}
