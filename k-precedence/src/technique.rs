//! The technique, as prec's checks, timings and report see it.

use prec_syntax::engine::{Driver, EngineTable, Root};
use prec_syntax::technique::{Description, Rule, Support};
use prec_syntax::textbook::{Expr, Stop};
use prec_syntax::{Assoc, Operator, Trace};

use crate::lower::{Buffers, Operators, support};
use crate::observe::Tracer;
use crate::{Action, Table, textbook};

/// Shift and reduce over an action matrix, as a [`Technique`](prec_syntax::technique::Technique).
#[derive(Clone, Copy, Debug)]
pub struct KPrecedence;

prec_syntax::define_engine!(KPrecedence, Table);

impl EngineTable for Table {
    const NAME: &'static str = "k-precedence";
    type Stacks = Buffers;
    type Hosted = Operators;
    const SUPPORT: fn(Rule) -> Option<Support> = support;
    const TEXTBOOK: for<'a> fn(&'a Self, &'a str) -> Result<Expr<'a>, Stop> = textbook::parse;
    const STACK_BYTES: fn(&Buffers) -> usize = Buffers::bytes;

    fn description() -> Description {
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

    fn trace(&self, driver: &mut Driver<Self>, text: &str, trace: &mut Trace) -> Root {
        driver.run(self, text, &mut Tracer::new(&self.matrix, text, trace))
    }

    fn flip_associativity(&mut self, operator: Operator) -> Option<String> {
        let is_left = self.grammar.levels()[operator.level].assoc == Assoc::Left;
        let infix = format!("infix{}", operator.level + 1);
        let new = if is_left { Action::Shift } else { Action::Reduce };
        let old = self.set_action(&infix, &infix, new)?;
        Some(format!("P[{infix}; {infix}] is {new:?}, not {old:?}"))
    }
}
