//! A [`Technique`] without its types, so that several fit in one list.

use std::sync::Arc;

use prec_syntax::technique::{Description, Evidence, Rule, Support, Technique, Verdict};
use prec_syntax::textbook::{Expr, Stop};
use prec_syntax::{Counts, Grammar, Grid, Operator, Recovered, Token, Trace};

/// Every [`Technique`] is one of these, so `&ShuntingYard` is a `&dyn AnyTechnique`.
pub trait AnyTechnique: Erased {}

impl<T: Technique> AnyTechnique for T {}

pub trait Erased: Sync {
    fn name(&self) -> &'static str;
    fn has_standard_errors(&self) -> bool;
    fn description(&self) -> Description;
    fn support(&self, rule: Rule) -> Option<Support>;
    fn evidence(&self, grammar: &Grammar) -> Option<Evidence>;
    fn lower(&'static self, grammar: &Grammar) -> Arc<dyn AnyTable>;
    fn mutated(
        &'static self,
        grammar: &Grammar,
        operator: Operator,
    ) -> Option<(Arc<dyn AnyTable>, String)>;
}

pub trait AnyTable: Send + Sync {
    fn parser(self: Arc<Self>) -> Box<dyn AnyParser>;
    fn grid(&self) -> Option<Grid>;
    fn bytes(&self) -> Option<usize>;
    fn textbook<'a>(&'a self, text: &'a str) -> Option<Result<Expr<'a>, Stop>>;
}

pub trait AnyParser: Send + Sync {
    fn parse<'a>(&'a mut self, text: &'a str) -> Verdict<'a>;
    fn parse_tokens<'a>(&'a mut self, tokens: &[Token], text: &'a str) -> Verdict<'a>;
    fn trace<'a>(&'a mut self, text: &'a str, trace: &mut Trace) -> Verdict<'a>;
    fn recover<'a>(&'a mut self, text: &'a str) -> Option<Recovered<'a>>;
    fn count(&mut self, text: &str) -> Option<Counts>;
    /// Drops whatever a panic left in its buffers.
    fn reset(&mut self);
}

pub struct TableOf<T: Technique> {
    pub technique: &'static T,
    pub table: T::Table,
}

struct ParserOf<T: Technique> {
    of: Arc<TableOf<T>>,
    scratch: T::Scratch,
}

impl<T: Technique> Erased for T {
    fn name(&self) -> &'static str {
        Technique::name(self)
    }

    fn has_standard_errors(&self) -> bool {
        Technique::has_standard_errors(self)
    }

    fn description(&self) -> Description {
        Technique::description(self)
    }

    fn support(&self, rule: Rule) -> Option<Support> {
        Technique::support(self, rule)
    }

    fn evidence(&self, grammar: &Grammar) -> Option<Evidence> {
        Technique::evidence(self, grammar)
    }

    fn lower(&'static self, grammar: &Grammar) -> Arc<dyn AnyTable> {
        Arc::new(TableOf { technique: self, table: Technique::lower(self, grammar) })
    }

    fn mutated(
        &'static self,
        grammar: &Grammar,
        operator: Operator,
    ) -> Option<(Arc<dyn AnyTable>, String)> {
        let mut table = Technique::lower(self, grammar);
        let change = self.spoil(&mut table, operator)?;
        Some((Arc::new(TableOf { technique: self, table }), change))
    }
}

impl<T: Technique> AnyTable for TableOf<T> {
    fn parser(self: Arc<Self>) -> Box<dyn AnyParser> {
        Box::new(ParserOf { of: self, scratch: T::Scratch::default() })
    }

    fn grid(&self) -> Option<Grid> {
        self.technique.grid(&self.table)
    }

    fn bytes(&self) -> Option<usize> {
        self.technique.table_bytes(&self.table)
    }

    fn textbook<'a>(&'a self, text: &'a str) -> Option<Result<Expr<'a>, Stop>> {
        self.technique.textbook(&self.table, text)
    }
}

impl<T: Technique> AnyParser for ParserOf<T> {
    fn parse<'a>(&'a mut self, text: &'a str) -> Verdict<'a> {
        self.of.technique.parse(&self.of.table, &mut self.scratch, text)
    }

    fn parse_tokens<'a>(&'a mut self, tokens: &[Token], text: &'a str) -> Verdict<'a> {
        self.of.technique.parse_tokens(&self.of.table, &mut self.scratch, tokens, text)
    }

    fn trace<'a>(&'a mut self, text: &'a str, trace: &mut Trace) -> Verdict<'a> {
        self.of.technique.trace(&self.of.table, &mut self.scratch, text, trace)
    }

    fn recover<'a>(&'a mut self, text: &'a str) -> Option<Recovered<'a>> {
        self.of.technique.recover(&self.of.table, &mut self.scratch, text)
    }

    fn count(&mut self, text: &str) -> Option<Counts> {
        self.of.technique.count(&self.of.table, &mut self.scratch, text)
    }

    fn reset(&mut self) {
        self.scratch = T::Scratch::default();
    }
}
