//! The tokens of one statement, with its names and its arrows.

use std::collections::{HashMap, HashSet};

use prec_syntax::{ErrorKind, ParseError, Span};

use super::dfns::{Dfn, Dfns, braces};
use super::targets::Arrow;
use super::tokens::{is_dfn_name, token_at};
use super::{Class, table};
use crate::matrix::Category;
use crate::native::lexer::{Meaning, Token};

pub(super) fn category(name: &str) -> Category {
    table().matrix.category(name).expect("the built-in table has this category")
}

pub(super) fn syntax_error(span: Span, message: &str) -> ParseError {
    ParseError::new(ErrorKind::Syntax, span).with_message(format!("SYNTAX ERROR: {message}"))
}

/// What the names of a statement stand for.
pub(super) trait Names<'a> {
    /// The class of a name that the statement uses.
    fn class(&mut self, name: &'a str) -> Option<Class>;

    /// The class of a name that is about to be assigned, so that there is no point in guessing one.
    fn known(&mut self, name: &'a str) -> Option<Class> {
        self.class(name)
    }
}

impl<'a, F: FnMut(&'a str) -> Option<Class>> Names<'a> for F {
    fn class(&mut self, name: &'a str) -> Option<Class> {
        self(name)
    }
}

/// What braces hold is one token here, and is parsed by itself.
pub(super) struct Statement<'a> {
    /// The program, up to the end of the statement.
    pub text: &'a str,
    pub tokens: Vec<Token>,
    /// For each token that takes its category from a value, the name to look up.
    pub names: Vec<Option<&'a str>>,
    pub arrows: Vec<Arrow>,
}

impl<'a> Statement<'a> {
    /// A name after a dot is looked up with its path, such as `ns.f` or `ns[1].f`, if that starts with an array.
    /// `is_array` says which names are known to be one.
    pub fn new(
        program: &'a str,
        span: Span,
        dfns: &Dfns,
        mut is_array: impl FnMut(&str) -> bool,
    ) -> Self {
        let text = &program[..span.end as usize];
        let mut statement =
            Self { text, tokens: Vec::new(), names: Vec::new(), arrows: Vec::new() };
        let (mut at, mut openers, mut last_opener) = (span.start as usize, Vec::new(), 0);
        // For each `]`, the token that its run of indices follows: the `x` of `x[1][2]`.
        let mut indexed: HashMap<usize, usize> = HashMap::new();
        while let Some(token) = token_at(text, at) {
            let (index, word) = (statement.tokens.len(), token.span.text(text));
            at = token.span.end as usize;
            let mut name = None;
            match word {
                "{" if let Some(found) = dfns.starting_at(token.span.start) => {
                    statement.add_dfn(&dfns.0[found]);
                    at = dfns.0[found].span.end as usize;
                    continue;
                }
                "[" => openers.push(index),
                "]" => {
                    last_opener = openers.pop().unwrap_or(0);
                    if let Some(before) = last_opener.checked_sub(1) {
                        indexed.insert(index, indexed.get(&before).copied().unwrap_or(before));
                    }
                }
                "←" => {
                    let is_indexed = index > 0 && statement.word(index - 1) == "]";
                    let end = if is_indexed { last_opener } else { index };
                    statement.arrows.push(Arrow { at: index, end, is_indexed });
                }
                _ if is_dfn_name(word) => name = Some(word),
                _ if matches!(token.meaning, Meaning::Name(_)) => {
                    let start = statement.path_start(&indexed, &mut is_array);
                    name = Some(
                        Span::new(start.unwrap_or(token.span.start), token.span.end).text(text),
                    );
                }
                _ => {}
            }
            statement.push(token, name);
        }
        statement
    }

    fn push(&mut self, token: Token, name: Option<&'a str>) {
        self.tokens.push(token);
        self.names.push(name);
    }

    /// Where the path starts, if the next token is a member of a namespace.
    fn path_start(
        &self,
        indexed: &HashMap<usize, usize>,
        mut is_array: impl FnMut(&str) -> bool,
    ) -> Option<u32> {
        /// A name is hashed with its path, so a path without end would take quadratic time.
        const LONGEST: u32 = 200;
        let last = self.tokens.len().checked_sub(2).filter(|last| self.word(last + 1) == ".")?;
        let owner = indexed.get(&last).copied().unwrap_or(last);
        let Token { meaning, span } = self.tokens[owner];
        let start = match self.names[owner] {
            Some(name) if name.contains('.') || is_array(name) => span.end - name.len() as u32,
            None if meaning == Meaning::Representative(category("A")) => span.start,
            _ => return None,
        };
        (self.tokens[last].span.end - start <= LONGEST).then_some(start)
    }

    /// The table tells a function from an operator by a mark among the tokens inside. So the body goes
    /// in as its best mark, if it has one, and is widened after parsing.
    fn add_dfn(&mut self, dfn: &Dfn) {
        let Span { start, end } = dfn.span;
        self.push(
            Token { meaning: Meaning::Open(braces()), span: Span::new(start, start + 1) },
            None,
        );
        if !dfn.is_closed {
            return;
        }
        if !Span::new(start + 1, end - 1).text(self.text).trim().is_empty() {
            let span = dfn.mark.map_or(Span::new(start + 1, start + 1), |(_, mark)| mark);
            self.push(Token { meaning: Meaning::Representative(category("BODY")), span }, None);
        }
        self.push(Token { meaning: Meaning::Close(braces()), span: Span::new(end - 1, end) }, None);
    }

    pub fn word(&self, index: usize) -> &'a str {
        self.tokens[index].span.text(self.text)
    }

    pub fn name(&self, index: usize) -> Option<&'a str> {
        self.names[index]
    }

    pub fn has_dfn(&self) -> bool {
        let opener = Meaning::Open(braces());
        self.tokens.iter().any(|token| token.meaning == opener)
    }

    /// A guard's colon is in no statement, so any other is that of a control structure or a label.
    pub fn refuse_colons(&self) -> Result<(), ParseError> {
        let Some(colon) = self.tokens.iter().find(|token| token.span.text(self.text) == ":") else {
            return Ok(());
        };
        let message = "not supported: control structures and labels; a `:` can only end the one guard of a line in braces";
        Err(ParseError::new(ErrorKind::Syntax, colon.span).with_message(message))
    }

    /// Each use of a name that the statement does not itself give a value, as `a+a←1` does.
    pub fn needed_names(&self) -> impl Iterator<Item = &'a str> + '_ {
        let plain = self.arrows.iter().filter(|arrow| !arrow.is_indexed);
        let targets = plain.filter_map(|&arrow| self.last_unit(arrow)).flatten();
        let assigned: HashSet<&str> = targets.filter_map(|index| self.names[index]).collect();
        self.names.iter().flatten().copied().filter(move |name| !assigned.contains(name))
    }

    /// The names that stand alone or in a strand before an arrow.
    pub fn targets(&self, names: &mut impl Names<'a>) -> impl Iterator<Item = &'a str> {
        let plain = self.arrows.iter().filter(|arrow| !arrow.is_indexed);
        plain.flat_map(|&arrow| self.target(arrow, names)).filter_map(|index| self.names[index])
    }
}
