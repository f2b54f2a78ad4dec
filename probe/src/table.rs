//! What a grammar makes of a template.

use std::ops::Range;

use prec_oracle::{Engine, Engines, Verdict};
use prec_syntax::{Event, Grammar, Kind, Node, ParseError, Span, Tree};

use crate::notation::ATOM;

/// The engines agree, so any one of them serves.
pub struct Table(Engines);

impl Table {
    pub fn new(grammar: &Grammar) -> Self {
        Self(Engines::new(grammar))
    }

    /// With the grammar's own tokens, if a template's atoms are among them.
    pub fn for_templates(grammar: &Grammar) -> Self {
        let own = Self::new(grammar);
        if own.is_atom(ATOM) { own } else { Self::new(&grammar.with_usual_atoms()) }
    }

    pub fn is_atom(&self, text: &str) -> bool {
        self.read(text, |tree| tree.root().kind() == Kind::Leaf).unwrap_or(false)
    }

    pub fn grammar(&self) -> &Grammar {
        self.0.grammar()
    }

    pub fn read<T>(&self, text: &str, with: impl FnOnce(Tree<'_>) -> T) -> Result<T, ParseError> {
        match self.0.parser(Engine::M2Levels).parse(text) {
            Verdict::Tree(tree) => Ok(with(tree)),
            Verdict::Rejected(error) => Err(error),
            Verdict::Abstained(_) => unreachable!("only pest abstains"),
        }
    }

    pub fn reads_as(&self, text: &str, tree: Tree<'_>) -> bool {
        self.read(text, |own| own.same_shape(tree)).unwrap_or(false)
    }

    pub fn spans(&self, text: &str) -> Vec<Span> {
        self.grammar().tokens(text).map(|token| token.span).collect()
    }

    /// The source of `tree` with parentheses around each operation that `is_wanted`, given its parent.
    /// Those that would make another tree are left off, as after an operand, where they are a call.
    pub fn parenthesise(
        &self,
        tree: Tree<'_>,
        is_wanted: impl Fn(Node<'_>, Node<'_>) -> bool,
    ) -> String {
        let (text, mut ranges) = (tree.source(), Vec::new());
        for parent in nodes(tree) {
            let is_bare = |arg: &Node<'_>| {
                !matches!(arg.kind(), Kind::Leaf | Kind::Bracket)
                    && !is_enclosed(text, &range(arg.span()))
                    && is_wanted(parent, *arg)
            };
            ranges.extend(parent.args().filter(is_bare).map(|arg| range(arg.span())));
        }
        let all = enclose(text, &ranges);
        if self.reads_as(&all, tree) {
            return all;
        }
        let mut kept = Vec::new();
        for range in ranges {
            kept.push(range);
            if !self.reads_as(&enclose(text, &kept), tree) {
                kept.pop();
            }
        }
        enclose(text, &kept)
    }
}

/// Parents first.
pub fn nodes(tree: Tree<'_>) -> impl Iterator<Item = Node<'_>> {
    tree.walk().filter_map(|event| if let Event::Enter(node) = event { Some(node) } else { None })
}

pub fn range(span: Span) -> Range<usize> {
    span.start as usize..span.end as usize
}

pub fn is_enclosed(text: &str, range: &Range<usize>) -> bool {
    text[..range.start].ends_with("( ") && text[range.end..].starts_with(" )")
}

/// `text` with parentheses around each of `ranges`, which nest.
pub fn enclose(text: &str, ranges: &[Range<usize>]) -> String {
    let mut marks: Vec<_> =
        ranges.iter().flat_map(|it| [(it.start, "( "), (it.end, " )")]).collect();
    marks.sort_unstable();
    let (mut enclosed, mut done) = (String::new(), 0);
    for (at, mark) in marks {
        enclosed.extend([&text[done..at], mark]);
        done = at;
    }
    enclosed + &text[done..]
}
