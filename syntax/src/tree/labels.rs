//! What the small numbers in a node stand for.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Pattern, Repeated};
use crate::lexer::{Lexicon, Symbol};

/// The kind of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A number, a name or a string.
    Leaf,
    /// An operator before its operand.
    Prefix,
    /// An operator between its operands.
    Infix,
    /// An operator after its operand.
    Postfix,
    /// `a ? b : c`.
    Ternary,
    /// A callee, then what its brackets hold.
    Apply,
    /// Two operands side by side.
    Adjacent,
    /// A run such as `a < b <= c`.
    Chain,
    /// Two neighbours that a Bunda-Gerth table bound.
    Bond,
    /// A pair of brackets that the language keeps in its tree.
    Bracket,
    /// An operator of a K-style table, over as many arguments as its valence.
    Operator,
    /// A form such as `if a then b`.
    Keyword,
    /// A word that quotes the next token.
    Quote,
    /// An operand that was left out.
    Empty,
    /// The statements of a file.
    Statements,
    /// A pattern of tokens and holes, such as `a between b and c` or `if a then b end`.
    Mixfix,
    /// An operand that recovery found to be missing. It has no arguments, and an empty span.
    Missing,
    /// What recovery could not join: operands with no operator between them, and tokens that fit nowhere.
    Error,
}

impl Kind {
    /// The name that JSON gives this kind.
    pub fn name(self) -> &'static str {
        match self {
            Self::Leaf => "leaf",
            Self::Prefix => "prefix",
            Self::Infix => "infix",
            Self::Postfix => "postfix",
            Self::Ternary => "ternary",
            Self::Apply => "apply",
            Self::Adjacent => "adjacent",
            Self::Chain => "chain",
            Self::Bond => "bond",
            Self::Bracket => "bracket",
            Self::Operator => "operator",
            Self::Keyword => "keyword",
            Self::Quote => "quote",
            Self::Empty => "empty",
            Self::Statements => "statements",
            Self::Mixfix => "mixfix",
            Self::Missing => "missing",
            Self::Error => "error",
        }
    }
}

/// A kind of node with its operator: an index into [`Labels`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(u16);

impl Label {
    /// The label of every leaf.
    pub const LEAF: Self = Self(0);
    /// The label of every chain. Each operand but the first is tagged with the operator before it.
    pub const CHAIN: Self = Self(1);

    /// The tag for an argument that this operator or clause word introduces.
    #[inline]
    pub const fn as_tag(self) -> u16 {
        self.0
    }

    /// A shared grammar labels its operators in order, after those two. For them it is out of range.
    #[inline]
    pub const fn operator_index(self) -> usize {
        self.0.wrapping_sub(Self::CHAIN.0 + 1) as usize
    }

    pub(crate) const fn from_tag(tag: u16) -> Self {
        Self(tag)
    }
}

/// What the tag of a node means.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tagging {
    /// The [`Label`] of the word before it, in a [`Kind::Chain`] or a [`Kind::Keyword`].
    #[default]
    Words,
    /// An index into these categories.
    Categories(Vec<String>),
    /// An index into these types, counted from 1. Tag 0 is a type that is not known.
    Types(Vec<String>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Spelling {
    pub kind: Kind,
    pub op: String,
    /// That of `op`, in a shared grammar.
    pub symbol: Symbol,
    pub separator: String,
    pub close: String,
    pub pattern: Arc<Pattern>,
    /// That of a closed form.
    pub repeated: Repeated<String>,
    /// The same token is a prefix operator too, so a printout must say which this is.
    pub is_also_prefix: bool,
}

impl Spelling {
    /// The tokens of a node that has this many `operands`.
    pub fn tokens(&self, operands: usize) -> impl Iterator<Item = &String> {
        self.repeated.among(&self.pattern.tokens, operands.saturating_sub(self.pattern.holes()))
    }

    /// Its pattern, with the repeated part as often as these `operands` need.
    pub fn unrolled(&self, operands: usize) -> Cow<'_, Pattern> {
        if self.repeated.tokens.is_empty() {
            return Cow::Borrowed(&self.pattern);
        }
        Cow::Owned(Pattern { tokens: self.tokens(operands).cloned().collect(), ..*self.pattern })
    }
}

/// The names behind the labels and tags of one language's trees.
#[derive(Clone, Debug)]
pub struct Labels {
    spellings: Vec<Spelling>,
    /// That of a shared grammar. It finds an operator's tokens again, which a node does not keep.
    pub(crate) lexicon: Option<Arc<Lexicon>>,
    pub(crate) tagging: Tagging,
}

impl Labels {
    /// Only [`Label::LEAF`] and [`Label::CHAIN`].
    pub fn new(tagging: Tagging) -> Self {
        let mut labels = Self { spellings: Vec::new(), lexicon: None, tagging };
        labels.add(Kind::Leaf, "");
        labels.add(Kind::Chain, "");
        labels
    }

    /// A new label for nodes of this kind and operator.
    ///
    /// # Panics
    /// Past 65,536 labels, which the limit on operators rules out.
    pub fn add(&mut self, kind: Kind, op: &str) -> Label {
        self.add_bracketed(kind, op, "", "")
    }

    /// As [`Labels::add`], for an operator that has a closing token and perhaps a separator.
    pub fn add_bracketed(&mut self, kind: Kind, op: &str, separator: &str, close: &str) -> Label {
        let has_right = matches!(kind, Kind::Prefix | Kind::Infix | Kind::Ternary | Kind::Adjacent);
        let has_left =
            has_right && kind != Kind::Prefix || matches!(kind, Kind::Postfix | Kind::Apply);
        let tokens = [op].into_iter().chain(Some(close).filter(|close| !close.is_empty()));
        let pattern = Pattern { has_left, tokens: tokens.map(str::to_owned).collect(), has_right };
        self.add_pattern(kind, pattern, separator, Repeated::NONE)
    }

    pub(crate) fn add_pattern(
        &mut self,
        kind: Kind,
        pattern: Pattern,
        separator: &str,
        repeated: Repeated<String>,
    ) -> Label {
        let op = pattern.tokens.first().cloned().unwrap_or_default();
        let close = pattern.tokens.iter().skip(1).next_back().cloned().unwrap_or_default();
        let label = Label(u16::try_from(self.spellings.len()).expect("too many labels"));
        let mut is_also_prefix = false;
        for other in self.spellings.iter_mut().filter(|other| other.op == op) {
            is_also_prefix |= (kind, other.kind) == (Kind::Postfix, Kind::Prefix);
            other.is_also_prefix |= (kind, other.kind) == (Kind::Prefix, Kind::Postfix);
        }
        let (separator, pattern) = (separator.to_owned(), Arc::new(pattern));
        self.spellings.push(Spelling {
            kind,
            op,
            symbol: Symbol::NONE,
            separator,
            close,
            pattern,
            repeated,
            is_also_prefix,
        });
        label
    }

    pub(crate) fn set_symbol(&mut self, label: Label, symbol: Symbol) {
        self.spellings[usize::from(label.0)].symbol = symbol;
    }

    /// The operator of `label`, as its table spells it.
    pub fn op(&self, label: Label) -> &str {
        &self.spelling(label).op
    }

    pub(crate) fn spelling(&self, label: Label) -> &Spelling {
        self.spellings.get(usize::from(label.0)).unwrap_or(&self.spellings[0])
    }
}
