//! Finds the first fault of an input, and words it.

use prec_syntax::engine::{Label, NodeId, TokenSource};
use prec_syntax::{ErrorKind, Form, Grammar, ParseError, Span, Symbol, Token};

use super::Reader;
use crate::lower::VALUE;
use crate::lower::bind::{Forbidden, Mark, reduce_to_value};
use crate::observe::Observer;
use crate::reduce::Piece;

impl<O: Observer> Reader<'_, O> {
    #[cold]
    pub(super) fn misplaced(&self, symbol: Symbol, span: Span, after_operand: bool) -> ParseError {
        let grammar = &self.table.grammar;
        let kind = match self.brackets.last() {
            _ if symbol == Symbol::INVALID => return ParseError::invalid(span, after_operand),
            _ if !after_operand => ErrorKind::ExpectedOperand,
            Some(bracket) if symbol == Symbol::END || grammar.is_closer(symbol) => {
                let opener = self.tape[bracket.from as usize - 1].span;
                return grammar.unclosed(self.hole(), opener, span);
            }
            None if grammar.is_closer(symbol) => ErrorKind::Unopened,
            _ => ErrorKind::ExpectedOperator,
        };
        ParseError::new(kind, span)
    }

    /// After a fault, shows the observer what the innermost row can still bind, and then finds any earlier fault.
    #[cold]
    pub(super) fn look_back(&mut self, fault: &ParseError) {
        if !O::SEES_PARTIAL_TREES {
            return self.reduce_open_rows();
        }
        let row = (self.row(), Symbol::NONE);
        let Self { table, arena, forbidden, tape, brackets, observer } = self;
        if fault.kind() != ErrorKind::Leftover {
            observer.cut(&tape[row.0..], fault.span(), arena.built());
        }
        reduce_to_value(table, &mut tape.clone(), row, &mut arena.clone(), &mut None, *observer);
        Reader { table, arena, forbidden, tape, brackets, observer: &mut () }.reduce_open_rows();
    }

    /// After a fault, a forbidden bond may still lie further left. Each unfinished row is given the
    /// operand that it waits for, and reduced to find out.
    #[cold]
    fn reduce_open_rows(&mut self) {
        let table = self.table;
        while table.categories.error.is_some() && !self.tape.is_empty() {
            let (from, hole) = (self.row(), self.hole());
            let last = self.tape[self.tape.len() - 1];
            if table.categories.waits_at(&table.grammar, last.category).is_some() {
                let span = Span::new(last.span.end, last.span.end);
                self.lay(Piece { category: VALUE, span, ..Piece::EDGE });
            }
            let _unfinished = self.reduce_row(from);
            let (_, edge) = (self.brackets.pop(), self.tape.pop());
            let whole = hole.and_then(|hole| table.grammar.states_of(hole.operator).last());
            if let (Some(whole), Some(edge)) = (whole, edge) {
                self.enter(whole, edge.span, [NodeId::NONE; 2]);
            }
        }
    }
}

/// A piece remembers only where its first token starts, so the tokens are read again to find where that ends.
fn finder(mut tokens: impl TokenSource) -> impl FnMut(u32) -> Token {
    tokens.rewind();
    let mut token = tokens.next_token();
    move |start| {
        while token.span.start != start && token.symbol != Symbol::END {
            token = tokens.next_token();
        }
        token
    }
}

/// `error`, with only the first token of the form that it says is open.
#[cold]
pub(super) fn with_first_token(error: ParseError, tokens: impl TokenSource) -> ParseError {
    let opener = finder(tokens)(error.opener().unwrap_or_default().start);
    error.with_opener(opener.span)
}

#[cold]
pub(super) fn worded(fault: Forbidden, grammar: &Grammar, tokens: impl TokenSource) -> ParseError {
    let mut token_at = finder(tokens);
    let [first, second] = fault.operators.map(|(label, start): Mark| {
        let Token { symbol, span } = token_at(start);
        match (grammar.labelled(label), grammar.after_operand(symbol)) {
            (Some(operator), _) if operator.form == Form::Adjacent => {
                (label, Span::new(start, start))
            }
            (_, Some(link)) if label == Label::CHAIN => (link.label, span),
            _ => (label, span),
        }
    });
    match fault.kind {
        ErrorKind::Refused => grammar.refusal(first, second),
        kind => ParseError::new(kind, second.1),
    }
}
