//! How a parser from outside hands over its tree.

use prec_syntax::engine::{Arena, Label, NodeId};
use prec_syntax::{Form, Grammar, Span, Tree};

/// Takes a tree in post-order: the operands first, then the operator over them.
///
/// Operators are named by their first token. One that the grammar lacks, or that lacks operands,
/// makes the tree malformed, and a check counts that as a disagreement.
pub struct Builder {
    grammar: Grammar,
    arena: Arena,
    /// The leaves' texts, which their spans point into.
    leaves: String,
    operands: Vec<NodeId>,
    fault: Option<String>,
}

impl Builder {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        Self {
            grammar: grammar.clone(),
            arena: Arena::default(),
            leaves: String::new(),
            operands: Vec::new(),
            fault: None,
        }
    }

    /// A number, a name or a string, as the input has it.
    pub fn leaf(&mut self, text: &str) {
        let start = self.leaves.len();
        self.leaves.push_str(text);
        self.operands.push(self.arena.leaf((start..self.leaves.len()).into()));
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

    /// The last two operands, side by side.
    pub fn adjacent(&mut self) {
        self.operator(Form::Adjacent, "", 2);
    }

    /// A run of operators of a `chain` level. A run of one is an infix node.
    pub fn chain(&mut self, ops: &[&str]) {
        if let [op] = ops {
            return self.infix(op);
        }
        for (back, op) in ops.iter().rev().enumerate() {
            if let (Some(label), Some(&operand)) =
                (self.label(Form::Infix, op), self.operands.iter().nth_back(back))
            {
                self.arena.set_tag(operand, label.as_tag());
            }
        }
        self.node(Label::CHAIN, ops.len() + 1);
    }

    fn operator(&mut self, form: Form, op: &str, operands: usize) {
        if let Some(label) = self.label(form, op) {
            self.node(label, operands);
        }
    }

    fn label(&mut self, form: Form, op: &str) -> Option<Label> {
        let grammar = &self.grammar;
        let operator = match form {
            Form::Adjacent => grammar.adjacent(),
            Form::Prefix => grammar.symbol(op).and_then(|symbol| grammar.prefix(symbol)),
            _ => grammar.symbol(op).and_then(|symbol| grammar.after_operand(symbol)),
        };
        let label =
            operator.filter(|operator| operator.form == form).map(|operator| operator.label);
        if label.is_none() {
            self.fault.get_or_insert(format!("the grammar has no {} `{op}`", form.kind().name()));
        }
        label
    }

    fn node(&mut self, label: Label, operands: usize) {
        let Some(from) = self.operands.len().checked_sub(operands) else {
            self.fault.get_or_insert("an operator has too few operands".to_owned());
            return;
        };
        let node = self.arena.over(label, Span::default(), &self.operands[from..]);
        self.operands.truncate(from);
        self.operands.push(node);
    }

    pub(crate) fn clear(&mut self) {
        self.arena.clear();
        self.leaves.clear();
        self.operands.clear();
        self.fault = None;
    }

    /// The tree, whose spans mean nothing, or why it is malformed.
    pub(crate) fn tree(&self) -> Result<Tree<'_>, String> {
        match (&self.fault, &self.operands[..]) {
            (Some(fault), _) => Err(fault.clone()),
            (None, &[root]) => Ok(self.arena.tree(root, self.grammar.labels(), &self.leaves)),
            (None, operands) => Err(format!("it has {} roots", operands.len())),
        }
    }
}
