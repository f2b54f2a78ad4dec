//! Parses one statement, giving each name the category of its value.

use std::collections::HashSet;

use prec_syntax::engine::{Arena, excerpt};
use prec_syntax::{ErrorKind, ParseError, Span, Trace, Tree};

use super::program::{code, outside_braces};
use super::{Class, table, trains};
use crate::matrix::Category;
use crate::native::lexer::{Lexer, Meaning, Token};
use crate::native::parser::Rule;
use crate::native::{Parser, error_in};
use crate::observe::Tracer;
use crate::reduce::Piece;

pub(super) fn category(name: &str) -> Category {
    table().matrix.category(name).expect("the built-in table has this category")
}

pub(super) fn syntax_error(span: Span, message: &str) -> ParseError {
    ParseError::new(ErrorKind::Syntax, span).with_message(format!("SYNTAX ERROR: {message}"))
}

/// The tokens of one statement. What braces hold is one token, which is parsed only when called.
pub(super) struct Statement<'a> {
    /// The program, up to the end of the statement.
    text: &'a str,
    tokens: Vec<Token>,
    /// The index of each token that takes its category from a value.
    names: Vec<usize>,
    /// The names that stand before an arrow.
    targets: HashSet<&'a str>,
}

impl<'a> Statement<'a> {
    pub fn new(program: &'a str, span: Span) -> Self {
        let text = &program[..span.end as usize];
        let mut statement =
            Self { text, tokens: Vec::new(), names: Vec::new(), targets: HashSet::new() };
        let mut lexer = Lexer::new(&table().vocabulary, text, span.start as usize);
        while let Some(mut token) = lexer.next() {
            let word = token.span.text(text);
            let is_name = matches!(token.meaning, Meaning::Name(_))
                || matches!(word, "⍺" | "⍺⍺" | "⍵⍵" | "∇∇");
            if is_name && text[lexer.at..].trim_start().starts_with('←') {
                token.meaning = Meaning::Name(category("N"));
                statement.targets.insert(word);
            } else if is_name {
                statement.names.push(statement.tokens.len());
            }
            if word == "{" {
                lexer.at = statement.add_braces(token.span);
            } else {
                statement.tokens.push(token);
            }
        }
        statement
    }

    /// Adds a dfn as one token, and gives the offset after it.
    fn add_braces(&mut self, opener: Span) -> usize {
        let (text, start) = (self.text, opener.start as usize);
        let mut braces = 0;
        let closer = code(text, start..text.len()).find(|&(_, c)| {
            braces += i64::from(c == '{') - i64::from(c == '}');
            braces == 0
        });
        let pair = table().pairs.iter().position(|pair| pair.open == '{').unwrap_or(0) as u16;
        self.tokens.push(Token { meaning: Meaning::Open(pair), span: opener });
        let Some((end, _)) = closer else { return text.len() };

        // The table tells a function from an operator by a mark among the tokens inside. So the
        // body goes in as its best mark, if it has one, and is widened after parsing.
        let body = start + 1..end;
        let find = |mark: &str| {
            outside_braces(text, body.clone()).find(|&(at, _)| text[at..].starts_with(mark))
        };
        let mark = table().pairs[usize::from(pair)]
            .marks
            .iter()
            .rev()
            .find_map(|(mark, _)| Some((find(mark)?.0, mark.len())));
        if !text[body.clone()].trim().is_empty() {
            let span = mark.map_or(body.start..body.start, |(at, len)| at..at + len).into();
            self.tokens.push(Token { meaning: Meaning::Representative(category("BODY")), span });
        }
        self.tokens.push(Token { meaning: Meaning::Close(pair), span: (end..end + 1).into() });
        end + 1
    }

    /// APL that the table would misread. `is_array` says whether a name is or could be an array.
    fn unsupported(&self, mut is_array: impl FnMut(&str) -> bool) -> Option<ParseError> {
        let word =
            |index: usize| self.tokens.get(index).map_or("", |token| token.span.text(self.text));
        let is_name = |index: usize| {
            self.tokens.get(index).is_some_and(|token| matches!(token.meaning, Meaning::Name(_)))
        };
        self.tokens.iter().enumerate().find_map(|(index, token)| {
            let name_touches =
                is_name(index + 1) && self.tokens[index + 1].span.start == token.span.end;
            let is_number = word(index).ends_with(|c: char| c.is_ascii_digit()) && !is_name(index);
            let what = match word(index) {
                ":" | "→" => "control structures, labels and branches",
                "⎕" if name_touches => "system names",
                ")" if word(index + 1) == "←" => "assigning anything but a single name",
                name if is_name(index)
                    && is_name(index + 1)
                    && word(index + 2) == "←"
                    && is_array(name) =>
                {
                    "assigning several names at once"
                }
                _ if is_number && name_touches && word(index + 1).starts_with(['J', 'j']) => {
                    "complex numbers"
                }
                _ => return None,
            };
            Some(
                ParseError::new(ErrorKind::Syntax, token.span)
                    .with_message(format!("not supported: {what}")),
            )
        })
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Each use of a name, other than as a target.
    pub fn names(&self) -> impl Iterator<Item = &'a str> + '_ {
        self.names.iter().map(|&index| self.tokens[index].span.text(self.text))
    }

    /// Whether the statement itself gives `name` a value, as in `a+a←1`.
    pub fn assigns(&self, name: &str) -> bool {
        self.targets.contains(name)
    }
}

#[derive(Clone, Debug)]
pub(super) struct StatementParser {
    parser: Parser<'static>,
    regrouped: Arena,
}

impl StatementParser {
    pub fn new() -> Self {
        Self { parser: Parser::new(table()), regrouped: Arena::default() }
    }

    /// The tree of `statement`, with its trains regrouped. A name that has no class and that the
    /// statement assigns is taken for an array.
    pub fn parse<'a, 'text: 'a>(
        &'a mut self,
        statement: &mut Statement<'text>,
        mut class_of: impl FnMut(&str) -> Option<Class>,
        trace: Option<&mut Trace>,
    ) -> Result<Tree<'a>, ParseError> {
        let (text, categories) =
            (statement.text, Class::ALL.map(|class| category(class.category())));
        if let Some(error) =
            statement.unsupported(|name| class_of(name).is_none_or(|class| class == Class::Array))
        {
            return Err(error);
        }
        for &index in &statement.names {
            let span = statement.tokens[index].span;
            let name = span.text(text);
            let Some(class) = class_of(name).or(statement.assigns(name).then_some(Class::Array))
            else {
                let message = format!("VALUE ERROR: `{}` has no value", excerpt(name));
                return Err(ParseError::new(ErrorKind::Syntax, span).with_message(message));
            };
            statement.tokens[index].meaning = Meaning::Name(categories[class as usize]);
        }
        let tokens = statement.tokens.iter().copied();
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
}

/// Says in APL's terms what the engine found.
fn explain(error: ParseError, leftovers: &[Piece], text: &str) -> ParseError {
    let is = |piece: &Piece, name: &str| piece.category == category(name);
    if error.kind() == ErrorKind::Leftover {
        if let Some(arrow) = leftovers.iter().find(|piece| is(piece, "ARO")) {
            return syntax_error(arrow.span, "not supported: only a single name can be assigned");
        } else if let Some(last) = leftovers.last().filter(|piece| is(piece, "ASG")) {
            return syntax_error(last.span, "there is no value to assign");
        }
    }
    let message = format!("SYNTAX ERROR: {}", error.message(text));
    error.with_message(message)
}
