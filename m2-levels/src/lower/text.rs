//! The technique on a whole text: one expression at the outermost level, and then the end.

use prec_syntax::Span;
use prec_syntax::engine::{Loop, Memory, Root, TokenSource};

use super::{OUTERMOST, Table, id};
use crate::climb::{Climb, Input, Word};
use crate::observe::Observer;
use crate::triples::{END, Entry, TokenId};

impl<O: Observer> Loop<O> for Table {
    #[inline(always)]
    fn run(&self, memory: &mut Memory<Self>, tokens: impl TokenSource, observer: &mut O) -> Root {
        let Memory { arena, stacks } = memory;
        let mut climb = Climb::new(&self.triples, Symbols(tokens), arena, stacks, observer);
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
