//! pest with a compiled grammar and its `PrattParser`.

use std::cell::RefCell;

use pest::Parser;
use pest::iterators::{Pair, Pairs};
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::{Nodes, Operand};
use crate::Visit;

#[derive(pest_derive::Parser)]
#[grammar_inline = r#"
WHITESPACE = _{ " " | '\t'..'\r' }
number = _{ ASCII_DIGIT+ ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
atom = @{ number | (ASCII_ALPHA | "_") ~ (ASCII_ALPHANUMERIC | "_")* }
group = { "(" ~ expression ~ ")" }
sum = { "+" | "-" }
product = { "*" | "/" | "%" }
power = { "^" }
negate = { "-" }
factorial = { "!" }
operand = _{ negate* ~ (atom | group) ~ factorial* }
expression = _{ operand ~ ((sum | product | power) ~ operand)* }
main = _{ SOI ~ expression ~ !ANY }
"#]
struct Arith;

pub fn pest(nodes: &mut Nodes, inputs: &[String], visit: Visit<'_>) {
    let pratt = PrattParser::new()
        .op(Op::infix(Rule::sum, Assoc::Left))
        .op(Op::infix(Rule::product, Assoc::Left))
        .op(Op::prefix(Rule::negate))
        .op(Op::infix(Rule::power, Assoc::Right))
        .op(Op::postfix(Rule::factorial));
    for input in inputs {
        let root = Arith::parse(Rule::main, input)
            .ok()
            .map(|pairs| build(&pratt, &RefCell::new(nodes), pairs));
        nodes.finish(root, input, visit);
    }
}

fn build(
    pratt: &PrattParser<Rule>,
    nodes: &RefCell<&mut Nodes>,
    pairs: Pairs<'_, Rule>,
) -> Operand {
    let primary = |pair: Pair<'_, Rule>| {
        let (start, end) = (pair.as_span().start(), pair.as_span().end());
        match pair.as_rule() {
            Rule::group => build(pratt, nodes, pair.into_inner()).in_parentheses(start, end),
            _ => nodes.borrow_mut().leaf(start, end),
        }
    };
    pratt
        .map_primary(primary)
        .map_prefix(|op, operand| nodes.borrow_mut().negate(op.as_span().start(), operand))
        .map_postfix(|operand, op| nodes.borrow_mut().factorial(operand, op.as_span().end()))
        .map_infix(|left, op, right| {
            nodes.borrow_mut().infix(op.as_str().as_bytes()[0], left, right)
        })
        .parse(pairs)
}
