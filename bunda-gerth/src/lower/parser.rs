//! The parser of a lowered table.

use prec_syntax::engine::{Arena, Buffer, NodeId, TokenSource};
use prec_syntax::{ParseError, Trace};

use super::Table;
use super::read::{Bracket, Reader};
use crate::observe::{Observer, Tracer};
use crate::reduce::Piece;

prec_syntax::define_parser!();

fn tracer<'a>(table: &'a Table, text: &'a str, trace: &'a mut Trace) -> Tracer<'a> {
    Tracer::new(&table.matrix, text, trace)
}

#[derive(Clone, Debug, Default)]
struct Buffers {
    arena: Arena,
    tape: Buffer<Piece>,
    brackets: Buffer<Bracket>,
}

impl Buffers {
    fn bytes(&self) -> usize {
        self.arena.bytes() + self.tape.bytes() + self.brackets.bytes()
    }

    #[inline(always)]
    fn run<T: TokenSource>(
        &mut self,
        table: &Table,
        tokens: impl TokenSource,
        again: impl FnOnce() -> T,
        observer: &mut impl Observer,
    ) -> Result<NodeId, ParseError> {
        let Self { arena, tape, brackets } = self;
        arena.clear();
        tape.clear();
        brackets.clear();
        Reader { table, arena, forbidden: &mut None, tape, brackets, observer }.read(tokens, again)
    }
}
