//! Calling functions: primitives, trains, dfns and defined functions.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use prec_syntax::{Diagnostic, Span};

use super::array::Array;
use super::compile::Op;
use super::value::{Body, Code, Value};
use super::{BYTE_WORK, Machine};
use crate::apl::program::{next_statement, outside_braces};
use crate::apl::{Header, ResultKind, Valence};

const DEEPEST_CALL: usize = 20_000;

/// A dfn or a defined function that is running.
pub(super) struct Call {
    program: Rc<str>,
    /// The lines that have not run yet.
    rest: Range<usize>,
    /// For a defined function, how it gives its result. A dfn has none.
    header: Option<(ResultKind, Option<String>)>,
    is_between_statements: bool,
    /// A dfn's result if no later statement gives one: the value of its last assignment.
    shy_result: Value,
}

impl Call {
    pub fn program(&self) -> &Rc<str> {
        &self.program
    }

    pub fn is_between_statements(&self) -> bool {
        self.is_between_statements
    }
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
        let is_dyadic = left.is_some();
        let tine = |tine: &Value| match tine {
            Value::Code(_) => {
                let pushes = [
                    Some(Value::Array(right.clone())),
                    Some(tine.clone()),
                    left.clone().map(Value::Array),
                ];
                pushes.into_iter().flatten().map(Op::Push).chain([Op::Call { is_dyadic }]).collect()
            }
            array => vec![Op::Push(array.clone())],
        };
        let steps: Vec<Op> = match &code.body {
            Body::Scalar(function) => {
                let result = Array::scalar(*function, left.as_ref(), &right)?;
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
        self.tasks.extend(steps.into_iter().rev().map(|op| (op, span)));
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
        let (mut code, mut operands) = (function, [None, None]);
        while let Body::Derived { operator: Value::Code(operator), left, right } = &code.body {
            operands = [left.clone().or(operands[0].take()), right.clone().or(operands[1].take())];
            code = operator;
        }
        let (left, right) = (left.map(Value::Array), right.map(Value::Array));
        let [left_operand, right_operand] = operands;
        let (lines, header, names, outer) = match &code.body {
            Body::Dfn { lines, scope } => {
                let own = [function, code].map(|code| Some(Value::Code(code.clone())));
                let values = [left, right, left_operand, right_operand].into_iter().chain(own);
                (
                    lines,
                    None,
                    locals(["⍺", "⍵", "⍺⍺", "⍵⍵", "∇", "∇∇"].map(Some).into_iter().zip(values)),
                    *scope,
                )
            }
            Body::Defined { lines, header } => {
                let names = bind(header, left, right, [left_operand, right_operand])?;
                (
                    lines,
                    Some((header.result, header.result_name.clone())),
                    names,
                    self.scopes.current(),
                )
            }
            _ => return Err("SYNTAX ERROR: an operator is needed here".to_owned()),
        };
        self.work += BYTE_WORK * names.len();
        self.scopes.open(outer, header.is_none(), names);
        let (program, rest) = (lines.program.clone(), lines.span.range());
        self.calls.push(Call {
            program,
            rest,
            header,
            is_between_statements: true,
            shy_result: Value::Nothing,
        });
        Ok(())
    }

    /// Schedules the next statement of the innermost call, or returns from it.
    pub(super) fn next_statement(&mut self) -> Result<(), Diagnostic> {
        let program = self.program();
        let Some(call) = self.calls.last_mut() else { return Ok(()) };
        loop {
            let unread = call.rest.len();
            let next = next_statement(&program, &mut call.rest);
            self.work += unread - call.rest.len();
            let Some(span) = next else { break };
            let is_dfn = call.header.is_none();
            let sets_default = span
                .text(&program)
                .strip_prefix('⍺')
                .is_some_and(|rest| rest.trim_start().starts_with('←'));
            if is_dfn && sets_default && self.scopes.get("⍺", &mut self.work).is_some() {
                continue;
            }
            call.is_between_statements = false;
            let colon = outside_braces(&program, span.range()).find(|&(_, c)| is_dfn && c == ':');
            let (evaluated, after) = match colon {
                Some((at, _)) => (
                    Span::new(span.start, at as u32),
                    (Op::EndGuard, Span::new(at as u32 + 1, span.end)),
                ),
                None => (span, (Op::EndStatement, span)),
            };
            self.tasks.push(after);
            return self.schedule(evaluated);
        }
        let (result, is_shy) = match &call.header {
            None => (call.shy_result.clone(), true),
            Some((kind, name)) => {
                let result = name.as_ref().and_then(|name| self.scopes.get(name, &mut self.work));
                (result.cloned().unwrap_or(Value::Nothing), *kind == ResultKind::Suppressed)
            }
        };
        self.is_shy = is_shy;
        self.leave(if matches!(result, Value::Array(_)) { result } else { Value::Nothing });
        Ok(())
    }

    /// A defined function prints each value. A dfn returns the first that is not shy.
    pub(super) fn end_statement(&mut self, span: Span) -> Result<(), Diagnostic> {
        let Some(call) = self.calls.last_mut() else { return Ok(()) };
        call.is_between_statements = true;
        if call.header.is_some() {
            self.print_top(span);
            return Ok(());
        }
        match self.values.pop().unwrap_or(Value::Nothing) {
            value if self.is_shy => call.shy_result = value,
            Value::Code(_) => {
                return Err(
                    self.error("SYNTAX ERROR: a dfn must give an array, not a function", span)
                );
            }
            value => self.leave(value),
        }
        Ok(())
    }

    pub(super) fn end_guard(&mut self, result: Span) -> Result<(), Diagnostic> {
        let condition = self.pop().and_then(Value::into_array).map(|array| array.as_number());
        let Some(call) = self.calls.last_mut() else { return Ok(()) };
        match condition {
            Ok(Some(0.0)) => call.is_between_statements = true,
            Ok(Some(1.0)) => {
                call.rest = 0..0;
                self.tasks.push((Op::EndStatement, result));
                self.schedule(result)?;
            }
            _ => {
                return Err(self.error(
                    "DOMAIN ERROR: a guard must be 0 or 1",
                    Span::new(result.start - 1, result.start),
                ));
            }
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
    let unset =
        header.locals.iter().chain(&header.result_name).map(|name| (Some(name.as_str()), None));
    let operands = header.operands.iter().map(|name| Some(name.as_str())).zip(operands);
    Ok(locals(
        unset
            .chain(operands)
            .chain([(header.left.as_deref(), left), (header.right.as_deref(), right)]),
    ))
}

fn locals<'a>(
    names: impl Iterator<Item = (Option<&'a str>, Option<Value>)>,
) -> HashMap<String, Value> {
    names
        .filter_map(|(name, value)| Some((name?.to_owned(), value.unwrap_or(Value::Nothing))))
        .collect()
}
