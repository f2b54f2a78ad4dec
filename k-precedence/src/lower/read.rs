//! Gives each token its class.
//!
//! This is the help that the matrix needs. It sees only the top of the stack, so the token before
//! decides whether an operator is prefix, as the source does for `-`, and whether a token is out of
//! place. The innermost bracket decides whether a separator separates.

use prec_syntax::engine::{Arena, Buffer, Label, TokenSource};
use prec_syntax::{ErrorKind, Form, Grammar, Operator, ParseError, Span, Symbol, Token};

use super::Table;
use super::classes::{Classes, Role};
use crate::machine::{Language, Value, Word};
use crate::matrix::{ClassId, END};

/// What a token is in one position.
#[derive(Clone, Copy, Debug)]
#[repr(align(8))]
struct Reading {
    class: ClassId,
    label: Label,
    ends_operand: bool,
    /// The brackets around it matter, or it implies an invisible operator.
    is_special: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Readings {
    /// Each symbol's reading where an operand is due, and after one.
    by_symbol: Vec<[Reading; 2]>,
    separator: Option<ClassId>,
    early: ClassId,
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
                ends_operand: matches!(
                    role,
                    Role::Constant | Role::Operator(Form::Postfix, _) | Role::Closer(_) | Role::End
                ) && !ternary_closers.contains(&symbol),
                is_special: separator.is_some() && (is_bracket || grammar.is_separator(symbol))
                    || operator.is_some_and(|operator| operator.form == Form::Adjacent),
            }
        };
        Self {
            by_symbol: grammar
                .symbols()
                .map(|symbol| [reading(symbol, false), reading(symbol, true)])
                .collect(),
            early: classes.id(Role::Stray(ErrorKind::ExpectedOperand)).unwrap_or(END),
            separator,
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.by_symbol[..])
    }
}

/// The brackets that are open, for a grammar that has separators.
#[derive(Clone, Debug, Default)]
pub(super) struct Brackets {
    /// The separator of each.
    pub separators: Buffer<Symbol>,
    /// The closer of a list that has only just opened, and the number of the token after its opener.
    empty_list: Option<(Symbol, u32)>,
}

impl Brackets {
    /// Adjusts the `usual` reading of token number `count`. It also says whether the reading is of
    /// an invisible operator, so that the token itself is still to come.
    #[inline(never)]
    fn read(
        &mut self,
        table: &Table,
        symbol: Symbol,
        count: u32,
        after_operand: bool,
        usual: Reading,
    ) -> (Reading, bool) {
        let readings = &table.readings;
        if self.separators.last() == Some(&symbol) {
            let class = readings.separator.filter(|_| after_operand).unwrap_or(readings.early);
            return (Reading { class, ends_operand: false, ..usual }, false);
        }
        let closes_empty_list = self.empty_list == Some((symbol, count));
        let reading = if closes_empty_list { readings.by_symbol[symbol.index()][1] } else { usual };
        match table.classes.roles()[usize::from(reading.class)] {
            Role::Group => self.separators.push(Symbol::NONE),
            Role::Opener(Operator { separator, close, .. }) => {
                self.separators.push(separator);
                self.empty_list = (separator != Symbol::NONE).then_some((close, count + 1));
            }
            Role::Closer(_) => drop(self.separators.pop()),
            _ => {}
        }
        (reading, table.grammar.adjacent().is_some_and(|adjacent| adjacent.label == reading.label))
    }
}

pub(super) struct Reader<'a, T> {
    table: &'a Table,
    readings: &'a [[Reading; 2]],
    tokens: T,
    brackets: &'a mut Brackets,
    /// The token that follows an invisible operator.
    held: Option<Token>,
    count: u32,
    after_operand: bool,
}

impl<'a, T> Reader<'a, T> {
    #[inline(always)]
    pub fn new(table: &'a Table, tokens: T, brackets: &'a mut Brackets) -> Self {
        brackets.separators.clear();
        brackets.empty_list = None;
        let readings = &table.readings.by_symbol[..];
        Self { table, readings, tokens, brackets, held: None, count: 0, after_operand: false }
    }
}

impl<T: TokenSource> Language for Reader<'_, T> {
    #[inline(always)]
    fn read(&mut self) -> Word {
        let Token { symbol, mut span } = match self.held.take() {
            Some(token) => token,
            None => self.tokens.next_token(),
        };
        self.count += 1;
        let mut reading = self.readings[symbol.index()][usize::from(self.after_operand)];
        if reading.is_special {
            let is_invisible;
            (reading, is_invisible) =
                self.brackets.read(self.table, symbol, self.count, self.after_operand, reading);
            if is_invisible {
                self.held = Some(Token { symbol, span });
                span = Span::new(span.start, span.start);
            }
        }
        self.after_operand = reading.ends_operand;
        Word { class: reading.class, label: reading.label, span }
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
