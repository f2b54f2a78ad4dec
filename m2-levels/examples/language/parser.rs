//! Statements, types and operands, by recursive descent. Operators are left to `expressions.rs`.

use super::expressions::{Meaning, Operators};
use super::lexer::{Kind, Word, word};
use super::syntax::Span;
use super::tree::Expr;

/// A lambda's body takes every operator but those of the loosest level, so that `|>` ends it.
pub const BODY_LEVEL: usize = 1;

pub struct Parser<'s> {
    pub source: &'s str,
    pub next: Word,
    /// What that word is to the operators that are declared here.
    pub meaning: Meaning,
    pub operators: Operators,
    pub errors: Vec<(Span, String)>,
}

/// The statements of `source`, and its errors in order, at most one for each token.
pub fn parse(source: &str, operators: Operators) -> (Vec<Expr<'_>>, Vec<(Span, String)>) {
    let next = word(source, 0);
    let meaning = operators.meaning(next.kind, next.span.text(source));
    let mut parser = Parser { source, next, meaning, operators, errors: Vec::new() };
    let statements = parser.statements(Kind::End);
    parser.errors.sort_by_key(|error| error.0.start);
    parser.errors.dedup_by_key(|error| error.0.start);
    (statements, parser.errors)
}

impl<'s> Parser<'s> {
    /// Passes the next word, and gives its text.
    pub fn advance(&mut self) -> &'s str {
        let passed = self.next.span;
        self.next = word(self.source, passed.end);
        self.meaning = self.operators.meaning(self.next.kind, self.text());
        passed.text(self.source)
    }

    pub fn text(&self) -> &'s str {
        self.next.span.text(self.source)
    }

    pub fn complain(&mut self, message: &str) {
        self.errors.push((self.next.span, message.to_owned()));
    }

    fn expect(&mut self, kind: Kind, what: &str) -> &'s str {
        if self.next.kind == kind {
            return self.advance();
        }
        self.complain(&format!("expected {what}"));
        ""
    }

    fn statements(&mut self, closer: Kind) -> Vec<Expr<'s>> {
        let is_over = |kind| kind == closer || kind == Kind::End;
        let mut statements = Vec::new();
        while !is_over(self.next.kind) {
            statements.push(self.statement());
            if !is_over(self.next.kind) && self.next.kind != Kind::Semicolon {
                self.complain("expected `;`");
            }
            while !is_over(self.next.kind) && self.advance() != ";" {}
        }
        statements
    }

    fn statement(&mut self) -> Expr<'s> {
        match self.next.kind {
            Kind::Let => {
                self.advance();
                let name = self.expect(Kind::Name, "a name");
                self.expect(Kind::Equals, "`=`");
                Expr::Let(name, self.expression(0).into())
            }
            Kind::Infix => {
                self.advance();
                let (place, new) = (self.next.span, self.expect(Kind::Sign, "an operator"));
                if self.text() == "like" {
                    _ = self.advance()
                } else {
                    self.complain("expected `like`")
                }
                let like = self.expect(Kind::Sign, "an operator");
                if self.operators.declare(new, like).is_none() {
                    self.errors.push((place, "expected a new operator, like an infix one".into()));
                }
                Expr::Declaration([new, like].into())
            }
            _ => self.expression(0),
        }
    }

    /// An atom, a lambda or a block, if one starts here.
    #[inline(always)]
    pub fn own_operand(&mut self) -> Option<Expr<'s>> {
        match self.next.kind {
            Kind::Name | Kind::Number => Some(Expr::Atom(self.advance())),
            Kind::Backslash => {
                self.advance();
                let name = self.expect(Kind::Name, "a name");
                self.expect(Kind::Arrow, "`->`");
                Some(Expr::Lambda(name, self.expression(BODY_LEVEL).into()))
            }
            Kind::OpenBrace => {
                self.advance();
                let outer = self.operators.clone();
                let statements = self.statements(Kind::CloseBrace);
                self.operators = outer;
                self.expect(Kind::CloseBrace, "`}`");
                Some(Expr::Block(statements))
            }
            _ => None,
        }
    }

    /// The text of a type: a name, in any number of `[ ]`.
    pub fn type_text(&mut self) -> &'s str {
        let (start, mut open) = (self.next.span.start, 0);
        while self.text() == "[" {
            (_, open) = (self.advance(), open + 1);
        }
        self.expect(Kind::Name, "a type");
        for _ in 0..open {
            if self.text() == "]" { _ = self.advance() } else { self.complain("expected `]`") }
        }
        Span::new(start, self.next.span.start).text(self.source).trim_end()
    }
}
