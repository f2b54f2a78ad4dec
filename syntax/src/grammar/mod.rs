//! The shared grammar: one operator table, which every engine lowers to its own.

mod builtin;
mod file;
mod rules;

use std::sync::Arc;

pub use builtin::Builtin;

use crate::LoadError;
use crate::lexer::{Lexer, Lexicon, Symbol};
use crate::tree::{Kind, Label, Labels};

/// What happens when an operand stands between two operators of one level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Assoc {
    /// The left one takes it.
    #[default]
    Left,
    /// The right one takes it.
    Right,
    /// It is an error.
    None,
    /// The run becomes one node.
    Chain,
}

/// What a prefix operator does directly after an operator of a tighter level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Loose {
    /// It keeps its own level, as in yacc.
    #[default]
    Extend,
    /// It takes the level that the operator before it has, as in Macaulay2.
    Clamp,
    /// It is an error, as with Python's `not`.
    Reject,
}

/// The rules of one level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Level {
    /// How its operators associate.
    pub assoc: Assoc,
    /// How its prefix operators follow tighter ones.
    pub loose: Loose,
}

/// Where an operator stands among its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// `-a`
    Prefix,
    /// `a + b`
    Infix,
    /// `a!`
    Postfix,
    /// `a ? b : c`
    Ternary,
    /// `f(a, b)` or `a[i]`
    Apply,
    /// `2 x`
    Adjacent,
}

impl Form {
    /// The kind of node that it makes.
    pub fn kind(self) -> Kind {
        match self {
            Self::Prefix => Kind::Prefix,
            Self::Infix => Kind::Infix,
            Self::Postfix => Kind::Postfix,
            Self::Ternary => Kind::Ternary,
            Self::Apply => Kind::Apply,
            Self::Adjacent => Kind::Adjacent,
        }
    }
}

/// One operator of a grammar. A token that it does not have is [`Symbol::NONE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Operator {
    /// Its form.
    pub form: Form,
    /// Its level, counted from 0 at the loosest.
    pub level: usize,
    /// Its first token.
    pub symbol: Symbol,
    /// What separates the expressions in its brackets.
    pub separator: Symbol,
    /// Its last token, for a ternary or brackets.
    pub close: Symbol,
    /// The label of its nodes.
    #[doc(hidden)]
    pub label: Label,
}

/// What one token can be.
#[derive(Clone, Debug)]
struct Roles {
    spelling: Arc<str>,
    prefix: Option<Operator>,
    after_operand: Option<Operator>,
    /// The form that it closes. Parentheses count as [`Form::Apply`].
    closes: Option<Form>,
}

/// An operator table. Clones share it, so they are cheap.
#[derive(Clone, Debug)]
pub struct Grammar(Arc<Tables>);

#[derive(Clone, Debug)]
struct Tables {
    levels: Vec<Level>,
    operators: Vec<Operator>,
    roles: Vec<Roles>,
    adjacent: Option<Operator>,
    labels: Labels,
    lexicon: Lexicon,
}

impl Grammar {
    /// Reads a grammar file.
    ///
    /// # Errors
    /// The file is not TOML, is past the [`limits`](crate::limits), or cannot mean exactly one thing.
    pub fn from_toml(text: &str) -> Result<Self, LoadError> {
        file::read(text).map(|tables| Self(Arc::new(tables)))
    }

    /// The levels, loosest first.
    pub fn levels(&self) -> &[Level] {
        &self.0.levels
    }

    /// The operators, loosest first.
    pub fn operators(&self) -> &[Operator] {
        &self.0.operators
    }

    /// Every symbol, in the order of [`Symbol::index`].
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        (0..self.0.roles.len() as u16).map(Symbol)
    }

    /// The symbol of an operator or bracket.
    pub fn symbol(&self, spelling: &str) -> Option<Symbol> {
        let is_spelt_so = |symbol: &Symbol| {
            self.spelling(*symbol).split_whitespace().eq(spelling.split_whitespace())
        };
        self.symbols().skip(Symbol::OPEN.index()).find(is_spelt_so)
    }

    /// How the grammar spells `symbol`. It is empty for a symbol that has no one spelling.
    pub fn spelling(&self, symbol: Symbol) -> &Arc<str> {
        &self.roles(symbol).spelling
    }

    /// The operator that `symbol` is where an operand is due.
    pub fn prefix(&self, symbol: Symbol) -> Option<Operator> {
        self.roles(symbol).prefix
    }

    /// The operator that `symbol` is, or begins, after an operand.
    pub fn after_operand(&self, symbol: Symbol) -> Option<Operator> {
        self.roles(symbol).after_operand
    }

    /// The invisible operator between two operands side by side.
    pub fn adjacent(&self) -> Option<Operator> {
        self.0.adjacent
    }

    /// Whether `symbol` is an atom, `(` or a prefix operator.
    pub fn starts_operand(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::ATOM | Symbol::OPEN) || self.prefix(symbol).is_some()
    }

    /// Whether `symbol` closes a bracket or the middle of a ternary.
    pub fn is_closer(&self, symbol: Symbol) -> bool {
        self.roles(symbol).closes.is_some()
    }

    /// Whether `symbol` separates the expressions in some pair of brackets.
    pub fn is_separator(&self, symbol: Symbol) -> bool {
        self.operators().iter().any(|operator| operator.separator == symbol)
    }

    /// The operators that `wanted` picks, as a list for a person: `+  not in  ?…:`.
    #[doc(hidden)]
    pub fn describe(&self, wanted: impl Fn(&Operator) -> bool) -> String {
        let name = |operator: &Operator| match operator.form {
            Form::Adjacent => "(adjacency)".to_owned(),
            Form::Ternary | Form::Apply => {
                format!("{}…{}", self.spelling(operator.symbol), self.spelling(operator.close))
            }
            _ => self.spelling(operator.symbol).to_string(),
        };
        self.operators()
            .iter()
            .filter(|operator| wanted(operator))
            .map(name)
            .collect::<Vec<_>>()
            .join("  ")
    }

    /// The names behind the labels of this grammar's trees.
    #[doc(hidden)]
    #[inline]
    pub fn labels(&self) -> &Labels {
        &self.0.labels
    }

    /// The tokens of `text`. A text past [`INPUT_BYTES`](crate::limits::INPUT_BYTES) has none.
    #[inline(always)]
    pub fn tokens<'a>(&'a self, text: &'a str) -> Lexer<'a> {
        self.0.lexicon.tokens(text)
    }

    /// What finds this grammar's tokens.
    #[doc(hidden)]
    #[inline]
    pub fn lexicon(&self) -> &Lexicon {
        &self.0.lexicon
    }

    /// This grammar with each form of the lexer that the processor has, slowest first, to time them.
    #[doc(hidden)]
    pub fn with_each_lexer(&self) -> Vec<(&'static str, Self)> {
        let with = |lexicon| Self(Arc::new(Tables { lexicon, ..Tables::clone(&self.0) }));
        self.0.lexicon.variants().map(|(name, lexicon)| (name, with(lexicon))).collect()
    }

    fn roles(&self, symbol: Symbol) -> &Roles {
        self.0.roles.get(symbol.index()).unwrap_or(&self.0.roles[Symbol::INVALID.index()])
    }
}
