//! The language's own tree. It displays as an S-expression.

use std::fmt::{self, Display, Formatter};

#[derive(Debug, PartialEq)]
pub enum Expr<'s> {
    Atom(&'s str),
    Lambda(&'s str, Box<Self>),
    Block(Vec<Self>),
    Let(&'s str, Box<Self>),
    /// A new operator, and the one that it is like.
    Declaration(Box<[&'s str; 2]>),
    /// The text of the type, and the operand.
    Cast(&'s str, Box<Self>),
    Prefix(&'s str, Box<Self>),
    Infix(&'s str, Box<[Self; 2]>),
    Conditional(Vec<Self>),
    /// The callee, and then the arguments.
    Call(Vec<Self>),
    Index(Vec<Self>),
    List(Vec<Self>),
    Missing,
    Error(Vec<Self>),
}

impl Display for Expr<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let one = std::slice::from_ref;
        let (head, parts): (String, &[Self]) = match self {
            Self::Atom(text) => return f.write_str(text),
            Self::Lambda(name, body) => (format!("lambda {name}"), one(body)),
            Self::Block(statements) => ("block".into(), statements),
            Self::Let(name, value) => (format!("let {name}"), one(value)),
            Self::Declaration(names) => (format!("infix {} like {}", names[0], names[1]), &[]),
            Self::Cast(to, operand) => (format!("as {to}"), one(operand)),
            Self::Prefix(operator, operand) => (operator.to_string(), one(operand)),
            Self::Infix(operator, operands) => (operator.to_string(), &operands[..]),
            Self::Conditional(parts) => ("if".into(), parts),
            Self::Call(parts) => ("call".into(), parts),
            Self::Index(parts) => ("index".into(), parts),
            Self::List(items) => ("list".into(), items),
            Self::Missing => ("missing".into(), &[]),
            Self::Error(parts) => ("error".into(), parts),
        };
        write!(f, "({head}")?;
        parts.iter().try_for_each(|part| write!(f, " {part}"))?;
        f.write_str(")")
    }
}
