//! Finds the rules that hold for each node of a tree, and whether the source had it in parentheses.

use std::collections::VecDeque;

use crate::grammar::{NamedBy, RuleSet, Sort};
use crate::tree::NodeId;
use crate::{Form, Grammar, Kind, Node, Operator, Span, Symbol, Tree};

/// Which hole of an operator an operand is in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Inside,
    Right,
}

/// A node where it stands.
#[derive(Clone, Copy)]
pub(crate) struct Operand<'t> {
    pub node: Node<'t>,
    /// A chain has that of its first link. An atom has none, nor has an operator that the grammar lacks.
    pub operator: Option<Operator>,
    pub is_empty_list: bool,
    pub sort: Option<Sort>,
    pub named_by: NamedBy,
    /// The root is in none.
    pub hole: Option<(Operator, Side)>,
    /// A tree from a builder does not know. Those around the root do not count.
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
    node: NodeId,
    rules: RuleSet,
    enclosing: RuleSet,
    before: RuleSet,
    after: RuleSet,
}

/// Visits the nodes of `tree` breadth first, unless the grammar has no rule.
pub(crate) fn for_each_operand<'t>(
    grammar: &Grammar,
    tree: Tree<'t>,
    mut visit: impl FnMut(&Operand<'t>),
) {
    let all = grammar.operand_rules();
    if all.is_empty() {
        return;
    }
    let mut reach = |operand: Operand<'t>, queue: &mut VecDeque<Parent>| {
        visit(&operand);
        let inherit = |rules| match operand.has_parentheses {
            Some(true) => RuleSet::EMPTY,
            _ => rules,
        };
        if operand.node.kind() != Kind::Leaf {
            queue.push_back(Parent {
                node: operand.node.id(),
                rules: operand.rules,
                enclosing: inherit(operand.enclosing | operand.rules),
                before: inherit(operand.before),
                after: inherit(operand.after),
            });
        }
    };
    let mut queue = VecDeque::new();
    reach(Operand::new(grammar, tree.root()), &mut queue);
    while let Some(parent) = queue.pop_front() {
        let node = tree.node(parent.node);
        let (own, mut previous) = (operator_of(grammar, node), None);
        let (count, mut args) = (node.args().count(), node.args().enumerate().peekable());
        let mut route = own.map(|own| grammar.route(own, count));
        while let Some((index, arg)) = args.next() {
            let mut operand = Operand::new(grammar, arg);
            let next = args.peek().map(|&(_, next)| next);
            if let Some(own) = own {
                // The operators that have it as their right operand and as their left. A chain may have both.
                let [right_of, left_of] = match node.kind() {
                    Kind::Chain => [Some(arg), next].map(|it| link_before(grammar, it?)),
                    _ => [own.has_right && next.is_none(), own.has_left && index == 0]
                        .map(|is_so| is_so.then_some(own)),
                };
                let (side, operator) = match (left_of, right_of) {
                    (Some(operator), _) => (Side::Left, operator),
                    (_, Some(operator)) => (Side::Right, operator),
                    _ => (Side::Inside, own),
                };
                operand.hole = Some((operator, side));
                if side == Side::Inside {
                    operand.rules |= all.holes(own).inside;
                } else {
                    let before = right_of.map(|it| all.holes(it).right);
                    let after = left_of.map(|it| all.holes(it).left);
                    operand.rules |= before.unwrap_or_default() | after.unwrap_or_default();
                    operand.before = before.unwrap_or(parent.before);
                    operand.after = after.unwrap_or(parent.after);
                    operand.enclosing = parent.enclosing;
                }
                let route = route.as_mut().filter(|_| index > 0 || !own.has_left);
                let token_before = route.and_then(Iterator::next).map(|(token, _)| token);
                for &(token, rule) in &all.holes(own).after_token {
                    if Some(token) == token_before {
                        operand.rules |= rule;
                    }
                }
                for (rule, holes) in &all.holes(own).handed_down {
                    if rule.meets(parent.rules)
                        && let Some(hole) = hole_in_pattern(grammar, own, index, count)
                    {
                        operand.rules |= holes[hole];
                    }
                }
                operand.has_parentheses = has_parentheses(grammar, (node, own), previous, arg);
            }
            reach(operand, &mut queue);
            previous = Some((index, arg));
        }
    }
}

impl<'t> Operand<'t> {
    /// `node`, before anything is known of its hole.
    fn new(grammar: &Grammar, node: Node<'t>) -> Self {
        let (all, operator) = (grammar.operand_rules(), operator_of(grammar, node));
        let is_empty_list = operator.is_some_and(|it| {
            it.separator != Symbol::NONE && node.args().nth(it.has_left.into()).is_none()
        });
        let sort = match node.kind() {
            Kind::Leaf => Some(Sort::atom(grammar.lexicon().kind_of_atom(node.text()))),
            _ => operator.map(|operator| Sort::operation(operator, is_empty_list)),
        };
        Self {
            node,
            operator,
            is_empty_list,
            sort,
            named_by: sort.map(|sort| all.naming(sort)).unwrap_or_default(),
            hole: None,
            has_parentheses: None,
            rules: all.anywhere,
            enclosing: RuleSet::EMPTY,
            before: RuleSet::EMPTY,
            after: RuleSet::EMPTY,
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

fn operator_of(grammar: &Grammar, node: Node<'_>) -> Option<Operator> {
    match node.kind() {
        Kind::Leaf => None,
        Kind::Chain => link_before(grammar, node.args().nth(1)?),
        _ => grammar.last_stage_of(node).map(|stage| stage.operator),
    }
}

fn link_before(grammar: &Grammar, arg: Node<'_>) -> Option<Operator> {
    grammar.after_operand(grammar.symbol(arg.word_before()?)?)
}

/// A tree has no node for parentheses, but a node's span covers those of its arguments. `previous` is the
/// argument before `arg`, with its index.
fn has_parentheses(
    grammar: &Grammar,
    (parent, operator): (Node<'_>, Operator),
    previous: Option<(usize, Node<'_>)>,
    arg: Node<'_>,
) -> Option<bool> {
    let (outer, inner) = (parent.span(), arg.span());
    if outer.start == outer.end {
        return None;
    } else if operator.has_left && previous.is_none() {
        return Some(outer.start < inner.start);
    } else if operator.has_right && arg.is_last_arg() {
        return Some(inner.end < outer.end);
    }
    debug_assert!(operator.form != Form::Adjacent, "both its operands are at an end");
    // In `f((a), b)`, the gap before `a` ends in two `(`, and one of those is the call's own.
    let own = operator.symbol == Symbol::OPEN && previous.is_some_and(|(index, _)| index == 0);
    let gap = Span::new(previous.map_or(outer.start, |(_, it)| it.span().end), inner.start);
    Some(grammar.lexicon().openers_at_end(parent.subtree().source(), gap) > usize::from(own))
}
