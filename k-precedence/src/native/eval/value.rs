//! The values of the example language.

use std::collections::VecDeque;
use std::fmt;
use std::rc::Rc;

use prec_syntax::engine::printable;

use crate::native::Type;

/// An atom.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Item {
    /// A 64-bit integer.
    Int(i64),
    /// A finite 64-bit float.
    Float(f64),
    /// The text between a string's quotes, as written.
    Symbol(Rc<str>),
}

impl Item {
    pub(super) fn as_float(&self) -> Option<f64> {
        match *self {
            Self::Int(int) => Some(int as f64),
            Self::Float(float) => Some(float),
            Self::Symbol(_) => None,
        }
    }
}

/// An atom, or a flat list of one or more atoms of one type.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    /// A deque, so that joining at either end takes time only for the shorter side.
    pub(super) items: Rc<VecDeque<Item>>,
    pub(super) is_list: bool,
}

impl Value {
    pub(super) fn atom(item: Item) -> Self {
        Self { items: Rc::new([item].into()), is_list: false }
    }

    /// The items. An atom has one.
    pub fn items(&self) -> impl ExactSizeIterator<Item = &Item> {
        self.items.iter()
    }

    /// Whether it is a list, even of one item.
    pub fn is_list(&self) -> bool {
        self.is_list
    }

    /// The type of the items.
    pub fn item_type(&self) -> Type {
        match self.items.front() {
            Some(Item::Float(_)) => Type::Float,
            Some(Item::Symbol(_)) => Type::Symbol,
            _ => Type::Int,
        }
    }
}

/// Items stand one space apart, and a list of one has a comma before it, as in K.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut before = if self.is_list && self.items.len() == 1 { "," } else { "" };
        for item in self.items() {
            match item {
                Item::Int(int) => write!(f, "{before}{int}")?,
                Item::Float(float) if *float == 0.0 => write!(f, "{before}0")?,
                Item::Float(float) if (1e-7..1e16).contains(&float.abs()) => {
                    write!(f, "{before}{float}")?
                }
                Item::Float(float) => write!(f, "{before}{float:e}")?,
                Item::Symbol(text) => write!(f, "{before}\"{}\"", printable(text))?,
            }
            before = " ";
        }
        Ok(())
    }
}
