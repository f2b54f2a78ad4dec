//! The parser. Operators wait on a stack until one comes that pulls less hard.

use prec_cli::syntax::technique::{Nodes, Operand, Rule, Verdict};
use prec_cli::syntax::{ErrorKind, ParseError, Span, Step, Symbol, Token, Trace};

use crate::table::{Entry, Pull, Table};

/// An operator that waits for its right operand, or an open parenthesis.
struct Waiting {
    pull: Option<Pull>,
    span: Span,
    left: Option<Operand>,
}

#[derive(Default)]
pub struct Yard {
    nodes: Nodes,
    stack: Vec<Waiting>,
}

impl Yard {
    pub fn parse<'a>(
        &'a mut self,
        table: &'a Table,
        text: &'a str,
        mut trace: Option<&mut Trace>,
    ) -> Verdict<'a> {
        self.nodes.clear();
        self.stack.clear();
        let (grammar, mut operand) = (&table.grammar, None);
        for token in grammar.tokens(text) {
            if let Some(trace) = &mut trace {
                trace.steps.push(self.step(token, operand.as_ref(), text));
            }
            let result = match operand {
                None => self.before_operand(table, token),
                Some(operand) => self.after_operand(table, operand, token),
            };
            operand = match result {
                Ok(operand) => operand,
                Err(verdict) => return verdict,
            };
        }
        let end = Span::from(text.trim_end().len()..text.trim_end().len());
        let Some(operand) = operand else { return rejected(ErrorKind::ExpectedOperand, end) };
        let root = self.reduce(operand, 0);
        match self.stack.last() {
            None => Verdict::Tree(self.nodes.tree(root, grammar, text)),
            Some(open) => {
                Verdict::Rejected(ParseError::new(ErrorKind::Unclosed, end).with_opener(open.span))
            }
        }
    }

    /// Each of these two gives the operand that ends with `token`, if one does.
    fn before_operand(
        &mut self,
        table: &Table,
        token: Token,
    ) -> Result<Option<Operand>, Verdict<'static>> {
        let Token { symbol, span } = token;
        match (symbol, table.entries[symbol.index()][0]) {
            (_, Entry::Unknown(rule)) => return Err(Verdict::Abstained(rule.name())),
            (_, Entry::Known(pull)) => {
                self.stack.push(Waiting { pull: Some(pull), span, left: None })
            }
            (Symbol::OPEN, _) => self.stack.push(Waiting { pull: None, span, left: None }),
            (Symbol::ATOM, _) => return Ok(Some(self.nodes.leaf(span))),
            (Symbol::INVALID, _) => return Err(rejected(ErrorKind::InvalidToken, span)),
            _ => return Err(rejected(ErrorKind::ExpectedOperand, span)),
        }
        Ok(None)
    }

    fn after_operand(
        &mut self,
        table: &Table,
        operand: Operand,
        token: Token,
    ) -> Result<Option<Operand>, Verdict<'static>> {
        let (grammar, Token { symbol, span }) = (&table.grammar, token);
        match table.entries[symbol.index()][1] {
            Entry::Unknown(rule) => Err(Verdict::Abstained(rule.name())),
            Entry::Known(pull) => {
                let left = self.reduce(operand, pull.left);
                if !pull.operator.has_right {
                    return Ok(Some(self.nodes.operation(pull.operator, span, [left])));
                }
                self.stack.push(Waiting { pull: Some(pull), span, left: Some(left) });
                Ok(None)
            }
            _ if grammar.adjacent().is_some() && grammar.starts_operand(symbol) => {
                Err(Verdict::Abstained(Rule::Adjacent.name()))
            }
            _ if grammar.is_closer(symbol) => {
                let inner = self.reduce(operand, 0);
                match (self.stack.pop(), symbol) {
                    (Some(open), Symbol::CLOSE) => Ok(Some(inner.parenthesised(open.span, span))),
                    (Some(_), _) => Err(rejected(ErrorKind::Unclosed, span)),
                    (None, _) => Err(rejected(ErrorKind::Unopened, span)),
                }
            }
            _ if symbol == Symbol::INVALID => Err(rejected(ErrorKind::InvalidToken, span)),
            _ => Err(rejected(ErrorKind::ExpectedOperator, span)),
        }
    }

    /// Gives `operand` to each waiting operator that pulls harder than `rival`. This is the whole decision.
    fn reduce(&mut self, mut operand: Operand, rival: usize) -> Operand {
        let wins = |top: &mut Waiting| top.pull.is_some_and(|pull| pull.right > rival);
        while let Some(Waiting { pull: Some(pull), span, left }) = self.stack.pop_if(wins) {
            operand = self.nodes.operation(pull.operator, span, left.into_iter().chain([operand]));
        }
        operand
    }

    fn step(&self, token: Token, operand: Option<&Operand>, text: &str) -> Step {
        let waiting: Vec<&str> = self.stack.iter().map(|it| it.span.text(text)).collect();
        let operand = operand.map_or("", |it| it.span().text(text));
        let action = format!("read {}", token.span.text(text));
        Step::new(vec![waiting.join(" "), operand.to_owned()], action, None, self.nodes.built())
    }
}

fn rejected(kind: ErrorKind, span: Span) -> Verdict<'static> {
    Verdict::Rejected(ParseError::new(kind, span))
}
