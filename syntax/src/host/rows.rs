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

use super::stack::Stack;
use crate::grammar::{FormState, StateId};
use crate::tree::Label;
use crate::{ErrorKind, Span, Symbol};

/// Where one of the host's nodes is kept. A new node goes where its first operand was.
pub type Slot = u32;

/// An operator's label and its first token, for an error to name.
pub(super) type Mark = (Label, Span);

/// An operator whose node is not built yet.
#[derive(Clone, Copy, Debug)]
pub struct Pending {
    /// The state after its latest token. A group has none.
    pub state: StateId,
    pub(super) mark: Mark,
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

/// The operators that wait for an operand, for an engine that builds from the top of a stack. Each has the `T` that
/// the engine decides by. This only stores them.
pub struct Waiting<T>(Stack<(Pending, T)>);

impl<T> Default for Waiting<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(Stack::default())
    }
}

impl<T: Copy> Waiting<T> {
    /// How many there are, in all rows.
    #[inline(always)]
    pub fn height(&self) -> usize {
        self.0.len()
    }

    /// The topmost of the row that starts at `from`.
    #[inline(always)]
    pub fn top(&self, from: usize) -> Option<(&Pending, T)> {
        let top = if self.0.len() > from { self.0.last()? } else { return None };
        Some((&top.0, top.1))
    }

    /// What the engine keeps for each, from the top down.
    pub fn downwards(&self) -> impl Iterator<Item = T> {
        (0..self.0.len()).rev().filter_map(|at| Some(self.0.get(at)?.1))
    }

    /// Puts `operator` on top.
    #[inline(always)]
    pub fn push(&mut self, operator: Pending, kept: T) {
        self.0.push((operator, kept));
    }

    /// Makes `link` a part of the chain on top, which then has `kept`.
    #[inline(always)]
    pub fn lengthen(&mut self, link: &Pending, kept: T) {
        if let Some(chain) = self.0.get_mut(self.0.len().wrapping_sub(1)) {
            chain.0.append(link);
            chain.1 = kept;
        }
    }

    /// Takes off the topmost.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<Pending> {
        self.0.pop().map(|top| top.0)
    }

    /// Takes off the topmost, and builds its node over the last operands.
    #[inline(always)]
    pub fn build_top(&mut self, nodes: &mut impl Build) {
        if let Some((operator, _)) = self.0.last() {
            nodes.build(operator, operator.slot_before());
            self.0.pop();
        }
    }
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
    fn takes_all(&self, table: &Self::Table, next: &FormState) -> bool;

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
    /// `continuing`, it builds only the last operand of the nearest, and takes off and gives that operator.
    fn reduce(
        &mut self,
        table: &Self::Table,
        from: usize,
        continuing: Symbol,
        nodes: &mut impl Build,
    ) -> Option<Pending>;
}
