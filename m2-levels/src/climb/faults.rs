//! Words the faults that the loop finds.
//!
//! The methods only copy what the cold functions need. Passing them the whole parser would keep it
//! in memory, instead of in registers.

use prec_syntax::engine::Closers;
use prec_syntax::{ErrorKind, ParseError, Span};

use super::brackets::Opener;
use super::{Climb, Input, Word};
use crate::forms::PartId;
use crate::observe::Observer;
use crate::triples::{END, Follow, INVALID, NO_TOKEN, Triples};

/// What is wrong with the next token. It is only worded once the loop has ended, because passing a whole
/// [`ParseError`] around costs the loop its registers.
#[derive(Clone, Copy, Debug)]
pub(super) enum Fault {
    /// It cannot start an operand.
    MissingOperand,
    /// It cannot follow one.
    Misplaced,
    /// The innermost keyword form cannot end before it.
    MissingClause,
    Unquotable,
    LoosePrefix,
    NonAssociative,
    /// It begins this part, which may not meet the innermost form.
    Refused(PartId),
}

impl<I: Input, O: Observer> Climb<'_, I, O> {
    #[inline(always)]
    pub(super) fn error(&self, fault: Fault) -> ParseError {
        let (id, span, opener) = (self.next.id, self.span(), self.stacks.openers.last());
        let error = |kind| unless_invalid(self.next, kind, span);
        match (fault, opener) {
            (Fault::MissingOperand, Some(opener)) if I::IS_NATIVE && id == END => {
                error(ErrorKind::ExpectedOperand).with_opener(opener.span)
            }
            (Fault::MissingOperand, _) => error(ErrorKind::ExpectedOperand),
            (Fault::Misplaced, _) => self.misplaced(),
            (Fault::MissingClause, _) => {
                let at =
                    if self.at_line_end() { Span::new(self.parsed, self.parsed) } else { span };
                missing_clause(self.table, at, self.at_line_end(), opener)
            }
            (Fault::Unquotable, Some(quote)) if id != INVALID => error(ErrorKind::Syntax)
                .with_message("only a name or an operator can be quoted")
                .with_opener(quote.span),
            (Fault::Unquotable, _) => error(ErrorKind::Syntax),
            (Fault::LoosePrefix, _) => ParseError::new(ErrorKind::LoosePrefix, span),
            (Fault::NonAssociative, _) => ParseError::new(ErrorKind::NonAssociative, span),
            (Fault::Refused(part), _) => refused(self.table, opener, part, span),
        }
    }

    /// The next token cannot follow an operand.
    #[inline(always)]
    pub fn misplaced(&self) -> ParseError {
        // The commonest fault, two operands in a row, needs no look at what is open.
        if !I::IS_NATIVE && self.next.entry.follow != Follow::Closer {
            return unless_invalid(self.next, ErrorKind::ExpectedOperator, self.span());
        }
        misplaced(self.table, self.next, self.span(), self.stacks.openers.last(), I::IS_NATIVE)
    }
}

#[inline(always)]
fn unless_invalid(token: Word<'_>, kind: ErrorKind, span: Span) -> ParseError {
    match token.id {
        INVALID => ParseError::invalid(span, kind == ErrorKind::ExpectedOperator),
        _ => ParseError::new(kind, span),
    }
}

#[cold]
fn misplaced(
    table: &Triples,
    token: Word<'_>,
    span: Span,
    opener: Option<&Opener>,
    is_native: bool,
) -> ParseError {
    let error = unless_invalid(token, ErrorKind::ExpectedOperator, span);
    match (token.entry.follow, opener) {
        (Follow::Closer, None) => ParseError::new(ErrorKind::Unopened, span),
        (Follow::Closer, Some(opener)) if opener.close != NO_TOKEN => match &table.forms.grammar {
            Some(grammar) => grammar.unclosed(None, opener.span, span),
            None => ParseError::unclosed(span, opener.span, [table.name(opener.close).clone()]),
        },
        (Follow::Closer, Some(opener)) if let Some(part) = table.forms.part(opener.hole) => {
            ParseError::unclosed(span, opener.span, part.expected.clone())
        }
        _ if !is_native || token.id == INVALID => error,
        (Follow::Adjacent, _) if token.starts_line => {
            error.with_message("a `;` or `,` is missing at the end of the line before this")
        }
        _ if table.clauses.iter().any(|clause| clause.word == token.id) => {
            let message = format!("`{}` does not continue any form here", table.name(token.id));
            ParseError::new(ErrorKind::Syntax, span).with_message(message)
        }
        _ => error,
    }
}

#[cold]
fn refused(table: &Triples, first: Option<&Opener>, second: PartId, mut span: Span) -> ParseError {
    if second == table.adjacency.follow_part {
        span.end = span.start;
    }
    let operator = |part, span| Some((table.forms.part(part)?.label, span));
    let worded = || {
        let first = operator(first?.detail, first?.span)?;
        Some(table.forms.grammar.as_ref()?.refusal(first, operator(second, span)?))
    };
    worded().unwrap_or_else(|| ParseError::new(ErrorKind::Refused, span))
}

#[cold]
fn missing_clause(
    table: &Triples,
    at: Span,
    at_line_end: bool,
    opener: Option<&Opener>,
) -> ParseError {
    let Some(opener) = opener else { return ParseError::new(ErrorKind::Syntax, at) };
    let word = |&clause: &u16| table.name(table.clauses[usize::from(clause)].word).clone();
    let words: Closers = table.clauses[usize::from(opener.detail)].next.iter().map(word).collect();
    let error = ParseError::unclosed(at, opener.span, words.clone());
    if at_line_end {
        error
            .with_message(format!("expected `{}` before the end of the line", words.join("` or `")))
    } else {
        error
    }
}
