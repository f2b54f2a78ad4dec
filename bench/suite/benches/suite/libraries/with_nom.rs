//! nom with nom-language's `precedence`, over bytes, with `()` as the error.

use std::cell::RefCell;

use nom::branch::alt;
use nom::bytes::complete::{take_while, take_while1};
use nom::character::complete::{char, digit1, one_of};
use nom::combinator::opt;
use nom::{IResult, Parser};
use nom_language::precedence::{Assoc, Operation, binary_op, precedence, unary_op};
use prec_bench::Visit;
use prec_bench::arith::{Nodes, Operand};

use super::{is_in_name, is_space};

type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

/// An operator and its offset.
type Placed = (u8, usize);

struct Context<'n> {
    nodes: RefCell<&'n mut Nodes>,
    len: usize,
}

pub fn parse(nodes: &mut Nodes, inputs: &[String], visit: Visit<'_>) {
    for input in inputs {
        let context = Context { nodes: RefCell::new(nodes), len: input.len() };
        let parsed = spaces(input.as_bytes()).and_then(|(rest, ())| context.expression(rest));
        nodes.finish(
            parsed.ok().filter(|(rest, _)| rest.is_empty()).map(|(_, root)| root),
            input,
            visit,
        );
    }
}

impl Context<'_> {
    fn expression<'a>(&self, input: &'a [u8]) -> Parsed<'a, Operand> {
        let token = |op: char| {
            move |input: &'a [u8]| {
                (char(op), spaces).map(|_| (op as u8, self.len - input.len())).parse(input)
            }
        };
        let fold = |operation: Operation<Placed, Placed, Placed, Operand>| {
            let mut nodes = self.nodes.borrow_mut();
            Ok::<_, ()>(match operation {
                Operation::Prefix((_, start), operand) => nodes.negate(start, operand),
                Operation::Postfix(operand, (_, start)) => nodes.factorial(operand, start + 1),
                Operation::Binary(left, (op, _), right) => nodes.infix(op, left, right),
            })
        };
        let infix = alt((
            binary_op(5, Assoc::Left, alt((token('+'), token('-')))),
            binary_op(4, Assoc::Left, alt((token('*'), token('/'), token('%')))),
            binary_op(2, Assoc::Right, token('^')),
        ));
        precedence(
            unary_op(3, token('-')),
            unary_op(1, token('!')),
            infix,
            |input| self.operand(input),
            fold,
        )(input)
    }

    fn operand<'a>(&self, input: &'a [u8]) -> Parsed<'a, Operand> {
        let exponent = (one_of(&b"eE"[..]), opt(one_of(&b"+-"[..])), digit1);
        let (rest, inner) = alt((
            (digit1, opt((char('.'), digit1)), opt(exponent)).map(|_| None),
            take_while1(is_in_name).map(|_| None),
            (char('('), spaces, |input| self.expression(input), char(')'))
                .map(|(_, (), inner, _)| Some(inner)),
        ))
        .parse(input)?;
        let (start, end) = (self.len - input.len(), self.len - rest.len());
        let operand = match inner {
            Some(inner) => inner.in_parentheses(start, end),
            None => self.nodes.borrow_mut().leaf(start, end),
        };
        Ok((spaces(rest)?.0, operand))
    }
}

fn spaces(input: &[u8]) -> Parsed<'_, ()> {
    take_while(is_space).map(drop).parse(input)
}
