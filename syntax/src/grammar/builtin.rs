//! The shared grammars that ship with the crate.

use super::Grammar;

/// A grammar file that ships with a crate.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Builtin {
    /// The name to ask for.
    pub name: &'static str,
    /// What it covers, in one line.
    pub summary: &'static str,
    /// The file.
    pub text: &'static str,
}

impl Builtin {
    /// Describes a file.
    #[doc(hidden)]
    pub const fn new(name: &'static str, summary: &'static str, text: &'static str) -> Self {
        Self { name, summary, text }
    }
}

impl Grammar {
    /// The shared grammars that ship with this crate.
    pub const BUILTINS: &[Builtin] = &[
        Builtin::new("arith", "school arithmetic", include_str!("../../grammars/arith.toml")),
        Builtin::new("python", "Python's operators", include_str!("../../grammars/python.toml")),
        Builtin::new("c", "C's operators, without casts", include_str!("../../grammars/c.toml")),
        Builtin::new(
            "rust",
            "Rust's operators, without casts",
            include_str!("../../grammars/rust.toml"),
        ),
        Builtin::new(
            "javascript",
            "JavaScript's operators",
            include_str!("../../grammars/javascript.toml"),
        ),
        Builtin::new(
            "postgresql",
            "PostgreSQL's value expressions",
            include_str!("../../grammars/postgresql.toml"),
        ),
        Builtin::new(
            "wgsl",
            "WGSL's operators, which seldom mix",
            include_str!("../../grammars/wgsl.toml"),
        ),
        Builtin::new(
            "spreadsheet",
            "spreadsheet formulas",
            include_str!("../../grammars/spreadsheet.toml"),
        ),
        Builtin::new(
            "right-to-left",
            "APL's rule, on arithmetic",
            include_str!("../../grammars/right-to-left.toml"),
        ),
        Builtin::new("lua", "Lua's operators", include_str!("../../grammars/lua.toml")),
        Builtin::new(
            "java",
            "Java's operators, without casts",
            include_str!("../../grammars/java.toml"),
        ),
        Builtin::new("go", "Go's operators", include_str!("../../grammars/go.toml")),
        Builtin::new("php", "PHP's operators", include_str!("../../grammars/php.toml")),
        Builtin::new("sqlite", "SQLite's expressions", include_str!("../../grammars/sqlite.toml")),
    ];

    /// The built-in grammar of this name. Most need the feature `regex`, and are `None` without it.
    pub fn builtin(name: &str) -> Option<Self> {
        let builtin = Self::BUILTINS.iter().find(|builtin| builtin.name == name)?;
        Self::from_toml(builtin.text).ok()
    }
}
