//! A set of levels.

use std::ops::BitOr;

/// Some levels of one grammar, as a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct LevelSet([u64; 4]);

const _: () = assert!(crate::limits::LEVELS <= 4 * 64);

impl LevelSet {
    /// This set, and `level`.
    #[must_use]
    pub fn with(mut self, level: usize) -> Self {
        self.0[level / 64] |= 1 << (level % 64);
        self
    }

    /// Whether it has `level`.
    #[inline]
    pub fn contains(&self, level: usize) -> bool {
        self.0.get(level / 64).is_some_and(|bits| bits >> (level % 64) & 1 != 0)
    }

    /// Whether it has no level.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Whether it has a level of `other`.
    pub fn meets(&self, other: Self) -> bool {
        self.0.iter().zip(other.0).any(|(own, other)| own & other != 0)
    }

    /// Its levels, loosest first.
    pub fn iter(self) -> impl Iterator<Item = usize> {
        (0..crate::limits::LEVELS).filter(move |&level| self.contains(level))
    }
}

impl BitOr for LevelSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}
