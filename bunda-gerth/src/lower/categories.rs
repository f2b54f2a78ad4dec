//! The categories that a grammar needs, numbered.

use prec_syntax::{Assoc, Grammar, Loose, Operator};

use crate::matrix::{Category, EDGE};

pub(crate) const VALUE: Category = 1;

/// What a category is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Value,
    /// A value whose root has a left operand, and is of a level that some operator refuses on its right.
    Rooted,
    /// A value whose root is a prefix operator, of a level that some operator refuses on its left.
    Prefixed,
    Infix,
    Prefix,
    /// A prefix operator that is clamped to a level, and free of that level's other rules.
    Clamped,
    Tail,
    Error,
}

/// The categories of one level. It has only those that some piece can have.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LevelCategories {
    pub rooted: Option<Category>,
    pub prefixed: Option<Category>,
    pub infix: Option<Category>,
    pub prefix: Option<Category>,
    /// It is the same as `prefix`, unless the level has rules that a clamped operator is free of.
    pub clamped: Option<Category>,
    pub tail: Option<Category>,
}

#[derive(Clone, Debug)]
pub(super) struct Categories {
    /// The role and level of each category.
    pub roles: Vec<(Role, usize)>,
    pub levels: Vec<LevelCategories>,
    /// The values come first, up to this one.
    pub last_value: Category,
    /// The result of a forbidden bond, if the grammar forbids any.
    pub error: Option<Category>,
}

impl Categories {
    pub fn new(grammar: &Grammar) -> Self {
        let mut roles = vec![(Role::Value, 0); 2];
        let mut add = |wanted: bool, role: Role, level: usize| {
            roles.extend(wanted.then_some((role, level)));
            wanted.then_some(roles.len() as Category - 1)
        };
        let (operators, rules) = (grammar.operators(), grammar.levels());
        let has = |level: usize, wanted: fn(&Operator) -> bool| {
            operators.iter().any(|operator| operator.level == level && wanted(operator))
        };
        let (mut levels, mut last_value) = (vec![LevelCategories::default(); rules.len()], VALUE);
        for (index, level) in levels.iter_mut().enumerate() {
            let on_right = rules.iter().any(|other| other.refuses_right.contains(index));
            let on_left = rules.iter().any(|other| other.refuses_left.contains(index));
            level.rooted = add(on_right && has(index, |op| op.has_left), Role::Rooted, index);
            level.prefixed = add(on_left && has(index, |op| op.is_prefix()), Role::Prefixed, index);
            last_value = level.prefixed.or(level.rooted).unwrap_or(last_value);
        }
        let (mut may_be_clamped, mut forbids) = (false, false);
        for (index, level) in levels.iter_mut().enumerate() {
            let waits_here = |op: &Operator| op.has_right && grammar.right_level(op.level) == index;
            let is_clamped_to = may_be_clamped && operators.iter().any(waits_here);
            let is_plain = !grammar.is_guarded(index) && rules[index].right_as.is_none();
            let has_prefix = has(index, |op| !op.has_left);
            level.infix = add(has(index, |op| op.has_left && op.has_right), Role::Infix, index);
            level.prefix = add(has_prefix || is_clamped_to && is_plain, Role::Prefix, index);
            level.clamped = add(is_clamped_to && !is_plain, Role::Clamped, index).or(level.prefix);
            level.tail = add(has(index, |op| op.has_left), Role::Tail, index);
            may_be_clamped |= has_prefix && rules[index].loose == Loose::Clamp;
            forbids |= rules[index].assoc == Assoc::None
                || rules[index].loose == Loose::Reject
                || grammar.is_guarded(index);
        }
        let error = add(forbids, Role::Error, 0);
        Self { roles, levels, last_value, error }
    }

    /// The level at which a piece of this category waits for its right operand.
    pub fn waits_at(&self, grammar: &Grammar, category: Category) -> Option<usize> {
        match self.roles[usize::from(category)] {
            (Role::Infix | Role::Prefix, level) => Some(grammar.right_level(level)),
            (Role::Clamped, level) => Some(level),
            _ => None,
        }
    }

    /// The category of `operator` with all its tokens, after a piece of the category `before`.
    #[inline]
    pub fn of(&self, grammar: &Grammar, operator: Operator, before: Category) -> Category {
        let own = self.levels[operator.level];
        let category = match (operator.has_left, operator.has_right) {
            (false, false) => Some(VALUE),
            (true, false) => own.tail,
            (true, true) => own.infix,
            (false, true) => {
                match (grammar.levels()[operator.level].loose, self.waits_at(grammar, before)) {
                    (Loose::Clamp, Some(level)) if level > operator.level => {
                        self.levels[level].clamped
                    }
                    _ => own.prefix,
                }
            }
        };
        debug_assert!(category.is_some(), "each form that a level has gets a category");
        category.unwrap_or(EDGE)
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        self.roles[1..].iter().map(|&(role, level)| match role {
            Role::Value => "V".to_owned(),
            Role::Rooted => format!("V{}", level + 1),
            Role::Prefixed => format!("P{}", level + 1),
            Role::Infix => format!("infix{}", level + 1),
            Role::Prefix => format!("prefix{}", level + 1),
            Role::Clamped => format!("clamped{}", level + 1),
            Role::Tail => format!("tail{}", level + 1),
            Role::Error => "error".to_owned(),
        })
    }

    pub fn meanings(&self, grammar: &Grammar) -> impl Iterator<Item = String> {
        self.roles[1..].iter().map(move |&(role, level)| {
            let of = |ends| {
                grammar.describe(|op| op.level == level && (op.has_left, op.has_right) == ends)
            };
            let (prefix, number) = (of((false, true)), level + 1);
            match role {
                Role::Value => "a value".to_owned(),
                Role::Rooted => format!("a value that ends with tail{number}"),
                Role::Prefixed => format!("a value that starts with prefix{number}"),
                Role::Error => "a pair that the grammar forbids".to_owned(),
                Role::Infix => of((true, true)),
                Role::Prefix if !prefix.is_empty() => prefix,
                Role::Prefix | Role::Clamped => {
                    "a prefix operator clamped to this level".to_owned()
                }
                Role::Tail => {
                    let infix = self.levels[level].infix;
                    let bound = infix.map(|_| format!("infix{number} with its right operand"));
                    let own = Some(of((true, false))).filter(|own| !own.is_empty());
                    bound.into_iter().chain(own).collect::<Vec<_>>().join(", or ")
                }
            }
        })
    }
}
