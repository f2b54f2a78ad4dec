//! Shrinks a failing input by its tokens.
//!
//! Shrinking the random choices behind a text does not work: dropping one gives each later choice another meaning.

use std::collections::HashSet;
use std::sync::Arc;

use prec_inputs::shrink::cuts;
use prec_inputs::{Alphabet, Frontier};
use prec_syntax::{Grammar, Span, Symbol};
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

/// proptest gives up after 1,024 candidates, unless it is told otherwise.
const MOST_ENUMERATED: usize = 300;

#[derive(Debug)]
pub struct Shrinking<S> {
    texts: S,
    alphabet: Arc<Alphabet>,
    stays_well_formed: bool,
}

impl<S> Shrinking<S> {
    pub fn new(texts: S, grammar: &Grammar, stays_well_formed: bool) -> Self {
        Self { texts, alphabet: Arc::new(Alphabet::every_token(grammar)), stays_well_formed }
    }
}

impl<S: Strategy<Value = String>> Strategy for Shrinking<S> {
    type Tree = Search;
    type Value = String;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        Ok(Search {
            failing: self.texts.new_tree(runner)?.current(),
            on_trial: None,
            waiting: None,
            tried: HashSet::new(),
            alphabet: self.alphabet.clone(),
            stays_well_formed: self.stays_well_formed,
        })
    }
}

/// proptest calls `simplify` if the current text fails, and `complicate` if it passes.
pub struct Search {
    /// The smallest text that is known to fail.
    failing: String,
    on_trial: Option<String>,
    /// The other candidates for its place, with the next one last.
    waiting: Option<Vec<String>>,
    tried: HashSet<String>,
    alphabet: Arc<Alphabet>,
    stays_well_formed: bool,
}

impl ValueTree for Search {
    type Value = String;

    fn current(&self) -> String {
        self.on_trial.as_ref().unwrap_or(&self.failing).clone()
    }

    fn simplify(&mut self) -> bool {
        if let Some(smaller) = self.on_trial.take() {
            (self.failing, self.waiting) = (smaller, None);
        }
        self.try_next()
    }

    fn complicate(&mut self) -> bool {
        // With no candidate left, going back to the text that fails is a change too.
        self.on_trial.take().is_some() && (self.try_next() || self.on_trial.is_none())
    }
}

impl Search {
    fn try_next(&mut self) -> bool {
        let mut waiting = self.waiting.take().unwrap_or_else(|| self.candidates());
        self.on_trial =
            std::iter::from_fn(|| waiting.pop()).find(|it| self.tried.insert(it.clone()));
        self.waiting = Some(waiting);
        self.on_trial.is_some()
    }

    /// The same tokens written plainly, then its cuts, then any shorter text of its tokens. The first is last.
    fn candidates(&self) -> Vec<String> {
        let (alphabet, grammar) = (&self.alphabet, &self.alphabet.grammar);
        let symbols =
            |text: &str| grammar.tokens(text).map(|token| token.symbol).collect::<Vec<_>>();
        let (own, atom) = (symbols(&self.failing), alphabet.text(&[Symbol::ATOM]));
        let plain = alphabet.text(&own);
        let spans: Vec<Span> = grammar.tokens(&self.failing).map(|token| token.span).collect();
        let mut all = cuts(&self.failing, &spans, &atom);
        if plain == self.failing {
            // With names in order, many cuts are one text.
            all = all.iter().map(|cut| alphabet.text(&symbols(cut))).collect();
        }
        let size = |text: &str| (grammar.tokens(text).count(), text.len());
        all.retain(|cut| size(cut) < (own.len(), self.failing.len()));
        all.sort_by_cached_key(|cut| size(cut));
        all.splice(..0, (plain != self.failing).then_some(plain));
        all.extend(self.shorter_strings(&own));
        all.retain(|text| !self.stays_well_formed || is_well_formed(grammar, &symbols(text)));
        all.reverse();
        all
    }

    /// No cut of `- a + - b` is `- - a`, although that may fail for the same reason.
    fn shorter_strings(&self, own: &[Symbol]) -> Vec<String> {
        let grammar = &self.alphabet.grammar;
        let tokens: Vec<Symbol> =
            self.alphabet.symbols.iter().copied().filter(|it| own.contains(it)).collect();
        let (mut stems, mut texts) = (vec![(Vec::new(), Frontier::default())], Vec::new());
        for _ in 1..own.len() {
            let longer = |(stem, frontier): &(Vec<Symbol>, Frontier), &token: &Symbol| {
                let next = frontier.after(grammar, token);
                let next = if self.stays_well_formed { next? } else { Frontier::default() };
                Some(([&stem[..], &[token]].concat(), next))
            };
            stems = stems
                .iter()
                .flat_map(|stem| tokens.iter().filter_map(move |it| longer(stem, it)))
                .collect();
            let whole = stems.iter().filter(|it| !self.stays_well_formed || it.1.distance() == 0);
            texts.extend(whole.map(|it| self.alphabet.text(&it.0)));
            if texts.len().max(stems.len()) > MOST_ENUMERATED {
                break;
            }
        }
        texts.truncate(MOST_ENUMERATED);
        texts
    }
}

fn is_well_formed(grammar: &Grammar, symbols: &[Symbol]) -> bool {
    let mut frontier = Frontier::default();
    symbols.iter().all(|&symbol| frontier.pass(grammar, symbol).is_some())
        && frontier.distance() == 0
}
