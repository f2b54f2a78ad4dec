//! Lays tokens on the tape, and reduces each pair of brackets as it closes.
//!
//! This is the help that the matrix needs. A category cannot depend on its neighbours, so the token
//! before decides whether an operator is prefix, whether a clamped one changes level, and whether
//! an invisible operator goes between two operands. The tokens of a form are gathered into one piece.

mod brackets;
mod faults;

pub(super) use brackets::Bracket;
use faults::{with_first_token, worded};
use prec_syntax::engine::{Arena, Buffer, FormState, Label, NodeId, StateId, TokenSource};
use prec_syntax::{ErrorKind, ParseError, Span, Symbol};

use super::bind::{Forbidden, reduce_to_value};
use super::{Lexeme, Table, VALUE};
use crate::observe::Observer;
use crate::reduce::Piece;

pub(super) struct Reader<'a, O> {
    pub table: &'a Table,
    pub arena: &'a mut Arena,
    pub forbidden: &'a mut Option<Forbidden>,
    pub tape: &'a mut Buffer<Piece>,
    pub brackets: &'a mut Buffer<Bracket>,
    pub observer: &'a mut O,
}

impl<O: Observer> Reader<'_, O> {
    /// Reads every token, and gives the root.
    #[inline(always)]
    pub fn read(mut self, mut tokens: impl TokenSource) -> Result<NodeId, ParseError> {
        self.tape.push(Piece::EDGE);
        let outcome = self.read_all(&mut tokens);
        if let Err(error) = &outcome {
            self.aside().look_back(error);
        }
        match (outcome, *self.forbidden) {
            (Ok(root), None) => Ok(root),
            (Err(error), None) if error.opener().is_none() => Err(error),
            (Err(error), None) => Err(with_first_token(error, tokens)),
            (_, Some(forbidden)) => Err(worded(forbidden, &self.table.grammar, tokens)),
        }
    }

    /// Operands and what follows them have a loop each, so that the processor predicts them apart.
    #[inline(always)]
    fn read_all(&mut self, tokens: &mut impl TokenSource) -> Result<NodeId, ParseError> {
        let lexemes = &self.table.lexemes[..];
        loop {
            self.read_operand(tokens, lexemes)?;
            loop {
                let (symbol, [_, lexeme]) = tokens.next_in(lexemes);
                let ends_operand = if symbol == Symbol::CLOSE
                    && let Some(&group @ Bracket { state: StateId::NONE, .. }) =
                        self.brackets.last()
                {
                    self.close_group(group, tokens.span())?;
                    true
                } else if !lexeme.is_special {
                    self.lay(lexeme.piece(tokens.span()));
                    lexeme.ends_operand
                } else if symbol == Symbol::END && self.brackets.is_empty() {
                    return self.reduce_row(1);
                } else {
                    let beyond = if lexeme.may_be_postfix { tokens.peek() } else { Symbol::NONE };
                    self.aside().read_special([symbol, beyond], tokens.span(), true)?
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
        lexemes: &[[Lexeme; 2]],
    ) -> Result<(), ParseError> {
        loop {
            let (symbol, [lexeme, _]) = tokens.next_in(lexemes);
            if symbol == Symbol::ATOM {
                self.lay_leaf(tokens.span());
                return Ok(());
            } else if !lexeme.is_special {
                self.lay_or_open(lexeme.piece(tokens.span()));
            } else if self.aside().read_special([symbol, Symbol::NONE], tokens.span(), false)? {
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

    /// Reads a token whose meaning depends on more than its position. `beyond` is the token after it, if
    /// that matters. It returns whether an operand has just ended.
    #[inline(never)]
    fn read_special(
        &mut self,
        [symbol, beyond]: [Symbol; 2],
        span: Span,
        after_operand: bool,
    ) -> Result<bool, ParseError> {
        let (grammar, hole, no_operands) = (&self.table.grammar, self.hole(), [NodeId::NONE; 2]);
        let separator = hole.map_or(Symbol::NONE, FormState::separator);
        let starts_operand = |symbol| symbol != separator && grammar.starts_operand(symbol);
        let continued = hole.and_then(|hole| grammar.state(hole.after(symbol)?));
        if !after_operand {
            return match (grammar.starts(symbol), continued) {
                (Some(state), _) if symbol != separator => Ok(self.enter(state, span, no_operands)),
                (_, Some(state)) if symbol != separator && self.may_lack_item() => {
                    Ok(self.leave_hole(NodeId::NONE, state, span))
                }
                _ => Err(self.misplaced(symbol, span, false)),
            };
        }
        let postfix = grammar.or_postfix(symbol).filter(|_| !starts_operand(beyond));
        let adjacency = grammar.adjacent().and_then(|adjacent| grammar.state(adjacent.first));
        match (postfix.or(grammar.follows(symbol)), adjacency) {
            _ if continued.is_some() => self.continue_form(symbol, span),
            (Some(state), _) => Ok(self.enter(state, span, no_operands)),
            (None, Some(adjacency)) if starts_operand(symbol) => {
                self.enter(adjacency, Span::new(span.start, span.start), no_operands);
                match symbol {
                    Symbol::ATOM => self.lay_leaf(span),
                    Symbol::OPEN => self.lay_or_open(Piece { span, ..Piece::EDGE }),
                    _ => return self.read_special([symbol, beyond], span, false),
                }
                Ok(symbol == Symbol::ATOM)
            }
            _ if grammar.is_closer(symbol) => self.continue_form(symbol, span),
            _ => Err(self.misplaced(symbol, span, true)),
        }
    }

    /// Reduces the row that starts at `from` to one value, and takes that off the tape.
    #[inline(always)]
    fn reduce_row(&mut self, from: usize) -> Result<NodeId, ParseError> {
        let Self { table, tape, arena, forbidden, observer, .. } = self;
        let value = reduce_to_value(table, tape, (from, Symbol::NONE), arena, forbidden, *observer);
        value.ok_or_else(|| {
            let span = self.tape[from..].last().map_or_else(Span::default, |piece| piece.span);
            self.tape.truncate(from);
            ParseError::new(ErrorKind::Leftover, span)
        })
    }
}
