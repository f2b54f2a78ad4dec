//! A shared grammar as triples.
//!
//! Level *n*, counted from 1, has precedence 2*n* + 2. Its strength is the same number, or one less
//! if it associates to the right. Closing tokens have precedence 2, which is also the level inside
//! brackets. A token that can only start an operand has the precedence of adjacency; in a grammar
//! without that, it has the highest of all, so that it is found out at once.

mod parser;

pub use parser::Parser;
use prec_syntax::engine::Label;
use prec_syntax::{Assoc, Form, Grammar, Grid, Loose, Operator, Symbol};

use crate::triples::{Entry, Follow, Start, TokenId, Triples};

const OUTERMOST: u16 = 2;

/// A shared grammar, lowered to triples. Build it once, and share it between threads.
#[derive(Clone, Debug)]
pub struct Table {
    grammar: Grammar,
    triples: Triples,
}

impl Table {
    /// Lowers `grammar`.
    pub fn lower(grammar: &Grammar) -> Self {
        let mut entries: Vec<Entry> =
            grammar.symbols().map(|symbol| entry(grammar, symbol)).collect();
        let mut names: Vec<_> =
            grammar.symbols().map(|symbol| grammar.spelling(symbol).clone()).collect();
        names[Symbol::END.index()] = "(end)".into();
        names[Symbol::ATOM.index()] = "(atoms)".into();

        let stop = entries.len() as TokenId;
        let has_separators =
            grammar.operators().iter().any(|operator| operator.separator != Symbol::NONE);
        entries.push(Entry::new(OUTERMOST));
        names.push(if has_separators { "(separators)" } else { "" }.into());

        let mut adjacency = Entry::new(0);
        if let Some(operator) = grammar.adjacent() {
            let (binary, follow_label) = (strength(grammar, operator), operator.label);
            adjacency = Entry { binary, follow_label, ..Entry::new(precedence(operator.level)) };
            entries.push(adjacency);
            names.push("(adjacency)".into());
        }
        let triples = Triples {
            entries,
            names,
            clauses: Vec::new(),
            adjacency,
            stop,
            group_close: id(Symbol::CLOSE),
            inner_level: OUTERMOST,
            empty_label: Label::LEAF,
        };
        Self { grammar: grammar.clone(), triples }
    }

    /// The triples, with a row for each that some token has.
    pub fn grid(&self) -> Grid {
        self.triples.grid()
    }

    /// The size of the triples and of what goes with them, in bytes.
    pub fn bytes(&self) -> usize {
        self.triples.bytes()
    }

    /// Changes one token's precedence, binary strength and unary strength, to see what depends on
    /// them. It returns the old numbers, or `None` if there is no such token.
    pub fn set_triple(
        &mut self,
        token: &str,
        change: impl FnOnce([u16; 3]) -> [u16; 3],
    ) -> Option<[u16; 3]> {
        let entry = &mut self.triples.entries[self.grammar.symbol(token)?.index()];
        let old = [entry.precedence, entry.binary, entry.unary];
        [entry.precedence, entry.binary, entry.unary] = change(old);
        Some(old)
    }
}

fn id(symbol: Symbol) -> TokenId {
    symbol.index() as TokenId
}

fn precedence(level: usize) -> u16 {
    OUTERMOST + 2 * (level as u16 + 1)
}

fn strength(grammar: &Grammar, operator: Operator) -> u16 {
    precedence(operator.level) - u16::from(grammar.levels()[operator.level].assoc == Assoc::Right)
}

fn entry(grammar: &Grammar, symbol: Symbol) -> Entry {
    let mut entry = Entry::new(precedence(grammar.levels().len()));
    if let Some(operator) = grammar.after_operand(symbol) {
        entry.precedence = precedence(operator.level);
        entry.follow = match (operator.form, grammar.levels()[operator.level].assoc) {
            (Form::Postfix, _) => Follow::Postfix,
            (Form::Apply, _) => Follow::Apply,
            (Form::Ternary, _) => Follow::Ternary,
            (_, Assoc::None) => Follow::Exclusive,
            (_, Assoc::Chain) => Follow::Chain,
            _ => Follow::Binary,
        };
        if !matches!(entry.follow, Follow::Postfix | Follow::Apply) {
            entry.binary = strength(grammar, operator);
        }
        entry.follow_label = operator.label;
        (entry.close, entry.separator) = (id(operator.close), id(operator.separator));
    } else if symbol == Symbol::END || grammar.is_closer(symbol) {
        (entry.precedence, entry.follow) = (OUTERMOST, Follow::Closer);
    } else if let Some(adjacent) = grammar.adjacent().filter(|_| grammar.starts_operand(symbol)) {
        (entry.precedence, entry.follow) = (precedence(adjacent.level), Follow::Adjacent);
    }
    if let Some(operator) = grammar.prefix(symbol) {
        entry.start = match grammar.levels()[operator.level].loose {
            Loose::Clamp => Start::Clamped,
            Loose::Reject => Start::Strict,
            _ => Start::Prefix,
        };
        (entry.unary, entry.start_label) = (strength(grammar, operator), operator.label);
    } else if symbol == Symbol::OPEN {
        (entry.start, entry.unary) = (Start::Group, OUTERMOST);
    } else if symbol == Symbol::ATOM {
        entry.start = Start::Atom;
    }
    entry
}
