//! From a tree back to text, with the fewest parentheses that keep its grouping.
//!
//! Whether a node needs them depends on the operators on both sides of it, at any depth, and so on where the
//! pairs above it are. There are only a few such contexts for each node, so [`plan`] finds the cheapest way
//! for each, from the leaves up.

mod constraints;
mod context;
mod costs;
mod own_tree;
mod plan;
mod spacing;
mod states;
mod words;
mod write;

use std::fmt;

use constraints::{Constraints, Meaningful};
pub use own_tree::{Parentheses, Shape, ShapeError};
use spacing::Spacing;
use words::Words;

use crate::diagnostic::wording::excerpt;
use crate::outline::{Head, Outline};
use crate::{Diagnostic, Grammar, Span, Symbol, Tree};

/// Prints trees as text that a grammar parses back to the same tree.
///
/// A tree may come from another grammar, or from a [`Builder`](crate::Builder). Its operators are then found by how
/// they are written. It follows the grammar's `[[operand]]` rules: it adds the parentheses that a hole needs, and
/// keeps those of the source that matter. For a tree of your own, see [`Printer::parentheses`].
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
    source: Option<Grammar>,
    spacing: Spacing,
    wraps_all: bool,
    spaces_all: bool,
}

/// Why a grammar has no text for a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrintError {
    message: String,
    span: Span,
}

/// The same, at an item of an outline.
struct Unprintable {
    message: String,
    item: usize,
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
        let spacing = Spacing::new(grammar);
        Self {
            grammar: grammar.clone(),
            source: None,
            spacing,
            wraps_all: false,
            spaces_all: false,
        }
    }

    /// For trees that `source` has read. It then also keeps the parentheses that have a meaning in that grammar, as
    /// those of C's `(T)-x` may.
    #[must_use]
    pub fn translating_from(self, source: &Grammar) -> Self {
        Self { source: Some(source.clone()), ..self }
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
        let meaningful = self.source.as_ref().and_then(|source| {
            Some(constraints::meaningful(source, &source.outline_under_rules(tree)?))
        });
        let (outline, lack) = Outline::of_tree(&self.grammar, tree);
        if let Some((message, span)) = lack {
            return Err(PrintError { message, span });
        }
        self.text(&outline, &meaningful.unwrap_or_default()).map_err(
            |Unprintable { message, item }| PrintError { message, span: outline.span(item) },
        )
    }

    fn text(&self, outline: &Outline<'_>, meaningful: &Meaningful) -> Result<String, Unprintable> {
        (0..outline.len()).try_for_each(|item| self.check_atom(outline, item))?;
        let constraints = &Constraints::new(&self.grammar, outline, meaningful)?;
        let wrapped = &plan::wrapped(&self.grammar, outline, constraints, self.wraps_all)?;
        write::text(&Words { printer: self, outline, constraints, wrapped }, self.spaces_all)
    }

    fn check_atom(&self, outline: &Outline<'_>, item: usize) -> Result<(), Unprintable> {
        let Head::Atom(_) = outline.items[item].head else { return Ok(()) };
        let (text, before) = (outline.text(item), outline.items[item].token_before);
        let is_token = |index, source: &str| {
            let token = self.grammar.tokens(source).nth(index);
            token.is_some_and(|it| it.symbol == Symbol::ATOM && it.span.text(source) == text)
        };
        // A reserved word is a name after one of the `members`.
        if is_token(0, text) || is_token(1, &format!("{} {text}", self.grammar.spelling(before))) {
            return Ok(());
        }
        let message =
            format!("`{}` is no number, name or string of the grammar to print in", excerpt(text));
        Err(Unprintable { message, item })
    }
}
