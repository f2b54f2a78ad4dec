//! What stands around each engine's loop: the lexer before it, and the tree after it. It decides nothing.

use super::{EngineTable, Loop, Memory, Root};
use crate::host::recovery::Recovery;
use crate::lexer::{Numbered, TokenSlice, TokenSource, Window};
use crate::tree::{Arena, NodeId};
use crate::{Counts, ErrorKind, Grammar, ParseError, Recovered, Symbol, Token, Trace, Tree};

/// All that one thread keeps from parse to parse. Each engine's `Parser` documents these methods.
#[derive(Clone, Debug)]
pub struct Driver<T: EngineTable> {
    window: Window,
    memory: Memory<T>,
    recovery: Recovery,
}

impl<T: EngineTable> Default for Driver<T> {
    fn default() -> Self {
        let memory = Memory { arena: Arena::default(), stacks: T::Stacks::default() };
        Self { window: Window::default(), memory, recovery: Recovery::default() }
    }
}

impl<T: Loop<()> + Loop<Counts>> Driver<T> {
    /// The tree of `text`. `root` is the engine's own copy of [`Driver::run`] with no observer.
    #[inline]
    pub fn parse<'a>(
        &'a mut self,
        table: &'a T,
        text: &'a str,
        root: impl FnOnce(&mut Self, &T, &str) -> Root,
    ) -> Result<Tree<'a>, ParseError> {
        let mut root = root(self, table, text);
        if let Err(error) = &mut root {
            self.number(table.grammar(), text, error);
        }
        Ok(self.tree(table, root?, text))
    }

    /// A tree for any `text`, with its errors.
    pub fn recover<'a>(
        &'a mut self,
        table: &'a T,
        text: &'a str,
        root: impl FnOnce(&mut Self, &T, &str) -> Root,
    ) -> Recovered<'a> {
        match root(self, table, text) {
            Ok(root) => Recovered::new(self.tree(table, root, text), &[]),
            Err(_) => self.recovery.run(table, text),
        }
    }

    /// The tree of all `tokens`.
    pub fn parse_tokens<'a>(
        &'a mut self,
        table: &'a T,
        tokens: &[Token],
        text: &'a str,
    ) -> Result<Tree<'a>, ParseError> {
        let tokens = TokenSlice::new(table.grammar(), tokens)?;
        match table.run(&mut self.memory, tokens.clone(), &mut ()) {
            Ok(root) => {
                self.memory.arena.given.extend_from_slice(tokens.tokens());
                Ok(self.tree(table, root, text))
            }
            Err(error) => Err(self.first_fault(table, &tokens).unwrap_or(error)),
        }
    }

    /// The tree of as many `tokens` as make one, and their number.
    pub fn parse_prefix<'a>(
        &'a mut self,
        table: &'a T,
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
        // The second error says what was expected, and the first where.
        let tree = self.parse_tokens(table, &tokens[..stop], text);
        Ok((tree.map_err(|early| early.at(error.span()))?, stop))
    }

    #[inline(never)]
    fn first_fault(&mut self, table: &T, tokens: &TokenSlice<'_>) -> Option<ParseError> {
        Some(tokens.place(table.run(&mut self.memory, Numbered::new(tokens), &mut ()).err()?))
    }

    /// Tells `error` its token's index. Counting in the loop would cost valid texts too, and a short text's are still in the window.
    #[inline(never)]
    fn number(&mut self, grammar: &Grammar, text: &str, error: &mut ParseError) {
        let (kind, start) = (error.kind(), error.span().start);
        let index = self.window.tokens_before(start).filter(|_| kind != ErrorKind::TooLarge);
        debug_assert!(index.is_none_or(|index| index == self.count_again(grammar, text, start)));
        error.set_token_index(index.unwrap_or_else(|| self.count_again(grammar, text, start)));
    }

    #[cold]
    #[inline(never)]
    fn count_again(&mut self, grammar: &Grammar, text: &str, offset: u32) -> usize {
        let mut tokens = grammar.lexicon().source(text, &mut self.window);
        let is_before = |it: &Token| it.symbol != Symbol::END && it.span.start < offset;
        std::iter::repeat_with(|| tokens.next_token()).take_while(is_before).count()
    }

    /// The tree of `text`, with each step in `trace`.
    pub fn trace<'a>(
        &'a mut self,
        table: &'a T,
        text: &'a str,
        trace: &mut Trace,
    ) -> Result<Tree<'a>, ParseError> {
        self.parse(table, text, |driver, table, text| table.trace(driver, text, trace))
    }

    /// What it costs to parse `text`, or to reject it.
    pub fn count(&mut self, table: &T, text: &str) -> Counts {
        let mut counts = Counts::default();
        let _verdict = self.run::<Counts>(table, text, &mut counts);
        counts.bytes = (self.memory.arena.bytes() + T::STACK_BYTES(&self.memory.stacks)) as u64;
        counts
    }

    /// Runs the loop over the tokens of `text`.
    #[inline(always)]
    pub fn run<O>(&mut self, table: &T, text: &str, observer: &mut O) -> Root
    where
        T: Loop<O>,
    {
        ParseError::check_size(text)?;
        let tokens = table.grammar().lexicon().source(text, &mut self.window);
        table.run(&mut self.memory, tokens, observer)
    }

    #[inline]
    fn tree<'a>(&'a mut self, table: &'a T, root: NodeId, text: &'a str) -> Tree<'a> {
        self.memory.arena.tree(root, table.grammar().labels(), text)
    }
}
