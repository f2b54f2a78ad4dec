//! A grammar from Rust values. They become the keys that a file would have, and meet the same rules.

use std::sync::Arc;

use super::values::{Data, Keys, Value};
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

fn brackets(open: &str, separator: Option<&str>, close: &str) -> [Data; 1] {
    [Data::list([Some(open), separator, Some(close)].into_iter().flatten().map(Data::text))]
}

fn grammar(document: Keys, symbols: &[&str]) -> Result<Grammar, LoadError> {
    let tables = file::tables(document, "", symbols).map_err(|fault| placeless(fault.message))?;
    Ok(Grammar(Arc::new(tables)))
}

fn placeless(message: String) -> LoadError {
    Diagnostic::new(message, Span::default(), "")
}

/// Operators that a program declares while it is being parsed.
///
/// Each token keeps its [`Symbol`](crate::Symbol) in the grammar that these give, so tokens that were read already
/// stay good. A grammar that is built afresh numbers its symbols afresh.
///
/// ```
/// use prec_syntax::{GrammarBuilder, LevelBuilder};
///
/// let level = |operator| LevelBuilder::new().infix([operator]);
/// let before = GrammarBuilder::new().level(level("+")).level(level("*")).build()?;
/// let after = before.with_operators(0, level("<+>"))?.with_level(0, level("=="))?;
/// assert_eq!((after.levels().len(), after.symbol("*")), (3, before.symbol("*")));
/// # Ok::<(), prec_syntax::LoadError>(())
/// ```
impl Grammar {
    /// This grammar with the operators of `more` added to `level`. Any other key of `more` is added or replaced.
    ///
    /// # Errors
    /// There is no such level, or as [`GrammarBuilder::build`].
    pub fn with_operators(&self, level: usize, more: LevelBuilder) -> Result<Self, LoadError> {
        self.grown(level, |levels| {
            let Data::Table(keys) = &mut levels.get_mut(level)?.data else { return None };
            for (key, value) in more.0.0 {
                match value.data {
                    Data::List(items) => {
                        keys.extend(&key.text, items.into_iter().map(|it| it.data))
                    }
                    data => keys.set(&key.text, data),
                }
            }
            Some(())
        })
    }

    /// This grammar with a new `level` at index `at`. The tighter levels move up by one.
    ///
    /// # Errors
    /// `at` is more than the number of levels, or as [`GrammarBuilder::build`].
    pub fn with_level(&self, at: usize, level: LevelBuilder) -> Result<Self, LoadError> {
        let level = Value::from(Data::Table(level.0));
        self.grown(at, |levels| (at <= levels.len()).then(|| levels.insert(at, level)))
    }

    fn grown(
        &self,
        level: usize,
        change: impl FnOnce(&mut Vec<Value>) -> Option<()>,
    ) -> Result<Self, LoadError> {
        let (mut document, last) = (self.0.document.clone(), self.levels().len() - 1);
        let beyond = || placeless(format!("there is no level {level}; the tightest is {last}"));
        document.list_mut("level").and_then(change).ok_or_else(beyond)?;
        grammar(document, &Self::spellings(&self.0.roles))
    }
}

/// A method for each key that has a list of strings.
macro_rules! lists {
    ($keys:tt: $($key:ident)*) => {$(
        #[doc = concat!("Adds to `", stringify!($key), "`.")]
        pub fn $key(mut self, items: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
            self.$keys.extend(stringify!($key), items.into_iter().map(Data::text));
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
        self.top.extend("level", [Data::Table(level.0)]);
        self
    }

    /// Adds brackets that stand alone. With a separator, they hold a list.
    pub fn brackets(mut self, open: &str, separator: Option<&str>, close: &str) -> Self {
        self.top.extend("brackets", brackets(open, separator, close));
        self
    }

    /// Adds to `closed` a form that has its `repeated` part any number of times, between `start` and `end`.
    pub fn closed_with_repetition(mut self, start: &str, repeated: &str, end: &str) -> Self {
        self.top.extend("closed", [Data::list([start, repeated, end].map(Data::text))]);
        self
    }

    lists!(top: closed trailing);

    /// Adds a rule about operands.
    pub fn operand(mut self, rule: OperandBuilder) -> Self {
        self.top.extend("operand", [Data::Table(rule.0)]);
        self
    }

    lists!(tokens: numbers strings names comments invalid reserved fields members);

    /// Lets operators and reserved words match in any case.
    pub fn ignore_case(mut self) -> Self {
        self.tokens.set("ignore_case", Data::Flag(true));
        self
    }

    /// Sets what the variables of generated inputs start with, as PHP's `$`.
    pub fn sigil(mut self, sigil: &str) -> Self {
        self.tokens.set("sigil", Data::text(sigil));
        self
    }

    /// Adds another spelling of `token`.
    pub fn synonym(mut self, synonym: &str, token: &str) -> Self {
        self.synonyms.set(synonym, Data::text(token));
        self
    }

    /// The grammar.
    ///
    /// # Errors
    /// It is past the [`limits`](crate::limits), or cannot mean exactly one thing. There is no file, so only the
    /// error's message says anything.
    pub fn build(mut self) -> Result<Grammar, LoadError> {
        self.tokens.set("synonyms", Data::Table(self.synonyms));
        self.top.set("tokens", Data::Table(self.tokens));
        grammar(self.top, &[])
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
        self.with("adjacent", Data::Flag(true))
    }

    /// Sets who takes an operand between two operators of this level.
    pub fn assoc(self, assoc: Assoc) -> Self {
        self.with("assoc", Data::text(assoc.name()))
    }

    /// Sets what its prefix operators do after a tighter operator.
    pub fn loose(self, loose: Loose) -> Self {
        self.with("loose", Data::text(loose.name()))
    }

    /// Sets what other levels call it.
    pub fn name(self, name: &str) -> Self {
        self.with("name", Data::text(name))
    }

    /// Has its operators wait for their right operand at the level of this name.
    pub fn right_as(self, name: &str) -> Self {
        self.with("right_as", Data::text(name))
    }

    fn with(mut self, key: &str, value: Data) -> Self {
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
        self.with("anywhere", Data::Flag(true))
    }

    /// Has the rule hold for the whole expression.
    pub fn whole(self) -> Self {
        self.with("whole", Data::Flag(true))
    }

    /// Sets `bare = true`: no operand may have parentheses.
    pub fn always_bare(self) -> Self {
        self.with("bare", Data::Flag(true))
    }

    /// Sets what the patterns of an `only` call it.
    pub fn name(self, name: &str) -> Self {
        self.with("name", Data::text(name))
    }

    fn with(mut self, key: &str, value: Data) -> Self {
        self.0.set(key, value);
        self
    }
}
