//! An expression's tree is the Cartesian tree of its operators: the weakest is the root, and so on down on each side.
//! This technique sorts the operators, and builds that tree from the strongest up.

mod build;
mod table;

use build::Builder;
use prec_cli::syntax::technique::{Description, Evidence, Technique, Verdict};
use prec_cli::syntax::{Grammar, Grid};
use table::Table;

pub struct CartesianTree;

impl Technique for CartesianTree {
    type Table = Table;
    type Scratch = Builder;

    fn name(&self) -> &'static str {
        "cartesian-tree"
    }

    fn lower(&self, grammar: &Grammar) -> Table {
        Table::lower(grammar)
    }

    fn parse<'a>(&self, table: &'a Table, builder: &'a mut Builder, text: &'a str) -> Verdict<'a> {
        builder.parse(table, text)
    }

    // The rest is optional.

    fn description(&self) -> Description {
        let mut description = Description::default();
        description.table = "a rank for each operator";
        description.summary = "The operators are sorted by their depth in parentheses and their rank. \
            Each in turn takes the operands beside it, which builds their Cartesian tree from the leaves up.";
        description
    }

    fn grid(&self, table: &Table) -> Option<Grid> {
        Some(table.grid())
    }

    fn table_bytes(&self, table: &Table) -> Option<usize> {
        Some(size_of_val(&table.entries[..]))
    }

    fn evidence(&self, grammar: &Grammar) -> Option<Evidence> {
        grammar.adjacent().map(|_| Evidence::Proof {
            inputs: vec!["a b".to_owned()],
            argument: "Each node is made by an operator's token, and this input has none."
                .to_owned(),
        })
    }
}
