//! A shared grammar as a binding matrix.
//!
//! With `V` for a value, level *n* has three categories and three bonds:
//!
//! | Bond | Strength |
//! | --- | --- |
//! | `infix_n : V → tail_n` | the level's right strength |
//! | `prefix_n : V → V` | the level's right strength |
//! | `V : tail_n → V` | the level's left strength |
//!
//! A postfix operator or an argument list is a `tail` from the start, and `? … :` is an `infix`.
//! Other bonds outrank all these. `tail_n : tail_n → tail_n` joins a chain, and a bond to `error` guards a
//! `none` level, a `reject` level or a refusal. Where a refusal needs it, a value has the category of its root.

mod bind;
mod bonds;
mod categories;
mod lexemes;
mod read;
mod rows;
mod support;
mod text;

pub(crate) use categories::VALUE;
use categories::{Categories, Role};
use lexemes::{Lexeme, lexemes};
use prec_syntax::engine::FormState;
use prec_syntax::textbook::Stop;
use prec_syntax::{Grammar, Grid, Symbol};
pub(crate) use rows::Tape;
pub(crate) use support::support;
pub(crate) use text::Buffers;

use crate::matrix::{Bond, Category, Matrix};
use crate::reduce::Piece;

/// A shared grammar, lowered to a binding matrix. Build it once, and share it between threads.
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) grammar: Grammar,
    pub(crate) matrix: Matrix,
    categories: Categories,
    lexemes: Vec<[Lexeme; 2]>,
}

impl Table {
    /// Lowers `grammar`.
    pub fn lower(grammar: &Grammar) -> Self {
        let categories = Categories::new(grammar);
        Self {
            grammar: grammar.clone(),
            matrix: bonds::matrix(grammar, &categories),
            lexemes: lexemes(grammar, &categories),
            categories,
        }
    }

    /// Where `token` leads the form that `piece` is, if that waits for an operand and may go on after it.
    fn dangling_state(&self, piece: &Piece, token: Symbol) -> Option<&FormState> {
        self.categories.waits_at(&self.grammar, piece.category)?;
        let last = self.grammar.states_of(self.grammar.labelled(piece.label)?).last()?;
        self.grammar.state(last.after(token)?)
    }

    /// The binding matrix. Each cell has a bond's strength and its result.
    pub fn grid(&self) -> Grid {
        let mut grid = self.matrix.grid();
        let meanings = self.categories.meanings(&self.grammar);
        grid.legend = grid.rows.iter().cloned().zip(meanings).collect();
        grid
    }

    /// The size of the matrix and of the tokens' categories, in bytes.
    pub fn bytes(&self) -> usize {
        self.matrix.bytes() + size_of_val(&self.lexemes[..])
    }

    /// Changes the strength of one bond, to see what depends on it. The categories are named as in
    /// [`Table::grid`]. It returns the old strength, or `None` if there is no such bond.
    pub fn set_strength(&mut self, left: &str, right: &str, strength: u16) -> Option<u16> {
        let bond = self.matrix.bond_mut(self.matrix.category(left)?, self.matrix.category(right)?);
        (*bond != Bond::default()).then(|| std::mem::replace(&mut bond.strength, strength))
    }

    /// Makes one cell of [`Table::grid`] wrong: a bond goes, and an empty cell gets the strongest.
    #[doc(hidden)]
    pub fn mutate_cell(&mut self, row: usize, column: usize) {
        let bond = self.matrix.bond_mut(row as Category + 1, column as Category + 1);
        *bond =
            if bond.strength > 0 { Bond::NONE } else { Bond { strength: u16::MAX, result: VALUE } };
    }

    /// The category of an operator and whether it ends a value, if the token before says all.
    pub(crate) fn category_of(
        &self,
        symbol: Symbol,
        follows_value: bool,
    ) -> Result<(Category, bool), Stop> {
        let (grammar, lexeme) =
            (&self.grammar, self.lexemes[symbol.index()][usize::from(follows_value)]);
        let state = if follows_value { grammar.follows(symbol) } else { grammar.starts(symbol) };
        let has_meaning = state.is_some() || follows_value && grammar.adjacent().is_some();
        match lexeme.is_special || state.is_some_and(FormState::dangles) {
            true => Err(if has_meaning { Stop::NotCovered } else { Stop::Invalid }),
            false => Ok((lexeme.category, lexeme.ends_operand)),
        }
    }

    pub(crate) fn is_value(&self, category: Category) -> bool {
        category <= self.categories.last_value
    }

    pub(crate) fn is_error(&self, category: Category) -> bool {
        Some(category) == self.categories.error
    }
}
