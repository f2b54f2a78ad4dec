//! What stands for the fast lexer without the feature `simd`. It guesses nothing, so the plain lexer finds every token.

use super::Symbol;
use super::chunk::{Chunk, FIRST, UNSURE};
use super::plain::Plain;

#[derive(Clone, Debug)]
pub(super) struct Fast;

impl Fast {
    pub fn new(_: &[(String, Symbol)], _: &Plain) -> Self {
        Self
    }

    pub fn form(&self) -> &'static str {
        "plain"
    }

    pub fn variants(&self) -> impl Iterator<Item = Self> {
        std::iter::once(Self)
    }

    pub fn fill(&self, _: &str, from: usize, chunk: &mut Chunk) {
        (chunk.limit, chunk.resume) = (FIRST, from);
        chunk.guesses[usize::from(FIRST)] = UNSURE;
        chunk.set_span(FIRST, (from..from).into());
    }
}
