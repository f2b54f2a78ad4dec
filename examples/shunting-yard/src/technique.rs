//! What prec needs to know about the technique.

use prec_cli::syntax::technique::{Description, Technique, Verdict};
use prec_cli::syntax::{Grammar, Grid, Trace};

use crate::table::Table;
use crate::yard::Yard;

pub struct ShuntingYard;

impl Technique for ShuntingYard {
    type Table = Table;
    type Scratch = Yard;

    fn name(&self) -> &'static str {
        "shunting-yard"
    }

    fn lower(&self, grammar: &Grammar) -> Table {
        Table::lower(grammar)
    }

    fn parse<'a>(&self, table: &'a Table, yard: &'a mut Yard, text: &'a str) -> Verdict<'a> {
        yard.parse(table, text, None)
    }

    // The rest is optional.

    fn has_standard_errors(&self) -> bool {
        true
    }

    fn description(&self) -> Description {
        let mut description = Description::default();
        description.table = "two pulls for each operator";
        description.summary = "Edsger Dijkstra's shunting yard (1961) keeps operators on a stack. \
            Each waits there until the next operator pulls less hard on the operand between them.";
        description.advice = "for plain operators, if the whole parser must fit on two pages.";
        description
    }

    fn grid(&self, table: &Table) -> Option<Grid> {
        Some(table.grid())
    }

    fn table_bytes(&self, table: &Table) -> Option<usize> {
        Some(size_of_val(&table.entries[..]))
    }

    fn trace<'a>(
        &self,
        table: &'a Table,
        yard: &'a mut Yard,
        text: &'a str,
        trace: &mut Trace,
    ) -> Verdict<'a> {
        trace.restart(&["waiting", "operand"]);
        yard.parse(table, text, Some(trace))
    }
}
