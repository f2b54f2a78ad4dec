//! One technique with its table for one grammar.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, OnceLock};

use prec_syntax::technique::{Description, Evidence, Rule, Support, Verdict};
use prec_syntax::textbook::{Expr, Stop};
use prec_syntax::{Assoc, Form, Grammar, Grid, Operator, Tree};

use super::erased::AnyTable;
use super::{AnyTechnique, Origin, Panic, guard};
use crate::Parser;

/// A technique with its table for one grammar, which is built when it is first used.
///
/// Its methods are those of [`Technique`](prec_syntax::technique::Technique). If one panics, the payload is a [`Panic`].
pub struct Lowered {
    pub(super) technique: &'static dyn AnyTechnique,
    grammar: Grammar,
    table: OnceLock<Arc<dyn AnyTable>>,
    pub(super) origin: Origin,
}

// A trait object would hide these from `catch_unwind`. A panic leaves the table whole or not yet built.
impl UnwindSafe for Lowered {}
impl RefUnwindSafe for Lowered {}

impl Lowered {
    pub(super) fn new(
        technique: &'static dyn AnyTechnique,
        grammar: &Grammar,
        origin: Origin,
    ) -> Self {
        Self { technique, grammar: grammar.clone(), table: OnceLock::new(), origin }
    }

    /// Its name on the command line and in results.
    pub fn name(&self) -> &'static str {
        self.technique.name()
    }

    /// Whether it is one of prec's four classics.
    pub fn is_classic(&self) -> bool {
        self.origin == Origin::Classic
    }

    /// A new parser, for one thread.
    pub fn parser(&self) -> Parser<'_> {
        let table = self.table().clone();
        let parser = self.blamed("default", None, || table.parser());
        let is_trusted = self.origin != Origin::Outside;
        Parser::of_technique(
            self.name(),
            if is_trusted { parser } else { guard::around(self.name(), parser) },
        )
    }

    /// Whether its `own` verdict fits the `right` one. An abstention fits any, unless the technique is one of prec's three.
    #[inline]
    pub fn agrees(&self, own: &Verdict<'_>, right: &Verdict<'_>) -> bool {
        // The engines share the wording of their errors too, so those are compared whole.
        let is_engine = self.origin == Origin::Engine;
        match (own, right) {
            (Verdict::Abstained(_), _) => !is_engine,
            (Verdict::Rejected(own), Verdict::Rejected(right)) if !is_engine => {
                !self.has_standard_errors()
                    || (own.kind(), own.span()) == (right.kind(), right.span())
            }
            _ => own == right,
        }
    }

    /// Whether the kinds and places of its errors are compared.
    pub fn has_standard_errors(&self) -> bool {
        self.technique.has_standard_errors()
    }

    /// What the report says about it.
    pub fn description(&self) -> Description {
        self.blamed("description", None, || self.technique.description())
    }

    /// What it offers to show that it can express its grammar, or that it cannot.
    pub fn evidence(&self) -> Option<Evidence> {
        self.blamed("evidence", None, || self.technique.evidence(&self.grammar))
    }

    /// What it says about `rule`. [`Standing`](crate::Standing) is what can be shown.
    pub fn support(&self, rule: Rule) -> Option<Support> {
        self.blamed("support", None, || self.technique.support(rule))
    }

    /// Its table, laid out for reading.
    pub fn grid(&self) -> Option<Grid> {
        let table = self.table();
        self.blamed("grid", None, || table.grid())
    }

    /// The size of its table, in bytes.
    pub fn bytes(&self) -> Option<usize> {
        let table = self.table();
        self.blamed("table_bytes", None, || table.bytes())
    }

    /// What its plain version makes of `text`, if it has one.
    pub fn textbook<'a>(&'a self, text: &'a str) -> Option<Result<Expr<'a>, Stop>> {
        let table = self.table();
        self.blamed("textbook", Some(text), || table.textbook(text))
    }

    /// The name of its plain version, in results.
    pub fn textbook_name(&self) -> String {
        format!("{}, textbook", self.name())
    }

    /// Changes one cell of its table, so that the loosest infix operator that associates to the left or to the right
    /// does so the other way. It says what it changed, or gives `None` if there is no such operator or cell.
    pub fn spoil(&mut self) -> Option<String> {
        let grammar = &self.grammar;
        let associates = |it: &&Operator| {
            it.form == Form::Infix
                && matches!(grammar.levels()[it.level].assoc, Assoc::Left | Assoc::Right)
        };
        let operator = *grammar.operators().iter().find(associates)?;
        let (table, change) =
            self.blamed("spoil", None, || self.technique.mutated(grammar, operator))?;
        self.table = table.into();
        Some(change)
    }

    #[cfg(test)]
    pub(crate) fn set_table<T: prec_syntax::technique::Technique>(
        &mut self,
        technique: &'static T,
        table: T::Table,
    ) {
        let table: Arc<dyn AnyTable> = Arc::new(super::erased::TableOf { technique, table });
        self.table = table.into();
    }

    fn table(&self) -> &Arc<dyn AnyTable> {
        self.table
            .get_or_init(|| self.blamed("lower", None, || self.technique.lower(&self.grammar)))
    }

    fn blamed<T>(&self, method: &'static str, input: Option<&str>, work: impl FnOnce() -> T) -> T {
        Panic::watch(self.name(), method, input, work).unwrap_or_else(|panic| panic.resume())
    }
}

/// Whether a `plain` version's answer is `tree`, or a rejection where there is none. It is `None` if it abstains.
pub fn textbook_gives(plain: &Result<Expr<'_>, Stop>, tree: Option<Tree<'_>>) -> Option<bool> {
    match plain {
        Ok(expr) => Some(tree.is_some_and(|tree| expr.is_like(tree.root()))),
        Err(Stop::Invalid) => Some(tree.is_none()),
        Err(_) => None,
    }
}
