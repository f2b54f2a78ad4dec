//! The technique, as prec's checks, timings and report see it.

use prec_syntax::engine::{Driver, EngineTable, Root};
use prec_syntax::technique::{Description, Rule, Support};
use prec_syntax::textbook::{Expr, Stop};
use prec_syntax::{Assoc, Operator, Trace};

use crate::climb::Stacks;
use crate::lower::{Frames, support};
use crate::observe::Tracer;
use crate::{Table, textbook};

/// Three numbers for each token and a current level, as a [`Technique`](prec_syntax::technique::Technique).
#[derive(Clone, Copy, Debug)]
pub struct M2Levels;

prec_syntax::define_engine!(M2Levels, Table);

impl EngineTable for Table {
    const NAME: &'static str = "m2-levels";
    type Stacks = Stacks;
    type Hosted = Frames;
    const SUPPORT: fn(Rule) -> Option<Support> = support;
    const TEXTBOOK: for<'a> fn(&'a Self, &'a str) -> Result<Expr<'a>, Stop> = textbook::parse;
    const STACK_BYTES: fn(&Stacks) -> usize = Stacks::bytes;

    fn description() -> Description {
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

    fn trace(&self, driver: &mut Driver<Self>, text: &str, trace: &mut Trace) -> Root {
        driver.run(self, text, &mut Tracer::new(&self.triples, text, trace))
    }

    fn flip_associativity(&mut self, operator: Operator) -> Option<String> {
        let is_left = self.grammar.levels()[operator.level].assoc == Assoc::Left;
        let turned = |strength: u16| if is_left { strength - 1 } else { strength + 1 };
        let token = self.grammar.spelling(operator.symbol).clone();
        let change = |[precedence, binary, unary]: [u16; 3]| [precedence, turned(binary), unary];
        let [_, old, _] = self.set_triple(&token, change)?;
        Some(format!("`{token}` has binary strength {}, not {old}", turned(old)))
    }
}
