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
    /// The piece that `left` and `right` become.
    fn bind(&mut self, left: Piece, right: Piece, result: Category) -> Piece;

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
    let row = &mut tape[..];

    // The row is `row[from..left]`, then `focus`, then `row[right..end]`.
    let (mut left, mut right) = (end - 2, end - 1);
    let mut focus = row[left];
    let mut here = observer.bond(matrix, focus.category, row[right].category);
    loop {
        let before = observer.bond(matrix, row[left - 1].category, focus.category);
        if here.strength > before.strength {
            observer.peak(&row[from..left], focus, &row[right..end], binder.built());
            focus = binder.bind(focus, row[right], here.result);
            right += 1;
            here = observer.bond(matrix, focus.category, row[right].category);

            // The new category may bind more weakly, and so leave a peak on its right.
            let beyond = observer.bond(matrix, row[right].category, row[right + 1].category);
            if beyond.strength > here.strength {
                observer.shift();
                row[left] = focus;
                (focus, here) = (row[right], beyond);
                (left, right) = (left + 1, right + 1);
            }
        } else if left > from {
            observer.shift();
            (left, right) = (left - 1, right - 1);
            row[right] = focus;
            (focus, here) = (row[left], before);
        } else {
            break;
        }
    }

    row[from] = focus;
    if right < end {
        row.copy_within(right..end, from + 1);
    }
    tape.truncate(from + 1 + end - right);
    observer.reduced(&tape[from..], binder.built());
}
