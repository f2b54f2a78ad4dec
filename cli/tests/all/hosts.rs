//! A user's parser that recovers to the end of its input gets what `prec parse --recover` prints.

use std::convert::Infallible;
use std::process::Command;

use prec_oracle::generators::sample;
use prec_oracle::strategies::{GrammarOptions, InputOptions};
use prec_syntax::host::{Engine, Host, Recover};
use prec_syntax::{Form, Grammar, Operator, ParseError, Span, Symbol, Token};
use rayon::prelude::*;
use serde_json::{Value, json};

/// It builds the command's JSON, without the spans.
struct JsonHost<'a> {
    grammar: &'a Grammar,
    text: &'a str,
    /// The last is next.
    tokens: Vec<Token>,
    errors: Vec<ParseError>,
}

impl Host for JsonHost<'_> {
    type Token = Token;
    type Node = Value;
    type Error = Infallible;

    fn peek(&mut self) -> Token {
        let end = self.text.len() as u32;
        self.tokens
            .last()
            .copied()
            .unwrap_or(Token { symbol: Symbol::END, span: Span::new(end, end) })
    }

    fn take(&mut self) -> Result<Token, Infallible> {
        Ok(self.tokens.pop().unwrap())
    }

    fn operand(&mut self) -> Result<Option<Value>, Infallible> {
        Ok(self.tokens.pop_if(|it| it.symbol == Symbol::ATOM).map(|it| self.stray(it)))
    }

    fn node(
        &mut self,
        operator: Operator,
        tokens: impl Iterator<Item = Token>,
        operands: impl Iterator<Item = Value>,
    ) -> Result<Value, Infallible> {
        let (args, spelling) =
            (Vec::from_iter(operands), |symbol| &**self.grammar.spelling(symbol));
        Ok(match operator.form {
            Form::Infix if args.len() > 2 => {
                json!({"kind": "chain", "op": Vec::from_iter(tokens.map(|it| spelling(it.symbol))), "args": args})
            }
            form => {
                json!({"kind": form.kind().name(), "op": spelling(operator.symbol), "args": args})
            }
        })
    }
}

impl Recover for JsonHost<'_> {
    fn report(&mut self, error: ParseError) {
        self.errors.push(error);
    }

    fn missing(&mut self) -> Value {
        json!({"kind": "missing", "op": "", "args": []})
    }

    fn stray(&mut self, token: Token) -> Value {
        token.span.text(self.text).into()
    }

    fn error(&mut self, parts: impl Iterator<Item = Value>) -> Value {
        json!({"kind": "error", "op": "", "args": Vec::from_iter(parts)})
    }
}

fn hosted(table: &impl Engine, line: usize, text: &str) -> (Value, Vec<Value>) {
    let mut tokens: Vec<Token> = table.grammar().tokens(text).collect();
    tokens.reverse();
    let mut host = JsonHost { grammar: table.grammar(), text, tokens, errors: Vec::new() };
    let Ok(tree) = table.recover_to_end(&mut host);
    assert!(host.tokens.is_empty(), "{text}");
    host.errors.sort_by_key(|error| (error.span().start, error.span().end));
    let shown = |error: &ParseError| {
        let diagnostic = error.diagnostic(text);
        json!({"message": diagnostic.message(), "line": line, "column": diagnostic.position().column})
    };
    (tree, host.errors.iter().map(shown).collect())
}

fn without_spans(node: &Value) -> Value {
    let Some(args) = node["args"].as_array() else { return node["text"].clone() };
    let op = node.get("op").unwrap_or(&node["ops"]);
    json!({"kind": node["kind"], "op": op, "args": Vec::from_iter(args.iter().map(without_spans))})
}

/// It gives the number of errors.
fn compare(stream: usize, file: &str) -> usize {
    let (grammar, folder) = (Grammar::from_toml(file).unwrap(), tempfile::tempdir().unwrap());
    let damaged = InputOptions::default().plain().damaged(&grammar);
    let mut texts: Vec<String> = sample(damaged, 1, stream as u64).take(9).collect();
    // Texts side by side have many faults, and here a character that is no token.
    texts.extend([texts[..3].join(" "), texts[3..6].join(" § ")]);
    std::fs::write(folder.path().join("g.toml"), file).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_prec"));
    command.args([
        "parse",
        "-g",
        "g.toml",
        "--recover",
        "--format",
        "json",
        "--lines",
        "--",
        &texts.join("\n"),
    ]);
    let printed = String::from_utf8(command.current_dir(&folder).output().unwrap().stdout).unwrap();
    assert_eq!(printed.lines().count(), texts.len());
    let tables: (bunda_gerth::Table, k_precedence::Table, m2_levels::Table) =
        (Engine::lower(&grammar), Engine::lower(&grammar), Engine::lower(&grammar));
    let errors = (1..).zip(&texts).zip(printed.lines()).map(|((line, text), printed)| {
        let printed: Value = printed.parse().unwrap();
        let right = (
            without_spans(&printed["tree"]),
            printed["errors"].as_array().cloned().unwrap_or_default(),
        );
        for own in [
            hosted(&tables.0, line, text),
            hosted(&tables.1, line, text),
            hosted(&tables.2, line, text),
        ] {
            assert_eq!(own, right, "{file}{text}");
        }
        right.1.len()
    });
    errors.sum()
}

#[test]
#[ignore = "takes a while"]
fn a_host_recovers_to_the_end_as_the_command_does() {
    let files: Vec<String> = sample(GrammarOptions::default().files(), 1, 0).take(200).collect();
    let errors: usize =
        files.par_iter().enumerate().map(|(stream, file)| compare(stream, file)).sum();
    assert!(files.len() == 200 && errors > 4000, "{errors}");
}

#[test]
fn it_goes_past_a_token_that_would_end_an_expression_inside_a_statement() {
    let table = m2_levels::Table::lower(&Grammar::builtin("arith").unwrap());
    let (_, errors) = hosted(&table, 1, "a = b + * c");
    assert_eq!(Vec::from_iter(errors.iter().map(|it| &it["column"])), [3, 9]);
}
