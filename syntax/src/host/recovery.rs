//! A tree for any text: the shared lexer and the shared tree, as a host that recovers.

use std::convert::Infallible;

use crate::host::{Engine, Host, Recover};
use crate::lexer::TokenSource;
use crate::text::lines::Lines;
use crate::tree::nodes::{Nodes, Operand};
use crate::{Diagnostic, Form, Grammar, Lexer, Operator, ParseError, Span, Symbol, Token, Tree};

/// A tree for a text that may have errors. It is a view of a parser's memory, good until its next parse.
///
/// A missing operand is a node of kind [`Missing`](crate::Kind::Missing). Operands with no operator between them, and
/// tokens that fit nowhere, are under one of kind [`Error`](crate::Kind::Error). An open bracket or form is closed, and
/// two operators that need parentheses are grouped by their levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recovered<'a> {
    tree: Tree<'a>,
    errors: &'a [ParseError],
}

impl<'a> Recovered<'a> {
    /// A `tree` with its `errors`, in the order of the text. It is for a technique of your own.
    pub fn new(tree: Tree<'a>, errors: &'a [ParseError]) -> Self {
        Self { tree, errors }
    }

    /// The tree. For valid text it is the one that a strict parse gives.
    pub fn tree(self) -> Tree<'a> {
        self.tree
    }

    /// The errors, in the order of the text. The first is the one that a strict parse gives.
    pub fn errors(self) -> &'a [ParseError] {
        self.errors
    }

    /// Each error as a person should see it. [`ParseError::diagnostic`] would count the lines again for each.
    pub fn diagnostics(self) -> impl Iterator<Item = Diagnostic> + 'a {
        let lines = Lines::indexed(if self.errors.is_empty() { "" } else { self.tree.source() });
        self.errors.iter().map(move |error| error.diagnostic_in(&lines))
    }
}

/// What a parser keeps from one recovery to the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct Recovery {
    nodes: Nodes,
    errors: Vec<ParseError>,
}

impl Recovery {
    pub fn run<'a>(&'a mut self, table: &'a impl Engine, text: &'a str) -> Recovered<'a> {
        let (grammar, Self { nodes, errors }) = (table.grammar(), self);
        nodes.clear();
        errors.clear();
        let mut lexer = grammar.tokens(text);
        let mut host =
            TreeHost { grammar, next: lexer.next_token(), taken: 0, lexer, nodes, errors };
        let Ok(root) = table.recover_to_end(&mut host);
        let place = |error: &ParseError| (error.span().start, error.span().end);
        // A sort takes memory even if it has nothing to do.
        if !errors.is_sorted_by_key(place) {
            errors.sort_by_key(place);
        }
        if let Err(error) = ParseError::check_size(text) {
            *errors = vec![error];
        }
        let (mut tokens, mut index) = (grammar.tokens(text).peekable(), 0);
        for error in errors.iter_mut() {
            while tokens.next_if(|token| token.span.start < error.span().start).is_some() {
                index += 1;
            }
            error.set_token_index(index);
        }
        Recovered::new(nodes.tree(root, grammar, text), errors)
    }
}

struct TreeHost<'a> {
    grammar: &'a Grammar,
    lexer: Lexer<'a>,
    next: Token,
    /// Where the last token ends. An open string may end in white space, and so after the end of the input.
    taken: u32,
    nodes: &'a mut Nodes,
    errors: &'a mut Vec<ParseError>,
}

const NOWHERE: Span = Span::new(u32::MAX, 0);

impl Host for TreeHost<'_> {
    type Token = Token;
    type Node = Operand;
    type Error = Infallible;

    fn peek(&mut self) -> Token {
        self.next
    }

    fn take(&mut self) -> Result<Token, Infallible> {
        self.taken = self.next.span.end;
        Ok(std::mem::replace(&mut self.next, self.lexer.next_token()))
    }

    fn operand(&mut self) -> Result<Option<Operand>, Infallible> {
        if self.next.symbol != Symbol::ATOM {
            return Ok(None);
        }
        let span = self.take()?.span;
        Ok(Some(self.nodes.leaf(span)))
    }

    fn node(
        &mut self,
        operator: Operator,
        tokens: impl Iterator<Item = Token>,
        mut operands: impl Iterator<Item = Operand>,
    ) -> Result<Operand, Infallible> {
        if operator.form != Form::Infix {
            let span = tokens.map(|token| token.span).fold(NOWHERE, Span::covering);
            return Ok(self.nodes.operation(operator, span, operands));
        }
        let links = tokens.filter_map(|token| self.grammar.after_operand(token.symbol));
        let first = operands.next().expect("an infix operator has operands");
        Ok(self.nodes.chain(first, links.zip(operands).collect()))
    }

    fn infix(
        &mut self,
        operator: Operator,
        left: Operand,
        _: Token,
        right: Operand,
    ) -> Result<Operand, Infallible> {
        Ok(self.nodes.operation(operator, NOWHERE, [left, right]))
    }

    fn group(&mut self, open: Token, inner: Operand, close: Option<Token>) -> Operand {
        let last = close.map_or(inner.span(), |close| close.span);
        inner.parenthesised(open.span, last)
    }
}

impl Recover for TreeHost<'_> {
    fn report(&mut self, error: ParseError) {
        self.errors.push(error);
    }

    fn missing(&mut self) -> Operand {
        let ([label, _], at) =
            (self.grammar.recovery_labels(), self.next.span.start.max(self.taken));
        self.nodes.over(label, Span::new(at, at), [])
    }

    fn stray(&mut self, token: Token) -> Operand {
        self.nodes.leaf(token.span)
    }

    fn error(&mut self, parts: impl Iterator<Item = Operand>) -> Operand {
        let [_, label] = self.grammar.recovery_labels();
        self.nodes.over(label, NOWHERE, parts)
    }
}
