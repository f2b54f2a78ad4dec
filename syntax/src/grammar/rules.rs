//! Admits operators one by one, and refuses any that would let a text mean two things.

use std::collections::HashMap;

use super::{Assoc, Form, Level, Operator, Roles, Tables};
use crate::lexer::{Lexicon, Symbol};
use crate::tree::{Labels, Tagging};
use crate::wording::printable;
use crate::{Span, limits};

pub(super) struct Fault {
    pub message: String,
    pub span: Span,
    /// The declaration that this one clashes with.
    pub earlier: Option<Span>,
}

impl Fault {
    pub fn at(span: impl Into<Span>, message: impl Into<String>) -> Self {
        Self { message: message.into(), span: span.into(), earlier: None }
    }
}

/// A token as the file has it.
#[derive(Clone, Copy)]
pub(super) struct Spelt<'a> {
    pub text: &'a str,
    pub span: Span,
}

/// An operator as the file has it.
pub(super) struct Declared<'a> {
    form: Form,
    span: Span,
    tokens: Vec<Spelt<'a>>,
}

impl<'a> Declared<'a> {
    pub fn new(form: Form, span: Span, tokens: Vec<Spelt<'a>>) -> Self {
        Self { form, span, tokens }
    }
}

/// What a declaration makes of a token.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Begins(Form),
    Closes(Form),
}

impl Role {
    /// Position tells a prefix operator from the other forms, and brackets may share a closer.
    fn can_share_a_token(self, other: Self) -> bool {
        match (self, other) {
            (Self::Begins(a), Self::Begins(b)) => (a == Form::Prefix) != (b == Form::Prefix),
            (Self::Closes(a), Self::Closes(b)) => a == b,
            _ => false,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Begins(Form::Ternary) => "the start of a ternary",
            Self::Begins(Form::Apply) => "an opening bracket",
            Self::Begins(form) => form.kind().name(),
            Self::Closes(Form::Ternary) => "the end of a ternary",
            Self::Closes(_) => "a closing bracket",
        }
    }
}

pub(super) struct Rules {
    levels: Vec<Level>,
    operators: Vec<Operator>,
    roles: Vec<Roles>,
    labels: Labels,
    /// By [`Lexicon::key`].
    symbols: HashMap<String, Symbol>,
    claims: HashMap<Symbol, Vec<(Role, Span)>>,
}

impl Rules {
    pub fn new() -> Self {
        let mut roles = Vec::from(["", "", "", "(", ")"].map(unused));
        roles[Symbol::CLOSE.index()].closes = Some(Form::Apply);
        Self {
            levels: Vec::new(),
            operators: Vec::new(),
            roles,
            labels: Labels::new(Tagging::Words),
            symbols: [("(".to_owned(), Symbol::OPEN), (")".to_owned(), Symbol::CLOSE)].into(),
            claims: HashMap::new(),
        }
    }

    pub fn add_level(&mut self, level: Level, operators: Vec<Declared<'_>>) -> Result<(), Fault> {
        for declared in operators {
            if matches!(level.assoc, Assoc::None | Assoc::Chain) && declared.form != Form::Infix {
                let assoc = if level.assoc == Assoc::None { "none" } else { "chain" };
                let form = declared.form.kind().name();
                let message = format!("a `{assoc}` level holds infix operators only, not `{form}`");
                return Err(Fault::at(declared.span, message));
            }
            if self.operators.len() == limits::OPERATORS {
                return Err(Fault::at(declared.span, "more than 2,000 operators"));
            }
            self.add_operator(&declared)?;
        }
        self.levels.push(level);
        Ok(())
    }

    fn add_operator(&mut self, declared: &Declared<'_>) -> Result<(), Fault> {
        let form = declared.form;
        let [mut symbol, mut separator, mut close] = [Symbol::NONE; 3];
        match declared.tokens.first() {
            Some(&first) => symbol = self.admit(first, Role::Begins(form))?,
            None => self.claim(Symbol::NONE, Role::Begins(form), declared.span)?,
        }
        if let [_, .., last] = declared.tokens[..] {
            close = self.admit(last, Role::Closes(form))?;
            self.roles[close.index()].closes = Some(form);
        }
        if let [_, middle, _] = declared.tokens[..] {
            separator = self.intern(middle)?;
            if [symbol, close, Symbol::OPEN, Symbol::CLOSE].contains(&separator) {
                let message = format!("`{}` cannot be both a bracket and a separator", middle.text);
                return Err(Fault::at(middle.span, message));
            }
        }
        let spelling = |symbol: Symbol| self.roles.get(symbol.index()).map_or("", |r| &r.spelling);
        let label = self.labels.add_bracketed(
            form.kind(),
            spelling(symbol),
            spelling(separator),
            spelling(close),
        );
        let operator = Operator { form, level: self.levels.len(), symbol, separator, close, label };
        match form {
            Form::Adjacent => {}
            Form::Prefix => self.roles[symbol.index()].prefix = Some(operator),
            _ => self.roles[symbol.index()].after_operand = Some(operator),
        }
        self.operators.push(operator);
        Ok(())
    }

    fn admit(&mut self, token: Spelt<'_>, role: Role) -> Result<Symbol, Fault> {
        let symbol = self.intern(token)?;
        if (symbol == Symbol::OPEN && role != Role::Begins(Form::Apply))
            || (symbol == Symbol::CLOSE && role != Role::Closes(Form::Apply))
        {
            let message =
                format!("`{}` always groups, so it cannot be {}", token.text, role.name());
            return Err(Fault::at(token.span, message));
        }
        self.claim(symbol, role, token.span)?;
        Ok(symbol)
    }

    fn claim(&mut self, symbol: Symbol, role: Role, span: Span) -> Result<(), Fault> {
        let claims = self.claims.entry(symbol).or_default();
        let Some(&(other, earlier)) =
            claims.iter().find(|(other, _)| !role.can_share_a_token(*other))
        else {
            claims.push((role, span));
            return Ok(());
        };
        let message = match self.roles.get(symbol.index()).map(|roles| &roles.spelling) {
            None => "only one level can be `adjacent`".to_owned(),
            Some(token) if other == role => format!("`{token}` is given as {} twice", role.name()),
            Some(token) => format!("`{token}` cannot be both {} and {}", other.name(), role.name()),
        };
        Err(Fault { message, span, earlier: Some(earlier) })
    }

    fn intern(&mut self, token: Spelt<'_>) -> Result<Symbol, Fault> {
        Lexicon::check(token.text).map_err(|message| Fault::at(token.span, message))?;
        let key = Lexicon::key(token.text);
        // Spaces are kept as written. A tab or a line end would break up a table or a drawing.
        let spelling = if printable(token.text) == token.text { token.text } else { &key };
        Ok(*self.symbols.entry(key.clone()).or_insert_with(|| {
            self.roles.push(unused(spelling));
            Symbol(self.roles.len() as u16 - 1)
        }))
    }

    pub fn finish(self) -> Result<Tables, Fault> {
        if self.levels.is_empty() {
            return Err(Fault::at(Span::default(), "the grammar has no `[[level]]`"));
        }
        let spellings: Vec<&str> =
            self.roles[Lexicon::FIRST..].iter().map(|roles| &*roles.spelling).collect();
        Ok(Tables {
            lexicon: Lexicon::new(&spellings),
            adjacent: self
                .operators
                .iter()
                .copied()
                .find(|operator| operator.form == Form::Adjacent),
            levels: self.levels,
            operators: self.operators,
            roles: self.roles,
            labels: self.labels,
        })
    }
}

fn unused(spelling: &str) -> Roles {
    Roles { spelling: spelling.into(), prefix: None, after_operand: None, closes: None }
}
