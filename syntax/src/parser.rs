//! The interface that the three engines have in common.

/// Defines `Parser` in an engine. It decides nothing: the module that calls it has the engine's
/// `Table` and `Observer`, a function `tracer`, and `Buffers` with an `arena`, `bytes` and `run`.
///
/// It is a macro, so that each crate has a plain `Parser` of its own to document and compile.
#[doc(hidden)]
#[macro_export]
macro_rules! define_parser {
    () => {
        use $crate::engine::{TokenSlice, Window};
        use $crate::{Counts, Token, Tree};

        /// Parses with one [`Table`]. It keeps its buffers, so once warm it allocates nothing.
        #[derive(Clone, Debug)]
        pub struct Parser<'t> {
            table: &'t Table,
            window: Window,
            buffers: Buffers,
        }

        impl<'t> Parser<'t> {
            /// A parser for `table`.
            pub fn new(table: &'t Table) -> Self {
                Self { table, window: Window::default(), buffers: Buffers::default() }
            }

            /// Parses `text`. The tree is good until the next parse.
            ///
            /// # Errors
            /// The first token that no valid input could have in its place.
            #[inline]
            pub fn parse<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, ParseError> {
                let root = self.run_unobserved(text)?;
                Ok(self.tree(root, text))
            }

            /// Parses tokens from another lexer, whose spans point into `text`. They need no end marker.
            ///
            /// # Errors
            /// As [`Parser::parse`].
            pub fn parse_tokens<'a>(
                &'a mut self,
                tokens: &[Token],
                text: &'a str,
            ) -> Result<Tree<'a>, ParseError> {
                let tokens = TokenSlice::new(&self.table.grammar, tokens)?;
                let root = self.buffers.run(self.table, tokens.clone(), || tokens, &mut ())?;
                Ok(self.tree(root, text))
            }

            /// Parses an expression from the start of `tokens`, up to the first that cannot
            /// continue it, and says how many it has used. Give the tokens of your own language
            /// `Symbol::INVALID`. The expression's tokens are read twice, and no others.
            ///
            /// # Errors
            /// The expression is not whole at that token, or has a fault before it.
            pub fn parse_prefix<'a>(
                &'a mut self,
                tokens: &[Token],
                text: &'a str,
            ) -> Result<(Tree<'a>, usize), ParseError> {
                let table = self.table;
                let (root, used) = TokenSlice::up_to_stop(&table.grammar, tokens, |tokens| {
                    self.buffers.run(table, tokens.clone(), || tokens, &mut ())
                })?;
                Ok((self.tree(root, text), used))
            }

            /// As [`Parser::parse`], and records each step in `trace`.
            ///
            /// # Errors
            /// As [`Parser::parse`].
            pub fn trace<'a>(
                &'a mut self,
                text: &'a str,
                trace: &mut Trace,
            ) -> Result<Tree<'a>, ParseError> {
                let root = self.run_text(text, &mut tracer(self.table, text, trace))?;
                Ok(self.tree(root, text))
            }

            /// What it costs to parse `text`, or to reject it.
            pub fn count(&mut self, text: &str) -> Counts {
                let mut counts = Counts::default();
                let _verdict = self.run_text(text, &mut counts);
                counts.bytes = self.buffers.bytes() as u64;
                counts
            }

            #[inline]
            fn tree<'a>(&'a self, root: NodeId, text: &'a str) -> Tree<'a> {
                self.buffers.arena.tree(root, self.table.grammar.labels(), text)
            }

            /// It is not generic, so the loop is compiled here, whichever crate calls it.
            #[inline(never)]
            fn run_unobserved(&mut self, text: &str) -> Result<NodeId, ParseError> {
                self.run_text(text, &mut ())
            }

            #[inline(always)]
            fn run_text(
                &mut self,
                text: &str,
                observer: &mut impl Observer,
            ) -> Result<NodeId, ParseError> {
                ParseError::check_size(text)?;
                let table = self.table;
                let tokens = table.grammar.lexicon().source(text, &mut self.window);
                self.buffers.run(table, tokens, || table.grammar.tokens(text), observer)
            }
        }
    };
}
