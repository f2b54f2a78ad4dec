//! What a precedence technique is, so that prec can check, time and report yours beside its own.
//!
//! This one knows only atoms, and abstains on everything else:
//!
//! ```
//! use prec_syntax::technique::{Nodes, Technique, Verdict};
//! use prec_syntax::{Grammar, Symbol};
//!
//! struct LoneAtom;
//!
//! impl Technique for LoneAtom {
//!     type Table = Grammar;
//!     type Scratch = Nodes;
//!
//!     fn name(&self) -> &'static str {
//!         "lone-atom"
//!     }
//!
//!     fn lower(&self, grammar: &Grammar) -> Grammar {
//!         grammar.clone()
//!     }
//!
//!     fn parse<'a>(&self, grammar: &'a Grammar, nodes: &'a mut Nodes, text: &'a str) -> Verdict<'a> {
//!         nodes.clear();
//!         match grammar.tokens(text).collect::<Vec<_>>()[..] {
//!             [token] if token.symbol == Symbol::ATOM => {
//!                 let root = nodes.leaf(token.span);
//!                 Verdict::Tree(nodes.tree(root, grammar, text))
//!             }
//!             _ => Verdict::Abstained("anything but one atom"),
//!         }
//!     }
//! }
//!
//! let table = LoneAtom.lower(&Grammar::builtin("arith").unwrap());
//! assert!(matches!(LoneAtom.parse(&table, &mut Nodes::default(), "x"), Verdict::Tree(_)));
//! ```
//!
//! | To do this | Use |
//! | --- | --- |
//! | Read the levels | [`Grammar::levels`], and each [`Level`](crate::Level) |
//! | Read the operators | [`Grammar::operators`], [`Grammar::brackets`] and [`Grammar::closed_forms`] |
//! | Read a form of several tokens | [`Grammar::path`] and [`Grammar::repeated_part`] |
//! | Know what to abstain on | [`Rule::is_used_by`] |
//! | Get the tokens | [`TokenBuffer`], which applies all of `[tokens]` |
//! | Build the tree | [`Nodes`] |
//! | Reject an input | [`ParseError::new`] |
//! | Show what the technique can express | [`Evidence`] |
//! | Show the table and the steps | [`Grid::new`], [`Trace::restart`] and [`Step::new`](crate::Step::new) |
//!
//! A technique ignores `[[operand]]` rules. They decide no grouping, and prec applies them to the finished tree.

mod evidence;
mod examples;
pub(crate) mod grid;
mod rule;
mod tokens;

pub use evidence::{Evidence, NativeTable};
pub use examples::Example;
pub use rule::{Rule, Support};
pub use tokens::{TokenBuffer, Tokens};

pub use crate::tree::nodes::{Nodes, Operand};

use crate::textbook::{Expr, Stop};
use crate::{Counts, Grammar, Grid, Operator, ParseError, Recovered, Token, Trace, Tree};

/// What a parser makes of an input. Equal verdicts have the same spans, or the same fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict<'a> {
    /// It accepts the input.
    Tree(Tree<'a>),
    /// It rejects the input.
    Rejected(ParseError),
    /// It has no opinion on an input of this class.
    Abstained(&'static str),
}

impl<'a> From<Result<Tree<'a>, ParseError>> for Verdict<'a> {
    #[inline]
    fn from(result: Result<Tree<'a>, ParseError>) -> Self {
        result.map_or_else(Self::Rejected, Self::Tree)
    }
}

/// A way to parse by precedence: a name, a table that is lowered from a grammar, and a parser.
///
/// Every other method is optional, and adds to what prec checks or shows.
pub trait Technique: Sync + 'static {
    /// What it decides from. One is built for each grammar, and threads share it.
    type Table: Send + Sync + 'static;
    /// What one thread keeps from parse to parse, such as its stacks and its [`Nodes`].
    type Scratch: Default + Send + Sync + 'static;

    /// Its name on the command line and in results, such as `cartesian-tree`.
    fn name(&self) -> &'static str;

    /// Builds its table. It takes any grammar: what the table cannot express, [`Technique::parse`] abstains on.
    fn lower(&self, grammar: &Grammar) -> Self::Table;

    /// Parses `text`. A check counts abstentions by their class, such as "a ternary", and compares all else.
    fn parse<'a>(
        &self,
        table: &'a Self::Table,
        scratch: &'a mut Self::Scratch,
        text: &'a str,
    ) -> Verdict<'a>;

    /// Whether a check is to compare the kind and the span of its errors too, and not only which inputs it rejects.
    ///
    /// The standard error is at the first token that no valid input could have in its place. If the input ends
    /// too soon, its span is the empty one at the end of the text, before any white space.
    fn has_standard_errors(&self) -> bool {
        false
    }

    /// What the report says about it.
    fn description(&self) -> Description {
        Description::default()
    }

    /// Whether some table in its own notation, run by its own loop and nothing else, groups as `grammar` does.
    /// `prec express` and the report check what it offers. If it offers nothing, they make no claim about it.
    fn evidence(&self, _grammar: &Grammar) -> Option<Evidence> {
        None
    }

    /// How this implementation meets `rule`. That is a note on its code: [`Technique::evidence`] is for the technique.
    fn support(&self, _rule: Rule) -> Option<Support> {
        None
    }

    /// Its table, laid out for reading.
    fn grid(&self, _table: &Self::Table) -> Option<Grid> {
        None
    }

    /// The size of its table, in bytes.
    fn table_bytes(&self, _table: &Self::Table) -> Option<usize> {
        None
    }

    /// As [`Technique::parse`], and records each step in `trace`.
    fn trace<'a>(
        &self,
        table: &'a Self::Table,
        scratch: &'a mut Self::Scratch,
        text: &'a str,
        _trace: &mut Trace,
    ) -> Verdict<'a> {
        self.parse(table, scratch, text)
    }

    /// As [`Technique::parse`], given the `tokens` of `text`. It lets a technique be timed without the lexer.
    fn parse_tokens<'a>(
        &self,
        table: &'a Self::Table,
        scratch: &'a mut Self::Scratch,
        _tokens: &[Token],
        text: &'a str,
    ) -> Verdict<'a> {
        self.parse(table, scratch, text)
    }

    /// A tree for any `text`, with its errors, for `prec parse --recover`.
    fn recover<'a>(
        &self,
        _table: &'a Self::Table,
        _scratch: &'a mut Self::Scratch,
        _text: &'a str,
    ) -> Option<Recovered<'a>> {
        None
    }

    /// What it costs to parse `text`, or to reject it.
    fn count(
        &self,
        _table: &Self::Table,
        _scratch: &mut Self::Scratch,
        _text: &str,
    ) -> Option<Counts> {
        None
    }

    /// What its plain version makes of `text`. That is a loop with no tuning, which only follows the table. A check
    /// holds it to the others, and it is the proof of each [`Support::Table`].
    fn textbook<'a>(
        &self,
        _table: &'a Self::Table,
        _text: &'a str,
    ) -> Option<Result<Expr<'a>, Stop>> {
        None
    }

    /// Changes one cell, so that the infix `operator` associates the other way, and says what it changed.
    /// `prec check --spoil` uses it to show that a check can fail.
    fn spoil(&self, _table: &mut Self::Table, _operator: Operator) -> Option<String> {
        None
    }
}

/// What the report says about a technique. It leaves out whatever is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Description {
    /// What its table is called, such as "the action matrix".
    pub table: &'static str,
    /// Whose it is and how it works, in a paragraph.
    pub summary: &'static str,
    /// When to choose it. It continues "Choose NAME", as in "for a conventional language."
    pub advice: &'static str,
    /// The source of its plain version.
    pub textbook_source: &'static str,
}
