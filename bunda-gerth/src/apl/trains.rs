//! Regroups and checks the trains of a statement.
//!
//! A binding table sees only pairs, so it nests a train to the left and lets arrays in anywhere.
//! APL groups a train from the right, in threes, with an atop left over if the count is even. An
//! array may only be the left tine of a fork.

use std::collections::VecDeque;

use prec_syntax::engine::{Arena, Label, NodeId};
use prec_syntax::{Kind, Node, ParseError, Span, Tree};

use super::statement::{category, syntax_error};
use super::tokens::is_assignable;
use super::{Class, table};

/// A node of the new tree.
#[derive(Clone, Copy)]
struct Built {
    node: NodeId,
    is_array: bool,
    /// Whether anything in it can be assigned.
    has_name: bool,
}

/// What a subtree has become.
enum Regrouped {
    Whole(Built),
    /// An array and a function. It is a left argument or two tines, depending on what it binds with.
    Pair(Built, Built),
    Tines(VecDeque<Built>),
}

/// A train that the table nests otherwise than APL does, which takes three tines or more.
#[derive(Clone, Debug)]
pub(super) struct Train {
    pub span: Span,
    /// From left to right.
    pub tines: Vec<Span>,
}

/// Copies `tree` into `arena`, and adds to `trains` those that it regrouped. A fork becomes its left tine
/// bound to a `GH` of the other two.
pub(super) fn regroup(
    tree: Tree<'_>,
    arena: &mut Arena,
    trains: &mut Vec<Train>,
) -> Result<NodeId, ParseError> {
    arena.clear();
    let mut builder = Builder { arena, trains };
    let root = tree.fold(|node, args| {
        let mut args = args.collect::<Result<Vec<_>, _>>()?.into_iter();
        builder.node(node, args.next(), args.next())
    })?;
    let root = builder.whole(root)?.node;
    match tree.root().category() {
        own if Class::of(own).is_some() || own == Some("GO") => Ok(root),
        Some("ASG" | "SET") => Err(syntax_error(tree.root().span(), "there is no value to assign")),
        _ => {
            Err(syntax_error(tree.root().span(), "this is not an array, a function or an operator"))
        }
    }
}

struct Builder<'a> {
    arena: &'a mut Arena,
    trains: &'a mut Vec<Train>,
}

impl Builder<'_> {
    fn node(
        &mut self,
        node: Node<'_>,
        left: Option<Regrouped>,
        right: Option<Regrouped>,
    ) -> Result<Regrouped, ParseError> {
        let own = node.category().unwrap_or("A");
        let (Some(left), right) = (left, right) else {
            let has_name = is_assignable(node.text());
            return Ok(Regrouped::Whole(Built { has_name, ..self.copy(node, NodeId::NONE) }));
        };
        let Some(right) = right else {
            let contents = match left {
                Regrouped::Whole(_) if node.op() == "{" => {
                    let body = Span::new(node.span().start + 1, node.span().end - 1);
                    self.build(Label::LEAF, body, NodeId::NONE, "BODY")
                }
                _ => self.whole(left)?,
            };
            let has_name = contents.has_name && node.op() == "(";
            return Ok(Regrouped::Whole(Built { has_name, ..self.copy(node, contents.node) }));
        };
        let mut categories = node.args().map(|arg| arg.category().unwrap_or(""));
        Ok(match (categories.next().unwrap_or(""), categories.next().unwrap_or("")) {
            ("A", "F" | "H") => Regrouped::Pair(self.whole(left)?, self.whole(right)?),
            ("F" | "H" | "AF", "F" | "AF") => {
                let (mut left, mut right) = (tines(left), tines(right));
                // The shorter side moves, so that a long train takes linear time.
                if left.len() < right.len() {
                    left.into_iter().rev().for_each(|tine| right.push_front(tine));
                    Regrouped::Tines(right)
                } else {
                    left.extend(right);
                    Regrouped::Tines(left)
                }
            }
            _ => {
                let left = match left {
                    Regrouped::Pair(array, function) => self.bond(array, function, "AF"),
                    other => self.whole(other)?,
                };
                if own == "SET" && !left.has_name {
                    let span = self.arena.span(left.node);
                    return Err(syntax_error(span, "there is no name here to assign"));
                } else if own == "MOP" && self.arena.label_and_tag(left.node).1 == category("DOT") {
                    // No array came before it after all, so it is the operator.
                    self.arena.set_tag(left.node, category("DOP"));
                }
                let right = self.whole(right)?;
                Regrouped::Whole(self.bond(left, right, own))
            }
        })
    }

    /// Finishes a subtree that nothing more will join.
    fn whole(&mut self, regrouped: Regrouped) -> Result<Built, ParseError> {
        let mut tines = match regrouped {
            Regrouped::Whole(built) => return Ok(built),
            Regrouped::Pair(_, function) => return Err(self.missing_argument(function)),
            Regrouped::Tines(tines) => tines,
        };
        let spans: Vec<Span> = tines.iter().map(|tine| self.arena.span(tine.node)).collect();
        let mut train = tines.pop_back().expect("a train has two tines or more");
        if tines.back().is_some_and(|tine| tine.is_array) {
            return Err(self.missing_argument(train));
        }
        while let Some(middle) = tines.pop_back() {
            if middle.is_array {
                let message = "an array can only be the left tine of a fork, and this train needs a function here";
                return Err(syntax_error(self.arena.span(middle.node), message));
            }
            train = match tines.pop_back() {
                Some(left) => {
                    let rest = self.bond(middle, train, "GH");
                    self.bond(left, rest, "F")
                }
                None => self.bond(middle, train, "F"),
            };
        }
        if spans.len() > 2 {
            self.trains.push(Train { span: self.arena.span(train.node), tines: spans });
        }
        Ok(train)
    }

    fn missing_argument(&self, function: Built) -> ParseError {
        syntax_error(self.arena.span(function.node), "this function is missing its right argument")
    }

    fn bond(&mut self, left: Built, right: Built, name: &str) -> Built {
        let span = Span::new(self.arena.span(left.node).start, self.arena.span(right.node).end);
        self.arena.link(left.node, right.node);
        let has_name = left.has_name || right.has_name;
        Built { has_name, ..self.build(table().bond_label, span, left.node, name) }
    }

    /// A leaf or a bracket like `node`.
    fn copy(&mut self, node: Node<'_>, contents: NodeId) -> Built {
        let pair = table()
            .pairs
            .iter()
            .find(|pair| node.kind() == Kind::Bracket && node.op().starts_with(pair.open));
        self.build(
            pair.map_or(Label::LEAF, |pair| pair.label),
            node.span(),
            contents,
            match node.category() {
                Some("IDM") => "IDX",
                own => own.unwrap_or("A"),
            },
        )
    }

    fn build(&mut self, label: Label, span: Span, first_arg: NodeId, name: &str) -> Built {
        let node = self.arena.node(label, span, first_arg);
        self.arena.set_tag(node, category(name));
        Built { node, is_array: name == "A", has_name: false }
    }
}

fn tines(regrouped: Regrouped) -> VecDeque<Built> {
    match regrouped {
        Regrouped::Whole(built) => [built].into(),
        Regrouped::Pair(array, function) => [array, function].into(),
        Regrouped::Tines(tines) => tines,
    }
}
