//! The parser of a lowered table.

use prec_syntax::engine::{Arena, Driver, Loop, NodeId, Observed, TokenSource};
use prec_syntax::{Counts, ParseError, Recovered, Token, Trace, Tree};

use super::Table;
use super::read::{Brackets, Reader};
use crate::machine::{Machine, Stacks};
use crate::observe::{Observer, Tracer};

/// Parses with one [`Table`]. It keeps its buffers, so once warm it allocates nothing.
#[derive(Clone, Debug)]
pub struct Parser<'t> {
    table: &'t Table,
    driver: Driver<Buffers>,
}

impl<'t> Parser<'t> {
    /// A parser for `table`.
    pub fn new(table: &'t Table) -> Self {
        Self { table, driver: Driver::default() }
    }

    /// Parses `text`. The tree is good until the next parse.
    ///
    /// # Errors
    /// The first token that no valid input could have in its place.
    #[inline]
    pub fn parse<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, ParseError> {
        self.driver.parse(self.table, text)
    }

    /// Gives any `text` a tree, and lists its errors. The first is the one that [`Parser::parse`] gives.
    pub fn recover<'a>(&'a mut self, text: &'a str) -> Recovered<'a> {
        self.driver.recover(self.table, text)
    }

    /// Parses tokens from another lexer, whose spans point into `text`. They need no end marker.
    /// Their symbols must be from this table's grammar, or from one that it has grown from.
    ///
    /// # Errors
    /// As [`Parser::parse`].
    pub fn parse_tokens<'a>(
        &'a mut self,
        tokens: &[Token],
        text: &'a str,
    ) -> Result<Tree<'a>, ParseError> {
        self.driver.parse_tokens(self.table, tokens, text)
    }

    /// Parses an expression from the start of `tokens`, up to the first that cannot
    /// continue it, and says how many it has used. Give the tokens of your own language
    /// `Symbol::INVALID`. The expression's tokens are read twice, and no others.
    ///
    /// # Errors
    /// The expression is not whole at that token, or has a fault before it.
    pub fn parse_prefix<'a>(
        &'a mut self,
        tokens: &[Token],
        text: &'a str,
    ) -> Result<(Tree<'a>, usize), ParseError> {
        self.driver.parse_prefix(self.table, tokens, text)
    }

    /// As [`Parser::parse`], and records each step in `trace`.
    ///
    /// # Errors
    /// As [`Parser::parse`].
    pub fn trace<'a>(
        &'a mut self,
        text: &'a str,
        trace: &mut Trace,
    ) -> Result<Tree<'a>, ParseError> {
        self.driver.observe(self.table, text, &mut Tracer::new(&self.table.matrix, text, trace))
    }

    /// What it costs to parse `text`, or to reject it.
    pub fn count(&mut self, text: &str) -> Counts {
        self.driver.count(self.table, text)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Buffers {
    arena: Arena,
    stacks: Stacks,
    brackets: Brackets,
}

impl Loop for Buffers {
    type Table = Table;

    #[inline]
    fn arena(&mut self) -> &mut Arena {
        &mut self.arena
    }

    #[inline(never)]
    fn root(driver: &mut Driver<Self>, table: &Table, text: &str) -> Result<NodeId, ParseError> {
        driver.run(table, text, &mut ())
    }

    fn bytes(&self) -> usize {
        self.arena.bytes() + self.stacks.bytes() + self.brackets.bytes()
    }
}

impl<O: Observer> Observed<O> for Buffers {
    #[inline(always)]
    fn run<T: TokenSource>(
        &mut self,
        table: &Table,
        tokens: impl TokenSource,
        _again: impl FnOnce() -> T,
        observer: &mut O,
    ) -> Result<NodeId, ParseError> {
        let reader = Reader::new(table, tokens, &mut self.brackets);
        Machine::new(&table.matrix, reader, &mut self.arena, &mut self.stacks).run(observer)
    }
}
