//! Kinds of text, by which the fast lexer asks what a pattern can match.

/// A set of ASCII bytes.
#[derive(Clone, Copy)]
pub(in crate::lexer) struct Bytes(pub(super) u128);

impl Bytes {
    pub fn such(that: impl Fn(u8) -> bool) -> Self {
        Self((0..0x80).map(|byte| u128::from(that(byte)) << byte).sum())
    }
}

impl<const N: usize> From<[u8; N]> for Bytes {
    fn from(bytes: [u8; N]) -> Self {
        Self(bytes.iter().fold(0, |set, byte| set | 1 << byte))
    }
}

/// A kind of text: sets of bytes in order, and whether each repeats.
#[derive(Clone, Default)]
pub(in crate::lexer) struct Shape(pub(super) Vec<(Bytes, bool)>);

impl Shape {
    /// Adds exactly one of `bytes`.
    pub fn then(mut self, bytes: Bytes) -> Self {
        self.0.push((bytes, false));
        self
    }

    /// Adds any number of them.
    pub fn any(mut self, bytes: Bytes) -> Self {
        self.0.push((bytes, true));
        self
    }

    pub fn followed_by(mut self, other: &Self) -> Self {
        self.0.extend(&other.0);
        self
    }

    /// Adds at least one.
    pub fn some(self, bytes: Bytes) -> Self {
        self.then(bytes).any(bytes)
    }
}

/// From [`Regex::on_shape`](super::Regex::on_shape).
#[derive(Default)]
pub(in crate::lexer) struct OnShape {
    pub matches_all: bool,
    /// The ASCII bytes that may carry a match on beyond such a text.
    pub goes_on_with: Vec<u8>,
}
