//! The two-stack machine under an unknown table.
//!
//! Each token has two classes of its own, one after a value and one elsewhere, which covers `monadic`. The unknowns are
//! the cells, the valences, the key `prefix`, and which words are left to be names or `functions`. Types only reject more.

use prec_syntax::Symbol;

use crate::check::Spellings;
use crate::input::Input;
use crate::proof::{Fact, Model, Moves};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Action(Class, Class),
    Kind(Class),
    Valence(Class),
    IsAlwaysShifted(Class),
    IsListed(Symbol),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    End,
    Constant,
    AfterValue(Symbol),
    Elsewhere(Symbol),
    Function(Symbol),
}

#[derive(Clone, Copy)]
enum Action {
    Constant,
    Shift,
    Reduce,
    Accept,
}

/// What the sign of a valence says.
#[derive(Clone, Copy)]
enum Kind {
    Takes,
    Open,
    Separator,
    Close,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum After {
    #[default]
    Start,
    Operator,
    Value,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pending {
    class: Class,
    at: usize,
    /// How many values there were when it was shifted.
    height: usize,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct State {
    operators: Vec<Pending>,
    /// Where each starts.
    values: Vec<usize>,
    read: usize,
    after: After,
    /// The class of the next token, once that is settled.
    next: Option<Class>,
    is_accepted: bool,
    matched: u32,
}

pub struct Machine<'a> {
    pub spellings: &'a Spellings,
}

type Way = (Vec<Fact<Key>>, State);

fn kind(class: Class, kind: Kind) -> Fact<Key> {
    Fact::Is(Key::Kind(class), kind as u16)
}

impl Machine<'_> {
    fn classify(&self, input: &Input, state: &State, moves: &mut Moves<Key, State>) {
        let with = |class| State { next: Some(class), after: After::default(), ..state.clone() };
        let token = match input.symbols.get(state.read) {
            None => return moves.add([], with(Class::End)),
            Some(&Symbol::ATOM) => return moves.add([], with(Class::Constant)),
            Some(&token) => token,
        };
        let listed = |answer: bool| Fact::Is(Key::IsListed(token), answer.into());
        let class = if state.after == After::Value {
            Class::AfterValue(token)
        } else {
            Class::Elsewhere(token)
        };
        if state.after == After::Operator {
            let always = |answer: bool| Fact::Is(Key::IsAlwaysShifted(class), answer.into());
            moves.add([listed(true), always(false)], with(class));
            if let Some(next) = state.consumed(input, class, Action::Shift, After::Operator) {
                moves.add([listed(true), always(true), kind(class, Kind::Takes)], next);
            }
        } else {
            moves.add([listed(true)], with(class));
        }
        if self.spellings.may_be_name(token) {
            moves.add([listed(false)], with(Class::Constant));
            if let Some(&then) = input.symbols.get(state.read + 1).filter(|&&it| it != Symbol::ATOM)
            {
                let facts = [listed(false), kind(Class::AfterValue(then), Kind::Open)];
                moves.add(facts, with(Class::Function(token)));
            }
        }
    }
}

impl State {
    /// Each node takes one token off the stack, and that token is no atom.
    fn can_match(&self, input: &Input) -> bool {
        let to_come =
            input.symbols[self.read..].iter().filter(|&&token| token != Symbol::ATOM).count();
        let starts = self.operators.iter().map(|it| it.at).chain(self.values.iter().copied());
        input.operations.len() - self.matched.count_ones() as usize
            <= self.operators.len() + to_come
            && input.can_match_from(self.read, self.matched, starts)
    }

    fn consumed(&self, input: &Input, class: Class, action: Action, after: After) -> Option<Self> {
        let mut next = input.may_pass(self.read, self.matched).then(|| self.clone())?;
        match action {
            Action::Shift => {
                next.operators.push(Pending { class, at: self.read, height: self.values.len() })
            }
            _ => next.values.push(self.read),
        }
        Some(Self { read: self.read + 1, after, next: None, ..next })
    }

    /// Any token can be taken as a constant. A constant that is shifted can never leave the stack.
    fn consumptions(&self, input: &Input, class: Class, action: Action) -> Vec<Way> {
        let kinds = [
            (Kind::Takes, After::Operator),
            (Kind::Close, After::Value),
            (Kind::Open, After::Start),
            (Kind::Separator, After::Start),
        ];
        let ways = match (class, action) {
            (Class::End, _) | (Class::Constant, Action::Shift) => Vec::new(),
            (Class::Constant, _) => vec![(Vec::new(), After::Value)],
            (Class::Function(_), _) => vec![(vec![kind(class, Kind::Takes)], After::Operator)],
            _ => kinds.map(|(own, after)| (vec![kind(class, own)], after)).to_vec(),
        };
        let way = |(facts, after)| Some((facts, self.consumed(input, class, action, after)?));
        ways.into_iter().filter_map(way).collect()
    }

    fn reductions(&self, input: &Input) -> Vec<Way> {
        let mut popped = self.clone();
        let Some(top) = popped.operators.pop() else { return Vec::new() };
        let mut ways = vec![(vec![kind(top.class, Kind::Separator)], popped.clone())];
        for from in 0..self.values.len() {
            let (mut next, start) = (popped.clone(), self.values[from].min(top.at));
            next.values.splice(from.., [start]);
            next.matched |= input.matched_by(start..self.read);
            let valence = Fact::Is(Key::Valence(top.class), (self.values.len() - from) as u16);
            ways.push((vec![kind(top.class, Kind::Takes), valence], next));
        }
        if let Some(opener) = popped.operators.pop() {
            if let Some(first) = popped.values.get_mut(opener.height) {
                *first = opener.at;
            }
            ways.push((vec![kind(top.class, Kind::Close), kind(opener.class, Kind::Open)], popped));
        }
        ways
    }
}

impl Model for Machine<'_> {
    type Key = Key;
    type State = State;

    fn moves(&mut self, input: &Input, state: &State, moves: &mut Moves<Key, State>) {
        if state.is_accepted {
            moves.accepts = true;
            return;
        }
        if !state.can_match(input) {
            return;
        }
        let Some(next) = state.next else { return self.classify(input, state, moves) };
        let top = state.operators.last().map_or(Class::End, |it| it.class);
        let is_whole = (top, next, state.values.len()) == (Class::End, Class::End, 1)
            && input.is_matched_within(state.read, state.matched);
        // The likeliest come first, since the first that fits is tried on the next inputs.
        for action in [Action::Accept, Action::Shift, Action::Reduce, Action::Constant] {
            let ways = match action {
                Action::Constant | Action::Shift => state.consumptions(input, next, action),
                Action::Reduce => state.reductions(input),
                Action::Accept if is_whole => {
                    vec![(Vec::new(), State { is_accepted: true, ..State::default() })]
                }
                Action::Accept => Vec::new(),
            };
            let cell = Fact::Is(Key::Action(top, next), action as u16);
            ways.into_iter()
                .for_each(|(facts, then)| moves.add(facts.into_iter().chain([cell]), then));
        }
    }
}
