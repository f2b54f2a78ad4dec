//! Gives each token its class.
//!
//! This is the help that the matrix needs. It sees only the top of the stack, so the token before
//! decides whether an operator is prefix, as the source does for `-`, and whether a token is out of
//! place. The innermost hole decides whether a token continues its form, and the token after decides
//! between infix and postfix.

use prec_syntax::engine::{Arena, Buffer, Hole, Stage, StageId, TokenSource};
use prec_syntax::{ErrorKind, ParseError, Symbol};

use super::Table;
use super::classes::{clamps, unless_single};
use super::readings::{Due, OR_POSTFIX, Reading};
use super::role::Role;
use crate::machine::{Language, Value, Word};
use crate::matrix::ClassId;

/// Each inner hole that is open, if the grammar needs to know. A group is [`StageId::NONE`].
pub(super) type Brackets = Buffer<StageId>;

/// Adjusts the `usual` reading of `symbol` to the holes around it, and keeps track of those.
#[inline(never)]
fn read_in_context<'t>(
    table: &'t Table,
    holes: &mut Brackets,
    [symbol, beyond]: [Symbol; 2],
    due: Due,
    usual: &'t Reading,
) -> &'t Reading {
    let Table { grammar, readings, classes, .. } = table;
    let hole = holes.last().and_then(|&hole| grammar.stage(hole));
    let separator = hole.map_or(Symbol::NONE, Stage::separator);
    let starts_operand = |symbol| symbol != separator && grammar.starts_operand(symbol);
    let may_continue = due == Due::Operator || due == Due::ItemOrCloser && !starts_operand(symbol);
    if symbol == separator {
        return match due {
            Due::Operator if hole.is_some_and(|hole| hole.operator.trailing) => &readings.trailing,
            Due::Operator => &readings.separator,
            _ => &readings.early,
        };
    } else if may_continue && hole.is_some_and(|hole| hole.continues_with(symbol)) {
        return &readings.continuing[symbol.index()];
    } else if due == Due::Operator && beyond != Symbol::NONE && !starts_operand(beyond) {
        return &readings.by_symbol[symbol.index()][OR_POSTFIX];
    }
    match classes.role(usual.class) {
        _ if !readings.needs_holes => {}
        Role::Group => holes.push(StageId::NONE),
        Role::Closer(Symbol::CLOSE) => drop(holes.pop()),
        Role::Unfinished(id) if grammar.stage(id).is_some_and(|it| it.hole == Hole::Inner) => {
            holes.push(id);
        }
        _ => {}
    }
    usual
}

/// The class that the form on `top` has after `token`, and its reading there.
#[inline(never)]
fn join<'t>(
    table: &'t Table,
    holes: &mut Brackets,
    [below, top, token]: [ClassId; 3],
) -> Option<(ClassId, &'t Reading)> {
    let Table { grammar, readings, classes, .. } = table;
    let Role::Closer(token) = classes.role(token) else { return None };
    let from = classes.role(top).stage(grammar)?;
    let to = grammar.stage(from.after(token)?)?;
    if readings.needs_holes {
        holes.pop_if(|_| from.hole == Hole::Inner);
        holes.push_if(to.hole == Hole::Inner, to.id);
    }
    let reading = &readings.by_stage[to.id.index()];
    Some((clamped(table, to, below).unwrap_or(reading.class), reading))
}

/// The class of `stage` after an operator of class `before`, if that clamps it.
pub(super) fn clamped(table: &Table, stage: &Stage, before: ClassId) -> Option<ClassId> {
    let Table { grammar, classes, .. } = table;
    clamps(grammar, stage).then_some(())?;
    let level = classes.role(before).waits_at(grammar).filter(|&it| it > stage.operator.level)?;
    classes.id(Role::clamped(grammar, unless_single(stage), level))
}

pub(super) struct Reader<'a, T> {
    table: &'a Table,
    by_symbol: &'a [[Reading; 4]],
    tokens: T,
    brackets: &'a mut Brackets,
    /// That of the token that was read last. Before the first, it is any after which an operand is due.
    reading: &'a Reading,
}

impl<'a, T> Reader<'a, T> {
    #[inline(always)]
    pub fn new(table: &'a Table, tokens: T, brackets: &'a mut Brackets) -> Self {
        brackets.clear();
        Self {
            table,
            by_symbol: &table.readings.by_symbol,
            tokens,
            brackets,
            reading: &table.readings.early,
        }
    }
}

impl<T: TokenSource> Language for Reader<'_, T> {
    #[inline(always)]
    fn advance(&mut self) {
        let ((symbol, readings), due) = (self.tokens.next_in(self.by_symbol), self.reading.then);
        self.reading = &readings[due as usize];
        if self.reading.is_special {
            let may_be_postfix =
                readings[OR_POSTFIX].class != readings[Due::Operator as usize].class;
            let beyond = if may_be_postfix { self.tokens.peek() } else { Symbol::NONE };
            self.reading =
                read_in_context(self.table, self.brackets, [symbol, beyond], due, self.reading);
            let adjacent = self.table.grammar.adjacent();
            if adjacent.is_some_and(|adjacent| adjacent.label == self.reading.label) {
                // This is the invisible operator, and the token itself is still to come.
                self.tokens.back_up();
            }
        }
    }

    #[inline(always)]
    fn upcoming(&self) -> Word {
        Word { class: self.reading.class, label: self.reading.label, span: self.tokens.span() }
    }

    #[inline(always)]
    fn join(&mut self, top: Word, below: ClassId) -> Word {
        let classes = [below, top.class, self.reading.class];
        let Some((class, reading)) = join(self.table, self.brackets, classes) else { return top };
        self.reading = reading;
        Word { class, label: reading.label, ..top }
    }

    #[inline(always)]
    fn clamp(&self, top: ClassId) -> Option<ClassId> {
        clamped(
            self.table,
            self.table.classes.role(self.reading.class).stage(&self.table.grammar)?,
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
                ParseError::invalid(next.span, self.reading.then == Due::Operator)
            }
            _ => ParseError::new(kind, next.span),
        }
    }
}

#[cold]
fn unclosed(table: &Table, opener: Word, found: Word) -> ParseError {
    let stage = table.classes.role(opener.class).stage(&table.grammar);
    table.grammar.unclosed(stage, opener.span, found.span)
}
