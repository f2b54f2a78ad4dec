//! What a program may have made of a row, as far as its answers show.

use std::ops::{BitAnd, BitOr, Sub};

/// A set of parses. An empty one means that the program read the row in some other way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Parses(u8);

impl Parses {
    pub const NONE: Self = Self(0);
    pub const LEFT: Self = Self(1);
    pub const RIGHT: Self = Self(2);
    pub const CHAIN: Self = Self(4);
    pub const ERROR: Self = Self(8);
    pub const EITHER: Self = Self(3);
    pub const ANY: Self = Self(15);

    pub fn has(self, all: Self) -> bool {
        self & all == all
    }

    pub fn meets(self, other: Self) -> bool {
        self & other != Self::NONE
    }

    pub fn is_open(self) -> bool {
        self.0.count_ones() > 1
    }

    #[must_use]
    pub fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }

    /// In the words of `diff`.
    pub fn manner(self) -> &'static str {
        match self {
            _ if self.has(Self::ERROR) => "rejects it",
            Self::LEFT => "groups to the left",
            Self::RIGHT => "groups to the right",
            Self::CHAIN => "makes a chain",
            Self::NONE => "reads it in another way",
            _ => "accepts it",
        }
    }
}

impl BitOr for Parses {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Parses {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Parses {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
