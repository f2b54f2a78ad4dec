//! A tree in the terms of the grammar that is to print it.

use std::ops::Range;

use super::PrintError;
use crate::diagnostic::wording::excerpt;
use crate::grammar::{Hole, Stage, StageId};
use crate::tree::{NodeId, Pattern};
use crate::{Assoc, Event, Grammar, Kind, Node, Span, Symbol, Tree};

/// There is one for each node of a tree of any size, so it holds numbers and no references.
#[derive(Clone, Copy)]
pub(super) struct Item {
    node: NodeId,
    first_arg: u32,
    /// The stage after its last token. A leaf has none, and a chain that of its first link.
    pub end: StageId,
    /// The token before it and the stage after that, if that is a token of its parent.
    pub token_before: Symbol,
    pub stage_before: StageId,
    /// Its first token and its last, if it has no parentheses at either end.
    pub ends: [Symbol; 2],
}

impl Item {
    fn new(node: Node<'_>) -> Self {
        Self {
            node: node.id(),
            first_arg: 0,
            end: StageId::NONE,
            token_before: Symbol::NONE,
            stage_before: StageId::NONE,
            ends: [Symbol::ATOM; 2],
        }
    }

    fn put_after(&mut self, token: Symbol, stage: &Stage) {
        (self.token_before, self.stage_before) = (token, stage.id);
    }
}

/// Breadth first, so that a node comes before its arguments, and those stand side by side.
pub(super) struct Items<'a> {
    tree: Tree<'a>,
    pub all: Vec<Item>,
}

impl<'a> Items<'a> {
    pub fn new(grammar: &Grammar, tree: Tree<'a>) -> Result<Self, PrintError> {
        let count = tree.walk().filter(|event| matches!(event, Event::Enter(_))).count();
        let mut all = Vec::with_capacity(count);
        all.push(Item::new(tree.root()));
        for index in 0..count {
            let (node, from) = (tree.node(all[index].node), all.len());
            all.extend(node.args().map(Item::new));
            all[index].first_arg = from as u32;
            all[index].end = match node.kind() {
                Kind::Leaf => {
                    check_atom(grammar, node, all[index].token_before).map(|()| StageId::NONE)?
                }
                Kind::Missing | Kind::Error => {
                    let message = "the tree has an error here, so no text gives it".to_owned();
                    return Err(PrintError { message, span: node.span() });
                }
                Kind::Chain => link(grammar, node, &mut all[from..])?,
                _ => follow(grammar, node, &mut all[from..])?,
            };
        }
        let mut items = Self { tree, all };
        for index in (0..count).rev() {
            let Some(end) = grammar.stage(items.all[index].end) else { continue };
            let (operator, args) = (end.operator, &items.all[items.args(index)]);
            items.all[index].ends = [
                if operator.has_left { args[0].ends[0] } else { operator.symbol },
                if operator.has_right { args[args.len() - 1].ends[1] } else { end.token },
            ];
        }
        Ok(items)
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn node(&self, index: usize) -> Node<'a> {
        self.tree.node(self.all[index].node)
    }

    pub fn args(&self, index: usize) -> Range<usize> {
        let end = self.all.get(index + 1).map_or(self.len(), |next| next.first_arg as usize);
        self.all[index].first_arg as usize..end
    }
}

fn check_atom(grammar: &Grammar, leaf: Node<'_>, before: Symbol) -> Result<(), PrintError> {
    let text = leaf.text();
    let is_token = |index, source: &str| {
        let token = grammar.tokens(source).nth(index);
        token.is_some_and(|it| it.symbol == Symbol::ATOM && it.span.text(source) == text)
    };
    // A reserved word is a name after one of the `members`.
    if is_token(0, text) || is_token(1, &format!("{} {text}", grammar.spelling(before))) {
        return Ok(());
    }
    let message =
        format!("`{}` is no number, name or string of the grammar to print in", excerpt(text));
    Err(PrintError { message, span: leaf.span() })
}

/// Gives each of the `args` the token and the stage before it, and gives the last stage.
fn follow(grammar: &Grammar, node: Node<'_>, args: &mut [Item]) -> Result<StageId, PrintError> {
    let pattern = node.pattern();
    let left = node.args().next().filter(|_| pattern.has_left);
    let from = left.map_or(node.span().start, |it| it.span().end);
    let fault = |message| fault(node, node.op(), from, message);
    let name = || name(node.kind(), pattern);
    let Some(end) = grammar.last_stage_of(node) else {
        return Err(fault(format!("the grammar to print in has no {}", name())));
    };
    let tokens = grammar.route(end.operator, args.len()).map(|(token, _)| Some(token));
    if node.kind() == Kind::Mixfix
        && args.len() > pattern.holes()
        && !tokens.eq(node.words().map(|word| grammar.symbol(word)))
    {
        return Err(fault(format!(
            "in the grammar to print in, {} does not repeat that part",
            name()
        )));
    } else if !grammar.can_have(end.operator, args.len()) {
        return Err(fault(format!("in the grammar to print in, {} holds one expression", name())));
    }
    let route = grammar.route(end.operator, args.len());
    for (operand, (token, stage)) in args[usize::from(pattern.has_left)..].iter_mut().zip(route) {
        debug_assert!(stage.hole != Hole::None);
        operand.put_after(token, stage);
    }
    Ok(end.id)
}

/// As [`follow`], for a chain.
fn link(grammar: &Grammar, node: Node<'_>, args: &mut [Item]) -> Result<StageId, PrintError> {
    let mut first: Option<&Stage> = None;
    for ((arg, before), word) in args.iter_mut().skip(1).zip(node.args()).zip(node.words()) {
        let pattern = Pattern { has_left: true, tokens: vec![word.to_owned()], has_right: true };
        let lacks = |what: &str| {
            let message = format!("the grammar to print in has no {what} `{word}`");
            fault(node, word, before.span().end, message)
        };
        let stage = grammar.last_stage(&pattern).ok_or_else(|| lacks("infix"))?;
        let level = first.get_or_insert(stage).operator.level;
        if stage.operator.level != level || grammar.levels()[level].assoc != Assoc::Chain {
            return Err(lacks("such chain with"));
        }
        arg.put_after(stage.token, stage);
    }
    first.map(|stage| stage.id).ok_or_else(|| PrintError {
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
