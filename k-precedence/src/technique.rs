//! The technique, as prec's checks, timings and report see it.

use prec_syntax::engine::Driver;
use prec_syntax::technique::{Description, Rule, Support, Technique, Verdict};
use prec_syntax::textbook::{Expr, Stop};
use prec_syntax::{Assoc, Counts, Grammar, Grid, Operator, Recovered, Token, Trace};

use crate::lower::{Buffers, support};
use crate::observe::Tracer;
use crate::{Action, Table, textbook};

/// Shift and reduce over an action matrix, as a [`Technique`].
#[derive(Clone, Copy, Debug)]
pub struct KPrecedence;

impl Technique for KPrecedence {
    type Table = Table;
    type Scratch = Driver<Buffers>;

    fn name(&self) -> &'static str {
        "k-precedence"
    }

    fn lower(&self, grammar: &Grammar) -> Table {
        Table::lower(grammar)
    }

    #[inline]
    fn parse<'a>(
        &self,
        table: &'a Table,
        driver: &'a mut Self::Scratch,
        text: &'a str,
    ) -> Verdict<'a> {
        driver.parse(table, text).into()
    }

    fn has_standard_errors(&self) -> bool {
        true
    }

    fn description(&self) -> Description {
        let mut description = Description::default();
        description.table = "the action matrix";
        description.summary = "Stevan Apter's parse.k keeps a stack of operators and a stack of values. The class on top of the \
            operators picks a row, and the class of the next token picks a column. The cell says what to do: \
            take a constant, shift the token, reduce the top operator over as many values as its valence, or \
            accept.";
        description.advice = "for operators of one token, when the language should be data that its users edit, or when \
            types are checked as you parse. Each pair of classes has its own cell, so precedence need not be a \
            total order. No table reads calls, ternaries or lists.";
        description.textbook_source = include_str!("textbook.rs");
        description
    }

    fn support(&self, rule: Rule) -> Option<Support> {
        support(rule)
    }

    fn grid(&self, table: &Table) -> Option<Grid> {
        Some(table.grid())
    }

    fn table_bytes(&self, table: &Table) -> Option<usize> {
        Some(table.bytes())
    }

    fn trace<'a>(
        &self,
        table: &'a Table,
        driver: &'a mut Self::Scratch,
        text: &'a str,
        trace: &mut Trace,
    ) -> Verdict<'a> {
        driver.observe(table, text, &mut Tracer::new(&table.matrix, text, trace)).into()
    }

    fn parse_tokens<'a>(
        &self,
        table: &'a Table,
        driver: &'a mut Self::Scratch,
        tokens: &[Token],
        text: &'a str,
    ) -> Verdict<'a> {
        driver.parse_tokens(table, tokens, text).into()
    }

    fn recover<'a>(
        &self,
        table: &'a Table,
        driver: &'a mut Self::Scratch,
        text: &'a str,
    ) -> Option<Recovered<'a>> {
        Some(driver.recover(table, text))
    }

    fn count(&self, table: &Table, driver: &mut Self::Scratch, text: &str) -> Option<Counts> {
        Some(driver.count(table, text))
    }

    fn textbook<'a>(&self, table: &'a Table, text: &'a str) -> Option<Result<Expr<'a>, Stop>> {
        Some(textbook::parse(table, text))
    }

    fn spoil(&self, table: &mut Table, operator: Operator) -> Option<String> {
        let is_left = table.grammar.levels()[operator.level].assoc == Assoc::Left;
        let infix = format!("infix{}", operator.level + 1);
        let new = if is_left { Action::Shift } else { Action::Reduce };
        let old = table.set_action(&infix, &infix, new)?;
        Some(format!("P[{infix}; {infix}] is {new:?}, not {old:?}"))
    }
}
