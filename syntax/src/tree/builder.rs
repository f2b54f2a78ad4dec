//! A tree that no engine parsed: one from a parser outside, or one that is to be printed.

use super::{Arena, Label, NodeId};
use crate::{Form, Grammar, Kind, Operator, Span, Tree};

/// Takes a tree in post-order: the operands first, then the operator over them.
///
/// Operators are named by their first token, and mixfix forms by their pattern. One that the grammar lacks, or
/// that lacks operands, makes the tree malformed. A check counts that as a disagreement.
#[derive(Clone, Debug)]
pub struct Builder {
    grammar: Grammar,
    arena: Arena,
    /// The leaves' texts, which their spans point into.
    leaves: String,
    operands: Vec<NodeId>,
    fault: Option<String>,
}

impl Builder {
    /// An empty builder, for the operators of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        Self {
            grammar: grammar.clone(),
            arena: Arena { is_unwritten: true, ..Arena::default() },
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
        self.node(operator.label, operands);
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
            if let (Some(link), Some(&operand)) =
                (self.find(Form::Infix, op), self.operands.iter().nth_back(back))
            {
                self.arena.set_tag(operand, link.label.as_tag());
            }
        }
        self.node(Label::CHAIN, ops.len() + 1);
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

    fn node(&mut self, label: Label, operands: usize) {
        let Some(from) = self.operands.len().checked_sub(operands) else {
            self.fault.get_or_insert("an operator has too few operands".to_owned());
            return;
        };
        let node = self.arena.over(label, Span::default(), &self.operands[from..]);
        self.operands.truncate(from);
        self.operands.push(node);
    }

    /// Forgets the tree, to take another.
    pub fn clear(&mut self) {
        self.arena.clear();
        self.leaves.clear();
        self.operands.clear();
        self.fault = None;
    }

    /// The tree. Only its leaves have spans, which give their texts.
    ///
    /// # Errors
    /// Why it is malformed.
    pub fn tree(&self) -> Result<Tree<'_>, String> {
        match (&self.fault, &self.operands[..]) {
            (Some(fault), _) => Err(fault.clone()),
            (None, &[root]) => Ok(self.arena.tree(root, self.grammar.labels(), &self.leaves)),
            (None, operands) => Err(format!("it has {} roots", operands.len())),
        }
    }
}
