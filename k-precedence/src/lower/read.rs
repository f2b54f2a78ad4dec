//! Gives each token its class.
//!
//! This is the help that the matrix needs. It sees only the top of the stack, so the token before
//! decides whether an operator is prefix, as the source does for `-`, and whether a token is out of
//! place. The innermost hole decides whether a token continues its form, and the token after decides
//! between infix and postfix.

use prec_syntax::engine::{Arena, Buffer, FormState, Hole, StateId, TokenSource};
use prec_syntax::{ErrorKind, ParseError, Symbol};

use super::Table;
use super::classes::{clamps, unless_single};
use super::lexemes::{Expecting, Lexeme, OR_POSTFIX};
use super::role::Role;
use crate::machine::{Language, Value, Word};
use crate::matrix::ClassId;

/// Each inner hole that is open, if the grammar needs to know. A group is [`StateId::NONE`].
pub(super) type Brackets = Buffer<StateId>;

/// Adjusts the `usual` lexeme of `symbol` to the holes around it, and keeps track of those.
#[inline(never)]
fn read_in_context<'t>(
    table: &'t Table,
    holes: &mut Brackets,
    [symbol, beyond]: [Symbol; 2],
    expecting: Expecting,
    usual: &'t Lexeme,
) -> &'t Lexeme {
    let Table { grammar, lexemes, classes, .. } = table;
    let hole = holes.last().and_then(|&hole| grammar.state(hole));
    let separator = hole.map_or(Symbol::NONE, FormState::separator);
    let starts_operand = |symbol| symbol != separator && grammar.starts_operand(symbol);
    let may_continue = expecting == Expecting::Operator
        || expecting == Expecting::ItemOrCloser && !starts_operand(symbol);
    if symbol == separator {
        return match expecting {
            Expecting::Operator if hole.is_some_and(|hole| hole.operator.trailing) => {
                &lexemes.trailing
            }
            Expecting::Operator => &lexemes.separator,
            _ => &lexemes.early,
        };
    } else if may_continue && hole.is_some_and(|hole| hole.continues_with(symbol)) {
        return &lexemes.continuing[symbol.index()];
    } else if expecting == Expecting::Operator && beyond != Symbol::NONE && !starts_operand(beyond)
    {
        return &lexemes.by_symbol[symbol.index()][OR_POSTFIX];
    }
    match classes.role(usual.class) {
        _ if !lexemes.needs_holes => {}
        Role::Group => holes.push(StateId::NONE),
        Role::Closer(Symbol::CLOSE) => drop(holes.pop()),
        Role::Unfinished(id) if grammar.state(id).is_some_and(|it| it.hole == Hole::Inner) => {
            holes.push(id);
        }
        _ => {}
    }
    usual
}

/// The class that the form on `top` has after `token`, and its lexeme there.
#[inline(never)]
fn join<'t>(
    table: &'t Table,
    holes: &mut Brackets,
    [below, top, token]: [ClassId; 3],
) -> Option<(ClassId, &'t Lexeme)> {
    let Table { grammar, lexemes, classes, .. } = table;
    let Role::Closer(token) = classes.role(token) else { return None };
    let from = classes.role(top).state(grammar)?;
    let to = grammar.state(from.after(token)?)?;
    if lexemes.needs_holes {
        holes.pop_if(|_| from.hole == Hole::Inner);
        holes.push_if(to.hole == Hole::Inner, to.id);
    }
    let lexeme = &lexemes.by_state[to.id.index()];
    Some((clamped(table, to, below).unwrap_or(lexeme.class), lexeme))
}

/// The class of `state` after an operator of class `before`, if that clamps it.
pub(super) fn clamped(table: &Table, state: &FormState, before: ClassId) -> Option<ClassId> {
    let Table { grammar, classes, .. } = table;
    clamps(grammar, state).then_some(())?;
    let level = classes.role(before).waits_at(grammar).filter(|&it| it > state.operator.level)?;
    classes.id(Role::clamped(grammar, unless_single(state), level))
}

pub(super) struct Reader<'a, T> {
    table: &'a Table,
    by_symbol: &'a [[Lexeme; 4]],
    tokens: T,
    brackets: &'a mut Brackets,
    /// That of the token that was read last. Before the first, it is any after which an operand is expected.
    lexeme: &'a Lexeme,
}

impl<'a, T> Reader<'a, T> {
    #[inline(always)]
    pub fn new(table: &'a Table, tokens: T, brackets: &'a mut Brackets) -> Self {
        brackets.clear();
        Self {
            table,
            by_symbol: &table.lexemes.by_symbol,
            tokens,
            brackets,
            lexeme: &table.lexemes.early,
        }
    }
}

impl<T: TokenSource> Language for Reader<'_, T> {
    #[inline(always)]
    fn advance(&mut self) {
        let ((symbol, lexemes), expecting) =
            (self.tokens.next_in(self.by_symbol), self.lexeme.then);
        self.lexeme = &lexemes[expecting as usize];
        if self.lexeme.is_special {
            let may_be_postfix =
                lexemes[OR_POSTFIX].class != lexemes[Expecting::Operator as usize].class;
            let beyond = if may_be_postfix { self.tokens.peek() } else { Symbol::NONE };
            self.lexeme = read_in_context(
                self.table,
                self.brackets,
                [symbol, beyond],
                expecting,
                self.lexeme,
            );
            let adjacent = self.table.grammar.adjacent();
            if adjacent.is_some_and(|adjacent| adjacent.label == self.lexeme.label) {
                // This is the invisible operator, and the token itself is still to come.
                self.tokens.back_up();
            }
        }
    }

    #[inline(always)]
    fn upcoming(&self) -> Word {
        Word { class: self.lexeme.class, label: self.lexeme.label, span: self.tokens.span() }
    }

    #[inline(always)]
    fn join(&mut self, top: Word, below: ClassId) -> Word {
        let classes = [below, top.class, self.lexeme.class];
        let Some((class, lexeme)) = join(self.table, self.brackets, classes) else { return top };
        self.lexeme = lexeme;
        Word { class, label: lexeme.label, ..top }
    }

    #[inline(always)]
    fn clamp(&self, top: ClassId) -> Option<ClassId> {
        clamped(
            self.table,
            self.table.classes.role(self.lexeme.class).state(&self.table.grammar)?,
            top,
        )
    }

    #[inline(always)]
    fn error(&self, kind: ErrorKind, top: Word, next: Word, _: &[Value], _: &Arena) -> ParseError {
        match kind {
            ErrorKind::Unclosed => unclosed(self.table, top, next),
            ErrorKind::Refused => {
                self.table.grammar.refusal((top.label, top.span), (next.label, next.span))
            }
            ErrorKind::InvalidToken => {
                ParseError::invalid(next.span, self.lexeme.then == Expecting::Operator)
            }
            _ => ParseError::new(kind, next.span),
        }
    }
}

#[cold]
fn unclosed(table: &Table, opener: Word, found: Word) -> ParseError {
    let state = table.classes.role(opener.class).state(&table.grammar);
    table.grammar.unclosed(state, opener.span, found.span)
}
