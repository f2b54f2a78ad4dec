//! The engines' side of the playground. The page sends a question as JSON, and gets HTML for its parts.

mod comparing;
mod exports;
mod marks;
mod session;
mod shown;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use serde::Deserialize;
use session::Session;

/// A built-in table by its name, and its text if that was edited.
#[derive(Clone, Debug, Deserialize, PartialEq)]
struct Choice {
    name: String,
    edited: Option<String>,
}

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
enum Question {
    Builtins,
    Parse { table: Choice, expression: String },
    Everywhere { expression: String },
    Diff { tables: [Choice; 2] },
}

/// The HTML for some of the page's elements, by their ids. The others stay as they are.
type Parts = BTreeMap<&'static str, String>;

/// What is slow to load is kept from one question to the next.
#[derive(Default)]
struct Playground {
    session: Option<Session>,
    builtins: comparing::Builtins,
}

impl Playground {
    fn answer(&mut self, question: &[u8]) -> serde_json::Result<Vec<u8>> {
        match serde_json::from_slice(question)? {
            Question::Builtins => serde_json::to_vec(&builtins()),
            Question::Parse { table, expression } => {
                let mut parts = Parts::new();
                let kept = self.session.take().filter(|session| session.choice == table);
                let session = kept.unwrap_or_else(|| Session::load(table, &mut parts));
                self.session.insert(session).parse(&expression, &mut parts);
                serde_json::to_vec(&parts)
            }
            Question::Everywhere { expression } => {
                serde_json::to_vec(&self.builtins.read(&expression))
            }
            Question::Diff { tables } => serde_json::to_vec(&comparing::diff(&tables)),
        }
    }
}

fn builtins() -> Vec<serde_json::Value> {
    let describe = |(family, builtin): (&prec_tables::Family, &prec_syntax::Builtin)| {
        serde_json::json!({
            "name": builtin.name,
            "summary": builtin.summary,
            "text": builtin.text,
            "isShared": family.ending == "toml",
            "sample": sample(builtin.name),
        })
    };
    prec_tables::builtins().map(describe).collect()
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
