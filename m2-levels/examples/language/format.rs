//! A formatter over the language's own tree. prec says which nodes need parentheses, and `pretty` breaks the lines.

use pretty::RcDoc;

use super::expressions::Operators;
use super::parser::BODY_LEVEL;
use super::syntax::host::Engine;
use super::syntax::{Grammar, Printer, Shape};
use super::tree::Expr;

type Doc<'s> = RcDoc<'s>;

const INDENT: isize = 4;

/// The text of `statements`, in lines of at most `width` columns where that can be done. They must have no error.
pub fn format(statements: &[Expr<'_>], operators: Operators, width: usize) -> Option<String> {
    let lines = documents(statements, operators)?.into_iter();
    let lines = lines.map(|line| line.append(";").append(Doc::hardline()));
    Some(Doc::concat(lines).pretty(width).to_string())
}

/// A declaration changes the table for the statements after it.
fn documents<'s>(statements: &[Expr<'s>], mut operators: Operators) -> Option<Vec<Doc<'s>>> {
    let mut printer = Printer::new(operators.0.grammar());
    let document = |statement: &Expr<'s>| match statement {
        Expr::Declaration(names) => {
            let [new, like] = **names;
            operators.declare(new, like)?;
            printer = Printer::new(operators.0.grammar());
            Some(Doc::text(format!("infix {new} like {like}")))
        }
        Expr::Let(name, value) => Some(hanging(
            Doc::text(format!("let {name} =")),
            expression(value, &printer, &operators)?,
        )),
        _ => expression(statement, &printer, &operators),
    };
    statements.iter().map(document).collect()
}

fn expression<'s>(root: &Expr<'s>, printer: &Printer, operators: &Operators) -> Option<Doc<'s>> {
    let grammar = operators.0.grammar();
    let describe = |&expr: &_| shape(expr, grammar).unwrap_or((Shape::Closed, &[]));
    printer.parentheses(root, describe).ok()?.fold(|expr, needs_pair, operands| {
        let document = layout(expr, operands.into_iter().collect::<Option<_>>()?, operators)?;
        Some(if needs_pair {
            Doc::text("(").append(document.nest(1)).append(")")
        } else {
            document
        })
    })
}

/// What the grammar needs to know of a node. An atom or a block is closed, and a block has a table of its own.
fn shape<'t, 's>(expr: &'t Expr<'s>, grammar: &Grammar) -> Option<(Shape, &'t [Expr<'s>])> {
    let (one, after_operand) =
        (std::slice::from_ref, |token| grammar.after_operand(grammar.symbol(token)?));
    let (operator, operands): (_, &[Expr<'s>]) = match expr {
        Expr::Lambda(_, body) => return Some((Shape::OpenEnded { level: BODY_LEVEL }, one(body))),
        Expr::Prefix(token, operand) => (grammar.prefix(grammar.symbol(token)?)?, one(operand)),
        Expr::Infix(token, operands) => (after_operand(token)?, &operands[..]),
        Expr::Cast(_, operand) => (after_operand("as")?, one(operand)),
        Expr::Conditional(parts) => (after_operand("?")?, parts),
        Expr::Call(parts) => (after_operand("(")?, parts),
        Expr::Index(parts) => (after_operand("[")?, parts),
        Expr::List(items) => (grammar.brackets()[0], items),
        _ => return None,
    };
    Some((Shape::Operator(operator), operands))
}

/// A node without its parentheses, from the documents of its `operands`.
fn layout<'s>(expr: &Expr<'s>, operands: Vec<Doc<'s>>, operators: &Operators) -> Option<Doc<'s>> {
    let mut operands = operands.into_iter();
    let after = |token: &'s str, operand| Doc::line().append(token).append(" ").append(operand);
    Some(match expr {
        Expr::Atom(text) => Doc::text(*text),
        Expr::Lambda(name, _) => hanging(Doc::text(format!("\\{name} ->")), operands.next()?),
        Expr::Block(statements) => {
            enclosed(["{", ";", "}"], Doc::line, documents(statements, operators.clone())?)
        }
        Expr::Cast(to, _) => operands.next()?.append(" as ").append(*to),
        // A run of signs is one token.
        Expr::Prefix(token, operand) if matches!(**operand, Expr::Prefix(..)) => {
            Doc::text(*token).append(" ").append(operands.next()?)
        }
        Expr::Prefix(token, _) => Doc::text(*token).append(operands.next()?),
        Expr::Infix(token, _) => {
            operands.next()?.append(after(token, operands.next()?).nest(INDENT).group())
        }
        Expr::Conditional(_) => {
            let condition = operands.next()?;
            let branches = after("?", operands.next()?).append(after(":", operands.next()?));
            condition.append(branches.nest(INDENT).group())
        }
        Expr::Call(_) => {
            operands.next()?.append(enclosed(["(", ",", ")"], Doc::line_, operands.collect()))
        }
        Expr::Index(_) => {
            operands.next()?.append(enclosed(["[", "", "]"], Doc::line_, operands.collect()))
        }
        Expr::List(_) => enclosed(["[", ",", "]"], Doc::line_, operands.collect()),
        Expr::Let(..) | Expr::Declaration(_) | Expr::Missing | Expr::Error(_) => return None,
    })
}

/// `body` after `head`, or indented below it.
fn hanging<'s>(head: Doc<'s>, body: Doc<'s>) -> Doc<'s> {
    head.append(Doc::line().append(body).nest(INDENT).group())
}

/// All the `items` on one line, or each on its own.
fn enclosed<'s>(
    [open, separator, close]: [&'s str; 3],
    edge: fn() -> Doc<'s>,
    items: Vec<Doc<'s>>,
) -> Doc<'s> {
    if items.is_empty() {
        return Doc::text(open).append(close);
    }
    let items = Doc::intersperse(items, Doc::text(separator).append(Doc::line()));
    Doc::text(open).append(edge().append(items).nest(INDENT)).append(edge()).append(close).group()
}
