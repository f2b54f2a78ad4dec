//! One loaded table, and what its techniques make of an expression.

use std::collections::HashMap;

use bunda_gerth::apl;
use bunda_gerth::native::error_in;
use prec_syntax::technique::Verdict;
use prec_syntax::{Grammar, Grid, Printer, Span, Trace};
use prec_tables::Loaded;
use serde::Serialize;

use crate::choice::Choice;
use crate::lane::{Lane, Steps};
use crate::outcome::Outcome;
use crate::problems::Problem;
use crate::techniques::{self, Tracer};
use crate::{definition, programs};

/// Each step shows its stacks, so a trace grows with the square of its input.
const MOST_TOKENS: usize = 150;

pub struct Session {
    pub choice: Choice,
    /// There is none while the table has an error.
    pub loaded: Option<Loaded>,
    problems: Vec<Problem>,
    /// For a shared grammar, what gives the result that stands above the techniques' own.
    reader: Option<(m2_levels::Table, Printer)>,
    /// A technique's table is lowered when it is first shown.
    lanes: HashMap<&'static str, (Option<Tracer>, Lane)>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Parsed {
    table_problems: Vec<Problem>,
    is_changed_apl: bool,
    problems: Vec<Problem>,
    facts: String,
    tree: String,
    /// There are none while the table has an error.
    lanes: Option<Vec<Steps>>,
}

impl Session {
    pub fn load(choice: Choice) -> Self {
        let (loaded, text) = (choice.load(), choice.edited.as_deref().unwrap_or_default());
        let (remarks, reader) = match &loaded {
            Ok(Loaded::Shared(grammar)) => (
                grammar.warnings(),
                Some((m2_levels::Table::lower(grammar), Printer::new(grammar))),
            ),
            Ok(Loaded::BundaGerth(table)) => (table.warnings(), None),
            Ok(_) => (&[][..], None),
            Err(error) => (std::slice::from_ref(error), None),
        };
        let problems =
            remarks.iter().map(|it| Problem::in_table(it, text, loaded.is_ok())).collect();
        Self { choice, loaded: loaded.ok(), problems, reader, lanes: HashMap::new() }
    }

    pub fn grammar(&self) -> Option<&Grammar> {
        if let Some(Loaded::Shared(grammar)) = &self.loaded { Some(grammar) } else { None }
    }

    pub fn is_edited_grammar(&self) -> bool {
        self.grammar().is_some() && self.choice.edited.is_some()
    }

    /// The one technique that a native table runs on, and the table laid out.
    pub fn native_grid(&self) -> Option<(&'static str, Grid)> {
        let mut grid = match self.loaded.as_ref()? {
            Loaded::Shared(_) => return None,
            Loaded::BundaGerth(table) => table.grid(),
            Loaded::Apl => apl::table().grid(),
            Loaded::K(table) => table.grid(),
            Loaded::M2(table) => table.grid(),
        };
        let (family, text) = self.choice.family_and_text()?;
        if family.ending == "bg" {
            grid.legend = definition::legend(text, &grid.rows);
        }
        Some((family.runs_on, grid))
    }

    /// A shared grammar is traced by each of the `techniques`, and a native table by its own.
    pub fn parse(&mut self, text: &str, techniques: &[String]) -> Parsed {
        let (outcome, names) = (self.read(text), self.open_lanes(techniques));
        let is_traced = !text.trim().is_empty() && self.fits(text);
        let steps_of = |name: &'static str| {
            let (tracer, lane) = self.lanes.get_mut(name)?;
            let own = tracer.as_mut().filter(|_| is_traced).map(|tracer| tracer(text));
            Some(lane.steps(own.as_ref().or(outcome.trace.as_ref()), &outcome))
        };
        let lanes = names.into_iter().filter_map(steps_of).collect();
        Parsed {
            table_problems: self.problems.clone(),
            is_changed_apl: self.choice.is_changed_apl(),
            facts: outcome.facts().into_string(),
            tree: prec_drawing::tree(&outcome.nodes).into_string(),
            problems: outcome.problems,
            lanes: self.loaded.is_some().then_some(lanes),
        }
    }

    /// Makes the lanes that are missing, and gives the names of those to show.
    fn open_lanes(&mut self, wanted: &[String]) -> Vec<&'static str> {
        let Some(grammar) = self.grammar().cloned() else {
            if self.lanes.is_empty()
                && let Some((name, grid)) = self.native_grid()
            {
                self.lanes.insert(name, (None, Lane::new(name, Some(grid))));
            }
            return self.lanes.keys().copied().collect();
        };
        let entries: Vec<_> = wanted.iter().filter_map(|name| techniques::named(name)).collect();
        for entry in &entries {
            self.lanes.entry(entry.name).or_insert_with(|| {
                let (tracer, grid) = (entry.lower)(&grammar);
                (Some(tracer), Lane::new(entry.name, grid))
            });
        }
        entries.iter().map(|entry| entry.name).collect()
    }

    fn fits(&self, text: &str) -> bool {
        match &self.loaded {
            None => false,
            Some(Loaded::Shared(grammar)) => grammar.tokens(text).nth(MOST_TOKENS).is_none(),
            Some(Loaded::BundaGerth(table)) => table.tokens(text).nth(MOST_TOKENS).is_none(),
            Some(Loaded::Apl) => apl::table().tokens(text).nth(MOST_TOKENS).is_none(),
            Some(Loaded::K(table)) => table.tokens(text).nth(MOST_TOKENS).is_none(),
            Some(Loaded::M2(table)) => table.tokens(text).nth(MOST_TOKENS).is_none(),
        }
    }

    pub fn read(&self, text: &str) -> Outcome {
        let (mut outcome, mut steps) = (Outcome::default(), Trace::default());
        match &self.loaded {
            None => {}
            Some(_) if text.trim().is_empty() => {}
            Some(_) if !self.fits(text) => {
                let message = format!(
                    "the playground takes up to {MOST_TOKENS} tokens, and `prec parse` more"
                );
                outcome.problems.push(Problem::new(message, Span::default(), text));
            }
            Some(Loaded::Shared(grammar)) => self.read_shared(grammar, text, &mut outcome),
            Some(Loaded::BundaGerth(table)) => {
                let mut parser = bunda_gerth::native::Parser::new(table);
                let verdict = parser.trace(text, &mut steps).into();
                outcome.native(steps, &verdict, text);
                if let Verdict::Tree(tree) = verdict
                    && let Some(error) = error_in(tree)
                {
                    outcome.reject(&error, text);
                }
            }
            Some(Loaded::Apl) => programs::apl(text, &mut outcome),
            Some(Loaded::K(table)) => programs::k(table, text, &mut outcome),
            Some(Loaded::M2(table)) => {
                let mut parser = m2_levels::native::Parser::new(table);
                let verdict = parser.trace(text, &mut steps).into();
                outcome.native(steps, &verdict, text);
            }
        }
        outcome
    }

    fn read_shared(&self, grammar: &Grammar, text: &str, outcome: &mut Outcome) {
        let Some((table, printer)) = &self.reader else { return };
        let mut parser = m2_levels::Parser::new(table);
        let recovered = parser.recover(text);
        outcome.problems = Problem::all_of(recovered.errors(), text);
        outcome.is_recovered = !outcome.problems.is_empty();
        outcome.tree(recovered.tree());
        if outcome.is_recovered {
            return;
        }
        if let Ok(fewest) = printer.print(recovered.tree()) {
            outcome.fact("fewest", "Fewest parentheses", fewest);
        }
        if let Err(error) = grammar.check_operands(recovered.tree()) {
            outcome.reject(&error, text);
        }
    }
}
