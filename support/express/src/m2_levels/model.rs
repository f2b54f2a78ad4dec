//! Macaulay2's parser under an unknown table.
//!
//! The unknowns are the order of the numbers, each token's role where an operand is expected and after one, the clauses of the
//! keyword forms, and which words are left to be names. Any closer may end any bracket, as `synonyms` allow.

use prec_syntax::Symbol;

use crate::check::Spellings;
use crate::input::Input;
use crate::proof::{Fact, Model, Moves};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Statement,
    Precedence(Symbol),
    Binary(Symbol),
    Unary(Symbol),
    IsListed(Symbol),
    Start(Symbol),
    Follow(Symbol),
    MayHaveEmptyAfter(Symbol),
    /// In the form of the first word, the clause of the second may be followed by that of the third.
    IsNext([Symbol; 3]),
}

/// A closer or a clause word has that role in both places.
#[derive(Clone, Copy)]
enum Role {
    Clamped,
    OwnLevel,
    Bracket,
    Keyword,
    Quote,
    EmptyBefore,
    Binary,
    Postfix,
    Adjacent,
    Closer,
    ClauseWord,
}

fn start(token: Symbol, role: Role) -> Fact<Key> {
    Fact::Is(Key::Start(token), role as u16)
}

fn follow(token: Symbol, role: Role) -> Fact<Key> {
    Fact::Is(Key::Follow(token), role as u16)
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Level {
    At(Key),
    /// One less than the precedence of an atom.
    Adjacency,
}

impl Default for Level {
    fn default() -> Self {
        Self::At(Key::Statement)
    }
}

impl Level {
    fn is_below(self, number: Key) -> Fact<Key> {
        match self {
            Self::At(own) => Fact::Above(number, own),
            Self::Adjacency => Fact::AtLeast(number, Key::Precedence(Symbol::ATOM)),
        }
    }

    fn is_at_least(self, number: Key) -> Fact<Key> {
        match self {
            Self::At(own) => Fact::AtLeast(own, number),
            Self::Adjacency => Fact::Above(Key::Precedence(Symbol::ATOM), number),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Waiting {
    Operator,
    Bracket,
    /// The form's keyword, and the clause's word.
    Clause(Symbol, Symbol),
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Expected {
    #[default]
    Operand,
    /// An operand, or none if this token allows that.
    OperandOf(Symbol),
    /// The second operand of adjacency, which is never empty.
    Adjacent,
    /// What follows the operand that starts here.
    Operator(usize),
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct State {
    /// Each with the level to go back to, and where its node starts.
    frames: Vec<(Waiting, Level, usize)>,
    level: Level,
    expected: Expected,
    read: usize,
    /// The next token, once it is settled whether that is a name.
    next: Option<Symbol>,
    matched: u32,
}

pub struct Climb<'a> {
    pub spellings: &'a Spellings,
}

impl State {
    fn advanced(&self, input: &Input) -> Option<Self> {
        let can_pass = self.read < input.symbols.len() && input.may_pass(self.read, self.matched);
        can_pass.then(|| Self { read: self.read + 1, next: None, ..self.clone() })
    }

    fn waiting(mut self, waiting: Waiting, from: usize, level: Level, expected: Expected) -> Self {
        self.frames.push((waiting, self.level, from));
        Self { level, expected, ..self }
    }

    fn built(self, input: &Input, from: usize) -> Self {
        let matched = self.matched | input.matched_by(from..self.read);
        Self { matched, expected: Expected::Operator(from), ..self }
    }

    /// The comparison that makes `token` end the expression. The end of the input needs none.
    fn stops_at(&self, token: Symbol) -> Option<Fact<Key>> {
        (token != Symbol::END).then(|| self.level.is_at_least(Key::Precedence(token)))
    }

    fn start_operand(&self, input: &Input, token: Symbol, moves: &mut Moves<Key, Self>) {
        let at = self.read;
        if !matches!(token, Symbol::ATOM | Symbol::END) && self.expected != Expected::Adjacent {
            let facts = [
                start(token, Role::EmptyBefore),
                follow(token, Role::Binary),
                self.level.is_below(Key::Precedence(token)),
            ];
            moves.add(facts, Self { expected: Expected::Operator(at), ..self.clone() });
        }
        let Some(after) = self.advanced(input) else { return };
        if token == Symbol::ATOM {
            return moves.add([], after.built(input, at));
        }
        let (unary, own) = (Key::Unary(token), Level::At(Key::Unary(token)));
        let prefix =
            |level| after.clone().waiting(Waiting::Operator, at, level, Expected::OperandOf(token));
        moves.add([start(token, Role::OwnLevel)], prefix(own));
        moves.add([start(token, Role::Clamped), self.level.is_below(unary)], prefix(own));
        moves.add([start(token, Role::Clamped), self.level.is_at_least(unary)], prefix(self.level));
        let inside = |waiting| after.clone().waiting(waiting, at, own, Expected::Operand);
        moves.add([start(token, Role::Keyword)], inside(Waiting::Clause(token, token)));
        moves.add([start(token, Role::Bracket)], inside(Waiting::Bracket));
        if let Some(whole) = after.advanced(input).map(|it| it.built(input, at)) {
            moves.add([start(token, Role::Quote)], whole.clone());
            let closer = input.symbols[at + 1];
            if closer != Symbol::ATOM {
                moves.add(
                    [start(token, Role::Bracket)].into_iter().chain(has_only(closer, Role::Closer)),
                    whole,
                );
            }
        }
    }

    fn go_on(&self, input: &Input, token: Symbol, from: usize, moves: &mut Moves<Key, Self>) {
        let Some(after) = self.advanced(input) else { return };
        let is_above = self.level.is_below(Key::Precedence(token));
        let adjacent =
            self.clone().waiting(Waiting::Operator, from, Level::Adjacency, Expected::Adjacent);
        if token == Symbol::ATOM {
            return moves.add([is_above], adjacent);
        }
        moves.add([is_above, follow(token, Role::Adjacent)], adjacent);
        moves.add([is_above, follow(token, Role::Postfix)], after.clone().built(input, from));
        let binary = after.waiting(
            Waiting::Operator,
            from,
            Level::At(Key::Binary(token)),
            Expected::OperandOf(token),
        );
        moves.add([is_above, follow(token, Role::Binary)], binary);
    }

    fn stop(&self, input: &Input, token: Symbol, moves: &mut Moves<Key, Self>) {
        let (stops, mut outer) = (self.stops_at(token), self.clone());
        let Some((waiting, level, from)) = outer.frames.pop() else {
            moves.accepts =
                token == Symbol::END && input.is_matched_within(self.read, self.matched);
            return;
        };
        outer.level = level;
        let after = outer.advanced(input).filter(|_| token != Symbol::ATOM);
        match (waiting, after) {
            (Waiting::Bracket, None) => {}
            (Waiting::Bracket, Some(after)) => {
                moves.add(
                    stops.into_iter().chain(has_only(token, Role::Closer)),
                    after.built(input, from),
                );
            }
            (Waiting::Operator, _) => moves.add(stops, outer.built(input, from)),
            (Waiting::Clause(keyword, word), after) => {
                let is_next = |answer: bool| {
                    stops
                        .into_iter()
                        .chain([Fact::Is(Key::IsNext([keyword, word, token]), answer.into())])
                };
                moves.add(is_next(false), outer.built(input, from));
                let Some(after) = after else { return };
                let clause = after.waiting(
                    Waiting::Clause(keyword, token),
                    from,
                    Level::At(Key::Unary(token)),
                    Expected::Operand,
                );
                moves.add(is_next(true).chain(has_only(token, Role::ClauseWord)), clause.clone());
                moves.add(is_next(true).chain(is_synonym(token, keyword)), clause);
            }
        }
    }
}

fn has_only(token: Symbol, role: Role) -> [Fact<Key>; 3] {
    [Fact::Is(Key::IsListed(token), 1), start(token, role), follow(token, role)]
}

/// A form may repeat its keyword as a clause word, under any spelling.
fn is_synonym(token: Symbol, keyword: Symbol) -> Vec<Fact<Key>> {
    let numbers = [Key::Precedence, Key::Unary].into_iter();
    let equal = numbers.flat_map(|of| {
        [Fact::AtLeast(of(token), of(keyword)), Fact::AtLeast(of(keyword), of(token))]
    });
    equal.chain([start(token, Role::Keyword)]).collect()
}

impl Model for Climb<'_> {
    type Key = Key;
    type State = State;

    fn moves(&mut self, input: &Input, state: &State, moves: &mut Moves<Key, State>) {
        let operand = if let Expected::Operator(from) = state.expected { Some(from) } else { None };
        if !input.can_match_from(
            state.read,
            state.matched,
            state.frames.iter().map(|it| it.2).chain(operand),
        ) {
            return;
        }
        let Some(token) = state.next else {
            let token = input.symbols.get(state.read).copied().unwrap_or(Symbol::END);
            let reading = |token| State { next: Some(token), ..state.clone() };
            if matches!(token, Symbol::ATOM | Symbol::END) || !self.spellings.may_be_name(token) {
                return moves.add([], reading(token));
            }
            moves.add([Fact::Is(Key::IsListed(token), 1)], reading(token));
            return moves.add([Fact::Is(Key::IsListed(token), 0)], reading(Symbol::ATOM));
        };
        match state.expected {
            Expected::Operand | Expected::Adjacent => state.start_operand(input, token, moves),
            Expected::OperandOf(operator) => {
                let may_be_empty =
                    |answer: bool| Fact::Is(Key::MayHaveEmptyAfter(operator), answer.into());
                let then = |expected| State { expected, ..state.clone() };
                moves.add(
                    state.stops_at(token).into_iter().chain([may_be_empty(true)]),
                    then(Expected::Operator(state.read)),
                );
                moves.add([may_be_empty(false)], then(Expected::Operand));
                moves.add(
                    [may_be_empty(true), state.level.is_below(Key::Precedence(token))],
                    then(Expected::Operand),
                );
            }
            Expected::Operator(from) => {
                state.stop(input, token, moves);
                state.go_on(input, token, from, moves);
            }
        }
    }
}
