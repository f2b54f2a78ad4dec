//! The technique as `parse.k` tells it, with no tuning.
//!
//! There is a stack of operators and a stack of values. The class on top of the operators and the class of
//! the next token pick a cell of the matrix, and the cell says what to do.

use prec_syntax::textbook::{Expr, Stop, words};

use crate::matrix::{ClassId, END, Valence};
use crate::{Action, Table};

#[derive(Clone, Copy)]
struct Operator<'a> {
    class: ClassId,
    text: &'a str,
    follows_value: bool,
}

/// Parses prefix, infix and postfix operators and parentheses.
///
/// # Errors
/// The input is invalid, has anything else, or is too long.
pub fn parse<'a>(table: &'a Table, text: &'a str) -> Result<Expr<'a>, Stop> {
    let (mut operators, mut values) = (Vec::<Operator<'a>>::new(), Vec::new());
    let mut follows_value = false;
    for (symbol, text) in words(&table.grammar, text)? {
        // As in the source, the token before decides whether `-` is prefix.
        let (class, ends_value) = table.class_of(symbol, follows_value).ok_or(Stop::NotCovered)?;
        loop {
            let top = operators.last().map_or(END, |operator| operator.class);
            match table.matrix.action(top, class) {
                Action::Constant => break values.push(Expr::Atom(text)),
                Action::Shift => break operators.push(Operator { class, text, follows_value }),
                Action::Reduce => {
                    reduce(table, &mut operators, &mut values).ok_or(Stop::Invalid)?
                }
                Action::Accept => return values.pop().ok_or(Stop::Invalid),
                Action::Error(_) => return Err(Stop::Invalid),
                Action::Clamp | Action::Join => return Err(Stop::NotCovered),
            }
        }
        follows_value = ends_value;
    }
    Err(Stop::Invalid)
}

/// Pops an operator, and makes one value from as many as its valence.
fn reduce<'a>(
    table: &Table,
    operators: &mut Vec<Operator<'a>>,
    values: &mut Vec<Expr<'a>>,
) -> Option<()> {
    let Operator { class, text, follows_value } = operators.pop()?;
    let value = match table.matrix.class(class).valence {
        Valence::Takes(2) => {
            let (right, left) = (values.pop()?, values.pop()?);
            Expr::Infix(left.into(), text, right.into())
        }
        Valence::Takes(1) if follows_value => Expr::Postfix(values.pop()?.into(), text),
        Valence::Takes(1) => Expr::Prefix(text, values.pop()?.into()),
        // A closing parenthesis takes the opening one with it, and leaves the value between them.
        Valence::Close => return operators.pop().map(drop),
        _ => return None,
    };
    values.push(value);
    Some(())
}
