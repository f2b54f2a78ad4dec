//! The technique, as prec's checks, timings and report see it.

use prec_syntax::engine::{Driver, EngineTable, Root};
use prec_syntax::technique::{Description, Rule, Support};
use prec_syntax::textbook::{Expr, Stop};
use prec_syntax::{Assoc, Operator, Trace};

use crate::lower::{Buffers, Tape, support};
use crate::observe::Tracer;
use crate::{Table, textbook};

/// Pairwise reduction over a binding matrix, as a [`Technique`](prec_syntax::technique::Technique).
#[derive(Clone, Copy, Debug)]
pub struct BundaGerth;

prec_syntax::define_engine!(BundaGerth, Table);

impl EngineTable for Table {
    const NAME: &'static str = "bunda-gerth";
    type Stacks = Buffers;
    type Hosted = Tape;
    const SUPPORT: fn(Rule) -> Option<Support> = support;
    const TEXTBOOK: for<'a> fn(&'a Self, &'a str) -> Result<Expr<'a>, Stop> = textbook::parse;
    const STACK_BYTES: fn(&Buffers) -> usize = Buffers::bytes;

    fn description() -> Description {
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

    fn trace(&self, driver: &mut Driver<Self>, text: &str, trace: &mut Trace) -> Root {
        driver.run(self, text, &mut Tracer::new(&self.matrix, text, trace))
    }

    fn flip_associativity(&mut self, operator: Operator) -> Option<String> {
        let is_left = self.grammar.levels()[operator.level].assoc == Assoc::Left;
        let (infix, turned) =
            (format!("infix{}", operator.level + 1), if is_left { -1 } else { 1 });
        let old = self.set_strength(&infix, "V", 0)?;
        let new = old.saturating_add_signed(turned);
        self.set_strength(&infix, "V", new)?;
        Some(format!("the bond {infix}:V has strength {new}, not {old}"))
    }
}
