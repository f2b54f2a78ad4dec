//! `prec adapters`. The survey runs these very files.

use prec_syntax::engine::{closest, excerpt};

use crate::console::{Console, Failure, Sink};

struct Adapter {
    name: &'static str,
    ending: &'static str,
    summary: &'static str,
    text: &'static str,
}

macro_rules! adapters {
    ($($name:literal $ending:literal $summary:literal,)*) => {
        [$(Adapter { name: $name, ending: $ending, summary: $summary, text: include_str!(concat!("../../adapters/", $name, $ending)) }),*]
    };
}

const ADAPTERS: &[Adapter] = &adapters![
    "tree-sitter" ".py" "Parser: any tree-sitter grammar with Python bindings",
    "lezer" ".mjs" "Parser: any Lezer grammar",
    "cpython" ".py" "Parser: Python's own",
    "estree" ".mjs" "Parser: acorn, meriyah or another of JavaScript",
    "postgresql" ".py" "Parser: PostgreSQL's own, through pglast",
    "duckdb-parser" ".py" "Parser: DuckDB's own",
    "sql-parser" ".py" "Parser: any dialect of sqlglot",
    "sql-translator" ".py" "Translator: sqlglot, from one dialect to another",
    "eslint-fix" ".mjs" "Rewriter: the fix of any rule of ESLint",
    "shell" ".sh" "Evaluator: a shell's arithmetic",
];

pub fn run(name: Option<&str>, console: &mut Console) -> Result<(), Failure> {
    let Some(name) = name else {
        for Adapter { name, ending, summary, .. } in ADAPTERS {
            console.line(format_args!("{name:15} {ending:5} {summary}"));
        }
        return Ok(());
    };
    let adapter = ADAPTERS.iter().find(|it| it.name == name).ok_or_else(|| {
        let hint = match closest(name, ADAPTERS.iter().map(|it| it.name)) {
            Some(likely) => format!("did you mean `{likely}`?"),
            None => "`prec adapters` lists them".to_owned(),
        };
        Failure::new(format_args!("there is no adapter `{}`; {hint}", excerpt(name)))
    })?;
    console.line(adapter.text.trim_end());
    Ok(())
}
