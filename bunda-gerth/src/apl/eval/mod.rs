//! Enough evaluation to show that the trees mean the right thing. It is not an APL system.
//!
//! Calls and nesting use explicit stacks, so a runaway recursion ends in a limit error.

mod array;
mod calls;
mod compile;
mod scopes;
mod value;

use std::fmt;
use std::rc::Rc;

pub use array::Array;
use calls::Call;
use compile::{Op, compile};
use prec_syntax::engine::{excerpt, printable};
use prec_syntax::{Diagnostic, Span};
use scopes::Scopes;
use value::{Body, NO_RESULT, Place, Value};

use super::statement::{Statement, StatementParser};
use super::{Class, Part, parts};

/// The most work for one statement of the program, in about the time it takes to add two numbers.
const WORK_LIMIT: usize = 100_000_000;
/// The most tasks that calls may leave waiting, beyond those of the statement itself.
const MOST_WAITING: usize = 2_000_000;
/// What it costs to read one byte of a function's line, and to run one task.
const BYTE_WORK: usize = 10;
const TASK_WORK: usize = 4;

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
        let shared: Rc<str> = program.into();
        let place = |span| Place { program: shared.clone(), span };
        for part in parts(program) {
            match part.map_err(|error| error.diagnostic(program))? {
                Part::Definition(header, lines) => {
                    let (name, span, class) = (header.name.clone(), header.span, header.class());
                    let code = Value::code(Body::Defined { lines: place(lines), header }, class);
                    self.scopes.set(
                        &name,
                        code.map_err(|message| Diagnostic::new(message, span, program))?,
                        &mut 0,
                    );
                }
                Part::Statement(span) => {
                    let mut machine = Machine::new(self, place(span), &mut print);
                    let outcome = machine.run();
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
    statement: Place,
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
        statement: Place,
        print: &'a mut dyn FnMut(&Printed),
    ) -> Self {
        let Interpreter { parser, scopes } = interpreter;
        let (tasks, values, calls) = (Vec::new(), Vec::new(), Vec::new());
        Self { parser, scopes, print, statement, tasks, values, calls, is_shy: false, work: 0 }
    }

    fn run(&mut self) -> Result<(), Diagnostic> {
        self.schedule(self.statement.span)?;
        self.work = 0;
        let most_tasks = self.tasks.len() + MOST_WAITING;
        while let Some((op, span)) = self.tasks.pop() {
            self.work += TASK_WORK;
            if self.work > WORK_LIMIT {
                return Err(self.error("LIMIT ERROR: this statement is taking too long", span));
            }
            if self.tasks.len() > most_tasks {
                return Err(self.error(
                    "LIMIT ERROR: too much is waiting on calls; is this a runaway recursion?",
                    span,
                ));
            }
            match op {
                Op::EndStatement => self.end_statement(span)?,
                Op::EndGuard => self.end_guard(span)?,
                _ => self.perform(op, span).map_err(|message| self.error(&message, span))?,
            }
            if self.calls.last().is_some_and(Call::is_between_statements) {
                self.next_statement()?;
            }
        }
        self.print_top(self.statement.span);
        Ok(())
    }

    /// The text that the spans of the running tasks point into.
    fn program(&self) -> Rc<str> {
        self.calls.last().map_or(&self.statement.program, Call::program).clone()
    }

    fn error(&self, message: &str, span: Span) -> Diagnostic {
        Diagnostic::new(message, span, &self.program())
    }

    /// Parses a statement with the values that its names have now, and puts its tasks on the stack.
    fn schedule(&mut self, span: Span) -> Result<(), Diagnostic> {
        let program = self.program();
        self.work += BYTE_WORK * span.range().len();
        let class_of = |name: &str| self.scopes.get(name, &mut self.work).and_then(Value::class);
        let parsed = self.parser.parse(&mut Statement::new(&program, span), class_of, None);
        let tasks = compile(parsed.map_err(|error| error.diagnostic(&program))?);
        self.tasks
            .extend(tasks.map_err(|(message, span)| Diagnostic::new(message, span, &program))?);
        Ok(())
    }

    fn perform(&mut self, op: Op, span: Span) -> Result<(), String> {
        let program = self.program();
        let name = span.text(&program);
        self.is_shy = matches!(op, Op::Assign);
        let result = match op {
            Op::Push(value) => value,
            Op::Load => match self.scopes.get(name, &mut self.work).cloned() {
                Some(Value::Code(niladic)) if niladic.class == Class::Array => {
                    return self.enter(&niladic, None, None);
                }
                Some(value) => value,
                None => return Err(format!("VALUE ERROR: `{}` has no value", excerpt(name))),
            },
            Op::Assign => {
                let value = self.pop()?;
                self.scopes.set(name, value.clone(), &mut self.work);
                value
            }
            Op::Dfn(class) => {
                let lines = Place {
                    program: program.clone(),
                    span: Span::new(span.start + 1, span.end - 1),
                };
                Value::code(Body::Dfn { lines, scope: self.scopes.current() }, class)?
            }
            Op::Strand(count) => {
                let items =
                    (0..count).map(|_| self.pop()?.into_array()).collect::<Result<_, _>>()?;
                Value::Array(Array::vector(items)?)
            }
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
            Op::Show | Op::EndStatement | Op::EndGuard => return Ok(()),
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

    /// Takes the value of the statement at `span`, and prints it unless it is shy.
    fn print_top(&mut self, span: Span) {
        let printed = match self.values.pop() {
            Some(Value::Array(array)) if !self.is_shy => Printed::Array(array),
            Some(Value::Code(_)) if !self.is_shy => {
                Printed::Code(span.text(&self.program()).to_owned())
            }
            _ => return,
        };
        if let Printed::Array(array) = &printed {
            self.work += BYTE_WORK * array.size();
        }
        (self.print)(&printed);
    }
}
