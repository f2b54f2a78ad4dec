//! Enough evaluation to show that the trees mean the right thing. It is not an APL system.
//!
//! Calls and nesting use explicit stacks, so a runaway recursion ends in a limit error.

mod array;
mod assign;
mod calls;
mod compile;
mod operators;
mod scalar;
mod scopes;
mod structure;
mod value;

use std::fmt;
use std::rc::Rc;

pub use array::Array;
use calls::Call;
use compile::{Op, compile};
use prec_syntax::engine::{excerpt, printable};
use prec_syntax::{Diagnostic, ParseError, Span};
use scopes::Scopes;
use value::{Body, NO_RESULT, Program, Value};

use super::dfns::Dfns;
use super::parser::StatementParser;
use super::statement::Statement;
use super::{Class, Part, parts};

/// The most work for one statement of the program, in about the time it takes to add two numbers.
const WORK_LIMIT: usize = 100_000_000;
const TOO_LONG: &str = "LIMIT ERROR: this statement is taking too long";
/// The most tasks that calls may leave waiting, beyond those of the statement itself.
const MOST_WAITING: usize = 2_000_000;
/// What it costs to read one byte of a function's line, and to run one task.
const BYTE_WORK: usize = 10;
const TASK_WORK: usize = 4;
/// The most that an array's size times the square of its depth may be, which is the cost of its boxes.
const MOST_PRINTED: usize = 200_000_000;

type Outcome<T> = Result<T, String>;

fn unsupported<T>(what: &str) -> Outcome<T> {
    Err(format!("not supported: {what}"))
}

/// What a statement prints.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Printed {
    /// Its value.
    Array(Array),
    /// Its own text, because it is a function or an operator.
    Code(String),
}

impl fmt::Display for Printed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Array(array) => array.fmt(f),
            Self::Code(text) => {
                f.write_str(&text.lines().map(printable).collect::<Vec<_>>().join("\n"))
            }
        }
    }
}

/// Runs programs. Names keep their values from one run to the next.
#[derive(Debug)]
pub struct Interpreter {
    parser: StatementParser,
    scopes: Scopes,
}

impl Default for Interpreter {
    fn default() -> Self {
        Self::new()
    }
}

impl Interpreter {
    /// An interpreter with no names.
    pub fn new() -> Self {
        Self { parser: StatementParser::new(), scopes: Scopes::new() }
    }

    /// Runs `program`, and hands `print` the value of each statement that is not an assignment.
    ///
    /// # Errors
    /// The first syntax, value, length, domain or limit error, or something that is not supported.
    pub fn run(
        &mut self,
        program: &str,
        mut print: impl FnMut(&Printed),
    ) -> Result<(), Diagnostic> {
        ParseError::check_size(program).map_err(|error| error.diagnostic(program))?;
        let dfns = Dfns::scan(program, 0..program.len());
        let shared = Rc::new(Program { text: program.to_owned(), dfns });
        for part in parts(program) {
            match part.map_err(|error| error.diagnostic(program))? {
                Part::Definition(header, lines) => {
                    let (name, span, class) = (header.name.clone(), header.span, header.class());
                    let code = Value::code(
                        Body::Defined { program: shared.clone(), lines, header: header.into() },
                        class,
                    );
                    self.scopes.set(
                        &name,
                        code.map_err(|message| Diagnostic::new(message, span, program))?,
                        &mut 0,
                    );
                }
                Part::Statement(span) => {
                    let mut machine = Machine::new(self, shared.clone(), &mut print);
                    let outcome = machine.run(span);
                    self.scopes.close_to(0);
                    outcome?;
                }
            }
        }
        Ok(())
    }
}

/// Evaluates one statement of the program.
struct Machine<'a> {
    parser: &'a mut StatementParser,
    scopes: &'a mut Scopes,
    print: &'a mut dyn FnMut(&Printed),
    program: Rc<Program>,
    tasks: Vec<(Op, Span)>,
    values: Vec<Value>,
    calls: Vec<Call>,
    /// Whether the last value is one that is not printed.
    is_shy: bool,
    work: usize,
}

impl<'a> Machine<'a> {
    fn new(
        interpreter: &'a mut Interpreter,
        program: Rc<Program>,
        print: &'a mut dyn FnMut(&Printed),
    ) -> Self {
        let Interpreter { parser, scopes } = interpreter;
        let (tasks, values, calls) = (Vec::new(), Vec::new(), Vec::new());
        Self { parser, scopes, print, program, tasks, values, calls, is_shy: false, work: 0 }
    }

    fn run(&mut self, statement: Span) -> Result<(), Diagnostic> {
        self.schedule(statement)?;
        self.work = 0;
        let most_tasks = self.tasks.len() + MOST_WAITING;
        while let Some((op, span)) = self.tasks.pop() {
            self.work += TASK_WORK;
            if self.work > WORK_LIMIT {
                return Err(self.error(TOO_LONG, span));
            }
            if self.tasks.len() > most_tasks {
                return Err(self.error(
                    "LIMIT ERROR: too much is waiting on calls; is this a runaway recursion?",
                    span,
                ));
            }
            match op {
                Op::EndStatement => self.end_statement(span)?,
                Op::EndGuard { result } => self.end_guard(span, result)?,
                _ => self.perform(op, span).map_err(|message| self.error(&message, span))?,
            }
            if self.calls.last().is_some_and(Call::is_between_statements) {
                self.next_statement()?;
            }
        }
        self.print_top(statement)
    }

    /// The text that the spans of the running tasks point into.
    fn program(&self) -> Rc<Program> {
        self.calls.last().map_or(&self.program, Call::program).clone()
    }

    fn error(&self, message: &str, span: Span) -> Diagnostic {
        Diagnostic::new(message, span, &self.program().text)
    }

    /// Parses a statement with the values that its names have now, and puts its tasks on the stack.
    /// It says whether the statement is an assignment.
    fn schedule(&mut self, span: Span) -> Result<bool, Diagnostic> {
        let Program { text, dfns } = &*self.program();
        self.work += BYTE_WORK * span.range().len();
        if span.text(text).starts_with('→') {
            return Err(self.error("not supported: branches", span));
        }
        // No name can hold a namespace, so a member needs a class only to be refused.
        let mut class_of = |name: &str| {
            let class = self.scopes.get(name, &mut self.work).and_then(Value::class);
            class.or(name.contains('.').then_some(Class::Array))
        };
        let statement =
            Statement::new(text, span, dfns, |name| class_of(name) == Some(Class::Array));
        let tree = self.parser.parse(&statement, &mut class_of, None);
        let tree = tree.map_err(|error| error.diagnostic(text))?;
        let tasks = compile(tree, self.calls.last().is_some_and(Call::is_dfn));
        let tasks = tasks.map_err(|(message, span)| Diagnostic::new(message, span, text))?;
        let is_assignment = matches!(tasks.last(), Some((Op::Hide, _)));
        self.tasks.extend(tasks.into_iter().rev());
        Ok(is_assignment)
    }

    /// Puts `ops` on the stack, to run next and in this order.
    fn then(
        &mut self,
        ops: impl IntoIterator<Item = Op, IntoIter: DoubleEndedIterator>,
        span: Span,
    ) {
        self.tasks.extend(ops.into_iter().rev().map(|op| (op, span)));
    }

    fn perform(&mut self, op: Op, span: Span) -> Result<(), String> {
        let program = self.program();
        let name = span.text(&program.text);
        self.is_shy = matches!(op, Op::Hide);
        let result = match op {
            Op::Push(value) => value,
            Op::Load => match self.scopes.get(name, &mut self.work).cloned() {
                Some(Value::Code(niladic)) if niladic.class == Class::Array => {
                    return self.enter(&niladic, None, None);
                }
                Some(value) => value,
                None => return Err(no_value(name)),
            },
            Op::Duplicate => {
                let value = self.pop()?;
                self.values.push(value.clone());
                value
            }
            Op::Store(store) => return self.store(store, name, span),
            Op::Dfn(class) => {
                let index =
                    program.dfns.starting_at(span.start).ok_or("SYNTAX ERROR: this is no dfn")?;
                Value::code(
                    Body::Dfn { program: program.clone(), index, scope: self.scopes.current() },
                    class,
                )?
            }
            Op::Strand(count) => Value::Array(Array::vector(self.pop_arrays(count)?)?),
            Op::Enclose => Value::Array(self.pop()?.into_array()?.enclosed()?),
            Op::Index => {
                let (array, indices) = (self.pop()?.into_array()?, self.pop()?.into_array()?);
                self.work += indices.size();
                Value::Array(structure::index(&array, &indices)?)
            }
            Op::Iterate(iteration) => return self.iterate(iteration, span),
            Op::Call { is_dyadic } => {
                let left = is_dyadic.then(|| self.pop()?.into_array()).transpose()?;
                let (function, right) = (self.pop()?, self.pop()?.into_array()?);
                return self.call(function, left, right, span);
            }
            Op::RightOperand => {
                let (operator, right) = (self.pop()?, Some(self.pop()?));
                Value::code(Body::Derived { operator, left: None, right }, Class::MonadicOperator)?
            }
            Op::LeftOperand => {
                let (left, operator) = (Some(self.pop()?), self.pop()?);
                Value::code(Body::Derived { operator, left, right: None }, Class::Function)?
            }
            Op::Atop => Value::code(Body::Atop([self.pop()?, self.pop()?]), Class::Function)?,
            Op::Fork => {
                Value::code(Body::Fork([self.pop()?, self.pop()?, self.pop()?]), Class::Function)?
            }
            Op::Show | Op::Hide | Op::EndStatement | Op::EndGuard { .. } => return Ok(()),
        };
        self.values.push(result);
        Ok(())
    }

    fn pop(&mut self) -> Result<Value, String> {
        self.values
            .pop()
            .filter(|value| value.class().is_some())
            .ok_or_else(|| NO_RESULT.to_owned())
    }

    /// The top one comes first.
    fn pop_arrays(&mut self, count: usize) -> Outcome<Vec<Array>> {
        (0..count).map(|_| self.pop()?.into_array()).collect()
    }

    /// Takes the value of the statement at `span`, and prints it unless it is shy.
    fn print_top(&mut self, span: Span) -> Result<(), Diagnostic> {
        let printed = match self.values.pop().filter(|_| !self.is_shy) {
            Some(Value::Array(array)) => {
                let cost = array.size() * array.depth().pow(2);
                if cost > MOST_PRINTED {
                    return Err(self.error("LIMIT ERROR: this array is too large to draw", span));
                }
                self.work += cost.max(BYTE_WORK * array.size());
                Printed::Array(array)
            }
            Some(Value::Code(_)) => Printed::Code(span.text(&self.program().text).to_owned()),
            _ => return Ok(()),
        };
        (self.print)(&printed);
        Ok(())
    }
}

fn no_value(name: &str) -> String {
    format!("VALUE ERROR: `{}` has no value", excerpt(name))
}
