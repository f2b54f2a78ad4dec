//! The first line of a defined function or operator: a model of a statement that calls it.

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
    pub(super) result_name: Option<String>,
    pub(super) left: Option<String>,
    pub(super) right: Option<String>,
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

    /// Reads the header at `line`, which starts after the `∇`.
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
        let (result, call) = match (model.strip_prefix("n←"), model.strip_prefix("{n}←")) {
            (Some(call), _) => (ResultKind::Explicit, call),
            (_, Some(call)) => (ResultKind::Suppressed, call),
            _ => (ResultKind::None, model),
        };
        let (valence, operands) = match call {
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
            _ => {
                return Err(refuse(
                    line,
                    "a header is a model of a call, such as `R←X f Y` or `{R}←{X}(A op B)Y;local`",
                ));
            }
        };

        // The result may share its name with an argument. No two other names may be the same.
        let mut seen = std::collections::HashSet::new();
        let distinct = &names[usize::from(result != ResultKind::None)..];
        if let Some(&again) = distinct.iter().find(|name| !seen.insert(name.text(program))) {
            return Err(refuse(again, "this name is in the header twice"));
        }
        let mut names = names.into_iter();
        let mut take = |is_there: bool| if is_there { names.next() } else { None };
        let (result_name, left) = (
            take(result != ResultKind::None),
            take(matches!(valence, Valence::Dyadic | Valence::Ambivalent)),
        );
        let (left_operand, span, right_operand) =
            (take(operands > 0), take(true).unwrap_or(line), take(operands > 1));
        let right = take(valence != Valence::Niladic);
        let text = |name: Span| name.text(program).to_owned();
        Ok(Self {
            name: text(span),
            span,
            result,
            valence,
            operands: left_operand.into_iter().chain(right_operand).map(text).collect(),
            result_name: result_name.map(text),
            left: left.map(text),
            right: right.map(text),
            locals: names.map(text).collect(),
        })
    }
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
