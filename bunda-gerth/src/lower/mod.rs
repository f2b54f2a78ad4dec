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
//! Three more bonds outrank all others: `tail_n : tail_n → tail_n` joins a chain,
//! `tail_n : tail_n → error` guards a `none` level, and `operator : prefix_n → error` guards a
//! `reject` level.

mod bind;
mod parser;
mod read;
mod readings;

pub use parser::Parser;
use prec_syntax::{Assoc, Form, Grammar, Grid, Loose};
use readings::{Reading, readings};

use crate::matrix::{Bond, Category, Matrix};

const VALUE: Category = 1;

/// What a category is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Value,
    Infix,
    Prefix,
    Tail,
    Error,
}

/// The categories of one level. It has only those that some piece can have.
#[derive(Clone, Copy, Debug, Default)]
struct LevelCategories {
    infix: Option<Category>,
    prefix: Option<Category>,
    tail: Option<Category>,
}

/// A shared grammar, lowered to a binding matrix. Build it once, and share it between threads.
#[derive(Clone, Debug)]
pub struct Table {
    grammar: Grammar,
    matrix: Matrix,
    /// The role and level of each category.
    roles: Vec<(Role, usize)>,
    levels: Vec<LevelCategories>,
    /// The result of a forbidden bond, if the grammar forbids any.
    error: Option<Category>,
    readings: Vec<[Reading; 2]>,
}

impl Table {
    /// Lowers `grammar`.
    pub fn lower(grammar: &Grammar) -> Self {
        let mut roles = vec![(Role::Value, 0); 2];
        let mut add = |role: Role, level: usize| {
            roles.push((role, level));
            roles.len() as Category - 1
        };
        let mut levels = Vec::new();
        let (mut is_clamped_into, mut forbids) = (false, false);
        for (index, level) in grammar.levels().iter().enumerate() {
            let has = |forms: &[Form]| {
                grammar.operators().iter().any(|op| op.level == index && forms.contains(&op.form))
            };
            let has_infix = has(&[Form::Infix, Form::Ternary, Form::Adjacent]);
            let has_prefix = has(&[Form::Prefix]);
            levels.push(LevelCategories {
                infix: has_infix.then(|| add(Role::Infix, index)),
                prefix: (has_prefix || has_infix && is_clamped_into)
                    .then(|| add(Role::Prefix, index)),
                tail: (has_infix || has(&[Form::Postfix, Form::Apply]))
                    .then(|| add(Role::Tail, index)),
            });
            is_clamped_into |= has_prefix && level.loose == Loose::Clamp;
            forbids |= level.assoc == Assoc::None || level.loose == Loose::Reject;
        }
        let error = forbids.then(|| add(Role::Error, 0));
        let matrix = Matrix::new(roles[1..].iter().map(|&(role, level)| match role {
            Role::Value => "V".to_owned(),
            Role::Infix => format!("infix{}", level + 1),
            Role::Prefix => format!("prefix{}", level + 1),
            Role::Tail => format!("tail{}", level + 1),
            Role::Error => "error".to_owned(),
        }));
        let readings = readings(grammar, &levels);
        let mut table = Self { grammar: grammar.clone(), matrix, roles, levels, error, readings };
        table.add_bonds();
        table
    }

    fn add_bonds(&mut self) {
        let above_all = 2 * self.levels.len() as u16 + 1;
        let mut bond = |left, right, strength, result| {
            if let (Some(left), Some(right), Some(result)) = (left, right, result) {
                *self.matrix.bond_mut(left, right) = Bond { strength, result };
            }
        };
        for (index, level) in self.grammar.levels().iter().enumerate() {
            let LevelCategories { infix, prefix, tail } = self.levels[index];
            // On a plateau the left pair binds, so equal strengths associate to the left.
            let left_strength = 2 * index as u16 + 2;
            let right_strength = left_strength - u16::from(level.assoc == Assoc::Right);
            let value = Some(VALUE);
            bond(infix, value, right_strength, tail);
            bond(prefix, value, right_strength, value);
            bond(value, tail, left_strength, value);
            match level.assoc {
                Assoc::Chain => bond(tail, tail, above_all, tail),
                Assoc::None => bond(tail, tail, above_all, self.error),
                _ => {}
            }
            if level.loose == Loose::Reject {
                for tighter in &self.levels[index + 1..] {
                    bond(tighter.infix, prefix, above_all, self.error);
                    bond(tighter.prefix, prefix, above_all, self.error);
                }
            }
        }
    }

    /// The binding matrix. Each cell has a bond's strength and its result.
    pub fn grid(&self) -> Grid {
        let mut grid = self.matrix.grid();
        let meanings = self.roles[1..].iter().map(|&(role, level)| {
            let of = |forms: &[Form]| {
                self.grammar.describe(|op| op.level == level && forms.contains(&op.form))
            };
            match (role, of(&[Form::Prefix]), of(&[Form::Postfix, Form::Apply])) {
                (Role::Value, ..) => "a value".to_owned(),
                (Role::Error, ..) => "a pair that the grammar forbids".to_owned(),
                (Role::Infix, ..) => of(&[Form::Infix, Form::Ternary, Form::Adjacent]),
                (Role::Prefix, own, _) if own.is_empty() => {
                    "a prefix operator clamped to this level".to_owned()
                }
                (Role::Prefix, own, _) => own,
                (Role::Tail, _, own) => {
                    let bound = self.levels[level]
                        .infix
                        .map(|_| format!("infix{} with its right operand", level + 1));
                    bound
                        .into_iter()
                        .chain((!own.is_empty()).then_some(own))
                        .collect::<Vec<_>>()
                        .join(", or ")
                }
            }
        });
        grid.legend = grid.rows.iter().cloned().zip(meanings).collect();
        grid
    }

    /// The size of the matrix and of the tokens' categories, in bytes.
    pub fn bytes(&self) -> usize {
        self.matrix.bytes() + size_of_val(&self.readings[..])
    }

    /// Changes the strength of one bond, to see what depends on it. The categories are named as in
    /// [`Table::grid`]. It returns the old strength, or `None` if there is no such bond.
    pub fn set_strength(&mut self, left: &str, right: &str, strength: u16) -> Option<u16> {
        let bond = self.matrix.bond_mut(self.matrix.category(left)?, self.matrix.category(right)?);
        (*bond != Bond::default()).then(|| std::mem::replace(&mut bond.strength, strength))
    }
}
