//! The best recursive Pratt parser that we can write by hand for `arith`.
//!
//! It has no token type: it looks at one byte, and takes its binding powers from a constant table. It
//! reads every ASCII text as the engines do, and says nothing about why it rejects one.

use super::{Nodes, Operand};
use crate::Visit;

/// Left and right binding powers. A postfix operator has no right one.
const POWERS: [(u8, u8); 256] = {
    let mut powers = [(0, 0); 256];
    powers[b'+' as usize] = (1, 1);
    powers[b'-' as usize] = (1, 1);
    powers[b'*' as usize] = (2, 2);
    powers[b'/' as usize] = (2, 2);
    powers[b'%' as usize] = (2, 2);
    powers[b'^' as usize] = (5, 4);
    powers[b'!' as usize] = (6, 0);
    powers
};
const NEGATION: u8 = 3;

const SPACE: u8 = 1;
const DIGIT: u8 = 2;
const LETTER: u8 = 4;
const CLASSES: [u8; 256] = {
    let (mut classes, mut byte) = ([0; 256], 0);
    while byte < 256 {
        classes[byte] = match byte as u8 {
            b' ' | b'\t'..=b'\r' => SPACE,
            b'0'..=b'9' => DIGIT,
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => LETTER,
            _ => 0,
        };
        byte += 1;
    }
    classes
};

pub fn baseline(nodes: &mut Nodes, inputs: &[String], visit: Visit<'_>) {
    for input in inputs {
        let mut pratt = Pratt { text: input.as_bytes(), at: 0, nodes };
        let root = pratt.expression(0).filter(|_| pratt.at == input.len());
        nodes.finish(root, input, visit);
    }
}

struct Pratt<'a> {
    text: &'a [u8],
    at: usize,
    nodes: &'a mut Nodes,
}

impl Pratt<'_> {
    /// It leaves `at` on the first token that it does not take.
    fn expression(&mut self, power: u8) -> Option<Operand> {
        let start = self.skip(self.at, SPACE);
        self.at = start + 1;
        let mut left = match self.byte(start) {
            byte if CLASSES[usize::from(byte)] == DIGIT => {
                self.at = self.number_end(start);
                self.nodes.leaf(start, self.at)
            }
            byte if CLASSES[usize::from(byte)] == LETTER => {
                self.at = self.skip(start + 1, DIGIT | LETTER);
                self.nodes.leaf(start, self.at)
            }
            b'-' => {
                let operand = self.expression(NEGATION)?;
                self.nodes.negate(start, operand)
            }
            b'(' => {
                let inner = self.expression(0).filter(|_| self.byte(self.at) == b')')?;
                self.at += 1;
                inner.in_parentheses(start, self.at)
            }
            b'"' => {
                self.at = self.string_end(start)?;
                self.nodes.leaf(start, self.at)
            }
            _ => return None,
        };
        loop {
            self.at = self.skip(self.at, SPACE);
            let op = self.byte(self.at);
            let (left_power, right_power) = POWERS[usize::from(op)];
            if left_power <= power {
                return Some(left);
            }
            self.at += 1;
            left = if right_power == 0 {
                self.nodes.factorial(left, self.at)
            } else {
                let right = self.expression(right_power)?;
                self.nodes.infix(op, left, right)
            };
        }
    }

    #[inline(always)]
    fn byte(&self, at: usize) -> u8 {
        self.text.get(at).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn skip(&self, mut at: usize, classes: u8) -> usize {
        while at < self.text.len() && CLASSES[usize::from(self.text[at])] & classes != 0 {
            at += 1;
        }
        at
    }

    #[inline(always)]
    fn number_end(&self, start: usize) -> usize {
        let mut end = self.skip(start + 1, DIGIT);
        if self.byte(end) == b'.' && self.byte(end + 1).is_ascii_digit() {
            end = self.skip(end + 1, DIGIT);
        }
        if self.byte(end) | 0x20 == b'e' {
            let digits = end + 1 + usize::from(matches!(self.byte(end + 1), b'+' | b'-'));
            if self.byte(digits).is_ascii_digit() {
                end = self.skip(digits, DIGIT);
            }
        }
        end
    }

    #[cold]
    fn string_end(&self, mut at: usize) -> Option<usize> {
        loop {
            at += 1;
            match *self.text.get(at)? {
                b'"' => return Some(at + 1),
                b'\n' | b'\r' => return None,
                b'\\' => at += usize::from(!matches!(self.byte(at + 1), b'\n' | b'\r')),
                _ => {}
            }
        }
    }
}
