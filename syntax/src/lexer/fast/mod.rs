//! The fast lexer, which guesses the tokens of a block with vector instructions.

mod block;
mod fill;
mod guesses;
mod phrases;
mod vector;
mod words;

use guesses::Guesses;
#[cfg(test)]
pub(super) use vector::BLOCK;
pub(super) use vector::Method;

use super::Symbol;
use super::chunk::Chunk;
use super::plain::Plain;

#[derive(Clone, Debug)]
pub(super) struct Fast {
    guesses: Guesses,
    pub method: Method,
}

impl Fast {
    pub fn new(spellings: &[(String, Symbol)], plain: &Plain) -> Self {
        Self { guesses: Guesses::new(spellings, plain), method: Method::widest() }
    }

    pub fn form(&self) -> &'static str {
        self.method.name
    }

    /// The same, with each method that the processor has.
    pub fn variants(&self) -> impl Iterator<Item = Self> {
        Method::available().map(|method| Self { method, ..self.clone() })
    }

    pub fn fill(&self, text: &str, from: usize, chunk: &mut Chunk) {
        let (guesses, text) = (&self.guesses, text.as_bytes());
        fearless_simd::dispatch!(self.method.level, simd => chunk.fill(simd, guesses, text, from));
    }
}
