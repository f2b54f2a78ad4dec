//! One technique's steps on one expression. Without scripts every step shows.

use maud::{Markup, html};
use prec_syntax::technique::Verdict;
use serde::{Deserialize, Serialize};

use crate::{Node, named, prose, tree};

/// Each step repeats its partial trees, so a longer trace has only the pieces' texts.
const MOST_STEPS_WITH_TREES: usize = 60;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    pub engine: String,
    pub headings: Vec<String>,
    pub steps: Vec<Step>,
    /// The tree in post-order. There is none after an error.
    pub nodes: Vec<Node>,
    pub error: Option<String>,
    /// Why there is neither a tree nor an error.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub no_verdict: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub state: Vec<String>,
    pub pieces: Vec<Piece>,
    pub action: String,
    pub cell: Option<(usize, usize)>,
    /// The nodes whose index is below this exist before the step.
    pub built: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Piece {
    pub text: String,
    pub category: String,
    pub strength: u16,
    pub is_peak: bool,
    /// A picture of the bonds that made it, if there are any.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub tree: String,
}

impl Trace {
    /// The `steps` that an engine recorded, and no verdict yet.
    pub fn new(engine: &str, steps: prec_syntax::Trace) -> Self {
        let has_trees = steps.steps.len() <= MOST_STEPS_WITH_TREES;
        let piece = |prec_syntax::Piece { text, category, strength, is_peak, tree, .. }| {
            let tree = if has_trees { tree.to_string() } else { String::new() };
            Piece { text, category, strength, is_peak, tree }
        };
        let step = |prec_syntax::Step { state, action, cell, built, pieces, .. }| Step {
            pieces: pieces.into_iter().map(piece).collect(),
            state,
            action,
            cell,
            built,
        };
        Self {
            engine: engine.to_owned(),
            headings: steps.headings.into_iter().map(str::to_owned).collect(),
            steps: steps.steps.into_iter().map(step).collect(),
            ..Self::default()
        }
    }

    /// The same, with what became of `input`.
    #[must_use]
    pub fn ending_in(self, verdict: &Verdict<'_>, input: &str) -> Self {
        match verdict {
            Verdict::Tree(tree) => Self { nodes: Node::all_of(*tree), ..self },
            Verdict::Rejected(error) => {
                Self { error: Some(error.diagnostic(input).to_string()), ..self }
            }
            Verdict::Abstained(class) => {
                Self { no_verdict: Some(format!("It abstains on {class}.")), ..self }
            }
        }
    }

    /// The state in which `step` was taken.
    pub fn state(&self, step: &Step) -> Markup {
        if !step.pieces.is_empty() {
            return pieces(&step.pieces);
        }
        html! { dl { @for (heading, state) in self.headings.iter().zip(&step.state) { dt { (heading) } dd { (state) } } } }
    }

    pub fn panel(&self, colour: &str) -> Markup {
        html! {
            div class={ "card trace " (colour) } data-engine=(self.engine) {
                h4 { (named(&self.engine, colour)) span.count {} }
                ol.steps {
                    @for step in &self.steps {
                        li data-built=(step.built) data-row=[step.cell.map(|cell| cell.0)] data-column=[step.cell.map(|cell| cell.1)] {
                            (self.state(step))
                            p.action { (prose(&step.action)) }
                        }
                    }
                }
                @if let Some(error) = &self.error { p.alarm.ending { "Rejected at " (prose(error)) } }
                @if let Some(reason) = &self.no_verdict { p.note.ending { (prose(reason)) } }
                @else if self.steps.is_empty() && self.error.is_none() { p.note { "It records no steps." } }
                .scroll { (tree(&self.nodes)) }
            }
        }
    }
}

/// A bar stands between each two pieces, as high as their bond is strong. Under each piece is its partial tree.
fn pieces(pieces: &[Piece]) -> Markup {
    let strongest = pieces.iter().map(|piece| piece.strength).max().unwrap_or(1).max(1);
    html! {
        .pieces.scroll {
            @for (index, piece) in pieces.iter().enumerate() {
                span.piece {
                    i { (piece.category) }
                    b { (piece.text) }
                    @if !piece.tree.is_empty() { b.picture { (piece.tree) } }
                }
                @if index + 1 < pieces.len() {
                    span.strength.peak[piece.is_peak] style={ "--rise:" (100 * u32::from(piece.strength) / u32::from(strongest)) } {
                        @if piece.strength > 0 { (piece.strength) }
                    }
                }
            }
        }
    }
}
