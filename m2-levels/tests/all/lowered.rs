//! A lowered table's numbers decide the parse.

use m2_levels::syntax::ErrorKind;
use m2_levels::{Grammar, Parser, Table};

#[test]
fn the_unary_strength_of_a_parenthesis_is_the_level_inside_it() {
    let mut table = Table::lower(&Grammar::builtin("arith").unwrap());
    let [sum, ..] = table.set_triple("+", |same| same).unwrap();
    table.set_triple("(", |[precedence, binary, _]| [precedence, binary, sum]).unwrap();
    let mut parser = Parser::new(&table);
    assert_eq!(parser.parse("(a * b) + c").unwrap().to_string(), "(+ (* a b) c)");
    let error = parser.parse("(a + b) * c").unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::ExpectedOperator, 3..4));
}
