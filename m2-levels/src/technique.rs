//! The technique, as prec's checks, timings and report see it.

use prec_syntax::engine::Driver;
use prec_syntax::technique::{Description, Rule, Support, Technique, Verdict};
use prec_syntax::textbook::{Expr, Stop};
use prec_syntax::{Assoc, Counts, Grammar, Grid, Operator, Recovered, Token, Trace};

use crate::lower::{Buffers, support};
use crate::observe::Tracer;
use crate::{Table, textbook};

/// Three numbers for each token and a current level, as a [`Technique`].
#[derive(Clone, Copy, Debug)]
pub struct M2Levels;

impl Technique for M2Levels {
    type Table = Table;
    type Scratch = Driver<Buffers>;

    fn name(&self) -> &'static str {
        "m2-levels"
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
        description.table = "the triples";
        description.summary = "Macaulay2, by Grayson and Stillman, gives each token three numbers and keeps a current level. An \
            expression goes on while the next token's precedence is above the level. An operator then parses \
            its right side at its binary strength, or as a prefix its operand at its unary strength. The \
            table grows with the tokens, not their square.";
        description.advice = "for a conventional language. Its table is a short list that a manual can print, and it is \
            the only one of the three that groups C and Python. But numbers order every pair, so it cannot \
            forbid one.";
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
        driver.observe(table, text, &mut Tracer::new(&table.triples, text, trace)).into()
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
        let turned = |strength: u16| if is_left { strength - 1 } else { strength + 1 };
        let token = table.grammar.spelling(operator.symbol).clone();
        let change = |[precedence, binary, unary]: [u16; 3]| [precedence, turned(binary), unary];
        let [_, old, _] = table.set_triple(&token, change)?;
        Some(format!("`{token}` has binary strength {}, not {old}", turned(old)))
    }
}
