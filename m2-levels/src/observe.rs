//! Watching the loop. `()` watches nothing, and compiles to nothing.

use std::collections::HashMap;

use prec_syntax::engine::{Hole, excerpt};
use prec_syntax::{Counts, Span, Step, Trace};

use crate::triples::{ATOM, END, Entry, Follow, Start, TokenId, Triples};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decision {
    /// An operand is expected.
    Start,
    /// The token's precedence is above the level.
    GoOn,
    /// It is not.
    Stop,
    /// It is not, where an optional operand was expected.
    Empty,
}

pub(crate) trait Observer {
    #[inline(always)]
    fn decide(
        &mut self,
        _decision: Decision,
        _level: u16,
        _token: TokenId,
        _span: Span,
        _built: usize,
    ) {
    }

    #[inline(always)]
    fn pushed(&mut self, _depth: usize) {}
}

impl Observer for () {}

impl Observer for Counts {
    fn decide(&mut self, _: Decision, _: u16, _: TokenId, _: Span, _: usize) {
        self.lookups += 1;
    }

    fn pushed(&mut self, depth: usize) {
        self.pushes += 1;
        self.reach(depth);
    }
}

pub(crate) struct Tracer<'a> {
    table: &'a Triples,
    rows: HashMap<TokenId, usize>,
    source: &'a str,
    trace: &'a mut Trace,
}

impl<'a> Tracer<'a> {
    pub fn new(table: &'a Triples, source: &'a str, trace: &'a mut Trace) -> Self {
        trace.restart(&["level", "token", "precedence", "binary", "unary"]);
        let rows = table.rows().into_values().enumerate();
        let rows =
            rows.flat_map(|(row, tokens)| tokens.into_iter().map(move |id| (id, row))).collect();
        Self { table, rows, source, trace }
    }

    /// What was decided, and the column of the grid that has the number that it took.
    fn explain(&self, decision: Decision, level: u16, entry: &Entry) -> (String, usize) {
        const BINARY: usize = 0;
        const UNARY: usize = 1;
        const TOKENS: usize = 2;
        let Entry { precedence, binary, unary, .. } = *entry;
        let above = |what: &str| format!("{precedence} > {level}: {what}");
        let hole = self.table.forms.part(entry.follow_part).map(|part| part.hole);
        let begun = self.table.forms.part(entry.start_part);
        let clamps = entry.start == Start::Clamped || begun.is_some_and(|part| part.clamps);
        match (decision, entry.start, entry.follow) {
            (Decision::Stop, ..) => {
                (format!("{precedence} ≤ {level}: the expression at this level ends"), TOKENS)
            }
            (Decision::Empty, ..) => {
                (format!("{precedence} ≤ {level}: the operand is empty"), TOKENS)
            }
            (Decision::GoOn, _, Follow::Form) if hole == Some(Hole::Inner) => match binary {
                0 => (above("brackets after an operand"), TOKENS),
                _ => (above(&format!("a form; its last operand is at level {binary}")), BINARY),
            },
            (Decision::GoOn, _, Follow::Binary | Follow::Form) if binary > 0 => {
                (above(&format!("binary; its right side is at level {binary}")), BINARY)
            }
            (Decision::GoOn, _, Follow::Adjacent) => (
                above(&format!("an adjacent operand, at level {}", self.table.adjacency.binary)),
                TOKENS,
            ),
            (Decision::GoOn, _, Follow::Postfix | Follow::Form) => (above("postfix"), TOKENS),
            (Decision::GoOn, ..) => (above("but it cannot follow an operand"), TOKENS),
            (_, Start::Atom, _) => ("an operand".to_owned(), TOKENS),
            (_, Start::Form, _) if unary == self.table.inner_level => {
                (format!("a bracket; its contents are at level {unary}"), UNARY)
            }
            _ if clamps && level > unary => {
                (format!("prefix; {level} > {unary}, so its operand is at level {level}"), UNARY)
            }
            _ if let Some(ceiling) = begun.map(|part| part.ceiling).filter(|&it| level > it) => {
                (format!("prefix; {level} > {ceiling}, which it rejects"), UNARY)
            }
            (_, Start::Prefix | Start::Clamped | Start::Form, _) => {
                (format!("prefix; its operand is at level {unary}"), UNARY)
            }
            (_, Start::Group | Start::Bracket, _) => {
                (format!("a bracket; its contents are at level {unary}"), UNARY)
            }
            (_, Start::Keyword, _) => {
                (format!("a keyword; its first clause is at level {unary}"), UNARY)
            }
            (_, Start::Quote, _) => ("it quotes the next token".to_owned(), TOKENS),
            (_, Start::EmptyLeft, _) if precedence > level => {
                (above("its left operand is empty"), TOKENS)
            }
            _ => ("it cannot start an operand".to_owned(), TOKENS),
        }
    }
}

impl Observer for Tracer<'_> {
    fn decide(&mut self, decision: Decision, level: u16, token: TokenId, span: Span, built: usize) {
        let entry = &self.table.entries[usize::from(token)];
        let text = match token {
            END => "(end)".to_owned(),
            _ if token == self.table.stop && self.table.name(token).is_empty() => {
                "(newline)".to_owned()
            }
            _ => excerpt(span.text(self.source)),
        };
        let number = |number: u16| if number == 0 { String::new() } else { number.to_string() };
        let state = vec![
            level.to_string(),
            text,
            number(entry.precedence),
            number(entry.binary),
            number(entry.unary),
        ];
        let (action, column) = self.explain(decision, level, entry);
        // Numbers and strings share the row of names.
        let shown = if entry.start == Start::Atom { ATOM } else { token };
        let cell = self.rows.get(&shown).map(|&row| (row, column));
        self.trace.steps.push(Step::new(state, action, cell, built));
    }
}
