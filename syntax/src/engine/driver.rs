//! What stands around each engine's loop: the lexer before it, and the tree after it. It decides nothing.

use crate::host::Engine;
use crate::host::recovery::Recovery;
use crate::lexer::{Numbered, TokenSlice, TokenSource, Window};
use crate::tree::{Arena, NodeId};
use crate::{Counts, ErrorKind, Grammar, ParseError, Recovered, Symbol, Token, Tree};

/// An engine's buffers, and the loop that fills them.
pub trait Loop: Default {
    /// What the loop decides from.
    type Table: Engine;

    /// The nodes of the last run.
    fn arena(&mut self) -> &mut Arena;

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
    recovery: Recovery,
}

impl<L: Observed<()> + Observed<Counts>> Driver<L> {
    /// The tree of `text`.
    #[inline]
    pub fn parse<'a>(
        &'a mut self,
        table: &'a L::Table,
        text: &'a str,
    ) -> Result<Tree<'a>, ParseError> {
        match L::root(self, table, text) {
            Ok(root) => Ok(self.tree(table, root, text)),
            Err(error) => Err(self.with_index(table.grammar(), text, error)),
        }
    }

    /// A tree for any `text`, with its errors.
    pub fn recover<'a>(&'a mut self, table: &'a L::Table, text: &'a str) -> Recovered<'a> {
        match L::root(self, table, text) {
            Ok(root) => Recovered::new(self.tree(table, root, text), &[]),
            Err(_) => self.recovery.run(table, text),
        }
    }

    /// The tree of all `tokens`.
    pub fn parse_tokens<'a>(
        &'a mut self,
        table: &'a L::Table,
        tokens: &[Token],
        text: &'a str,
    ) -> Result<Tree<'a>, ParseError> {
        let tokens = TokenSlice::new(table.grammar(), tokens)?;
        match self.buffers.run(table, tokens.clone(), || tokens.clone(), &mut ()) {
            Ok(root) => {
                self.buffers.arena().given.extend_from_slice(tokens.tokens());
                Ok(self.tree(table, root, text))
            }
            Err(error) => Err(self.first_fault(table, &tokens).unwrap_or(error)),
        }
    }

    /// The tree of as many `tokens` as make one, and their number.
    pub fn parse_prefix<'a>(
        &'a mut self,
        table: &'a L::Table,
        tokens: &[Token],
        text: &'a str,
    ) -> Result<(Tree<'a>, usize), ParseError> {
        let all = TokenSlice::new(table.grammar(), tokens)?;
        let Some(error) = self.first_fault(table, &all) else {
            return Ok((self.parse_tokens(table, tokens, text)?, all.tokens().len()));
        };
        let is_stray = matches!(
            error.kind(),
            ErrorKind::ExpectedOperator | ErrorKind::Unopened | ErrorKind::InvalidToken
        );
        let Some(stop) = error.token_index().filter(|_| is_stray) else { return Err(error) };
        // The second error says what was due, and the first where.
        let tree = self.parse_tokens(table, &tokens[..stop], text);
        Ok((tree.map_err(|due| due.at(error.span()))?, stop))
    }

    #[inline(never)]
    fn first_fault(&mut self, table: &L::Table, tokens: &TokenSlice<'_>) -> Option<ParseError> {
        let numbered = || Numbered::new(tokens);
        Some(tokens.place(self.buffers.run(table, numbered(), numbered, &mut ()).err()?))
    }

    /// Counting tokens in the loop would cost valid texts too. A short text's are still in the window.
    #[inline]
    fn with_index(&mut self, grammar: &Grammar, text: &str, error: ParseError) -> ParseError {
        let start = error.span().start;
        let index =
            self.window.tokens_before(start).filter(|_| error.kind() != ErrorKind::TooLarge);
        debug_assert!(index.is_none_or(|index| index == self.count_again(grammar, text, start)));
        error.at_token(index.unwrap_or_else(|| self.count_again(grammar, text, start)))
    }

    #[cold]
    #[inline(never)]
    fn count_again(&mut self, grammar: &Grammar, text: &str, offset: u32) -> usize {
        let mut tokens = grammar.lexicon().source(text, &mut self.window);
        let is_before = |it: &Token| it.symbol != Symbol::END && it.span.start < offset;
        std::iter::repeat_with(|| tokens.next_token()).take_while(is_before).count()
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
        match self.run(table, text, observer) {
            Ok(root) => Ok(self.tree(table, root, text)),
            Err(error) => Err(self.with_index(table.grammar(), text, error)),
        }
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
        let grammar = table.grammar();
        let tokens = grammar.lexicon().source(text, &mut self.window);
        self.buffers.run(table, tokens, || grammar.tokens(text), observer)
    }

    #[inline]
    fn tree<'a>(&'a mut self, table: &'a L::Table, root: NodeId, text: &'a str) -> Tree<'a> {
        self.buffers.arena().tree(root, table.grammar().labels(), text)
    }
}
