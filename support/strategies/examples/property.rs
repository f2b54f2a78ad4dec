//! A property test of a parser of one's own: on any text, it must give what the table gives.

use std::iter::Peekable;

use prec_strategies::InputOptions;
use prec_strategies::syntax::{GrammarBuilder, LevelBuilder};
use proptest::{prop_assert_eq, prop_oneof, proptest};

/// The parser under test. It writes an S-expression.
fn expression<'a>(
    tokens: &mut Peekable<impl Iterator<Item = &'a str>>,
    level: usize,
) -> Option<String> {
    let Some(&operator) = ["+", "*"].get(level) else {
        return match tokens.next()? {
            "(" => expression(tokens, 0).filter(|_| tokens.next() == Some(")")),
            name => name.starts_with(char::is_alphabetic).then(|| name.to_owned()),
        };
    };
    let mut left = expression(tokens, level + 1)?;
    while tokens.next_if_eq(&operator).is_some() {
        left = format!("({operator} {left} {})", expression(tokens, level + 1)?);
    }
    Some(left)
}

fn main() {
    let levels = GrammarBuilder::new().level(LevelBuilder::new().infix(["+"]));
    let grammar = levels.level(LevelBuilder::new().infix(["*"])).build().expect("it is valid");
    let (table, plain) = (m2_levels::Table::lower(&grammar), InputOptions::default().plain());
    proptest!(|(text in prop_oneof![plain.well_formed(&grammar), plain.damaged(&grammar)])| {
        let mut tokens = text.split_whitespace().peekable();
        let own = expression(&mut tokens, 0).filter(|_| tokens.next().is_none());
        let mut parser = m2_levels::Parser::new(&table);
        prop_assert_eq!(own, parser.parse(&text).ok().map(|tree| tree.to_string()));
    });
    println!("The parser agrees with the table.");
}
