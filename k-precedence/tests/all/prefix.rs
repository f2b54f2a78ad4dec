//! Prefix operators and calls in the example language.

use k_precedence::native::{Interpreter, Parser, Table};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

const K: &str = Table::BUILTINS[0].text;

fn outcome(table: &Table, text: &str) -> String {
    let parsed = Parser::new(table).parse(text).map(|tree| tree.to_string());
    parsed.unwrap_or_else(|error| error.diagnostic(text).to_string())
}

fn value(table: &Table, text: &str) -> Result<String, String> {
    let value = Interpreter::new(table).evaluate(text);
    value.map(|value| value.to_string()).map_err(|error| error.message().to_owned())
}

/// The table with the source's matrix alone.
fn bare() -> Table {
    let is_kept = |line: &&str| !line.starts_with("prefix =") && !line.starts_with("functions =");
    Table::load(&K.lines().filter(is_kept).collect::<Vec<_>>().join("\n")).unwrap()
}

#[test]
fn each_case_has_its_tree_or_error() {
    let table = Table::k();
    for line in include_str!("../cases/trees.txt").lines() {
        if !line.is_empty() && !line.starts_with('#') {
            let (text, expected) = line.split_once(" ⇒ ").unwrap();
            let found = outcome(&table, text);
            assert!(found.starts_with(expected), "{text}: {found}");
        }
    }
}

#[test]
fn a_table_without_the_keys_follows_its_matrix_alone() {
    assert_eq!(value(&Table::k(), "5+(1 max -3)").as_deref(), Ok("6"));
    assert_eq!(value(&bare(), "5+(1 max -3)").as_deref(), Ok("2"));
    assert!(outcome(&bare(), "f(a)").contains("left over"));
}

#[test]
fn a_function_has_no_rule_but_its_name_can_have_a_value() {
    let table = Table::k();
    let mut k = Interpreter::new(&table);
    k.evaluate("f:3").unwrap();
    assert_eq!(k.evaluate("f*f").unwrap().to_string(), "9");
    for call in ["f(1)", "g(1;2)", "h(1;2;3)"] {
        assert!(k.evaluate(call).unwrap_err().message().starts_with("not supported"), "{call}");
    }
}

#[test]
fn a_bad_key_has_its_line_and_reason() {
    let cases = [
        ("[\"unary\",", "[\"unery\",", "not a class"),
        ("[\"unary\",", "[\"(\",", "not a class"),
        ("f = 1", "f = 0", "valence"),
        ("f = 1", "\"f!\" = 1", "not a name"),
        ("f = 1", "12 = 1", "not a name"),
    ];
    for (old, new, reason) in cases {
        let file = K.replacen(old, new, 1);
        let error = Table::load(&file).unwrap_err();
        let line = file.lines().nth(error.position().line - 1).unwrap();
        assert!(line.contains(new) && error.message().contains(reason), "{error}");
    }
}

/// An expression with `«` and `»` around each prefix operation that is a whole last operand.
fn marked_expression() -> impl Strategy<Value = String> {
    let atom = select(&["0", "1", "2", "3", "7", "(4,5)"][..]).prop_map(str::to_owned);
    let prefix = select(&["-", "~", ",", "neg ", "not ", "list ", "sum ", "avg "][..]);
    let infix = select(&["+", "-", "*", ",", "<", "=", " min ", " max ", " max "][..]);
    let expression = |primary: BoxedStrategy<String>| {
        let operand = prop_oneof![
            3 => primary.clone(),
            1 => [primary.clone(), primary.clone()].prop_map(|[a, b]| format!("«if(1<2;{a};{b})»")),
        ];
        let last = (proptest::collection::vec(prefix.clone(), 0..3), operand)
            .prop_map(|(ops, a)| ops.iter().fold(a, |a, op| format!("«{op}{a}»")));
        (proptest::collection::vec((primary, infix.clone()), 1..3), last).prop_map(|(run, last)| {
            run.into_iter().map(|(a, op)| a + op).collect::<String>() + &last
        })
    };
    let mut primary = atom.clone().boxed();
    for _ in 0..2 {
        let inner = expression(primary).prop_map(|inner| format!("({inner})"));
        primary = prop_oneof![3 => atom.clone(), 1 => inner].boxed();
    }
    expression(primary)
}

#[test]
fn parentheses_around_a_last_prefix_operand_change_no_value() {
    let (table, bare, strategy) = (Table::k(), bare(), marked_expression());
    let mut runner = TestRunner::deterministic();
    let texts = std::iter::repeat_with(|| strategy.new_tree(&mut runner).unwrap().current());
    let (mut with_value, mut wrong_in_the_source) = (0, 0);
    for marked in texts.filter(|text| text.contains('«')).take(2000) {
        let plain = marked.replace(['«', '»'], "");
        let enclosed = marked.replace('«', "(").replace('»', ")");
        let expected = value(&table, &enclosed);
        assert_eq!(value(&table, &plain), expected, "{plain}");
        assert_eq!(value(&bare, &enclosed), expected, "{enclosed}");
        with_value += usize::from(expected.is_ok());
        wrong_in_the_source += usize::from(value(&bare, &plain) != expected);
    }
    println!("{with_value} have a value, and the bare matrix misreads {wrong_in_the_source}");
    assert!(with_value >= 1000 && wrong_in_the_source >= 100);
}
