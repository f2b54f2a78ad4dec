//! Both grammars part of the way through one text, with no regard for levels.
//!
//! Let `!` be postfix on the left and infix on the right, and let both have `-` as prefix and infix:
//!
//! ```text
//! after      left expects    right expects
//! a          an operator     an operator
//! a !        an operator     an operand      diverged, and out of step
//! a ! -      an operand      an operand      in step again
//! a ! - b    an operator     an operator     both are whole, so this may differ
//! ```

use std::collections::{HashMap, HashSet};

use prec_syntax::Symbol;
use prec_syntax::engine::{FormState, Hole, StateId};

use super::chunks::Chunk;
use super::sides::Sides;
use prec_inputs::{Frontier, Role};

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct State {
    /// A grammar that cannot read the text has none.
    pub frontiers: [Option<Frontier>; 2],
    /// It has read an operator that the other lacks. It is then no difference if it alone accepts the text.
    has_own: [bool; 2],
    /// They have taken some token for different things, or only one has read it.
    pub has_diverged: bool,
    /// Both read on, and since they diverged one has opened or closed a form.
    pub has_left_context: bool,
}

impl State {
    pub fn start() -> Self {
        let frontiers = [(); 2].map(|()| Some(Frontier::default()));
        Self { frontiers, has_own: [false; 2], has_diverged: false, has_left_context: false }
    }

    /// Whether the text so far would be a difference, if the levels allow it.
    pub fn may_differ(&self) -> bool {
        match self.frontiers.each_ref().map(|it| it.as_ref().is_some_and(|it| it.distance() == 0)) {
            [true, true] => self.has_diverged,
            [false, false] => false,
            [_, is_right] => !self.has_own[usize::from(is_right)],
        }
    }

    /// Whether a difference can come of this, if the levels of only these grammars let it go on.
    pub fn is_alive(&self, goes_on: [bool; 2]) -> bool {
        let goes_on = [0, 1].map(|side| goes_on[side] && self.frontiers[side].is_some());
        goes_on == [true; 2] || (0..2).any(|side| goes_on[side] && !self.has_own[side])
    }

    /// Whether both read on, but expect different kinds of token.
    pub fn is_out_of_step(&self) -> bool {
        matches!(&self.frontiers, [Some(left), Some(right)] if !left.is_in_step_with(right))
    }

    /// How many holes both have open, and the most forms that one has open or dangling besides.
    pub fn depth(&self) -> [usize; 2] {
        let open = || self.frontiers.iter().flatten().map(|it| it.open().map(|open| open.len()));
        let holes = open().map(|[holes, _]| holes).min().unwrap_or(0);
        [holes, open().map(|[own, dangling]| own - holes + dangling).max().unwrap_or(0)]
    }
}

/// What a state is, in terms that both grammars share.
#[derive(Clone, Copy, Default)]
struct Meaning {
    /// It stands for the tokens so far, and for whether the form ends with them.
    id: usize,
    /// Some operator that both have passes through it.
    is_common: bool,
    /// The other grammar cannot read any token that would continue it.
    is_stuck: bool,
}

pub struct Product<'a> {
    sides: &'a Sides,
    meanings: [Vec<Meaning>; 2],
}

impl<'a> Product<'a> {
    pub fn new(sides: &'a Sides, chunks: &[Chunk]) -> Self {
        let mut ids = HashMap::new();
        let meanings = [0, 1].map(|side| {
            let grammar = &sides.grammars[side];
            let in_both = chunks.iter().filter(|chunk| chunk.tokens[1 - side].is_some());
            let readable: HashSet<&Symbol> =
                in_both.flat_map(|it| it.tokens[side].iter().flatten()).collect();
            let mut meanings = vec![Meaning::default(); grammar.states().len()];
            for &operator in grammar.forms() {
                // The second route adds the states of a repeated part.
                let (shortest, repeated) =
                    (grammar.states_of(operator), grammar.repeated(operator));
                let round = grammar.full_route(operator).take(repeated.at + repeated.tokens.len());
                let round = round.filter(|(token, _)| *token != operator.separator);
                let mut id = 0;
                for state in shortest.chain(round.map(|(_, state)| state)) {
                    id = if state.is_first { usize::from(operator.has_left) } else { id };
                    let fresh = ids.len() + 2;
                    id = *ids
                        .entry((id, sides.key(side, state.token), state.hole == Hole::None))
                        .or_insert(fresh);
                    let meaning = &mut meanings[state.id.index()];
                    let leads_on = |next: &(Symbol, StateId)| {
                        next.0 != state.separator() && readable.contains(&next.0)
                    };
                    (meaning.id, meaning.is_stuck) = (id, !state.next.iter().any(leads_on));
                    meaning.is_common |= sides.is_common(side, operator);
                }
            }
            meanings
        });
        Self { sides, meanings }
    }

    fn meaning(&self, side: usize, state: StateId) -> Meaning {
        self.meanings[side].get(state.index()).copied().unwrap_or_default()
    }

    /// The state after `chunk`, unless no text that starts so can be a difference.
    pub fn after(&self, state: &State, chunk: &Chunk) -> Option<State> {
        let mut next = state.clone();
        let read = [0, 1].map(|side| {
            let (grammar, mut frontier) =
                (&self.sides.grammars[side], next.frontiers[side].take()?);
            let mut read = Vec::new();
            for &symbol in chunk.tokens[side].as_ref()? {
                let is_common = |state: &FormState| self.meaning(side, state.id).is_common;
                let (role, is_after) =
                    (frontier.role(grammar, symbol)?, frontier.follows_operand(grammar, symbol));
                let state = frontier.state(grammar, symbol, role);
                let adjacency =
                    grammar.adjacent().filter(|_| frontier.is_adjacent(grammar, symbol));
                next.has_own[side] |= adjacency.is_some_and(|it| !self.sides.is_common(side, it))
                    || !state.is_none_or(is_common)
                        && !grammar.or_postfix(symbol).is_some_and(is_common);
                read.push((
                    is_after,
                    role == Role::Atom,
                    state.map(|it| self.meaning(side, it.id).id),
                ));
                frontier.pass(grammar, symbol);
            }
            next.frontiers[side] = Some(frontier);
            Some(read)
        });
        next.has_diverged |= read[0] != read[1];
        let open =
            |state: &State| state.frontiers.each_ref().map(|it| it.as_ref().map(Frontier::open));
        next.has_left_context = next.has_diverged
            && next.frontiers.iter().all(Option::is_some)
            && (state.has_left_context || open(state) != open(&next));
        let is_stuck = |side: usize, frontier: &Frontier| {
            frontier.open()[0].iter().any(|&hole| self.meaning(side, hole).is_stuck)
        };
        let is_dead_end = match &next.frontiers {
            [Some(left), Some(right)] => {
                next.has_own == [true; 2] && (is_stuck(0, left) || is_stuck(1, right))
            }
            [None, None] => true,
            [_, right] => next.has_own[usize::from(right.is_some())],
        };
        (!is_dead_end).then_some(next)
    }

    /// Whether both read on, but inside different forms: after `a |`, one may have opened `|…|` and the other not.
    pub fn is_out_of_line(&self, state: &State) -> bool {
        let open = |side: usize| {
            let [holes, _] = state.frontiers[side].as_ref()?.open();
            Some(holes.into_iter().map(|hole| self.meaning(side, hole).id).collect::<Vec<_>>())
        };
        open(0).zip(open(1)).is_some_and(|(left, right)| left != right)
    }

    /// Whether `chunk` brings some grammar nearer to a whole text.
    pub fn leads_out(&self, state: &State, chunk: &Chunk) -> bool {
        (0..2).any(|side| match (&state.frontiers[side], chunk.tokens[side].as_deref()) {
            (Some(frontier), Some(&[symbol])) => {
                let grammar = &self.sides.grammars[side];
                matches!(frontier.role(grammar, symbol), Some(Role::Closer | Role::Dangling))
                    || frontier.way_out(grammar) == Some(symbol)
            }
            _ => false,
        })
    }
}
