//! A language as data, and the checks that make it a table.

use std::collections::HashMap;

use prec_syntax::engine::{Label, Labels, Lexicon, Tagging, excerpt};
use prec_syntax::{Diagnostic, ErrorKind, Kind, LoadError, Span, limits};
use serde::Deserialize;
use toml::Spanned;

use super::types::{Signature, Type};
use super::{CONSTANT, INVALID, Reading, Table};
use crate::matrix::{Action, Class, ClassId, END, Matrix, Valence};

/// A text with its place in the file. One that was given from Rust has an empty place.
pub(super) type Placed = Spanned<String>;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ClassDefinition {
    name: Placed,
    valence: i8,
    operators: Vec<Placed>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct TypeDefinition {
    operators: Vec<Placed>,
    vectors: Vec<Placed>,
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
        let matrix = self.matrix()?;
        let mut labels =
            Labels::new(Tagging::Types(Type::ALL.map(|known| known.name().to_owned()).to_vec()));
        let fixed = |class, ends_value| [Reading { class, label: Label::LEAF, ends_value }; 2];
        let mut readings = vec![fixed(END, true), fixed(INVALID, true), fixed(CONSTANT, true)];
        let mut members = vec![Vec::new(); usize::from(INVALID) + 1];
        let mut operators: Vec<&Placed> = Vec::new();
        let mut symbols = HashMap::new();
        for (class, definition) in (INVALID + 1..).zip(&self.classes) {
            for operator in &definition.operators {
                Lexicon::check(operator.get_ref())
                    .map_err(|message| self.error(operator, message))?;
                if operators.len() == limits::OPERATORS {
                    return Err(self.refuse(operator, "is past the limit of 2,000 operators"));
                } else if symbols.insert(Lexicon::key(operator.get_ref()), readings.len()).is_some()
                {
                    return Err(self.refuse(operator, "is given twice"));
                }
                let label = labels.add(Kind::Operator, &Lexicon::key(operator.get_ref()));
                readings.push([Reading { class, label, ends_value: definition.valence == -2 }; 2]);
                operators.push(operator);
            }
            members.push(
                definition
                    .operators
                    .iter()
                    .map(|operator| Lexicon::key(operator.get_ref()))
                    .collect(),
            );
        }
        let symbol = |token: &Placed| {
            symbols
                .get(&Lexicon::key(token.get_ref()))
                .copied()
                .ok_or_else(|| self.refuse(token, "is in no class"))
        };
        let valence = |reading: Reading| matrix.class(reading.class).valence;

        let mut signatures =
            vec![Vec::new(); usize::from(Label::CHAIN.as_tag()) + 1 + operators.len()];
        for TypeDefinition { operators, vectors } in &self.types {
            for operator in operators {
                let reading = readings[symbol(operator)?][1];
                let own = &mut signatures[usize::from(reading.label.as_tag())];
                self.add_signatures(operator, valence(reading), vectors, own)?;
            }
        }
        for (operator, [_, reading]) in operators.iter().zip(&readings[Lexicon::FIRST..]) {
            let is_untyped = signatures[usize::from(reading.label.as_tag())].is_empty();
            if !self.types.is_empty()
                && is_untyped
                && matches!(valence(*reading), Valence::Takes(_))
            {
                return Err(self.refuse(operator, "has no types, though other operators have"));
            }
        }
        for (token, operator) in &self.monadic {
            // The node keeps the token as written, and has the other operator's class and types.
            let meant = readings[symbol(operator)?][1];
            let before_value = &mut readings[symbol(token)?];
            if before_value[0].label != before_value[1].label {
                return Err(self.refuse(token, "has two monadic readings"));
            }
            before_value[0] = Reading {
                label: labels.add(Kind::Operator, &Lexicon::key(token.get_ref())),
                ..meant
            };
            signatures.push(signatures[usize::from(meant.label.as_tag())].clone());
        }
        let spellings: Vec<&String> = operators.iter().map(|operator| operator.get_ref()).collect();
        let signatures = (!self.types.is_empty()).then_some(signatures);
        Ok(Table {
            matrix,
            lexicon: Lexicon::new(&spellings),
            readings,
            labels,
            members,
            signatures,
        })
    }

    fn add_signatures(
        &self,
        operator: &Placed,
        valence: Valence,
        vectors: &[Placed],
        own: &mut Vec<Signature>,
    ) -> Result<(), LoadError> {
        /// Enough for every vector of valence 4. It bounds the time that a reduction takes.
        const MOST: usize = 256;
        let Valence::Takes(count) = valence else {
            return Err(self.refuse(operator, "takes no values, so it has no types"));
        };
        for vector in vectors {
            let signature =
                Signature::read(vector.get_ref()).map_err(|message| self.error(vector, message))?;
            if signature.parameters.len() != usize::from(count) {
                let (name, types) = (excerpt(operator.get_ref()), usize::from(count) + 1);
                let reason = format!(
                    "does not fit `{name}`, whose valence is {count}: a vector needs {types} types"
                );
                return Err(self.refuse(vector, &reason));
            } else if own.len() == MOST {
                return Err(self.refuse(operator, "has more than 256 type vectors"));
            }
            own.push(signature);
        }
        Ok(())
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

    fn error(&self, at: &Placed, message: String) -> LoadError {
        Diagnostic::new(message, Span::from(at.span()), &self.text)
    }
}
