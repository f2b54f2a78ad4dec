//! From a tree back to text, with the fewest parentheses that keep its grouping.
//!
//! Whether a node needs them depends on the operators on both sides of it, at any depth, and so on where the
//! pairs above it are. There are only a few such surroundings for each node, so [`plan`] finds the cheapest way
//! for each, from the leaves up.

mod items;
mod place;
mod plan;
mod ways;
mod wishes;
mod write;

use std::fmt;

use items::Items;
use plan::Plan;
use wishes::Wishes;

use crate::{Diagnostic, Grammar, Span, Tree};

/// Prints trees as text that a grammar parses back to the same tree.
///
/// A tree may come from another grammar, or from a [`Builder`](crate::Builder). Its operators are then found by how
/// they are written. It follows the grammar's `[[operand]]` rules: it adds the parentheses that a hole needs, and
/// keeps those of the source that matter.
///
/// ```
/// use prec_syntax::{Builder, Grammar, Printer};
///
/// let grammar = Grammar::builtin("arith").expect("it is built in");
/// let mut builder = Builder::new(&grammar);
/// ["a", "b", "c"].into_iter().for_each(|name| builder.leaf(name));
/// builder.infix("+");
/// builder.infix("-");
/// assert_eq!(Printer::new(&grammar).print(builder.tree()?)?, "a - (b + c)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Printer {
    grammar: Grammar,
    /// For each level, whether it has `apply` brackets. There, `->` and its like select members.
    selects: Vec<bool>,
    wraps_all: bool,
    spaces_all: bool,
}

/// Why a grammar has no text for a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrintError {
    message: String,
    span: Span,
}

impl fmt::Display for PrintError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for PrintError {}

impl PrintError {
    /// The place in the tree's source.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The fault as a person should see it. `source` is [`Tree::source`].
    pub fn diagnostic(&self, source: &str) -> Diagnostic {
        Diagnostic::new(&self.message, self.span, source)
    }
}

impl Printer {
    /// A printer for `grammar`. Build it once, and share it between threads.
    pub fn new(grammar: &Grammar) -> Self {
        let mut selects = vec![false; grammar.levels().len()];
        for operator in grammar.operators() {
            selects[operator.level] |= operator.form == crate::Form::Apply;
        }
        Self { grammar: grammar.clone(), selects, wraps_all: false, spaces_all: false }
    }

    /// Puts parentheses around every operation but the outermost, wherever the grammar allows them.
    #[must_use]
    pub fn parenthesised(self) -> Self {
        Self { wraps_all: true, ..self }
    }

    /// Puts a space between every two tokens.
    #[must_use]
    pub fn one_space_apart(self) -> Self {
        Self { spaces_all: true, ..self }
    }

    /// The text of `tree`. It takes linear time and memory, and does not recurse.
    ///
    /// # Errors
    /// The grammar lacks one of its operators or atoms, or reads every text for it as something else.
    pub fn print(&self, tree: Tree<'_>) -> Result<String, PrintError> {
        let items = Items::new(&self.grammar, tree)?;
        let wishes = Wishes::new(&self.grammar, tree, &items);
        let wrapped = Plan::new(&self.grammar, &items, wishes, self.wraps_all)?.wrapped();
        write::text(self, &items, &wrapped, self.spaces_all)
            .or_else(|_| write::text(self, &items, &wrapped, true))
    }
}
