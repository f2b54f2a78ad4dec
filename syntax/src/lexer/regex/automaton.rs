//! One branch of a regular expression, as an automaton that reads a byte at a time.

use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

use regex_automata::dfa::{Automaton as _, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{ClassUnicode, Hir, HirKind};

use super::branches::Branch;
use super::shape::{OnShape, Shape};

/// A search that fails is remembered at every so many bytes.
const STRIDE: usize = 64;
/// How far [`Automaton::names_after`] searches.
const MOST_LETTERS: usize = 200;

/// Places from which an automaton is known to find nothing, after Thomas Reps (1998). Without them, each
/// `/*` of a text that never closes one would be read to the end.
pub type DeadEnds = BTreeSet<(usize, Id, StateID)>;

/// Tells an automaton's dead ends from those of others: the index of its pattern, and of its branch.
type Id = (usize, usize);

/// Clones share it.
#[derive(Clone, Debug)]
pub(super) struct Automaton {
    /// It reports a match one byte late, so that `$` and `\b` can see that byte.
    dfa: Arc<dense::DFA<Vec<u32>>>,
    /// Each state that it can start in. There are several if it minds the byte before, as `(?m)^` does.
    starts: Vec<StateID>,
    /// The characters of a final `(?![…])`. An automaton cannot look ahead, so they are checked beside it.
    not_before: Option<ClassUnicode>,
}

impl Automaton {
    /// It gives none if it would need more than `most_bytes`.
    pub fn new(Branch { hir, not_before }: Branch, most_bytes: usize) -> Option<Self> {
        let limit = Some(most_bytes);
        let captures = thompson::WhichCaptures::None;
        let nfa = thompson::Compiler::new()
            .configure(thompson::Config::new().nfa_size_limit(limit).which_captures(captures))
            .build_from_hir(&hir)
            .ok()?;
        // Whoever writes `.*?` means it to stop early, which the longest match would not do.
        let kind = if is_lazy(&hir) { MatchKind::LeftmostFirst } else { MatchKind::All };
        let config = dense::Config::new()
            .match_kind(kind)
            .start_kind(StartKind::Anchored)
            .accelerate(false)
            .dfa_size_limit(limit)
            .determinize_size_limit(limit);
        let dfa = dense::Builder::new().configure(config).build_from_nfa(&nfa).ok()?;
        let mut automaton = Self { dfa: dfa.into(), starts: Vec::new(), not_before };
        let befores = (0..=u8::MAX).map(Some).chain([None]);
        let starts: BTreeSet<_> = befores.map(|before| automaton.start_after(before)).collect();
        automaton.starts.extend(starts);
        Some(automaton)
    }

    fn start_after(&self, byte: Option<u8>) -> StateID {
        let config = start::Config::new().anchored(Anchored::Yes).look_behind(byte);
        self.dfa
            .start_state(&config)
            .expect("it is built for anchored searches, with no byte to quit at")
    }

    /// Whether it matches any text that does not start with white space.
    pub fn can_match_token(&self) -> bool {
        let firsts = self.representatives((0..=u8::MAX).filter(|it| !it.is_ascii_whitespace()));
        let states =
            self.reach(self.after(&self.starts, &firsts), &self.representatives(0..=u8::MAX));
        states.iter().any(|&state| self.endings(state).any(|ends| ends))
    }

    pub fn end(&self, text: &str, from: usize, id: Id, dead_ends: &mut DeadEnds) -> usize {
        let start = match self.starts[..] {
            [only] => only,
            _ => self.start_after(text.as_bytes()[..from].last().copied()),
        };
        let (mut state, mut at) = (start, from);
        let (mut end, mut state_at_end) = (from, start);
        while !(at % STRIDE == 0 && dead_ends.contains(&(at, id, state))) {
            let byte = text.as_bytes().get(at);
            let next =
                byte.map_or_else(|| self.dfa.next_eoi_state(state), |&b| self.step(state, b));
            if self.dfa.is_match_state(next) && self.may_end_before(&text[at..]) {
                (end, state_at_end) = (at, state);
            }
            if byte.is_none() || self.dfa.is_dead_state(next) {
                break;
            }
            (state, at) = (next, at + 1);
        }
        if at - end > STRIDE {
            let mut state = state_at_end;
            for (after, &byte) in (end + 1..).zip(&text.as_bytes()[end..at]) {
                state = self.step(state, byte);
                dead_ends.extend((after % STRIDE == 0).then_some((after, id, state)));
            }
        }
        end
    }

    pub fn minds(&self, token: &str, next: &str) -> bool {
        self.starts.iter().any(|&(mut state)| {
            let is_alive = token.bytes().all(|byte| {
                state = self.step(state, byte);
                !self.dfa.is_dead_state(state)
            });
            is_alive
                && (!self.may_end_before(next) && self.endings(state).any(|ends| ends)
                    || next.bytes().next().is_some_and(|byte| self.goes_on(state, byte)))
        })
    }

    pub fn starts_with(&self, byte: u8) -> bool {
        self.starts.iter().any(|&start| self.goes_on(start, byte))
    }

    pub fn on_shape(&self, shape: &Shape) -> OnShape {
        let mut states = self.starts.clone();
        for &(bytes, repeats) in &shape.0 {
            let bytes = self.representatives((0..0x80).filter(|&byte| bytes.0 >> byte & 1 != 0));
            states = if repeats { self.reach(states, &bytes) } else { self.after(&states, &bytes) };
        }
        let count = states.len();
        states.retain(|&state| !self.dfa.is_dead_state(state));
        let goes_on = |&byte: &u8| states.iter().any(|&state| self.goes_on(state, byte));
        let always_ends = |&state: &StateID| self.endings(state).all(|ends| ends);
        OnShape {
            matches_all: self.not_before.is_none()
                && states.len() == count
                && states.iter().all(always_ends),
            goes_on_with: (0..0x80).filter(goes_on).collect(),
        }
    }

    /// The names that a match can have directly after its first byte, `sign`. It gives none if they are too many to
    /// list, or if a match can end inside one.
    pub fn names_after(&self, sign: u8, is_word: fn(u8) -> bool) -> Option<Vec<Vec<u8>>> {
        let mut reached: Vec<_> =
            self.after(&self.starts, &[sign]).into_iter().map(|it| (it, Vec::new())).collect();
        let mut names = Vec::new();
        for _ in 0..MOST_LETTERS {
            let Some((state, name)) = reached.pop() else { return Some(names) };
            let (letters, others): (Vec<u8>, Vec<u8>) = (0..=u8::MAX)
                .filter(|&byte| self.goes_on(state, byte))
                .partition(|&byte| is_word(byte));
            for letter in letters.into_iter().filter(|it| !(name.is_empty() && it.is_ascii_digit()))
            {
                reached.push((self.step(state, letter), [&name[..], &[letter]].concat()));
            }
            let ends = !name.is_empty() && self.endings(state).any(|ends| ends);
            let mut next_letters = (0..0x80).filter(|&byte| is_word(byte)).map(char::from);
            if ends && next_letters.any(|it| self.may_end_before(&it.to_string())) {
                return None;
            }
            names.extend((ends || !name.is_empty() && !others.is_empty()).then_some(name));
        }
        None
    }

    #[inline]
    fn step(&self, state: StateID, byte: u8) -> StateID {
        self.dfa.next_state(state, byte)
    }

    fn may_end_before(&self, rest: &str) -> bool {
        let Some((class, next)) = self.not_before.as_ref().zip(rest.chars().next()) else {
            return true;
        };
        !class.iter().any(|range| (range.start()..=range.end()).contains(&next))
    }

    /// The states after one more byte, or after the end of the text.
    fn successors(&self, state: StateID) -> impl Iterator<Item = StateID> {
        let bytes = self.dfa.byte_classes().representatives(0..=u8::MAX);
        (bytes.filter_map(move |unit| Some(self.step(state, unit.as_u8()?))))
            .chain([self.dfa.next_eoi_state(state)])
    }

    /// For each thing that can come next, whether a match ends in `state`.
    fn endings(&self, state: StateID) -> impl Iterator<Item = bool> {
        self.successors(state).map(|next| self.dfa.is_match_state(next))
    }

    /// Whether `byte` can be part of a match, and is not only what shows that one has ended.
    fn goes_on(&self, state: StateID, byte: u8) -> bool {
        let next = self.step(state, byte);
        !self.dfa.is_dead_state(next)
            && self.successors(next).any(|beyond| !self.dfa.is_dead_state(beyond))
    }

    /// `bytes`, without neighbours that the automaton cannot tell apart.
    fn representatives(&self, bytes: impl Iterator<Item = u8>) -> Vec<u8> {
        let mut bytes: Vec<u8> = bytes.collect();
        bytes.dedup_by_key(|byte| self.dfa.byte_classes().get(*byte));
        bytes
    }

    /// The states after one of `bytes`.
    fn after(&self, states: &[StateID], bytes: &[u8]) -> Vec<StateID> {
        let next = states.iter().flat_map(|&state| bytes.iter().map(move |&b| self.step(state, b)));
        next.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The states after any number of `bytes`.
    fn reach(&self, mut states: Vec<StateID>, bytes: &[u8]) -> Vec<StateID> {
        let (mut seen, mut done): (HashSet<_>, _) = (states.iter().copied().collect(), 0);
        while let Some(&state) = states.get(done) {
            states.extend(bytes.iter().map(|&b| self.step(state, b)).filter(|&s| seen.insert(s)));
            done += 1;
        }
        states
    }
}

fn is_lazy(hir: &Hir) -> bool {
    let mut rest = vec![hir];
    while let Some(hir) = rest.pop() {
        if matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy) {
            return true;
        }
        rest.extend(hir.kind().subs());
    }
    false
}
