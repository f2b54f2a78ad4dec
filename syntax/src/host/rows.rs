//! The part of a hosted parse that is each engine's own: who takes each operand.
//!
//! The reader finds which tokens belong together, and hands the engine a *row* of operands and whole operators.
//! Each inner hole is a row of its own. Here `? … :` is one operator:
//!
//! ```text
//! a + b ? c * d : - e      the outer row    a  +  b  ?…:  -  e
//!                          an inner row     c  *  d
//! ```

use std::ops::Range;

use crate::grammar::{Stage, StageId};
use crate::tree::Label;
use crate::{ErrorKind, Span, Symbol};

/// Calls nest, so each has its own stacks. Those of a short expression need no allocation.
pub type Stack<T> = smallvec::SmallVec<[T; 8]>;

/// Where one of the host's nodes is kept. A new node goes where its first operand was.
pub type Slot = u32;

/// An operator whose node is not built yet.
#[derive(Clone, Copy, Debug)]
pub struct Pending {
    /// The stage after its latest token. A group has none.
    pub stage: StageId,
    /// Its label and its first token, for an error to name.
    pub(super) mark: (Label, Span),
    /// How many operators began before it.
    pub(super) ordinal: u32,
    /// It is the second of a pair that was reported, and is not blamed again.
    pub(super) is_blamed: bool,
    pub(super) tokens: [u32; 2],
    /// Those after its first token, with the last even if that is still to come.
    pub(super) operands: [Slot; 2],
}

impl Pending {
    /// The slot before its own operands. With a stack of values, its left operand is there.
    #[inline]
    pub fn slot_before(&self) -> Slot {
        self.operands[0].wrapping_sub(1)
    }

    /// Makes a chain of it and the `later` link or links.
    #[inline]
    pub fn join(&mut self, later: &Self) {
        (self.tokens[1], self.operands[1]) = (later.tokens[1], later.operands[1]);
    }

    /// As [`Pending::join`], from the left. What comes next meets the later link, so an error names that.
    #[inline]
    pub fn append(&mut self, later: &Self) {
        self.join(later);
        self.mark = later.mark;
    }

    pub(super) fn range([from, to]: [u32; 2]) -> Range<usize> {
        from as usize..to as usize
    }
}

/// What an engine tells the host.
pub trait Build {
    /// Builds the node of `operator`, and gives its slot. `left` counts only if it has a left operand.
    fn build(&mut self, operator: &Pending, left: Slot) -> Slot;

    /// Two operators need parentheses. The engine then goes on, and groups them by their levels.
    fn refuse(&mut self, kind: ErrorKind, first: &Pending, second: &mut Pending);
}

/// The rows that are open, innermost last. `from` is where the innermost starts.
pub trait Rows: Default {
    /// What it decides from.
    type Table;

    /// Where a row that opens now would start.
    fn height(&self) -> usize;

    /// An operand stands in `slot`.
    #[inline(always)]
    fn operand(&mut self, _table: &Self::Table, _slot: Slot) {}

    /// Whether the operator that begins with `next` would take the whole outermost row as its left operand.
    fn takes_all(&self, table: &Self::Table, next: &Stage) -> bool;

    /// The first token of `operator` is next. It gives whether that continues a chain.
    fn arrive(
        &mut self,
        table: &Self::Table,
        from: usize,
        operator: &mut Pending,
        nodes: &mut impl Build,
    ) -> bool;

    /// `operator` has its last token. `joins` is what [`Rows::arrive`] said.
    fn push(&mut self, table: &Self::Table, from: usize, operator: Pending, joins: bool);

    /// Builds the row's nodes, and takes it off. But if an operator that is still waiting can go on with the token
    /// `further`, it builds only the last operand of the nearest, and takes off and gives that operator.
    fn reduce(
        &mut self,
        table: &Self::Table,
        from: usize,
        further: Symbol,
        nodes: &mut impl Build,
    ) -> Option<Pending>;
}
