//! The parser. One pass lists the operators, and a second applies them in order of strength.

use std::cmp::Reverse;

use prec_cli::syntax::technique::{Nodes, Operand, Rule, TokenBuffer, Verdict};
use prec_cli::syntax::{ErrorKind, Operator, ParseError, Span, Symbol, Token};

use super::table::{Entry, Table};

/// In `2 ^ -3`, the turn of `^` comes before its right operand is finished.
const TOO_EARLY: &str = "a looser unary operator next to a tighter operator";

/// One token. If a finished operand starts or ends here, `other_end` is the place of its other end.
struct Place {
    span: Span,
    operand: Option<Operand>,
    other_end: usize,
}

/// An operator that is to be applied. Without one, it is a pair of parentheses that opens there.
struct Job {
    /// Its depth in parentheses, its rank, and which of equals goes first.
    strength: (usize, usize, isize),
    at: usize,
    operator: Option<Operator>,
}

#[derive(Default)]
pub struct Builder {
    tokens: TokenBuffer,
    nodes: Nodes,
    places: Vec<Place>,
    jobs: Vec<Job>,
}

impl Builder {
    pub fn parse<'a>(&'a mut self, table: &'a Table, text: &'a str) -> Verdict<'a> {
        if let Err(verdict) = self.list(table, text) {
            return verdict;
        }
        match self.build() {
            Some(root) => Verdict::Tree(self.nodes.tree(root, &table.grammar, text)),
            None => Verdict::Abstained(TOO_EARLY),
        }
    }

    /// Makes a leaf of each atom and a job of each operator, and sees that they take turns.
    fn list(&mut self, table: &Table, text: &str) -> Result<(), Verdict<'static>> {
        self.nodes.clear();
        self.places.clear();
        self.jobs.clear();
        let (grammar, mut depth, mut follows_operand) = (&table.grammar, 0, false);
        for (at, Token { symbol, span }) in self.tokens.read(grammar, text).enumerate() {
            let operand = (symbol == Symbol::ATOM).then(|| self.nodes.leaf(span));
            self.places.push(Place { span, operand, other_end: at });
            match (
                table.entries[symbol.index()][usize::from(follows_operand)],
                symbol,
                follows_operand,
            ) {
                (Entry::Unknown(rule), ..) => return Err(Verdict::Abstained(rule.name())),
                (Entry::Known { operator, rank, from_right }, ..) => {
                    let order = if from_right { at as isize } else { -(at as isize) };
                    self.jobs.push(Job {
                        strength: (depth, rank, order),
                        at,
                        operator: Some(operator),
                    });
                    follows_operand = !operator.has_right;
                }
                (_, Symbol::ATOM, false) => follows_operand = true,
                (_, Symbol::OPEN, false) => {
                    depth += 1;
                    self.jobs.push(Job { strength: (depth, 0, 0), at, operator: None });
                }
                (_, Symbol::CLOSE, true) if depth > 0 => depth -= 1,
                (.., true) if grammar.adjacent().is_some() => {
                    return Err(Verdict::Abstained(Rule::Adjacent.name()));
                }
                _ => return Err(rejected(span)),
            }
        }
        if follows_operand && depth == 0 {
            Ok(())
        } else {
            Err(rejected(Span::from(text.len()..text.len())))
        }
    }

    fn build(&mut self) -> Option<Operand> {
        self.jobs.sort_unstable_by_key(|job| Reverse(job.strength));
        for &Job { at, operator, .. } in &self.jobs {
            let places = &mut self.places;
            let (has_left, has_right) =
                operator.map_or((false, true), |it| (it.has_left, it.has_right));
            let first = if has_left { places[at - 1].other_end } else { at };
            let mut last = if has_right { places[at + 1].other_end } else { at };
            let left = if has_left { Some(places[first].operand.take()?) } else { None };
            let right = if has_right { Some(places[at + 1].operand.take()?) } else { None };
            places[first].operand = Some(match operator {
                Some(operator) => {
                    self.nodes.operation(operator, places[at].span, left.into_iter().chain(right))
                }
                None => {
                    last += 1;
                    right?.parenthesised(places[at].span, places[last].span)
                }
            });
            (places[first].other_end, places[last].other_end) = (last, first);
        }
        self.places[0].operand.take()
    }
}

fn rejected(span: Span) -> Verdict<'static> {
    Verdict::Rejected(ParseError::new(ErrorKind::Syntax, span))
}
