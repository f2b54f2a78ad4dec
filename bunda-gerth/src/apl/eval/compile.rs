//! Turns a statement's tree into tasks for a stack machine, in APL's order: from the right.

use prec_syntax::engine::excerpt;
use prec_syntax::{Kind, Node, Span, Tree};

use super::array::Array;
use super::assign::Store;
use super::operators::Iteration;
use super::value::{Body, Value};
use super::{Outcome, operators, scalar, structure, unsupported};
use crate::apl::Class;
use crate::apl::targets::{bound_pair, without_parentheses};
use crate::apl::tokens::{is_dfn_name, is_user_name};

/// Each task finds what it needs on the value stack, with the leftmost on top.
#[derive(Clone, Debug)]
pub(super) enum Op {
    Push(Value),
    /// The value of the name that the task's span covers.
    Load,
    Duplicate,
    Store(Store),
    Dfn(Class),
    Strand(usize),
    Enclose,
    Index,
    Call {
        is_dyadic: bool,
    },
    Iterate(Iteration),
    /// Gives a dyadic operator its right operand.
    RightOperand,
    /// Gives an operator its left operand.
    LeftOperand,
    Atop,
    Fork,
    /// Makes the value on top one that is printed, or one that is not.
    Show,
    Hide,
    /// A statement of the innermost call has been evaluated.
    EndStatement,
    /// So has the condition of a guard.
    EndGuard {
        result: Span,
    },
}

/// What is still to be compiled.
enum Work<'a> {
    Task(Op, Span),
    Value(Node<'a>),
    /// It takes the value on top, and does `store` for each of its names.
    Target {
        node: Node<'a>,
        store: Store,
    },
}

/// The tasks, in the order in which they run.
pub(super) fn compile(tree: Tree<'_>, is_in_dfn: bool) -> Result<Vec<(Op, Span)>, (String, Span)> {
    let (mut tasks, mut pending) = (Vec::new(), vec![Work::Value(tree.root())]);
    while let Some(work) = pending.pop() {
        let (node, parts) = match work {
            Work::Task(op, span) => {
                tasks.push((op, span));
                continue;
            }
            Work::Value(node) => (node, value(node, is_in_dfn)),
            Work::Target { node, store } => (node, target(node, store)),
        };
        pending.extend(parts.map_err(|message| (message, node.span()))?.into_iter().rev());
    }
    Ok(tasks)
}

fn refuse<T>(node: Node<'_>) -> Outcome<T> {
    unsupported(&format!("`{}` parses, but has no rule for evaluating it", excerpt(node.text())))
}

/// The two sides of a bond, and their categories.
fn sides(node: Node<'_>) -> Option<([Node<'_>; 2], [&str; 2])> {
    let sides = bound_pair(node)?;
    Some((sides, sides.map(|side| side.category().unwrap_or(""))))
}

fn value(node: Node<'_>, is_in_dfn: bool) -> Outcome<Vec<Work<'_>>> {
    let args = || node.args().collect::<Vec<_>>();
    let (op, at, parts) = match (sides(node), node.op()) {
        (None, "(") => (Op::Show, node, args()),
        (None, "{") if let Some(class) = Class::of(node.category()) => {
            (Op::Dfn(class), node, vec![])
        }
        (None, _) => (leaf(node)?, node, vec![]),
        (Some(([left, right], categories)), _) => match categories {
            ["A", "A"] => {
                let items = strand(node, &["A"]);
                (Op::Strand(items.len()), node, items)
            }
            ["A", "IDX"] if right.args().next().is_none() => (Op::Show, node, vec![left]),
            ["A", "IDX"] => (Op::Index, right, vec![left, subscript(right)?]),
            ["F", "A"] => (Op::Call { is_dyadic: false }, left, args()),
            ["AF", "A"] => {
                let function = left.args().last().unwrap_or(left);
                (Op::Call { is_dyadic: true }, function, left.args().chain([right]).collect())
            }
            ["ASG", "H"] => {
                return unsupported(
                    "naming `/` or `\\`, which would be neither function nor operator",
                );
            }
            ["ASG" | "SET", _] => return assignment(without_parentheses(left), right, is_in_dfn),
            [_, "GH"] => (Op::Fork, node, [left].into_iter().chain(right.args()).collect()),
            ["F", "F"] => (Op::Atop, node, args()),
            ["DOP" | "JOT", _] => (Op::RightOperand, node, args()),
            ["A" | "F" | "H", "MOP"] | ["F" | "H", "H"] => (Op::LeftOperand, node, args()),
            _ => return refuse(node),
        },
    };
    Ok(parts.into_iter().rev().map(Work::Value).chain([Work::Task(op, at.span())]).collect())
}

fn leaf(node: Node<'_>) -> Outcome<Op> {
    let (text, class) = (node.text(), Class::of(node.category()));
    let has_rule = |glyph: &char| {
        scalar::is_scalar(*glyph)
            || [structure::GLYPHS, operators::GLYPHS].concat().contains(*glyph)
    };
    let value = match (text.parse().ok().filter(has_rule), class) {
        (Some(glyph), Some(class)) => Value::code(Body::Primitive(glyph), class)?,
        _ if is_user_name(text) || is_dfn_name(text) || matches!(text, "⍵" | "∇") => {
            return Ok(Op::Load);
        }
        _ if text == "⍬" => Value::Array(Array::vector(Vec::new())?),
        _ => {
            Value::Array(Array::number(text.replace('¯', "-").parse().or_else(|_| refuse(node))?)?)
        }
    };
    Ok(Op::Push(value))
}

/// The one array between square brackets.
fn subscript(brackets: Node<'_>) -> Outcome<Node<'_>> {
    let inside = without_parentheses(brackets).args().next();
    inside.filter(|inside| inside.category() == Some("A")).map_or_else(|| refuse(brackets), Ok)
}

/// The items of a strand of these categories. Only parentheses nest one, however the table does.
fn strand<'a>(node: Node<'a>, of: &[&str]) -> Vec<Node<'a>> {
    let (mut items, mut pending) = (Vec::new(), vec![node]);
    while let Some(node) = pending.pop() {
        match sides(node) {
            Some(([left, right], categories)) if categories.iter().all(|own| of.contains(own)) => {
                pending.extend([right, left]);
            }
            _ => items.push(node),
        }
    }
    items
}

/// `arrow` is a target with its arrow. Whatever the form, the result is the value on the right.
fn assignment<'a>(arrow: Node<'a>, value: Node<'a>, is_in_dfn: bool) -> Outcome<Vec<Work<'a>>> {
    let Some(([node, how], categories)) = sides(arrow) else { return refuse(arrow) };
    let detail = without_parentheses(how).args().next().unwrap_or(how);
    let task = |op| Work::Task(op, node.span());
    let store = match categories {
        ["N" | "NS", "ARO"] => vec![Work::Target { node, store: Store::Name }],
        ["N", "XAS"] => amendment(node, detail, false)?,
        ["A", "MOD"] if detail.category() == Some("JOT") => {
            vec![Work::Target { node, store: Store::Outer }]
        }
        ["A", "MOD"] if is_in_dfn && detail.kind() == Kind::Leaf && is_user_name(detail.text()) => {
            return unsupported(
                "a named function directly before `←` in a dfn, where Dyalog takes it for one more target",
            );
        }
        ["A", "MOD"] => vec![Work::Value(detail), Work::Target { node, store: Store::Modify }],
        _ => return unsupported("selective assignment"),
    };
    Ok([Work::Value(value), task(Op::Duplicate)]
        .into_iter()
        .chain(store)
        .chain([task(Op::Hide)])
        .collect())
}

fn target(node: Node<'_>, each: Store) -> Outcome<Vec<Work<'_>>> {
    let (node, modified) = (without_parentheses(node), matches!(each, Store::Modify));
    let store = |store| Work::Task(Op::Store(store), node.span());
    match sides(node) {
        None if is_user_name(node.text()) || is_dfn_name(node.text()) => Ok(vec![store(each)]),
        Some((_, ["A", "A"] | ["N" | "NS", "N" | "NS"])) => {
            let items = strand(node, &["A", "N", "NS"]);
            let split = store(Store::Split { count: items.len(), modified });
            let targets = items.into_iter().map(|node| Work::Target { node, store: each });
            Ok([split].into_iter().chain(targets).collect())
        }
        Some(([name, brackets], ["A", "IDX"])) => amendment(name, brackets, modified),
        None | Some((_, ["REF", _])) => refuse(node),
        _ => unsupported("selective assignment"),
    }
}

fn amendment<'a>(name: Node<'a>, brackets: Node<'a>, modified: bool) -> Outcome<Vec<Work<'a>>> {
    let name = without_parentheses(name);
    if name.kind() != Kind::Leaf || !is_user_name(name.text()) {
        return refuse(name);
    }
    let store = Work::Task(Op::Store(Store::Items { modified }), name.span());
    Ok(vec![Work::Value(subscript(brackets)?), store])
}
