//! The category that each token of a statement has, once its names have classes.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use prec_syntax::engine::excerpt;
use prec_syntax::{ErrorKind, ParseError, Span};

use super::Class;
use super::dfns::braces;
use super::statement::{Names, Statement, category};
use super::targets::Arrow;
use super::tokens::is_system_name;
use crate::matrix::Category;
use crate::native::lexer::{Meaning, Token};

/// For each name, the arrows that assign it, from right to left, each with the class that it gives.
type Assigned<'a> = HashMap<&'a str, Vec<(usize, Class)>>;

/// The names as the token at `index` sees them. APL runs from the right, so the first `f` of
/// `(f 2)+(f←-)3` is a function, whatever it was before the statement.
struct NamesAt<'n, 'a, N> {
    index: usize,
    assigned: &'n Assigned<'a>,
    before: &'n mut N,
}

impl<N> NamesAt<'_, '_, N> {
    fn assigned(&self, name: &str) -> Option<Class> {
        let arrows = self.assigned.get(name)?;
        let on_the_right = arrows.partition_point(|&(arrow, _)| arrow > self.index);
        arrows[..on_the_right].last().map(|&(_, class)| class)
    }
}

impl<'a, N: Names<'a>> Names<'a> for NamesAt<'_, 'a, N> {
    fn class(&mut self, name: &'a str) -> Option<Class> {
        self.assigned(name).or_else(|| self.before.class(name))
    }

    fn known(&mut self, name: &'a str) -> Option<Class> {
        self.assigned(name).or_else(|| self.before.known(name))
    }
}

impl<'a> Statement<'a> {
    /// Fills `tokens` with the statement's own, each with its category. `parse` gives the category of
    /// a part of the statement, if that has a tree.
    ///
    /// A name that has no class, and that the statement assigns only on its left, is taken for an array.
    pub fn classify(
        &self,
        names: &mut impl Names<'a>,
        tokens: &mut Vec<Token>,
        parse: impl FnMut(&[Token]) -> Option<Category>,
    ) -> Result<(), ParseError> {
        let assigned = &self.assigned_before_use(names, parse);
        tokens.clone_from(&self.tokens);
        let (mut uses, mut targets) = (self.names.clone(), HashSet::new());
        for &arrow in &self.arrows {
            let names = &mut NamesAt { index: arrow.at, assigned, before: names };
            for index in self.target(arrow, names) {
                targets.extend(uses[index].take());
                tokens[index] = self.as_target(index);
            }
            targets.extend(self.outer_target(arrow).filter_map(|index| self.names[index]));
        }
        let categories = Class::ALL.map(|class| category(class.category()));
        for (index, (token, name)) in tokens.iter_mut().zip(uses).enumerate() {
            let Some(name) = name else { continue };
            let class = NamesAt { index, assigned, before: names }.class(name);
            let Some(class) = class.or_else(|| targets.contains(name).then_some(Class::Array))
            else {
                let message = format!("VALUE ERROR: `{}` has no value", excerpt(name));
                return Err(ParseError::new(ErrorKind::Syntax, token.span).with_message(message));
            };
            token.meaning = Meaning::Name(categories[class as usize]);
        }
        mark_members(tokens, self.text);
        Ok(())
    }

    fn as_target(&self, index: usize) -> Token {
        let meaning = match self.word(index) {
            "(" | ")" => self.tokens[index].meaning,
            word if is_system_name(word) => Meaning::Name(category("NS")),
            _ => Meaning::Name(category("N")),
        };
        Token { meaning, ..self.tokens[index] }
    }

    /// The names before `∘←`, which need have no value yet.
    fn outer_target(&self, arrow: Arrow) -> Range<usize> {
        let jot = arrow.at.checked_sub(1).filter(|&before| self.word(before) == "∘");
        jot.and_then(|end| self.last_unit(Arrow { end, ..arrow })).unwrap_or(0..0)
    }

    /// Whether a name that stands before an arrow also stands further left.
    fn uses_what_it_assigns(&self) -> bool {
        let (mut seen, mut next) = (HashSet::new(), 0);
        self.arrows.iter().filter(|arrow| !arrow.is_indexed).any(|arrow| {
            // No target reaches back past another arrow.
            let since = std::mem::replace(&mut next, arrow.at)..arrow.at;
            let targets = self.possible_target(*arrow);
            let is_new = |index: usize| self.names[index].is_none_or(|name| seen.insert(name));
            since
                .clone()
                .map(is_new)
                .zip(since)
                .any(|(is_new, at)| !is_new && targets.contains(&at))
        })
    }

    /// Parses the value of each assignment, from the right. A value that has been parsed goes on as
    /// one token, so that nested assignments take linear time.
    fn assigned_before_use(
        &self,
        names: &mut impl Names<'a>,
        mut parse: impl FnMut(&[Token]) -> Option<Category>,
    ) -> Assigned<'a> {
        let mut assigned = Assigned::new();
        if self.arrows.is_empty() || !self.uses_what_it_assigns() {
            return assigned;
        }
        // `row` has the tokens to the right, last first. `ends` says where in it each bracket or subscript
        // that is still open ends, and so where a value inside it does.
        let (mut row, mut ends) = (Vec::<Token>::new(), Vec::new());
        let (mut arrows, mut target) = (self.arrows.iter().rev().peekable(), 0..0);
        for (index, &token) in self.tokens.iter().enumerate().rev() {
            if let Some(&arrow) = arrows.next_if(|arrow| arrow.at == index) {
                let mut value = row.split_off(ends.last().copied().unwrap_or(0));
                value.reverse();
                mark_members(&mut value, self.text);
                let own = parse(&value).unwrap_or(category("A"));
                let span = Span::new(token.span.end, token.span.end);
                row.push(Token { meaning: Meaning::Representative(own), span });

                target =
                    self.target(arrow, &mut NamesAt { index, assigned: &assigned, before: names });
                let class = Class::of(Some(super::table().matrix.name(own)));
                // The `n` of `(x).n←1` has no path to tell it from any other `n`.
                let is_own = |&at: &usize| {
                    at == 0 || self.word(at - 1) != "." || self.names[at] != Some(self.word(at))
                };
                for name in target.clone().filter(is_own).filter_map(|at| self.names[at]) {
                    if !arrow.is_indexed {
                        assigned
                            .entry(name)
                            .or_default()
                            .push((index, class.unwrap_or(Class::Array)));
                    }
                }
            }
            row.push(match self.names[index] {
                _ if target.contains(&index) => self.as_target(index),
                Some(name) => {
                    let class = NamesAt { index, assigned: &assigned, before: names }.class(name);
                    let own = category(class.unwrap_or(Class::Array).category());
                    Token { meaning: Meaning::Name(own), ..token }
                }
                None => token,
            });
            match token.meaning {
                Meaning::Close(_) => ends.push(row.len()),
                Meaning::Open(_) => drop(ends.pop()),
                _ if self.word(index) == ";" => {
                    ends.last_mut().into_iter().for_each(|end| *end = row.len());
                }
                _ => {}
            }
        }
        assigned
    }
}

/// Marks each dot that may pick a member of a namespace, and the indices before such a dot.
///
/// A dot holds its member back as strongly as a strand binds, which is more strongly than an index does.
/// So in `x[1].n` the index must be one that binds as strongly, or `.n` would go first.
fn mark_members(tokens: &mut [Token], text: &str) {
    if !tokens.iter().any(|token| token.span.text(text) == ".") {
        return;
    }
    let [array, name, names, dot, index] = ["A", "N", "NS", "DOT", "IDM"].map(category);
    let is_one_of = |token: Token, categories: &[Category]| match token.meaning {
        Meaning::Name(own) | Meaning::Representative(own) => categories.contains(&own),
        _ => false,
    };
    let (mut openers, mut opener_of) = (Vec::new(), HashMap::new());
    for at in 0..tokens.len() {
        match tokens[at].span.text(text) {
            "[" => openers.push(at),
            "]" => opener_of.extend(openers.pop().map(|opener| (at, opener))),
            "." if at > 0 => {
                let is_bracket =
                    matches!(tokens[at - 1].meaning, Meaning::Close(pair) if pair != braces());
                if is_bracket || is_one_of(tokens[at - 1], &[array]) {
                    tokens[at].meaning = Meaning::Representative(dot);
                }
                let before = |closer: &usize| opener_of.get(closer)?.checked_sub(1);
                let run: Vec<usize> = std::iter::successors(Some(at - 1), before).collect();
                let Some((&owner, closers)) = run.split_last() else { continue };
                let may_be_array = |token: Token, bracket| {
                    token.span.text(text) == bracket || is_one_of(token, &[array, name, names])
                };
                if may_be_array(tokens[owner], ")")
                    && tokens.get(at + 1).is_some_and(|&member| may_be_array(member, "("))
                {
                    for &closer in closers {
                        if let Meaning::Close(pair) = tokens[closer].meaning {
                            tokens[closer].meaning = Meaning::CloseAs(pair, index);
                        }
                    }
                }
            }
            _ => {}
        }
    }
}
