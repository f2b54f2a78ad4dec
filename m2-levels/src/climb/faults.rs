//! Words the faults that the loop finds.
//!
//! The methods only copy what the cold functions need. Passing them the whole parser would keep it
//! in memory, instead of in registers.

use prec_syntax::{ErrorKind, ParseError, Span};

use super::brackets::Opener;
use super::{Climb, Input, Word};
use crate::observe::Observer;
use crate::triples::{END, Follow, INVALID, NO_TOKEN, Triples};

impl<I: Input, O: Observer> Climb<'_, I, O> {
    /// The next token cannot start an operand.
    #[inline(always)]
    pub(super) fn missing_operand(&self) -> ParseError {
        let opener = self.stacks.openers.last().filter(|_| I::IS_NATIVE && self.next.id == END);
        let error =
            ParseError::new(unless_invalid(self.next, ErrorKind::ExpectedOperand), self.next.span);
        match opener {
            Some(opener) => error.with_opener(opener.span),
            None => error,
        }
    }

    /// The next token cannot follow an operand.
    #[inline(always)]
    pub fn misplaced(&self) -> ParseError {
        misplaced(self.table, self.next, self.stacks.openers.last(), I::IS_NATIVE)
    }

    /// The innermost keyword form cannot end here.
    #[inline(always)]
    pub(super) fn missing_clause(&self) -> ParseError {
        let at =
            if self.at_line_end() { Span::new(self.parsed, self.parsed) } else { self.next.span };
        missing_clause(self.table, at, self.at_line_end(), self.stacks.openers.last())
    }

    #[inline(always)]
    pub(super) fn unquotable(&self, quote: Span) -> ParseError {
        let error = ParseError::new(unless_invalid(self.next, ErrorKind::Syntax), self.next.span);
        if self.next.id == INVALID {
            return error;
        }
        error.with_message("only a name or an operator can be quoted").with_opener(quote)
    }
}

fn unless_invalid(token: Word, kind: ErrorKind) -> ErrorKind {
    if token.id == INVALID { ErrorKind::InvalidToken } else { kind }
}

#[cold]
fn misplaced(table: &Triples, token: Word, opener: Option<&Opener>, is_native: bool) -> ParseError {
    let error = ParseError::new(unless_invalid(token, ErrorKind::ExpectedOperator), token.span);
    match (table.entries[usize::from(token.id)].follow, opener) {
        (Follow::Closer, None) => ParseError::new(ErrorKind::Unopened, token.span),
        (Follow::Closer, Some(opener)) if opener.close != NO_TOKEN => {
            ParseError::unclosed(token.span, opener.span, table.name(opener.close).clone())
        }
        _ if !is_native || token.id == INVALID => error,
        (Follow::Adjacent, _) if token.starts_line => {
            error.with_message("a `;` or `,` is missing at the end of the line before this")
        }
        _ if table.clauses.iter().any(|clause| clause.word == token.id) => {
            let message = format!("`{}` does not continue any form here", table.name(token.id));
            ParseError::new(ErrorKind::Syntax, token.span).with_message(message)
        }
        _ => error,
    }
}

#[cold]
fn missing_clause(
    table: &Triples,
    at: Span,
    at_line_end: bool,
    opener: Option<&Opener>,
) -> ParseError {
    let Some(opener) = opener else { return ParseError::new(ErrorKind::Syntax, at) };
    let word = |&clause: &u16| &**table.name(table.clauses[usize::from(clause)].word);
    let words: Vec<&str> =
        table.clauses[usize::from(opener.detail)].next.iter().map(word).collect();
    let words = words.join("` or `");
    let error = ParseError::unclosed(at, opener.span, words.as_str().into());
    if at_line_end {
        error.with_message(format!("expected `{words}` before the end of the line"))
    } else {
        error
    }
}
