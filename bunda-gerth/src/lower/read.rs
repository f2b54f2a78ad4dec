//! Lays tokens on the tape, and reduces each pair of brackets as it closes.
//!
//! This is the help that the matrix needs. A category cannot depend on its neighbours, so the token
//! before decides whether an operator is prefix, whether a clamped one changes level, and whether
//! an invisible operator goes between two operands.

use prec_syntax::engine::{Arena, Buffer, Label, NodeId, TokenSource};
use prec_syntax::{ErrorKind, Form, Grammar, Loose, Operator, ParseError, Span, Symbol, Token};

use super::bind::{Forbidden, reduce_to_value};
use super::{LevelCategories, Role, Table, VALUE};
use crate::matrix::{Category, EDGE};
use crate::observe::Observer;
use crate::reduce::Piece;

/// What a token is in one position. The category is [`EDGE`] if that takes more than a look-up.
#[derive(Clone, Copy, Debug)]
#[repr(align(8))]
struct Reading {
    category: Category,
    label: Label,
    ends_operand: bool,
    is_special: bool,
}

/// Each symbol's reading where an operand is due, and after one.
#[derive(Clone, Debug)]
pub(super) struct Readings(Vec<[Reading; 2]>);

impl Readings {
    pub fn new(grammar: &Grammar, levels: &[LevelCategories]) -> Self {
        let special =
            Reading { category: EDGE, label: Label::LEAF, ends_operand: false, is_special: true };
        let of = |operator: Option<Operator>| {
            let Some(operator) = operator else { return special };
            let (level, loose) = (levels[operator.level], grammar.levels()[operator.level].loose);
            let category = match operator.form {
                _ if grammar.is_separator(operator.symbol) => None,
                Form::Prefix if loose != Loose::Clamp => level.prefix,
                Form::Infix => level.infix,
                Form::Postfix => level.tail,
                _ => None,
            };
            let ends_operand = operator.form == Form::Postfix;
            Reading {
                category: category.unwrap_or(EDGE),
                label: operator.label,
                ends_operand,
                is_special: category.is_none(),
            }
        };
        let both = |symbol| match symbol {
            Symbol::OPEN => [Reading { is_special: false, ..special }, special],
            _ => [of(grammar.prefix(symbol)), of(grammar.after_operand(symbol))],
        };
        Self(grammar.symbols().map(both).collect())
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }
}

/// A bracket that is still open. Its contents follow an edge on the tape, which has its span.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bracket {
    /// The index on the tape of the row that is being read.
    from: u32,
    /// The token that opened it as an operator, or [`Symbol::NONE`] if it only groups.
    operator: Symbol,
    close: Symbol,
    separator: Symbol,
    /// The last expression of a list so far. The edge has the first.
    last: NodeId,
}

impl Bracket {
    #[inline(always)]
    fn group(from: usize) -> Self {
        let (operator, close, separator) = (Symbol::NONE, Symbol::CLOSE, Symbol::NONE);
        Self { from: from as u32, operator, close, separator, last: NodeId::NONE }
    }
}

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

    #[inline(always)]
    fn read_all(&mut self, tokens: &mut impl TokenSource) -> Result<NodeId, ParseError> {
        let readings = &self.table.readings.0[..];
        loop {
            self.read_operand(tokens, readings)?;
            loop {
                let (symbol, [_, reading]) = tokens.next_in(readings);
                let (Reading { category, label, .. }, span) = (*reading, tokens.span());
                let ends_operand = if symbol == Symbol::CLOSE
                    && let Some(&bracket) = self.brackets.last()
                    && bracket.operator == Symbol::NONE
                {
                    let from = bracket.from as usize;
                    let node = self.reduce_row(from)?;
                    self.brackets.pop();
                    let edge = &mut self.tape[from - 1];
                    (edge.category, edge.span.end, edge.node) = (VALUE, span.end, node);
                    true
                } else if !reading.is_special {
                    self.lay(Piece { category, label, span, node: NodeId::NONE });
                    reading.ends_operand
                } else if symbol == Symbol::END && self.brackets.is_empty() {
                    return self.reduce_row(1);
                } else {
                    self.aside().read_rare(symbol, span, true)?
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
            let (Reading { category, label, .. }, span) = (*reading, tokens.span());
            if symbol == Symbol::ATOM {
                self.lay_leaf(span);
                return Ok(());
            } else if !reading.is_special {
                self.lay(Piece { category, label, span, node: NodeId::NONE });
                self.brackets.push_if(category == EDGE, Bracket::group(self.tape.len()));
            } else if self.aside().read_rare(symbol, span, false)? {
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
    fn read_rare(
        &mut self,
        symbol: Symbol,
        span: Span,
        after_operand: bool,
    ) -> Result<bool, ParseError> {
        let (grammar, token) = (&self.table.grammar, Token { symbol, span });
        let bracket = self.brackets.last().copied();
        let list = bracket.filter(|bracket| bracket.separator != Symbol::NONE);
        let operator =
            if after_operand { grammar.after_operand(symbol) } else { grammar.prefix(symbol) };
        if let Some(bracket) = bracket.filter(|bracket| after_operand && symbol == bracket.close) {
            let value = self.reduce_row(bracket.from as usize)?;
            return Ok(self.close(bracket, value, span));
        }
        match (list, operator, grammar.adjacent()) {
            (Some(list), ..) if symbol == list.separator => {
                if !after_operand {
                    return Err(ParseError::new(ErrorKind::ExpectedOperand, span));
                }
                let value = self.reduce_row(list.from as usize)?;
                self.add_argument(value);
                Ok(false)
            }
            (Some(list), ..) if symbol == list.close && self.is_empty(list) => {
                Ok(self.close(list, NodeId::NONE, span))
            }
            _ if (symbol, after_operand) == (Symbol::OPEN, false) => {
                self.open(span, None);
                Ok(false)
            }
            (_, Some(operator), _) if operator.close != Symbol::NONE => {
                self.open(span, Some(operator));
                Ok(false)
            }
            (_, Some(operator), _) => Ok(self.lay_operator(operator, span, NodeId::NONE)),
            (_, None, Some(adjacent)) if after_operand && grammar.starts_operand(symbol) => {
                self.lay_operator(adjacent, Span::new(span.start, span.start), NodeId::NONE);
                if symbol != Symbol::ATOM {
                    return self.read_rare(symbol, span, false);
                }
                let node = self.arena.leaf(span);
                self.lay(Piece { category: VALUE, label: Label::LEAF, span, node });
                Ok(true)
            }
            _ => Err(self.misplaced(token, after_operand)),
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

    #[inline(always)]
    fn open(&mut self, span: Span, operator: Option<Operator>) {
        self.lay(Piece { span, ..Piece::EDGE });
        let (operator, close, separator) = match operator {
            Some(operator) => (operator.symbol, operator.close, operator.separator),
            None => (Symbol::NONE, Symbol::CLOSE, Symbol::NONE),
        };
        let from = self.tape.len() as u32;
        self.brackets.push(Bracket { from, operator, close, separator, last: NodeId::NONE });
    }

    fn is_empty(&self, list: Bracket) -> bool {
        list.last == NodeId::NONE && self.tape.len() == list.from as usize
    }

    fn add_argument(&mut self, node: NodeId) {
        if let (Some(bracket), Some(edge)) = (self.brackets.last_mut(), self.tape.last_mut()) {
            self.arena.link(std::mem::replace(&mut bracket.last, node), node);
            edge.node = if edge.node == NodeId::NONE { node } else { edge.node };
        }
    }

    /// Replaces the innermost bracket's edge with the piece that the brackets yield. It returns
    /// whether that piece ends an operand.
    #[inline(always)]
    fn close(&mut self, bracket: Bracket, last: NodeId, closer: Span) -> bool {
        let edge = bracket.from as usize - 1;
        let span = Span::new(self.tape[edge].span.start, closer.end);
        if bracket.operator == Symbol::NONE {
            self.brackets.pop();
            self.tape[edge] = Piece { category: VALUE, label: Label::LEAF, span, node: last };
            return true;
        }
        self.add_argument(last);
        let operands = self.tape[edge].node;
        self.brackets.pop();
        self.tape.pop();
        let operator = self.table.grammar.after_operand(bracket.operator);
        operator.is_some_and(|operator| self.lay_operator(operator, span, operands))
    }

    /// Reduces the row that starts at `from` to one value, and takes that off the tape. If the row does
    /// not become one value, its pieces stay there.
    #[inline(always)]
    fn reduce_row(&mut self, from: usize) -> Result<NodeId, ParseError> {
        reduce_to_value(self.table, self.tape, from, self.arena, self.forbidden, self.observer)
            .ok_or_else(|| {
                let span = self.tape[from..].last().map_or_else(Span::default, |piece| piece.span);
                self.tape.truncate(from);
                ParseError::new(ErrorKind::Leftover, span)
            })
    }

    #[cold]
    fn misplaced(&self, Token { symbol, span }: Token, after_operand: bool) -> ParseError {
        let grammar = &self.table.grammar;
        let kind = match self.brackets.last() {
            _ if symbol == Symbol::INVALID => ErrorKind::InvalidToken,
            _ if !after_operand => ErrorKind::ExpectedOperand,
            Some(bracket) if symbol == Symbol::END || grammar.is_closer(symbol) => {
                let opener = self.tape[bracket.from as usize - 1].span;
                return ParseError::unclosed(span, opener, grammar.spelling(bracket.close).clone());
            }
            None if grammar.is_closer(symbol) => ErrorKind::Unopened,
            _ => ErrorKind::ExpectedOperator,
        };
        ParseError::new(kind, span)
    }

    /// After a fault, a forbidden bond may still lie further left. Each unfinished row is given the
    /// operand that it waits for, and reduced to find out.
    #[cold]
    fn reduce_open_rows(&mut self) {
        let table = self.table;
        while table.error.is_some() && !self.tape.is_empty() {
            let from = self.brackets.pop().map_or(1, |bracket| bracket.from as usize);
            let last = self.tape[self.tape.len() - 1];
            if matches!(table.roles[usize::from(last.category)].0, Role::Infix | Role::Prefix) {
                let span = Span::new(last.span.end, last.span.end);
                self.lay(Piece { category: VALUE, span, ..Piece::EDGE });
            }
            let _unfinished = self.reduce_row(from);
            self.tape.truncate(from - 1);
        }
    }
}

/// The span of the token that starts at `start`. A piece remembers only where its first one does.
#[cold]
fn token_at(mut tokens: impl TokenSource, start: u32) -> Span {
    loop {
        let Token { symbol, span } = tokens.next_token();
        if span.start == start || symbol == Symbol::END {
            return span;
        }
    }
}
