//! A shared grammar as a PEG. It finds tokens and brackets, and leaves precedence to the Pratt parser.
//!
//! Rule `t7` is the token with symbol 7, and rule `o3` is the grammar's operator 3.

use std::fmt::Write;

use prec_syntax::engine::Lexicon;
use prec_syntax::{Form, Grammar, Operator, Symbol};

/// `pest_vm` looks up a Unicode property by name each time, so ASCII is tried first.
const ATOMS: &str = r#"space = _{ " " | '\t'..'\r' | !ASCII ~ WHITE_SPACE }
letter = _{ ASCII_ALPHANUMERIC | "_" | !ASCII ~ XID_CONTINUE }
WHITESPACE = _{ space }
number = _{ ASCII_DIGIT+ ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
name = _{ (ASCII_ALPHA | "_" | !ASCII ~ XID_START) ~ letter* }
string = _{ "\"" ~ ("\\" ~ !NEWLINE ~ ANY | !("\"" | "\\" | NEWLINE) ~ ANY)* ~ "\"" }
main = _{ SOI ~ expr ~ EOI }
"#;

pub fn rules(grammar: &Grammar) -> String {
    let mut rules = ATOMS.to_owned();
    let mut rule = |name: &str, modifier: &str, body: &str| {
        let _ = writeln!(rules, "{name} = {modifier}{{ {body} }}");
    };

    let keys: Vec<(Symbol, String)> = (grammar.symbols().skip(Symbol::OPEN.index()))
        .map(|symbol| (symbol, Lexicon::key(grammar.spelling(symbol))))
        .collect();
    let unless = |wanted: &dyn Fn(&str) -> bool| -> String {
        let rivals = keys.iter().filter(|(_, key)| wanted(key));
        rivals.map(|(_, key)| format!("!({}) ~ ", literal(key))).collect()
    };
    for (symbol, key) in &keys {
        let longer = unless(&|other| other != key && other.starts_with(key));
        rule(&token(*symbol), "@", &(longer + &literal(key)));
    }
    let words = unless(&|key| key.starts_with(unicode_ident::is_xid_continue));
    rule("atom", "@", &format!("number | string | {words}name"));
    rule("group", "", &format!("{} ~ expr ~ {}", token(Symbol::OPEN), token(Symbol::CLOSE)));

    let operators = grammar.operators();
    for (index, operator) in operators.iter().enumerate() {
        rule(&format!("o{index}"), "", &body(grammar, operator));
    }
    let separators = grammar.symbols().filter(|&symbol| grammar.is_separator(symbol));
    for separator in separators.chain([Symbol::NONE]) {
        let guard = match separator {
            Symbol::NONE => String::new(),
            _ => format!("!{} ~ ", token(separator)),
        };
        let any = |forms: &[Form]| {
            let indices = (0..operators.len()).filter(|&at| forms.contains(&operators[at].form));
            let names: Vec<String> = indices.map(|index| format!("o{index}")).collect();
            (!names.is_empty()).then(|| format!("{guard}({})", names.join(" | ")))
        };
        let before = any(&[Form::Prefix]).map(|any| format!("({any})* ~ ")).unwrap_or_default();
        let after = any(&[Form::Postfix, Form::Apply]).map(|any| format!(" ~ ({any})*"));
        let operand = format!("{before}(atom | group){}", after.unwrap_or_default());
        let rest = any(&[Form::Infix, Form::Ternary, Form::Adjacent])
            .map(|any| format!(" ~ ({any} ~ {operand})*"));
        rule(&expression(separator), "", &(operand + &rest.unwrap_or_default()));
    }
    rules
}

fn body(grammar: &Grammar, operator: &Operator) -> String {
    let [first, separator, close] =
        [operator.symbol, operator.separator, operator.close].map(token);
    match operator.form {
        Form::Adjacent => {
            let taken = grammar.symbols().filter(|&symbol| grammar.after_operand(symbol).is_some());
            taken.map(|symbol| format!("!{} ~ ", token(symbol))).collect::<String>() + "&ANY"
        }
        _ if operator.separator != Symbol::NONE => {
            let item = expression(operator.separator);
            format!("{first} ~ ({item} ~ ({separator} ~ {item})*)? ~ {close}")
        }
        _ if operator.close != Symbol::NONE => format!("{first} ~ expr ~ {close}"),
        _ => first,
    }
}

fn token(symbol: Symbol) -> String {
    format!("t{}", symbol.index())
}

/// The rule for an expression in which `separator` is no operator.
fn expression(separator: Symbol) -> String {
    if separator == Symbol::NONE { "expr".to_owned() } else { format!("expr{}", separator.index()) }
}

fn literal(key: &str) -> String {
    let quoted = |word: &str| format!("\"{}\"", word.replace('\\', r"\\").replace('"', "\\\""));
    let words = key.split(' ').map(quoted).collect::<Vec<_>>().join(" ~ space+ ~ ");
    if key.ends_with(unicode_ident::is_xid_continue) { words + " ~ !letter" } else { words }
}
