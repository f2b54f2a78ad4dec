//! What each piece of a traced parse is made of. A piece does not know that, so it is kept here by its span.

use std::collections::BTreeMap;
use std::sync::Arc;

use prec_syntax::Span;
use prec_syntax::engine::excerpt;

use crate::picture::{BlockId, Blocks};

/// Each step repeats its pictures, and a picture grows with the square of its tokens.
const MOST_LEAVES: usize = 40;

#[derive(Clone)]
struct Partial {
    block: BlockId,
    leaves: usize,
    picture: Arc<str>,
}

#[derive(Default)]
pub(crate) struct PartialTrees {
    blocks: Blocks,
    /// The pieces that have been seen, and are not yet part of another.
    by_span: BTreeMap<(u32, u32), Partial>,
    /// The two sides of each bond, so that it can be undone.
    sides: BTreeMap<(u32, u32), [(Span, Partial); 2]>,
}

impl PartialTrees {
    /// The picture of the piece at `span`. It is empty for one token.
    pub fn picture(&mut self, span: Span, source: &str) -> Arc<str> {
        let partial = self.take(span, source);
        self.by_span.entry((span.start, span.end)).or_insert(partial).picture.clone()
    }

    pub fn bind(&mut self, left: Span, right: Span, source: &str) {
        let sides = [left, right].map(|span| (span, self.take(span, source)));
        let parts = sides.clone().map(|(_, partial)| partial);
        let whole = self.pair(parts, Span::new(left.start, right.end), source);
        self.by_span.insert((left.start, right.end), whole);
        self.sides.insert((left.start, right.end), sides);
    }

    /// Undoes the bond that made the piece at `span`, and gives the spans of its sides.
    #[cfg(feature = "apl")]
    pub fn unbind(&mut self, span: Span) -> Option<[Span; 2]> {
        let sides = self.sides.remove(&(span.start, span.end))?;
        self.by_span.remove(&(span.start, span.end));
        Some(sides.map(|(side, partial)| {
            self.by_span.insert((side.start, side.end), partial);
            side
        }))
    }

    /// A piece that no bond made is a token, or brackets. Those are drawn beside the pieces that they hold.
    fn take(&mut self, span: Span, source: &str) -> Partial {
        if let Some(known) = self.by_span.remove(&(span.start, span.end)) {
            return known;
        }
        let is_inside = |key: &(u32, u32), _: &mut _| span.start < key.0 && key.1 <= span.end;
        let inside: Vec<_> =
            self.by_span.extract_if((span.start, 0)..(span.end, 0), is_inside).collect();
        let (mut own, mut from) = (String::new(), span.start);
        for &((start, end), _) in &inside {
            own.extend([Span::new(from, start).text(source), "…"]);
            from = end;
        }
        let brackets = self.leaf(&(own + &excerpt(Span::new(from, span.end).text(source))), 1);
        inside.into_iter().fold(brackets, |left, (_, right)| self.pair([left, right], span, source))
    }

    fn leaf(&mut self, text: &str, leaves: usize) -> Partial {
        Partial { block: self.blocks.token(&excerpt(text)), leaves, picture: Arc::default() }
    }

    fn pair(&mut self, [left, right]: [Partial; 2], span: Span, source: &str) -> Partial {
        let leaves = left.leaves + right.leaves;
        if leaves > MOST_LEAVES {
            return self.leaf(span.text(source), leaves);
        }
        let block = self.blocks.pair(left.block, right.block);
        Partial { block, leaves, picture: self.blocks.picture(block).into() }
    }
}
