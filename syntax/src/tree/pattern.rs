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

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.filled("_", "_", "_"))
    }
}
