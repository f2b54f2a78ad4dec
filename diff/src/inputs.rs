//! Every input of a diff, without all of them in memory.

use prec_syntax::Grammar;
use rayon::prelude::*;

use super::pairs::Pairs;
use super::sides::Sides;
use super::{Diff, search, text};

/// How many inputs are written out at once.
const BATCH: usize = 4096;

/// Enough to write an input again.
pub(super) struct Input {
    pub tokens: u32,
    pub source: Source,
}

pub(super) enum Source {
    /// Two places among the operators that both grammars have.
    Pair([u32; 2]),
    /// There is at most one for each token, so its text is kept.
    Divergence(Box<str>),
}

/// The inputs of [`Diff::differences`], in the same order, for grammars that differ on millions of pairs. It keeps
/// a few bytes for each pair, and writes the texts a batch at a time.
pub struct DiffInputs {
    sides: Sides,
    inputs: Vec<Input>,
}

impl DiffInputs {
    /// What [`brief_diff`](super::brief_diff) gives, and the inputs that it would leave out as well.
    pub fn new(left: &Grammar, right: &Grammar) -> (Diff, Self) {
        let sides = Sides::new(left, right);
        let (diff, groups) = search(&sides, text::MOST_SHOWN);
        let mut inputs: Vec<Input> = groups.into_iter().flatten().collect();
        inputs.sort_by_key(|input| input.tokens);
        (diff, Self { sides, inputs })
    }

    /// The texts, shortest first.
    pub fn batches(&self) -> impl Iterator<Item = Vec<String>> {
        let pairs = Pairs::new(&self.sides);
        self.inputs.chunks(BATCH).map(move |batch| {
            let texts = batch.par_iter().map_init(
                || self.sides.reader(),
                |reader, input| match &input.source {
                    Source::Pair(pair) => pairs.input(pair.map(|index| index as usize), reader),
                    Source::Divergence(text) => text.to_string(),
                },
            );
            texts.collect()
        })
    }
}
