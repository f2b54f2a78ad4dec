//! Runs the engines for what the page shows besides the check and the timings.

mod expressions;
mod features;
mod findings;
mod pairs;

pub use expressions::check_expressions;
use prec_bench::Measurements;
use prec_oracle::{Engine, Engines, Outcome, Verdict};
use prec_syntax::Event;

use crate::results::{FORMAT, GrammarFile, Grid, Node, Piece, Results, Step, Trace, Walkthrough};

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
            traces: Engine::TECHNIQUES
                .iter()
                .map(|&engine| trace(engines, engine, &input))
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
            measured: self.measured,
            suite: self.suite,
            grids: Engine::TECHNIQUES
                .iter()
                .filter_map(|&engine| Some(corner(engine.name(), engines.grid(engine)?)))
                .collect(),
            pairs: Some(corner("", pairs::grid(engines))),
            walkthroughs: inputs.into_iter().map(walkthrough).collect(),
            features: features::all(grammar),
            findings: findings::all(),
        }
    }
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

fn trace(engines: &Engines, engine: Engine, input: &str) -> Trace {
    let (mut parser, mut trace) = (engines.parser(engine), prec_syntax::Trace::default());
    let (nodes, error) = match parser.trace(input, &mut trace) {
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
        Verdict::Abstained(class) => (Vec::new(), Some(class.to_owned())),
    };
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
        engine: engine.name().to_owned(),
        headings: trace.headings.into_iter().map(str::to_owned).collect(),
        steps: trace.steps.into_iter().map(step).collect(),
        nodes,
        error,
    }
}
