//! The expression in its own notation, with its grouping made plain: `(-2) ^ 2`.

use std::fmt::{self, Formatter};

use crate::diagnostic::wording::printable;
use crate::{Event, Kind, Node, Span, Tree};

pub(super) fn write(tree: Tree<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    let mut walk = tree.walk();
    // The tokens that each open mixfix form has still to write.
    let mut forms = Vec::new();
    while let (parent, Some(event)) = (walk.upcoming_parent(), walk.next()) {
        let (Event::Enter(node) | Event::Leave(node)) = event;
        let spelling = node.spelling();
        let is_closed = match node.kind() {
            Kind::Mixfix => !spelling.pattern.has_left && !spelling.pattern.has_right,
            kind => matches!(kind, Kind::Leaf | Kind::Bracket | Kind::Missing),
        };
        let is_argument = parent.is_some_and(|(it, _)| {
            it.kind() == Kind::Operator && is_call(it) && it.args().nth(1).is_none()
        });
        let is_wrapped = parent.is_some() && !is_closed && !is_argument;
        if let Event::Enter(_) = event {
            if let Some((parent, false)) = parent {
                let words = forms.last_mut().filter(|_| parent.kind() == Kind::Mixfix);
                write_joint(parent, node, words.and_then(Iterator::next), f)?;
            }
            if node.kind() == Kind::Mixfix {
                forms.push(node.words().skip(usize::from(!spelling.pattern.has_left)));
            }
            f.write_str(if is_wrapped { "(" } else { "" })?;
            match node.kind() {
                Kind::Leaf => f.write_str(&printable(node.text()))?,
                Kind::Missing => f.write_str("…")?,
                Kind::Prefix if is_tight(node) => f.write_str(node.op())?,
                Kind::Bracket if !is_tight(node) => write!(f, "{} ", node.op())?,
                Kind::Bracket => f.write_str(node.op())?,
                Kind::Mixfix if !spelling.pattern.has_left => write!(f, "{} ", node.op())?,
                Kind::Operator if is_between_operands(node) => {}
                Kind::Operator if is_call(node) => write!(f, "{}(", node.op())?,
                Kind::Operator => f.write_str(node.op())?,
                Kind::Prefix | Kind::Keyword | Kind::Quote => {
                    write!(f, "{} ", node.op())?;
                }
                _ => {}
            }
        } else {
            match node.kind() {
                Kind::Operator if is_call(node) => f.write_str(")")?,
                Kind::Postfix => write!(f, "{}{}", gap(node.op()), node.op())?,
                Kind::Mixfix => {
                    forms.pop().into_iter().flatten().try_for_each(|last| write!(f, " {last}"))?;
                }
                Kind::Apply if node.args().nth(1).is_none() => {
                    write!(f, "{}{}", gap(node.op()), node.op())?;
                }
                _ => {}
            }
            if matches!(node.kind(), Kind::Apply | Kind::Bracket) {
                write!(f, "{}{}", gap(&spelling.close), spelling.close)?;
            }
            f.write_str(if is_wrapped { ")" } else { "" })?;
        }
    }
    Ok(())
}

/// What stands between `arg` and the argument before it. In a mixfix form that is `token`.
fn write_joint(
    parent: Node<'_>,
    arg: Node<'_>,
    token: Option<&str>,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    let spelling = parent.spelling();
    let is_second = parent.args().nth(1).is_some_and(|second| second.index() == arg.index());
    match (parent.kind(), token.or(arg.word_before())) {
        (_, Some(word)) => write!(f, " {word} "),
        (Kind::Ternary, _) if !is_second => write!(f, " {} ", spelling.close),
        (Kind::Infix | Kind::Ternary, _) => write!(f, " {} ", spelling.op),
        (Kind::Apply, _) if is_second => {
            let last = spelling.op.rsplit(' ').next().unwrap_or("");
            write!(f, "{}{}{}", gap(&spelling.op), spelling.op, gap(last))
        }
        (Kind::Apply | Kind::Bracket, _) => {
            write!(f, "{}{} ", gap(&spelling.separator), spelling.separator)
        }
        (Kind::Operator, _) if is_between_operands(parent) => write!(f, " {} ", spelling.op),
        (Kind::Statements | Kind::Operator, _) => f.write_str("; "),
        _ => f.write_str(" "),
    }
}

/// K's machine takes an operator before, between or after its operands. But a `-` before them is another operator, and a
/// function is one only before `(`. So one of two operands stands between them, unless the source had it first.
fn is_between_operands(node: Node<'_>) -> bool {
    let mut args = node.args();
    let (Some(first), Some(_), None) = (args.next(), args.next(), args.next()) else {
        return false;
    };
    let before = Span::new(node.span().start, first.span().start).text(node.subtree().source());
    !before.contains(node.op())
}

/// Whether such an operator is written as `f(a; b)`.
fn is_call(node: Node<'_>) -> bool {
    !is_between_operands(node)
        && (node.args().nth(1).is_some() || !is_tight(node) && node.args().next().is_some())
}

fn is_tight(node: Node<'_>) -> bool {
    gap(node.op()).is_empty()
}

/// A space, if `token` could otherwise run into a name or a number beside it.
fn gap(token: &str) -> &'static str {
    if token.contains(|c| c == '.' || unicode_ident::is_xid_continue(c)) { " " } else { "" }
}
