//! Macaulay2's own language. The oracle holds it to the real program; these are the readable cases.

use m2_levels::native::{Parser, Table};

fn statements(text: &str) -> Result<String, String> {
    statements_with(&Table::macaulay2(), text)
}

fn statements_with(table: &Table, text: &str) -> Result<String, String> {
    let mut parser = Parser::new(table);
    let tree = parser.parse(text).map_err(|error| {
        let opener = error.opener().map(|span| format!(" <{}>", span.text(text)));
        format!("{}{}", error.diagnostic(text), opener.unwrap_or_default())
    })?;
    Ok(tree
        .root()
        .args()
        .map(|statement| statement.subtree().to_string())
        .collect::<Vec<_>>()
        .join(" | "))
}

#[test]
fn expressions_group_as_m2_groups_them() {
    let cases = [
        ("b c d", "(adjacent b (adjacent c d))"),
        ("R/I[x]", "(adjacent (/ R I) ([] x))"),
        ("f f [1,2,3]", "(adjacent (adjacent f f) ([] (, (, 1 2) 3)))"),
        ("f f ([1,2,3])", "(adjacent f (adjacent f (() ([] (, (, 1 2) 3)))))"),
        ("#a b", "(# (adjacent a b))"),
        ("a^-b*c", "(* (^ a (- b)) c)"),
        ("(,a,)", "(() (, (, (empty) a) (empty)))"),
        ("a * not b + c", "(+ (* a (not b)) c)"),
        ("a * return b + c", "(* a (return (+ b c)))"),
        ("symbol (", "(symbol \"(\")"),
        ("1..5", "(.. 1 5)"),
        ("symbol + 1", "(adjacent (symbol +) 1)"),
        ("for i to 3 when a list b do c", "(for i to 3 when a list b do c)"),
    ];
    for (text, tree) in cases {
        assert_eq!(statements(text).as_deref(), Ok(tree), "{text}");
    }
}

#[test]
fn a_newline_ends_a_statement_where_it_can() {
    let cases = [
        ("a\n-b; c", "a | (- b) | c"),
        ("a -\nb", "(- a b)"),
        ("(a\n-b)", "(() (- a b))"),
        ("if a\nthen b\nc", "(if a then b) | c"),
        ("#!M2\na -- b\n-* c\nd *- e", "a | e"),
        ("a\nend\n\" ((", "a | end"),
        ("///a////b///\n\"c\nd\"", "///a////b/// | \"c\\nd\""),
    ];
    for (text, trees) in cases {
        assert_eq!(statements(text).as_deref(), Ok(trees), "{text}");
    }
}

#[test]
fn an_error_has_its_place_and_what_was_left_open() {
    let cases = [
        ("f(1,\n[2)", "line 2, column 3: expected `]`", "<[>"),
        ("x = while a", "line 1, column 12: expected `list` or `do`", "<while>"),
        ("if a then b\nelse c", "line 2, column 1", "`else`"),
        ("(a\nb)", "line 2, column 1", "line before this"),
        ("a\n\"b", "line 2, column 1", "no closing `\"`"),
    ];
    for (text, start, end) in cases {
        let message = statements(text).unwrap_err();
        assert!(message.starts_with(start) && message.ends_with(end), "{text}: {message}");
    }
}

#[test]
fn a_table_is_only_data() {
    let file = Table::BUILTINS[0].text;
    let right =
        Table::load(&file.replace("precedence = 52, binary = 52", "precedence = 52, binary = 51"))
            .unwrap();
    assert_eq!(
        Parser::new(&right).parse("a**b**c").unwrap().to_string(),
        "(statements (** a (** b c)))"
    );
    for (old, new, reason) in [
        ("\"!\"]\nbrackets", "\"¡\"]\nbrackets", "in no row"),
        ("[\"xor\"]", "[\"or\"]", "twice"),
        ("14, binary = 13", "14, binary = 5", "at least"),
        ("precedence = 2,", "precedence = 9,", "must end a statement"),
        ("own_level", "own_levels", "own_level"),
    ] {
        let broken = file.replacen(old, new, 1);
        let error = Table::load(&broken).unwrap_err();
        let line = broken.lines().nth(error.position().line - 1).unwrap();
        assert!(
            line.contains(new.lines().next().unwrap()) && error.message().contains(reason),
            "{error}"
        );
    }
}

#[test]
fn each_release_reads_a_text_in_its_own_way() {
    let tables = Table::BUILTINS.iter().map(|builtin| Table::load(builtin.text).unwrap());
    let tables: Vec<Table> = tables.collect();
    let lines = include_str!("../releases.txt").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let cells: Vec<&str> = line.split(" ¦ ").collect();
        assert_eq!(cells.len(), 1 + tables.len(), "{line}");
        for (table, expected) in tables.iter().zip(&cells[1..]) {
            let found = statements_with(table, cells[0]).unwrap_or_else(|error| {
                if error.contains("try the grammar `macaulay2-1.26`") { "later" } else { "error" }
                    .into()
            });
            assert_eq!(found, *expected, "{line}");
        }
    }
}

#[test]
fn a_table_for_no_release_has_the_oldest_alphabet_and_suggests_nothing() {
    let table = Table::load(&Table::BUILTINS[0].text.replace("release =", "#")).unwrap();
    assert_eq!(statements_with(&table, "a×b€").as_deref(), Ok("(adjacent a×b €)"));
    assert!(!statements_with(&table, "a += 1").unwrap_err().contains("1.26"));
}

#[test]
fn a_bad_alphabet_has_its_line() {
    for (old, new) in [("[0xA0,", "[0x20,"), ("[0xD7,", "[0xD8,"), ("= \"=\"\n#", "= \"==\"\n#")] {
        let broken = Table::BUILTINS[1].text.replacen(old, new, 1);
        let error = Table::load(&broken).unwrap_err();
        assert!(
            broken.lines().nth(error.position().line - 1).unwrap().starts_with("sign"),
            "{error}"
        );
    }
}
