//! The later sections: `A:B→C`, where each part may be a list such as `A.F`.

use prec_syntax::engine::excerpt;
use prec_syntax::limits;

use super::Fault;
use super::categories::Categories;
use super::macros::Macros;
use crate::matrix::{Bond, Category, Matrix};

/// Enough to write the largest matrix twice over. It bounds the time that compiling takes.
const MOST_BONDS: usize = 2 * limits::OPERATORS.pow(2);

pub(super) fn add<'a>(
    sections: &[Vec<&'a str>],
    categories: &Categories,
    macros: &mut Macros<'a>,
    matrix: &mut Matrix,
) -> Result<(), Fault<'a>> {
    let mut written = 0;
    for (strength, section) in (1..=sections.len() as u16).rev().zip(sections) {
        for word in section.iter().flat_map(|line| line.split_whitespace()) {
            for rule in macros.expand(word)?.split_whitespace() {
                let lists = lists(rule, categories).map_err(|message| Fault::new(word, message))?;
                written += lists[0].len() * lists[1].len();
                if written > MOST_BONDS {
                    return Err(Fault::new(word, "more than 8 million bonds after distribution"));
                }
                distribute(&lists, strength, matrix)
                    .map_err(|message| Fault::new(word, message))?;
            }
        }
    }
    Ok(())
}

/// The left, right and resulting categories of `rule`.
fn lists(rule: &str, categories: &Categories) -> Result<[Vec<Category>; 3], String> {
    let sides = rule.split_once('→').or_else(|| rule.split_once("->"));
    let Some(((left, right), result)) =
        sides.and_then(|(pair, result)| Some((pair.split_once(':')?, result)))
    else {
        return Err(format!(
            "`{}` is not a bond; a bond is written like `A:F→AF`, without spaces",
            excerpt(rule)
        ));
    };
    let list = |names: &str| {
        names.split('.').map(|name| categories.id(name)).collect::<Result<Vec<_>, _>>()
    };
    Ok([list(left)?, list(right)?, list(result)?])
}

/// A list of results pairs up with the side that has its length.
fn distribute(
    [lefts, rights, results]: &[Vec<Category>; 3],
    strength: u16,
    matrix: &mut Matrix,
) -> Result<(), String> {
    let (fits_left, fits_right) = (results.len() == lefts.len(), results.len() == rights.len());
    let choose: fn(usize, usize) -> usize = match (fits_left, fits_right) {
        _ if results.len() == 1 => |_, _| 0,
        (true, true) if (results == lefts) == (results == rights) => {
            return Err(
                "the results could pair up with either side; write a bond for each".to_owned()
            );
        }
        (true, _) if !fits_right || results == lefts => |left, _| left,
        (_, true) => |_, right| right,
        _ => {
            let (results, lefts, rights) = (results.len(), lefts.len(), rights.len());
            return Err(format!(
                "there are {results} results, for {lefts} categories on the left and {rights} on the right"
            ));
        }
    };
    for (row, &left) in lefts.iter().enumerate() {
        for (column, &right) in rights.iter().enumerate() {
            let bond = Bond { strength, result: results[choose(row, column)] };
            let earlier = std::mem::replace(matrix.bond_mut(left, right), bond);
            if earlier.strength != 0 && earlier != bond {
                let [left, right, result] =
                    [left, right, earlier.result].map(|category| matrix.name(category));
                return Err(format!(
                    "{left}:{right} is bound already, to {result} at strength {}",
                    earlier.strength
                ));
            }
        }
    }
    Ok(())
}
