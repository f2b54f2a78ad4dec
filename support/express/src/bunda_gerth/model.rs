//! Pairwise reduction under an unknown table.
//!
//! Splitting a category in two never harms a table, so every distinct piece is given a category of its own. That covers
//! whatever brackets yield, marks included. What remains unknown is the strength of each pair of pieces, and which tokens
//! are brackets. `whole:`, `holds` and `ERR` only reject more.

use foldhash::HashMap;
use prec_syntax::Symbol;

use crate::input::Input;
use crate::proof::{Fact, Model, Moves};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Strength(Category, Category),
    Role(Symbol),
}

type Category = usize;

/// What makes a piece distinct.
#[derive(PartialEq, Eq, Hash)]
enum Shape {
    Token(Symbol),
    Bond(Category, Category),
    Brackets(Symbol, Option<Category>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    Plain,
    /// With the other token of the pair.
    Opens(Symbol),
    Closes(Symbol),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Piece {
    /// An open bracket has none.
    category: Option<Category>,
    from: usize,
    to: usize,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct State {
    tape: Vec<Piece>,
    read: usize,
    /// Those that this run has assumed.
    roles: Vec<(Symbol, Role)>,
    matched: u32,
}

#[derive(Default)]
pub struct Peaks {
    categories: HashMap<Shape, Category>,
}

impl Peaks {
    fn piece(&mut self, shape: Shape, from: usize, to: usize) -> Piece {
        let fresh = self.categories.len();
        Piece { category: Some(*self.categories.entry(shape).or_insert(fresh)), from, to }
    }

    /// Binds each pair of the row at `start` that could be the rightmost peak. A row with no peak is an error, so the
    /// strength 0 needs no case of its own.
    fn bind(&mut self, input: &Input, state: &State, start: usize, moves: &mut Moves<Key, State>) {
        let row = &state.tape[start..];
        let categories: Vec<Category> = row.iter().filter_map(|piece| piece.category).collect();
        let strength = |at: usize| Key::Strength(categories[at], categories[at + 1]);
        for at in 0..row.len() - 1 {
            let rises = (at > 0).then(|| Fact::Above(strength(at), strength(at - 1)));
            let never_again =
                (at + 1..row.len() - 1).map(|on| Fact::AtLeast(strength(on - 1), strength(on)));
            let bound = self.piece(
                Shape::Bond(categories[at], categories[at + 1]),
                row[at].from,
                row[at + 1].to,
            );
            if let Some(next) = state.with(input, start + at..start + at + 2, bound) {
                moves.add(rises.into_iter().chain(never_again), next);
            }
        }
    }
}

impl State {
    fn with(&self, input: &Input, replaced: std::ops::Range<usize>, piece: Piece) -> Option<Self> {
        (!input.is_crossed_by(piece.from..piece.to)).then(|| {
            let mut next = self.clone();
            next.tape.splice(replaced, [piece]);
            next.matched |= input.matched_by(piece.from..piece.to);
            next
        })
    }

    fn role(&self, token: Symbol) -> Option<Role> {
        // A table has only so many brackets, so some name is none.
        let assumed = self.roles.iter().find(|it| it.0 == token).map(|it| it.1);
        assumed.or((token == Symbol::ATOM).then_some(Role::Plain))
    }

    /// The token is plain, or opens a pair that some later token closes.
    fn choose_role(&self, input: &Input, token: Symbol, moves: &mut Moves<Key, State>) {
        let mut choices = vec![vec![(token, Role::Plain)]];
        for &closer in &input.symbols[self.read..] {
            let pair = vec![(token, Role::Opens(closer)), (closer, Role::Closes(token))];
            if closer != token && self.role(closer).is_none() && !choices.contains(&pair) {
                choices.push(pair);
            }
        }
        for roles in choices {
            let answer = |role| match role {
                Role::Plain => 0,
                Role::Opens(other) => 2 * other.index() as u16,
                Role::Closes(other) => 2 * other.index() as u16 + 1,
            };
            let facts = roles.iter().map(|&(token, role)| Fact::Is(Key::Role(token), answer(role)));
            moves.add(facts, Self { roles: [&self.roles[..], &roles].concat(), ..self.clone() });
        }
    }
}

impl Model for Peaks {
    type Key = Key;
    type State = State;

    fn moves(&mut self, input: &Input, state: &State, moves: &mut Moves<Key, State>) {
        let (at, end) = (state.read, state.tape.len());
        let opener = state.tape.iter().rposition(|piece| piece.category.is_none());
        let Some(&token) = input.symbols.get(at) else {
            match (opener, end) {
                (Some(_), _) => {}
                (None, 1) => moves.accepts = input.is_matched_within(at, state.matched),
                (None, _) => self.bind(input, state, 0, moves),
            }
            return;
        };
        let (replaced, piece) = match (state.role(token), opener) {
            (None, _) => return state.choose_role(input, token, moves),
            (Some(Role::Plain), _) => (end..end, self.piece(Shape::Token(token), at, at + 1)),
            (Some(Role::Opens(_)), _) => (end..end, Piece { category: None, from: at, to: at }),
            (Some(Role::Closes(open)), Some(opener))
                if input.symbols[state.tape[opener].from] == open =>
            {
                if end > opener + 2 {
                    return self.bind(input, state, opener + 1, moves);
                }
                let contents = state.tape.get(opener + 1).and_then(|piece| piece.category);
                (
                    opener..end,
                    self.piece(Shape::Brackets(open, contents), state.tape[opener].from, at + 1),
                )
            }
            (Some(Role::Closes(_)), _) => return,
        };
        if let Some(next) = state.with(input, replaced, piece) {
            moves.add([], State { read: at + 1, ..next });
        }
    }
}
