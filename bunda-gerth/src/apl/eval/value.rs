//! What names stand for.

use std::rc::Rc;

use prec_syntax::Span;

use super::array::{Array, DEEPEST};
use super::scopes::ScopeId;
use crate::apl::{Class, Header};

/// A stretch of a program. A function keeps the text that defined it.
#[derive(Clone, Debug)]
pub(super) struct Place {
    pub program: Rc<str>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum Value {
    Array(Array),
    /// A function or an operator.
    Code(Rc<Code>),
    /// What a function without a result gives.
    Nothing,
}

#[derive(Debug)]
pub(super) struct Code {
    pub body: Body,
    pub class: Class,
    depth: usize,
}

#[derive(Debug)]
pub(super) enum Body {
    Scalar(char),
    Dfn {
        lines: Place,
        scope: ScopeId,
    },
    Defined {
        lines: Place,
        header: Box<Header>,
    },
    /// An operator with its right operand, or with all of them.
    Derived {
        operator: Value,
        left: Option<Value>,
        right: Option<Value>,
    },
    Atop([Value; 2]),
    Fork([Value; 3]),
}

impl Value {
    pub fn code(body: Body, class: Class) -> Result<Self, String> {
        let parts: Vec<&Self> = match &body {
            Body::Derived { operator, left, right } => {
                [operator].into_iter().chain(left).chain(right).collect()
            }
            Body::Atop(tines) => tines.iter().collect(),
            Body::Fork(tines) => tines.iter().collect(),
            _ => Vec::new(),
        };
        let depth = parts
            .into_iter()
            .map(|part| if let Self::Code(code) = part { code.depth + 1 } else { 0 })
            .max();
        match depth.unwrap_or(0) {
            depth @ ..=DEEPEST => Ok(Self::Code(Rc::new(Code { body, class, depth }))),
            _ => Err("LIMIT ERROR: trains and derived functions can nest 100 deep".to_owned()),
        }
    }

    pub fn class(&self) -> Option<Class> {
        match self {
            Self::Array(_) => Some(Class::Array),
            Self::Code(code) => Some(code.class),
            Self::Nothing => None,
        }
    }

    pub fn into_array(self) -> Result<Array, String> {
        match self {
            Self::Array(array) => Ok(array),
            Self::Code(_) => {
                Err("SYNTAX ERROR: an array is needed here, not a function".to_owned())
            }
            Self::Nothing => Err(NO_RESULT.to_owned()),
        }
    }
}

pub(super) const NO_RESULT: &str = "VALUE ERROR: the function gave no result";
