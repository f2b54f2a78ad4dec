//! The expressions that the page steps through.

use prec_inputs::Alphabet;
use prec_oracle::{Engine, Engines, Verdict};
use prec_syntax::engine::Hole;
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
    let then = |op: Option<&Operator>| op.map_or(Vec::new(), |op| from_first_token(grammar, op));
    let mixfix = having(Form::Mixfix).max_by_key(|op| grammar.path(**op).len());
    let before_mixfix = mixfix.filter(|op| op.has_left).map(|_| Symbol::ATOM);
    let atom = || vec![Symbol::ATOM];
    let candidates = [
        vec![atom(), then(loose), then(tight), then(loose)],
        vec![prefix.map_or(atom(), |_| then(prefix)), then(right), then(right), then(postfix)],
        vec![
            vec![Symbol::OPEN],
            atom(),
            then(loose),
            vec![Symbol::CLOSE],
            then(tight),
            then(having(Form::Adjacent).next()),
        ],
        vec![atom(), then(chain), then(chain), then(ternary), then(apply)],
        vec![Vec::from_iter(before_mixfix), then(mixfix), then(loose.filter(|_| mixfix.is_some()))],
    ];
    let alphabet = Alphabet::every_token(grammar);
    let mut parser = engines.parser(Engine::M2Levels);
    let texts = candidates.iter().map(|parts| parts.concat()).filter(|symbols| symbols.len() > 1);
    texts
        .map(|symbols| alphabet.text(&symbols))
        .filter(|text| matches!(parser.parse(text), Verdict::Tree(_)))
        .collect()
}

/// The tokens of `operator`, with atoms in the holes after them.
pub fn from_first_token(grammar: &Grammar, operator: &Operator) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for state in grammar.states_of(*operator) {
        symbols.extend(Some(state.token).filter(|&token| token != Symbol::NONE));
        if state.hole == Hole::Inner && state.separator() != Symbol::NONE {
            symbols.extend([Symbol::ATOM, state.separator()]);
        }
        symbols.extend((state.hole != Hole::None).then_some(Symbol::ATOM));
    }
    symbols
}
