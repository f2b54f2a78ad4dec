//! The table: three numbers for each token, and what the numbers do not say.

use std::collections::BTreeMap;
use std::sync::Arc;

use prec_syntax::Grid;
use prec_syntax::engine::Label;

use crate::forms::{Forms, NO_PART, PartId};

/// An index into a table's entries.
pub(crate) type TokenId = u16;

/// The end of the input, in every table.
pub(crate) const END: TokenId = 0;
/// Text that is no token, in every table.
pub(crate) const INVALID: TokenId = 1;
/// Names, numbers and strings, in every table.
pub(crate) const ATOM: TokenId = 2;
/// Numbers and strings, in a native table. They have the triple of names, but cannot be quoted.
pub(crate) const LITERAL: TokenId = 3;
pub(crate) const NO_TOKEN: TokenId = TokenId::MAX;

/// What a token does where an operand is expected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Start {
    Nothing,
    Atom,
    /// A prefix operator that parses its operand at its unary strength.
    Prefix,
    /// A bracket that leaves no node. With `Prefix` before it, one comparison finds either.
    Group,
    /// One that uses the current level instead, if that is higher.
    Clamped,
    /// The first token of a form that needs more than its numbers.
    Form,
    /// A bracket that is a node.
    Bracket,
    /// The first word of a form such as `if … then …`.
    Keyword,
    /// A word that quotes the next token.
    Quote,
    /// A binary operator whose left operand may be empty.
    EmptyLeft,
}

/// What a token does after an operand, if its precedence is above the level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Follow {
    Nothing,
    Binary,
    Postfix,
    /// It starts a second operand.
    Adjacent,
    /// The first token of a form that needs more than its numbers.
    Form,
    /// It closes something, so its precedence is too low for it to do anything.
    Closer,
}

/// A strength of 0 is one that the token does not have.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub(crate) struct Entry {
    pub precedence: u16,
    pub binary: u16,
    pub unary: u16,
    pub start: Start,
    pub follow: Follow,
    pub start_label: Label,
    pub follow_label: Label,
    /// The operand after it may be empty.
    pub is_optional: bool,
    /// After an operand, another entry may stand for it. The hole around it or the token after it decides.
    pub is_doubtful: bool,
    /// The entry that does so if no operand comes next.
    pub or_postfix: TokenId,
    /// The forms that it begins, in a lowered table.
    pub start_part: PartId,
    pub follow_part: PartId,
    /// What closes it, if it is a bracket of a native table.
    pub close: TokenId,
    /// For a keyword, its first clause.
    pub clause: u16,
}

impl Entry {
    pub const fn new(precedence: u16) -> Self {
        Self {
            precedence,
            binary: 0,
            unary: 0,
            start: Start::Nothing,
            follow: Follow::Nothing,
            start_label: Label::LEAF,
            follow_label: Label::LEAF,
            is_optional: false,
            close: NO_TOKEN,
            is_doubtful: false,
            or_postfix: NO_TOKEN,
            start_part: NO_PART,
            follow_part: NO_PART,
            clause: 0,
        }
    }
}

/// One clause of a keyword form: a word, then an operand at the word's unary strength.
#[derive(Clone, Debug)]
pub(crate) struct Clause {
    pub word: TokenId,
    pub label: Label,
    /// The clauses that may come next.
    pub next: Vec<u16>,
    pub can_end: bool,
    /// A newline inside it is white space.
    pub spans_lines: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Triples {
    pub entries: Vec<Entry>,
    /// How each entry is shown. One without a name has no row.
    pub names: Vec<Arc<str>>,
    pub clauses: Vec<Clause>,
    /// The invisible operator between two operands.
    pub adjacency: Entry,
    pub forms: Forms,
    /// The entry that stands in for a token that continues the form around it, or for a newline that
    /// ends a statement.
    pub stop: TokenId,
    /// What closes a [`Start::Group`].
    pub group_close: TokenId,
    /// The level in an inner hole.
    pub inner_level: u16,
    pub empty_label: Label,
}

impl Triples {
    /// The tokens that have a name, grouped by their three numbers.
    pub fn rows(&self) -> BTreeMap<[u16; 3], Vec<TokenId>> {
        let mut rows: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (id, entry) in
            self.entries.iter().enumerate().filter(|&(id, _)| !self.names[id].is_empty())
        {
            rows.entry([entry.precedence, entry.binary, entry.unary])
                .or_default()
                .push(id as TokenId);
        }
        rows
    }

    pub fn name(&self, id: TokenId) -> &Arc<str> {
        &self.names[usize::from(id)]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + size_of_val(&self.forms.parts[..])
    }

    pub fn grid(&self) -> Grid {
        let rows: Vec<_> = self.rows().into_iter().collect();
        let precedences = rows.iter().map(|([precedence, ..], _)| precedence.to_string()).collect();
        let columns = ["binary", "unary", "operators"].map(str::to_owned).to_vec();
        let mut grid = Grid::new(precedences, columns, |row, column| match (&rows[row], column) {
            (([_, 0, _], _), 0) | (([_, _, 0], _), 1) => String::new(),
            ((numbers, _), 0 | 1) => numbers[column + 1].to_string(),
            ((_, tokens), _) => {
                let mut names: Vec<&str> = tokens.iter().map(|&id| &**self.name(id)).collect();
                names.sort_unstable();
                names.join("  ")
            }
        });
        grid.corner = "precedence".to_owned();
        grid
    }
}
