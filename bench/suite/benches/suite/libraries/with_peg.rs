//! rust-peg's `precedence!`, over bytes.

use std::cell::RefCell;

use prec_bench::Visit;
use prec_bench::arith::{Nodes, Operand};

use super::{is_in_name, is_space};

pub fn parse(nodes: &mut Nodes, inputs: &[String], visit: Visit<'_>) {
    for input in inputs {
        let root = arith::whole(input.as_bytes(), &RefCell::new(nodes)).ok();
        nodes.finish(root, input, visit);
    }
}

peg::parser! {
    grammar arith(nodes: &RefCell<&mut Nodes>) for [u8] {
        pub rule whole() -> Operand = _ root:expression() { root }

        rule expression() -> Operand = precedence! {
            left:(@) op:[b'+' | b'-'] _ right:@ { nodes.borrow_mut().infix(op, left, right) }
            --
            left:(@) op:[b'*' | b'/' | b'%'] _ right:@ { nodes.borrow_mut().infix(op, left, right) }
            --
            start:position!() [b'-'] _ operand:(@) { nodes.borrow_mut().negate(start, operand) }
            --
            left:@ [b'^'] _ right:(@) { nodes.borrow_mut().infix(b'^', left, right) }
            --
            operand:(@) [b'!'] end:position!() _ { nodes.borrow_mut().factorial(operand, end) }
            --
            start:position!() atom() end:position!() _ { nodes.borrow_mut().leaf(start, end) }
            start:position!() [b'('] _ inner:expression() [b')'] end:position!() _ { inner.in_parentheses(start, end) }
        }

        rule atom() = quiet! {
            digits() ([b'.'] digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())? / [byte if is_in_name(byte)]+
        }
        rule digits() = quiet! { [b'0'..=b'9']+ }
        rule _ = quiet! { [byte if is_space(byte)]* }
    }
}
