//! Runs the engines for what the page shows besides the check and the timings.

mod expressions;
mod features;
mod findings;
mod pairs;

pub use expressions::check_expressions;
use prec_bench::Measurements;
use prec_oracle::{Engines, Lowered, Outcome, Panic, Verdict};
use prec_syntax::Event;

use crate::results::{
    FORMAT, GrammarFile, Grid, Node, Piece, Results, Step, Technique, Trace, Walkthrough,
};

/// These keep the page small for any grammar.
const MOST_ROWS: usize = 60;
const MOST_CHARS: usize = 200;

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
        let walkthrough = |input: String| Walkthrough {
            traces: engines.techniques().iter().map(|it| trace(it, &input)).collect(),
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
            measured: self.measured,
            suite: self.suite,
            techniques: described(engines),
            grids: engines
                .techniques()
                .iter()
                .filter_map(|it| Some(corner(it.name(), it.grid()?)))
                .collect(),
            pairs: Some(corner("", pairs::grid(engines))),
            walkthroughs: inputs.into_iter().map(walkthrough).collect(),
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
        }
    };
    engines.techniques().iter().map(describe).collect()
}

fn cut(text: &str) -> String {
    match text.char_indices().nth(MOST_CHARS) {
        Some((at, _)) => format!("{}…", &text[..at]),
        None => text.to_owned(),
    }
}

fn corner(engine: &str, grid: prec_syntax::Grid) -> Grid {
    let first = |texts: &Vec<String>| {
        texts.iter().take(MOST_ROWS).map(|text| cut(text)).collect::<Vec<_>>()
    };
    Grid {
        engine: engine.to_owned(),
        size: (grid.rows.len(), grid.columns.len()),
        columns: first(&grid.columns),
        rows: first(&grid.rows),
        cells: grid.cells.iter().take(MOST_ROWS).map(first).collect(),
        legend: grid
            .legend
            .iter()
            .take(2 * MOST_ROWS)
            .map(|(term, meaning)| (cut(term), cut(meaning)))
            .collect(),
        corner: grid.corner,
    }
}

fn trace(technique: &Lowered, input: &str) -> Trace {
    let (mut parser, mut trace) = (technique.parser(), prec_syntax::Trace::default());
    let mut no_verdict = None;
    let run = || match parser.trace(input, &mut trace) {
        Verdict::Tree(tree) => {
            let node = |event| match event {
                Event::Leave(node) => Some(Node {
                    caption: node.caption(),
                    args: node.args().count(),
                    index: node.index(),
                }),
                Event::Enter(_) => None,
            };
            (tree.walk().filter_map(node).collect(), None)
        }
        Verdict::Rejected(error) => (Vec::new(), Some(error.diagnostic(input).to_string())),
        Verdict::Abstained(class) => {
            no_verdict = Some(format!("It abstains on {class}."));
            (Vec::new(), None)
        }
    };
    let (nodes, error) = Panic::catch(run).unwrap_or_else(|panic| {
        no_verdict = Some(format!("It panics: {}", panic.message));
        (Vec::new(), None)
    });
    let piece = |prec_syntax::Piece { text, category, strength, is_peak, .. }| Piece {
        text,
        category,
        strength,
        is_peak,
    };
    let step = |prec_syntax::Step { state, action, cell, built, pieces, .. }| Step {
        pieces: pieces.into_iter().map(piece).collect(),
        state,
        action,
        cell,
        built,
    };
    Trace {
        engine: technique.name().to_owned(),
        headings: trace.headings.into_iter().map(str::to_owned).collect(),
        steps: trace.steps.into_iter().map(step).collect(),
        nodes,
        error,
        no_verdict,
    }
}
