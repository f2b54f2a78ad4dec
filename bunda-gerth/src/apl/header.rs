//! The first line of a defined function or operator: a model of a statement that calls it.

use std::collections::HashSet;
use std::fmt;

use prec_syntax::{ErrorKind, ParseError, Span};

use super::Class;
use super::tokens::{is_system_name, token_at};
use crate::native::lexer::Meaning;

/// What a defined function gives back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ResultKind {
    /// `f Y`
    None,
    /// `R←f Y`
    Explicit,
    /// `{R}←f Y`: a result that is not printed.
    Suppressed,
}

/// Which arguments a defined function takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Valence {
    /// `f`
    Niladic,
    /// `f Y`
    Monadic,
    /// `X f Y`
    Dyadic,
    /// `{X} f Y`
    Ambivalent,
}

impl ResultKind {
    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        ["none", "explicit", "suppressed"][self as usize]
    }
}

impl Valence {
    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        ["niladic", "monadic", "dyadic", "ambivalent"][self as usize]
    }
}

/// What a header says.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// The name that is being defined.
    pub name: String,
    /// Where that name is.
    pub span: Span,
    /// Its result.
    pub result: ResultKind,
    /// Its valence, or for an operator that of the function it derives.
    pub valence: Valence,
    /// The names of its operands: none for a function, and one or two for an operator.
    pub operands: Vec<String>,
    /// Several names stand for the items of a vector, here and in `right`.
    pub(super) result_names: Vec<String>,
    pub(super) left: Option<String>,
    pub(super) right: Vec<String>,
    pub(super) locals: Vec<String>,
}

impl Header {
    /// What the name stands for once it is defined.
    pub fn class(&self) -> Class {
        match (self.operands.len(), self.valence) {
            (0, Valence::Niladic) => Class::Array,
            (0, _) => Class::Function,
            (1, _) => Class::MonadicOperator,
            _ => Class::DyadicOperator,
        }
    }

    /// Reads the header at `line`, which starts after any `∇`.
    pub(super) fn read(program: &str, line: Span) -> Result<Self, ParseError> {
        // The shape has one character for each token, with `n` for a name.
        let (mut shape, mut names) = (String::new(), Vec::new());
        let (header, mut at) = (&program[..line.end as usize], line.start as usize);
        while let Some(token) = token_at(header, at) {
            at = token.span.end as usize;
            let text = token.span.text(program);
            match token.meaning {
                Meaning::Name(_) => {
                    shape.push('n');
                    names.push(token.span);
                }
                Meaning::Representative(_) if is_system_name(text) && shape.ends_with(';') => {
                    shape.push('n');
                    names.push(token.span);
                }
                _ => shape.push_str(text),
            }
        }
        let refuse = |span, message: &str| {
            ParseError::new(ErrorKind::Syntax, span).with_message(format!("DEFN ERROR: {message}"))
        };
        let model = shape.trim_end_matches(";n");
        let (result, results, call) = match model.split_once('←') {
            Some((result, call)) => {
                match result.strip_prefix('{').and_then(|it| it.strip_suffix('}')) {
                    Some(shy) => (ResultKind::Suppressed, name_count(shy), call),
                    None => (ResultKind::Explicit, name_count(result), call),
                }
            }
            None => (ResultKind::None, Some(0), model),
        };
        // Parentheses at the end are the right argument, unless nothing comes before them.
        let list = call
            .rfind('(')
            .filter(|&at| at > 0)
            .and_then(|at| Some((at, name_count(&call[at..])?)));
        let (call, arguments) = match list {
            Some((at, count)) => (format!("{}n", &call[..at]), count),
            None => (call.to_owned(), usize::from(call != "n")),
        };
        let no_model = || {
            let models = "`R←X f Y`, `(R S)←f(Y Z)` or `{R}←{X}(A op B)Y;local`";
            refuse(line, &format!("a header is a model of a call, such as {models}"))
        };
        let results = results.ok_or_else(no_model)?;
        let (valence, operands) = match &*call {
            "n" => (Valence::Niladic, 0),
            "nn" => (Valence::Monadic, 0),
            "nnn" => (Valence::Dyadic, 0),
            "{n}nn" => (Valence::Ambivalent, 0),
            "(nn)n" => (Valence::Monadic, 1),
            "n(nn)n" => (Valence::Dyadic, 1),
            "{n}(nn)n" => (Valence::Ambivalent, 1),
            "(nnn)n" => (Valence::Monadic, 2),
            "n(nnn)n" => (Valence::Dyadic, 2),
            "{n}(nnn)n" => (Valence::Ambivalent, 2),
            _ => return Err(no_model()),
        };

        // A result may share its name with an argument. No two other names may be the same.
        for distinct in [&names[..results], &names[results..]] {
            let mut seen = HashSet::new();
            if let Some(&again) = distinct.iter().find(|name| !seen.insert(name.text(program))) {
                return Err(refuse(again, "this name is in the header twice"));
            }
        }
        let has_left = matches!(valence, Valence::Dyadic | Valence::Ambivalent);
        let span = names[results + usize::from(has_left) + operands.min(1)];
        let mut names = names.iter().map(|name| name.text(program).to_owned());
        let mut take = |count: usize| names.by_ref().take(count).collect::<Vec<_>>();
        let (result_names, left) = (take(results), take(has_left.into()).pop());
        let mut operands = take(1 + operands);
        let name = operands.remove(usize::from(operands.len() > 1));
        let (right, locals) = (take(arguments), take(usize::MAX));
        Ok(Self { name, span, result, valence, operands, result_names, left, right, locals })
    }
}

/// How many names `shape` has, if it is one name or a list of them in parentheses.
fn name_count(shape: &str) -> Option<usize> {
    let list = shape.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let names = list.or((shape == "n").then_some(shape))?;
    (!names.is_empty() && names.bytes().all(|byte| byte == b'n')).then_some(names.len())
}

impl fmt::Display for Header {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, category) = (&self.name, self.class().category());
        write!(
            f,
            "∇ {name} is {category}: valence {}, result {}",
            self.valence.name(),
            self.result.name()
        )?;
        if !self.operands.is_empty() {
            write!(f, ", operands {}", self.operands.join(" "))?;
        }
        Ok(())
    }
}
