//! The kinds of rule that a grammar can have, which is what techniques are compared on.

use crate::{Assoc, Form, Grammar, Level, Loose, Operator};

/// How a technique meets a [`Rule`], with a sentence that says how.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Support {
    /// The table decides who takes each operand, or that the input is an error. The plain loop only follows it and
    /// builds the nodes, and so it gets the rule's examples right.
    Table(&'static str),
    /// Some other code has a say: it picks a token's entry, inserts a token, or changes what the loop does.
    Help(&'static str),
}

/// Each rule is named once, so that none can be missing from [`Rule::ALL`].
macro_rules! rules {
    ($($(#[$doc:meta])* $rule:ident = $name:literal,)*) => {
        /// A kind of rule that a grammar can have.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $($(#[$doc])* $rule,)*
        }

        impl Rule {
            /// Every rule.
            pub const ALL: &[Self] = &[$(Self::$rule),*];

            /// Its name in the report.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$rule => $name,)*
                }
            }
        }
    };
}

rules! {
    /// Operators on `left` and `right` levels: `a - b - c ^ d ^ e`.
    Levels = "Levels, left and right",
    /// `~ a !`
    Unary = "Prefix and postfix",
    /// One token that starts an operand and also follows one: `- a - b`.
    PrefixAndInfix = "One token, prefix and infix",
    /// `assoc = "none"`
    NonAssociative = "none",
    /// `assoc = "chain"`
    Chain = "chain, as one node",
    /// `a ? b : c`
    Ternary = "ternary",
    /// `f(a, b)`
    Apply = "apply",
    /// `2 x`
    Adjacent = "adjacent",
    /// A prefix operator after a tighter one, with `loose = "extend"`.
    LooseExtend = "loose: extend",
    /// The same, with `loose = "clamp"`.
    LooseClamp = "loose: clamp",
    /// The same, with `loose = "reject"`.
    LooseReject = "loose: reject",
    /// `refuses`, `refuses_left` and `refuses_right`.
    Refuses = "refuses",
    /// `right_as`
    RightAs = "right_as",
    /// `a between b and c`
    Mixfix = "mixfix",
    /// A form that may end or go on, as with a dangling `else`.
    FurtherToken = "mixfix, with a further token",
    /// `[a, b]`
    Brackets = "brackets",
    /// `if a then b end`
    Closed = "closed",
    /// `f(a, b,)`
    Trailing = "trailing",
    /// One token that is both: `a % b %`.
    InfixAndPostfix = "One token, infix and postfix",
}

impl Rule {
    /// Whether `operator`, which is one of `grammar`, needs this rule.
    pub fn is_used_by(self, grammar: &Grammar, operator: Operator) -> bool {
        // A bracket or a closed form has no level.
        let level =
            if operator.is_closed() { Level::default() } else { grammar.levels()[operator.level] };
        let is_loose = |loose: Loose| {
            let is_tighter = |other: &Operator| {
                other.has_right && grammar.right_level(other.level) > operator.level
            };
            operator.is_prefix()
                && level.loose == loose
                && grammar.operators().iter().any(is_tighter)
        };
        let Operator { form, symbol, has_left, has_right, .. } = operator;
        match self {
            Self::Levels => {
                has_left && has_right && matches!(level.assoc, Assoc::Left | Assoc::Right)
            }
            Self::Unary => matches!(form, Form::Prefix | Form::Postfix),
            Self::PrefixAndInfix => operator.is_prefix() && grammar.after_operand(symbol).is_some(),
            Self::NonAssociative => level.assoc == Assoc::None,
            Self::Chain => level.assoc == Assoc::Chain,
            Self::Ternary => form == Form::Ternary,
            Self::Apply => form == Form::Apply,
            Self::Adjacent => form == Form::Adjacent,
            Self::LooseExtend => is_loose(Loose::Extend),
            Self::LooseClamp => is_loose(Loose::Clamp),
            Self::LooseReject => is_loose(Loose::Reject),
            Self::Refuses => !(level.refuses_left | level.refuses_right).is_empty(),
            Self::RightAs => level.right_as.is_some(),
            Self::Mixfix => form == Form::Mixfix,
            Self::FurtherToken => grammar
                .states_of(operator)
                .any(|state| state.dangles() && state.operator != operator),
            Self::Brackets => form == Form::Bracket,
            Self::Closed => form == Form::Closed,
            Self::Trailing => operator.trailing,
            Self::InfixAndPostfix => form == Form::Postfix && grammar.or_postfix(symbol).is_some(),
        }
    }
}
