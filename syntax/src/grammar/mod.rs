//! The shared grammar: one operator table, which every engine lowers to its own.

#[cfg(feature = "toml")]
mod builtin;
mod file;
mod in_code;
mod level_set;
mod links;
mod operand_rules;
mod patterns;
mod placement;
mod rules;
mod states;
mod symbols;
mod tokens;
#[cfg(feature = "toml")]
mod toml_file;
mod values;
#[cfg(feature = "toml")]
mod write;

use std::sync::Arc;

#[cfg(feature = "toml")]
pub use builtin::Builtin;
pub use file::file_keys;
pub use in_code::{GrammarBuilder, LevelBuilder, OperandBuilder};
pub use level_set::LevelSet;
pub(crate) use operand_rules::{NamedBy, OperandRules, RuleSet, Sort};
pub use states::{FormState, Hole, StateId};
pub use tokens::TokenKeys;
pub use values::{Data, Keys};

use crate::diagnostic::parse_error::Closers;
use crate::lexer::{Lexer, Lexicon, Symbol};
use crate::tree::{Kind, Label, Labels, Pattern, Repeated};
use crate::{Diagnostic, Node, ParseError, Span};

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

impl Assoc {
    /// Its name in a grammar file.
    pub fn name(self) -> &'static str {
        file::ASSOCS.iter().find(|named| named.1 == self).map_or("", |named| named.0)
    }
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

impl Loose {
    /// Its name in a grammar file.
    pub fn name(self) -> &'static str {
        file::LOOSES.iter().find(|named| named.1 == self).map_or("", |named| named.0)
    }
}

/// The rules of one level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Level {
    /// How its operators associate.
    pub assoc: Assoc,
    /// How its prefix operators follow tighter ones.
    pub loose: Loose,
    /// The level at which its operators wait for their right operand, if that is not their own.
    pub right_as: Option<usize>,
    /// The levels that may not stand on the right spine of a left operand.
    #[doc(hidden)]
    pub refuses_left: LevelSet,
    /// The levels that may not stand on the left spine of a right operand.
    #[doc(hidden)]
    pub refuses_right: LevelSet,
}

impl Level {
    /// Whether its left operand may not end with an operator of the `other` level, unless that is in parentheses.
    /// The keys `refuses_left` and `refuses` say so.
    pub fn refuses_on_left(&self, other: usize) -> bool {
        self.refuses_left.contains(other)
    }

    /// Whether its right operand may not begin with one. The keys `refuses_right` and `refuses` say so.
    pub fn refuses_on_right(&self, other: usize) -> bool {
        self.refuses_right.contains(other)
    }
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
    /// `a between b and c`
    Mixfix,
    /// `[a, b]` or `|a|`
    Bracket,
    /// `if a then b else c end`
    Closed,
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
            Self::Mixfix | Self::Closed => Kind::Mixfix,
            Self::Bracket => Kind::Bracket,
        }
    }
}

/// One operator of a grammar. A token that it does not have is [`Symbol::NONE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Operator {
    /// Its form.
    pub form: Form,
    /// Its level, counted from 0 at the loosest. A [`Form::Bracket`] or a [`Form::Closed`] has none, and this is 0.
    pub level: usize,
    /// Its first token.
    pub symbol: Symbol,
    /// What separates the expressions in its brackets.
    pub separator: Symbol,
    /// Whether a separator may follow the last of those expressions.
    pub trailing: bool,
    /// Its last token, if it has several.
    pub close: Symbol,
    /// The label of its nodes.
    #[doc(hidden)]
    pub label: Label,
    /// Whether an operand stands before its first token.
    pub has_left: bool,
    /// Whether one stands after its last.
    pub has_right: bool,
    /// The state after its first token.
    #[doc(hidden)]
    pub first: StateId,
}

impl Operator {
    /// Its place among [`Grammar::forms`].
    #[doc(hidden)]
    #[inline]
    pub fn index(self) -> usize {
        self.label.operator_index()
    }

    /// Whether it starts an operand and ends with one, as a prefix operator does.
    #[doc(hidden)]
    #[inline]
    pub fn is_prefix(self) -> bool {
        !self.has_left && self.has_right
    }

    /// Whether it begins and ends with a token. It then competes for no operand, and has no level.
    #[doc(hidden)]
    #[inline]
    pub fn is_closed(self) -> bool {
        !self.has_left && !self.has_right
    }
}

/// What one token can be.
#[derive(Clone, Debug, Default)]
struct Roles {
    spelling: Arc<str>,
    /// What it begins where an operand is expected.
    starts: Option<StateId>,
    /// What it begins after an operand.
    follows: Option<StateId>,
    /// The postfix operator that it is instead, if no operand comes next.
    or_postfix: Option<StateId>,
    closes: bool,
    separates: bool,
}

/// An operator table. Clones share it, so they are cheap.
#[derive(Clone, Debug)]
pub struct Grammar(Arc<Tables>);

#[derive(Clone, Debug)]
struct Tables {
    levels: Vec<Level>,
    names: Vec<Option<String>>,
    /// The operators of the levels, then the brackets, then the closed forms.
    forms: Vec<Operator>,
    /// The tokens of each.
    paths: Vec<Vec<Symbol>>,
    repeated: Vec<Repeated<Symbol>>,
    states: Vec<FormState>,
    roles: Vec<Roles>,
    symbols: symbols::Symbols,
    adjacent: Option<Operator>,
    /// The levels that refuse or are refused.
    guarded: LevelSet,
    operand_rules: OperandRules,
    token_keys: TokenKeys,
    labels: Labels,
    /// `)`, ready for an error, which then allocates nothing.
    group_closer: Closers,
    /// The labels of what recovery adds to a tree.
    missing: Label,
    error: Label,
    lexicon: Arc<Lexicon>,
    warnings: Vec<Diagnostic>,
    /// What it was read from, to read again with more operators.
    document: values::Keys,
}

impl Grammar {
    /// What the file says that has no effect, and is probably a slip.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.0.warnings
    }

    /// The levels, loosest first.
    pub fn levels(&self) -> &[Level] {
        &self.0.levels
    }

    /// The `name` of a level, if it has one.
    pub fn level_name(&self, level: usize) -> Option<&str> {
        self.0.names.get(level)?.as_deref()
    }

    /// The level that has this `name`.
    pub fn level_named(&self, name: &str) -> Option<usize> {
        self.0.names.iter().position(|own| own.as_deref() == Some(name))
    }

    /// The operators of the levels, loosest first.
    pub fn operators(&self) -> &[Operator] {
        &self.forms()[..self.forms().partition_point(|op| !op.is_closed())]
    }

    /// The brackets that stand alone.
    pub fn brackets(&self) -> &[Operator] {
        &self.forms()[self.operators().len()..self.forms().len() - self.closed_forms().len()]
    }

    /// The patterns that begin and end with a token.
    pub fn closed_forms(&self) -> &[Operator] {
        &self.forms()[self.forms().partition_point(|op| op.form != Form::Closed)..]
    }

    /// The tokens of `operator`, without those that repeat. A hole stands between each two. Adjacency has none.
    pub fn path(&self, operator: Operator) -> &[Symbol] {
        &self.0.paths[operator.index()]
    }

    /// The tokens that `operator` may have any number of times, each with a hole after it, and how many tokens of
    /// its [path](Grammar::path) come before them. For SQL's `CASE` they are `when` and `then`.
    pub fn repeated_part(&self, operator: Operator) -> Option<(usize, &[Symbol])> {
        let Repeated { at, tokens } = self.repeated(operator);
        (!tokens.is_empty()).then_some((*at, tokens))
    }

    /// Every symbol, in the order of [`Symbol::index`].
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        (0..self.0.roles.len() as u16).map(Symbol)
    }

    /// The symbol of an operator or bracket.
    #[inline]
    pub fn symbol(&self, spelling: &str) -> Option<Symbol> {
        self.0.symbols.find(spelling, &self.0.token_keys)
    }

    /// How the grammar spells `symbol`. It is empty for a symbol that has no one spelling.
    pub fn spelling(&self, symbol: Symbol) -> &Arc<str> {
        &self.roles(symbol).spelling
    }

    /// The operator that `symbol` is, or begins, where an operand is expected. [`Grammar::brackets`] are none.
    pub fn prefix(&self, symbol: Symbol) -> Option<Operator> {
        self.starts(symbol).map(|state| state.operator).filter(|operator| operator.has_right)
    }

    /// The operator that `symbol` is, or begins, after an operand. Of an infix and a postfix one, it is the
    /// infix one.
    pub fn after_operand(&self, symbol: Symbol) -> Option<Operator> {
        self.follows(symbol).map(|state| state.operator)
    }

    /// The invisible operator between two operands side by side.
    #[inline]
    pub fn adjacent(&self) -> Option<Operator> {
        self.0.adjacent
    }

    /// Whether `symbol` is an atom, `(`, an opening bracket or a prefix operator.
    #[inline]
    pub fn starts_operand(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::ATOM | Symbol::OPEN) || self.roles(symbol).starts.is_some()
    }

    /// Whether `symbol` closes a bracket, or is a later token of a ternary or a pattern.
    pub fn is_closer(&self, symbol: Symbol) -> bool {
        self.roles(symbol).closes
    }

    /// Whether `symbol` separates the expressions in some pair of brackets.
    pub fn is_separator(&self, symbol: Symbol) -> bool {
        self.roles(symbol).separates
    }

    /// The tokens of `text`. A text past [`INPUT_BYTES`](crate::limits::INPUT_BYTES) has none.
    #[inline(always)]
    pub fn tokens<'a>(&'a self, text: &'a str) -> Lexer<'a> {
        self.0.lexicon.tokens(text)
    }
}

/// What prec's own crates ask of a grammar.
#[doc(hidden)]
impl Grammar {
    /// The operators, then the brackets, then the closed forms.
    #[inline]
    pub fn forms(&self) -> &[Operator] {
        &self.0.forms
    }

    /// The operator of this form that begins with `token`. For a mixfix form, that does not say enough.
    pub fn operator(&self, form: Form, token: &str) -> Option<Operator> {
        if form == Form::Adjacent {
            return self.adjacent();
        }
        let symbol = self.symbol(token)?;
        self.forms().iter().copied().find(|it| (it.form, it.symbol) == (form, symbol))
    }

    /// The operator whose nodes have this label.
    #[inline]
    pub fn labelled(&self, label: Label) -> Option<Operator> {
        self.forms().get(label.operator_index()).copied()
    }

    /// The tokens of `operator` that repeat.
    pub fn repeated(&self, operator: Operator) -> &Repeated<Symbol> {
        &self.0.repeated[operator.index()]
    }

    /// How `operator` is written, without those.
    pub fn pattern(&self, operator: Operator) -> &Pattern {
        &self.0.labels.spelling(operator.label).pattern
    }

    /// Every state of every form.
    #[inline]
    pub fn states(&self) -> &[FormState] {
        &self.0.states
    }

    /// One of those, unless `id` is [`StateId::NONE`].
    #[inline]
    pub fn state(&self, id: StateId) -> Option<&FormState> {
        self.0.states.get(id.index())
    }

    /// The state after each token of `operator`.
    pub fn states_of(&self, operator: Operator) -> impl Iterator<Item = &FormState> {
        let mut later = self.path(operator).iter().skip(1);
        std::iter::successors(self.state(operator.first), move |state| {
            self.state(state.after(*later.next()?)?)
        })
    }

    /// Whether a node of `operator` can have this many `operands`.
    pub fn can_have(&self, operator: Operator, operands: usize) -> bool {
        match operands.checked_sub(self.pattern(operator).holes()) {
            Some(more) => more.is_multiple_of(self.repeated(operator).tokens.len()),
            None => {
                operator.separator != Symbol::NONE && operands == usize::from(operator.has_left)
            }
        }
    }

    /// The tokens of a node of `operator` that has this many `operands`, each with the state after it. Unlike
    /// [`Grammar::states_of`], it has those that repeat.
    pub fn route(
        &self,
        operator: Operator,
        operands: usize,
    ) -> impl Iterator<Item = (Symbol, &FormState)> {
        let more = operands.saturating_sub(self.pattern(operator).holes());
        let mut later = self.repeated(operator).among(self.path(operator), more).skip(1);
        let first = self.state(operator.first).map(|state| (state.token, state));
        std::iter::successors(first, move |(_, state)| {
            let token = *later.next()?;
            Some((token, self.state(state.after(token)?)?))
        })
    }

    /// The route with one round of what repeats. It passes every state of `operator`.
    pub fn full_route(&self, operator: Operator) -> impl Iterator<Item = (Symbol, &FormState)> {
        self.route(operator, self.pattern(operator).holes() + self.repeated(operator).tokens.len())
    }

    /// The state after the last token of `node`, which is no chain. It may be from another grammar's tree.
    pub(crate) fn last_state_of(&self, node: Node<'_>) -> Option<&FormState> {
        match self.labelled(node.label()) {
            Some(own) if std::ptr::eq(self.pattern(own), node.pattern()) => {
                self.states_of(own).last()
            }
            _ => self.last_state(node.pattern()),
        }
    }

    /// The state after the last token of the operator that is written as `pattern`.
    pub(crate) fn last_state(&self, pattern: &Pattern) -> Option<&FormState> {
        let (first, later) = pattern.tokens.split_first()?;
        let first = match (pattern.has_left, pattern.has_right, later) {
            _ if first.is_empty() => self.state(self.adjacent()?.first),
            (false, ..) => self.starts(self.symbol(first)?),
            (_, false, []) if let Some(postfix) = self.or_postfix(self.symbol(first)?) => {
                Some(postfix)
            }
            _ => self.follows(self.symbol(first)?),
        };
        let step =
            |state: &FormState, token: &String| self.state(state.after(self.symbol(token)?)?);
        let end = later.iter().try_fold(first?, step)?;
        let hole = if pattern.has_right { Hole::Operand } else { Hole::None };
        (end.hole == hole && end.operator.has_left == pattern.has_left).then_some(end)
    }

    pub(crate) fn operand_rules(&self) -> &OperandRules {
        &self.0.operand_rules
    }

    /// Whether both have the same `[[operand]]` rules, written alike.
    pub fn has_operand_rules_of(&self, other: &Self) -> bool {
        self.0.document.get("operand") == other.0.document.get("operand")
    }

    /// What `symbol` begins where an operand is expected.
    #[inline]
    pub fn starts(&self, symbol: Symbol) -> Option<&FormState> {
        self.state(self.roles(symbol).starts?)
    }

    /// What it begins after an operand.
    #[inline]
    pub fn follows(&self, symbol: Symbol) -> Option<&FormState> {
        self.state(self.roles(symbol).follows?)
    }

    /// The postfix operator that an infix one is instead, if no operand comes next.
    #[inline]
    pub fn or_postfix(&self, symbol: Symbol) -> Option<&FormState> {
        self.state(self.roles(symbol).or_postfix?)
    }

    /// Whether `symbol` can be nothing but what it [`follows`](Grammar::follows) as, after an operand.
    #[inline]
    pub(crate) fn is_only_operator(&self, symbol: Symbol) -> bool {
        let roles = self.roles(symbol);
        !(roles.closes | roles.separates | roles.or_postfix.is_some())
    }

    /// The level at which the operators of `level` wait for their right operand.
    #[inline]
    pub fn right_level(&self, level: usize) -> usize {
        self.levels()[level].right_as.unwrap_or(level)
    }

    /// Whether `level` refuses or is refused.
    pub fn is_guarded(&self, level: usize) -> bool {
        self.0.guarded.contains(level)
    }

    /// The error for two operators that need parentheses, each with the span of its first token.
    #[cold]
    pub fn refusal(&self, first: (Label, Span), second: (Label, Span)) -> ParseError {
        let pattern = |label| self.0.labels.spelling(label).pattern.clone();
        // Only the first token of the second has been read, so it may be any form that begins so.
        let begun = self.labelled(second.0).and_then(|operator| self.state(operator.first));
        let begun = begun.map_or(second.0, |state| state.operator.label);
        ParseError::refused([pattern(first.0), pattern(begun)], [first.1, second.1])
    }

    /// The error for `found`, where the `hole` that `opener` began must end. A group's is none.
    #[cold]
    pub fn unclosed(&self, hole: Option<&FormState>, opener: Span, found: Span) -> ParseError {
        match hole {
            Some(hole) => ParseError::unclosed(found, opener, hole.expected.clone()),
            None => ParseError::unclosed(found, opener, self.0.group_closer.clone()),
        }
    }

    /// The labels of a missing operand, and of a node over what does not fit together.
    pub(crate) fn recovery_labels(&self) -> [Label; 2] {
        [self.0.missing, self.0.error]
    }

    /// The operators that `wanted` picks, as a list for a person: `+  not in  ?…:`.
    pub fn describe(&self, wanted: impl Fn(&Operator) -> bool) -> String {
        let name = |operator: &Operator| match operator.form {
            Form::Adjacent => "(adjacency)".to_owned(),
            _ => self.pattern(*operator).tokens.join("…"),
        };
        let names = self.forms().iter().filter(|operator| wanted(operator)).map(name);
        names.collect::<Vec<_>>().join("  ")
    }

    /// The `[tokens]` table, as the file has it.
    pub fn token_keys(&self) -> &TokenKeys {
        &self.0.token_keys
    }

    /// This grammar with the usual numbers, names and strings, and no comments.
    pub fn with_usual_atoms(&self) -> Self {
        let mut tables = Tables::clone(&self.0);
        tables.token_keys.patterns.clear();
        tables.token_keys.fields.clear();
        tables.token_keys.members.clear();
        tables.token_keys.sigil.clear();
        tables.lexicon = self.0.lexicon.with_usual_atoms(&Self::spellings(&self.0.roles)).into();
        tables.labels.lexicon = Some(tables.lexicon.clone());
        Self(Arc::new(tables))
    }

    fn spellings(roles: &[Roles]) -> Vec<&str> {
        roles[Lexicon::FIRST..].iter().map(|roles| &*roles.spelling).collect()
    }

    /// The names behind the labels of this grammar's trees.
    #[inline]
    pub fn labels(&self) -> &Labels {
        &self.0.labels
    }

    /// What finds this grammar's tokens.
    #[inline]
    pub fn lexicon(&self) -> &Lexicon {
        &self.0.lexicon
    }

    /// This grammar with each form of the lexer that the processor has, slowest first, to time them.
    pub fn with_each_lexer(&self) -> Vec<(&'static str, Self)> {
        let with = |lexicon| Self(Arc::new(Tables { lexicon, ..Tables::clone(&self.0) }));
        self.0.lexicon.variants().map(|(name, lexicon)| (name, with(lexicon.into()))).collect()
    }

    #[inline]
    fn roles(&self, symbol: Symbol) -> &Roles {
        self.0.roles.get(symbol.index()).unwrap_or_else(|| &self.0.roles[Symbol::INVALID.index()])
    }
}
