//! Parsing a program without running it.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use prec_syntax::{ErrorKind, Event, Kind, ParseError, Span, Trace, Tree};

use super::dfns::Dfns;
use super::parser::StatementParser;
use super::statement::Statement;
use super::targets::assignments;
use super::{Body, Class, Expression, Header, bodies};

/// The most unbound names for which [`Workspace::readings`] tries every binding.
pub const MOST_UNBOUND_NAMES: usize = 6;

/// The most tokens, over all bindings, that it will parse for one statement.
const MOST_TOKENS: usize = 5_000_000;

/// One way to read a statement.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// Each binding of the unbound names that gives this reading. With no such names, there is one
    /// binding and it is empty.
    pub bindings: Vec<Vec<(String, Class)>>,
}

/// The class of each name, as far as the statements so far show it.
///
/// ```
/// use bunda_gerth::apl::Workspace;
/// use bunda_gerth::syntax::Span;
///
/// // It is a strand, a call, a call of a derived function, and more.
/// let readings = Workspace::new().readings("A B 4", Span::new(0, 5))?;
/// assert!(readings.len() > 3);
/// # Ok::<(), bunda_gerth::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Workspace {
    parser: StatementParser,
    classes: HashMap<String, Class>,
}

impl Default for Workspace {
    fn default() -> Self {
        Self::new()
    }
}

impl Workspace {
    /// A workspace with no names.
    pub fn new() -> Self {
        let arguments = ["⍺", "⍵"].map(|name| (name.to_owned(), Class::Array));
        Self { parser: StatementParser::new(), classes: arguments.into() }
    }

    /// Gives a defined function or operator its class.
    pub fn define(&mut self, header: &Header) {
        self.classes.insert(header.name.clone(), header.class());
    }

    /// The distinct readings of the `statement` in `program`, over every binding of its unbound
    /// names. Two readings differ if they group differently, or bind at different strengths.
    /// The one that takes the names for arrays, if there is one, is first.
    ///
    /// # Errors
    /// No binding gives a tree, or there are more than [`MOST_UNBOUND_NAMES`].
    pub fn readings(&mut self, program: &str, statement: Span) -> Result<Vec<Reading>, ParseError> {
        let tokens = self.statement(program, statement);
        tokens.refuse_colons()?;
        let unbound = self.unbound(&tokens);
        let count = Class::ALL.len().pow(unbound.len() as u32);
        if unbound.len() > MOST_UNBOUND_NAMES
            || count > 1 && count * tokens.tokens.len() > MOST_TOKENS
        {
            let message = format!(
                "readings are listed for at most {MOST_UNBOUND_NAMES} unbound names, and fewer on a long line; assign some first"
            );
            return Err(ParseError::new(ErrorKind::TooLarge, statement).with_message(message));
        }

        let (mut readings, mut indices, mut first_error) =
            (Vec::<Reading>::new(), HashMap::new(), None);
        for number in 0..count {
            let class = |place: usize| {
                Class::ALL[number / Class::ALL.len().pow((unbound.len() - 1 - place) as u32)
                    % Class::ALL.len()]
            };
            let binding: Vec<_> = unbound
                .iter()
                .enumerate()
                .map(|(place, &name)| (name.to_owned(), class(place)))
                .collect();
            let parsed = self.parser.parse(&tokens, &mut lookup(&self.classes, &binding), None);
            match parsed {
                Ok(tree) => {
                    let index = *indices
                        .entry(if count > 1 { outline(tree) } else { String::new() })
                        .or_insert(readings.len());
                    readings
                        .resize(readings.len().max(index + 1), Reading { bindings: Vec::new() });
                    readings[index].bindings.push(binding);
                }
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        first_error.filter(|_| readings.is_empty()).map_or(Ok(readings), Err)
    }

    /// The tree of the `statement` in `program` under one `binding` of its unbound names.
    ///
    /// # Errors
    /// A name has no class, or the statement has no tree.
    pub fn parse<'a>(
        &'a mut self,
        program: &'a str,
        statement: Span,
        binding: &[(String, Class)],
        trace: Option<&mut Trace>,
    ) -> Result<Tree<'a>, ParseError> {
        let statement = self.statement(program, statement);
        self.parser.parse(&statement, &mut lookup(&self.classes, binding), trace)
    }

    /// Parses the inside of each dfn in the `statement` that has these `readings`, outer ones first.
    /// A free name is tried first with the class that it has after the statement, and `⍺⍺` or `⍵⍵` with
    /// that of the operand that is written beside the braces.
    ///
    /// ```
    /// use bunda_gerth::apl::Workspace;
    /// use bunda_gerth::syntax::Span;
    ///
    /// let (program, mut workspace) = ("{sum←+/ ⋄ sum ⍵}", Workspace::new());
    /// let statement = Span::from(0..program.len());
    /// let readings = workspace.readings(program, statement)?;
    /// let bodies = workspace.bodies(program, statement, &readings)?;
    /// let last = &bodies[0].expressions.as_ref().unwrap()[1];
    /// let tree = workspace.parse_inner(program, last, None)?;
    /// assert_eq!(tree.root().args().next().unwrap().category(), Some("F"));
    /// # Ok::<(), bunda_gerth::ParseError>(())
    /// ```
    ///
    /// # Errors
    /// No binding of some body's free names lets all its lines parse.
    pub fn bodies(
        &mut self,
        program: &str,
        statement: Span,
        readings: &[Reading],
    ) -> Result<Vec<Body>, ParseError> {
        if !statement.text(program).contains('{') {
            return Ok(Vec::new());
        }
        let assigned = self.assigned(program, statement, readings);
        let binding = readings.first().and_then(|reading| reading.bindings.first());
        let tree = self.parse(program, statement, binding.map_or(&[], |it| it), None);
        let operands = tree.into_iter().flat_map(bodies::written_operands).collect();
        let class =
            |name: &str| assigned.get(name).copied().unwrap_or(self.classes.get(name).copied());
        bodies::read(&mut self.parser, program, statement, operands, class)
    }

    /// The tree of an `expression` from the [`bodies`](Workspace::bodies) of `program`.
    ///
    /// # Errors
    /// The expression is from another program.
    pub fn parse_inner<'a>(
        &'a mut self,
        program: &'a str,
        mut expression: &Expression,
        trace: Option<&mut Trace>,
    ) -> Result<Tree<'a>, ParseError> {
        let span = Some(expression.span).filter(|span| program.get(span.range()).is_some());
        let span = span.unwrap_or_default();
        let statement =
            Statement::new(program, span, &Dfns::scan(program, span.range()), |_| false);
        self.parser.parse(&statement, &mut expression, trace)
    }

    /// The names whose classes are to be tried, up to one more than the most.
    fn unbound<'a>(&self, statement: &Statement<'a>) -> Vec<&'a str> {
        let apart_from = |mut seen: HashSet<&'a str>| -> Vec<_> {
            let names = statement.needed_names().filter(|name| !self.classes.contains_key(*name));
            names.filter(|name| seen.insert(name)).take(MOST_UNBOUND_NAMES + 1).collect()
        };
        let all = apart_from(HashSet::new());
        if all.len() <= MOST_UNBOUND_NAMES {
            return all;
        }
        // Any name of `a b c d e f g h←⍳8` could be a function, but it is better to read them all as
        // targets than to refuse the line.
        apart_from(statement.targets(&mut lookup(&self.classes, &[])).collect())
    }

    fn statement<'a>(&self, program: &'a str, span: Span) -> Statement<'a> {
        let is_array = |name: &str| self.classes.get(name) == Some(&Class::Array);
        Statement::new(program, span, &Dfns::scan(program, span.range()), is_array)
    }

    /// The new class of each name that the `statement` assigns, if all its `readings` agree on one.
    fn assigned(
        &mut self,
        program: &str,
        statement: Span,
        readings: &[Reading],
    ) -> HashMap<String, Option<Class>> {
        let tokens = self.statement(program, statement);
        let mut assigned: HashMap<String, Option<Class>> = HashMap::new();
        for binding in readings.iter().flat_map(|reading| &reading.bindings) {
            let parsed = self.parser.parse(&tokens, &mut lookup(&self.classes, binding), None);
            let mut own = HashMap::new();
            for (name, class) in parsed.into_iter().flat_map(assignments) {
                own.entry(name.text()).or_insert(class);
            }
            for (name, class) in own {
                let agreed = assigned.entry(name.to_owned()).or_insert(class);
                *agreed = agreed.filter(|_| *agreed == class);
            }
        }
        assigned
    }

    /// Notes what the `statement` assigns. A name whose class depends on the reading is unbound
    /// afterwards.
    pub fn assign(&mut self, program: &str, statement: Span, readings: &[Reading]) {
        for (name, class) in self.assigned(program, statement, readings) {
            match class {
                Some(class) => self.classes.insert(name, class),
                None => self.classes.remove(&name),
            };
        }
    }
}

fn lookup(
    classes: &HashMap<String, Class>,
    binding: &[(String, Class)],
) -> impl Fn(&str) -> Option<Class> {
    |name| {
        classes
            .get(name)
            .or_else(|| binding.iter().find(|(bound, _)| bound == name).map(|(_, class)| class))
            .copied()
    }
}

/// The grouping, with the strength and the result of each bond. The strength tells a strand from a
/// call, and the leaves' own categories would tell too much.
fn outline(tree: Tree<'_>) -> String {
    let matrix = &super::table().matrix;
    let mut outline = tree.root().category().unwrap_or("").to_owned();
    for event in tree.walk() {
        let _ = match event {
            Event::Enter(node) if node.kind() == Kind::Bond => {
                let mut sides = node.args().filter_map(|side| matrix.category(side.category()?));
                let bond =
                    sides.next().zip(sides.next()).map(|(left, right)| matrix.bond(left, right));
                write!(
                    outline,
                    "({}{}",
                    bond.unwrap_or_default().strength,
                    node.category().unwrap_or("")
                )
            }
            Event::Enter(_) => outline.write_char('('),
            Event::Leave(_) => outline.write_char(')'),
        };
    }
    outline
}
