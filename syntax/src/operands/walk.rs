//! Finds the rules that hold for each node of a tree.

use std::collections::VecDeque;

use crate::grammar::{NamedBy, RuleSet, Sort};
use crate::outline::Outline;
use crate::{Form, Grammar, Operator};

/// Which hole of an operator an operand is in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Inside,
    Right,
}

/// A node where it stands.
#[derive(Clone, Copy)]
pub(crate) struct Operand {
    /// Its place in the outline.
    pub item: usize,
    /// A chain has that of its first link. An atom has none, nor has an operator that the grammar lacks.
    pub operator: Option<Operator>,
    pub is_empty_list: bool,
    pub sort: Option<Sort>,
    pub named_by: NamedBy,
    /// The root is in none.
    pub hole: Option<(Operator, Side)>,
    /// A tree that was not parsed does not know.
    pub has_parentheses: Option<bool>,
    /// The rules of its own hole.
    pub rules: RuleSet,
    /// The rules of the holes around that, up to the nearest bracket.
    pub enclosing: RuleSet,
    /// The rules of the hole that begins where it does, and of the one that ends where it does. In
    /// `a * b - c`, the left hole of `-` ends with `b`.
    pub before: RuleSet,
    pub after: RuleSet,
}

/// An operation whose arguments are still to be visited. It has only what those inherit.
struct Parent {
    item: u32,
    rules: RuleSet,
    enclosing: RuleSet,
    before: RuleSet,
    after: RuleSet,
}

/// Visits the items of `outline` in order. The grammar must have a rule.
pub(crate) fn for_each_operand(
    grammar: &Grammar,
    outline: &Outline<'_>,
    mut visit: impl FnMut(&Operand),
) {
    let mut reach = |operand: Operand, queue: &mut VecDeque<Parent>| {
        visit(&operand);
        let inherit = |rules| match operand.has_parentheses {
            Some(true) => RuleSet::EMPTY,
            _ => rules,
        };
        if !outline.args(operand.item).is_empty() {
            queue.push_back(Parent {
                item: operand.item as u32,
                rules: operand.rules,
                enclosing: inherit(operand.enclosing | operand.rules),
                before: inherit(operand.before),
                after: inherit(operand.after),
            });
        }
    };
    let (mut queue, mut root) = (VecDeque::new(), Operand::new(grammar, outline, 0));
    root.rules |= grammar.operand_rules().whole;
    reach(root, &mut queue);
    while let Some(parent) = queue.pop_front() {
        let own = outline.items[parent.item as usize].end(grammar).map(|end| end.operator);
        for arg in outline.args(parent.item as usize) {
            let mut operand = Operand::new(grammar, outline, arg);
            if let Some(own) = own {
                operand.enter_hole(grammar, outline, &parent, own);
            }
            reach(operand, &mut queue);
        }
    }
}

impl Operand {
    /// An item, before anything is known of its hole.
    fn new(grammar: &Grammar, outline: &Outline<'_>, item: usize) -> Self {
        let (all, (sort, is_empty_list)) = (grammar.operand_rules(), outline.sort(grammar, item));
        Self {
            item,
            operator: outline.items[item].end(grammar).map(|end| end.operator),
            is_empty_list,
            sort,
            named_by: sort.map(|sort| all.naming(sort)).unwrap_or_default(),
            hole: None,
            has_parentheses: outline.had_parentheses(item),
            rules: all.anywhere,
            enclosing: RuleSet::EMPTY,
            before: RuleSet::EMPTY,
            after: RuleSet::EMPTY,
        }
    }

    /// Adds the rules of its hole in `parent`, whose operator is `own`.
    fn enter_hole(
        &mut self,
        grammar: &Grammar,
        outline: &Outline<'_>,
        parent: &Parent,
        own: Operator,
    ) {
        let (all, args) = (grammar.operand_rules(), outline.args(parent.item as usize));
        let (holes, index, count) = (all.holes(own), self.item - args.start, args.len());
        let link_before = |index| {
            let arg = outline.items[args.clone()].get::<usize>(index)?;
            grammar.state(arg.state_before).map(|link| link.operator)
        };
        // The operators that have it as their right operand and as their left. A chain may have both.
        let [right_of, left_of] = match own.form {
            Form::Infix => [index, index + 1].map(link_before),
            _ => [own.has_right && index + 1 == count, own.has_left && index == 0]
                .map(|is_so| is_so.then_some(own)),
        };
        let (side, operator) = match (left_of, right_of) {
            (Some(operator), _) => (Side::Left, operator),
            (_, Some(operator)) => (Side::Right, operator),
            _ => (Side::Inside, own),
        };
        self.hole = Some((operator, side));
        if side == Side::Inside {
            self.rules |= holes.inside;
            for &(callee, rule) in &holes.inside_after {
                if outline.sort(grammar, args.start).0 == Some(callee) {
                    self.rules |= rule;
                }
            }
        } else {
            let before = right_of.map(|it| all.holes(it).right);
            let after = left_of.map(|it| all.holes(it).left);
            self.rules |= before.unwrap_or_default() | after.unwrap_or_default();
            self.before = before.unwrap_or(parent.before);
            self.after = after.unwrap_or(parent.after);
            self.enclosing = parent.enclosing;
        }
        for &(token, rule) in &holes.after_token {
            if token == outline.items[self.item].token_before {
                self.rules |= rule;
            }
        }
        for (rule, holes) in &holes.handed_down {
            if rule.meets(parent.rules)
                && let Some(hole) = hole_in_pattern(grammar, own, index, count)
            {
                self.rules |= holes[hole];
            }
        }
    }
}

/// Which hole of its operator's pattern has argument `index` of `count`. The items of a list all have its last
/// hole, and the pattern of a closed form lacks the repeated ones.
fn hole_in_pattern(
    grammar: &Grammar,
    operator: Operator,
    index: usize,
    count: usize,
) -> Option<usize> {
    let (holes, at) = (grammar.pattern(operator).holes(), grammar.repeated(operator).at);
    if operator.form != Form::Closed || index < at {
        return Some(index.min(holes - 1));
    }
    (index + holes).checked_sub(count).filter(|&hole| hole >= at)
}
