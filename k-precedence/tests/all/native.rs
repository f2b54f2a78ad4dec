//! Native tables, and the example language.

use k_precedence::Action;
use k_precedence::native::{Definition, Interpreter, Parser, Table};
use k_precedence::syntax::{ErrorKind, Trace};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const K: &str = Table::BUILTINS[0].text;

fn sexpr(table: &Table, text: &str) -> String {
    Parser::new(table).parse(text).unwrap().to_string()
}

fn evaluate(program: &str) -> Result<String, String> {
    let table = Table::k();
    let mut k = Interpreter::new(&table);
    let values: Result<Vec<_>, _> = program.lines().map(|line| k.evaluate(line)).collect();
    values
        .map(|values| values.last().unwrap().to_string())
        .map_err(|error| error.message().to_owned())
}

#[test]
fn infix_and_prefix_notation_give_one_tree() {
    for text in ["2+3", "+(2;3)", "+2 3", "+(2 3)"] {
        assert_eq!(sexpr(&Table::k(), text), "(+ 2 3)");
    }
}

#[test]
fn but_not_when_the_operands_are_expressions() {
    let (k, a, b) = (Table::k(), "1*2", "3*4");
    assert_eq!(sexpr(&k, &format!("{a}+{b}")), "(+ (* 1 2) (* 3 4))");
    assert_eq!(sexpr(&k, &format!("+{a} {b}")), "(+ 1 (* (* 2 3) 4))");
}

#[test]
fn each_fault_has_its_own_kind_and_place() {
    let cases = [
        ("1)", ErrorKind::Unopened, 1),
        ("(1", ErrorKind::Unclosed, 2),
        ("(1)(2)", ErrorKind::ExpectedOperator, 3),
        ("1*", ErrorKind::Valence, 1),
        ("1 2", ErrorKind::Leftover, 2),
        ("if(1;2;3.5)", ErrorKind::Type, 0),
        ("\"a\"+1", ErrorKind::Type, 3),
        ("not 1.5", ErrorKind::Type, 0),
    ];
    for (text, kind, at) in cases {
        let error = Parser::new(&Table::k()).parse(text).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (kind, at), "{text}");
    }
    let message = evaluate("not 1.5").unwrap_err();
    assert_eq!(message, "type error: `not` got (float), but its signatures are (int) → int");
}

#[test]
fn every_node_has_a_type_where_it_can_be_known() {
    let cases = [
        ("1/2", Some("float")),
        ("avg(1,2,3)", Some("float")),
        ("1 min 2", Some("int")),
        (",\"a\"", Some("symbol")),
        ("x+1", None),
        ("x<1", Some("int")),
    ];
    for (text, expected) in cases {
        assert_eq!(
            Parser::new(&Table::k()).parse(text).unwrap().root().type_name(),
            expected,
            "{text}"
        );
    }
}

#[test]
fn statements_evaluate() {
    let cases = [
        ("-2^2", "4"),
        ("2^3^2", "64"),
        ("1/2", "0.5"),
        ("x:1,2,3\nsum(x*x)", "14"),
        ("(1,5) max 3", "3 5"),
        ("2 in 1,2", "1"),
        ("(1,2)~(1,2)", "1"),
        ("1<2 and ~0", "1"),
        ("list 7", ",7"),
        ("if(0;\"a\";\"b\")", "\"b\""),
    ];
    for (program, value) in cases {
        assert_eq!(evaluate(program).as_deref(), Ok(value), "{program}");
    }
    let faults = [
        ("9223372036854775807+1", "overflow"),
        ("(1,2)+(1,2,3)", "length"),
        ("0^-1", "domain"),
        ("y+1", "not been assigned"),
        ("x:1.5\nnot x", "type error"),
    ];
    for (program, reason) in faults {
        assert!(evaluate(program).unwrap_err().contains(reason), "{program}");
    }
}

#[test]
fn functions_of_any_valence_are_only_data() {
    let table =
        (Definition::read(K).unwrap().class("aggregate", 1, &["f"]).types("f", &["int int"]))
            .class("comparison", 2, &["g"])
            .types("g", &["float int int"])
            .class("conditional", 3, &["h"])
            .types("h", &["symbol int float any"])
            .build()
            .unwrap();
    let mut parser = Parser::new(&table);
    let tree = parser.parse("h(f 1;g(2;3);4)").unwrap();
    assert_eq!(
        (tree.to_string().as_str(), tree.root().type_name()),
        ("(h (f 1) (g 2 3) 4)", Some("symbol"))
    );
}

#[test]
fn one_cell_decides_how_powers_group() {
    let row = K.lines().find(|line| line.starts_with("power ")).unwrap();
    let mut cells: Vec<&str> = row.split_whitespace().collect();
    cells[7] = "s";
    assert_eq!(
        sexpr(&Table::load(&K.replace(row, &cells.join(" "))).unwrap(), "2^3^2"),
        "(^ 2 (^ 3 2))"
    );
}

#[test]
fn a_bad_table_has_its_line_and_reason() {
    let cases = [
        ("r  s  r  r\nlogic", "r  s  r\nlogic", "assign      c", "15 actions"),
        ("e( a\n", "e( s\n", "end         c", "never stop"),
        ("[\"sum\", \"avg\"]", "[\"sum\", \"avg\", \"new\"]", "\"new\"", "type"),
        ("vectors = [\"int int\"]", "vectors = [\"int int int \"]", "\"int int int \"", "valence"),
    ];
    for (old, new, line, reason) in cases {
        let file = K.replacen(old, new, 1);
        let error = Table::load(&file).unwrap_err();
        let shown = file.lines().nth(error.position().line - 1).unwrap();
        assert!(shown.contains(line) && error.message().contains(reason), "{error}");
    }
}

#[test]
fn the_actions_of_a_lowered_table_are_refused() {
    let with = |action| {
        Definition::new()
            .class("add", 2, &["+"])
            .actions(|_, next| if next == "add" { action } else { Action::Reduce })
            .build()
    };
    assert!(
        with(Action::Shift).is_ok() && with(Action::Join).is_err() && with(Action::Clamp).is_err()
    );
}

#[test]
fn stepping_takes_the_actions_of_a_whole_parse() {
    let (k, mut trace, text) = (Table::k(), Trace::default(), "if(1<2;-3;4*5)");
    Parser::new(&k).trace(text, &mut trace).unwrap();
    assert_eq!(Parser::new(&k).steps(text).collect::<Vec<_>>(), trace.steps);
    assert_eq!(trace.headings, ["parsed", "remaining", "operators", "values"]);
}

fn expression() -> impl Strategy<Value = String> {
    let atoms = ["0", "1", "3", "9223372036854775807", "2.5", "1e308", "\"a\"", "x", "y"];
    let dyads = "& and | or in ~ = < > <> <= >= + - * / ^ , min max";
    select(atoms.to_vec()).prop_map(str::to_owned).prop_recursive(4, 16, 2, move |inner| {
        prop_oneof![
            6 => (inner.clone(), select(dyads.split(' ').collect::<Vec<_>>()), inner.clone()).prop_map(|(a, op, b)| format!("({a}) {op} ({b})")),
            2 => (select(vec!["-", "~", ",", "sum", "avg", "x:", "y:"]), inner.clone()).prop_map(|(op, a)| format!("{op}({a})")),
            1 => [inner.clone(), inner.clone(), inner].prop_map(|[a, b, c]| format!("if({a};{b};{c})")),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 10_000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    #[ignore = "takes a while"]
    fn what_type_checks_evaluates_to_its_type_or_fails_at_run_time(text in expression()) {
        let table = Table::k();
        let mut k = Interpreter::new(&table);
        let x = k.evaluate("x:1,2").unwrap().item_type();
        let mut parser = Parser::new(&table);
        match (parser.parse_with(&text, |name| (name == "x").then_some(x)), k.evaluate(&text)) {
            (Ok(tree), Ok(value)) => prop_assert!(tree.root().type_name().is_none_or(|name| name == value.item_type().name())),
            (Ok(_), Err(error)) => prop_assert!(!error.message().starts_with("type error") || text.contains('y'), "{error}"),
            (Err(error), value) => prop_assert!(error.kind() == ErrorKind::Type && value.is_err()),
        }
    }

    #[test]
    fn no_matrix_makes_the_machine_loop_or_panic(cells in proptest::collection::vec(0..4_usize, 64), text in "[-+;()1]{0,12}") {
        let names = ["constant", "add", "neg", ";", "(", ")", "end"];
        let index = |name: &str| names.iter().position(|known| *known == name).unwrap();
        let action = |top: &str, next: &str| {
            let choices = if next == "end" { 2 } else { 4 };
            [Action::Reduce, Action::Accept, Action::Shift, Action::Constant][cells[8 * index(top) + index(next)] % choices]
        };
        let classes = Definition::new().class("add", 2, &["+"]).class("neg", 1, &["-"]).class(";", -1, &[";"]).class("(", 0, &["("]).class(")", -2, &[")"]);
        let table = classes.actions(action).build().unwrap();
        let mut parser = Parser::new(&table);
        prop_assert!(parser.steps(&text).take(100).count() <= 2 * text.len() + 1);
        prop_assert_eq!(parser.steps(&text).finish().map(|tree| tree.to_string()), Parser::new(&table).parse(&text).map(|tree| tree.to_string()));
    }
}

#[test]
fn a_small_program_cannot_take_all_memory() {
    let doubled = format!("x:1,2\n{}", "x:x,x\n".repeat(20));
    let copies: String = (0..20).map(|n| format!("y{n}:x\n")).collect();
    assert!(evaluate(&format!("{doubled}{copies}")).unwrap_err().starts_with("limit error"));
    assert_eq!(evaluate(&format!("{doubled}{}1", "y:x\n".repeat(20))).as_deref(), Ok("1"));
}

#[test]
fn a_closer_that_was_shifted_without_its_opener_is_the_place_of_the_error() {
    let table = Definition::new()
        .class("add", 2, &["+"])
        .class("open", 0, &["("])
        .class("close", -2, &[")"])
        .actions(|top, next| match (top, next) {
            ("close", _) | ("add", "end") => Action::Reduce,
            (_, "constant") => Action::Constant,
            (_, "end") => Action::Accept,
            _ => Action::Shift,
        })
        .build()
        .unwrap();
    let mut parser = Parser::new(&table);
    assert_eq!(parser.parse("(1)+2").unwrap().to_string(), "(+ 1 2)");
    for (text, place) in [("1) +2", 1..2), ("(1+2) +3", 4..5)] {
        let error = parser.parse(text).unwrap_err();
        assert_eq!((error.kind(), error.span().range()), (ErrorKind::Unopened, place), "{text}");
    }
}
