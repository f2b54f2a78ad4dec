//! Why an input was rejected.

use std::fmt;
use std::sync::Arc;

use super::{lookalike, refusal};
use crate::diagnostic::wording::excerpt;
use crate::text::lines::Lines;
use crate::tree::Pattern;
use crate::{Diagnostic, Span, limits};

/// The kind of fault in an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text that is no token: an unknown character or an unterminated string.
    InvalidToken,
    /// An operand was expected.
    ExpectedOperand,
    /// An operator was expected.
    ExpectedOperator,
    /// A bracket or another form in two parts lacks its second.
    Unclosed,
    /// A closing token has nothing to close.
    Unopened,
    /// Two operators of a `none` level want the same operand.
    NonAssociative,
    /// A prefix operator of a `reject` level follows a tighter operator.
    LoosePrefix,
    /// The input is past one of the [`limits`].
    TooLarge,
    /// An operator has fewer values than it takes.
    Valence,
    /// Values or pieces remain that nothing joins.
    Leftover,
    /// An operator has no signature for the types of its arguments.
    Type,
    /// The input breaks another rule of its language.
    Syntax,
    /// Two operators meet without parentheses, and the level of one `refuses` that of the other.
    Refused,
    /// An operand breaks an `[[operand]]` rule. Only [`Grammar::check_operands`](crate::Grammar::check_operands) finds that.
    ForbiddenOperand,
}

/// Something that could have stood where a [`ParseError`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expected<'a> {
    /// An atom, or a token that starts an operand.
    Operand,
    /// An operator, or whatever ends the expression there.
    Operator,
    /// This token, as the grammar spells it. It continues a bracket or a form that is open.
    Token(&'a str),
}

/// The spellings of the tokens that can continue a form.
pub type Closers = Arc<[Arc<str>]>;

/// A rejected input: what is wrong, and where.
///
/// It holds no source text, so that rejecting is cheap. [`ParseError::diagnostic`] adds the text.
/// Two errors are equal if they have the same kind, spans and words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    kind: ErrorKind,
    span: Span,
    /// What was left open, or the other operator of a refused pair.
    other: Option<Span>,
    wording: Wording,
    token: Uncompared<Option<u32>>,
    expecting: Uncompared<Expecting>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Wording {
    Standard,
    Closer(Closers),
    /// With the closers that were expected, which stay so under any wording.
    Own(Arc<(Arc<str>, Uncompared<Option<Closers>>)>),
    Refused([Arc<Pattern>; 2]),
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Expecting {
    Nothing,
    Operand,
    Operator,
    /// Those of the wording.
    Closer,
}

/// What only an engine knows. Its error must still equal one that a user makes with [`ParseError::new`].
#[derive(Clone, Debug, Eq)]
struct Uncompared<T>(T);

impl<T> PartialEq for Uncompared<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl ParseError {
    /// A fault of this kind at `span`, in the standard words.
    #[inline]
    pub fn new(kind: ErrorKind, span: Span) -> Self {
        let expecting = match kind {
            ErrorKind::ExpectedOperand => Expecting::Operand,
            ErrorKind::ExpectedOperator | ErrorKind::Unopened => Expecting::Operator,
            _ => Expecting::Nothing,
        };
        let (token, expecting) = (Uncompared(None), Uncompared(expecting));
        Self { kind, span, other: None, wording: Wording::Standard, token, expecting }
    }

    /// Text that is no token stands at `span`, after an operand or where one is expected.
    #[doc(hidden)]
    pub fn invalid(span: Span, follows_operand: bool) -> Self {
        let expecting = if follows_operand { Expecting::Operator } else { Expecting::Operand };
        Self { expecting: Uncompared(expecting), ..Self::new(ErrorKind::InvalidToken, span) }
    }

    /// One of the `closers` was expected at `span`, to continue what `opener` began.
    #[doc(hidden)]
    pub fn unclosed(span: Span, opener: Span, closers: impl Into<Closers>) -> Self {
        let (wording, expecting) = (Wording::Closer(closers.into()), Uncompared(Expecting::Closer));
        Self { wording, expecting, ..Self::new(ErrorKind::Unclosed, span) }.with_opener(opener)
    }

    /// Two operators, in the order of the text, each with its first token.
    pub(crate) fn refused(patterns: [Arc<Pattern>; 2], [first, span]: [Span; 2]) -> Self {
        let wording = Wording::Refused(patterns);
        Self { other: Some(first), wording, ..Self::new(ErrorKind::Refused, span) }
    }

    /// Refuses a `text` that is past [`limits::INPUT_BYTES`].
    ///
    /// # Errors
    /// [`ErrorKind::TooLarge`].
    #[doc(hidden)]
    #[inline]
    pub fn check_size(text: &str) -> Result<(), Self> {
        if text.len() > limits::INPUT_BYTES {
            return Err(Self::new(ErrorKind::TooLarge, Span::default()));
        }
        Ok(())
    }

    /// The same fault in other words.
    #[must_use]
    pub fn with_message(self, message: impl Into<Arc<str>>) -> Self {
        let own = (message.into(), Uncompared(self.closers().cloned()));
        Self { wording: Wording::Own(own.into()), ..self }
    }

    fn closers(&self) -> Option<&Closers> {
        match &self.wording {
            Wording::Closer(closers) => Some(closers),
            Wording::Own(own) => own.1.0.as_ref(),
            _ => None,
        }
    }

    /// The same fault, also pointing at the bracket or keyword that was left open.
    #[must_use]
    pub fn with_opener(self, opener: Span) -> Self {
        Self { other: Some(opener), ..self }
    }

    pub(crate) fn at(self, span: Span) -> Self {
        Self { span, ..self }
    }

    #[inline]
    pub(crate) fn set_token_index(&mut self, index: usize) {
        self.token = Uncompared(Some(index as u32));
    }

    pub(crate) fn map_spans(self, map: impl Fn(Span) -> Span) -> Self {
        Self { span: map(self.span), other: self.other.map(map), ..self }
    }

    /// The kind of fault.
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The token at fault. It is empty at the end of the input.
    #[inline]
    pub fn span(&self) -> Span {
        self.span
    }

    /// How many tokens come before the one at fault. At the end of the input, that is all of them.
    ///
    /// A shared grammar's `Parser` knows. A native table's does not, nor does an engine that reads from a
    /// [`Host`](crate::host::Host), whose operands have tokens that it never sees.
    pub fn token_index(&self) -> Option<usize> {
        self.token.0.map(|index| index as usize)
    }

    /// What was expected in place of that token. It is nothing for a fault of another sort, such as two operators that
    /// need parentheses.
    pub fn expected(&self) -> impl Iterator<Item = Expected<'_>> {
        let (one, closers) = match &self.expecting.0 {
            Expecting::Nothing => (None, &[][..]),
            Expecting::Operand => (Some(Expected::Operand), &[][..]),
            Expecting::Operator => (Some(Expected::Operator), &[][..]),
            Expecting::Closer => (None, self.closers().map_or(&[][..], |closers| closers)),
        };
        one.into_iter().chain(closers.iter().map(|closer| Expected::Token(closer)))
    }

    /// The bracket or keyword that was left open, if that is the fault.
    pub fn opener(&self) -> Option<Span> {
        self.other.filter(|_| self.kind != ErrorKind::Refused)
    }

    /// The first token of the earlier operator, if the fault is [`ErrorKind::Refused`].
    pub fn rival(&self) -> Option<Span> {
        self.other.filter(|_| self.kind == ErrorKind::Refused)
    }

    /// The fault as a person should see it. `source` is the text that was parsed.
    pub fn diagnostic(&self, source: &str) -> Diagnostic {
        self.diagnostic_in(&Lines::unindexed(source))
    }

    pub(crate) fn diagnostic_in(&self, lines: &Lines<'_>) -> Diagnostic {
        let diagnostic = Diagnostic::among(self.message(lines.source()), self.span, lines);
        let note = if self.rival().is_some() { "the other operator" } else { "opened here" };
        match self.other {
            Some(other) => diagnostic.with_note_among(other, note, lines),
            None => diagnostic,
        }
    }

    /// What is wrong, quoting the token at fault. `source` is the text that was parsed.
    pub fn message(&self, source: &str) -> String {
        let token = self.span.text(source);
        let found = match token {
            "" => "the end of the input".to_owned(),
            "\n" | "\r\n" => "the end of the line".to_owned(),
            _ => format!("`{}`", excerpt(token)),
        };
        let opener = excerpt(self.other.unwrap_or_default().text(source));
        let message = match (&self.wording, self.kind) {
            (Wording::Own(own), _) => own.0.to_string(),
            (Wording::Refused(patterns), _) => {
                refusal::message(patterns, [self.other.unwrap_or_default(), self.span], source)
            }
            (Wording::Closer(closers), _) => {
                format!(
                    "expected `{}` to go with `{opener}`, found {found}",
                    closers.join("` or `")
                )
            }
            (_, ErrorKind::InvalidToken) if let Some(quote) = unclosed_quote(token) => {
                format!("this string has no closing `{quote}`")
            }
            (_, ErrorKind::InvalidToken) if is_word(token) => {
                format!("{found} is a reserved word, and no operator of this grammar")
            }
            (_, ErrorKind::InvalidToken) => format!("{found} is not a token of this grammar"),
            (_, ErrorKind::Unopened) => format!("{found} has nothing to close"),
            (_, ErrorKind::NonAssociative) => {
                format!("{found} cannot follow another operator of its level without parentheses")
            }
            (_, ErrorKind::LoosePrefix) => {
                format!("prefix {found} cannot follow a tighter operator without parentheses")
            }
            (_, ErrorKind::TooLarge) => self.summary().to_owned(),
            _ => format!("{}, found {found}", self.summary()),
        };
        let is_unknown =
            (self.kind, &self.wording) == (ErrorKind::InvalidToken, &Wording::Standard);
        let lookalike = token.chars().next().filter(|_| is_unknown);
        match lookalike.and_then(lookalike::hint) {
            Some(hint) => format!("{message}: {hint}"),
            None => message,
        }
    }

    fn summary(&self) -> &'static str {
        match self.kind {
            ErrorKind::InvalidToken => "invalid token",
            ErrorKind::ExpectedOperand => "expected an operand",
            ErrorKind::ExpectedOperator => "expected an operator",
            ErrorKind::Unclosed => "expected a closing bracket",
            ErrorKind::Unopened => "nothing to close",
            ErrorKind::NonAssociative => "operators that do not associate",
            ErrorKind::LoosePrefix => "a loose prefix operator after a tighter operator",
            ErrorKind::TooLarge => "the input is larger than 1 GiB",
            ErrorKind::Valence => "too few values",
            ErrorKind::Leftover => "values left over",
            ErrorKind::Type => "type error",
            ErrorKind::Syntax => "syntax error",
            ErrorKind::Refused => "operators that need parentheses",
            ErrorKind::ForbiddenOperand => "a forbidden operand",
        }
    }
}

/// The quote that `token` opens and does not close. A lone `'` may be meant as anything.
fn unclosed_quote(token: &str) -> Option<char> {
    let quote = token.chars().next().filter(|&c| c == '"' || c == '\'' && token.len() > 1)?;
    let mut is_protected = false;
    let closes = |c: char| {
        let was_protected = is_protected;
        is_protected = c == '\\' && !was_protected;
        c == quote && !was_protected
    };
    (!token[1..].contains(closes)).then_some(quote)
}

fn is_word(token: &str) -> bool {
    token.chars().nth(1).is_some()
        && token.starts_with(unicode_ident::is_xid_start)
        && token.chars().all(unicode_ident::is_xid_continue)
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.wording {
            Wording::Standard | Wording::Refused(_) => f.write_str(self.summary())?,
            Wording::Closer(closers) => write!(f, "expected `{}`", closers.join("` or `"))?,
            Wording::Own(own) => f.write_str(&own.0)?,
        }
        write!(f, " at byte {}", self.span.start)
    }
}

impl std::error::Error for ParseError {}
