//! The [textbook](crate::textbook) rule, on the pieces of any table. It is the reference for the linear loop.

use prec_syntax::engine::Buffer;

use crate::matrix::Matrix;
use crate::reduce::{Binder, Piece};
use crate::textbook::rightmost_peak;

/// As [`reduce`](crate::reduce::reduce), but it works out every strength again after each bond.
pub(crate) fn reduce(
    matrix: &Matrix,
    tape: &mut Buffer<Piece>,
    from: usize,
    binder: &mut impl Binder,
) -> Option<Piece> {
    loop {
        let categories: Vec<_> = tape[from..].iter().map(|piece| piece.category).collect();
        let Some(peak) = rightmost_peak(matrix, &categories) else {
            return if tape.len() == from + 1 { tape.pop() } else { None };
        };
        let (left, bond) =
            (tape.remove(from + peak), matrix.bond(categories[peak], categories[peak + 1]));
        binder.bind(&left, &mut tape[from + peak], bond.result);
    }
}
