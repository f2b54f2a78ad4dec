//! Parses one statement, and words its faults in APL's terms.

use prec_syntax::engine::{Arena, excerpt};
use prec_syntax::{ErrorKind, ParseError, Trace, Tree};

use super::dfns::braces;
use super::statement::{Names, Statement, category, syntax_error};
use super::tokens::is_system_name;
use super::{table, trains};
use crate::native::lexer::{Meaning, Token};
use crate::native::parser::Rule;
use crate::native::{Parser, error_in};
use crate::observe::Tracer;
use crate::reduce::Piece;

#[derive(Clone, Debug)]
pub(super) struct StatementParser {
    parser: Parser<'static>,
    tokens: Vec<Token>,
    regrouped: Arena,
}

impl StatementParser {
    pub fn new() -> Self {
        Self { parser: Parser::new(table()), tokens: Vec::new(), regrouped: Arena::default() }
    }

    /// The tree of `statement`, with its trains regrouped.
    pub fn parse<'a, 'text: 'a>(
        &'a mut self,
        statement: &Statement<'text>,
        names: &mut impl Names<'text>,
        trace: Option<&mut Trace>,
    ) -> Result<Tree<'a>, ParseError> {
        let text = statement.text;
        if let Some(colon) = statement.tokens.iter().find(|token| token.span.text(text) == ":") {
            let message = "not supported: control structures and labels; a `:` can only end the one guard of a line in braces";
            return Err(ParseError::new(ErrorKind::Syntax, colon.span).with_message(message));
        }
        statement.classify(names, &mut self.tokens)?;
        let tokens = self.tokens.iter().copied();
        let parsed = match trace {
            Some(trace) => self.parser.run(
                text,
                tokens,
                Rule::Linear,
                &mut Tracer::new(&table().matrix, text, trace),
            ),
            None => self.parser.run(text, tokens, Rule::Linear, &mut ()),
        };
        let root = parsed.map_err(|error| explain(error, self.parser.leftovers(), text))?;
        let found = self.parser.arena.tree(root, &table().labels, text);
        if let Some(error) = error_in(found) {
            return Err(syntax_error(error.span(), "something is missing on the left of this"));
        }
        let root = trains::regroup(found, &mut self.regrouped)?;
        Ok(self.regrouped.tree(root, &table().labels, text))
    }

    /// Finds the faults that no class of any name could mend: unknown tokens and unmatched brackets.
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

fn explain(error: ParseError, leftovers: &[Piece], text: &str) -> ParseError {
    let is =
        |piece: &Piece, names: &[&str]| names.iter().any(|name| piece.category == category(name));
    let word = error.span().text(text);
    if error.kind() == ErrorKind::Leftover {
        if let Some(arrow) = leftovers.iter().find(|piece| is(piece, &["ARO", "XAS", "MOD"])) {
            return syntax_error(arrow.span, "there is nothing here that can be assigned");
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
