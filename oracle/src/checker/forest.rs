//! Every tree over some tokens, with no regard for precedence.

use std::ops::Range;
use std::rc::Rc;

use prec_syntax::engine::{FormState, Hole};
use prec_syntax::{Operator, Symbol};

use super::{Checker, Term};

/// Inputs up to this length have their trees listed.
const MOST_TOKENS: usize = 11;
/// A few inputs of that length still have too many, where operands may stand side by side.
const MOST_TERMS: usize = 20_000;

/// Every term over the checker's tokens, unless there are too many.
pub fn every_term(checker: &Checker<'_>) -> Option<Vec<Rc<Term>>> {
    let len = checker.tokens.len();
    if len > MOST_TOKENS {
        return None;
    }
    let mut forest = Forest { checker, terms: vec![Vec::new(); (len + 1).pow(2)] };
    for (start, end) in (1..=len).flat_map(|width| (0..).zip(width..=len)) {
        let terms = forest.grow(start, end);
        if terms.len() > MOST_TERMS {
            return None;
        }
        forest.terms[start * (len + 1) + end] = terms;
    }
    Some(forest.over(0, len).to_vec())
}

struct Forest<'a> {
    checker: &'a Checker<'a>,
    /// The terms over each range of tokens.
    terms: Vec<Vec<Rc<Term>>>,
}

impl Forest<'_> {
    fn over(&self, start: usize, end: usize) -> &[Rc<Term>] {
        &self.terms[start * (self.checker.tokens.len() + 1) + end]
    }

    fn symbol(&self, at: usize) -> Symbol {
        self.checker.symbol(at)
    }

    /// The terms over `start..end`, given those over all shorter ranges.
    fn grow(&self, start: usize, end: usize) -> Vec<Rc<Term>> {
        let (grammar, last) = (self.checker.grammar, end - 1);
        let mut terms = Vec::new();
        // One term for each way to fill the holes between the operators.
        let mut add = |operators: &[Operator], holes: &[(usize, usize)]| {
            let options = |&(from, to): &(usize, usize)| self.over(from, to);
            for mut way in 0..holes.iter().map(|hole| options(hole).len()).product() {
                let args = holes.iter().map(options).map(|options| {
                    let arg = options[way % options.len()].clone();
                    way /= options.len();
                    arg
                });
                let (operators, args) = (operators.to_vec(), args.collect());
                terms.push(Rc::new(Term { tokens: start..end, operators, args }));
            }
        };
        match (self.symbol(start), self.symbol(last)) {
            (Symbol::ATOM, _) if start == last => add(&[], &[]),
            (Symbol::OPEN, Symbol::CLOSE) => add(&[], &[(start + 1, last)]),
            (first, _) if let Some(state) = grammar.starts(first) => {
                self.complete(state, start + 1..end, &[], &mut add);
            }
            _ => {}
        }
        for at in (start + 1..end).filter(|&at| !self.over(start, at).is_empty()) {
            let (left, symbol) = ((start, at), self.symbol(at));
            grammar.adjacent().into_iter().for_each(|op| add(&[op], &[left, (at, end)]));
            for state in [grammar.follows(symbol), grammar.or_postfix(symbol)].into_iter().flatten()
            {
                let level = state.operator.level;
                if !self.checker.is_chain(level) {
                    self.complete(state, at + 1..end, &[left], &mut add);
                    continue;
                }
                let link =
                    |symbol| grammar.after_operand(symbol).filter(|next| next.level == level);
                for holes in self.cuts(at + 1, end, &|symbol| link(symbol).is_some()) {
                    let ops = holes.iter().filter_map(|&(from, _)| link(self.symbol(from - 1)));
                    add(&ops.collect::<Vec<_>>(), &[&[left], &holes[..]].concat());
                }
            }
        }
        terms
    }

    /// Adds every way in which a form that is at `state`, with these `holes`, can end with the tokens in `rest`.
    fn complete(
        &self,
        state: &FormState,
        rest: Range<usize>,
        holes: &[(usize, usize)],
        add: &mut impl FnMut(&[Operator], &[(usize, usize)]),
    ) {
        let with = |end| [holes, &[(rest.start, end)]].concat();
        match state.hole {
            Hole::None if rest.is_empty() => add(&[state.operator], holes),
            Hole::Operand => add(&[state.operator], &with(rest.end)),
            _ => {}
        }
        let is_new_list = state.separator() != Symbol::NONE
            && holes.len() == usize::from(state.operator.has_left);
        let may_lack_item = is_new_list || state.operator.trailing;
        for at in rest.clone() {
            let next = state.after(self.symbol(at)).and_then(|id| self.checker.grammar.state(id));
            match next {
                Some(next) if !self.over(rest.start, at).is_empty() => {
                    self.complete(next, at + 1..rest.end, &with(at), add);
                }
                Some(next) if may_lack_item && at == rest.start && next.id != state.id => {
                    self.complete(next, at + 1..rest.end, holes, add);
                }
                _ => {}
            }
        }
    }

    /// Every way to cut `start..end` at some of the tokens that `is_cut` allows.
    fn cuts(
        &self,
        start: usize,
        end: usize,
        is_cut: &dyn Fn(Symbol) -> bool,
    ) -> Vec<Vec<(usize, usize)>> {
        let mut ways = vec![vec![(start, end)]];
        for at in (start + 1..end).filter(|&at| is_cut(self.symbol(at))) {
            let rests = self.cuts(at + 1, end, is_cut).into_iter();
            ways.extend(rests.map(|rest| [&[(start, at)], &rest[..]].concat()));
        }
        ways
    }
}
