//! Lays tokens on the tape, and reduces each pair of brackets as it closes.
//!
//! This is the help that the matrix needs. A category cannot depend on its neighbours, so the token
//! before decides whether an operator is prefix, whether a clamped one changes level, and whether
//! an invisible operator goes between two operands.

mod brackets;
mod faults;

pub(super) use brackets::Bracket;
use faults::token_at;
use prec_syntax::engine::{Arena, Buffer, Label, NodeId, TokenSource};
use prec_syntax::{ErrorKind, Form, Loose, Operator, ParseError, Span, Symbol};

use super::bind::{Forbidden, reduce_to_value};
use super::{Reading, Table, VALUE};
use crate::matrix::EDGE;
use crate::observe::Observer;
use crate::reduce::Piece;

pub(super) struct Reader<'a, O> {
    pub table: &'a Table,
    pub arena: &'a mut Arena,
    pub forbidden: &'a mut Forbidden,
    pub tape: &'a mut Buffer<Piece>,
    pub brackets: &'a mut Buffer<Bracket>,
    pub observer: &'a mut O,
}

impl<O: Observer> Reader<'_, O> {
    /// Reads every token, and gives the root. `again` gives the same tokens, to place an error.
    #[inline(always)]
    pub fn read<T: TokenSource>(
        mut self,
        mut tokens: impl TokenSource,
        again: impl FnOnce() -> T,
    ) -> Result<NodeId, ParseError> {
        self.tape.push(Piece::EDGE);
        let outcome = self.read_all(&mut tokens);
        if outcome.is_err() {
            self.aside().reduce_open_rows();
        }
        match *self.forbidden {
            None => outcome,
            Some((start, kind)) => Err(ParseError::new(kind, token_at(again(), start))),
        }
    }

    /// Operands and what follows them have a loop each, so that the processor predicts them apart.
    #[inline(always)]
    fn read_all(&mut self, tokens: &mut impl TokenSource) -> Result<NodeId, ParseError> {
        let readings = &self.table.readings[..];
        loop {
            self.read_operand(tokens, readings)?;
            loop {
                let (symbol, [_, reading]) = tokens.next_in(readings);
                let ends_operand = if symbol == Symbol::CLOSE
                    && let Some(&group @ Bracket { operator: Symbol::NONE, .. }) =
                        self.brackets.last()
                {
                    self.close_group(group, tokens.span())?;
                    true
                } else if !reading.is_special {
                    self.lay(reading.piece(tokens.span()));
                    reading.ends_operand
                } else if symbol == Symbol::END && self.brackets.is_empty() {
                    return self.reduce_row(1);
                } else {
                    self.aside().read_special(symbol, tokens.span(), true)?
                };
                if !ends_operand {
                    break;
                }
            }
        }
    }

    /// Passes prefix operators and opening parentheses, and then what they lead to.
    #[inline(always)]
    fn read_operand(
        &mut self,
        tokens: &mut impl TokenSource,
        readings: &[[Reading; 2]],
    ) -> Result<(), ParseError> {
        loop {
            let (symbol, [reading, _]) = tokens.next_in(readings);
            if symbol == Symbol::ATOM {
                self.lay_leaf(tokens.span());
                return Ok(());
            } else if !reading.is_special {
                self.lay_or_open(reading.piece(tokens.span()));
            } else if self.aside().read_special(symbol, tokens.span(), false)? {
                return Ok(());
            }
        }
    }

    /// A copy for code that is not inlined. The loop's own references can then stay in registers.
    #[inline(always)]
    fn aside(&mut self) -> Reader<'_, O> {
        let Self { table, arena, forbidden, tape, brackets, observer } = self;
        Reader { table, arena, forbidden, tape, brackets, observer }
    }

    #[inline(always)]
    fn lay_leaf(&mut self, span: Span) {
        let node = self.arena.leaf(span);
        self.lay(Piece { category: VALUE, label: Label::LEAF, span, node });
    }

    #[inline(always)]
    fn lay(&mut self, piece: Piece) {
        self.tape.push(piece);
        self.observer.laid(self.tape.len() - 1);
    }

    /// Reads a token whose meaning depends on more than its position. It returns whether an operand has
    /// just ended.
    #[cold]
    #[inline(never)]
    fn read_special(
        &mut self,
        symbol: Symbol,
        span: Span,
        after_operand: bool,
    ) -> Result<bool, ParseError> {
        let grammar = &self.table.grammar;
        let operator =
            if after_operand { grammar.after_operand(symbol) } else { grammar.prefix(symbol) };
        match (self.brackets.last().copied(), operator, grammar.adjacent()) {
            (Some(bracket), ..) if symbol == bracket.close && after_operand => {
                self.end_operand(bracket)?;
                Ok(self.close(bracket, span))
            }
            (Some(list), ..) if symbol == list.separator => {
                if !after_operand {
                    return Err(ParseError::new(ErrorKind::ExpectedOperand, span));
                }
                self.end_operand(list).map(|()| false)
            }
            (Some(list), ..) if symbol == list.close && self.is_empty_list(list) => {
                Ok(self.close(list, span))
            }
            (_, Some(operator), _) if operator.close != Symbol::NONE => {
                self.open(operator, span);
                Ok(false)
            }
            (_, Some(operator), _) => Ok(self.lay_operator(operator, span, NodeId::NONE)),
            (_, None, Some(adjacent)) if after_operand && grammar.starts_operand(symbol) => {
                self.lay_operator(adjacent, Span::new(span.start, span.start), NodeId::NONE);
                match symbol {
                    Symbol::ATOM => self.lay_leaf(span),
                    Symbol::OPEN => self.lay_or_open(Piece { span, ..Piece::EDGE }),
                    _ => return self.read_special(symbol, span, false),
                }
                Ok(symbol == Symbol::ATOM)
            }
            _ => Err(self.misplaced(symbol, span, after_operand)),
        }
    }

    /// It returns whether `operator` ends an operand.
    fn lay_operator(&mut self, operator: Operator, span: Span, operands: NodeId) -> bool {
        let table = self.table;
        let own = table.levels[operator.level];
        let category = match operator.form {
            Form::Prefix if table.grammar.levels()[operator.level].loose == Loose::Clamp => {
                let before = self.tape.last().map_or(EDGE, |piece| piece.category);
                table.levels[operator.level.max(table.roles[usize::from(before)].1)].prefix
            }
            Form::Prefix => own.prefix,
            Form::Postfix | Form::Apply => own.tail,
            _ => own.infix,
        };
        self.lay(Piece {
            category: category.unwrap_or(EDGE),
            label: operator.label,
            span,
            node: operands,
        });
        matches!(operator.form, Form::Postfix | Form::Apply)
    }

    /// Reduces the row that starts at `from` to one value, and takes that off the tape.
    #[inline(always)]
    fn reduce_row(&mut self, from: usize) -> Result<NodeId, ParseError> {
        reduce_to_value(self.table, self.tape, from, self.arena, self.forbidden, self.observer)
            .ok_or_else(|| {
                let span = self.tape[from..].last().map_or_else(Span::default, |piece| piece.span);
                self.tape.truncate(from);
                ParseError::new(ErrorKind::Leftover, span)
            })
    }
}
