//! A key in the wrong table. TOML puts a key in the table above it, which is easy to overlook.

use super::values::Fault;
use super::{file, operand_rules, tokens};
use crate::Span;

/// The fault of a `key` that is not among the `known` ones of its table.
pub(super) fn stray_key(key: &str, span: impl Into<Span>, known: &[&str]) -> Fault {
    let place = match key {
        "level" => "is a table of its own, which starts with the line `[[level]]`",
        "operand" => "is a table of its own, which starts with the line `[[operand]]`",
        "tokens" => "is a table of its own, which starts with the line `[tokens]`",
        "trailing" => "belongs beside the `brackets` or the `apply` that has the list",
        _ if file::TOP_KEYS.contains(&key) => {
            "belongs at the top of the file, above `[tokens]` and every `[[level]]`"
        }
        _ if file::KEYS.contains(&key) => "needs a `[[level]]` line above it",
        _ if tokens::keys().contains(&key) => "belongs under `[tokens]`",
        _ if operand_rules::KEYS.contains(&key) => "needs an `[[operand]]` line above it",
        _ => return Fault::unknown("key", key, span, known),
    };
    Fault::at(span, format!("`{key}` {place}"))
}
