//! A calculator: `cargo run -p m2-levels --example calculator -- '2^-3*4'`.

use m2_levels::{Grammar, Kind, Parser, Table};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::env::args().nth(1).unwrap_or_else(|| "-2^2 + 3!".to_owned());
    let table = Table::lower(&Grammar::builtin("arith").ok_or("no such grammar")?);
    let mut parser = Parser::new(&table);
    let tree = parser.parse(&text).map_err(|error| error.diagnostic(&text).to_string())?;

    let value = tree.fold(|node, args| -> Result<f64, String> {
        let args: Vec<f64> = args.collect::<Result<_, _>>()?;
        Ok(match (node.kind(), node.op(), &args[..]) {
            (Kind::Prefix, "-", [a]) => -a,
            (Kind::Postfix, "!", &[a]) => (1..=a.min(171.0) as u32).map(f64::from).product(),
            (_, "+", [a, b]) => a + b,
            (_, "-", [a, b]) => a - b,
            (_, "*", [a, b]) => a * b,
            (_, "/", [a, b]) => a / b,
            (_, "%", [a, b]) => a % b,
            (_, "^", &[a, b]) => a.powf(b),
            _ => node.text().parse().map_err(|_| format!("`{}` is not a number", node.text()))?,
        })
    })?;
    println!("{} = {value}", tree.parenthesised());
    Ok(())
}
