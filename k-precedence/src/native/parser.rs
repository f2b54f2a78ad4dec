//! The parser of a native table.

use prec_syntax::engine::{Arena, NodeId, Window};
use prec_syntax::{Counts, ParseError, Step, Trace, Tree};

use super::read::Reader;
use super::{Table, Type};
use crate::machine::{Machine, Stacks};
use crate::observe::{Observer, Tracer};

/// Parses with one native [`Table`], checking types as it reduces.
#[derive(Clone, Debug)]
pub struct Parser<'t> {
    table: &'t Table,
    window: Box<Window>,
    arena: Arena,
    stacks: Stacks,
}

impl<'t> Parser<'t> {
    /// A parser for `table`.
    pub fn new(table: &'t Table) -> Self {
        Self { table, window: Box::default(), arena: Arena::default(), stacks: Stacks::default() }
    }

    /// Parses `text`, in which no name has a type until it is assigned. The tree is good until the
    /// next parse.
    ///
    /// # Errors
    /// An error action, too few or too many values, or arguments that fit no signature.
    pub fn parse<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, ParseError> {
        self.run(text, &|_| None, &mut ())
    }

    /// As [`Parser::parse`], where `types` gives the names that have a type already.
    ///
    /// # Errors
    /// As [`Parser::parse`].
    pub fn parse_with<'a>(
        &'a mut self,
        text: &'a str,
        types: impl Fn(&str) -> Option<Type>,
    ) -> Result<Tree<'a>, ParseError> {
        self.run(text, &types, &mut ())
    }

    /// As [`Parser::parse`], and records each action in `trace`.
    ///
    /// # Errors
    /// As [`Parser::parse`].
    pub fn trace<'a>(
        &'a mut self,
        text: &'a str,
        trace: &mut Trace,
    ) -> Result<Tree<'a>, ParseError> {
        self.run(text, &|_| None, &mut Tracer::new(&self.table.matrix, text, trace))
    }

    /// The machine, to be run one action at a time.
    pub fn steps<'a>(&'a mut self, text: &'a str) -> Steps<'a> {
        let reader = Reader::new(self.table, text, &mut self.window, &|_| None);
        let machine = Machine::new(&self.table.matrix, reader, &mut self.arena, &mut self.stacks);
        Steps {
            table: self.table,
            text,
            machine,
            outcome: ParseError::check_size(text).err().map(Err),
        }
    }

    /// What it costs to parse `text`, or to reject it.
    pub fn count(&mut self, text: &str) -> Counts {
        let mut counts = Counts::default();
        let _verdict = self.run(text, &|_| None, &mut counts);
        counts.bytes = (self.arena.bytes() + self.stacks.bytes()) as u64;
        counts
    }

    fn run<'a>(
        &'a mut self,
        text: &'a str,
        types: &dyn Fn(&str) -> Option<Type>,
        observer: &mut impl Observer,
    ) -> Result<Tree<'a>, ParseError> {
        ParseError::check_size(text)?;
        let Self { table, window, arena, stacks } = self;
        let root = if table.signatures.is_some() {
            Machine::new(
                &table.matrix,
                Reader::<true>::new(table, text, window, types),
                arena,
                stacks,
            )
            .run(observer)
        } else {
            Machine::new(
                &table.matrix,
                Reader::<false>::new(table, text, window, types),
                arena,
                stacks,
            )
            .run(observer)
        };
        Ok(arena.tree(root?, &table.labels, text))
    }
}

/// A parse in progress. Each item is the state before one action, with that action.
///
/// ```
/// use k_precedence::native::{Parser, Table};
///
/// let table = Table::k();
/// let mut parser = Parser::new(&table);
/// let mut steps = parser.steps("1+2");
/// assert_eq!(steps.nth(1).map(|step| step.action).as_deref(), Some("P[end; add]: shift"));
/// assert_eq!(steps.finish()?.to_string(), "(+ 1 2)");
/// # Ok::<(), k_precedence::ParseError>(())
/// ```
pub struct Steps<'a> {
    table: &'a Table,
    text: &'a str,
    machine: Machine<'a, Reader<'a, true>>,
    outcome: Option<Result<NodeId, ParseError>>,
}

impl<'a> Steps<'a> {
    /// Takes the remaining actions.
    ///
    /// # Errors
    /// As [`Parser::parse`].
    pub fn finish(mut self) -> Result<Tree<'a>, ParseError> {
        loop {
            match self.outcome {
                Some(outcome) => {
                    return Ok(self.machine.into_arena().tree(
                        outcome?,
                        &self.table.labels,
                        self.text,
                    ));
                }
                None => self.outcome = self.machine.step(&mut ()).transpose(),
            }
        }
    }
}

impl Iterator for Steps<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let mut trace = Trace::default();
        if self.outcome.is_none() {
            self.outcome = self
                .machine
                .step(&mut Tracer::new(&self.table.matrix, self.text, &mut trace))
                .transpose();
        }
        trace.steps.pop()
    }
}
