//! JSON, written by hand because a serialiser would recurse on the depth of the tree.

use std::fmt::{self, Formatter};

use serde_json::Value;

use crate::tree::Tagging;
use crate::{Event, Kind, Node, Span, Tree};

pub(super) fn write(tree: Tree<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    let mut follows_sibling = false;
    for event in tree.walk() {
        match event {
            Event::Enter(node) => {
                f.write_str(if follows_sibling { ",{" } else { "{" })?;
                write_opening(node, f)?;
            }
            Event::Leave(node) => write_closing(node, f)?,
        }
        follows_sibling = matches!(event, Event::Leave(_));
    }
    Ok(())
}

/// Each node comes after its arguments, so the root is last.
pub(super) fn write_flat(tree: Tree<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    let (mut operands, mut written) = (Vec::new(), 0_usize);
    f.write_str(r#"{"nodes":["#)?;
    for event in tree.walk() {
        let Event::Leave(node) = event else { continue };
        f.write_str(if written > 0 { ",{" } else { "{" })?;
        write_opening(node, f)?;
        for (index, arg) in operands.drain(operands.len() - node.args().count()..).enumerate() {
            write!(f, "{}{arg}", if index > 0 { "," } else { "" })?;
        }
        write_closing(node, f)?;
        operands.push(written);
        written += 1;
    }
    write!(f, r#"],"root":{}}}"#, written - 1)
}

fn write_opening(node: Node<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    let (op, words) = (Value::from(node.op()), Value::from_iter(node.words()));
    match node.kind() {
        Kind::Leaf => write!(f, r#""text":{}"#, Value::from(node.text())),
        Kind::Chain => write!(f, r#""kind":"chain","ops":{words},"args":["#),
        Kind::Mixfix => {
            let pattern = Value::from(node.pattern().to_string());
            write!(f, r#""kind":"mixfix","op":{op},"ops":{words},"pattern":{pattern},"args":["#)
        }
        Kind::Keyword => write!(f, r#""kind":"keyword","op":{op},"clauses":{words},"args":["#),
        kind => write!(f, r#""kind":"{}","op":{op},"args":["#, kind.name()),
    }
}

fn write_closing(node: Node<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    if node.kind() != Kind::Leaf {
        f.write_str("]")?;
    }
    match node.tagging() {
        Tagging::Words => {}
        Tagging::Categories(_) => write!(f, r#","category":{}"#, Value::from(node.category()))?,
        Tagging::Types(_) => write!(f, r#","type":{}"#, Value::from(node.type_name()))?,
    }
    let Span { start, end } = node.span();
    write!(f, r#","span":[{start},{end}]}}"#)
}
