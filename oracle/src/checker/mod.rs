//! Decides from the definition whether a tree is right, in the manner of Annika Aasa (1995). It has
//! no parsing algorithm.
//!
//! A tree is *precedence-correct* if every operator yields to each operator on the facing spine of
//! its operands: the operators that the token beside it belongs to, and that could have taken the
//! operand themselves. Looking at an operand's root is not enough, as `a * not b + c` shows.
//!
//! This module recurses. It sees only generated inputs, which are short.

mod forest;
mod term;

use std::cmp::Ordering;

pub use forest::every_term;
use prec_syntax::{Assoc, Form, Grammar, Loose, Operator, Symbol, Token};
pub use term::Term;

/// What surrounds a term.
#[derive(Clone, Copy)]
struct Context {
    /// The level of the operator directly before it.
    before: Option<usize>,
    /// The separator of the innermost brackets.
    separator: Symbol,
}

const OUTERMOST: Context = Context { before: None, separator: Symbol::NONE };

pub struct Checker<'a> {
    pub grammar: &'a Grammar,
    pub tokens: &'a [Token],
}

impl Checker<'_> {
    pub fn is_correct(&self, term: &Term) -> bool {
        self.holds(term, OUTERMOST)
    }

    fn holds(&self, term: &Term, context: Context) -> bool {
        let Some(&operator) = term.operators.first() else {
            return term.args.iter().all(|inner| self.holds(inner, OUTERMOST));
        };
        let level = self.level(operator, context.before);
        let holds_arg = |(index, arg): (usize, &std::rc::Rc<Term>)| {
            let is_last = index + 1 == term.args.len();
            let (has_before, has_after) = match operator.form {
                Form::Prefix => (true, false),
                Form::Postfix | Form::Apply => (false, index == 0),
                Form::Ternary => (is_last, index == 0),
                _ => (index > 0, !is_last),
            };
            let inner = match (has_before, has_after) {
                (true, _) => Context { before: Some(level), ..context },
                (false, true) => context,
                (false, false) => Context { before: None, separator: operator.separator },
            };
            self.holds(arg, inner)
                && (!has_before || left_spine(arg).all(|right| self.right_wins(level, right.level)))
                && (!has_after
                    || self.right_spine(arg, inner.before).all(|left| self.left_wins(left, level)))
        };
        self.may_stand(term, operator, context) && term.args.iter().enumerate().all(holds_arg)
    }

    /// The rules that say what a token is, rather than what it takes.
    fn may_stand(&self, term: &Term, operator: Operator, context: Context) -> bool {
        let is_separator = |operator: &Operator| {
            operator.form != Form::Adjacent && operator.symbol == context.separator
        };
        !term.operators.iter().any(is_separator)
            && match operator.form {
                Form::Adjacent => self
                    .grammar
                    .after_operand(self.tokens[term.args[1].tokens.start].symbol)
                    .is_none(),
                Form::Prefix if self.grammar.levels()[operator.level].loose == Loose::Reject => {
                    context.before <= Some(operator.level)
                }
                _ => true,
            }
    }

    fn level(&self, operator: Operator, before: Option<usize>) -> usize {
        let is_clamped = operator.form == Form::Prefix
            && self.grammar.levels()[operator.level].loose == Loose::Clamp;
        before.filter(|_| is_clamped).map_or(operator.level, |before| before.max(operator.level))
    }

    /// The form and level of each operator that has the last token of `term` in its right operand.
    fn right_spine<'t>(
        &'t self,
        mut term: &'t Term,
        mut before: Option<usize>,
    ) -> impl Iterator<Item = (Form, usize)> + 't {
        std::iter::from_fn(move || {
            let operator = term
                .operators
                .first()
                .filter(|op| !matches!(op.form, Form::Postfix | Form::Apply))?;
            let level = self.level(*operator, before);
            (term, before) = (term.args.last()?, Some(level));
            Some((operator.form, level))
        })
    }

    fn left_wins(&self, (form, left): (Form, usize), right: usize) -> bool {
        match (left.cmp(&right), self.grammar.levels()[left].assoc) {
            // Two infix operators of a chain belong in one node.
            (Ordering::Equal, Assoc::Chain) => form == Form::Prefix,
            (Ordering::Equal, assoc) => assoc == Assoc::Left,
            (order, _) => order == Ordering::Greater,
        }
    }

    fn right_wins(&self, left: usize, right: usize) -> bool {
        right > left || right == left && self.grammar.levels()[left].assoc == Assoc::Right
    }
}

/// Each operator that has the first token of `term` in its left operand.
fn left_spine(mut term: &Term) -> impl Iterator<Item = Operator> + '_ {
    std::iter::from_fn(move || {
        let operator = *term.operators.first().filter(|operator| operator.form != Form::Prefix)?;
        term = term.args.first()?;
        Some(operator)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Engine, Engines, Verdict};

    /// Whether the tree that `parsed_by` gives for `parsed` is right for `text` in `arith`.
    fn passes(parsed_by: &str, parsed: &str, text: &str) -> bool {
        let (engines, grammar) = (
            Engines::new(&Grammar::builtin(parsed_by).unwrap()),
            Grammar::builtin("arith").unwrap(),
        );
        let (mut parser, tokens) =
            (engines.parser(Engine::M2Levels), grammar.tokens(text).collect::<Vec<_>>());
        let Verdict::Tree(tree) = parser.parse(parsed) else { panic!("{parsed} is valid") };
        let checker = Checker { grammar: &grammar, tokens: &tokens };
        checker.term(tree).is_some_and(|term| checker.is_correct(&term))
    }

    #[test]
    fn a_wrong_tree_is_refused() {
        assert!(passes("c", "(a-b)*c-d", "(a-b)*c-d"));
        for text in ["a-b-c", "a*b+c", "-a+b"] {
            assert!(!passes("right-to-left", text, text), "{text}");
        }
        for (parsed, text) in [("a+b", "a-b"), ("a+b", "a+b+c"), (" a+b", "(a+b")] {
            assert!(!passes("arith", parsed, text), "{text}");
        }
    }

    #[test]
    fn the_trees_of_a_sum_are_counted_by_the_catalan_numbers() {
        let grammar = Grammar::builtin("arith").unwrap();
        let count = |operators: usize| {
            let tokens: Vec<Token> =
                grammar.tokens(&format!("a{}", "+a".repeat(operators))).collect();
            every_term(&Checker { grammar: &grammar, tokens: &tokens }).map(|terms| terms.len())
        };
        assert_eq!(
            [1, 2, 3, 4, 5, 6].map(count),
            [Some(1), Some(2), Some(5), Some(14), Some(42), None]
        );
    }
}
