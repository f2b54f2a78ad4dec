//! The technique on a whole text: the reader lays it on the tape, and reduces each row.

use prec_syntax::engine::{Buffer, Loop, Memory, Root, TokenSource};

use super::Table;
use super::read::{Bracket, Reader};
use crate::observe::Observer;
use crate::reduce::Piece;

#[derive(Clone, Debug, Default)]
pub struct Buffers {
    tape: Buffer<Piece>,
    brackets: Buffer<Bracket>,
}

impl Buffers {
    pub(crate) fn bytes(&self) -> usize {
        self.tape.bytes() + self.brackets.bytes()
    }
}

impl<O: Observer> Loop<O> for Table {
    #[inline(always)]
    fn run(&self, memory: &mut Memory<Self>, tokens: impl TokenSource, observer: &mut O) -> Root {
        let Memory { arena, stacks: Buffers { tape, brackets } } = memory;
        arena.clear();
        tape.clear();
        brackets.clear();
        Reader { table: self, arena, forbidden: &mut None, tape, brackets, observer }.read(tokens)
    }
}
