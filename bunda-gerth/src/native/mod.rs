//! Tables in the definition notation of the dfns workspace, kept in `.bg` files.
//!
//! ```
//! use bunda_gerth::native::{Parser, Table, drawing};
//!
//! let table = Table::load("A 1 2 3\nF + ×\nAF\n\nA:F→AF\n\nAF.F:A→A")?;
//! let mut parser = Parser::new(&table);
//! let tree = parser.parse("1+2")?;
//! assert_eq!(drawing(tree), "  A\n ┌┴─┐\n┌┴┐ 2\n1 +");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod drawing;
pub(crate) mod lexer;
mod notation;
pub(crate) mod parser;

pub use drawing::drawing;
use lexer::{Lexer, Vocabulary};
pub use parser::Parser;
use prec_syntax::engine::{Label, Labels, excerpt};
use prec_syntax::{Builtin, Diagnostic, ErrorKind, Event, Grid, LoadError, ParseError, Span, Tree};

use crate::matrix::{Category, Matrix};

/// A pair of brackets.
#[derive(Clone, Debug)]
pub(crate) struct Pair {
    pub open: char,
    pub close: char,
    /// What it yields. Without one, it keeps the category of its contents.
    pub category: Option<Category>,
    /// Tokens that make it yield another category by being inside it. The last one found counts.
    pub marks: Vec<(String, Category)>,
    /// What its contents may reduce to, with the edge for nothing. If there is no list, anything.
    pub holds: Vec<Category>,
    pub label: Label,
}

/// A compiled definition. Build it once, and share it between threads.
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) matrix: Matrix,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) pairs: Vec<Pair>,
    pub(crate) labels: Labels,
    pub(crate) bond_label: Label,
    /// What a whole text may reduce to. If there is no list, anything.
    pub(crate) whole: Vec<Category>,
    warnings: Vec<Diagnostic>,
}

impl Table {
    /// The definitions that ship with this crate.
    pub const BUILTINS: &[Builtin] = &[
        Builtin::new("af", "arrays and functions", include_str!("../../tables/af.bg")),
        Builtin::new("afo", "af with strands and operators", include_str!("../../tables/afo.bg")),
        Builtin::new(
            "afzo",
            "afo with braces and hybrid tokens",
            include_str!("../../tables/afzo.bg"),
        ),
        Builtin::new(
            "dfns-arith",
            "the dfns table for arithmetic",
            include_str!("../../tables/dfns-arith.bg"),
        ),
        Builtin::new("dfns", "the dfns table for APL", include_str!("../../tables/dfns.bg")),
    ];

    /// Compiles a definition.
    ///
    /// # Errors
    /// An unknown category, a pair bound twice in different ways, a macro cycle, a list of results
    /// of the wrong length, or a definition past the limits.
    pub fn load(definition: &str) -> Result<Self, LoadError> {
        notation::compile(definition)
    }

    /// The built-in definition of this name.
    pub fn builtin(name: &str) -> Option<Self> {
        Self::load(Self::BUILTINS.iter().find(|builtin| builtin.name == name)?.text).ok()
    }

    /// What the definition says that is probably a slip.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The binding matrix, as the sources print it.
    pub fn grid(&self) -> Grid {
        self.matrix.grid()
    }

    /// Where each token of `text` is.
    pub fn tokens<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Span> + 'a {
        Lexer::new(&self.vocabulary, text, 0).map(|token| token.span)
    }
}

/// The first piece of `tree` that has the category `ERR`, as an error.
///
/// To a table, that is a category like any other, so such a tree parses.
pub fn error_in(tree: Tree<'_>) -> Option<ParseError> {
    let node = tree.walk().find_map(|event| match event {
        Event::Leave(node) if node.category() == Some("ERR") => Some(node),
        _ => None,
    })?;
    let message = format!("`{}` reduces to ERR", excerpt(node.text()));
    Some(ParseError::new(ErrorKind::Syntax, node.span()).with_message(message))
}
