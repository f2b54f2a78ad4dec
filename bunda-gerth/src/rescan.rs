//! The rule as the source states it. It is the reference for the linear loop.

use prec_syntax::engine::Buffer;

use crate::matrix::Matrix;
use crate::reduce::{Binder, Piece};

/// As [`reduce`](crate::reduce::reduce), but it works out every strength again after each bond.
pub(crate) fn reduce(
    matrix: &Matrix,
    tape: &mut Buffer<Piece>,
    from: usize,
    binder: &mut impl Binder,
) -> Option<Piece> {
    loop {
        let bonds: Vec<_> = tape[from - 1..]
            .windows(2)
            .map(|pair| matrix.bond(pair[0].category, pair[1].category))
            .collect();
        let Some(peak) = bonds.windows(2).rposition(|pair| pair[1].strength > pair[0].strength)
        else {
            return if tape.len() == from + 1 { tape.pop() } else { None };
        };
        let left = tape.remove(from + peak);
        binder.bind(&left, &mut tape[from + peak], bonds[peak + 1].result);
    }
}
