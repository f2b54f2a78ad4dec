//! chumsky's `pratt`, over bytes, with a tuple of operators and `EmptyErr`.

use std::cell::RefCell;

use chumsky::pratt::{infix, left, postfix, prefix, right};
use chumsky::prelude::*;
use prec_bench::Visit;
use prec_bench::arith::{Nodes, Operand};

use super::{is_in_name, is_space};

pub fn parse(nodes: &mut Nodes, inputs: &[String], visit: Visit<'_>) {
    let nodes = RefCell::new(nodes);
    let parser = parser(&nodes);
    for input in inputs {
        let root = parser.parse(input.as_bytes()).into_output();
        nodes.borrow_mut().finish(root, input, visit);
    }
}

fn parser<'a>(nodes: &'a RefCell<&mut Nodes>) -> impl Parser<'a, &'a [u8], Operand> {
    let spaces = any().filter(|&byte| is_space(byte)).repeated();
    let digits = any().filter(u8::is_ascii_digit).repeated().at_least(1);
    let exponent = one_of(*b"eE").then(one_of(*b"+-").or_not()).then(digits);
    let number = digits.then(just(b'.').then(digits).or_not()).then(exponent.or_not()).ignored();
    let name = any().filter(|&byte| is_in_name(byte)).repeated().at_least(1);
    let atom = number
        .or(name)
        .to_span()
        .map(|span: SimpleSpan| nodes.borrow_mut().leaf(span.start, span.end));
    let placed = move |op: u8| just(op).to_span().then_ignore(spaces);
    let fold = |left, op, right| nodes.borrow_mut().infix(op, left, right);
    let expression = recursive(|expression| {
        let group = expression.delimited_by(just(b'(').then(spaces), just(b')')).map_with(
            |inner: Operand, extra| {
                let span: SimpleSpan = extra.span();
                inner.in_parentheses(span.start, span.end)
            },
        );
        atom.or(group).then_ignore(spaces).pratt((
            infix(left(1), one_of(*b"+-").then_ignore(spaces), move |a, op, b, _| fold(a, op, b)),
            infix(left(2), one_of(*b"*/%").then_ignore(spaces), move |a, op, b, _| fold(a, op, b)),
            infix(right(4), just(b'^').then_ignore(spaces), move |a, op, b, _| fold(a, op, b)),
            prefix(3, placed(b'-'), |op: SimpleSpan, operand, _| {
                nodes.borrow_mut().negate(op.start, operand)
            }),
            postfix(5, placed(b'!'), |operand, op: SimpleSpan, _| {
                nodes.borrow_mut().factorial(operand, op.end)
            }),
        ))
    });
    spaces.ignore_then(expression)
}
