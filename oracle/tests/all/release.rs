//! Grammar files of both releases give what they gave then.
//!
//! Each line of a `.jsonl` file has an input, and what `prec parse --format json` printed for it at commit 183ee61
//! or 6a4292b, but for the line of an error. An error keeps its place. Its wording is not promised.

use std::fs;

use prec_oracle::syntax::Grammar;
use prec_oracle::{Engine, Engines, Verdict};
use serde_json::{Value, json};

#[test]
fn stored_grammars_give_the_same_trees_and_errors() {
    let first = ["arith", "c", "python", "rust", "spreadsheet", "right-to-left", "every-key"];
    let second = ["javascript", "postgresql", "python", "rust", "wgsl"];
    let first = first.map(|name| format!("release-1/{name}"));
    for name in first.into_iter().chain(second.map(|name| format!("release-2/{name}"))) {
        let read = |ending| fs::read_to_string(format!("tests/{name}.{ending}")).unwrap();
        let (engines, cases) =
            (Engines::new(&Grammar::from_toml(&read("toml")).unwrap()), read("jsonl"));
        assert!(cases.lines().count() > 40);
        for (line, &engine) in
            cases.lines().flat_map(|line| Engine::TECHNIQUES.iter().map(move |it| (line, it)))
        {
            let (text, mut then): (String, Value) = serde_json::from_str(line).unwrap();
            if let Some(Value::Object(error)) = then.get_mut("error") {
                error.remove("message");
            }
            let now = match engines.parser(engine).parse(&text) {
                Verdict::Tree(tree) => {
                    json!({ "tree": tree.json().to_string().parse::<Value>().unwrap() })
                }
                Verdict::Rejected(error) => {
                    json!({ "error": { "column": error.diagnostic(&text).position().column } })
                }
                Verdict::Abstained(class) => json!(class),
            };
            assert_eq!(now, then, "{engine} with {name} on {text}");
        }
    }
}
