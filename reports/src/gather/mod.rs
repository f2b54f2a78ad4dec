//! Runs the engines for what the page shows besides the check and the timings.

mod errors;
mod expressions;
mod expressiveness;
mod features;
mod findings;
mod inputs;
mod pairs;

pub use expressions::check_expressions;
use prec_bench::Measurements;
use prec_drawing::{Grid, Trace};
use prec_oracle::{Engines, Lowered, Outcome, Panic, Techniques};

use crate::results::{FORMAT, GrammarFile, Results, Technique, Walkthrough};

/// What one `prec report` has found out.
pub struct Run<'a> {
    pub command: String,
    pub grammar_name: &'a str,
    pub grammar_text: &'a str,
    pub engines: &'a Engines,
    /// What to step through. If there are none, some are made from the grammar.
    pub expressions: &'a [String],
    pub check: Outcome,
    pub measured: Measurements,
    pub suite: Option<Measurements>,
}

impl Run<'_> {
    pub fn results(self) -> Results {
        let (engines, grammar) = (self.engines, self.engines.grammar());
        let mut inputs = if self.expressions.is_empty() {
            expressions::examples(engines)
        } else {
            self.expressions.to_vec()
        };
        if let Some(disagreement) = &self.check.disagreement {
            inputs.insert(0, disagreement.input.clone());
        }
        let is_sound = self.check.disagreement.is_none();
        let walkthrough = |input: String| Walkthrough {
            traces: engines
                .techniques()
                .iter()
                .filter(|it| !it.is_classic())
                .map(|it| trace(it, &input))
                .collect(),
            input,
        };
        Results {
            format: FORMAT,
            prec: env!("CARGO_PKG_VERSION").to_owned(),
            command: self.command,
            grammar: GrammarFile {
                name: self.grammar_name.to_owned(),
                text: self.grammar_text.to_owned(),
                levels: grammar.levels().len(),
                operators: grammar.operators().len(),
            },
            check: self.check,
            program: None,
            inputs: None,
            measured: self.measured,
            suite: self.suite,
            techniques: described(engines),
            grids: engines
                .techniques()
                .iter()
                .filter_map(|it| Some(Grid::corner(it.name(), it.grid()?)))
                .collect(),
            pairs: Some(Grid::corner("", pairs::grid(engines))),
            walkthroughs: inputs.into_iter().map(walkthrough).collect(),
            expressiveness: Some(expressiveness::all(engines, self.grammar_name)),
            errors: is_sound.then(|| errors::all(&Techniques::from(engines))),
            features: features::all(engines),
            findings: findings::all(),
        }
    }
}

pub fn described(engines: &Engines) -> Vec<Technique> {
    let describe = |technique: &Lowered| {
        let description = technique.description();
        Technique {
            name: technique.name().to_owned(),
            table: description.table.to_owned(),
            summary: description.summary.to_owned(),
            advice: description.advice.to_owned(),
            textbook_source: description.textbook_source.to_owned(),
            is_classic: technique.is_classic(),
        }
    };
    engines.techniques().iter().map(describe).collect()
}

fn trace(technique: &Lowered, input: &str) -> Trace {
    let (mut parser, mut steps) = (technique.parser(), prec_syntax::Trace::default());
    let parser = &mut parser;
    let verdict = Panic::catch(|| { parser }.trace(input, &mut steps));
    let trace = Trace::new(technique.name(), steps);
    match verdict {
        Ok(verdict) => trace.ending_in(&verdict, input),
        Err(panic) => Trace { no_verdict: Some(format!("It panics: {}", panic.message)), ..trace },
    }
}
