//! APL on the native engine, with names that are bound as the program runs.
//!
//! `A B C 4` has no tree until its names have values: it is a strand if they are arrays, and three
//! calls if they are functions. So each statement is parsed only when its turn comes. The examples
//! follow Gordon Guthrie's notes on the parser of Pometo.
//!
//! ```
//! use bunda_gerth::apl::Interpreter;
//!
//! let mut printed = Vec::new();
//! let program = "A←2\nB←÷\nC←-\nA B C 4\nB←3\nC←4\nA B C 4";
//! Interpreter::new().run(program, |array| printed.push(array.to_string()))?;
//! assert_eq!(printed, ["¯0.5", "2 3 4 4"]);
//! # Ok::<(), bunda_gerth::syntax::Diagnostic>(())
//! ```

mod bodies;
mod classify;
mod dfns;
mod eval;
mod header;
mod parser;
mod program;
mod readings;
mod statement;
mod targets;
mod tokens;
mod tracing;
mod trains;

use std::sync::LazyLock;

pub use bodies::{Body, Expression, Role};
pub use eval::{Array, Interpreter, Printed};
pub use header::{Header, ResultKind, Valence};
use prec_syntax::Builtin;
pub use program::{Part, function_file, parts};
pub use readings::{MOST_UNBOUND_NAMES, Reading, Workspace};

use crate::native::Table;

/// The definition of APL's syntax.
pub const BUILTIN: Builtin =
    Builtin::new("apl", "APL, with names bound as it runs", include_str!("../../tables/apl.bg"));

/// [`BUILTIN`], compiled.
pub fn table() -> &'static Table {
    static TABLE: LazyLock<Table> =
        LazyLock::new(|| Table::load(BUILTIN.text).expect("the built-in table is valid"));
    &TABLE
}

/// What a name can stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Class {
    /// An array, or a function without arguments, which stands where an array can.
    Array,
    /// A function.
    Function,
    /// An operator with a left operand.
    MonadicOperator,
    /// An operator with two operands.
    DyadicOperator,
}

impl Class {
    const ALL: [Self; 4] =
        [Self::Array, Self::Function, Self::MonadicOperator, Self::DyadicOperator];

    /// Its category in the table.
    pub fn category(self) -> &'static str {
        match self {
            Self::Array => "A",
            Self::Function => "F",
            Self::MonadicOperator => "MOP",
            Self::DyadicOperator => "DOP",
        }
    }

    /// The class of a name that is given a piece of this category.
    fn of(category: Option<&str>) -> Option<Self> {
        match category? {
            "H" => Some(Self::Function),
            "JOT" => Some(Self::DyadicOperator),
            other => Self::ALL.into_iter().find(|class| class.category() == other),
        }
    }
}
