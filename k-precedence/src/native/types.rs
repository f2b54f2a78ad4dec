//! Types, and the check that runs as each operator is reduced.

use std::fmt;

/// The type of a value. A list has the type of its items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Type {
    /// `12`
    Int,
    /// `12.2`
    Float,
    /// `"12.2"`
    Symbol,
}

impl Type {
    pub(super) const ALL: [Self; 3] = [Self::Int, Self::Float, Self::Symbol];

    /// `int`, `float` or `symbol`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Float => "float",
            Self::Symbol => "symbol",
        }
    }

    /// The type of a constant. A name is not one.
    pub(super) fn of_constant(text: &str) -> Option<Self> {
        match text.as_bytes() {
            [b'"', ..] => Some(Self::Symbol),
            digits @ [b'0'..=b'9', ..] if digits.iter().all(u8::is_ascii_digit) => Some(Self::Int),
            [b'0'..=b'9', ..] => Some(Self::Float),
            _ => None,
        }
    }

    pub(super) fn from_tag(tag: u16) -> Option<Self> {
        Self::ALL.get(usize::from(tag.checked_sub(1)?)).copied()
    }

    pub(super) fn to_tag(known: Option<Self>) -> u16 {
        known.map_or(0, |known| known as u16 + 1)
    }
}

/// What a signature asks of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Parameter {
    Of(Type),
    Any,
    /// A name, which takes the type of the result.
    Name,
}

/// What is known of one argument.
#[derive(Clone, Copy, Debug)]
pub(super) struct Argument {
    pub known: Option<Type>,
    pub is_name: bool,
}

/// One of an operator's type vectors.
#[derive(Clone, Debug)]
pub(super) struct Signature {
    pub result: Type,
    pub parameters: Vec<Parameter>,
}

impl Signature {
    /// Reads a vector such as `float int float`.
    pub fn read(vector: &str) -> Result<Self, String> {
        let known = |word: &str| Type::ALL.into_iter().find(|known| known.name() == word);
        let mut words = vector.split_whitespace();
        let result = words.next().and_then(known);
        let result =
            result.ok_or("a type vector starts with its result: `int`, `float` or `symbol`")?;
        let parameter = |word| match word {
            "any" => Ok(Parameter::Any),
            "name" => Ok(Parameter::Name),
            _ => known(word)
                .map(Parameter::Of)
                .ok_or("an argument is `int`, `float`, `symbol`, `any` or `name`"),
        };
        Ok(Self { result, parameters: words.map(parameter).collect::<Result<_, _>>()? })
    }

    /// An argument whose type is not known fits any type.
    pub fn fits(&self, arguments: impl Iterator<Item = Argument>) -> bool {
        self.parameters.iter().zip(arguments).all(|(parameter, argument)| match parameter {
            Parameter::Of(wanted) => argument.known.is_none_or(|known| known == *wanted),
            Parameter::Any => true,
            Parameter::Name => argument.is_name,
        })
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |parameter: &Parameter| match parameter {
            Parameter::Of(wanted) => wanted.name(),
            Parameter::Any => "any",
            Parameter::Name => "name",
        };
        let names: Vec<&str> = self.parameters.iter().map(name).collect();
        write!(f, "({}) → {}", names.join(", "), self.result.name())
    }
}
