//! LALRPOP in its recursive-ascent form, with a logos lexer.

use logos::Logos;
use prec_bench::Visit;
use prec_bench::arith::Nodes;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused, missing_docs)]
    arith
);

#[derive(Clone, Copy, Debug, Logos)]
#[logos(skip r"[ \t-\r]+")]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?|[a-zA-Z_][a-zA-Z0-9_]*")]
    Atom,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("!")]
    Bang,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

pub fn parse(nodes: &mut Nodes, inputs: &[String], visit: Visit<'_>) {
    let parser = arith::SumParser::new();
    for input in inputs {
        let tokens =
            Token::lexer(input).spanned().map(|(token, span)| Ok((span.start, token?, span.end)));
        let root = parser.parse(nodes, tokens).ok();
        nodes.finish(root, input, visit);
    }
}
