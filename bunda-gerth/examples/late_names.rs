//! One line, two trees, as a name changes category: `cargo run -p bunda-gerth --example late_names`.

use bunda_gerth::native::{Parser, Table, drawing};

const DEFINITION: &str = "
A <number> <name>
F + -
AF

A:A→A

A:F→AF

F.AF:A→A
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let table = Table::load(DEFINITION)?;
    let mut parser = Parser::new(&table);
    for category in ["A", "F"] {
        let tree = parser.parse_with("x 1 2", |_name| Some(category))?;
        println!("where x is {category}:\n{}\n", drawing(tree));
    }
    Ok(())
}
