//! Tables that are written as triples, in a `.levels` file, and the Macaulay2 language.
//!
//! ```
//! use m2_levels::native::{Parser, Table};
//!
//! let table = Table::macaulay2();
//! let mut parser = Parser::new(&table);
//! let tree = parser.parse("R/I[x]")?;
//! assert_eq!(tree.to_string(), "(statements (adjacent (/ R I) ([] x)))");
//! # Ok::<(), m2_levels::ParseError>(())
//! ```

mod alphabet;
mod file;
mod lexer;
mod literals;
mod parser;
mod releases;

use lexer::Vocabulary;
pub use parser::Parser;
use prec_syntax::engine::{Label, Labels};
use prec_syntax::{Builtin, Grid, LoadError, Span};

use crate::climb::Input;
use crate::triples::{END, TokenId, Triples};

/// A table of triples, over Macaulay2's names, numbers, strings and comments.
#[derive(Clone, Debug)]
pub struct Table {
    triples: Triples,
    vocabulary: Vocabulary,
    labels: Labels,
    statements: Label,
    statement_level: u16,
    statement_separator: TokenId,
    last_statement: Option<String>,
    release: Option<String>,
}

impl Table {
    /// The tables that ship with this crate.
    pub const BUILTINS: &[Builtin] = &[
        Builtin::new(
            "macaulay2",
            "Macaulay2 1.21, in full",
            include_str!("../../tables/macaulay2.levels"),
        ),
        Builtin::new(
            "macaulay2-1.26",
            "Macaulay2 1.26, in full",
            include_str!("../../tables/macaulay2-1.26.levels"),
        ),
    ];

    /// Reads a `.levels` file.
    ///
    /// # Errors
    /// The file is malformed, or gives a token a role that its numbers cannot play.
    pub fn load(text: &str) -> Result<Self, LoadError> {
        file::read(text)
    }

    /// The table of Macaulay2 1.21.
    pub fn macaulay2() -> Self {
        Self::load(Self::BUILTINS[0].text).expect("the built-in table is valid")
    }

    /// The built-in table of this name.
    pub fn builtin(name: &str) -> Option<Self> {
        releases::builtins().find(|(known, _)| *known == name).map(|(_, table)| table.clone())
    }

    /// The release of Macaulay2 that the table is for, such as `1.26`, if its file says.
    pub fn release(&self) -> Option<&str> {
        self.release.as_deref()
    }

    /// The triples, with a row for each that some token has.
    pub fn grid(&self) -> Grid {
        self.triples.grid()
    }

    /// Where each token of `text` is. Comments and newlines are not tokens.
    pub fn tokens<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Span> + 'a {
        let mut lexer = lexer::Lexer::new(&self.vocabulary, text);
        std::iter::from_fn(move || (lexer.advance().0 != END).then(|| lexer.span()))
    }
}
