//! The parser of a lowered table.

use prec_syntax::engine::{Arena, NodeId, TokenSource};
use prec_syntax::{ParseError, Trace};

use super::Table;
use super::read::{Brackets, Reader};
use crate::machine::{Machine, Stacks};
use crate::observe::{Observer, Tracer};

prec_syntax::define_parser!();

fn tracer<'a>(table: &'a Table, text: &'a str, trace: &'a mut Trace) -> Tracer<'a> {
    Tracer::new(&table.matrix, text, trace)
}

#[derive(Clone, Debug, Default)]
struct Buffers {
    arena: Arena,
    stacks: Stacks,
    brackets: Brackets,
}

impl Buffers {
    fn bytes(&self) -> usize {
        self.arena.bytes() + self.stacks.bytes() + self.brackets.bytes()
    }

    #[inline(always)]
    fn run<T>(
        &mut self,
        table: &Table,
        tokens: impl TokenSource,
        _again: impl FnOnce() -> T,
        observer: &mut impl Observer,
    ) -> Result<NodeId, ParseError> {
        let reader = Reader::new(table, tokens, &mut self.brackets);
        Machine::new(&table.matrix, reader, &mut self.arena, &mut self.stacks).run(observer)
    }
}
