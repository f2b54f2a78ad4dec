//! Parsing what braces hold, without calling it.
//!
//! A dfn's own names have the classes of what it assigns them. Any other name is free: it gets its
//! value by the time of a call, so a body is wrong only if no class for those names makes it right.

mod operands;
mod search;

use std::collections::HashMap;

use operands::Operand;
pub(super) use operands::written_operands;
use prec_syntax::{ParseError, Span};
use search::{Found, Outside, Search};

use super::Class;
use super::dfns::{Dfn, Dfns};
use super::parser::StatementParser;
use super::statement::{Names, Statement, syntax_error};

/// How many tokens may be parsed in searching for the bindings of one statement's dfns.
const BUDGET: usize = 1_000_000;

/// The inside of one dfn.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Body {
    /// Where it is, with its braces.
    pub span: Span,
    /// How many dfns it is inside.
    pub depth: usize,
    /// A class for each free name under which it parses.
    pub binding: Vec<(String, Class)>,
    /// Its expressions in order. `None` means that it has too many free names to find out whether any
    /// binding parses it.
    pub expressions: Option<Vec<Expression>>,
}

/// One expression of a [`Body`]. [`Workspace::parse_inner`](super::Workspace::parse_inner) gives its tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expression {
    /// Where it is.
    pub span: Span,
    /// What it is for.
    pub role: Role,
    /// The class of each name that it looks up.
    classes: HashMap<String, LookUp>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct LookUp {
    class: Class,
    is_local: bool,
}

impl Names<'_> for &Expression {
    fn class(&mut self, name: &str) -> Option<Class> {
        Some(self.classes.get(name)?.class)
    }

    fn known(&mut self, name: &str) -> Option<Class> {
        Some(self.classes.get(name).filter(|found| found.is_local)?.class)
    }
}

/// What an [`Expression`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A line without a guard.
    Statement,
    /// The condition before a `:`.
    Guard,
    /// The error numbers before a `::`.
    ErrorGuard,
    /// What follows either.
    Result,
}

impl Role {
    /// Its name in lower case, such as `error-guard`.
    pub fn name(self) -> &'static str {
        ["statement", "guard", "error-guard", "result"][self as usize]
    }
}

/// Each dfn of `statement`, outer ones first. `operands` has those that are written in the statement itself,
/// and `global` the classes that names have now.
pub(super) fn read(
    parser: &mut StatementParser,
    program: &str,
    statement: Span,
    mut operands: HashMap<Operand, Class>,
    global: impl Fn(&str) -> Option<Class>,
) -> Result<Vec<Body>, ParseError> {
    let dfns = Dfns::scan(program, statement.range());
    let mut search = Search { parser, budget: BUDGET };
    let (mut bodies, mut enclosing) = (Vec::new(), Enclosing::default());
    for dfn in dfns.0.iter().filter(|dfn| dfn.is_closed) {
        enclosing.leave_up_to(dfn.span.start);
        let steps = steps(dfn, program, &dfns)?;
        steps.iter().try_for_each(|step| search.parser.check_tokens(&step.statement))?;
        let outside = |name: &str| match (name, enclosing.get(name)) {
            ("⍺", _) => Outside::OneOf(vec![Class::Array]),
            // The other class stays possible, because `∇∇` can pass on any operand.
            ("⍺⍺" | "⍵⍵", _) => match operands.get(&Operand::named(name, dfn.span)) {
                Some(Class::Array) => Outside::OneOf(vec![Class::Array, Class::Function]),
                _ => Outside::OneOf(vec![Class::Function, Class::Array]),
            },
            ("∇∇", _) if dfn.mark.is_some_and(|(_, mark)| mark.text(program) == "⍺⍺") => {
                Outside::OneOf(vec![Class::MonadicOperator])
            }
            ("∇∇", _) => Outside::OneOf(vec![Class::DyadicOperator, Class::MonadicOperator]),
            (_, Some(Seen { class, sure_from: Some(from) })) if from <= dfn.span.start => {
                Outside::Certain(class)
            }
            (_, seen) => Outside::likely(seen.map(|seen| seen.class).or_else(|| global(name))),
        };
        let found = search.whole_body(&steps, &outside)?;
        let (depth, is_decided) = (enclosing.ends.len(), found.is_some());
        let Found { binding, expressions, seen } = found.unwrap_or_default();
        for (step, mut expression) in steps.iter().zip(&expressions) {
            if step.statement.has_dfn() {
                let tree = search.parser.parse(&step.statement, &mut expression, None)?;
                operands.extend(written_operands(tree));
            }
        }
        let expressions = is_decided.then_some(expressions);
        bodies.push(Body { span: dfn.span, depth, binding, expressions });
        enclosing.enter(dfn.span.end, seen);
    }
    Ok(bodies)
}

struct Step<'a> {
    statement: Statement<'a>,
    span: Span,
    role: Role,
}

fn steps<'a>(dfn: &Dfn, program: &'a str, dfns: &Dfns) -> Result<Vec<Step<'a>>, ParseError> {
    let mut steps = Vec::new();
    let mut add = |span: Span, role| {
        steps.push(Step { statement: Statement::new(program, span, dfns, |_| false), span, role });
    };
    for line in &dfn.lines {
        match line.guard {
            Some(guard) if guard.condition.range().is_empty() => {
                return Err(syntax_error(guard.colons, "a guard needs a condition before this"));
            }
            Some(guard) if guard.is_for_errors() => add(guard.condition, Role::ErrorGuard),
            Some(guard) => add(guard.condition, Role::Guard),
            None => {}
        }
        if !line.expression.range().is_empty() {
            add(line.expression, line.guard.map_or(Role::Statement, |_| Role::Result));
        }
    }
    Ok(steps)
}

/// What a dfn shows of a name to the dfns inside it.
#[derive(Clone, Copy, Debug)]
struct Seen {
    class: Class,
    /// The offset from which it has this class whatever the free names are, if there is one.
    sure_from: Option<u32>,
}

/// The names of the dfns around the current one.
#[derive(Default)]
struct Enclosing<'a> {
    names: HashMap<&'a str, Vec<Seen>>,
    /// Where each of those dfns ends, and its names.
    ends: Vec<(u32, Vec<&'a str>)>,
}

impl<'a> Enclosing<'a> {
    fn get(&self, name: &str) -> Option<Seen> {
        self.names.get(name)?.last().copied()
    }

    fn enter(&mut self, end: u32, seen: HashMap<&'a str, Seen>) {
        self.ends.push((end, seen.keys().copied().collect()));
        for (name, seen) in seen {
            self.names.entry(name).or_default().push(seen);
        }
    }

    fn leave_up_to(&mut self, offset: u32) {
        while let Some((_, names)) = self.ends.pop_if(|(end, _)| *end <= offset) {
            for name in names {
                self.names.get_mut(name).and_then(Vec::pop);
            }
        }
    }
}
