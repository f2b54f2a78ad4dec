//! The technique as Bunda and Gerth tell it, with no tuning.
//!
//! The tokens stand in a row, each with a category. The matrix says how strongly each two
//! neighbours bind, and what they become. After each bond, every strength is worked out again.

use prec_syntax::Symbol;
use prec_syntax::textbook::{Expr, Stop, Word, words};

use crate::Table;
use crate::lower::VALUE;
use crate::matrix::{Category, Matrix};

enum Piece<'a> {
    Value(Expr<'a>),
    Operator(&'a str),
    /// An infix operator with its right operand, or a chain of those.
    Tail(Vec<(&'a str, Expr<'a>)>),
}

/// Parses prefix, infix and postfix operators, chains and parentheses.
///
/// # Errors
/// The input is invalid, has anything else, or is too long.
pub fn parse<'a>(table: &'a Table, text: &'a str) -> Result<Expr<'a>, Stop> {
    row(table, &mut words(&table.grammar, text)?.into_iter(), Symbol::END)
}

/// Reads a row up to `closer`, and reduces it to one value. Parentheses hold a row of their own.
fn row<'a>(
    table: &'a Table,
    words: &mut impl Iterator<Item = Word<'a>>,
    closer: Symbol,
) -> Result<Expr<'a>, Stop> {
    let (mut categories, mut pieces, mut follows_value) = (Vec::new(), Vec::new(), false);
    while let Some((symbol, text)) = words.next().filter(|word| word.0 != closer) {
        // A token has one category, so the token before decides whether `-` is prefix.
        let ((category, ends_value), piece) = match (symbol, follows_value) {
            (Symbol::ATOM, false) => ((VALUE, true), Piece::Value(Expr::Atom(text))),
            (Symbol::OPEN, false) => {
                ((VALUE, true), Piece::Value(row(table, words, Symbol::CLOSE)?))
            }
            _ => (table.category_of(symbol, follows_value)?, Piece::Operator(text)),
        };
        categories.push(category);
        pieces.push(piece);
        follows_value = ends_value;
    }
    while let Some(at) = rightmost_peak(&table.matrix, &categories) {
        let left = categories.remove(at);
        categories[at] = table.matrix.bond(left, categories[at]).result;
        if table.is_error(categories[at]) {
            return Err(Stop::Invalid);
        }
        let bound = match (pieces.remove(at), pieces.remove(at)) {
            (Piece::Operator(op), Piece::Value(right)) if table.is_value(categories[at]) => {
                Piece::Value(Expr::Prefix(op, right.into()))
            }
            (Piece::Operator(op), Piece::Value(right)) => Piece::Tail(vec![(op, right)]),
            (Piece::Tail(first), Piece::Tail(later)) => {
                Piece::Tail(first.into_iter().chain(later).collect())
            }
            (Piece::Value(left), Piece::Tail(links)) => {
                Piece::Value(match <[_; 1]>::try_from(links) {
                    Ok([(op, right)]) => Expr::Infix(left.into(), op, right.into()),
                    Err(links) => Expr::Chain(left.into(), links),
                })
            }
            (Piece::Value(left), Piece::Operator(op)) => {
                Piece::Value(Expr::Postfix(left.into(), op))
            }
            _ => return Err(Stop::NotCovered),
        };
        pieces.insert(at, bound);
    }
    match (pieces.pop(), pieces.is_empty()) {
        (Some(Piece::Value(whole)), true) => Ok(whole),
        _ => Err(Stop::Invalid),
    }
}

/// The rightmost pair that binds more strongly than the pair to its left. On a plateau, that is its left end.
pub(crate) fn rightmost_peak(matrix: &Matrix, categories: &[Category]) -> Option<usize> {
    let bonds = categories.windows(2).map(|pair| matrix.bond(pair[0], pair[1]).strength);
    let strengths: Vec<u16> = [0].into_iter().chain(bonds).collect();
    strengths.windows(2).rposition(|pair| pair[1] > pair[0])
}
