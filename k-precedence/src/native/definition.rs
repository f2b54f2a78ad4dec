//! A language as data, and the checks that make it a table.

use prec_syntax::engine::excerpt;
use prec_syntax::{Diagnostic, ErrorKind, LoadError, Span, limits};
use serde::Deserialize;
use toml::Spanned;

use super::symbols::Symbols;
use super::{CONSTANT, INVALID, Table};
use crate::matrix::{Action, Class, ClassId, Matrix, Valence};

/// A text with its place in the file. One that was given from Rust has an empty place.
pub(super) type Placed = Spanned<String>;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ClassDefinition {
    pub name: Placed,
    valence: i8,
    pub operators: Vec<Placed>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct TypeDefinition {
    pub operators: Vec<Placed>,
    pub vectors: Vec<Placed>,
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub top: Placed,
    pub cells: Vec<Action>,
}

/// The data of a language, from which a [`Table`] is built.
///
/// Two classes always exist: `constant`, for names, numbers and strings, and `end`, for the end of
/// the input and for an empty operator stack.
///
/// ```
/// use k_precedence::Action;
/// use k_precedence::native::{Definition, Parser};
///
/// let table = Definition::new()
///     .class("add", 2, &["+"])
///     .actions(|top, next| match (top, next) {
///         (_, "constant") => Action::Constant,
///         ("end", "end") => Action::Accept,
///         ("end", _) => Action::Shift,
///         _ => Action::Reduce,
///     })
///     .types("+", &["int int int"])
///     .build()?;
/// assert_eq!(Parser::new(&table).parse("1+2+3")?.to_string(), "(+ (+ 1 2) 3)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Definition {
    pub(super) text: String,
    pub(super) classes: Vec<ClassDefinition>,
    pub(super) monadic: Vec<(Placed, Placed)>,
    pub(super) prefix: Vec<Placed>,
    pub(super) functions: Vec<(Placed, i8)>,
    pub(super) columns: Vec<Placed>,
    pub(super) rows: Vec<Row>,
    pub(super) types: Vec<TypeDefinition>,
}

fn unplaced(text: &str) -> Placed {
    Spanned::new(0..0, text.to_owned())
}

impl Definition {
    /// A language with no operators.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds operators to a class, which is made if it is new. Besides a number of values, a
    /// valence may be -1 for a separator, 0 for an opening bracket or -2 for a closing one.
    #[must_use]
    pub fn class(mut self, name: &str, valence: i8, operators: &[&str]) -> Self {
        let operators = operators.iter().copied().map(unplaced);
        match self
            .classes
            .iter_mut()
            .find(|class| class.name.get_ref() == name && class.valence == valence)
        {
            Some(class) => class.operators.extend(operators),
            None => self.classes.push(ClassDefinition {
                name: unplaced(name),
                valence,
                operators: operators.collect(),
            }),
        }
        self
    }

    /// Reads `token` as `operator` wherever no value stands before it.
    #[must_use]
    pub fn monadic(mut self, token: &str, operator: &str) -> Self {
        self.monadic.push((unplaced(token), unplaced(operator)));
        self
    }

    /// Fills the matrix for the classes so far, with `action(top, next)`.
    #[must_use]
    pub fn actions(mut self, action: impl Fn(&str, &str) -> Action) -> Self {
        let names = self.classes.iter().map(|class| class.name.clone());
        self.columns =
            [unplaced("constant")].into_iter().chain(names).chain([unplaced("end")]).collect();
        let row = |top: &Placed| Row {
            top: top.clone(),
            cells: self.columns.iter().map(|next| action(top.get_ref(), next.get_ref())).collect(),
        };
        self.rows = self.columns[1..].iter().map(row).collect();
        self
    }

    /// Gives an operator type vectors, such as `"float int float"`: the result, then each argument.
    /// Either every operator has types or none has.
    #[must_use]
    pub fn types(mut self, operator: &str, vectors: &[&str]) -> Self {
        let vectors = vectors.iter().copied().map(unplaced).collect();
        self.types.push(TypeDefinition { operators: vec![unplaced(operator)], vectors });
        self
    }

    /// Checks the data, and makes it a table.
    ///
    /// # Errors
    /// A name is unknown or given twice, the matrix is ragged or lacks a class, an operator has no
    /// types while others have, or a type vector does not fit its operator's valence.
    pub fn build(&self) -> Result<Table, LoadError> {
        Symbols::new(self, self.matrix()?).into_table()
    }

    fn matrix(&self) -> Result<Matrix, LoadError> {
        let mut names: Vec<String> = ["end", "constant", ""].map(str::to_owned).to_vec();
        let mut classes = vec![Class::new(Valence::Inert); names.len()];
        for (index, ClassDefinition { name, valence, .. }) in self.classes.iter().enumerate() {
            let valence = match *valence {
                _ if index == limits::LEVELS => {
                    return Err(self.refuse(name, "is past the limit of 250 classes"));
                }
                _ if name.get_ref().is_empty()
                    || name.get_ref().contains(|c: char| c.is_whitespace() || c.is_control()) =>
                {
                    return Err(self.refuse(name, "cannot head a column: a class name is one word"));
                }
                _ if names.contains(name.get_ref()) => {
                    return Err(self.refuse(name, "is a class already"));
                }
                -2 => Valence::Close,
                -1 => Valence::Separator,
                0 => Valence::Open,
                count @ 1.. => Valence::Takes(count.unsigned_abs()),
                _ => return Err(self.refuse(name, "has a valence below -2")),
            };
            names.push(name.get_ref().clone());
            classes.push(Class::new(valence));
        }
        let tops: Vec<&Placed> = self.rows.iter().map(|row| &row.top).collect();
        let columns = self.headings(&self.columns.iter().collect::<Vec<_>>(), &names, "column")?;
        let rows = self.headings(&tops, &names, "row")?;
        let unwritten = |_, next| {
            Action::Error(if next == usize::from(INVALID) {
                ErrorKind::InvalidToken
            } else {
                ErrorKind::Syntax
            })
        };
        let mut matrix = Matrix::new(names, classes, [rows.clone(), columns.clone()], unwritten);
        for (top, row) in rows.into_iter().zip(&self.rows) {
            if row.cells.len() != columns.len() {
                let reason = format!(
                    "has {} actions, but the matrix has {} columns",
                    row.cells.len(),
                    columns.len()
                );
                return Err(self.refuse(&row.top, &reason));
            }
            for (&next, &action) in columns.iter().zip(&row.cells) {
                if matches!(action, Action::Clamp | Action::Join) {
                    return Err(
                        self.refuse(&row.top, "has an action that only a lowered table can take")
                    );
                }
                if !action.can_meet(next) {
                    return Err(self.refuse(
                        &row.top,
                        "would consume the end of the input, and so never stop",
                    ));
                }
                matrix.replace(top, next, action);
            }
        }
        Ok(matrix)
    }

    /// The classes of the rows or columns, which must name each class once.
    fn headings(
        &self,
        given: &[&Placed],
        names: &[String],
        what: &str,
    ) -> Result<Vec<ClassId>, LoadError> {
        let is_needed = |id: ClassId| id != INVALID && (id, what) != (CONSTANT, "row");
        let mut ids = Vec::new();
        for heading in given {
            match (0..).zip(names).find(|&(id, name)| is_needed(id) && name == heading.get_ref()) {
                None => {
                    return Err(self.refuse(heading, &format!("is not a class that has a {what}")));
                }
                Some((id, _)) if ids.contains(&id) => {
                    return Err(self.refuse(heading, &format!("has two {what}s")));
                }
                Some((id, _)) => ids.push(id),
            }
        }
        match (0..).zip(names).find(|(id, _)| is_needed(*id) && !ids.contains(id)) {
            Some((_, name)) => {
                let place = given.last().copied().cloned().unwrap_or_else(|| unplaced(""));
                Err(self.error(&place, format!("the matrix has no {what} for the class `{name}`")))
            }
            None => Ok(ids),
        }
    }

    pub(super) fn refuse(&self, word: &Placed, reason: &str) -> LoadError {
        self.error(word, format!("`{}` {reason}", excerpt(word.get_ref())))
    }

    pub(super) fn error(&self, at: &Placed, message: String) -> LoadError {
        Diagnostic::new(message, Span::from(at.span()), &self.text)
    }
}
