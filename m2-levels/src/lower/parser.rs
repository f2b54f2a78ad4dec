//! The parser of a lowered table.

use prec_syntax::engine::{Arena, NodeId, TokenSource};
use prec_syntax::{ParseError, Span, Trace};

use super::{OUTERMOST, Table, id};
use crate::climb::{Climb, Input, Stacks, Word};
use crate::observe::{Observer, Tracer};
use crate::triples::{END, Entry, TokenId};

prec_syntax::define_parser!();

fn tracer<'a>(table: &'a Table, text: &'a str, trace: &'a mut Trace) -> Tracer<'a> {
    Tracer::new(&table.triples, text, trace)
}

#[derive(Clone, Debug, Default)]
struct Buffers {
    arena: Arena,
    stacks: Stacks,
}

impl Buffers {
    fn bytes(&self) -> usize {
        self.arena.bytes() + self.stacks.bytes()
    }

    #[inline(always)]
    fn run<T>(
        &mut self,
        table: &Table,
        tokens: impl TokenSource,
        _again: impl FnOnce() -> T,
        observer: &mut impl Observer,
    ) -> Result<NodeId, ParseError> {
        let mut climb = Climb::new(
            &table.triples,
            Symbols(tokens),
            &mut self.arena,
            &mut self.stacks,
            observer,
        );
        let root = climb.expression(OUTERMOST)?;
        if climb.next.id == END { Ok(root) } else { Err(climb.misplaced()) }
    }
}

/// The table has one entry for each symbol, so a token needs no classifying.
struct Symbols<T>(T);

impl<T: TokenSource> Input for Symbols<T> {
    const IS_NATIVE: bool = false;

    #[inline(always)]
    fn read<'a>(&mut self, entries: &'a [Entry]) -> Word<'a> {
        let (symbol, entry) = self.0.next_in(entries);
        Word { id: id(symbol), entry, starts_line: false }
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.0.span()
    }

    #[inline(always)]
    fn peek(&mut self) -> TokenId {
        id(self.0.peek())
    }
}
