//! Decides from the definition whether a tree is right, in the manner of Annika Aasa (1995). It has
//! no parsing algorithm.
//!
//! A tree is *precedence-correct* if every operator yields to each operator on the facing spine of
//! its operands: the operators that the token beside it belongs to, and that could have taken the
//! operand themselves. Looking at an operand's root is not enough, as `a * not b + c` shows.
//! A refusal is a condition on the same spines.
//!
//! This module recurses. It sees only generated inputs, which are short.

mod forest;
mod term;

use std::cmp::Ordering;

pub use forest::every_term;
use prec_syntax::engine::{FormState, Hole};
use prec_syntax::{Assoc, Form, Grammar, Loose, Operator, Symbol, Token};
pub use term::Term;

/// What surrounds a term.
#[derive(Clone, Copy, Default)]
struct Context<'a> {
    /// The level at which the operator directly before it waits.
    before: Option<usize>,
    /// The inner hole that it stands directly in.
    hole: Option<&'a FormState>,
}

pub struct Checker<'a> {
    pub grammar: &'a Grammar,
    pub tokens: &'a [Token],
}

impl<'a> Checker<'a> {
    pub fn is_correct(&self, term: &Term) -> bool {
        self.holds(term, Context::default())
    }

    fn holds(&self, term: &Term, context: Context<'a>) -> bool {
        let Some(&operator) = term.operators.first() else {
            return term.args.iter().all(|inner| self.is_correct(inner));
        };
        let waits_at = self.waits_at(operator, context.before);
        let mut states = self.grammar.route(operator, term.args.len()).map(|(_, state)| state);
        let mut state = None;
        let holds_arg = |(index, arg): (usize, &std::rc::Rc<Term>)| {
            // The state after the token before `arg`. All of a chain have the first.
            if index > 0 || !operator.has_left {
                state = states.next().or(state);
            }
            let inner = match state.map(|state: &FormState| state.hole) {
                None => context,
                Some(Hole::Operand) => Context { before: Some(waits_at), ..context },
                Some(_) => Context { before: None, hole: state },
            };
            let is_left_operand = operator.has_left && index < term.operators.len();
            let has_token_after = arg.tokens.end < term.tokens.end;
            self.holds(arg, inner)
                && (state.is_none_or(|state| state.hole != Hole::Operand)
                    || self.takes_on_right(operator, waits_at, arg))
                && match is_left_operand {
                    true => self.takes_on_left(operator, arg, inner.before),
                    false => !has_token_after || self.may_go_on_after(arg, inner),
                }
        };
        self.may_stand(term, operator, context) && term.args.iter().enumerate().all(holds_arg)
    }

    /// The rules that say what a token is, rather than what it takes.
    fn may_stand(&self, term: &Term, operator: Operator, context: Context<'_>) -> bool {
        let grammar = self.grammar;
        let separator = context.hole.map_or(Symbol::NONE, FormState::separator);
        let starts_operand =
            |at| self.symbol(at) != separator && grammar.starts_operand(self.symbol(at));
        let is_empty_list = term.args.len() == usize::from(operator.has_left);
        let is_hybrid =
            operator.form == Form::Postfix && grammar.or_postfix(operator.symbol).is_some();
        if is_hybrid && starts_operand(term.tokens.end)
            || operator.separator != Symbol::NONE
                && is_empty_list
                && grammar.starts_operand(operator.close)
        {
            return false;
        } else if operator.has_left {
            let mut after_operands =
                term.args[..term.operators.len()].iter().map(|arg| self.symbol(arg.tokens.end));
            return after_operands.all(|symbol| {
                context.hole.is_none_or(|hole| hole.after(symbol).is_none())
                    && (operator.form != Form::Adjacent || grammar.follows(symbol).is_none())
            });
        }
        let is_rejected = operator.has_right
            && grammar.levels()[operator.level].loose == Loose::Reject
            && context.before > Some(operator.level);
        starts_operand(term.tokens.start) && !is_rejected
    }

    /// Whether `operator`, which waits at level `waits_at`, may have all of `operand` to its right.
    fn takes_on_right(&self, operator: Operator, waits_at: usize, operand: &Term) -> bool {
        let rules = self.grammar.levels();
        left_spine(operand).all(|right| {
            let yields = right.level > waits_at
                || right.level == waits_at && rules[waits_at].assoc == Assoc::Right;
            (yields || !right.has_left)
                && !rules[operator.level].refuses_right.contains(right.level)
        })
    }

    /// Whether `operator` may have all of `operand` to its left.
    fn takes_on_left(&self, operator: Operator, operand: &Term, before: Option<usize>) -> bool {
        let rules = self.grammar.levels();
        self.right_spine(operand, before).all(|(left, waits_at)| {
            let yields = match (waits_at.cmp(&operator.level), rules[waits_at].assoc) {
                // Two infix operators of a chain belong in one node.
                (Ordering::Equal, Assoc::Chain) => !left.has_left,
                (Ordering::Equal, assoc) => assoc == Assoc::Left,
                (order, _) => order == Ordering::Greater,
            };
            (yields || !left.has_right) && !rules[operator.level].refuses_left.contains(left.level)
        })
    }

    /// Whether the token after `arg` may belong to the form that has `arg`: no nearer form waits for it. A
    /// separator is its list's and no other's.
    fn may_go_on_after(&self, arg: &Term, context: Context<'_>) -> bool {
        let token = self.symbol(arg.tokens.end);
        if context.hole.is_some_and(|hole| hole.separator() == token) {
            return context.before.is_none();
        }
        let mut last_states =
            self.right_spine(arg, None).filter_map(|(left, _)| self.grammar.states_of(left).last());
        last_states.all(|state| state.after(token).is_none())
    }

    fn waits_at(&self, operator: Operator, before: Option<usize>) -> usize {
        let own = self.grammar.right_level(operator.level);
        let clamps =
            operator.is_prefix() && self.grammar.levels()[operator.level].loose == Loose::Clamp;
        before.filter(|_| clamps).map_or(own, |before| before.max(own))
    }

    /// Each operator from the root of `term` to its last token, up to a bracket, and the level where it waits.
    fn right_spine<'t>(
        &'t self,
        term: &'t Term,
        mut before: Option<usize>,
    ) -> impl Iterator<Item = (Operator, usize)> + 't {
        spine(term, |operator, term| term.args.last().filter(|_| operator.has_right))
            .map(move |operator| (operator, *before.insert(self.waits_at(operator, before))))
    }

    fn symbol(&self, at: usize) -> Symbol {
        self.tokens.get(at).map_or(Symbol::END, |token| token.symbol)
    }
}

/// Each operator from the root of `term` to its first token, up to a bracket.
fn left_spine(term: &Term) -> impl Iterator<Item = Operator> + '_ {
    spine(term, |operator, term| term.args.first().filter(|_| operator.has_left))
}

fn spine<'t>(
    term: &'t Term,
    next: fn(Operator, &'t Term) -> Option<&'t std::rc::Rc<Term>>,
) -> impl Iterator<Item = Operator> + 't {
    let terms =
        std::iter::successors(Some(term), move |term| Some(next(*term.operators.first()?, term)?));
    terms.map_while(|term| term.operators.first().copied().filter(|it| !it.is_closed()))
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
