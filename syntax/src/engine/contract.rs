//! What an engine must supply. All else that it offers is the same for each, and comes from `define_engine!`.
//!
//! | It supplies | In its file | For |
//! | --- | --- | --- |
//! | A `Table` with a field `grammar`, and the public methods `lower`, `grid` and `bytes` | `lower/mod.rs` | What it decides from |
//! | [`Loop`] | `lower/text.rs` | Grouping a whole text |
//! | [`Rows`] | `lower/rows.rs` | Grouping inside a host's parser, and in recovery |
//! | [`EngineTable`] | `technique.rs` | Its name, and what the checks and the report ask of it |

use std::fmt::Debug;

use super::{Arena, Driver, NodeId, Rows, TokenSource};
use crate::host::Engine;
use crate::technique::{Description, Rule, Support};
use crate::textbook::{Expr, Stop};
use crate::{Operator, ParseError, Trace};

/// The root of a text's tree, or its first fault.
pub type Root = Result<NodeId, ParseError>;

/// What a loop works in. It is kept from parse to parse, and the loop clears it.
#[derive(Clone, Debug)]
pub struct Memory<T: EngineTable> {
    /// The nodes.
    pub arena: Arena,
    /// The technique's own.
    pub stacks: T::Stacks,
}

/// The technique's tuned loop, while an `O` watches. `()` watches nothing.
pub trait Loop<O>: EngineTable {
    /// Groups all of `tokens`.
    fn run(&self, memory: &mut Memory<Self>, tokens: impl TokenSource, observer: &mut O) -> Root;
}

/// An engine's table, as the checks, the timings and the report see it.
pub trait EngineTable: Engine {
    /// As [`Technique::name`](crate::technique::Technique::name).
    const NAME: &'static str;

    /// What its [`Loop`] keeps beside the nodes.
    type Stacks: Clone + Debug + Default;

    /// What it keeps inside a host's parser.
    type Hosted: Rows<Table = Self>;

    /// How the lowering meets each rule.
    const SUPPORT: fn(Rule) -> Option<Support>;

    /// What the technique's plain version makes of a text.
    const TEXTBOOK: for<'a> fn(&'a Self, &'a str) -> Result<Expr<'a>, Stop>;

    /// The heap memory that its stacks hold, in bytes.
    const STACK_BYTES: fn(&Self::Stacks) -> usize;

    /// What the report says about the technique.
    fn description() -> Description;

    /// [`Driver::run`], with an observer that records each step in `trace`.
    fn trace(&self, driver: &mut Driver<Self>, text: &str, trace: &mut Trace) -> Root;

    /// Changes one cell, so that the infix `operator` associates the other way, and says what it changed.
    fn flip_associativity(&mut self, operator: Operator) -> Option<String>;
}
