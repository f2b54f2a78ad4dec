//! Finds a node's own tokens between its arguments. Storing them would cost every parse, and few callers ask.

use super::Node;
use crate::{Span, Symbol, Token};

impl Node<'_> {
    /// The tokens of its operator, each with its span: the `?` and the `:` of a ternary, or the brackets and the
    /// separators of a call. Parentheses that only group are not among them.
    ///
    /// They are found by their place between the arguments, so tokens from another lexer must be in the order of
    /// their spans, and not overlap. A tree from a [`Builder`](crate::Builder) or a native table has none.
    pub fn tokens(self) -> impl Iterator<Item = Token> + use<> {
        let mut own = Vec::new();
        if self.symbol().is_none() || self.span() == Span::default() {
            return own.into_iter();
        }
        let (mut start, mut groups) = (self.span().start, 0);
        for (index, arg) in self.args().map(Some).chain([None]).enumerate() {
            let end = arg.map_or(self.span().end, |arg| arg.span().start);
            let gap = self.tokens_in(Span::new(start, end));
            // In `(f)((a))`, the gap `) ( (` closes a group, has the call's own bracket, and opens a group.
            let closers = gap.iter().take(groups).take_while(|it| it.symbol == Symbol::CLOSE);
            let rest = &gap[closers.count()..];
            let opens_call = index == 1 && self.symbol() == Some(Symbol::OPEN);
            let openers = rest.iter().skip(usize::from(opens_call)).rev();
            groups = openers.take_while(|it| it.symbol == Symbol::OPEN).count();
            own.extend(&rest[..rest.len() - groups]);
            start = arg.map_or(end, |arg| arg.span().end);
        }
        own.into_iter()
    }

    fn tokens_in(self, gap: Span) -> Vec<Token> {
        let (given, source) = (&self.0.arena.given, self.0.source);
        match &self.0.labels.lexicon {
            Some(lexicon) if given.is_empty() => lexicon.tokens_in(source, gap).collect(),
            _ => {
                let from = given.partition_point(|token| token.span.start < gap.start);
                let inside = given[from..].iter().take_while(|token| token.span.end <= gap.end);
                inside.filter(|token| token.symbol > Symbol::ATOM).copied().collect()
            }
        }
    }
}
