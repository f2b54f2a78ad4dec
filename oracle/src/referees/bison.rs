//! A yacc parser for the grammar. Its precedence declarations settle every conflict.
//!
//! As in any yacc parser, the lexer settles what a token is: it marks a separator directly inside its
//! brackets, and puts an invisible token between adjacent operands.

use std::fmt::Write;
use std::process::Command;

use prec_syntax::{Assoc, Form, Grammar, Loose, Operator, Symbol, Token};

use super::{Answer, Ask, Item, program};
use crate::Error;
use crate::child::Folder;
use crate::generate::{Frontier, Role};

/// Token numbers: a symbol's is its index after `FIRST`.
const ADJACENT: usize = 300;
const SEPARATOR: usize = 301;
const FIRST: usize = 302;

/// It reads token numbers, with 0 after each input. For each input it prints a line: two numbers for
/// each reduction, and then the verdict. An expression's value is its level, or -1 in parentheses.
const PROLOGUE: &str = r#"%{
#include <stdio.h>
static int last;
static int yylex(void) { return scanf("%d", &last) == 1 ? last : (last = 0); }
static void yyerror(const char *message) { (void)message; }
#define REDUCE(operator, detail) printf("%d %d ", operator, detail)
%}
%expect 0
"#;
const EPILOGUE: &str = r#"%%
int main(void) {
    while (scanf(" ") != EOF && !feof(stdin)) {
        puts(yyparse() ? "reject" : "accept");
        while (last) yylex();
    }
}
"#;

pub struct Bison {
    grammar: Grammar,
    folder: Folder,
}

impl Bison {
    pub fn build(grammar: &Grammar) -> Result<Self, Error> {
        let folder = program::folder(&[("parser.y", &yacc(grammar))])?;
        let [rules, source, parser] =
            ["parser.y", "parser.c", "parser"].map(|name| folder.path().join(name));
        program::output(Command::new("bison").arg("-o").args([&source, &rules]), "bison", "")?;
        // The compiler's own temporary files go with the folder.
        let mut compiler = compiler()?;
        compiler.env("TMPDIR", folder.path()).arg("-o").args([parser, source]);
        program::output(&mut compiler, "gcc", "")?;
        Ok(Self { grammar: grammar.clone(), folder })
    }

    /// Appends the token numbers of `text`, and gives the rule that yacc would need for it and lacks.
    fn write_tokens(&self, text: &str, numbers: &mut String) -> Option<&'static str> {
        let grammar = &self.grammar;
        let (mut frontier, mut before, mut lacking) = (Some(Frontier::default()), None, None);
        for Token { symbol, .. } in grammar.tokens(text) {
            if frontier.as_ref().is_some_and(|frontier| frontier.is_adjacent(grammar, symbol)) {
                let _ = write!(numbers, "{ADJACENT} ");
                before = grammar.adjacent().map(|operator| operator.level);
            }
            let role = frontier.as_ref().and_then(|frontier| frontier.role(grammar, symbol));
            let is_separator =
                frontier.as_ref().is_some_and(|frontier| frontier.separates(grammar, symbol));
            let _ = write!(
                numbers,
                "{} ",
                if is_separator { SEPARATOR } else { FIRST + symbol.index() }
            );
            if let Some(Role::Operator(Operator { form: Form::Prefix, level, .. })) = role
                && before > Some(level)
            {
                match grammar.levels()[level].loose {
                    Loose::Clamp => {
                        lacking =
                            Some("yacc has no `clamp`: a prefix operator after a tighter operator")
                    }
                    Loose::Reject => {
                        lacking =
                            Some("yacc has no `reject`: a prefix operator after a tighter operator")
                    }
                    _ => {}
                }
            }
            before = role
                .zip(frontier.as_ref())
                .and_then(|(role, frontier)| frontier.stage(grammar, symbol, role))
                .filter(|stage| stage.hole == prec_syntax::engine::Hole::Operand)
                .map(|stage| stage.operator.level);
            frontier = frontier.and_then(|frontier| frontier.after(grammar, symbol));
        }
        numbers.push_str("0\n");
        lacking
    }

    fn answer(&self, text: &str, line: &str) -> Answer {
        let Some(reductions) = line.strip_suffix("accept") else { return Answer::Rejected };
        let grammar = &self.grammar;
        let numbers: Vec<i64> =
            reductions.split_whitespace().filter_map(|number| number.parse().ok()).collect();
        let mut atoms = grammar.tokens(text).filter(|token| token.symbol == Symbol::ATOM);
        let mut items = Vec::new();
        for &[index, detail] in numbers.as_chunks().0 {
            let Some(operator) =
                usize::try_from(index).ok().and_then(|index| grammar.operators().get(index))
            else {
                items.extend(atoms.next().map(|atom| Item::Leaf(atom.span.text(text).to_owned())));
                continue;
            };
            let op = grammar.spelling(operator.symbol).to_string();
            items.push(match operator.form {
                Form::Infix
                    if grammar.levels()[operator.level].assoc == Assoc::Chain
                        && detail == operator.level as i64 =>
                {
                    return Answer::Abstained(
                        "yacc has no `chain`: two of its operators in a row".to_owned(),
                    );
                }
                Form::Infix => Item::Infix(op),
                Form::Prefix => Item::Prefix(op),
                Form::Postfix => Item::Postfix(op),
                Form::Ternary => Item::Ternary(op),
                Form::Apply => Item::Apply(op, detail as usize),
                _ => Item::Adjacent,
            });
        }
        Answer::Tree(items)
    }
}

impl Ask for Bison {
    fn ask(&self, inputs: &[String]) -> Result<Vec<Answer>, Error> {
        let mut numbers = String::new();
        let lacking: Vec<_> =
            inputs.iter().map(|text| self.write_tokens(text, &mut numbers)).collect();
        let output = program::output(
            &mut Command::new(self.folder.path().join("parser")),
            "bison",
            &numbers,
        )?;
        let answer = |((text, line), lacking): ((&String, &str), Option<&str>)| match lacking {
            Some(rule) => Answer::Abstained(rule.to_owned()),
            None => self.answer(text, line),
        };
        Ok(inputs.iter().zip(output.lines()).zip(lacking).map(answer).collect())
    }
}

/// `CC` may have arguments, as it may for make.
fn compiler() -> Result<Command, Error> {
    let words = shlex::split(&std::env::var("CC").unwrap_or_default());
    let words =
        words.ok_or_else(|| Error::new("`CC` has a quote that is not closed".to_owned()))?;
    let mut command = Command::new(words.first().map_or("cc", String::as_str));
    command.args(words.iter().skip(1));
    Ok(command)
}

fn yacc(grammar: &Grammar) -> String {
    let token = |symbol: Symbol| match symbol {
        Symbol::NONE => "ADJACENT".to_owned(),
        _ => format!("T{}", symbol.index()),
    };
    let mut file = format!("{PROLOGUE}%token ADJACENT {ADJACENT} SEPARATOR {SEPARATOR}\n");
    for symbol in grammar.symbols() {
        let _ = writeln!(file, "%token {} {}", token(symbol), FIRST + symbol.index());
    }
    for (index, level) in grammar.levels().iter().enumerate() {
        let assoc = match level.assoc {
            Assoc::Right => "right",
            Assoc::None => "nonassoc",
            _ => "left",
        };
        let own =
            grammar.operators().iter().filter(|op| op.level == index && op.form != Form::Prefix);
        let tokens: Vec<String> = own.map(|operator| token(operator.symbol)).collect();
        let _ = writeln!(file, "%{assoc} LEVEL{index} {}", tokens.join(" "));
    }
    let [atom, open, close] = [Symbol::ATOM, Symbol::OPEN, Symbol::CLOSE].map(token);
    let _ = writeln!(
        file,
        "%%\ne: {atom} {{ $$ = -1; REDUCE(-1, 0); }} | {open} e {close} {{ $$ = -1; }}"
    );
    for (index, operator) in grammar.operators().iter().enumerate() {
        let (first, close, level) = (token(operator.symbol), token(operator.close), operator.level);
        let (body, detail) = match operator.form {
            Form::Prefix => (format!("{first} e"), "0"),
            Form::Postfix => (format!("e {first}"), "0"),
            Form::Ternary => (format!("e {first} e {close} e"), "0"),
            Form::Apply if operator.separator == Symbol::NONE => {
                (format!("e {first} e {close}"), "1")
            }
            Form::Apply => (format!("e {first} list {close}"), "$3"),
            _ => (format!("e {first} e"), "$1"),
        };
        let _ = writeln!(
            file,
            " | {body} %prec LEVEL{level} {{ REDUCE({index}, {detail}); $$ = {level}; }}"
        );
    }
    file + ";\nlist: { $$ = 0; } | items;\nitems: e { $$ = 1; } | items SEPARATOR e { $$ = $1 + 1; };\n"
        + EPILOGUE
}
