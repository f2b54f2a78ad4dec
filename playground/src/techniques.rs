//! The techniques that the page offers, behind one type.

use std::sync::LazyLock;

use bunda_gerth::BundaGerth;
use k_precedence::KPrecedence;
use m2_levels::M2Levels;
use prec_classics::{Descent, Floyd, Pratt, ShuntingYard};
use prec_drawing::Trace;
use prec_syntax::technique::{Description, Technique};
use prec_syntax::{Grammar, Grid};

pub static ALL: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    vec![
        Entry::new(&BundaGerth, "Bunda and Gerth, 1984", "colour-1"),
        Entry::new(&KPrecedence, "Stevan Apter", "colour-2"),
        Entry::new(&M2Levels, "Grayson and Stillman", "colour-3"),
        Entry::new(&Pratt, "Vaughan Pratt, 1973", "colour-4"),
        Entry::new(&ShuntingYard, "Edsger Dijkstra, 1961", "colour-5"),
        Entry::new(&Floyd, "Robert Floyd, 1963", "colour-6"),
        Entry::new(&Descent, "A function for each level", "other"),
    ]
});

pub fn named(name: &str) -> Option<&'static Entry> {
    ALL.iter().find(|entry| entry.name == name)
}

/// Traces a text with a table that is lowered already.
pub type Tracer = Box<dyn FnMut(&str) -> Trace>;
type Lower = Box<dyn Fn(&Grammar) -> (Tracer, Option<Grid>) + Send + Sync>;

pub struct Entry {
    pub name: &'static str,
    pub authors: &'static str,
    /// A class of the page's style.
    pub colour: &'static str,
    pub description: Description,
    pub lower: Lower,
}

impl Entry {
    fn new<T: Technique>(
        technique: &'static T,
        authors: &'static str,
        colour: &'static str,
    ) -> Self {
        let lower = move |grammar: &Grammar| {
            let (table, mut scratch) = (technique.lower(grammar), T::Scratch::default());
            let grid = technique.grid(&table);
            let tracer = move |text: &str| {
                let mut steps = prec_syntax::Trace::default();
                let verdict = technique.trace(&table, &mut scratch, text, &mut steps);
                Trace::new(technique.name(), steps).ending_in(&verdict, text)
            };
            (Box::new(tracer) as Tracer, grid)
        };
        let (name, description) = (technique.name(), technique.description());
        Self { name, authors, colour, description, lower: Box::new(lower) }
    }

    /// Whether it is one of the three that have tables of their own.
    pub fn is_engine(&self) -> bool {
        prec_tables::FAMILIES.iter().any(|family| family.runs_on == self.name)
    }
}
