//! Holds a hand-written parser to a table: `cargo run -p prec-oracle --example own_parser`.
//!
//! The parser has a common fault, which the check finds: its minus takes only the next atom.

use std::iter::Peekable;

use prec_oracle::syntax::{Grammar, Symbol};
use prec_oracle::{Builder, Check, Engines};

const GRAMMAR: &str = "
[[level]]
infix = ['+']
[[level]]
prefix = ['-']
[[level]]
assoc = 'right'
infix = ['^']
";

fn expression<'a>(
    tokens: &mut Peekable<impl Iterator<Item = (Symbol, &'a str)>>,
    power: u8,
    tree: &mut Builder,
) -> Option<()> {
    match tokens.next()? {
        (Symbol::ATOM, text) => tree.leaf(text),
        (_, "-") => {
            // 1 would be right.
            expression(tokens, 9, tree)?;
            tree.prefix("-");
        }
        (_, "(") => {
            expression(tokens, 0, tree)?;
            tokens.next_if(|token| token.1 == ")")?;
        }
        _ => return None,
    }
    while let Some((_, op)) =
        tokens.next_if(|token| matches!((token.1, power), ("+", 0) | ("^", 0..=2)))
    {
        expression(tokens, if op == "+" { 1 } else { 2 }, tree)?;
        tree.infix(op);
    }
    Some(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let grammar = Grammar::from_toml(GRAMMAR)?;
    let parse = |text: &str, tree: &mut Builder| {
        let mut tokens =
            grammar.tokens(text).map(|token| (token.symbol, token.span.text(text))).peekable();
        expression(&mut tokens, 0, tree).is_some() && tokens.next().is_none()
    };
    let engines = Engines::new(&grammar);
    println!("{}", Check::new(&engines).max_tokens(6).with_parser("mine", parse).run(|_| {})?);
    Ok(())
}
