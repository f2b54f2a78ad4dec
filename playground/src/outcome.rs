//! What one table makes of one expression.

use maud::{Markup, html};
use prec_drawing::{Node, Trace};
use prec_syntax::technique::Verdict;
use prec_syntax::{ParseError, Span, Tree};

use crate::problems::Problem;

#[derive(Default)]
pub struct Outcome {
    pub nodes: Vec<Node>,
    /// Where each node is and how many arguments it has, which is the same however a table spells its operators.
    pub grouping: Vec<(Span, usize)>,
    pub parenthesised: String,
    pub is_recovered: bool,
    pub problems: Vec<Problem>,
    /// The steps of a native table. A shared grammar has some for each technique.
    pub trace: Option<Trace>,
    /// Each has its element's id, its name and its text.
    facts: Vec<(&'static str, &'static str, String)>,
}

impl Outcome {
    pub fn fact(&mut self, id: &'static str, name: &'static str, text: impl ToString) {
        self.facts.push((id, name, text.to_string()));
    }

    pub fn tree(&mut self, tree: Tree<'_>) {
        self.nodes = Node::all_of(tree);
        tree.fold(|node, args| self.grouping.push((node.span(), args.count())));
        self.parenthesised = tree.parenthesised().to_string();
        let name = if self.is_recovered { "Recovered as" } else { "Groups as" };
        self.fact("parenthesised", name, tree.parenthesised());
        self.fact("sexpr", "Tree", tree);
    }

    /// The `steps` of a native table, with its tree or its error.
    pub fn native(&mut self, steps: prec_syntax::Trace, verdict: &Verdict<'_>, text: &str) {
        self.trace = Some(Trace::new("", steps).ending_in(verdict, text));
        match verdict {
            Verdict::Tree(tree) => self.tree(*tree),
            Verdict::Rejected(error) => self.reject(error, text),
            Verdict::Abstained(_) => {}
        }
    }

    pub fn reject(&mut self, error: &ParseError, text: &str) {
        self.problems = Problem::all_of(std::slice::from_ref(error), text);
    }

    pub fn facts(&self) -> Markup {
        html! { @for (id, name, text) in &self.facts { div { dt { (name) } dd { code id=(id) { (text) } } } } }
    }

    /// The grouping over its tree, or the reason that there is none.
    pub fn summary(&self) -> Markup {
        html! {
            @if let Some(problem) = self.problems.first() {
                p.alarm { "Rejected: " (prec_drawing::prose(&problem.message)) }
            } @else {
                p { code.grouping { (self.parenthesised) } }
                .scroll { (prec_drawing::tree(&self.nodes)) }
            }
        }
    }
}
