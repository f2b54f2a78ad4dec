//! The language's operators: a table, and what an engine asks of the parser.

use std::convert::Infallible;
use std::rc::Rc;

use super::Table;
use super::lexer::Kind;
use super::parser::Parser;
use super::syntax::host::{Engine, Host, Recover, Role};
use super::syntax::{
    Assoc, Form, GrammarBuilder, LevelBuilder, Operator, ParseError, Symbol, Token,
};
use super::tree::Expr;

pub type Meaning = Symbol;

#[derive(Clone)]
pub struct Operators(pub Rc<Table>);

impl Operators {
    pub fn new() -> Self {
        let level = LevelBuilder::new;
        let grammar = GrammarBuilder::new()
            .level(level().infix(["|>"]))
            .level(level().ternary("?", ":").assoc(Assoc::Right))
            .level(level().infix(["==", "<"]).assoc(Assoc::None))
            .level(level().infix(["+", "-"]))
            .level(level().infix(["*", "/"]))
            .level(level().postfix(["as"]))
            .level(level().prefix(["-", "!"]))
            .level(level().infix(["^"]).assoc(Assoc::Right))
            .level(level().apply("(", Some(","), ")").apply("[", None, "]"))
            .brackets("[", Some(","), "]");
        Self(Table::lower(&grammar.build().expect("the table is valid")).into())
    }

    pub fn meaning(&self, kind: Kind, text: &str) -> Symbol {
        match kind {
            Kind::Name | Kind::Number | Kind::Backslash | Kind::OpenBrace => Symbol::ATOM,
            Kind::Semicolon | Kind::CloseBrace | Kind::End => Symbol::END,
            _ => self.0.grammar().symbol(text).unwrap_or(Symbol::INVALID),
        }
    }

    pub fn declare(&mut self, new: &str, like: &str) -> Option<()> {
        let grammar = self.0.grammar();
        let like = grammar.after_operand(grammar.symbol(like)?);
        let like = like.filter(|it| it.form == Form::Infix && grammar.symbol(new).is_none())?;
        let grown = grammar.with_operators(like.level, LevelBuilder::new().infix([new])).ok()?;
        self.0 = Table::lower(&grown).into();
        Some(())
    }
}

impl<'s> Parser<'s> {
    pub fn expression(&mut self, level: usize) -> Expr<'s> {
        let Ok(expression) = self.operators.0.clone().recover(self, level);
        expression
    }
}

impl<'s> Host for Parser<'s> {
    type Token = &'s str;
    type Node = Expr<'s>;
    type Error = Infallible;

    fn peek(&mut self) -> Token {
        Token { symbol: self.meaning, span: self.next.span }
    }

    fn take(&mut self) -> Result<&'s str, Infallible> {
        Ok(self.advance())
    }

    #[inline(always)]
    fn take_as(&mut self, role: Role) -> Result<&'s str, Infallible> {
        let text = self.advance();
        Ok(match role {
            Role::First(operator) if operator.form == Form::Postfix => self.type_text(),
            _ => text,
        })
    }

    #[inline(always)]
    fn operand(&mut self) -> Result<Option<Expr<'s>>, Infallible> {
        Ok(self.own_operand())
    }

    fn infix(
        &mut self,
        _: Operator,
        left: Expr<'s>,
        token: &'s str,
        right: Expr<'s>,
    ) -> Result<Expr<'s>, Infallible> {
        Ok(Expr::Infix(token, [left, right].into()))
    }

    fn node(
        &mut self,
        operator: Operator,
        mut tokens: impl Iterator<Item = &'s str>,
        mut operands: impl Iterator<Item = Expr<'s>>,
    ) -> Result<Expr<'s>, Infallible> {
        let token = tokens.next().unwrap_or_default();
        let mut operand = || operands.next().unwrap_or(Expr::Missing);
        Ok(match operator.form {
            Form::Prefix => Expr::Prefix(token, operand().into()),
            Form::Postfix => Expr::Cast(token, operand().into()),
            Form::Ternary => Expr::Conditional(operands.collect()),
            Form::Bracket => Expr::List(operands.collect()),
            _ if operator.symbol == Symbol::OPEN => Expr::Call(operands.collect()),
            _ => Expr::Index(operands.collect()),
        })
    }
}

impl<'s> Recover for Parser<'s> {
    fn report(&mut self, error: ParseError) {
        self.errors.push((error.span(), error.message(self.source)));
    }

    fn missing(&mut self) -> Expr<'s> {
        Expr::Missing
    }

    fn stray(&mut self, token: &'s str) -> Expr<'s> {
        Expr::Atom(token)
    }

    fn error(&mut self, parts: impl Iterator<Item = Expr<'s>>) -> Expr<'s> {
        Expr::Error(parts.collect())
    }
}
