//! The answers, without a browser. The scripts in `tests/` drive the page.

use bunda_gerth::apl;
use serde_json::{Value, json};

use crate::catalogue::catalogue;
use crate::{Playground, techniques};

fn ask(playground: &mut Playground, question: &Value) -> Value {
    serde_json::from_slice(&playground.answer(question.to_string().as_bytes()).unwrap()).unwrap()
}

fn parse_question(name: &str, edited: Option<&str>, text: &str) -> Value {
    let all: Vec<&str> = techniques::ALL.iter().map(|entry| entry.name).collect();
    let table = json!({"name": name, "edited": edited});
    json!({"ask": "parse", "table": table, "expression": text, "techniques": all})
}

fn parse(name: &str, edited: Option<&str>, text: &str) -> Value {
    ask(&mut Playground::default(), &parse_question(name, edited, text))
}

fn html(question: &Value) -> String {
    ask(&mut Playground::default(), question).as_str().unwrap().to_owned()
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(text.split_once(start)?.1.split_once(end)?.0)
}

fn fact<'a>(answer: &'a Value, id: &str) -> Option<&'a str> {
    between(answer["facts"].as_str()?, &format!("id=\"{id}\">"), "<")
}

fn decisions(lane: &Value) -> Vec<&str> {
    lane["steps"].as_array().unwrap().iter().map(|it| it["decision"].as_str().unwrap()).collect()
}

#[test]
fn each_built_in_table_is_sent_once_and_parses_its_sample() {
    let mut playground = Playground::default();
    for table in catalogue()["tables"].as_array().unwrap() {
        let name = table["name"].as_str().unwrap();
        let question = parse_question(name, None, table["sample"].as_str().unwrap());
        let (first, second) = (ask(&mut playground, &question), ask(&mut playground, &question));
        assert_eq!(
            (&first["problems"], &first["tableProblems"]),
            (&json!([]), &json!([])),
            "{name}"
        );
        let lanes = if table["ending"] == "toml" { techniques::ALL.len() } else { 1 };
        assert_eq!(first["lanes"].as_array().unwrap().len(), lanes, "{name}");
        assert!(!first.to_string().contains("top left"), "{name}");
        assert!(first["lanes"][0]["table"].is_object() && second["lanes"][0]["table"].is_null());
    }
}

#[test]
fn problems_have_their_places_and_text_stays_text() {
    let answer = parse("arith", None, "𝑥 + * \"<b>\"");
    assert_eq!(answer["problems"][0]["mark"], json!([5, 6]));
    assert_eq!(answer["problems"][0]["place"], "column 5");
    assert!(answer["facts"].as_str().unwrap().contains("Recovered as"));
    assert!(!answer.to_string().contains("\\\"<b>"));

    let answer = parse("arith", Some("[[level]]\n# é\n infx = ['<b>']"), "1");
    let problem = &answer["tableProblems"][0];
    assert_eq!(
        (&problem["mark"], &problem["place"]),
        (&json!([15, 19]), &json!("line 3, column 2"))
    );
    assert!(problem["html"].as_str().unwrap().ends_with("did you mean <code>infix</code>?"));
    assert!(answer["lanes"].is_null());

    assert_eq!(parse("k", None, "a:1\n\n(a")["problems"][0]["mark"], json!([7, 7]));
}

#[test]
fn each_opener_is_marked_under_one_message() {
    let problems = &parse("arith", None, "((1 + 2")["problems"];
    assert_eq!(problems.as_array().unwrap().len(), 1);
    assert_eq!(problems[0]["related"], json!([[0, 1], [1, 2]]));
    for (name, text, opener) in [("apl", "1+(2", 2), ("k", "1\n1+(2", 4), ("macaulay2", "1+(2", 2)]
    {
        let related = &parse(name, None, text)["problems"][0]["related"];
        assert_eq!(*related, json!([[opener, opener + 1]]), "{name}");
    }
    let refusal = parse("javascript", None, "a ?? b || c");
    assert_eq!(refusal["problems"][0]["related"], json!([[2, 4]]));
}

#[test]
fn a_rejection_is_told_at_the_last_step_only() {
    for (name, text) in
        [("arith", "1 + 2 * * 3"), ("c", "a + b = c"), ("apl", "1+2×"), ("k", "1+2+")]
    {
        for lane in parse(name, None, text)["lanes"].as_array().unwrap().iter().take(3) {
            let decisions = decisions(lane);
            let told = decisions.iter().position(|decision| decision.contains("alarm"));
            assert_eq!(told, Some(decisions.len() - 1), "{name} {}", lane["technique"]);
            assert!(!decisions.concat().contains('`'), "{decisions:?}");
        }
    }
}

#[test]
fn a_cell_beyond_the_corner_comes_with_its_part_of_the_table() {
    let table: String = (0..70).map(|level| format!("[[level]]\ninfix = ['o{level}']\n")).collect();
    let answer = parse("arith", Some(&table), "a o69 b");
    let step = &answer["lanes"][1]["steps"][3];
    assert!(step["decision"].as_str().unwrap().contains("P[infix70; end]"), "{step}");
    let rows: Vec<&str> = step["excerpt"].as_str().unwrap().split("scope=\"row\">").collect();
    assert!(rows[1 + step["cell"][0].as_u64().unwrap() as usize].starts_with("infix70<"));
}

#[test]
fn a_step_of_a_definition_is_explained_by_its_comments() {
    let answer = parse("af", None, "1+2");
    let gloss = "<dt>AF</dt><dd>a function that has its left argument</dd>";
    assert!(decisions(&answer["lanes"][0])[0].contains(gloss), "{answer}");
}

#[test]
fn only_a_real_edit_turns_apl_into_a_plain_definition() {
    let original = parse("apl", None, "6(+×-)4");
    let spaced = apl::BUILTIN.text.replacen("⍝ ", "⍝  ", 1).replace("\nIDX\n", "\n⍝ new\n IDX \n");
    let answer = parse("apl", Some(&format!("{spaced}\n\n")), "6(+×-)4");
    assert_eq!((&answer, fact(&answer, "value")), (&original, Some("20")));

    // A blank line changes the strengths.
    let answer = parse("apl", Some(&apl::BUILTIN.text.replace("\nIDX:A.F", "\n\nIDX:A.F")), "1+2");
    assert_eq!((&answer["isChangedApl"], fact(&answer, "value")), (&json!(true), None));
}

#[test]
fn the_tree_and_the_value_are_of_one_statement() {
    let cases = [
        ("apl", "1+1\nx←5", "x←5", "5"),
        ("apl", "x←2 ⋄ a b←x 3", "a b←x 3", "2 3"),
        ("apl", "1+1\nf←+/", "f←+/", "it gives no array"),
        ("apl", "1÷0\n2", "2", "an earlier statement fails at line 1, column 2: DOMAIN ERROR"),
        ("apl", "3×3\n∇r←f x\nr←x\n∇", "3×3", "9"),
        ("k", "1+1\nx:5", "x:5", "5"),
    ];
    for (name, text, statement, value) in cases {
        let answer = parse(name, None, text);
        assert_eq!(fact(&answer, "statement"), Some(statement));
        assert!(fact(&answer, "value").unwrap().starts_with(value), "{}", answer["facts"]);
        assert_eq!(fact(&answer, "sexpr"), fact(&parse(name, None, statement), "sexpr"));
    }
}

fn everywhere(text: &str) -> String {
    html(&json!({"ask": "everywhere", "table": {"name": "c"}, "expression": text}))
}

#[test]
fn every_language_has_one_card_for_each_grouping_and_applies_operand_rules() {
    let page = everywhere("a & b == c");
    let cards: Vec<&str> =
        page.split("<h3>").next().unwrap().split("card reading").skip(1).collect();
    let grouping = |name: &str| {
        let card = cards.iter().find(|card| card.contains(&format!(">{name}</button>")))?;
        between(card, "grouping\">", "<")
    };
    assert_eq!(cards.len(), 2);
    assert_eq!([grouping("sqlite"), grouping("python")], [Some("(a &amp; b) == c"); 2]);
    assert_eq!(grouping("c"), Some("a &amp; (b == c)"));

    let problem = parse("c", None, "a + b = c")["problems"][0]["html"].clone();
    let page = everywhere("a + b = c");
    let line = page.split("rejection").skip(1).find(|line| line.contains(">c</button>")).unwrap();
    assert!(line.contains(problem.as_str().unwrap()), "{line}");
}

#[test]
fn an_edit_of_any_kind_of_table_is_compared_with_its_original() {
    let cases = [
        ("arith", "\"right\"", "\"left\"", "differ on 1 pair"),
        ("af", "F.AF:A→A", "F:A→A", "<code>AF : A</code></td><td><code>—</code></td><td><code>1 A"),
        (
            "k",
            "power       c        r",
            "power       c        s",
            "<code>power : assign</code></td><td><code>s",
        ),
        (
            "macaulay2",
            "precedence = 28, binary = 27",
            "precedence = 28, binary = 28",
            "<code>or</code></td><td><code>precedence 28, binary 28<",
        ),
    ];
    for (name, old, new, difference) in cases {
        let text = prec_tables::builtins().find(|it| it.1.name == name).unwrap().1.text;
        let tables = json!([{"name": name, "edited": text.replace(old, new)}, {"name": name}]);
        let page = html(&json!({"ask": "compare", "tables": tables, "expression": "1"}));
        assert!(page.contains(difference), "{page}");
    }
}

#[test]
fn each_table_that_is_offered_opens_and_accepts_what_it_is_said_to() {
    let grammar = "[[level]]\nassoc = 'none'\ninfix = ['not in']\n[[level]]\ninfix = ['+']";
    let (table, mut opened) = (json!({"name": "arith", "edited": grammar}), 0);
    for notation in &prec_express::NOTATIONS {
        let card = html(&json!({"ask": "express", "table": table, "technique": notation.engine}));
        for button in card.split("data-open=\"").skip(1) {
            let changes = button.split('"').next().unwrap().replace("&quot;", "\"");
            let changes = changes.replace("&lt;", "<").replace("&gt;", ">");
            let changes: Value = serde_json::from_str(&changes).unwrap();
            let [name, edited] = ["name", "edited"].map(|key| changes["table"][key].as_str());
            let answer =
                parse(name.unwrap(), edited, changes["expression"].as_str().unwrap_or("a + b"));
            assert_eq!(answer["lanes"][0]["technique"], notation.engine);
            assert_eq!(answer["problems"], json!([]), "{changes}");
            opened += 1;
        }
    }
    assert!(opened > prec_express::NOTATIONS.len());
}

#[test]
fn odd_text_gets_marks_inside_it_from_every_kind_of_table() {
    let mut playground = Playground::default();
    for name in ["arith", "dfns", "apl", "k", "macaulay2"] {
        for text in
            ["(", "x←1 ⋄ x+)", "∇(", "1 2 + + +(", "\u{0}\u{1b}é", "\n`", &"(1+".repeat(999)]
        {
            let answer = ask(&mut playground, &parse_question(name, None, text));
            let end = answer["problems"][0]["mark"][1].as_u64();
            assert!(end.is_some_and(|end| end as usize <= text.chars().count()), "{name} {text}");
        }
        let blank = ask(&mut playground, &parse_question(name, None, " \n"));
        assert_eq!((&blank["problems"], &blank["lanes"][0]["steps"]), (&json!([]), &json!([])));
    }
    assert!(
        parse("none", None, "1")["tableProblems"][0]["html"]
            .as_str()
            .unwrap()
            .contains("no built-in")
    );
}
