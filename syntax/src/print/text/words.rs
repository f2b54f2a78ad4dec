//! The tokens of an outline in order, each with the spaces that it wants.

use super::Printer;
use super::constraints::{Constraints, Pair};
use super::spacing::{is_power_after, of_separator};
use crate::grammar::{FormState, StateId};
use crate::outline::Outline;
use crate::{Form, Node, Span, Symbol};

/// A token to write.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    /// It is empty for adjacency.
    pub text: &'a str,
    /// Whether it wants a space before it, and after it.
    pub spaces: [bool; 2],
    pub item: usize,
}

/// An outline whose parentheses are placed.
pub(super) struct Words<'a> {
    pub printer: &'a Printer,
    pub outline: &'a Outline<'a>,
    pub constraints: &'a Constraints,
    pub wrapped: &'a [bool],
}

impl<'a> Words<'a> {
    pub fn for_each(&self, mut write: impl FnMut(Word<'a>)) {
        let (grammar, spacing, outline) =
            (&self.printer.grammar, &self.printer.spacing, self.outline);
        // Each item that is open, and how many of its arguments are written.
        let (mut open, mut follows_cast) = (vec![(0_u32, 0_u32)], false);
        while let Some((at, done)) = open.pop() {
            let (item, args) = (at as usize, outline.args(at as usize));
            let tight = |text| Word { text, spaces: [false; 2], item };
            if done == 0 && self.wrapped[item] {
                write(tight("("));
            }
            match (outline.items[item].end(grammar), args.clone().nth(done as usize)) {
                (None, _) => write(tight(outline.text(item))),
                (Some(end), Some(arg)) => {
                    let (token, state) =
                        (outline.items[arg].token_before, outline.items[arg].state_before);
                    match grammar.state(state) {
                        None => {}
                        Some(_) if token == end.separator() && token != Symbol::NONE => {
                            let text = grammar.spelling(token);
                            write(Word { text, spaces: of_separator(text), item });
                        }
                        Some(state) if follows_cast && self.is_meant_as_prefix(state, arg) => {
                            write(tight(&spacing.of(state.id).text));
                        }
                        Some(state) => write(self.token(item, state)),
                    }
                    follows_cast = false;
                    open.extend([(at, done + 1), (arg as u32, 0)]);
                    continue;
                }
                (Some(end), None) if !end.operator.has_right => {
                    let last = args.clone().last();
                    if !end.is_first
                        && last.is_none_or(|it| outline.items[it].state_before == StateId::NONE)
                    {
                        write(self.token(item, &grammar.states()[end.operator.first.index()]));
                    }
                    write(self.token(item, end));
                    follows_cast = false;
                }
                (Some(_), None) => {}
            }
            if self.wrapped[item] {
                write(tight(")"));
                follows_cast = self.constraints.pair(item) == Pair::Cast;
            }
        }
    }

    /// The token of `item` that leads to `state`.
    #[inline]
    fn token(&self, item: usize, state: &FormState) -> Word<'a> {
        let (spaced, operator) = (self.printer.spacing.of(state.id), state.operator);
        let (mut spaces, args) = (spaced.spaces, self.outline.args(item));
        if spaced.is_elastic {
            spaces = [args.skip(1).any(|arg| self.open_on_left(arg).is_some()); 2];
        } else if operator.form == Form::Prefix && spaces[1] {
            // The parentheses of `sizeof(T)` are a part of it.
            spaces[1] = !matches!(self.constraints.pair(args.start), Pair::Required | Pair::Cast);
        } else if operator.form == Form::Prefix {
            // PostgreSQL's `~ a + b` is `~(a + b)`.
            let operand = self.open_on_left(args.start);
            spaces[1] = operand
                .is_some_and(|it| !is_power_after(&self.printer.grammar, operator, it.operator));
        } else if !spaces[0]
            && state.is_first
            && operator.has_left
            && self.is_open_on_right(args.start)
        {
            spaces =
                [!matches!(&*spaced.text, "," | ";"), spaces[1] || operator.form == Form::Infix];
        }
        Word { text: &spaced.text, spaces, item }
    }

    /// Whether the source had the infix operator before `right` as in `(T)-1`, and not as in `(a) - 1`.
    fn is_meant_as_prefix(&self, state: &FormState, right: usize) -> bool {
        let touches = |node: Node<'_>| {
            let before = Span::new(0, node.span().start).text(node.subtree().source());
            !before.trim_end_matches('(').ends_with(char::is_whitespace)
        };
        state.operator.form == Form::Infix
            && self.printer.grammar.starts(state.token).is_some()
            && self.outline.node(right).is_some_and(touches)
    }

    /// The state of `item`, if it begins with an operand and then a space.
    fn open_on_left(&self, item: usize) -> Option<&'a FormState> {
        let end =
            self.outline.items[item].end(&self.printer.grammar).filter(|_| !self.wrapped[item])?;
        self.printer.spacing.of(end.operator.first).spaces[0].then_some(end)
    }

    /// Whether `item` ends with a space and then an operand.
    fn is_open_on_right(&self, item: usize) -> bool {
        let end =
            self.outline.items[item].end(&self.printer.grammar).filter(|_| !self.wrapped[item]);
        end.is_some_and(|end| self.printer.spacing.of(end.id).spaces[1])
    }
}
