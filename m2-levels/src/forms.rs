//! What three numbers cannot say about a shared grammar's operators: which tokens belong together, and
//! which levels may not meet.

use prec_syntax::Grammar;
use prec_syntax::engine::{Closers, Hole, Label, LevelSet};

use crate::triples::TokenId;

/// An index into [`Forms::parts`].
pub(crate) type PartId = u16;
pub(crate) const NO_PART: PartId = PartId::MAX;

/// What happens when a token of the form's own precedence ends its last operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tie {
    Ends,
    Fails,
    Joins,
}

/// One token of a form, with the hole after it.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub hole: Hole,
    /// That of the node, if the form ends here.
    pub label: Label,
    /// The tokens that may come after the hole, each with where it leads. A list's separator leads back here.
    /// Nearly every part has at most two, which are then found without a loop.
    pub next: [(TokenId, PartId); 2],
    pub others: Vec<(TokenId, PartId)>,
    pub separator: TokenId,
    /// The list may end with its separator.
    pub trailing: bool,
    pub expected: Closers,
    /// The entry that has the strength for a last operand: its binary one if the form `has_left`.
    pub owner: TokenId,
    pub has_left: bool,
    /// That strength gives way to a higher level.
    pub clamps: bool,
    /// The highest level at which the form may start an operand.
    pub ceiling: u16,
    pub tie: Tie,
    /// The form's level in the grammar, as the sets below count it. A bracket or a closed form has none.
    pub rank: Option<usize>,
    /// Whether some level refuses that one. If none does, the sets need not be looked at.
    pub is_refused: bool,
    pub refuses_left: LevelSet,
    pub refuses_right: LevelSet,
}

impl Part {
    #[inline]
    pub fn after(&self, token: TokenId) -> Option<PartId> {
        match self.next {
            [(first, part), _] if first == token => Some(part),
            [_, (second, part)] if second == token => Some(part),
            _ => self.others.iter().find(|next| next.0 == token).map(|next| next.1),
        }
    }

    pub fn is_in(&self, levels: &LevelSet) -> bool {
        self.rank.is_some_and(|rank| levels.contains(rank))
    }
}

/// A native table has none of this.
#[derive(Clone, Debug, Default)]
pub(crate) struct Forms {
    pub parts: Vec<Part>,
    /// It words a refusal.
    pub grammar: Option<Grammar>,
}

impl Forms {
    #[inline]
    pub fn part(&self, id: PartId) -> Option<&Part> {
        self.parts.get(usize::from(id))
    }
}
