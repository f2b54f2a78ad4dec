//! The fast lexer, which guesses the tokens of a block with vector instructions.

mod block;
mod fill;
mod guesses;
mod phrases;
mod sieve;
mod vector;
mod wide;
mod words;

use fearless_simd::{Simd, dispatch};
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
    #[inline]
    fn fill_short(&self, text: &[u8], chunk: &mut Chunk) {
        // Going through `dispatch!` takes a fiftieth of a short text's time.
        match self.method.level {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            fearless_simd::Level::Avx512(simd) => self.fill_one(simd, text, chunk),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            fearless_simd::Level::Avx2(simd) => self.fill_one(simd, text, chunk),
            _ => self.fill_one_portably(text, chunk),
        }
    }

    fn fill_one_portably(&self, text: &[u8], chunk: &mut Chunk) {
        dispatch!(self.method.level, simd => self.fill_one(simd, text, chunk));
    }

    #[inline(never)]
    fn fill_one<S: Simd>(&self, simd: S, text: &[u8], chunk: &mut Chunk) {
        simd.vectorize(
            #[inline(always)]
            move || chunk.fill::<_, true>(simd, &self.guesses, &text[..text.len().min(BLOCK)], 0),
        );
    }

    fn fill_any(&self, text: &[u8], from: usize, chunk: &mut Chunk) {
        dispatch!(self.method.level, simd => chunk.fill::<_, false>(simd, &self.guesses, text, from));
    }
}
