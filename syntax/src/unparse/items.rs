//! A tree in the terms of the grammar that is to print it.

use std::ops::Range;

use super::{PrintError, Printer};
use crate::grammar::{Hole, Stage};
use crate::tree::Pattern;
use crate::wording::excerpt;
use crate::{Assoc, Grammar, Kind, Node, Span, Symbol, Tree};

#[derive(Clone)]
pub(super) struct Item<'a> {
    pub node: Node<'a>,
    /// The stage after its last token. A leaf has none, and a chain that of its first link.
    pub end: Option<&'a Stage>,
    /// The stage after the token before it, if that is a token of its parent.
    pub after: Option<&'a Stage>,
    pub args: Range<usize>,
    /// Its first token and its last, if it has no parentheses at either end.
    pub ends: [Symbol; 2],
}

/// Breadth first, so that a node comes before its arguments, and those stand side by side.
pub(super) struct Items<'a>(pub Vec<Item<'a>>);

impl<'a> Items<'a> {
    pub fn new(printer: &'a Printer, tree: Tree<'a>) -> Result<Self, PrintError> {
        let item =
            |node, after| Item { node, end: None, after, args: 0..0, ends: [Symbol::ATOM; 2] };
        let (mut items, mut index) = (vec![item(tree.root(), None)], 0);
        while let Some(&Item { node, .. }) = items.get(index) {
            let from = items.len();
            items.extend(node.args().map(|arg| item(arg, None)));
            items[index].end = match node.kind() {
                Kind::Leaf => check_atom(&printer.grammar, node).map(|()| None)?,
                Kind::Chain => Some(link(printer, node, &mut items[from..])?),
                _ => Some(follow(printer, node, &mut items[from..])?),
            };
            items[index].args = from..items.len();
            index += 1;
        }
        for index in (0..items.len()).rev() {
            let Item { end: Some(end), ref args, .. } = items[index] else { continue };
            let operator = end.operator;
            items[index].ends = [
                if operator.has_left { items[args.start].ends[0] } else { operator.symbol },
                if operator.has_right { items[args.end - 1].ends[1] } else { end.token },
            ];
        }
        Ok(Self(items))
    }
}

fn check_atom(grammar: &Grammar, leaf: Node<'_>) -> Result<(), PrintError> {
    let (text, first) = (leaf.text(), grammar.tokens(leaf.text()).next());
    if first.is_some_and(|token| token.symbol == Symbol::ATOM && token.span.text(text) == text) {
        return Ok(());
    }
    let message =
        format!("`{}` is no number, name or string of the grammar to print in", excerpt(text));
    Err(PrintError { message, span: leaf.span() })
}

/// Gives each of the `args` the stage before it, and gives the last stage.
fn follow<'a>(
    printer: &'a Printer,
    node: Node<'_>,
    args: &mut [Item<'a>],
) -> Result<&'a Stage, PrintError> {
    let (grammar, pattern) = (&printer.grammar, node.pattern());
    let from = node
        .args()
        .next()
        .filter(|_| pattern.has_left)
        .map_or(node.span().start, |it| it.span().end);
    let lacks = || {
        fault(
            node,
            node.op(),
            from,
            format!("the grammar to print in has no {}", name(node.kind(), pattern)),
        )
    };
    let end = grammar.last_stage_of(node).ok_or_else(lacks)?;
    let operands = args.get_mut(usize::from(pattern.has_left)..).unwrap_or_default();
    let mut stages = grammar.stages_of(end.operator).filter(|stage| stage.hole != Hole::None);
    if end.separator() != Symbol::NONE {
        let list = stages.next();
        operands.iter_mut().for_each(|operand| operand.after = list);
    } else if pattern.holes() == node.args().count() {
        operands.iter_mut().zip(stages).for_each(|(operand, stage)| operand.after = Some(stage));
    } else {
        let message = format!(
            "in the grammar to print in, {} holds one expression",
            name(node.kind(), pattern)
        );
        return Err(fault(node, node.op(), from, message));
    }
    Ok(end)
}

/// As [`follow`], for a chain.
fn link<'a>(
    printer: &'a Printer,
    node: Node<'_>,
    args: &mut [Item<'a>],
) -> Result<&'a Stage, PrintError> {
    let mut first: Option<&Stage> = None;
    for (index, word) in (1..args.len()).zip(node.words()) {
        let pattern = Pattern { has_left: true, tokens: vec![word.to_owned()], has_right: true };
        let from = args[index - 1].node.span().end;
        let lacks = |what: &str| {
            fault(node, word, from, format!("the grammar to print in has no {what} `{word}`"))
        };
        let stage = printer.grammar.last_stage(&pattern).ok_or_else(|| lacks("infix"))?;
        let level = first.get_or_insert(stage).operator.level;
        if stage.operator.level != level || printer.grammar.levels()[level].assoc != Assoc::Chain {
            return Err(lacks("such chain with"));
        }
        args[index].after = Some(stage);
    }
    first.ok_or_else(|| PrintError {
        message: "a chain has no operator".to_owned(),
        span: node.span(),
    })
}

fn name(kind: Kind, pattern: &Pattern) -> String {
    match kind {
        Kind::Adjacent => "adjacency".to_owned(),
        Kind::Mixfix => format!("`{pattern}`"),
        _ => format!("{} `{}`", kind.name(), pattern.tokens.join("…")),
    }
}

/// A tree has no spans for its operators. This points at the first `token` from byte `from` of `node` on.
fn fault(node: Node<'_>, token: &str, from: u32, message: String) -> PrintError {
    let rest = Span::new(from, node.span().end.max(from)).text(node.subtree().source());
    let found = rest.find(token).map(|at| from as usize + at);
    PrintError { message, span: found.map_or(node.span(), |at| (at..at + token.len()).into()) }
}
