//! The techniques under comparison, as a list that anyone can add to.

mod erased;
pub mod guard;
mod lowered;
mod panic;

pub(crate) use erased::AnyParser;
pub use erased::AnyTechnique;
pub use lowered::Lowered;
pub(crate) use lowered::textbook_gives;
pub use panic::Panic;
use prec_syntax::Grammar;

use crate::{Engines, Error};

/// In the order of [`Engine::TECHNIQUES`](crate::Engine::TECHNIQUES). They never abstain, so the first can be
/// what every other is compared with.
const OURS: &[&dyn AnyTechnique] =
    &[&bunda_gerth::BundaGerth, &k_precedence::KPrecedence, &m2_levels::M2Levels];

const CLASSICS: &[&dyn AnyTechnique] = &[
    &prec_classics::Pratt,
    &prec_classics::ShuntingYard,
    &prec_classics::Floyd,
    &prec_classics::Descent,
];

/// Whose code a technique is, which says how far it is trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Engine,
    Classic,
    Outside,
}

/// Results have rows of these names that are no technique's.
const RESERVED: [&str; 6] = ["pest", "checker", "baseline", "bison", "python", "syn"];
const LONGEST_NAME: usize = 24;

/// A list of techniques. It starts with prec's own.
///
/// ```
/// use prec_oracle::syntax::Grammar;
/// use prec_oracle::{Check, Techniques};
///
/// // With your own: `Techniques::default().with(&ShuntingYard)?`
/// let engines = Techniques::default().on(&Grammar::builtin("arith").unwrap());
/// assert!(Check::new(&engines).max_tokens(3).random(100).run(|_| {})?.disagreement.is_none());
/// # Ok::<(), prec_oracle::Error>(())
/// ```
#[derive(Clone)]
pub struct Techniques(Vec<(&'static dyn AnyTechnique, Origin)>);

impl Default for Techniques {
    fn default() -> Self {
        Self(OURS.iter().map(|&technique| (technique, Origin::Engine)).collect())
    }
}

impl Techniques {
    /// The same, and then `technique`. It replaces a classic of its name.
    ///
    /// # Errors
    /// Its name is taken, or is not up to 24 lower-case letters, digits and hyphens, with a letter first.
    pub fn with(mut self, technique: &'static dyn AnyTechnique) -> Result<Self, Error> {
        let name = technique.name();
        let is_plain = |c: char| matches!(c, 'a'..='z' | '0'..='9' | '-');
        let starts_well = name.starts_with(|c: char| c.is_ascii_lowercase());
        if !starts_well || !name.chars().all(is_plain) || name.len() > LONGEST_NAME {
            return Err(Error::new(format!(
                "a technique cannot be named {name:?}: a name is up to {LONGEST_NAME} lower-case letters, \
                 digits and hyphens, with a letter first"
            )));
        }
        self.0.retain(|(own, origin)| *origin != Origin::Classic || own.name() != name);
        if self.names().chain(RESERVED).any(|taken| taken == name) {
            return Err(Error::new(format!(
                "a technique cannot be named `{name}`: that name is taken"
            )));
        }
        self.0.push((technique, Origin::Outside));
        Ok(self)
    }

    /// The same, and then `pratt`, `shunting-yard`, `floyd` and `descent`, unless a technique has that name already.
    #[must_use]
    pub fn with_classics(mut self) -> Self {
        for &classic in CLASSICS {
            if self.names().all(|taken| taken != classic.name()) {
                self.0.push((classic, Origin::Classic));
            }
        }
        self
    }

    /// Their names, in order.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().map(|(technique, _)| technique.name())
    }

    /// Each of them for `grammar`.
    pub fn on(&self, grammar: &Grammar) -> Engines {
        let lowered = |&(technique, origin)| Lowered::new(technique, grammar, origin);
        Engines::of(grammar, self.0.iter().map(lowered).collect())
    }
}

impl From<&Engines> for Techniques {
    fn from(engines: &Engines) -> Self {
        Self(engines.techniques().iter().map(|it| (it.technique, it.origin)).collect())
    }
}
