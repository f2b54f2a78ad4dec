//! Parses one statement, and words its faults in APL's terms.

use prec_syntax::engine::{Arena, NodeId, excerpt};
use prec_syntax::{ErrorKind, Event, Node, ParseError, Trace, Tree};

use super::dfns::braces;
use super::statement::{Names, Statement, category, syntax_error};
use super::table;
use super::tokens::is_system_name;
use super::tracing::{TrainTracer, in_order_of_steps};
use super::trains::{Train, regroup};
use crate::native::Parser;
use crate::native::lexer::{Meaning, Token};
use crate::native::parser::Rule;
use crate::reduce::Piece;

/// The categories of an arrow that has no target yet.
const ARROWS: [&str; 3] = ["ARO", "XAS", "MOD"];
const NO_TARGET: &str = "there is nothing here that can be assigned";

#[derive(Clone, Debug)]
pub(super) struct StatementParser {
    parser: Parser<'static>,
    tokens: Vec<Token>,
    regrouped: Arena,
    trains: Vec<Train>,
}

impl StatementParser {
    pub fn new() -> Self {
        Self {
            parser: Parser::new(table()),
            tokens: Vec::new(),
            regrouped: Arena::default(),
            trains: Vec::new(),
        }
    }

    /// The tree of `statement`, with its trains regrouped.
    pub fn parse<'a, 'text: 'a>(
        &'a mut self,
        statement: &Statement<'text>,
        names: &mut impl Names<'text>,
        trace: Option<&mut Trace>,
    ) -> Result<Tree<'a>, ParseError> {
        let text = statement.text;
        statement.refuse_colons()?;
        statement.classify(names, &mut self.tokens, |part| {
            let root = self.parser.run(text, part.iter().copied(), Rule::Linear, &mut ()).ok()?;
            Some(self.parser.arena.label_and_tag(root).1)
        })?;
        let mut root = self.reduce_and_regroup(text);
        if let Some(trace) = trace {
            // A train shows only in the finished tree, so the steps come from a second run.
            let mut tracer = TrainTracer::new(text, &self.trains, trace);
            let found =
                self.parser.run(text, self.tokens.iter().copied(), Rule::Linear, &mut tracer);
            if let (Ok(found), Ok(root)) = (found, &mut root) {
                let found = self.parser.arena.tree(found, &table().labels, text);
                let regrouped = self.regrouped.tree(*root, &table().labels, text);
                (self.regrouped, *root) = in_order_of_steps(regrouped, found, &self.trains, trace);
            }
        }
        Ok(self.regrouped.tree(root?, &table().labels, text))
    }

    /// The root, in `regrouped`, of the tree of `tokens`.
    fn reduce_and_regroup(&mut self, text: &str) -> Result<NodeId, ParseError> {
        self.trains.clear();
        let parsed = self.parser.run(text, self.tokens.iter().copied(), Rule::Linear, &mut ());
        let root = parsed.map_err(|error| {
            let leftovers = self.parser.leftovers();
            let tree = |piece: &Piece| self.parser.arena.tree(piece.node, &table().labels, text);
            let is_leftover = error.kind() == ErrorKind::Leftover;
            let held =
                leftovers.iter().filter(|_| is_leftover).find_map(|piece| held_back(tree(piece)));
            held.unwrap_or_else(|| explain(error, leftovers, text))
        })?;
        let found = self.parser.arena.tree(root, &table().labels, text);
        if let Some(error) = held_back(found) {
            return Err(error);
        }
        regroup(found, &mut self.regrouped, &mut self.trains)
    }

    /// Finds the faults that no class of any name could fix: unknown tokens and unmatched brackets.
    pub fn check_tokens(&mut self, statement: &Statement<'_>) -> Result<(), ParseError> {
        // Every token but those goes in as an array, so that each row reduces.
        let array =
            |token: Token| Token { meaning: Meaning::Representative(category("A")), ..token };
        let outline = statement.tokens.iter().flat_map(|&token| match token.meaning {
            Meaning::Open(pair) if pair != braces() => {
                [Some(array(token)), Some(token), Some(array(token))]
            }
            Meaning::Close(pair) if pair != braces() => [Some(token), None, None],
            Meaning::Unknown if token.span.text(statement.text) != ":" => [Some(token), None, None],
            _ => [Some(array(token)), None, None],
        });
        let outcome = self.parser.run(statement.text, outline.flatten(), Rule::Linear, &mut ());
        outcome.map(drop).map_err(|error| explain(error, &[], statement.text))
    }
}

/// The fault behind a bond to `ERR` in `tree`: what it waited for on its left never came.
fn held_back(tree: Tree<'_>) -> Option<ParseError> {
    let bond = tree.walk().find_map(|event| match event {
        Event::Leave(node) if node.category() == Some("ERR") => Some(node),
        _ => None,
    })?;
    let is_arrow = |side: &Node<'_>| side.category().is_some_and(|own| ARROWS.contains(&own));
    Some(match bond.args().find(is_arrow) {
        Some(arrow) => syntax_error(arrow.span(), NO_TARGET),
        None => syntax_error(bond.span(), "something is missing on the left of this"),
    })
}

fn explain(error: ParseError, leftovers: &[Piece], text: &str) -> ParseError {
    let is =
        |piece: &Piece, names: &[&str]| names.iter().any(|name| piece.category == category(name));
    let word = error.span().text(text);
    if error.kind() == ErrorKind::Leftover {
        if let Some(arrow) = leftovers.iter().find(|piece| is(piece, &ARROWS)) {
            return syntax_error(arrow.span, NO_TARGET);
        } else if let Some(last) = leftovers.last().filter(|piece| is(piece, &["ASG", "SET"])) {
            return syntax_error(last.span, "there is no value to assign");
        } else if let Some(target) = leftovers.iter().rfind(|piece| is(piece, &["SET"])) {
            return syntax_error(target.span, "only an array can be assigned to this");
        }
    }
    let message = match error.kind() {
        ErrorKind::InvalidToken if is_system_name(word) => {
            format!("`{}` is not a system name", excerpt(word))
        }
        _ => error.message(text),
    };
    error.with_message(format!("SYNTAX ERROR: {message}"))
}
