//! The technique on a whole text: the reader gives each token its class, and the machine does the rest.

use prec_syntax::engine::{Loop, Memory, Root, TokenSource};

use super::Table;
use super::read::{Brackets, Reader};
use crate::machine::{Machine, Stacks};
use crate::observe::Observer;

#[derive(Clone, Debug, Default)]
pub struct Buffers {
    stacks: Stacks,
    brackets: Brackets,
}

impl Buffers {
    pub(crate) fn bytes(&self) -> usize {
        self.stacks.bytes() + self.brackets.bytes()
    }
}

impl<O: Observer> Loop<O> for Table {
    #[inline(always)]
    fn run(&self, memory: &mut Memory<Self>, tokens: impl TokenSource, observer: &mut O) -> Root {
        let Memory { arena, stacks: Buffers { stacks, brackets } } = memory;
        Machine::new(&self.matrix, Reader::new(self, tokens, brackets), arena, stacks).run(observer)
    }
}
