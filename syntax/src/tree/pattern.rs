//! How an operator is written.

use std::fmt;

/// An operator's tokens, with a hole between each two. It displays as `_ between _ and _`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pattern {
    /// Whether there is a hole before the first token.
    pub has_left: bool,
    /// The tokens, without a list's separator. Adjacency has one, which is empty.
    pub tokens: Vec<String>,
    /// Whether there is a hole after the last.
    pub has_right: bool,
}

impl Pattern {
    /// How many holes it has.
    pub fn holes(&self) -> usize {
        (self.tokens.len() + usize::from(self.has_left) + usize::from(self.has_right))
            .saturating_sub(1)
    }

    /// The pattern one space apart, with these at its ends and `inner` in its other holes.
    pub fn filled(&self, left: &str, inner: &str, right: &str) -> String {
        let tokens = self.tokens.join(&format!(" {inner} "));
        let parts = [(self.has_left, left), (!tokens.is_empty(), &tokens), (self.has_right, right)];
        parts.iter().filter(|part| part.0).map(|part| part.1).collect::<Vec<_>>().join(" ")
    }
}

/// The tokens that a form may have any number of times, each with a hole after it: a list's separator, or the
/// `when _ then _` of SQL's `CASE`. Most forms have none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Repeated<T> {
    /// How many of the form's other tokens come before them.
    pub at: usize,
    /// One round of them.
    pub tokens: Vec<T>,
}

impl<T> Repeated<T> {
    pub(crate) const NONE: Self = Self { at: 0, tokens: Vec::new() };

    /// The form's `other` tokens, with `count` of these in their place.
    pub(crate) fn among<'a>(&'a self, other: &'a [T], count: usize) -> impl Iterator<Item = &'a T> {
        let (before, after) = other.split_at(self.at);
        before.iter().chain(self.tokens.iter().cycle().take(count)).chain(after)
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.filled("_", "_", "_"))
    }
}
