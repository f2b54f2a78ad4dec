//! A shared grammar as triples.
//!
//! Level *n*, counted from 1, has precedence 2*n* + 2. Its strength is the same number, or one less
//! if it associates to the right. With `right_as`, the strength is the other level's. Closing tokens have precedence 2, which is also the level inside
//! brackets. A token that can only start an operand has the precedence of adjacency; in a grammar
//! without that, it has the highest of all, so that it is found out at once.

mod entries;
mod rows;
mod support;
mod text;

use entries::{entry, following, is_plain, part};
use prec_syntax::engine::Label;
use prec_syntax::{Grammar, Grid, Symbol};
pub(crate) use rows::Frames;
pub(crate) use support::support;

use crate::forms::Forms;
use crate::triples::{Entry, TokenId, Triples};

const OUTERMOST: u16 = 2;

/// A shared grammar, lowered to triples. Build it once, and share it between threads.
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) grammar: Grammar,
    pub(crate) triples: Triples,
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
        let closes_in_doubt = |it: Symbol| grammar.is_closer(it) && entries[it.index()].is_doubtful;
        names.push(match grammar.symbols().any(|symbol| grammar.is_separator(symbol)) {
            _ if grammar.symbols().any(closes_in_doubt) => "(inside their form)".into(),
            true => "(separators)".into(),
            false => "".into(),
        });
        entries.push(Entry::new(OUTERMOST));

        let mut adjacency = Entry::new(0);
        if let Some(state) = grammar.adjacent().and_then(|adjacent| grammar.state(adjacent.first)) {
            adjacency = following(grammar, state);
            entries.push(adjacency);
            names.push("(adjacency)".into());
        }
        for state in grammar.symbols().filter_map(|symbol| grammar.or_postfix(symbol)) {
            entries[state.token.index()].or_postfix = entries.len() as TokenId;
            entries.push(following(grammar, state));
            names.push(format!("(postfix {})", grammar.spelling(state.token)).into());
        }
        let parts = grammar.states().iter().map(|state| part(grammar, state, stop + 1)).collect();
        let triples = Triples {
            entries,
            names,
            clauses: Vec::new(),
            adjacency,
            forms: Forms { parts, grammar: Some(grammar.clone()) },
            stop,
            group_close: id(Symbol::CLOSE),
            inner_level: OUTERMOST,
            empty_label: Label::LEAF,
        };
        Self { grammar: grammar.clone(), triples }
    }

    /// The strength of adjacency, if the grammar has that and its numbers say all about it.
    pub(crate) fn plain_adjacency(&self) -> Option<u16> {
        let state = self.grammar.state(self.grammar.adjacent()?.first)?;
        is_plain(&self.grammar, state).then_some(self.triples.adjacency.binary)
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

    /// Makes one cell of [`Table::grid`] wrong. The last column stands for the row's precedence.
    #[doc(hidden)]
    pub fn mutate_cell(&mut self, row: usize, column: usize) {
        for id in self.triples.rows().into_values().nth(row).unwrap_or_default() {
            let Entry { binary, unary, precedence, .. } =
                &mut self.triples.entries[usize::from(id)];
            match column {
                0 => *binary = 0,
                1 => *unary = 0,
                _ => *precedence = if *precedence > OUTERMOST { OUTERMOST } else { u16::MAX },
            }
        }
    }
}

fn id(symbol: Symbol) -> TokenId {
    symbol.index() as TokenId
}
