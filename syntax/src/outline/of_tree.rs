//! The outline of a [`Tree`], which may be from another grammar. Its operators are found by how they are written.

use super::{Head, Item, Outline, put_links, put_tokens};
use crate::grammar::{FormState, Sort};
use crate::lexer::Lexicon;
use crate::tree::Pattern;
use crate::{Assoc, Event, Form, Grammar, Kind, Node, Span, Symbol, Tree};

/// Why a grammar has no operator for a node, and where.
type Lack = (String, Span);

impl<'a> Outline<'a> {
    /// A node that `grammar` has no operator for is opaque. It also gives what is wrong with the first of those.
    pub fn of_tree(grammar: &Grammar, tree: Tree<'a>) -> (Self, Option<Lack>) {
        let count = tree.walk().filter(|event| matches!(event, Event::Enter(_))).count();
        let mut items = Vec::with_capacity(count);
        items.push(Item::new(tree.root().id()));
        let mut outline = Self { tree: Some(tree), items, had_parentheses: Vec::new() };
        let (mut index, mut first_lack) = (0, None);
        while let Some(&item) = outline.items.get(index) {
            let node = tree.node(item.node);
            let head = if node.kind() == Kind::Leaf || matches!(item.head, Head::Atom(_)) {
                outline.add_args(index, std::iter::empty());
                Ok(Head::Atom(Sort::of_atom(grammar, outline.text(index))))
            } else {
                outline.add_operation(grammar, index, node)
            };
            outline.items[index].head = head.unwrap_or_else(|lack| {
                first_lack.get_or_insert(lack);
                Head::Opaque
            });
            index += 1;
        }
        outline.finish(grammar);
        if !grammar.operand_rules().is_empty() && tree.has_text() {
            outline.find_parentheses(grammar, tree);
        }
        (outline, first_lack)
    }

    fn add_operation(
        &mut self,
        grammar: &Grammar,
        index: usize,
        node: Node<'_>,
    ) -> Result<Head, Lack> {
        let end = match node.kind() {
            Kind::Chain | Kind::Missing | Kind::Error => None,
            _ => grammar.last_state_of(node),
        };
        if end.is_none()
            && let Some(head) = self.add_respelt(grammar, index, node)
        {
            return Ok(head);
        }
        let args = self.add_args(index, node.args().map(Node::id));
        match node.kind() {
            Kind::Missing | Kind::Error => {
                Err(("the tree has an error here, so no text gives it".to_owned(), node.span()))
            }
            Kind::Chain => chain(grammar, node, args),
            _ => form(grammar, node, end, args),
        }
    }

    /// One grammar has the postfix operator `is null`, where another has the infix `is` and the atom `null`.
    fn add_respelt(&mut self, grammar: &Grammar, index: usize, node: Node<'_>) -> Option<Head> {
        let (left, kind) = (node.args().next()?.id(), node.kind());
        let (token, atom) = match kind {
            Kind::Postfix => (split_last_word(node.op()).0.to_owned(), Some(node.id())),
            Kind::Infix => {
                let right = node.args().nth(1).filter(|it| it.kind() == Kind::Leaf)?;
                (format!("{} {}", node.op(), right.text()), None)
            }
            _ => return None,
        };
        (!token.is_empty()).then_some(())?;
        let pattern = Pattern { has_left: true, tokens: vec![token], has_right: atom.is_some() };
        let end = grammar.last_state(&pattern)?;
        self.items.reserve_exact(if self.len() + 2 > self.items.capacity() {
            self.len() / 8 + 2
        } else {
            0
        });
        let args = self.add_args(index, [left].into_iter().chain(atom));
        put_tokens(grammar, end.operator, args);
        args[1..].iter_mut().for_each(|word| word.head = Head::Atom(Sort::NAME));
        Some(Head::Operation(end.id))
    }

    /// A tree has no node for parentheses, but a node's span covers those of its arguments.
    fn find_parentheses(&mut self, grammar: &Grammar, tree: Tree<'_>) {
        let (source, lexicon) = (tree.source(), tree.lexicon().unwrap_or(grammar.lexicon()));
        let mut found = Vec::with_capacity(self.len());
        found.push(is_whole_in_parentheses(lexicon, tree));
        for parent in 0..self.len() {
            let (outer, args) = (self.span(parent), self.args(parent));
            let operator = self.items[parent].end(grammar).map(|end| end.operator);
            found.extend(args.clone().map(|arg| {
                let (inner, is_first) = (self.span(arg), arg == args.start);
                match operator {
                    None => false,
                    Some(it) if it.has_left && is_first => outer.start < inner.start,
                    Some(it) if it.has_right && arg + 1 == args.end => inner.end < outer.end,
                    Some(it) => {
                        debug_assert!(it.form != Form::Adjacent, "both its operands are at an end");
                        // In `f((a), b)`, the gap before `a` ends in two `(`, and one of those is the call's own.
                        let own = it.symbol == Symbol::OPEN && arg == args.start + 1;
                        let from = if is_first { outer.start } else { self.span(arg - 1).end };
                        lexicon.openers_at_end(source, Span::new(from, inner.start))
                            > usize::from(own)
                    }
                }
            }));
        }
        self.had_parentheses = found;
    }
}

/// Whether the source has parentheses around the root, and nothing else. Those of a call around a subtree do not count.
fn is_whole_in_parentheses(lexicon: &Lexicon, tree: Tree<'_>) -> bool {
    let (source, span) = (tree.source(), tree.root().span());
    let is_only = |gap, symbol| {
        let mut tokens = lexicon.tokens_in(source, gap).map(|token| token.symbol);
        tokens.next() == Some(symbol) && tokens.all(|it| it == symbol)
    };
    is_only(Span::new(0, span.start), Symbol::OPEN)
        && is_only(Span::new(span.end, source.len() as u32), Symbol::CLOSE)
}

pub(super) fn split_last_word(token: &str) -> (&str, &str) {
    token.rsplit_once(' ').unwrap_or(("", token))
}

fn form(
    grammar: &Grammar,
    node: Node<'_>,
    end: Option<&FormState>,
    args: &mut [Item],
) -> Result<Head, Lack> {
    let pattern = node.pattern();
    let fault = |message| {
        let left = node.args().next().filter(|_| pattern.has_left);
        Err(lack(node, node.op(), left.map_or(node.span().start, |it| it.span().end), message))
    };
    let name = || name(node.kind(), pattern);
    let Some(end) = end else {
        return fault(format!("the grammar to print in has no {}", name()));
    };
    let tokens = || grammar.route(end.operator, args.len()).map(|(token, _)| Some(token));
    if node.kind() == Kind::Mixfix
        && args.len() > pattern.holes()
        && !tokens().eq(node.words().map(|word| grammar.symbol(word)))
    {
        return fault(format!("in the grammar to print in, {} does not repeat that part", name()));
    } else if !grammar.can_have(end.operator, args.len()) {
        return fault(format!("in the grammar to print in, {} holds one expression", name()));
    }
    put_tokens(grammar, end.operator, args);
    Ok(Head::Operation(end.id))
}

fn chain(grammar: &Grammar, node: Node<'_>, args: &mut [Item]) -> Result<Head, Lack> {
    let mut links: Vec<&FormState> = Vec::new();
    for (before, word) in node.args().zip(node.words()) {
        let pattern = Pattern { has_left: true, tokens: vec![word.to_owned()], has_right: true };
        let lacks = |what: &str| {
            let message = format!("the grammar to print in has no {what} `{word}`");
            lack(node, word, before.span().end, message)
        };
        links.push(grammar.last_state(&pattern).ok_or_else(|| lacks("infix"))?);
        let [first, level] = [0, links.len() - 1].map(|at| links[at].operator.level);
        if level != first || grammar.levels()[level].assoc != Assoc::Chain {
            return Err(lacks("such chain with"));
        }
    }
    put_links(&links, args);
    let first = links.first().ok_or_else(|| ("a chain has no operator".to_owned(), node.span()))?;
    Ok(Head::Operation(first.id))
}

fn name(kind: Kind, pattern: &Pattern) -> String {
    match kind {
        Kind::Adjacent => "adjacency".to_owned(),
        Kind::Mixfix => format!("`{pattern}`"),
        _ => format!("{} `{}`", kind.name(), pattern.tokens.join("…")),
    }
}

/// A tree has no spans for its operators. This points at the first `token` shortly after byte `from` of `node`.
fn lack(node: Node<'_>, token: &str, from: u32, message: String) -> Lack {
    // Many nodes may lack their operator, and none may search all of its text.
    const NEAR: usize = 1000;
    let rest = Span::new(from, node.span().end.max(from)).text(node.subtree().source());
    let found = rest[..rest.floor_char_boundary(NEAR)].find(token).map(|at| from as usize + at);
    (message, found.map_or(node.span(), |at| (at..at + token.len()).into()))
}
