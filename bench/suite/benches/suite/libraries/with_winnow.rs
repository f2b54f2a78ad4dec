//! winnow's `expression`, over bytes, with `dispatch!` and `EmptyError`.

use prec_bench::Visit;
use prec_bench::arith::{Nodes, Operand};
use winnow::ascii::digit1;
use winnow::combinator::{Infix, Postfix, Prefix, dispatch, expression, fail, opt, peek};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::Stateful;
use winnow::token::{any, one_of, take_while};

use super::{is_in_name, is_space};

#[derive(Debug)]
struct State<'a> {
    nodes: &'a mut Nodes,
    len: usize,
    /// Where the last `!` ends, and where each waiting `-` starts. A fold cannot capture them.
    factorial_end: usize,
    negations: &'a mut Vec<usize>,
}

type Input<'a> = Stateful<&'a [u8], State<'a>>;

pub fn parse(nodes: &mut Nodes, inputs: &[String], visit: Visit<'_>) {
    let mut negations = Vec::new();
    for input in inputs {
        negations.clear();
        let state = State { nodes, len: input.len(), factorial_end: 0, negations: &mut negations };
        let mut stream = Input { input: input.as_bytes(), state };
        let root = spaces(&mut stream)
            .and_then(|()| whole(&mut stream))
            .ok()
            .filter(|_| stream.is_empty());
        nodes.finish(root, input, visit);
    }
}

fn whole(input: &mut Input<'_>) -> Result<Operand, EmptyError> {
    macro_rules! fold {
        ($op:literal) => {
            |input: &mut Input<'_>, left, right| Ok(input.state.nodes.infix($op, left, right))
        };
    }
    let infix = dispatch! {token;
        b'+' => Infix::Left(1, fold!(b'+')),
        b'-' => Infix::Left(1, fold!(b'-')),
        b'*' => Infix::Left(3, fold!(b'*')),
        b'/' => Infix::Left(3, fold!(b'/')),
        b'%' => Infix::Left(3, fold!(b'%')),
        b'^' => Infix::Right(7, fold!(b'^')),
        _ => fail,
    };
    expression(operand).prefix(negation).postfix(factorial).infix(infix).parse_next(input)
}

fn negation<'a>(
    input: &mut Input<'a>,
) -> Result<Prefix<Input<'a>, Operand, EmptyError>, EmptyError> {
    let start = offset(input);
    (b'-', spaces).parse_next(input)?;
    input.state.negations.push(start);
    Ok(Prefix(5, |input, operand| {
        let start = input.state.negations.pop().ok_or(EmptyError)?;
        Ok(input.state.nodes.negate(start, operand))
    }))
}

fn factorial<'a>(
    input: &mut Input<'a>,
) -> Result<Postfix<Input<'a>, Operand, EmptyError>, EmptyError> {
    input.state.factorial_end = offset(input) + 1;
    (b'!', spaces).parse_next(input)?;
    Ok(Postfix(9, |input, operand| {
        Ok(input.state.nodes.factorial(operand, input.state.factorial_end))
    }))
}

fn operand(input: &mut Input<'_>) -> Result<Operand, EmptyError> {
    let start = offset(input);
    let exponent = (one_of([b'e', b'E']), opt(one_of([b'+', b'-'])), digit1);
    let mut number = (digit1, opt((b'.', digit1)), opt(exponent)).void();
    let inner = dispatch! {peek(any);
        b'0'..=b'9' => number.by_ref().value(None),
        b'(' => (token, whole, b')').map(|(_, inner, _)| Some(inner)),
        _ => take_while(1.., is_in_name).value(None),
    }
    .parse_next(input)?;
    let end = offset(input);
    spaces(input)?;
    Ok(inner.map_or_else(
        || input.state.nodes.leaf(start, end),
        |inner| inner.in_parentheses(start, end),
    ))
}

fn token(input: &mut Input<'_>) -> Result<u8, EmptyError> {
    (any, spaces).map(|(byte, ())| byte).parse_next(input)
}

fn spaces(input: &mut Input<'_>) -> Result<(), EmptyError> {
    take_while(0.., is_space).void().parse_next(input)
}

fn offset(input: &Input<'_>) -> usize {
    input.state.len - input.input.len()
}
