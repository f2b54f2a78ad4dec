//! What stands for a regular expression without the feature `regex`. There can be none.

#[cfg(feature = "simd")]
#[path = "regex/shape.rs"]
mod shape;

#[cfg(feature = "simd")]
pub(super) use shape::{Bytes, OnShape, Shape};

pub type DeadEnds = Vec<Regex>;

/// It has no value.
#[derive(Clone, Debug)]
pub enum Regex {}

impl Regex {
    pub(crate) fn new(_: &str) -> Result<Self, String> {
        Err("a regular expression needs prec's Cargo feature `regex`".to_owned())
    }

    pub(crate) fn end(&self, _: &str, _: usize, _: usize, _: &mut DeadEnds) -> usize {
        match *self {}
    }

    pub(crate) fn starts_with(&self, _: u8) -> bool {
        match *self {}
    }

    pub(crate) fn minds(&self, _: &str, _: &str) -> bool {
        match *self {}
    }

    pub(crate) fn names_after(&self, _: u8, _: fn(u8) -> bool) -> Option<Vec<Vec<u8>>> {
        match *self {}
    }

    /// No grammar has a pattern to ask about.
    pub fn plain_branches(_: &str) -> Vec<String> {
        Vec::new()
    }

    #[cfg(feature = "simd")]
    pub(super) fn on_shape(&self, _: &Shape) -> OnShape {
        match *self {}
    }
}
