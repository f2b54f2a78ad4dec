//! A grammar from Rust values. They become the keys that a file would have, and meet the same rules.

use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeArray, DeTable, DeValue};

use super::{Assoc, Grammar, Loose, file};
use crate::{Diagnostic, LoadError, Span};

/// Builds a [`Grammar`] without TOML. Each method is the key of that name in a grammar file.
///
/// ```
/// use prec_syntax::{Assoc, GrammarBuilder, LevelBuilder};
///
/// let grammar = GrammarBuilder::new()
///     .level(LevelBuilder::new().infix(["+", "-"]))
///     .level(LevelBuilder::new().assoc(Assoc::Right).infix(["^"]))
///     .level(LevelBuilder::new().apply("(", Some(","), ")"))
///     .comments(["#.*"])
///     .build()?;
/// assert_eq!((grammar.levels().len(), grammar.tokens("a ^ b # why").count()), (3, 3));
///
/// let twice = GrammarBuilder::new().level(LevelBuilder::new().infix(["+"]).infix(["+"])).build();
/// assert_eq!(twice.unwrap_err().message(), "`+` is given as infix twice");
/// # Ok::<(), prec_syntax::LoadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct GrammarBuilder {
    top: Keys,
    tokens: Keys,
    synonyms: Keys,
}

/// One level of a [`GrammarBuilder`].
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct LevelBuilder(Keys);

/// One `[[operand]]` rule of a [`GrammarBuilder`].
///
/// ```
/// use prec_syntax::{Builder, GrammarBuilder, LevelBuilder, OperandBuilder};
///
/// let grammar = GrammarBuilder::new()
///     .level(LevelBuilder::new().infix(["."]))
///     .operand(OperandBuilder::new().right_of(["."]).only(["name"]).always_bare())
///     .build()?;
/// let mut builder = Builder::new(&grammar);
/// ["a", "1"].into_iter().for_each(|atom| builder.leaf(atom));
/// builder.infix(".");
/// assert!(grammar.check_operands(builder.tree()?).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct OperandBuilder(Keys);

#[derive(Clone, Debug, Default)]
struct Keys(Vec<(String, DeValue<'static>)>);

impl Keys {
    fn set(&mut self, key: &str, value: DeValue<'static>) {
        self.0.retain(|(other, _)| other != key);
        self.0.push((key.to_owned(), value));
    }

    fn extend(&mut self, key: &str, items: impl IntoIterator<Item = DeValue<'static>>) {
        match self.0.iter_mut().find(|(other, _)| other == key) {
            Some((_, DeValue::Array(known))) => {
                items.into_iter().for_each(|it| known.push(Spanned::new(0..0, it)))
            }
            _ => self.set(key, list(items)),
        }
    }

    /// Keys are read in the order of their spans.
    fn into_table(self) -> DeTable<'static> {
        let spanned = |(at, (key, value)): (usize, (String, _))| {
            (Spanned::new(at..at, key.into()), Spanned::new(0..0, value))
        };
        self.0.into_iter().enumerate().map(spanned).collect()
    }
}

fn text(text: impl AsRef<str>) -> DeValue<'static> {
    DeValue::String(text.as_ref().to_owned().into())
}

fn list(items: impl IntoIterator<Item = DeValue<'static>>) -> DeValue<'static> {
    DeValue::Array(items.into_iter().map(|item| Spanned::new(0..0, item)).collect::<DeArray<'_>>())
}

fn brackets(open: &str, separator: Option<&str>, close: &str) -> [DeValue<'static>; 1] {
    [list([Some(open), separator, Some(close)].into_iter().flatten().map(text))]
}

/// A method for each key that has a list of strings.
macro_rules! lists {
    ($keys:tt: $($key:ident)*) => {$(
        #[doc = concat!("Adds to `", stringify!($key), "`.")]
        pub fn $key(mut self, items: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
            self.$keys.extend(stringify!($key), items.into_iter().map(text));
            self
        }
    )*};
}

impl GrammarBuilder {
    /// A grammar with no level yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a level that is tighter than those so far.
    pub fn level(mut self, level: LevelBuilder) -> Self {
        self.top.extend("level", [DeValue::Table(level.0.into_table())]);
        self
    }

    /// Adds brackets that stand alone. With a separator, they hold a list.
    pub fn brackets(mut self, open: &str, separator: Option<&str>, close: &str) -> Self {
        self.top.extend("brackets", brackets(open, separator, close));
        self
    }

    /// Adds to `closed` a form that has its `repeated` part any number of times, between `start` and `end`.
    pub fn closed_with_repetition(mut self, start: &str, repeated: &str, end: &str) -> Self {
        self.top.extend("closed", [list([start, repeated, end].map(text))]);
        self
    }

    lists!(top: closed trailing);

    /// Adds a rule about operands.
    pub fn operand(mut self, rule: OperandBuilder) -> Self {
        self.top.extend("operand", [DeValue::Table(rule.0.into_table())]);
        self
    }

    lists!(tokens: numbers strings names comments invalid reserved fields members);

    /// Lets operators and reserved words match in any case.
    pub fn ignore_case(mut self) -> Self {
        self.tokens.set("ignore_case", DeValue::Boolean(true));
        self
    }

    /// Sets what the variables of generated inputs start with, as PHP's `$`.
    pub fn sigil(mut self, sigil: &str) -> Self {
        self.tokens.set("sigil", text(sigil));
        self
    }

    /// Adds another spelling of `token`.
    pub fn synonym(mut self, synonym: &str, token: &str) -> Self {
        self.synonyms.set(synonym, text(token));
        self
    }

    /// The grammar.
    ///
    /// # Errors
    /// As [`Grammar::from_toml`]. There is no file, so only the error's message says anything.
    pub fn build(mut self) -> Result<Grammar, LoadError> {
        self.tokens.set("synonyms", DeValue::Table(self.synonyms.into_table()));
        self.top.set("tokens", DeValue::Table(self.tokens.into_table()));
        let tables = file::tables(&self.top.into_table(), "");
        Ok(Grammar(Arc::new(
            tables.map_err(|fault| Diagnostic::new(fault.message, Span::default(), ""))?,
        )))
    }
}

impl LevelBuilder {
    /// A level that associates to the left, with no operator yet.
    pub fn new() -> Self {
        Self::default()
    }

    lists!(0: infix prefix postfix mixfix trailing refuses refuses_left refuses_right);

    /// Adds a ternary, such as `?` with `:`.
    pub fn ternary(mut self, first: &str, second: &str) -> Self {
        self.0.extend("ternary", brackets(first, None, second));
        self
    }

    /// Adds brackets after an operand. With a separator, they hold a list.
    pub fn apply(mut self, open: &str, separator: Option<&str>, close: &str) -> Self {
        self.0.extend("apply", brackets(open, separator, close));
        self
    }

    /// Joins two operands side by side at this level.
    pub fn adjacent(self) -> Self {
        self.with("adjacent", DeValue::Boolean(true))
    }

    /// Sets who takes an operand between two operators of this level.
    pub fn assoc(self, assoc: Assoc) -> Self {
        self.with("assoc", text(assoc.name()))
    }

    /// Sets what its prefix operators do after a tighter operator.
    pub fn loose(self, loose: Loose) -> Self {
        self.with("loose", text(loose.name()))
    }

    /// Sets what other levels call it.
    pub fn name(self, name: &str) -> Self {
        self.with("name", text(name))
    }

    /// Has its operators wait for their right operand at the level of this name.
    pub fn right_as(self, name: &str) -> Self {
        self.with("right_as", text(name))
    }

    fn with(mut self, key: &str, value: DeValue<'static>) -> Self {
        self.0.set(key, value);
        self
    }
}

impl OperandBuilder {
    /// A rule that holds nowhere and says nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    lists!(0: left_of right_of inside only never parenthesised bare significant ambiguous);

    /// Has the rule hold in every hole, and for the whole expression.
    pub fn anywhere(self) -> Self {
        self.with("anywhere", DeValue::Boolean(true))
    }

    /// Sets `bare = true`: no operand may have parentheses.
    pub fn always_bare(self) -> Self {
        self.with("bare", DeValue::Boolean(true))
    }

    /// Sets what the patterns of an `only` call it.
    pub fn name(self, name: &str) -> Self {
        self.with("name", text(name))
    }

    fn with(mut self, key: &str, value: DeValue<'static>) -> Self {
        self.0.set(key, value);
        self
    }
}
