//! What a random grammar may have.

use std::ops::RangeInclusive;

use prec_syntax::engine::file_keys;
use prec_syntax::{Assoc, Loose};
use proptest::sample::select;
use proptest::strategy::Strategy;

use super::grammars::extended;

const MOST_LEVELS: usize = 100;

/// Which grammar files to generate. By default they may have every key, and up to seven levels.
///
/// ```
/// use prec_oracle::strategies::GrammarOptions;
/// use prec_oracle::syntax::Assoc;
///
/// let files = GrammarOptions::default()
///     .keys(&["infix", "prefix", "postfix"])
///     .assocs(&[Assoc::Left, Assoc::Right])
///     .levels(2..=4)
///     .files();
/// ```
#[derive(Clone, Debug)]
pub struct GrammarOptions {
    /// Keys, and choices such as `assoc = 'none'`.
    barred: Vec<String>,
    pub(super) levels: RangeInclusive<usize>,
}

impl Default for GrammarOptions {
    fn default() -> Self {
        Self { barred: Vec::new(), levels: 1..=7 }
    }
}

impl GrammarOptions {
    /// Of the keys of a file and its levels, allows only these. `name` is always there, and `assoc` and `loose`
    /// have methods of their own.
    ///
    /// # Panics
    /// One is no key of a grammar file.
    #[must_use]
    pub fn keys(self, keys: &[&str]) -> Self {
        let all = file_keys();
        for key in keys {
            assert!(all.iter().any(|known| known == key), "`{key}` is no key of a grammar file");
        }
        self.barring(|key| !key.contains('=') && !keys.contains(&key))
    }

    /// Allows only these values of `assoc`.
    #[must_use]
    pub fn assocs(self, assocs: &[Assoc]) -> Self {
        self.barring(|key| {
            key.starts_with("assoc = ") && !assocs.iter().any(|it| key.contains(it.name()))
        })
    }

    /// Allows only these values of `loose`.
    #[must_use]
    pub fn looses(self, looses: &[Loose]) -> Self {
        self.barring(|key| {
            key.starts_with("loose = ") && !looses.iter().any(|it| key.contains(it.name()))
        })
    }

    /// How many levels a grammar has.
    ///
    /// # Panics
    /// The range is empty, or is not within 1 to 100.
    #[must_use]
    pub fn levels(self, levels: RangeInclusive<usize>) -> Self {
        assert!(
            !levels.is_empty() && *levels.start() > 0 && *levels.end() <= MOST_LEVELS,
            "{levels:?} is not within 1..={MOST_LEVELS}"
        );
        Self { levels, ..self }
    }

    /// The text of a valid grammar file. Any `[[operand]]` rules come last.
    ///
    /// # Panics
    /// The options allow no `assoc`, no `loose` or no key that puts an operator on a level.
    pub fn files(&self) -> impl Strategy<Value = String> + use<> {
        extended(self.clone())
    }

    fn barring(mut self, is_barred: impl Fn(&str) -> bool) -> Self {
        self.barred.extend(file_keys().into_iter().filter(|key| is_barred(key)));
        self
    }

    pub(super) fn allows(&self, key: &str) -> bool {
        !self.barred.iter().any(|barred| barred == key)
    }

    /// Those `values` of `key` that it allows.
    pub(super) fn choice(
        &self,
        key: &str,
        values: &[&'static str],
    ) -> impl Strategy<Value = &'static str> + use<> {
        let is_allowed = |value: &&str| self.allows(&format!("{key} = '{value}'"));
        let allowed: Vec<_> = values.iter().copied().filter(is_allowed).collect();
        assert!(!allowed.is_empty(), "the options allow no value of `{key}`");
        select(allowed)
    }
}
