//! What each engine offers its users. It only forwards to the [`Driver`](super::Driver) and to the engine's table.

/// Defines a `Parser` for `$table`, which is an [`EngineTable`](super::EngineTable). It also makes that table an
/// [`Engine`](crate::host::Engine), and `$technique` a [`Technique`](crate::technique::Technique).
///
/// A generic type would not do: each crate has released a struct of its own, and compiles its own loop.
#[doc(hidden)]
#[macro_export]
macro_rules! define_engine {
    ($technique:ident, $table:ident) => {
        pub use defined::Parser;

        mod defined {
            use $crate::engine::{Driver, EngineTable, Root};
            use $crate::technique::{Description, Rule, Support, Technique, Verdict};
            use $crate::textbook::{Expr, Stop};
            use $crate::{
                Counts, Grammar, Grid, Operator, ParseError, Recovered, Token, Trace, Tree,
            };

            use super::{$table, $technique};

            /// It is not generic, so the loop is compiled once, in the engine's crate.
            #[inline(never)]
            fn root(driver: &mut Driver<$table>, table: &$table, text: &str) -> Root {
                driver.run(table, text, &mut ())
            }

            /// Parses with one [`Table`]. It keeps its buffers, so once warm it allocates nothing.
            #[derive(Clone, Debug)]
            pub struct Parser<'t> {
                table: &'t $table,
                driver: Driver<$table>,
            }

            impl<'t> Parser<'t> {
                /// A parser for `table`.
                pub fn new(table: &'t $table) -> Self {
                    Self { table, driver: Driver::default() }
                }

                /// Parses `text`. The tree is good until the next parse.
                ///
                /// # Errors
                /// The first token that no valid input could have in its place.
                #[inline]
                pub fn parse<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, ParseError> {
                    self.driver.parse(self.table, text, root)
                }

                /// Gives any `text` a tree, and lists its errors. The first is the one that [`Parser::parse`] gives.
                pub fn recover<'a>(&'a mut self, text: &'a str) -> Recovered<'a> {
                    self.driver.recover(self.table, text, root)
                }

                /// Parses tokens from another lexer, whose spans point into `text`. They need no end marker.
                /// Their symbols must be from this table's grammar, or from one that it has grown from.
                ///
                /// # Errors
                /// As [`Parser::parse`].
                pub fn parse_tokens<'a>(
                    &'a mut self,
                    tokens: &[Token],
                    text: &'a str,
                ) -> Result<Tree<'a>, ParseError> {
                    self.driver.parse_tokens(self.table, tokens, text)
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
                    self.driver.parse_prefix(self.table, tokens, text)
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
                    self.driver.trace(self.table, text, trace)
                }

                /// What it costs to parse `text`, or to reject it.
                pub fn count(&mut self, text: &str) -> Counts {
                    self.driver.count(self.table, text)
                }
            }

            impl $crate::host::Engine for $table {
                type Rows = <Self as EngineTable>::Hosted;

                fn lower(grammar: &Grammar) -> Self {
                    Self::lower(grammar)
                }

                #[inline]
                fn grammar(&self) -> &Grammar {
                    &self.grammar
                }
            }

            impl Technique for $technique {
                type Table = $table;
                type Scratch = Driver<$table>;

                fn name(&self) -> &'static str {
                    $table::NAME
                }

                fn lower(&self, grammar: &Grammar) -> $table {
                    $table::lower(grammar)
                }

                #[inline]
                fn parse<'a>(
                    &self,
                    table: &'a $table,
                    driver: &'a mut Self::Scratch,
                    text: &'a str,
                ) -> Verdict<'a> {
                    driver.parse(table, text, root).into()
                }

                fn has_standard_errors(&self) -> bool {
                    true
                }

                fn description(&self) -> Description {
                    $table::description()
                }

                fn support(&self, rule: Rule) -> Option<Support> {
                    $table::SUPPORT(rule)
                }

                fn grid(&self, table: &$table) -> Option<Grid> {
                    Some(table.grid())
                }

                fn table_bytes(&self, table: &$table) -> Option<usize> {
                    Some(table.bytes())
                }

                fn trace<'a>(
                    &self,
                    table: &'a $table,
                    driver: &'a mut Self::Scratch,
                    text: &'a str,
                    trace: &mut Trace,
                ) -> Verdict<'a> {
                    driver.trace(table, text, trace).into()
                }

                fn parse_tokens<'a>(
                    &self,
                    table: &'a $table,
                    driver: &'a mut Self::Scratch,
                    tokens: &[Token],
                    text: &'a str,
                ) -> Verdict<'a> {
                    driver.parse_tokens(table, tokens, text).into()
                }

                fn recover<'a>(
                    &self,
                    table: &'a $table,
                    driver: &'a mut Self::Scratch,
                    text: &'a str,
                ) -> Option<Recovered<'a>> {
                    Some(driver.recover(table, text, root))
                }

                fn count(
                    &self,
                    table: &$table,
                    driver: &mut Self::Scratch,
                    text: &str,
                ) -> Option<Counts> {
                    Some(driver.count(table, text))
                }

                fn textbook<'a>(
                    &self,
                    table: &'a $table,
                    text: &'a str,
                ) -> Option<Result<Expr<'a>, Stop>> {
                    Some($table::TEXTBOOK(table, text))
                }

                fn spoil(&self, table: &mut $table, operator: Operator) -> Option<String> {
                    table.flip_associativity(operator)
                }
            }
        }
    };
}
