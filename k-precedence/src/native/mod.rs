//! Tables that are written out by hand, in a `.ktable` file or from Rust, with typed operators.
//!
//! ```
//! use k_precedence::native::{Parser, Table};
//!
//! let table = Table::k();
//! let mut parser = Parser::new(&table);
//! assert_eq!(parser.parse("avg(1,2,3)")?.root().type_name(), Some("float"));
//! assert!(parser.parse("not 1.5").is_err());
//! # Ok::<(), k_precedence::ParseError>(())
//! ```

mod definition;
mod eval;
mod file;
mod implied;
mod parser;
mod read;
mod symbols;
mod types;
mod words;

pub use definition::Definition;
pub use eval::{Interpreter, Item, Value};
pub use parser::{Parser, Steps};
use prec_syntax::engine::{Labels, Lexicon};
use prec_syntax::{Builtin, Grid, LoadError, Span};
use types::Signature;
pub use types::Type;
use words::Lexeme;

use crate::matrix::{ClassId, Matrix, Valence};

/// The class of names, numbers and strings.
const CONSTANT: ClassId = 1;
/// The class of text that is no token.
const INVALID: ClassId = 2;

/// Classes, valences, an action matrix and perhaps types. Build it once, and share it between threads.
#[derive(Clone, Debug)]
pub struct Table {
    matrix: Matrix,
    lexicon: Lexicon,
    /// Each symbol's lexeme for each [`words::After`].
    lexemes: Vec<[Lexeme; 3]>,
    /// The classes from this one on are those of functions.
    first_function: ClassId,
    labels: Labels,
    /// The operators of each class.
    members: Vec<Vec<String>>,
    /// Each operator's signatures, by the tag of its label. An untyped table has none.
    signatures: Option<Vec<Vec<Signature>>>,
}

impl Table {
    /// The tables that ship with this crate.
    pub const BUILTINS: &[Builtin] = &[Builtin::new(
        "k",
        "the typed example language of parse.k",
        include_str!("../../tables/k.ktable"),
    )];

    /// Reads a `.ktable` file.
    ///
    /// # Errors
    /// As [`Definition::read`] and [`Definition::build`].
    pub fn load(text: &str) -> Result<Self, LoadError> {
        Definition::read(text)?.build()
    }

    /// The table of the source's example language.
    pub fn k() -> Self {
        Self::load(Self::BUILTINS[0].text).expect("the built-in table is valid")
    }

    /// The action matrix: a row for each class on top of the stack, a column for each next class.
    pub fn grid(&self) -> Grid {
        self.matrix.grid(|id| {
            let valence = match self.matrix.class(id).valence {
                Valence::Takes(count) => i16::from(count),
                Valence::Separator => -1,
                Valence::Close => -2,
                Valence::Open => 0,
                _ => return String::new(),
            };
            format!("valence {valence:2}:  {}", self.members[usize::from(id)].join("  "))
        })
    }

    /// Where each token of `text` is.
    pub fn tokens<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Span> + 'a {
        self.lexicon.tokens(text).map(|token| token.span)
    }
}
