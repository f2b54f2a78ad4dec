//! From a table to a tree, and back to text.

use m2_levels::syntax::{GrammarBuilder, LevelBuilder, Printer};
use m2_levels::{Parser, Table};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let grammar = GrammarBuilder::new()
        .level(LevelBuilder::new().infix(["+", "-"]))
        .level(LevelBuilder::new().infix(["*"]))
        .build()?;
    let table = Table::lower(&grammar);
    let mut parser = Parser::new(&table);

    let tree = parser.parse("(1) + (2 * 3)")?;
    assert_eq!(tree.root().symbol(), grammar.symbol("+"));
    assert_eq!(Printer::new(&grammar).print(tree)?, "1 + 2 * 3");

    let recovered = parser.recover("1 + * (3");
    assert_eq!(recovered.tree().to_string(), "(+ 1 (* (missing) 3))");
    assert_eq!(recovered.errors().len(), 2);
    Ok(())
}
