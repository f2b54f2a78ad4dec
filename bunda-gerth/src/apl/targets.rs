//! Which names a statement assigns.
//!
//! A bond sees two neighbours, so it cannot tell the `a` of `a b←1 2` from that of `a b+1`. The names
//! before an arrow are found first, and go to the table as targets. It does the rest.

use std::ops::Range;

use prec_syntax::{Event, Kind, Node, Tree};

use super::Class;
use super::statement::{Names, Statement, category};
use super::tokens::{is_dfn_name, is_system_name, is_user_name};
use crate::native::lexer::Meaning;

/// A `←`, as the tokens before it show it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arrow {
    /// Its own index among the tokens.
    pub at: usize,
    /// The number of tokens before it, or before its `[…]` if it has one.
    pub end: usize,
    pub is_indexed: bool,
}

impl<'a> Statement<'a> {
    /// The tokens of the target of `arrow`, if that is only names and parentheses.
    pub(super) fn target(&self, arrow: Arrow, names: &mut impl Names<'a>) -> Range<usize> {
        let Some(last) = self.last_unit(arrow) else { return 0..0 };
        if arrow.is_indexed {
            return if self.are_arrays(last.clone(), names) { last } else { 0..0 };
        }
        let is_function = |index: usize, names: &mut dyn Names<'a>| {
            self.name(index).is_some_and(|name| names.known(name) == Some(Class::Function))
        };
        let is_selective = (last.start..last.end - 1)
            .any(|index| is_function(index, names) && self.word(index + 1) != ")");
        let is_modifier = last.len() == 1
            && last.start > 0
            && is_function(last.start, names)
            && (matches!(self.word(last.start - 1), ")" | "]")
                || self.is_strand_name(last.start - 1)
                    && self.are_arrays(last.start - 1..last.start, names));
        if is_selective || is_modifier {
            return 0..0;
        }
        let mut start = last.start;
        if last.len() > 1 || self.is_strand_name(start) {
            while let Some(unit) = self.unit_before(start)
                && self.are_arrays(unit.clone(), names)
            {
                start = unit.start;
            }
        }
        start..last.end
    }

    /// The most that [`Statement::target`] can give for a plain `arrow`, whatever its names are.
    pub(super) fn possible_target(&self, arrow: Arrow) -> Range<usize> {
        let units =
            std::iter::successors(self.last_unit(arrow), |unit| self.unit_before(unit.start));
        units.last().map_or(0..0, |first| first.start..arrow.end)
    }

    /// The part of a target that is next to its arrow.
    pub(super) fn last_unit(&self, arrow: Arrow) -> Option<Range<usize>> {
        let word = self.word(arrow.end.checked_sub(1)?);
        let stands_alone = is_dfn_name(word) || matches!(word, "⎕" | "⍞");
        if stands_alone { Some(arrow.end - 1..arrow.end) } else { self.unit_before(arrow.end) }
    }

    /// The name, or the parentheses with only names inside, that end before the token `end`.
    fn unit_before(&self, end: usize) -> Option<Range<usize>> {
        let mut depth = 0_usize;
        for index in (0..end).rev() {
            match self.word(index) {
                ")" => depth += 1,
                "(" => depth = depth.checked_sub(1)?,
                _ if self.is_strand_name(index) => {}
                _ => return None,
            }
            if depth == 0 {
                return Some(index..end);
            }
        }
        None
    }

    fn is_strand_name(&self, index: usize) -> bool {
        let word = self.word(index);
        is_user_name(word)
            || is_system_name(word)
                && self.tokens[index].meaning == Meaning::Representative(category("A"))
    }

    fn are_arrays(&self, tokens: Range<usize>, names: &mut impl Names<'a>) -> bool {
        let mut own = tokens.filter_map(|index| self.name(index));
        own.all(|name| names.class(name).is_none_or(|class| class == Class::Array))
    }
}

/// Each name that `tree` assigns, with its new class. APL runs from the right, so the first entry for
/// a name is its last assignment.
pub(super) fn assignments(tree: Tree<'_>) -> impl Iterator<Item = (Node<'_>, Option<Class>)> {
    let entered = tree.walk().filter_map(|event| match event {
        Event::Enter(node) if node.kind() == Kind::Bond => Some(node),
        _ => None,
    });
    entered.flat_map(|node| {
        let first = node.args().next().map(without_parentheses);
        let single = first.filter(|first| first.category() == Some("ASG"));
        let single = single.and_then(|arrow| arrow.args().next());
        let is_multiple = node.category() == Some("NS");
        let several = node.args().filter(move |arg| is_multiple && arg.category() == Some("N"));
        (single.map(|name| (name, Class::of(node.category()))).into_iter())
            .chain(several.map(|name| (name, Some(Class::Array))))
            .map(|(name, class)| (without_parentheses(name), class))
    })
}

pub(super) fn without_parentheses(mut node: Node<'_>) -> Node<'_> {
    while let Some(inner) = node.args().next().filter(|_| node.op() == "(") {
        node = inner;
    }
    node
}

/// The two sides of `node`, if it is a bond.
pub(super) fn bound_pair(node: Node<'_>) -> Option<[Node<'_>; 2]> {
    let mut args = node.args().filter(|_| node.kind() == Kind::Bond);
    Some([args.next()?, args.next()?])
}
