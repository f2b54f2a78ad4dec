//! A file as a list of statements.

use prec_syntax::engine::{Arena, NodeId};
use prec_syntax::{Counts, ErrorKind, ParseError, Span, Trace, Tree};

use super::Table;
use super::lexer::Lexer;
use super::literals::fault_in;
use super::releases::later_than;
use crate::climb::{Climb, Stacks};
use crate::observe::{Observer, Tracer};
use crate::triples::END;

/// Parses with one native [`Table`]. It never runs what it parses.
#[derive(Clone, Debug)]
pub struct Parser<'t> {
    table: &'t Table,
    arena: Arena,
    stacks: Stacks,
}

impl<'t> Parser<'t> {
    /// A parser for `table`.
    pub fn new(table: &'t Table) -> Self {
        Self { table, arena: Arena::default(), stacks: Stacks::default() }
    }

    /// Parses `text` into a node over its statements. The tree is good until the next parse.
    ///
    /// # Errors
    /// The first token that cannot be where it is, with the bracket or keyword left open, if any.
    pub fn parse<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, ParseError> {
        self.run(text, &mut ())
    }

    /// As [`Parser::parse`], and records each comparison in `trace`.
    ///
    /// # Errors
    /// As [`Parser::parse`].
    pub fn trace<'a>(
        &'a mut self,
        text: &'a str,
        trace: &mut Trace,
    ) -> Result<Tree<'a>, ParseError> {
        self.run(text, &mut Tracer::new(&self.table.triples, text, trace))
    }

    /// What it costs to parse `text`, or to reject it.
    pub fn count(&mut self, text: &str) -> Counts {
        let mut counts = Counts::default();
        let _verdict = self.run(text, &mut counts);
        counts.bytes = (self.arena.bytes() + self.stacks.bytes()) as u64;
        counts
    }

    fn run<'a>(
        &'a mut self,
        text: &'a str,
        observer: &mut impl Observer,
    ) -> Result<Tree<'a>, ParseError> {
        ParseError::check_size(text)?;
        match self.statements(text, observer) {
            Ok(root) => Ok(self.arena.tree(root, &self.table.labels, text)),
            Err(error) => Err(self.explain(error, text)),
        }
    }

    #[cold]
    fn explain(&self, error: ParseError, text: &str) -> ParseError {
        let error = match fault_in(error.span().text(text), &self.table.vocabulary.alphabet) {
            Some(fault) if error.kind() == ErrorKind::InvalidToken => fault.at(error.span()),
            _ => error,
        };
        let accepts = |table| Parser::new(table).statements(text, &mut ()).is_ok();
        let Some((name, table)) = later_than(self.table).find(|(_, table)| accepts(table)) else {
            return error;
        };
        let (message, release) = (error.message(text), table.release().unwrap_or_default());
        error.with_message(format!(
            "{message}; Macaulay2 {release} accepts this text, so try the grammar `{name}`"
        ))
    }

    fn statements(
        &mut self,
        text: &str,
        observer: &mut impl Observer,
    ) -> Result<NodeId, ParseError> {
        let table = self.table;
        let lexer = Lexer::new(&table.vocabulary, text);
        let mut climb =
            Climb::new(&table.triples, lexer, &mut self.arena, &mut self.stacks, observer);
        let (mut first, mut last) = (NodeId::NONE, NodeId::NONE);
        let start = if climb.next.id == END { 0 } else { climb.span().start };
        while climb.next.id != END {
            let statement = climb.expression(table.statement_level)?;
            climb.arena.link(std::mem::replace(&mut last, statement), statement);
            first = if first == NodeId::NONE { statement } else { first };
            if !climb.at_line_end() && climb.next.id != END {
                if climb.next.id != table.statement_separator {
                    return Err(climb.misplaced());
                }
                climb.advance();
            }
            if table.last_statement.as_deref() == Some(climb.arena.span(statement).text(text)) {
                break;
            }
        }
        Ok(climb.arena.node(table.statements, Span::new(start, climb.parsed), first))
    }
}
