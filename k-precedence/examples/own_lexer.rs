//! Your own tokens in, your own syntax tree out: `cargo run -p k-precedence --example own_lexer`.

use k_precedence::syntax::{Symbol, Token};
use k_precedence::{Grammar, Parser, Table};

const GRAMMAR: &str = "
[[level]]
infix = ['or']
[[level]]
infix = ['and']
[[level]]
prefix = ['not']
";

#[derive(Debug, PartialEq)]
enum Query<'a> {
    Path(&'a str),
    Not(Vec<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
}

/// Any word that is no operator is an atom, even one that the built-in lexer would cut up.
fn tokens(grammar: &Grammar, text: &str) -> Vec<Token> {
    let mut start = 0;
    let token = |word: &str| {
        let span = (start..start + word.len()).into();
        start += word.len() + 1;
        Token { symbol: grammar.symbol(word).unwrap_or(Symbol::ATOM), span }
    };
    text.split(' ').map(token).collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (grammar, text) = (Grammar::from_toml(GRAMMAR)?, "src/*.rs and not ( tests/** or 2024-* )");
    let table = Table::lower(&grammar);
    let mut parser = Parser::new(&table);
    let tree = parser.parse_tokens(&tokens(&grammar, text), text)?;

    let query = tree.fold(|node, args| match node.op() {
        "not" => Query::Not(args.collect()),
        "and" => Query::All(args.collect()),
        "or" => Query::Any(args.collect()),
        _ => Query::Path(node.text()),
    });
    println!("{query:?}");
    Ok(())
}
