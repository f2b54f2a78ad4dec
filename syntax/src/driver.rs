//! What stands around each engine's loop: the lexer before it, and the tree after it. It decides nothing.

use crate::lexer::{TokenSlice, TokenSource, Window};
use crate::tree::{Arena, NodeId};
use crate::{Counts, Grammar, ParseError, Token, Tree};

/// An engine's buffers, and the loop that fills them.
pub trait Loop: Default {
    /// What the loop decides from.
    type Table;

    /// The grammar that `table` was lowered from.
    fn grammar(table: &Self::Table) -> &Grammar;

    /// The nodes of the last run.
    fn arena(&self) -> &Arena;

    /// [`Driver::run`] with no observer. It is not generic, so the loop is compiled once, in the engine's crate.
    fn root(
        driver: &mut Driver<Self>,
        table: &Self::Table,
        text: &str,
    ) -> Result<NodeId, ParseError>;

    /// The heap memory held, in bytes.
    fn bytes(&self) -> usize;
}

/// A loop that an `O` can watch. `()` watches nothing.
pub trait Observed<O>: Loop {
    /// Parses all of `tokens`, and gives the root. `again` gives the same tokens from the start.
    fn run<T: TokenSource>(
        &mut self,
        table: &Self::Table,
        tokens: impl TokenSource,
        again: impl FnOnce() -> T,
        observer: &mut O,
    ) -> Result<NodeId, ParseError>;
}

/// All that one thread keeps from parse to parse. Each engine's `Parser` documents these methods.
#[derive(Clone, Debug, Default)]
pub struct Driver<L> {
    window: Window,
    buffers: L,
}

impl<L: Observed<()> + Observed<Counts>> Driver<L> {
    /// The tree of `text`.
    #[inline]
    pub fn parse<'a>(
        &'a mut self,
        table: &'a L::Table,
        text: &'a str,
    ) -> Result<Tree<'a>, ParseError> {
        let root = L::root(self, table, text)?;
        Ok(self.tree(table, root, text))
    }

    /// The tree of all `tokens`.
    pub fn parse_tokens<'a>(
        &'a mut self,
        table: &'a L::Table,
        tokens: &[Token],
        text: &'a str,
    ) -> Result<Tree<'a>, ParseError> {
        let tokens = TokenSlice::new(L::grammar(table), tokens)?;
        let root = self.buffers.run(table, tokens.clone(), || tokens, &mut ())?;
        Ok(self.tree(table, root, text))
    }

    /// The tree of as many `tokens` as make one, and their number.
    pub fn parse_prefix<'a>(
        &'a mut self,
        table: &'a L::Table,
        tokens: &[Token],
        text: &'a str,
    ) -> Result<(Tree<'a>, usize), ParseError> {
        let (root, used) = TokenSlice::up_to_stop(L::grammar(table), tokens, |tokens| {
            self.buffers.run(table, tokens.clone(), || tokens, &mut ())
        })?;
        Ok((self.tree(table, root, text), used))
    }

    /// The tree of `text`, while `observer` watches.
    pub fn observe<'a, O>(
        &'a mut self,
        table: &'a L::Table,
        text: &'a str,
        observer: &mut O,
    ) -> Result<Tree<'a>, ParseError>
    where
        L: Observed<O>,
    {
        let root = self.run(table, text, observer)?;
        Ok(self.tree(table, root, text))
    }

    /// What it costs to parse `text`, or to reject it.
    pub fn count(&mut self, table: &L::Table, text: &str) -> Counts {
        let mut counts = Counts::default();
        let _verdict = self.run::<Counts>(table, text, &mut counts);
        counts.bytes = self.buffers.bytes() as u64;
        counts
    }

    /// Runs the loop over the tokens of `text`.
    #[inline(always)]
    pub fn run<O>(
        &mut self,
        table: &L::Table,
        text: &str,
        observer: &mut O,
    ) -> Result<NodeId, ParseError>
    where
        L: Observed<O>,
    {
        ParseError::check_size(text)?;
        let grammar = L::grammar(table);
        let tokens = grammar.lexicon().source(text, &mut self.window);
        self.buffers.run(table, tokens, || grammar.tokens(text), observer)
    }

    #[inline]
    fn tree<'a>(&'a self, table: &'a L::Table, root: NodeId, text: &'a str) -> Tree<'a> {
        self.buffers.arena().tree(root, L::grammar(table).labels(), text)
    }
}
