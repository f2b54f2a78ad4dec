//! Calling functions: primitives, trains, dfns and defined functions.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use prec_syntax::{Diagnostic, Span};

use super::array::Array;
use super::assign::check_length;
use super::compile::Op;
use super::value::{Body, Code, Program, Value};
use super::{BYTE_WORK, Machine, no_value, operators, scalar, structure};
use crate::apl::dfns::Line;
use crate::apl::program::next_statement;
use crate::apl::{Header, ResultKind, Valence};

const DEEPEST_CALL: usize = 20_000;

/// A dfn or a defined function that is running.
pub(super) struct Call {
    program: Rc<Program>,
    kind: CallKind,
    /// What has not run yet: lines of a dfn, or bytes of a defined function.
    rest: Range<usize>,
    is_between_statements: bool,
    /// Whether the statement that is running is an assignment, after which a dfn goes on.
    is_assigning: bool,
    /// A dfn's result if no later statement gives one: the value of its last assignment.
    shy_result: Value,
}

enum CallKind {
    /// The dfn with this index in the program.
    Dfn(usize),
    /// A defined function.
    Defined(Rc<Header>),
}

impl Call {
    pub fn program(&self) -> &Rc<Program> {
        &self.program
    }

    pub fn is_between_statements(&self) -> bool {
        self.is_between_statements
    }

    pub fn is_dfn(&self) -> bool {
        matches!(self.kind, CallKind::Dfn(_))
    }

    fn next_line(&mut self) -> Option<Line> {
        match self.kind {
            CallKind::Dfn(index) => Some(self.program.dfns.0[index].lines[self.rest.next()?]),
            CallKind::Defined(..) => next_statement(&self.program.text, &mut self.rest)
                .map(|expression| Line { guard: None, expression }),
        }
    }
}

/// The tasks that apply `function` to these arguments.
pub(super) fn application(function: &Value, left: Option<&Array>, right: &Array) -> Vec<Op> {
    let array = |array: &Array| Value::Array(array.clone());
    let pushes = [array(right), function.clone()].into_iter().chain(left.map(array));
    pushes.map(Op::Push).chain([Op::Call { is_dyadic: left.is_some() }]).collect()
}

impl Machine<'_> {
    pub(super) fn call(
        &mut self,
        function: Value,
        left: Option<Array>,
        right: Array,
        span: Span,
    ) -> Result<(), String> {
        let Value::Code(code) = function else {
            return Err("SYNTAX ERROR: a function is needed here, not an array".to_owned());
        };
        let tine = |tine: &Value| match tine {
            Value::Code(_) => application(tine, left.as_ref(), &right),
            array => vec![Op::Push(array.clone())],
        };
        let (base, operands) = code.unwrapped();
        let steps: Vec<Op> = match &base.body {
            Body::Primitive(glyph) if operands[0].is_some() => {
                operators::apply(*glyph, operands, left, right)?
            }
            Body::Primitive(glyph) => {
                let result = match scalar::is_scalar(*glyph) {
                    true => scalar::apply(*glyph, left.as_ref(), &right)?,
                    false => structure::apply(*glyph, left.as_ref(), &right, &mut self.work)?,
                };
                // Memory is held by the number, so it is charged like time.
                self.work += 2 * result.size();
                self.values.push(Value::Array(result));
                return Ok(());
            }
            Body::Atop([g, h]) => {
                [tine(h), vec![Op::Push(g.clone()), Op::Call { is_dyadic: false }]].concat()
            }
            Body::Fork([f, g, h]) => {
                [tine(h), vec![Op::Push(g.clone())], tine(f), vec![Op::Call { is_dyadic: true }]]
                    .concat()
            }
            _ => return self.enter(&code, left, Some(right)),
        };
        self.then(steps, span);
        Ok(())
    }

    /// Starts a dfn or a defined function, perhaps with operands.
    pub(super) fn enter(
        &mut self,
        function: &Rc<Code>,
        left: Option<Array>,
        right: Option<Array>,
    ) -> Result<(), String> {
        if self.calls.len() == DEEPEST_CALL {
            return Err(
                "LIMIT ERROR: calls can nest 20,000 deep; is this a runaway recursion?".to_owned()
            );
        }
        let (code, [left_operand, right_operand]) = function.unwrapped();
        let (left, right) = (left.map(Value::Array), right.map(Value::Array));
        let (program, kind, rest, names, outer) = match &code.body {
            Body::Dfn { program, index, scope } => {
                let own = [function, code].map(|code| Some(Value::Code(code.clone())));
                let values = [left, right, left_operand, right_operand].into_iter().chain(own);
                let names = locals(["⍺", "⍵", "⍺⍺", "⍵⍵", "∇", "∇∇"].into_iter().zip(values));
                (
                    program,
                    CallKind::Dfn(*index),
                    0..program.dfns.0[*index].lines.len(),
                    names,
                    *scope,
                )
            }
            Body::Defined { program, lines, header } => {
                let names = bind(header, left, right, [left_operand, right_operand])?;
                let kind = CallKind::Defined(header.clone());
                (program, kind, lines.range(), names, self.scopes.current())
            }
            _ => return Err("SYNTAX ERROR: an operator is needed here".to_owned()),
        };
        let call = Call {
            program: program.clone(),
            kind,
            rest,
            is_between_statements: true,
            is_assigning: false,
            shy_result: Value::Nothing,
        };
        self.work += BYTE_WORK * names.len();
        self.scopes.open(outer, call.is_dfn(), names);
        self.calls.push(call);
        Ok(())
    }

    /// Schedules the next statement of the innermost call, or returns from it.
    pub(super) fn next_statement(&mut self) -> Result<(), Diagnostic> {
        let program = self.program();
        let Some(call) = self.calls.last_mut() else { return Ok(()) };
        loop {
            let unread = call.rest.len();
            let next = call.next_line();
            self.work += unread - call.rest.len();
            let Some(Line { guard, expression }) = next else { break };
            let sets_default = (expression.text(&program.text).strip_prefix('⍺'))
                .is_some_and(|rest| rest.trim_start().starts_with('←'));
            let is_default = call.is_dfn() && guard.is_none() && sets_default;
            if is_default && self.scopes.get("⍺", &mut self.work).is_some() {
                continue;
            }
            call.is_between_statements = false;
            return match guard {
                Some(guard) if guard.is_for_errors() => {
                    Err(self.error("not supported: error guards", guard.colons))
                }
                Some(guard) => {
                    self.tasks.push((Op::EndGuard { result: expression }, guard.colons));
                    self.schedule(guard.condition).map(drop)
                }
                None => self.start_statement(expression),
            };
        }
        let (result, is_shy) = match &call.kind {
            CallKind::Dfn(_) => (call.shy_result.clone(), true),
            CallKind::Defined(header) => {
                let header = header.clone();
                let result = self.result(&header).map_err(|it| self.error(&it, header.span))?;
                (result, header.result == ResultKind::Suppressed)
            }
        };
        self.is_shy = is_shy;
        self.leave(if matches!(result, Value::Array(_)) { result } else { Value::Nothing });
        Ok(())
    }

    /// The value of a defined function's result, or a vector of those of its list of results.
    fn result(&mut self, header: &Header) -> Result<Value, String> {
        let mut value = |name: &String| self.scopes.get(name, &mut self.work).cloned();
        match &header.result_names[..] {
            [] => Ok(Value::Nothing),
            [only] => Ok(value(only).unwrap_or(Value::Nothing)),
            names => {
                let item = |name: &String| value(name).ok_or_else(|| no_value(name))?.into_array();
                Array::vector(names.iter().map(item).collect::<Result<_, _>>()?).map(Value::Array)
            }
        }
    }

    fn start_statement(&mut self, span: Span) -> Result<(), Diagnostic> {
        self.tasks.push((Op::EndStatement, span));
        let is_assigning = self.schedule(span)?;
        self.calls.last_mut().into_iter().for_each(|call| call.is_assigning = is_assigning);
        Ok(())
    }

    /// A defined function prints each value. A dfn returns that of its first statement that is no
    /// assignment.
    pub(super) fn end_statement(&mut self, span: Span) -> Result<(), Diagnostic> {
        let Some(call) = self.calls.last_mut() else { return Ok(()) };
        call.is_between_statements = true;
        if !call.is_dfn() {
            return self.print_top(span);
        }
        match self.values.pop().unwrap_or(Value::Nothing) {
            value if call.is_assigning => call.shy_result = value,
            Value::Code(_) => {
                return Err(
                    self.error("SYNTAX ERROR: a dfn must give an array, not a function", span)
                );
            }
            value => self.leave(value),
        }
        Ok(())
    }

    pub(super) fn end_guard(&mut self, colon: Span, result: Span) -> Result<(), Diagnostic> {
        let condition = self.pop().and_then(Value::into_array).map(|array| match array.ravel() {
            [only] => only.as_number(),
            _ => None,
        });
        let Some(call) = self.calls.last_mut() else { return Ok(()) };
        match condition {
            Ok(Some(0.0)) => call.is_between_statements = true,
            Ok(Some(1.0)) if result.range().is_empty() => self.leave(Value::Nothing),
            Ok(Some(1.0)) => {
                call.rest = 0..0;
                self.start_statement(result)?;
            }
            _ => return Err(self.error("DOMAIN ERROR: a guard must be 0 or 1", colon)),
        }
        Ok(())
    }

    fn leave(&mut self, result: Value) {
        self.calls.pop();
        self.scopes.close_to(self.calls.len());
        self.values.push(result);
    }
}

/// The local names of a call to a defined function.
fn bind(
    header: &Header,
    left: Option<Value>,
    right: Option<Value>,
    operands: [Option<Value>; 2],
) -> Result<HashMap<String, Value>, String> {
    match (header.valence, &left) {
        (Valence::Monadic, Some(_)) => {
            return Err(format!("SYNTAX ERROR: `{}` takes no left argument", header.name));
        }
        (Valence::Dyadic, None) => {
            return Err(format!("SYNTAX ERROR: `{}` needs a left argument", header.name));
        }
        _ => {}
    }
    let items = match (right, header.right.len()) {
        (Some(list), count @ 2..) => {
            let list = list.into_array()?;
            check_length(count, &list, "names")?;
            (0..count).map(|index| Some(Value::Array(list.extended(index).clone()))).collect()
        }
        (whole, _) => vec![whole],
    };
    let unset = header.locals.iter().chain(&header.result_names).map(|name| (name, None));
    let names = unset
        .chain(header.operands.iter().zip(operands))
        .chain(header.left.iter().zip([left]))
        .chain(header.right.iter().zip(items));
    Ok(locals(names.map(|(name, value)| (name.as_str(), value))))
}

fn locals<'a>(names: impl Iterator<Item = (&'a str, Option<Value>)>) -> HashMap<String, Value> {
    names.map(|(name, value)| (name.to_owned(), value.unwrap_or(Value::Nothing))).collect()
}
