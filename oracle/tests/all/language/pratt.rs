//! The example's `expressions.rs` with no engine: a Pratt parser written by hand, with the same recovery.

use std::rc::Rc;

use foldhash::HashMap;

use super::lexer::Kind;
use super::parser::Parser;
use super::tree::Expr;

const CONDITIONAL: usize = 1;
const COMPARISON: usize = 2;
const CAST: usize = 5;
const PREFIX: usize = 6;
const POWER: usize = 7;
const APPLY: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Operand,
    End,
    Invalid,
    Infix(usize),
    Minus,
    Not,
    As,
    Question,
    Comma,
    /// It holds its closer.
    Open(u8),
    Close(u8),
}

impl Meaning {
    fn starts_operand(self) -> bool {
        matches!(self, Self::Operand | Self::Minus | Self::Not | Self::Open(_))
    }

    /// Its level after an operand.
    fn level(self) -> Option<usize> {
        match self {
            Self::Infix(level) => Some(level),
            Self::Minus => Some(3),
            Self::Question => Some(CONDITIONAL),
            Self::As => Some(CAST),
            Self::Open(_) => Some(APPLY),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub struct Operators {
    signs: Rc<HashMap<String, Meaning>>,
    /// The place of an operand that follows a stray token, which is no second fault.
    excused: Option<u32>,
}

impl Operators {
    pub fn new() -> Self {
        use Meaning::*;
        let infix = [("|>", 0), ("==", 2), ("<", 2), ("+", 3), ("*", 4), ("/", 4), ("^", POWER)];
        let others = [("-", Minus), ("!", Not), ("as", As), ("?", Question), (",", Comma)];
        let opens = [("(", Open(b')')), ("[", Open(b']'))];
        let closes = [(")", Close(b')')), ("]", Close(b']')), (":", Close(b':'))];
        let infix = infix.into_iter().map(|(sign, level)| (sign, Infix(level)));
        let all = infix.chain(others).chain(opens).chain(closes);
        Self { signs: Rc::new(all.map(|(sign, it)| (sign.to_owned(), it)).collect()), excused: None }
    }

    pub fn meaning(&self, kind: Kind, text: &str) -> Meaning {
        match kind {
            Kind::Name | Kind::Number | Kind::Backslash | Kind::OpenBrace => Meaning::Operand,
            Kind::Semicolon | Kind::CloseBrace | Kind::End => Meaning::End,
            _ => self.signs.get(text).copied().unwrap_or(Meaning::Invalid),
        }
    }

    pub fn declare(&mut self, new: &str, like: &str) -> Option<()> {
        let like = self.signs.get(like).filter(|it| matches!(it, Meaning::Infix(_) | Meaning::Minus));
        let level = like?.level().filter(|_| !new.is_empty() && !self.signs.contains_key(new))?;
        Rc::make_mut(&mut self.signs).insert(new.to_owned(), Meaning::Infix(level));
        Some(())
    }
}

impl<'s> Parser<'s> {
    pub fn expression(&mut self, level: usize) -> Expr<'s> {
        let expression = self.above(level);
        self.operators.excused = None;
        expression
    }

    fn above(&mut self, level: usize) -> Expr<'s> {
        let first = self.operand();
        self.continued(first, level)
    }

    fn operand(&mut self) -> Expr<'s> {
        match self.meaning {
            Meaning::Operand => self.own_operand().unwrap_or(Expr::Missing),
            Meaning::Minus | Meaning::Not => Expr::Prefix(self.advance(), self.above(PREFIX).into()),
            Meaning::Open(b']') => Expr::List(self.list(Vec::new(), b']')),
            Meaning::Open(closer) => self.enclosed(closer).0,
            Meaning::Invalid => {
                self.complain("invalid token");
                Expr::Error(vec![self.stray()])
            }
            _ => {
                self.complain("expected an operand");
                Expr::Missing
            }
        }
    }

    fn continued(&mut self, mut left: Expr<'s>, least: usize) -> Expr<'s> {
        let mut last = None;
        while let Some(level) = self.meaning.level().filter(|&level| level >= least) {
            if last.replace(level) == Some(COMPARISON) && level == COMPARISON {
                self.complain("comparisons need parentheses");
            }
            left = match self.meaning {
                Meaning::As => {
                    self.advance();
                    Expr::Cast(self.type_text(), left.into())
                }
                Meaning::Question => {
                    let (then, is_closed) = self.enclosed(b':');
                    let otherwise = if is_closed { self.above(level) } else { Expr::Missing };
                    Expr::Conditional(vec![left, then, otherwise])
                }
                Meaning::Open(b')') => Expr::Call(self.list(vec![left], b')')),
                Meaning::Open(closer) => Expr::Index(vec![left, self.enclosed(closer).0]),
                _ => {
                    let operator = self.advance();
                    let right = self.above(level + usize::from(level != POWER));
                    Expr::Infix(operator, [left, right].into())
                }
            };
        }
        left
    }

    fn enclosed(&mut self, closer: u8) -> (Expr<'s>, bool) {
        self.advance();
        (self.hole(false), self.close(closer))
    }

    fn list(&mut self, mut items: Vec<Expr<'s>>, closer: u8) -> Vec<Expr<'s>> {
        self.advance();
        if self.meaning != Meaning::Close(closer) {
            items.push(self.hole(true));
            while self.meaning == Meaning::Comma {
                self.advance();
                items.push(self.hole(true));
            }
        }
        self.close(closer);
        items
    }

    fn close(&mut self, closer: u8) -> bool {
        let is_there = self.meaning == Meaning::Close(closer);
        if is_there { _ = self.advance() } else { self.complain("this is not closed") }
        is_there
    }

    /// All up to a closer, as one expression.
    fn hole(&mut self, is_list: bool) -> Expr<'s> {
        let is_over = |it| matches!(it, Meaning::End | Meaning::Close(_)) || is_list && it == Meaning::Comma;
        let (mut last, mut earlier) = (self.above(0), Vec::new());
        while !is_over(self.meaning) {
            if self.operators.excused != Some(self.next.span.start) {
                self.complain("expected an operator");
            }
            earlier.push(last);
            if self.meaning.starts_operand() {
                last = self.above(0);
                continue;
            }
            last = self.stray();
            if self.meaning.level().is_some() {
                earlier.push(last);
                last = self.continued(Expr::Error(std::mem::take(&mut earlier)), 0);
            }
        }
        if earlier.is_empty() {
            return last;
        }
        earlier.push(last);
        Expr::Error(earlier)
    }

    fn stray(&mut self) -> Expr<'s> {
        let text = self.advance();
        self.operators.excused = self.meaning.starts_operand().then_some(self.next.span.start);
        Expr::Atom(text)
    }
}
