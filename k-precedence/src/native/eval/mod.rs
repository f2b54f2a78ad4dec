//! Evaluates the example language, to show that its trees and types mean what they should.

mod operators;
mod value;

use std::collections::HashMap;

use prec_syntax::engine::excerpt;
use prec_syntax::{Diagnostic, Kind, Node};
pub use value::{Item, Value};

use super::{Parser, Table, Type};

/// The most items that one statement may touch. Lists can double with each operator, so without
/// this a short statement could take any amount of time and memory.
const WORK_LIMIT: usize = 20_000_000;
/// The most items that all names may hold together.
const STORE_LIMIT: usize = 20_000_000;

/// Evaluates statements one at a time. Assigned names keep their values and types.
///
/// ```
/// use k_precedence::native::{Interpreter, Table};
///
/// let table = Table::k();
/// let mut k = Interpreter::new(&table);
/// k.evaluate("x:1,2,3")?;
/// assert_eq!(k.evaluate("sum(x*x)")?.to_string(), "14");
/// # Ok::<(), k_precedence::syntax::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Interpreter<'t> {
    parser: Parser<'t>,
    names: HashMap<String, Value>,
    /// How many items the names hold.
    stored: usize,
    was_assignment: bool,
}

enum Task<'a> {
    Evaluate(Node<'a>),
    /// The arguments that the node needs first are on the value stack.
    Apply(Node<'a>),
}

impl<'t> Interpreter<'t> {
    /// An interpreter with no names. It has rules for the operators of [`Table::k`] only.
    pub fn new(table: &'t Table) -> Self {
        Self { parser: Parser::new(table), names: HashMap::new(), stored: 0, was_assignment: false }
    }

    /// The value of one statement. Arguments are evaluated from left to right, and `if` evaluates
    /// only the branch that it takes.
    ///
    /// # Errors
    /// A syntax or type error, or at run time: overflow, mismatched lengths, a result that is not a
    /// real number, an unassigned name, or too much work.
    pub fn evaluate(&mut self, statement: &str) -> Result<Value, Diagnostic> {
        let names = &mut self.names;
        let parsed =
            self.parser.parse_with(statement, |name| names.get(name).map(Value::item_type));
        let root = parsed.map_err(|error| error.diagnostic(statement))?.root();
        self.was_assignment = root.op() == ":";
        let mut run = Run {
            names,
            stored: &mut self.stored,
            tasks: vec![Task::Evaluate(root)],
            values: Vec::new(),
            work: 0,
        };
        while let Some(task) = run.tasks.pop() {
            let (node, outcome) = match task {
                Task::Evaluate(node) => (node, run.evaluate(node)),
                Task::Apply(node) => (node, run.apply(node)),
            };
            outcome.map_err(|message| Diagnostic::new(message, node.span(), statement))?;
        }
        Ok(run.pop())
    }

    /// Whether the last statement was an assignment, whose value K does not print.
    pub fn was_assignment(&self) -> bool {
        self.was_assignment
    }
}

struct Run<'a> {
    names: &'a mut HashMap<String, Value>,
    stored: &'a mut usize,
    tasks: Vec<Task<'a>>,
    values: Vec<Value>,
    work: usize,
}

impl<'a> Run<'a> {
    fn evaluate(&mut self, node: Node<'a>) -> Result<(), String> {
        let args: Vec<Node<'a>> = node.args().collect();
        let first = match (node.op(), &args[..]) {
            (_, []) => return self.leaf(node).map(|value| self.values.push(value)),
            ("if", [condition, _, _]) => std::slice::from_ref(condition),
            (":", [name, value])
                if name.kind() == Kind::Leaf && Type::of_constant(name.text()).is_none() =>
            {
                std::slice::from_ref(value)
            }
            (":", _) => return Err("only a name can be assigned".to_owned()),
            (_, [_] | [_, _]) => &args[..],
            (op, _) => return Err(operators::no_rule(op)),
        };
        self.tasks.push(Task::Apply(node));
        self.tasks.extend(first.iter().rev().copied().map(Task::Evaluate));
        Ok(())
    }

    fn leaf(&self, leaf: Node<'_>) -> Result<Value, String> {
        let name = || excerpt(leaf.text());
        match (Type::of_constant(leaf.text()), self.names.get(leaf.text())) {
            (Some(of), _) => operators::constant(leaf.text(), of),
            (_, None) => Err(format!("`{}` has not been assigned", name())),
            (_, Some(value))
                if leaf.type_name().is_some_and(|checked| checked != value.item_type().name()) =>
            {
                Err(format!("`{}` got its type in a branch that was not taken", name()))
            }
            (_, Some(value)) => Ok(value.clone()),
        }
    }

    fn apply(&mut self, node: Node<'a>) -> Result<(), String> {
        let (op, last) = (node.op(), self.pop());
        let result = match node.args().collect::<Vec<_>>()[..] {
            [_, _, _] if last.is_list => {
                return Err("length error: a condition must be an atom".to_owned());
            }
            [_, then, otherwise] => {
                let holds = last.items[0].as_float() != Some(0.0);
                self.tasks.push(Task::Evaluate(if holds { then } else { otherwise }));
                return Ok(());
            }
            [name, _] if op == ":" => {
                let freed = self.names.get(name.text()).map_or(0, |old| old.items.len());
                let stored = *self.stored - freed + last.items.len();
                if stored > STORE_LIMIT {
                    return Err(
                        "limit error: all names together can hold 20 million items".to_owned()
                    );
                }
                *self.stored = stored;
                self.names.insert(name.text().to_owned(), last.clone());
                last
            }
            [_, _] => {
                let first = self.pop();
                self.spend(operators::cost(op, &first, &last))?;
                operators::dyadic(op, first, last)?
            }
            _ => {
                self.spend(last.items.len())?;
                operators::monadic(op, last)?
            }
        };
        self.values.push(result);
        Ok(())
    }

    fn spend(&mut self, items: usize) -> Result<(), String> {
        self.work += items;
        if self.work > WORK_LIMIT {
            return Err("limit error: this statement touches more than 20 million items".to_owned());
        }
        Ok(())
    }

    fn pop(&mut self) -> Value {
        self.values.pop().expect("each evaluated node leaves one value")
    }
}
