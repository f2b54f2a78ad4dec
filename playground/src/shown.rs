//! What the page shows of one expression.

use maud::{Markup, html};
use prec_drawing::Node;
use prec_syntax::technique::Verdict;
use prec_syntax::{Diagnostic, Recovered, Span, Trace, Tree};

use crate::{Parts, marks};

/// Each step shows its stacks, so a trace grows with the square of its input.
pub const MOST_TOKENS: usize = 150;

pub fn colour(engine: &str) -> &'static str {
    match engine {
        "bunda-gerth" => "colour-1",
        "k-precedence" => "colour-2",
        _ => "colour-3",
    }
}

#[derive(Default)]
pub struct Shown {
    nodes: Vec<Node>,
    /// Each has its element's id, its name and its text.
    facts: Vec<(&'static str, &'static str, String)>,
    traces: Vec<prec_drawing::Trace>,
    faults: Vec<Span>,
    errors: Markup,
}

impl Shown {
    pub fn fact(&mut self, id: &'static str, name: &'static str, text: impl ToString) {
        self.facts.push((id, name, text.to_string()));
    }

    pub fn tree(&mut self, name: &'static str, tree: Tree<'_>) {
        self.nodes = Node::all_of(tree);
        self.fact("sexpr", name, tree);
        self.fact("parenthesised", "All parentheses", tree.parenthesised());
    }

    pub fn trace(&mut self, engine: &str, steps: Trace, verdict: &Verdict<'_>, text: &str) {
        self.traces.push(prec_drawing::Trace::new(engine, steps).ending_in(verdict, text));
    }

    /// The one trace of a native table, with its tree or its error.
    pub fn native(&mut self, engine: &str, steps: Trace, verdict: &Verdict<'_>, text: &str) {
        self.trace(engine, steps, verdict, text);
        match verdict {
            Verdict::Tree(tree) => self.tree("Tree", *tree),
            Verdict::Rejected(error) => self.error(error.diagnostic(text), error.span()),
            Verdict::Abstained(_) => {}
        }
    }

    pub fn error(&mut self, diagnostic: Diagnostic, span: Span) {
        (self.errors, self.faults) = (marks::listed([diagnostic].into_iter(), 1), vec![span]);
    }

    pub fn recovered(&mut self, recovered: Recovered<'_>) {
        self.tree("Recovered tree", recovered.tree());
        self.errors = marks::listed(recovered.diagnostics(), recovered.errors().len());
        self.faults = recovered.errors().iter().map(|error| error.span()).collect();
    }

    pub fn complain(&mut self, message: &str) {
        self.errors = html! { p.alarm { (message) } };
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.0.is_empty()
    }

    pub fn fill(self, text: &str, parts: &mut Parts) {
        let result = html! {
            dl.facts { @for (id, name, text) in &self.facts { dt { (name) } dd { code id=(id) { (text) } } } }
            .scroll tabindex="0" { (prec_drawing::tree(&self.nodes)) }
        };
        parts.insert("result", result.into_string());
        parts.insert("expression-errors", self.errors.into_string());
        parts.insert("expression-marks", marks::underlined(text, self.faults));
        for (index, id) in ["trace-0", "trace-1", "trace-2"].into_iter().enumerate() {
            let panel = self.traces.get(index).map(|trace| trace.panel(colour(&trace.engine)));
            parts.insert(id, panel.unwrap_or_default().into_string());
        }
    }
}
