//! The answers, without a browser. `tests/drive.mjs` drives the page.

use serde_json::{Value, json};

use crate::{Playground, builtins};

fn ask(playground: &mut Playground, question: &Value) -> Value {
    serde_json::from_slice(&playground.answer(question.to_string().as_bytes()).unwrap()).unwrap()
}

fn parse(playground: &mut Playground, name: &Value, edited: Option<&str>, text: &Value) -> Value {
    let table = json!({"name": name, "edited": edited});
    ask(playground, &json!({"ask": "parse", "table": table, "expression": text}))
}

#[test]
fn each_built_in_table_is_shown_whole_and_parses_its_sample() {
    let mut playground = Playground::default();
    for builtin in builtins() {
        let mut again = || parse(&mut playground, &builtin["name"], None, &builtin["sample"]);
        let (first, second) = (again(), again());
        assert_eq!(first["expression-errors"], "", "{}", builtin["name"]);
        assert_eq!(first["trace-2"] != "", builtin["isShared"] == true);
        assert!(!first.to_string().contains("top left"), "{}", builtin["name"]);
        assert!(first["grid-0"].is_string() && second["grid-0"].is_null(), "a table loads once");
    }
}

#[test]
fn errors_are_marked_in_place_and_text_stays_text() {
    let (mut playground, arith) = (Playground::default(), json!("arith"));
    let answer = parse(&mut playground, &arith, None, &json!("é + * \"<b>\" ("));
    assert_eq!(
        answer["expression-marks"],
        "é + <mark>*</mark> &quot;&lt;b&gt;&quot; <mark>(</mark><mark></mark>"
    );
    assert!(answer["result"].as_str().unwrap().contains("Recovered tree"));
    assert!(!answer.to_string().contains("\\\"<b>"));

    let answer =
        parse(&mut playground, &arith, Some("[[level]]\n# é\n infx = ['<b>']"), &json!("1"));
    assert_eq!(answer["table-marks"], "[[level]]\n# é\n <mark>infx</mark> = ['&lt;b&gt;']");
    assert!(answer["table-errors"].as_str().unwrap().contains("did you mean `infix`?"));

    let answer = parse(&mut playground, &json!("k"), None, &json!("a:1\n\n(a"));
    assert_eq!(answer["expression-marks"], "a:1\n\n(a<mark></mark>");
}

#[test]
fn odd_text_gets_an_answer_from_every_kind_of_table() {
    let mut playground = Playground::default();
    for name in ["arith", "dfns", "apl", "k", "macaulay2", "none"] {
        for text in
            ["", " \n", "⍝", "(", "x←1 ⋄ x y", "∇", "1 2 +", "\u{0}\u{1b}é", &"(1+".repeat(999)]
        {
            let answer = parse(&mut playground, &json!(name), None, &json!(text));
            let marked = answer["expression-marks"].as_str().unwrap();
            assert_eq!(marked.replace("<mark>", "").replace("</mark>", ""), text, "{name}");
        }
    }
}
