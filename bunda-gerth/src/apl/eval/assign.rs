//! Assignment: plain, multiple, modified and indexed.

use prec_syntax::Span;
use prec_syntax::engine::excerpt;

use super::array::Array;
use super::calls::application;
use super::compile::Op;
use super::value::Value;
use super::{Machine, Outcome, no_value, scalar, structure, unsupported};

/// What to do with the value on top. Where it is `modified`, there is a function above the value.
#[derive(Clone, Copy, Debug)]
pub(super) enum Store {
    /// Gives it to a name, which in a dfn is local.
    Name,
    /// Gives it to a name wherever that name lives, or else to a global one, as `∘←` does.
    Outer,
    /// Gives it to a name that holds an array, wherever that name lives.
    Update,
    /// Applies the function between a name and the value, and updates the name.
    Modify,
    /// Leaves one item for each of so many targets.
    Split { count: usize, modified: bool },
    /// Changes the items of a name whose indices are above all that.
    Items { modified: bool },
}

impl Machine<'_> {
    pub(super) fn store(&mut self, store: Store, name: &str, span: Span) -> Outcome<()> {
        match store {
            Store::Name => {
                let value = self.pop()?;
                self.scopes.set(name, value, &mut self.work);
            }
            Store::Outer => {
                let array = self.pop()?.into_array()?;
                self.scopes.set_outer(name, Value::Array(array), &mut self.work);
            }
            Store::Update => {
                let array = self.pop()?.into_array()?;
                *self.variable(name)? = array;
            }
            Store::Modify => {
                let (function, right) = (self.pop()?, self.pop()?.into_array()?);
                let call = application(&function, Some(self.variable(name)?), &right);
                self.then(call.into_iter().chain([Op::Store(Store::Update)]), span);
            }
            Store::Split { count, modified } => {
                let function = modified.then(|| self.pop()).transpose()?;
                let array = self.pop()?.into_array()?;
                check_length(count, &array, "names")?;
                for index in (0..count).rev() {
                    self.values.push(Value::Array(array.extended(index).clone()));
                    self.values.extend(function.clone());
                }
            }
            Store::Items { modified } => self.amend(name, modified)?,
        }
        Ok(())
    }

    fn amend(&mut self, name: &str, modified: bool) -> Outcome<()> {
        let indices = self.pop()?.into_array()?;
        let function = modified.then(|| self.pop()).transpose()?;
        let glyph = function.map(|function| match function.glyph() {
            Some(glyph) if scalar::is_scalar(glyph) => Ok(glyph),
            _ => unsupported("modifying items with anything but a scalar function, such as `+`"),
        });
        let (glyph, new) = (glyph.transpose()?, self.pop()?.into_array()?);
        let variable = self.variable(name)?;
        let places = structure::places(variable, &indices)?;
        check_length(places.len(), &new, "indices")?;
        let (mut items, mut work) = (variable.items().to_vec(), variable.items().len());
        for (index, place) in places.into_iter().enumerate() {
            let new = new.extended(index);
            items[place] = match glyph {
                Some(glyph) => scalar::apply(glyph, Some(&items[place]), new)?,
                None => new.clone(),
            };
            work += glyph.map_or(1, |_| items[place].size());
            if work > super::WORK_LIMIT {
                return Err(super::TOO_LONG.to_owned());
            }
        }
        *variable = Array::vector(items)?;
        self.work += work;
        Ok(())
    }

    fn variable(&mut self, name: &str) -> Outcome<&mut Array> {
        match self.scopes.get_mut(name, &mut self.work) {
            Some(Value::Array(array)) => Ok(array),
            Some(Value::Code(_)) => {
                Err(format!("SYNTAX ERROR: `{}` is not a variable", excerpt(name)))
            }
            _ => Err(no_value(name)),
        }
    }
}

pub(super) fn check_length(count: usize, array: &Array, targets: &str) -> Outcome<()> {
    match array.ravel().len() {
        len if len == count || len == 1 => Ok(()),
        len => Err(format!("LENGTH ERROR: there are {count} {targets} and {len} items")),
    }
}
