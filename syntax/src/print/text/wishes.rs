//! What the grammar's `[[operand]]` rules ask of the parentheses around each node.

use super::items::Items;
use crate::grammar::RuleSet;
use crate::operands::{Side, for_each_operand};
use crate::{Grammar, Tree};

/// What a node wants, whatever the operators around it need.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Wish {
    #[default]
    None,
    Wrapped,
    /// No parentheses, unless the grouping cannot do without them.
    Bare,
}

#[derive(Clone, Copy, Default)]
struct Mark {
    wish: Wish,
    had_parentheses: bool,
    is_at_an_end: bool,
    /// It has `ambiguous` parentheses, as the `T` of C's `(T) - a`.
    may_be_cast: bool,
    /// The language may group its operands otherwise than the tree does.
    is_in_doubt: bool,
}

impl Mark {
    fn keep_as_in_source(&mut self) {
        match self.wish {
            Wish::None if self.had_parentheses => self.wish = Wish::Wrapped,
            Wish::None => self.wish = Wish::Bare,
            _ => {}
        }
    }
}

/// It is empty for a grammar without rules.
#[derive(Default)]
pub(super) struct Wishes {
    by_item: Vec<Wish>,
    /// In order, the operations whose holes want parentheses around some operators at any depth.
    enclosing: Vec<(u32, RuleSet)>,
}

impl Wishes {
    pub fn new(grammar: &Grammar, tree: Tree<'_>, items: &Items<'_>) -> Self {
        let rules = grammar.operand_rules();
        if rules.is_empty() {
            return Self::default();
        }
        let (mut marks, mut enclosing) = (Vec::with_capacity(items.len()), Vec::new());
        // Both go breadth first, so the operands come in the order of the items.
        for_each_operand(grammar, tree, |operand| {
            let mut mark = Mark::default();
            if let Some((_, side)) = operand.hole {
                mark.had_parentheses = operand.has_parentheses == Some(true);
                mark.is_at_an_end = side != Side::Inside;
                mark.may_be_cast = mark.had_parentheses && operand.is_ambiguous();
                if operand.needs_parentheses() {
                    mark.wish = Wish::Wrapped;
                } else if operand.is_significant() || operand.is_ambiguous() {
                    mark.keep_as_in_source();
                }
                if operand.must_be_bare() && !operand.needs_parentheses() {
                    mark.wish = Wish::Bare;
                }
            }
            if operand.operator.is_some() && operand.rules.meets(rules.enclosing) {
                enclosing.push((marks.len() as u32, operand.rules & rules.enclosing));
            }
            marks.push(mark);
        });
        debug_assert_eq!(marks.len(), items.len());
        spread_doubt(items, &mut marks);
        Self { by_item: marks.iter().map(|mark| mark.wish).collect(), enclosing }
    }

    pub fn of(&self, item: usize) -> Wish {
        self.by_item.get(item).copied().unwrap_or_default()
    }

    pub fn enclosing(&self, item: usize) -> RuleSet {
        let found = self.enclosing.binary_search_by_key(&(item as u32), |it| it.0);
        found.map_or(RuleSet::EMPTY, |at| self.enclosing[at].1)
    }
}

/// To us `(T) - (a * b)` and `((T)(p))->x` each have a pair to spare, and to C they may not. So around a possible
/// cast, up to the nearest bracket, every node stays as the source had it.
fn spread_doubt(items: &Items<'_>, marks: &mut [Mark]) {
    for parent in (0..marks.len()).rev() {
        marks[parent].is_in_doubt = marks[items.args(parent)].iter().any(|arg| {
            arg.may_be_cast || arg.is_in_doubt && arg.is_at_an_end && !arg.had_parentheses
        });
    }
    for parent in 0..marks.len() {
        if marks[parent].is_in_doubt {
            marks[parent].keep_as_in_source();
            for arg in marks[items.args(parent)].iter_mut().filter(|arg| arg.is_at_an_end) {
                arg.keep_as_in_source();
                arg.is_in_doubt |= !arg.had_parentheses;
            }
        }
    }
}
