//! Gives each token its class.
//!
//! This is the help that the matrix needs. It sees only the top of the stack, so the token before
//! decides whether an operator is prefix, as the source does for `-`, and whether a token is out of
//! place. The innermost bracket decides whether a separator separates.

use prec_syntax::engine::{Arena, Buffer, Label, TokenSource};
use prec_syntax::{ErrorKind, Form, Grammar, Operator, ParseError, Symbol};

use super::Table;
use super::classes::{Classes, Role};
use crate::machine::{Language, Value, Word};
use crate::matrix::{ClassId, END};

/// What the token before has left the input waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Due {
    Operand,
    Operator,
    /// An operand, or the closer of a list that has only just opened.
    FirstItem,
}

/// What a token is in one position.
#[derive(Clone, Copy, Debug)]
#[repr(align(8))]
struct Reading {
    class: ClassId,
    label: Label,
    then: Due,
    /// The brackets around it matter, or it implies an invisible operator.
    is_special: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Readings {
    /// Each symbol's reading for each [`Due`], and one more to make indexing a shift.
    by_symbol: Vec<[Reading; 4]>,
    /// A separator after an operand.
    separator: Reading,
    /// A separator where an operand is due.
    early: Reading,
}

impl Readings {
    pub fn new(grammar: &Grammar, classes: &Classes) -> Self {
        let separator = classes.id(Role::Separator);
        let ternary_closers: Vec<Symbol> = grammar
            .operators()
            .iter()
            .filter(|op| op.form == Form::Ternary)
            .map(|op| op.close)
            .collect();
        let reading = |symbol: Symbol, after_operand: bool| {
            let mut operator =
                if after_operand { grammar.after_operand(symbol) } else { grammar.prefix(symbol) };
            if operator.is_none() && after_operand && grammar.starts_operand(symbol) {
                operator = grammar.adjacent();
            }
            let role = match (symbol, after_operand, operator) {
                (_, _, Some(operator)) => Role::of(operator),
                (Symbol::INVALID, ..) => Role::Stray(ErrorKind::InvalidToken),
                (Symbol::ATOM, false, _) => Role::Constant,
                (Symbol::OPEN, false, _) => Role::Group,
                (_, false, _) => Role::Stray(ErrorKind::ExpectedOperand),
                (Symbol::END, ..) => Role::End,
                _ if grammar.is_closer(symbol) => Role::Closer(symbol),
                _ => Role::Stray(ErrorKind::ExpectedOperator),
            };
            let is_bracket =
                matches!(role, Role::Group | Role::Opener(_)) || grammar.is_closer(symbol);
            Reading {
                class: classes.id(role).unwrap_or(END),
                label: operator.map_or(Label::LEAF, |operator| operator.label),
                then: match role {
                    Role::Opener(operator) if operator.separator != Symbol::NONE => Due::FirstItem,
                    Role::Closer(_) if ternary_closers.contains(&symbol) => Due::Operand,
                    Role::Constant
                    | Role::Operator(Form::Postfix, _)
                    | Role::Closer(_)
                    | Role::End => Due::Operator,
                    _ => Due::Operand,
                },
                is_special: separator.is_some() && (is_bracket || grammar.is_separator(symbol))
                    || operator.is_some_and(|operator| operator.form == Form::Adjacent),
            }
        };
        let before_operand = |class: Option<ClassId>| Reading {
            class: class.unwrap_or(END),
            label: Label::LEAF,
            then: Due::Operand,
            is_special: true,
        };
        Self {
            by_symbol: grammar
                .symbols()
                .map(|symbol| {
                    [false, true, false, false].map(|after_operand| reading(symbol, after_operand))
                })
                .collect(),
            separator: before_operand(separator),
            early: before_operand(classes.id(Role::Stray(ErrorKind::ExpectedOperand))),
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.by_symbol[..])
    }
}

/// The separator and the closer of each bracket that is open, for a grammar that has separators.
pub(super) type Brackets = Buffer<(Symbol, Symbol)>;

/// Adjusts the `usual` reading of `symbol` to the brackets around it, and keeps track of those.
#[inline(never)]
fn read_in_brackets<'t>(
    table: &'t Table,
    brackets: &mut Brackets,
    symbol: Symbol,
    due: Due,
    usual: &'t Reading,
) -> &'t Reading {
    let readings = &table.readings;
    let reading = match brackets.last() {
        Some(&(separator, _)) if symbol == separator => {
            return if due == Due::Operator { &readings.separator } else { &readings.early };
        }
        Some(&(_, close)) if (symbol, due) == (close, Due::FirstItem) => {
            &readings.by_symbol[symbol.index()][Due::Operator as usize]
        }
        _ => usual,
    };
    match table.classes.roles()[usize::from(reading.class)] {
        Role::Group => brackets.push((Symbol::NONE, Symbol::CLOSE)),
        Role::Opener(Operator { separator, close, .. }) => brackets.push((separator, close)),
        Role::Closer(_) => drop(brackets.pop()),
        _ => {}
    }
    reading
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
            std::hint::cold_path();
            self.reading = read_in_brackets(self.table, self.brackets, symbol, due, self.reading);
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
    fn error(&self, kind: ErrorKind, top: Word, next: Word, _: &[Value], _: &Arena) -> ParseError {
        match kind {
            ErrorKind::Unclosed => unclosed(self.table, top, next),
            _ => ParseError::new(kind, next.span),
        }
    }
}

#[cold]
fn unclosed(table: &Table, opener: Word, found: Word) -> ParseError {
    let close = match table.classes.roles()[usize::from(opener.class)] {
        Role::Opener(operator) => operator.close,
        _ => Symbol::CLOSE,
    };
    ParseError::unclosed(found.span, opener.span, table.grammar.spelling(close).clone())
}
