//! A table may group `a < b < c` rightly, and still give it the tree of `(a < b) < c`.

use prec_syntax::{Assoc, Symbol};

use super::{Chains, Check};
use crate::input::Cover;

impl Check<'_> {
    /// The worst over the chain levels, if the grammar has one.
    pub(super) fn chains(&mut self) -> Option<Chains> {
        let grammar = &self.reference.grammar;
        let links = grammar
            .operators()
            .iter()
            .filter(|it| grammar.levels()[it.level].assoc == Assoc::Chain);
        links.filter_map(|link| self.chain_of(link.symbol)).max()
    }

    fn chain_of(&mut self, link: Symbol) -> Option<Chains> {
        let (a, open, close) = (Symbol::ATOM, Symbol::OPEN, Symbol::CLOSE);
        let (chain, nodes) = self.shape(&[a, link, a, link, a])?;
        let nestings = [[open, a, link, a, close, link, a], [a, link, open, a, link, a, close]];
        let told = nestings.iter().filter_map(|nested| self.shape(nested)).map(|(shape, count)| {
            match (shape == chain, count == nodes) {
                (false, _) => Chains::Shape,
                (true, false) => Chains::Parentheses,
                (true, true) => Chains::Lost,
            }
        });
        told.max()
    }

    /// What the table's nodes cover, and how many they are.
    fn shape(&mut self, symbols: &[Symbol]) -> Option<(Vec<Cover>, usize)> {
        let (input, spans) = (self.reader.read(symbols)?, self.run(symbols)?);
        let mut covers: Vec<Cover> =
            spans.iter().map(|&it| input.cover(self.written.tokens_in(it))).collect();
        covers.retain(|cover| cover.0 < cover.1);
        covers.sort_unstable();
        covers.dedup();
        Some((covers, spans.len()))
    }
}
