//! The fast lexer, which guesses the tokens of a block with vector instructions.

mod block;
mod fill;
mod guesses;
mod phrases;
mod sieve;
mod vector;
mod wide;
mod words;

use fearless_simd::dispatch;
use guesses::Guesses;
pub(super) use vector::{BLOCK, Method};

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

    #[inline]
    pub fn fill(&self, text: &str, from: usize, chunk: &mut Chunk) {
        match text.len() <= BLOCK && from == 0 {
            true => self.fill_short(text.as_bytes(), chunk),
            false => self.fill_any(text.as_bytes(), from, chunk),
        }
    }

    /// Most real expressions fit one block. This copy of the code knows that, so it has no loop to set up.
    fn fill_short(&self, text: &[u8], chunk: &mut Chunk) {
        dispatch!(self.method.level, simd => chunk.fill::<_, true>(simd, &self.guesses, &text[..text.len().min(BLOCK)], 0));
    }

    fn fill_any(&self, text: &[u8], from: usize, chunk: &mut Chunk) {
        dispatch!(self.method.level, simd => chunk.fill::<_, false>(simd, &self.guesses, text, from));
    }
}
