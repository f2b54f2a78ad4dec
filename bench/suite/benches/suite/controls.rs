//! Hand-written parsers over the engines' lexer. They part what a technique gives from what the lexer does.

use std::marker::PhantomData;

use prec_bench::Contestant;
use prec_syntax::engine::{Arena, Label, NodeId, TokenSource, Window};
use prec_syntax::{Assoc, Form, Grammar, Span, Symbol};

pub(crate) const PRATT: &str = "pratt, our lexer";
pub(crate) const DESCENT: &str = "descent, our lexer";

/// What a token does after an operand, and before one. A power of 0 means that it cannot stand there.
#[derive(Clone, Copy)]
struct Powers {
    left: u8,
    right: u8,
    label: Label,
    prefix: u8,
    prefix_label: Label,
}

/// The powers of each symbol, in a grammar that has only infix, prefix and postfix operators.
fn powers(grammar: &Grammar) -> Vec<Powers> {
    let none =
        Powers { left: 0, right: 0, label: Label::LEAF, prefix: 0, prefix_label: Label::LEAF };
    let mut powers = vec![none; grammar.symbols().len()];
    for operator in grammar.operators() {
        let (entry, power) = (&mut powers[operator.symbol.index()], operator.level as u8 + 1);
        let nests = grammar.levels()[operator.level].assoc == Assoc::Right;
        let right = if operator.has_right { power - u8::from(nests) } else { 0 };
        match operator.form {
            Form::Prefix => (entry.prefix, entry.prefix_label) = (power, operator.label),
            _ => (entry.left, entry.right, entry.label) = (power, right, operator.label),
        }
    }
    powers
}

/// A node, and its span with its parentheses.
type Operand = (NodeId, Span);

struct Reader<'a, T> {
    tokens: T,
    table: &'a [Powers],
    next: (Symbol, &'a Powers),
    arena: &'a mut Arena,
}

impl<T: TokenSource> Reader<'_, T> {
    /// Passes the next token, and gives its span.
    #[inline(always)]
    fn advance(&mut self) -> Span {
        let span = self.tokens.span();
        self.next = self.tokens.next_in(self.table);
        span
    }

    /// An atom, or `Whole` in parentheses.
    #[inline(always)]
    fn primary<Whole: Rule>(&mut self) -> Option<Operand> {
        let (symbol, span) = (self.next.0, self.advance());
        if symbol == Symbol::ATOM {
            return Some((self.arena.leaf(span), span));
        }
        (symbol == Symbol::OPEN).then_some(())?;
        let (inner, _) = Whole::parse::<Whole>(self).filter(|_| self.next.0 == Symbol::CLOSE)?;
        Some((inner, Span::new(span.start, self.advance().end)))
    }

    #[inline(always)]
    fn infix(&mut self, label: Label, left: Operand, right: Operand) -> Operand {
        let span = Span::new(left.1.start, right.1.end);
        (self.arena.binary(label, span, left.0, right.0), span)
    }

    /// The baseline's loop.
    fn pratt(&mut self, power: u8) -> Option<Operand> {
        let (symbol, first) = self.next;
        let mut left = if symbol == Symbol::ATOM || first.prefix == 0 {
            self.primary::<Pratt>()?
        } else {
            let (start, (operand, span)) = (self.advance().start, self.pratt(first.prefix)?);
            let span = Span::new(start, span.end);
            (self.arena.node(first.prefix_label, span, operand), span)
        };
        while self.next.1.left > power {
            let (&Powers { right, label, .. }, token) = (self.next.1, self.advance());
            left = if right == 0 {
                let span = Span::new(left.1.start, token.end);
                (self.arena.node(label, span, left.0), span)
            } else {
                let right = self.pratt(right)?;
                self.infix(label, left, right)
            };
        }
        Some(left)
    }
}

/// A function of a parser. Inside parentheses it starts again at `Whole`.
trait Rule {
    fn parse<Whole: Rule>(reader: &mut Reader<'_, impl TokenSource>) -> Option<Operand>;
}

struct Pratt;

impl Rule for Pratt {
    #[inline(always)]
    fn parse<Whole: Rule>(reader: &mut Reader<'_, impl TokenSource>) -> Option<Operand> {
        reader.pratt(0)
    }
}

struct Primary;

impl Rule for Primary {
    fn parse<Whole: Rule>(reader: &mut Reader<'_, impl TokenSource>) -> Option<Operand> {
        reader.primary::<Whole>()
    }
}

/// One level of recursive descent. The compiler makes a function of each, and may inline it.
struct Level<const POWER: u8, Tighter>(PhantomData<Tighter>);

impl<const POWER: u8, Tighter: Rule> Rule for Level<POWER, Tighter> {
    fn parse<Whole: Rule>(reader: &mut Reader<'_, impl TokenSource>) -> Option<Operand> {
        let mut left = Tighter::parse::<Whole>(reader)?;
        while reader.next.1.left == POWER {
            let label = reader.next.1.label;
            reader.advance();
            let right = Tighter::parse::<Whole>(reader)?;
            left = reader.infix(label, left, right);
        }
        Some(left)
    }
}

macro_rules! levels {
    () => { Primary };
    ($loosest:literal $($tighter:literal)*) => { Level<$loosest, levels!($($tighter)*)> };
}

fn contestant<Whole: Rule>(grammar: &Grammar) -> Contestant<'_> {
    let (table, mut window, mut arena) = (powers(grammar), Window::default(), Arena::default());
    Box::new(move |inputs, visit| {
        for input in inputs {
            arena.clear();
            let mut tokens = grammar.lexicon().source(input, &mut window);
            let next = tokens.next_in(&table);
            let mut reader = Reader { tokens, table: &table, next, arena: &mut arena };
            let root = Whole::parse::<Whole>(&mut reader).filter(|_| reader.next.0 == Symbol::END);
            visit(root.map(|(root, _)| reader.arena.tree(root, grammar.labels(), input)).as_ref());
        }
    })
}

pub(crate) fn pratt(grammar: &Grammar) -> Contestant<'_> {
    contestant::<Pratt>(grammar)
}

/// For a grammar of 4 or of 40 levels, whose operators are infix and associate to the left.
pub(crate) fn descent(grammar: &Grammar) -> Contestant<'_> {
    type Forty = levels!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29
        30 31 32 33 34 35 36 37 38 39 40);
    match grammar.levels().len() {
        4 => contestant::<levels!(1 2 3 4)>(grammar),
        _ => contestant::<Forty>(grammar),
    }
}
