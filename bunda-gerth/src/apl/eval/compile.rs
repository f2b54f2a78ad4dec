//! Turns a statement's tree into tasks for a stack machine, in APL's order: from the right.

use prec_syntax::engine::excerpt;
use prec_syntax::{Kind, Node, Span, Tree};

use super::array::Array;
use super::value::{Body, Value};
use crate::apl::Class;
use crate::native::lexer;

/// Each task finds what it needs on the value stack, with the leftmost on top.
#[derive(Clone, Debug)]
pub(super) enum Op {
    Push(Value),
    /// The value of the name that the task's span covers.
    Load,
    Assign,
    Dfn(Class),
    Strand(usize),
    Call {
        is_dyadic: bool,
    },
    /// Gives a dyadic operator its right operand.
    RightOperand,
    /// Gives an operator its left operand.
    LeftOperand,
    Atop,
    Fork,
    /// Makes the value on top one that is printed.
    Show,
    /// A statement of the innermost call has been evaluated.
    EndStatement,
    /// So has the condition of a guard, whose result is the task's span.
    EndGuard,
}

/// The tasks, with the last to run first, ready to go on a stack.
pub(super) fn compile(tree: Tree<'_>) -> Result<Vec<(Op, Span)>, (String, Span)> {
    let mut tasks = Vec::new();
    // A node's task runs after its parts', and those run from the right. So this is pre-order.
    let mut pending = vec![tree.root()];
    while let Some(node) = pending.pop() {
        let (task, parts) = task(node).map_err(|message| (message, node.span()))?;
        tasks.push(task);
        pending.extend(parts.into_iter().rev());
    }
    Ok(tasks)
}

/// The task for `node`, and the nodes whose values it takes.
fn task(node: Node<'_>) -> Result<((Op, Span), Vec<Node<'_>>), String> {
    let unsupported = || {
        format!(
            "not supported: `{}` parses, but only numbers, `+ - × ÷`, trains and your own functions can be evaluated",
            excerpt(node.text())
        )
    };
    let own = |op: Op| (op, node.span());
    let args: Vec<Node<'_>> = node.args().collect();
    let [left, right] = match (node.kind(), node.op(), &args[..]) {
        (Kind::Leaf, ..) => return Ok((own(leaf(node.text()).ok_or_else(unsupported)??), args)),
        (_, "(", _) => return Ok((own(Op::Show), args)),
        (_, "{", _) => {
            return Ok((
                own(Op::Dfn(Class::of(node.category()).ok_or_else(unsupported)?)),
                Vec::new(),
            ));
        }
        (Kind::Bond, _, &[left, right]) => [left, right],
        _ => return Err(unsupported()),
    };
    Ok(match (left.category().unwrap_or(""), right.category().unwrap_or("")) {
        ("A", "A") => {
            let items = strand(node);
            (own(Op::Strand(items.len())), items)
        }
        ("F", "A") => ((Op::Call { is_dyadic: false }, left.span()), args),
        ("AF", "A") => {
            let function = left.args().last().unwrap_or(left);
            ((Op::Call { is_dyadic: true }, function.span()), left.args().chain([right]).collect())
        }
        ("ASG", _) => ((Op::Assign, left.args().next().unwrap_or(left).span()), vec![right]),
        (_, "GH") => (own(Op::Fork), [left].into_iter().chain(right.args()).collect()),
        ("F", "F") => (own(Op::Atop), args),
        ("DOP" | "JOT", _) => (own(Op::RightOperand), args),
        (_, "MOP") => (own(Op::LeftOperand), args),
        _ => return Err(unsupported()),
    })
}

fn leaf(text: &str) -> Option<Result<Op, String>> {
    Some(match text {
        "+" | "-" | "×" | "÷" => {
            Value::code(Body::Scalar(text.chars().next()?), Class::Function).map(Op::Push)
        }
        "⍺" | "⍵" | "⍺⍺" | "⍵⍵" | "∇" | "∇∇" => Ok(Op::Load),
        _ if lexer::Class::Name.len(text) > 0 => Ok(Op::Load),
        _ => Array::number(text.replace('¯', "-").parse().ok()?)
            .map(|number| Op::Push(Value::Array(number))),
    })
}

/// The items of a strand, which the table nests to the left.
fn strand(mut node: Node<'_>) -> Vec<Node<'_>> {
    let mut items = Vec::new();
    while let [left, right] = node.args().collect::<Vec<_>>()[..]
        && (left.category(), right.category()) == (Some("A"), Some("A"))
    {
        items.push(right);
        node = left;
    }
    items.push(node);
    items.reverse();
    items
}
