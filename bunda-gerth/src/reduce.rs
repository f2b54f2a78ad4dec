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

use crate::matrix::{Bond, Category, EDGE, Matrix};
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
    /// Makes `right` the piece that `left` and it become, and gives its category.
    fn bind(&mut self, left: &Piece, right: &mut Piece, result: Category) -> Category;

    /// Whether to stop short of binding `_left` to the next piece. If that `_is_last` in the row, it may
    /// be no last operand after all.
    #[inline(always)]
    fn holds_back(&self, _left: &Piece, _is_last: bool, _result: Category) -> bool {
        false
    }

    /// How many nodes exist so far.
    fn built(&self) -> usize;
}

/// Reduces the row `tape[from..]`, which follows an edge and holds none. If one piece is left, it
/// takes that off the tape and gives it. Otherwise the pieces that do not bind stay there.
#[inline(always)]
pub(crate) fn reduce(
    matrix: &Matrix,
    tape: &mut Buffer<Piece>,
    from: usize,
    binder: &mut impl Binder,
    observer: &mut impl Observer,
) -> Option<Piece> {
    let end = tape.len();
    if end < from + 2 {
        return if end > from { tape.pop() } else { None };
    }
    debug_assert!(tape[from - 1].category == EDGE, "a row follows an edge");
    tape.push(Piece::EDGE);
    tape.push(Piece::EDGE);
    let (row, bonds) = (&mut tape[..], matrix.bonds());

    // The row is `row[from..left]` and then `row[right..end]`. The window is the first pair after that gap,
    // so a piece that has just been bound need not move. It starts on the last piece and an edge.
    let (mut left, mut right) = (end - 1, end - 1);
    let mut focus = row[right].category;
    let mut here = &Bond::NONE;
    'window: loop {
        debug_assert!(from <= left && left <= right && right < end, "the gap lies within the row");
        debug_assert_eq!(focus, row[right].category);
        let previous = row[left - 1].category;
        let mut before = observer.bond(bonds, previous, focus);
        while here.strength > before.strength {
            if binder.holds_back(&row[right], right + 2 == end, here.result) {
                tape.truncate(end);
                tape.drain(left..right);
                return None;
            }
            observer.peak(|| (&row[from..left], &row[right..end], binder.built()));
            // The two edges make this match.
            let [first, second, next, after_next] = row[right..].first_chunk_mut()?;
            focus = binder.bind(first, second, here.result);
            let (next, after_next) = (next.category, after_next.category);
            right += 1;
            here = observer.bond(bonds, focus, next);

            // The new category may bind more weakly, and so leave a peak on its right.
            let beyond = observer.bond(bonds, next, after_next);
            if beyond.strength > here.strength {
                observer.shift();
                row[left] = row[right];
                (left, right, focus, here) = (left + 1, right + 1, next, beyond);
                continue 'window;
            }
            before = observer.bond(bonds, previous, focus);
        }
        if previous == EDGE {
            break;
        }
        observer.shift();
        row[right - 1] = row[left - 1];
        (left, right, focus, here) = (left - 1, right - 1, previous, before);
    }

    observer.reduced(&row[right..end], binder.built());
    if right + 1 == end {
        let whole = row[right];
        tape.truncate(from);
        return Some(whole);
    }
    tape.truncate(end);
    tape.drain(from..right);
    None
}
