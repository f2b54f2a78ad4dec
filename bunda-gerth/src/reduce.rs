//! The parse loop: bind the neighbours at the rightmost peak until there is none.
//!
//! A *peak* is a pair whose bond is strictly stronger than that of the pair to its left. The
//! rightmost such pair is also at least as strong as everything to its right, and it is the left
//! end of any plateau.
//!
//! Searching the whole row after each bond would take quadratic time. Instead a window moves left
//! along a tape, and no pair to the right of it is a peak. A new piece can spoil that for one pair
//! only, so the window steps right at most once for each bond.

use prec_syntax::Span;
use prec_syntax::engine::{Buffer, Label, NodeId};

use crate::matrix::{Category, EDGE, Matrix};
use crate::observe::Observer;

/// A token, or tokens that are bound already.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub category: Category,
    pub label: Label,
    pub span: Span,
    pub node: NodeId,
}

impl Piece {
    pub const EDGE: Self =
        Self { category: EDGE, label: Label::LEAF, span: Span::new(0, 0), node: NodeId::NONE };
}

/// Gives a bond its meaning. It has no say in which bond is made.
pub(crate) trait Binder {
    /// Makes `left` the piece that it and `right` become.
    fn bind(&mut self, left: &mut Piece, right: &Piece, result: Category);

    /// How many nodes exist so far.
    fn built(&self) -> usize;
}

/// Reduces the row `tape[from..]`, leaving in its place the pieces that do not bind.
/// `tape[from - 1]` is an edge.
#[inline(always)]
pub(crate) fn reduce(
    matrix: &Matrix,
    tape: &mut Buffer<Piece>,
    from: usize,
    binder: &mut impl Binder,
    observer: &mut impl Observer,
) {
    let end = tape.len();
    if end < from + 2 {
        return;
    }
    tape.push(Piece::EDGE);
    tape.push(Piece::EDGE);
    let (row, bonds) = (&mut tape[..], matrix.bonds());

    // The row is `row[from..=left]` and then `row[right..end]`. The window is the pair across that gap.
    let (mut left, mut right) = (end - 2, end - 1);
    let mut focus = row[left].category;
    let mut here = observer.bond(bonds, focus, row[right].category);
    loop {
        let previous = row[left - 1].category;
        let before = observer.bond(bonds, previous, focus);
        if here.strength > before.strength {
            observer.peak(|| (&row[from..=left], &row[right..end], binder.built()));
            // The two edges make this pattern match, with one bounds check for all three.
            let (pieces, [taken, next, after_next, ..]) = row.split_at_mut(right) else { break };
            let (next, after_next) = (next.category, after_next.category);
            binder.bind(&mut pieces[left], taken, here.result);
            (focus, right) = (pieces[left].category, right + 1);
            here = observer.bond(bonds, focus, next);

            // The new category may bind more weakly, and so leave a peak on its right.
            let beyond = observer.bond(bonds, next, after_next);
            if beyond.strength > here.strength {
                std::hint::cold_path();
                observer.shift();
                row[left + 1] = row[right];
                (left, right, focus, here) = (left + 1, right + 1, next, beyond);
            }
        } else if left > from {
            observer.shift();
            // Naming the category makes this several narrow loads, which need not wait for a bond's stores.
            row[right - 1] = Piece { category: focus, ..row[left] };
            (left, right, focus, here) = (left - 1, right - 1, previous, before);
        } else {
            break;
        }
    }

    if right < end {
        row.copy_within(right..end, from + 1);
    }
    tape.truncate(from + 1 + end - right);
    observer.reduced(&tape[from..], binder.built());
}
