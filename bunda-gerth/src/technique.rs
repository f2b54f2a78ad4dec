//! The technique, as prec's checks, timings and report see it.

use prec_syntax::engine::Driver;
use prec_syntax::technique::{Description, Rule, Support, Technique, Verdict};
use prec_syntax::textbook::{Expr, Stop};
use prec_syntax::{Assoc, Counts, Grammar, Grid, Operator, Recovered, Token, Trace};

use crate::lower::{Buffers, support};
use crate::observe::Tracer;
use crate::{Table, textbook};

/// Pairwise reduction over a binding matrix, as a [`Technique`].
#[derive(Clone, Copy, Debug)]
pub struct BundaGerth;

impl Technique for BundaGerth {
    type Table = Table;
    type Scratch = Driver<Buffers>;

    fn name(&self) -> &'static str {
        "bunda-gerth"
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
        description.table = "the binding matrix";
        description.summary = "Bunda and Gerth (1984) give each token a category. A cell says how strongly the row's category \
            binds with the column's on its right, and what the two become. The pair at the rightmost peak of \
            strength is bound, again and again, until one piece is left. There are no operators as such: an \
            infix takes its right operand and becomes a tail, which a value then takes. The more colour, the \
            stronger.";
        description.advice = "when a token's role depends on its neighbours or on run-time values, as in APL. Any two \
            categories can bond, so strands and higher-order operators are only more cells. It rejects most \
            exactly, but no table reads C's unary minus, and it needs a whole bracket's tokens before it can start.";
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
        let (infix, turned) =
            (format!("infix{}", operator.level + 1), if is_left { -1 } else { 1 });
        let old = table.set_strength(&infix, "V", 0)?;
        let new = old.saturating_add_signed(turned);
        table.set_strength(&infix, "V", new)?;
        Some(format!("the bond {infix}:V has strength {new}, not {old}"))
    }
}
