//! A tree that no engine parsed: one from a parser outside, or one that is to be printed.

use super::nodes::{Nodes, Operand};
use crate::{Form, Grammar, Kind, Operator, Span, Tree};

/// Takes a tree in post-order: the operands first, then the operator over them.
///
/// Operators are named by their first token, and mixfix forms by their pattern. One that the grammar lacks, or
/// that lacks operands, makes the tree malformed. A check counts that as a disagreement.
#[derive(Clone, Debug)]
pub struct Builder {
    grammar: Grammar,
    nodes: Nodes,
    /// The leaves' texts, which their spans point into.
    leaves: String,
    operands: Operands,
    fault: Option<String>,
}

#[derive(Debug, Default)]
struct Operands(Vec<Operand>);

impl Clone for Operands {
    fn clone(&self) -> Self {
        Self(self.0.iter().map(Operand::copy).collect())
    }
}

impl Builder {
    /// An empty builder, for the operators of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let (grammar, mut nodes) = (grammar.clone(), Nodes::default());
        nodes.arena.is_unwritten = true;
        Self { grammar, nodes, leaves: String::new(), operands: Operands::default(), fault: None }
    }

    /// A number, a name or a string, as the input has it.
    pub fn leaf(&mut self, text: &str) {
        let start = self.leaves.len();
        self.leaves.push_str(text);
        let leaf = self.nodes.leaf((start..self.leaves.len()).into());
        // Its span is in no text, so the nodes above it cover nothing.
        self.operands.0.push(leaf.parenthesised(Span::default(), Span::default()));
    }

    /// A prefix operator over the last operand.
    pub fn prefix(&mut self, op: &str) {
        self.operator(Form::Prefix, op, 1);
    }

    /// An infix operator over the last two operands.
    pub fn infix(&mut self, op: &str) {
        self.operator(Form::Infix, op, 2);
    }

    /// A postfix operator over the last operand.
    pub fn postfix(&mut self, op: &str) {
        self.operator(Form::Postfix, op, 1);
    }

    /// A ternary over the last three operands.
    pub fn ternary(&mut self, op: &str) {
        self.operator(Form::Ternary, op, 3);
    }

    /// Brackets over the last `arguments` operands and the callee before them.
    pub fn apply(&mut self, open: &str, arguments: usize) {
        self.operator(Form::Apply, open, arguments.saturating_add(1));
    }

    /// Brackets that stand alone, around the last `items` operands.
    pub fn bracket(&mut self, open: &str, items: usize) {
        self.operator(Form::Bracket, open, items);
    }

    /// A pattern such as `_ between _ and _`, over an operand for each hole. It may be a closed form, with its
    /// repeated part written as often as the node has it.
    pub fn mixfix(&mut self, pattern: &str) {
        let key = |pattern: &str| self.grammar.token_keys().key(pattern);
        let (wanted, mut forms) = (key(pattern), self.grammar.forms().iter().copied());
        let holes = pattern.split_whitespace().filter(|word| *word == "_").count();
        let has_it = |it: &Operator| {
            key(&self.grammar.labels().spelling(it.label).unrolled(holes).to_string()) == wanted
        };
        let found = forms.find(|it| it.form.kind() == Kind::Mixfix && has_it(it));
        if let Some(operator) = self.known(found, Form::Mixfix, pattern) {
            self.form(operator, holes);
        }
    }

    /// `operator` of this grammar, over the last `operands`.
    #[doc(hidden)]
    pub fn form(&mut self, operator: Operator, operands: usize) {
        let pattern = self.grammar.pattern(operator);
        if !self.grammar.can_have(operator, operands) {
            self.fault.get_or_insert(format!("`{pattern}` cannot have {operands} operands"));
        }
        if let Some(first) = self.first_of_last(operands) {
            let operands = self.operands.0.drain(first..);
            let node = self.nodes.operation(operator, Span::default(), operands);
            self.operands.0.push(node);
        }
    }

    /// The last two operands, side by side.
    pub fn adjacent(&mut self) {
        self.operator(Form::Adjacent, "", 2);
    }

    /// A run of operators of a `chain` level. A run of one is an infix node.
    pub fn chain(&mut self, ops: &[&str]) {
        if let [op] = ops {
            return self.infix(op);
        }
        let links: Vec<Operator> = ops.iter().filter_map(|op| self.find(Form::Infix, op)).collect();
        if let Some(at) = self.first_of_last(ops.len() + 1) {
            let links = links.into_iter().zip(self.operands.0.drain(at + 1..)).collect();
            let chain = self.operands.0.pop().map(|first| self.nodes.chain(first, links));
            self.operands.0.extend(chain);
        }
    }

    fn operator(&mut self, form: Form, op: &str, operands: usize) {
        if let Some(operator) = self.find(form, op) {
            self.form(operator, operands);
        }
    }

    fn find(&mut self, form: Form, op: &str) -> Option<Operator> {
        let found = self.grammar.operator(form, op);
        self.known(found, form, op)
    }

    fn known(&mut self, found: Option<Operator>, form: Form, op: &str) -> Option<Operator> {
        if found.is_none() {
            self.fault.get_or_insert(format!("the grammar has no {} `{op}`", form.kind().name()));
        }
        found
    }

    /// Where the last `count` operands start, if there are as many.
    fn first_of_last(&mut self, count: usize) -> Option<usize> {
        let first = self.operands.0.len().checked_sub(count);
        if first.is_none() {
            self.fault.get_or_insert("an operator has too few operands".to_owned());
        }
        first
    }

    /// Forgets the tree, to take another.
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.leaves.clear();
        self.operands.0.clear();
        self.fault = None;
    }

    /// The tree. Only its leaves have spans, which give their texts.
    ///
    /// # Errors
    /// Why it is malformed.
    pub fn tree(&self) -> Result<Tree<'_>, String> {
        match (&self.fault, &self.operands.0[..]) {
            (Some(fault), _) => Err(fault.clone()),
            (None, [root]) => Ok(self.nodes.tree(root.copy(), &self.grammar, &self.leaves)),
            (None, operands) => Err(format!("it has {} roots", operands.len())),
        }
    }
}
