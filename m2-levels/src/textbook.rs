//! The technique as Macaulay2's manual tells it, with no tuning.
//!
//! Each token has a precedence, a binary strength and a unary strength. The parser has a current level.

use prec_syntax::Symbol;
use prec_syntax::textbook::{Expr, Stop, Word, words};

use crate::Table;
use crate::triples::{Entry, Follow, NO_TOKEN, Start};

/// Parses prefix, infix and postfix operators, adjacency and parentheses.
///
/// # Errors
/// The input is invalid, has anything else, or is too long.
pub fn parse<'a>(table: &'a Table, text: &'a str) -> Result<Expr<'a>, Stop> {
    let words = words(&table.grammar, text)?;
    let mut parser = Parser {
        entries: &table.triples.entries,
        adjacency: table.plain_adjacency(),
        rest: &words,
    };
    let whole = parser.expression(table.triples.inner_level)?;
    parser.expect(Symbol::END)?;
    Ok(whole)
}

struct Parser<'w, 'a> {
    entries: &'a [Entry],
    /// The binary strength of the invisible operator between two operands.
    adjacency: Option<u16>,
    rest: &'w [Word<'a>],
}

impl<'a> Parser<'_, 'a> {
    /// An expression goes on while the next token's precedence is above the level.
    fn expression(&mut self, level: u16) -> Result<Expr<'a>, Stop> {
        let mut left = self.operand(level)?;
        while self.next().precedence > level {
            if let (Follow::Adjacent, Some(strength)) = (self.next().follow, self.adjacency) {
                left = Expr::Infix(left.into(), "", self.expression(strength)?.into());
                continue;
            }
            let (token, op) = self.take();
            left = match token.follow {
                _ if token.or_postfix != NO_TOKEN => return Err(Stop::NotCovered),
                // Its binary strength is the level for its right side.
                Follow::Binary => {
                    Expr::Infix(left.into(), op, self.expression(token.binary)?.into())
                }
                Follow::Postfix => Expr::Postfix(left.into(), op),
                Follow::Form | Follow::Adjacent => return Err(Stop::NotCovered),
                _ => return Err(Stop::Invalid),
            };
        }
        Ok(left)
    }

    /// A token that starts an expression parses the rest of it at its unary strength.
    fn operand(&mut self, level: u16) -> Result<Expr<'a>, Stop> {
        let (token, text) = self.take();
        match token.start {
            Start::Atom => Ok(Expr::Atom(text)),
            // Macaulay2 never lowers the level. Most other parsers do.
            Start::Clamped => {
                Ok(Expr::Prefix(text, self.expression(token.unary.max(level))?.into()))
            }
            Start::Prefix => Ok(Expr::Prefix(text, self.expression(token.unary)?.into())),
            Start::Group => {
                let inner = self.expression(token.unary)?;
                self.expect(Symbol::CLOSE)?;
                Ok(inner)
            }
            Start::Form => Err(Stop::NotCovered),
            _ => Err(Stop::Invalid),
        }
    }

    fn next(&self) -> &'a Entry {
        &self.entries[self.rest.first().map_or(Symbol::END, |word| word.0).index()]
    }

    fn take(&mut self) -> (&'a Entry, &'a str) {
        (self.next(), self.rest.split_off_first().map_or("", |word| word.1))
    }

    fn expect(&mut self, symbol: Symbol) -> Result<(), Stop> {
        self.rest.split_off_first().filter(|word| word.0 == symbol).map(drop).ok_or(Stop::Invalid)
    }
}
