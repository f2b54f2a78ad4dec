//! What names stand for.

use std::rc::Rc;

use prec_syntax::Span;

use super::array::{Array, DEEPEST};
use super::scopes::ScopeId;
use crate::apl::dfns::Dfns;
use crate::apl::{Class, Header};

/// A function keeps the program that defined it.
#[derive(Debug)]
pub(super) struct Program {
    pub text: String,
    pub dfns: Dfns,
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
    /// A function or an operator, by its glyph.
    Primitive(char),
    Dfn {
        program: Rc<Program>,
        index: usize,
        scope: ScopeId,
    },
    Defined {
        program: Rc<Program>,
        lines: Span,
        header: Rc<Header>,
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

impl Code {
    /// What this is without the operands that it has been given, and those.
    pub fn unwrapped(self: &Rc<Self>) -> (&Rc<Self>, [Option<Value>; 2]) {
        let (mut code, mut operands) = (self, [None, None]);
        while let Body::Derived { operator: Value::Code(operator), left, right } = &code.body {
            operands = [left.clone().or(operands[0].take()), right.clone().or(operands[1].take())];
            code = operator;
        }
        (code, operands)
    }
}

impl Value {
    pub fn glyph(&self) -> Option<char> {
        let Self::Code(code) = self else { return None };
        if let Body::Primitive(glyph) = code.body { Some(glyph) } else { None }
    }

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
