//! What there is to choose from.

use prec_syntax::Builtin;
use prec_tables::Family;
use serde_json::{Value, json};

use crate::techniques::{self, Entry};

pub fn catalogue() -> Value {
    let table = |(family, builtin): (&Family, &Builtin)| {
        json!({
            "name": builtin.name,
            "summary": builtin.summary,
            "text": builtin.text,
            "ending": family.ending,
            "runsOn": family.runs_on,
            "sample": sample(builtin.name),
        })
    };
    let technique = |entry: &Entry| {
        json!({
            "name": entry.name,
            "authors": entry.authors,
            "colour": entry.colour,
            "summary": prec_drawing::prose(entry.description.summary).into_string(),
            "isEngine": entry.is_engine(),
        })
    };
    json!({
        "tables": prec_tables::builtins().map(table).collect::<Value>(),
        "techniques": techniques::ALL.iter().map(technique).collect::<Value>(),
    })
}

/// An expression to start from, which shows something of that table.
fn sample(table: &str) -> &'static str {
    match table {
        "arith" | "spreadsheet" | "right-to-left" => "-2 ^ 2 + 3 * 4",
        "python" => "not a & b == c or -d ** 2",
        "c" | "javascript" | "java" | "rust" | "go" => "a & b == c || -f(x) * 2 < y",
        "postgresql" | "sqlite" => "not a between 1 and 2 + b or c is null",
        "af" => "1+2×3",
        "afo" => "1 2+.×3 4",
        "afzo" | "dfns" => "+.×/2 3",
        "apl" => "+/2×⍳4",
        "k" => "avg(1,2,6)*2",
        "macaulay2" => "R/I[x] ++ f g x",
        _ => "1 + 2 * 3",
    }
}
