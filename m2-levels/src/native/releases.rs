//! The built-in tables, one for each release of Macaulay2.

use std::sync::LazyLock;

use super::Table;

/// Each with its name, oldest first.
pub(super) fn builtins() -> impl Iterator<Item = (&'static str, &'static Table)> {
    static TABLES: LazyLock<Vec<Table>> = LazyLock::new(|| {
        let load = |text| Table::load(text).expect("the built-in table is valid");
        Table::BUILTINS.iter().map(|builtin| load(builtin.text)).collect()
    });
    Table::BUILTINS.iter().map(|builtin| builtin.name).zip(TABLES.iter())
}

/// The built-ins after the one whose release `table` is for.
pub(super) fn later_than(table: &Table) -> impl Iterator<Item = (&'static str, &'static Table)> {
    builtins().skip_while(|(_, builtin)| builtin.release != table.release).skip(1)
}
