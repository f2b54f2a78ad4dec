//! One regular expression of a `[tokens]` table.

mod automaton;
mod branches;
mod shape;

use automaton::Automaton;
pub use automaton::DeadEnds;
use shape::OnShape;
pub(super) use shape::{Bytes, Shape};

use crate::diagnostic::wording::excerpt;
use crate::limits;

/// A compiled pattern. Clones share it.
#[derive(Clone, Debug)]
pub struct Regex {
    /// One for each alternative that ends in a look-ahead, and one for all the others.
    branches: Vec<Automaton>,
}

impl Regex {
    /// Compiles `pattern`.
    ///
    /// # Errors
    /// A message that says why it cannot describe tokens.
    pub fn new(pattern: &str) -> Result<Self, String> {
        Self::compile(pattern)
            .map_err(|why| format!("the regular expression `{}` {why}", excerpt(pattern)))
    }

    fn compile(pattern: &str) -> Result<Self, String> {
        let parts = branches::parse(pattern)?;
        let (share, mut branches) = (limits::PATTERN_BYTES / parts.len(), Vec::new());
        for branch in parts {
            let properties = branch.hir.properties();
            if properties.look_set().contains_word_unicode() {
                return Err(r"has a Unicode word boundary; write `(?-u:\b)`".to_owned());
            } else if properties.minimum_len() == Some(0) {
                return Err("matches the empty text, which is no token".to_owned());
            }
            let too_large = "is too large: its automaton would need more than 4 MiB";
            branches.push(Automaton::new(branch, share).ok_or(too_large)?);
        }
        if !branches.iter().any(Automaton::can_match_token) {
            return Err("matches nothing that could be a token".to_owned());
        }
        Ok(Self { branches })
    }

    /// Where the longest match from byte `from` ends, or `from` if there is none. `id` tells this pattern's
    /// dead ends from those of others.
    pub fn end(&self, text: &str, from: usize, id: usize, dead_ends: &mut DeadEnds) -> usize {
        let branches = self.branches.iter().enumerate();
        branches
            .map(|(index, it)| it.end(text, from, (id, index), dead_ends))
            .fold(from, usize::max)
    }

    /// Whether a match can start with `byte`.
    pub fn starts_with(&self, byte: u8) -> bool {
        self.branches.iter().any(|branch| branch.starts_with(byte))
    }

    /// Whether `next`, directly after `token`, could change what this pattern makes of it.
    pub(super) fn minds(&self, token: &str, next: &str) -> bool {
        self.branches.iter().any(|branch| branch.minds(token, next))
    }

    /// What it makes of the texts of one shape.
    pub(super) fn on_shape(&self, shape: &Shape) -> OnShape {
        let mut all = OnShape::default();
        for own in self.branches.iter().map(|branch| branch.on_shape(shape)) {
            all.matches_all |= own.matches_all;
            all.goes_on_with.extend(own.goes_on_with);
        }
        all
    }

    /// The names that a match can have directly after its first byte, `sign`, if those can be listed.
    pub(super) fn names_after(&self, sign: u8, is_word: fn(u8) -> bool) -> Option<Vec<Vec<u8>>> {
        let each = self.branches.iter().map(|branch| branch.names_after(sign, is_word));
        Some(each.collect::<Option<Vec<_>>>()?.concat())
    }

    /// The branches of a valid `pattern`, in the syntax of the `regex` crate and without their look-aheads.
    pub fn plain_branches(pattern: &str) -> Vec<String> {
        branches::parse(pattern)
            .into_iter()
            .flatten()
            .map(|branch| branch.hir.to_string())
            .collect()
    }
}
