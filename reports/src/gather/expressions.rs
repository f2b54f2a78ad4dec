//! The expressions that the page steps through.

use prec_oracle::{Engine, Engines, Verdict};
use prec_syntax::{Assoc, Form, Grammar, Operator, Symbol};

use crate::Error;

const MOST_EXPRESSIONS: usize = 12;
const MOST_TOKENS: usize = 200;
const MOST_BYTES: usize = 1000;

/// Refuses more than a page of 2 MB can hold.
pub fn check_expressions(grammar: &Grammar, expressions: &[String]) -> Result<(), Error> {
    let tokens: usize = expressions.iter().map(|text| grammar.tokens(text).count()).sum();
    let bytes: usize = expressions.iter().map(String::len).sum();
    if expressions.len() > MOST_EXPRESSIONS || tokens > MOST_TOKENS || bytes > MOST_BYTES {
        return Err(Error(format!(
            "a page holds at most {MOST_EXPRESSIONS} expressions, with {MOST_TOKENS} tokens and {MOST_BYTES} bytes \
             in all; `prec parse --trace` takes longer ones"
        )));
    }
    Ok(())
}

/// A few valid expressions that between them show most of what the grammar has.
pub fn examples(engines: &Engines) -> Vec<String> {
    let grammar = engines.grammar();
    let having = |form: Form| grammar.operators().iter().filter(move |op| op.form == form);
    let infix = |assoc: Assoc| {
        having(Form::Infix).filter(move |op| grammar.levels()[op.level].assoc == assoc)
    };
    let plus = infix(Assoc::Left).find(|op| &**grammar.spelling(op.symbol) == "+");
    let loose = plus.or(infix(Assoc::Left).next()).or(having(Form::Infix).next());
    let tight = having(Form::Infix)
        .find(|op| Some(op.level) > loose.map(|op| op.level))
        .or(having(Form::Infix).next_back());
    let (right, chain) = (infix(Assoc::Right).next_back().or(tight), infix(Assoc::Chain).next());
    let (prefix, postfix) = (
        having(Form::Prefix).rev().find(|op| &**grammar.spelling(op.symbol) == "-"),
        having(Form::Postfix).next(),
    );
    let prefix = prefix.or(having(Form::Prefix).next());
    let (ternary, apply) = (having(Form::Ternary).next(), having(Form::Apply).next());

    // Each part is left out if the grammar lacks its operator.
    let then = |op: Option<&Operator>| {
        op.map_or(Vec::new(), |op| match op.form {
            Form::Prefix | Form::Postfix => vec![op.symbol],
            Form::Ternary => vec![op.symbol, Symbol::ATOM, op.close, Symbol::ATOM],
            Form::Apply if op.separator == Symbol::NONE => vec![op.symbol, Symbol::ATOM, op.close],
            Form::Apply => vec![op.symbol, Symbol::ATOM, op.separator, Symbol::ATOM, op.close],
            Form::Adjacent => vec![Symbol::ATOM],
            _ => vec![op.symbol, Symbol::ATOM],
        })
    };
    let atom = || vec![Symbol::ATOM];
    let candidates = [
        vec![atom(), then(loose), then(tight), then(loose)],
        vec![then(prefix), atom(), then(right), then(right), then(postfix)],
        vec![
            vec![Symbol::OPEN],
            atom(),
            then(loose),
            vec![Symbol::CLOSE],
            then(tight),
            then(having(Form::Adjacent).next()),
        ],
        vec![atom(), then(chain), then(chain), then(ternary), then(apply)],
    ];
    let mut parser = engines.parser(Engine::M2Levels);
    let texts = candidates.iter().map(|parts| parts.concat()).filter(|symbols| symbols.len() > 1);
    texts
        .map(|symbols| write(grammar, &symbols))
        .filter(|text| matches!(parser.parse(text), Verdict::Tree(_)))
        .collect()
}

fn write(grammar: &Grammar, symbols: &[Symbol]) -> String {
    let mut names = ('a'..='z')
        .chain('0'..='9')
        .map(String::from)
        .filter(|name| grammar.symbol(name).is_none());
    let spelt = |&symbol: &Symbol| match symbol {
        Symbol::ATOM => names.next().unwrap_or_default(),
        _ => grammar.spelling(symbol).to_string(),
    };
    symbols.iter().map(spelt).collect::<Vec<_>>().join(" ")
}
