//! A statement parser of one's own, which hands each expression to an engine and goes on where that stops.

use m2_levels::syntax::{GrammarBuilder, LevelBuilder, Symbol, Token};
use m2_levels::{Parser, Table};

struct Statements<'a> {
    source: &'a str,
    rest: &'a [Token],
    engine: Parser<'a>,
}

impl Statements<'_> {
    fn statement(&mut self) -> Result<String, String> {
        if self.eat("while") {
            let condition = self.expression()?;
            self.expect("do")?;
            return Ok(format!("(while {condition} {})", self.statement()?));
        }
        self.expect("print")?;
        let value = self.expression()?;
        self.expect(";")?;
        Ok(format!("(print {value})"))
    }

    fn expression(&mut self) -> Result<String, String> {
        let parsed = self.engine.parse_prefix(self.rest, self.source);
        let (tree, used) = parsed.map_err(|error| error.message(self.source))?;
        self.rest = &self.rest[used..];
        Ok(tree.to_string())
    }

    fn eat(&mut self, word: &str) -> bool {
        let is_next = self.rest.first().is_some_and(|token| token.span.text(self.source) == word);
        self.rest = &self.rest[usize::from(is_next)..];
        is_next
    }

    fn expect(&mut self, word: &str) -> Result<(), String> {
        self.eat(word).then_some(()).ok_or(format!("expected `{word}`"))
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let grammar = GrammarBuilder::new()
        .level(LevelBuilder::new().infix(["<"]))
        .level(LevelBuilder::new().infix(["+", "-"]))
        .level(LevelBuilder::new().infix(["*"]))
        .build()?;
    let source = "while n < 2 * ( m + 1 ) do print n * n - 1 ; print m ;";
    // The lexer is our own too. A token that belongs to statements is none of the grammar's.
    let token = |word: &str| {
        let start = word.as_ptr().addr() - source.as_ptr().addr();
        let symbol = match word {
            "while" | "do" | "print" | ";" => Symbol::INVALID,
            _ => grammar.symbol(word).unwrap_or(Symbol::ATOM),
        };
        Token { symbol, span: (start..start + word.len()).into() }
    };
    let (tokens, table): (Vec<Token>, _) =
        (source.split(' ').map(token).collect(), Table::lower(&grammar));
    let mut parser = Statements { source, rest: &tokens, engine: Parser::new(&table) };
    let program = [parser.statement()?, parser.statement()?];
    assert_eq!(program, ["(while (< n (* 2 (+ m 1))) (print (- (* n n) 1)))", "(print m)"]);
    println!("{}", program.join("\n"));
    Ok(())
}
