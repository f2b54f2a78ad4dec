//! One regular expression of a `[tokens]` table, as an automaton that reads a byte at a time.

use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};

use crate::limits;

/// A search that fails is remembered at every so many bytes.
const STRIDE: usize = 64;

/// Places from which an automaton is known to find nothing, after Thomas Reps (1998). Without them, each
/// `/*` of a text that never closes one would be read to the end.
pub(super) type DeadEnds = BTreeSet<(usize, usize, StateID)>;

/// A compiled pattern. Clones share it.
#[derive(Clone, Debug)]
pub(crate) struct Regex {
    /// It reports a match one byte late, so that `$` and `\b` can see that byte.
    dfa: Arc<dense::DFA<Vec<u32>>>,
    start: StateID,
    /// The characters of a final `(?![…])`.
    not_before: Option<ClassUnicode>,
}

impl Regex {
    /// # Errors
    /// Why `pattern` cannot describe tokens, as the rest of a sentence.
    pub fn new(pattern: &str) -> Result<Self, String> {
        let (body, not_before) = split_look_ahead(pattern);
        let hir = regex_syntax::parse(body).map_err(|error| match error {
            regex_syntax::Error::Parse(error) => format!("is not valid: {}", error.kind()),
            regex_syntax::Error::Translate(error) => format!("is not valid: {}", error.kind()),
            _ => "is not valid".to_owned(),
        })?;
        if hir.properties().look_set().contains_word_unicode() {
            return Err(r"has a Unicode word boundary; write `(?-u:\b)`".to_owned());
        } else if hir.properties().minimum_len() == Some(0) {
            return Err("matches the empty text, which is no token".to_owned());
        }
        let limit = Some(limits::PATTERN_BYTES);
        let too_large = || "is too large: its automaton would need more than 4 MiB".to_owned();
        let captures = thompson::WhichCaptures::None;
        let nfa = thompson::Compiler::new()
            .configure(thompson::Config::new().nfa_size_limit(limit).which_captures(captures))
            .build_from_hir(&hir)
            .map_err(|_| too_large())?;
        // Whoever writes `.*?` means it to stop early, which the longest match would not do.
        let kind = if is_lazy(&hir) { MatchKind::LeftmostFirst } else { MatchKind::All };
        let config = dense::Config::new()
            .match_kind(kind)
            .start_kind(StartKind::Anchored)
            .accelerate(false)
            .dfa_size_limit(limit)
            .determinize_size_limit(limit);
        let dfa = dense::Builder::new()
            .configure(config)
            .build_from_nfa(&nfa)
            .map_err(|_| too_large())?;
        let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes));
        let regex = Self { start: start.map_err(|_| too_large())?, dfa: dfa.into(), not_before };
        let firsts = regex.representatives((0..=u8::MAX).filter(|it| !it.is_ascii_whitespace()));
        let started = regex.after(&[regex.start], &firsts);
        let states = regex.reach(started, &regex.representatives(0..=u8::MAX));
        if !states.iter().any(|&state| regex.endings(state).any(|ends| ends)) {
            return Err("matches nothing that could be a token".to_owned());
        }
        Ok(regex)
    }

    /// Where the longest match from byte `from` ends, or `from` if there is none. `id` tells this pattern's
    /// dead ends from those of others.
    pub fn end(&self, text: &str, from: usize, id: usize, dead_ends: &mut DeadEnds) -> usize {
        let (mut state, mut at) = (self.start, from);
        let (mut end, mut state_at_end) = (from, self.start);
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

    /// Whether `next`, directly after `token`, could change what this pattern makes of it.
    pub fn minds(&self, token: &str, next: &str) -> bool {
        let mut state = self.start;
        let is_alive = token.bytes().all(|byte| {
            state = self.step(state, byte);
            !self.dfa.is_dead_state(state)
        });
        is_alive
            && (!self.may_end_before(next)
                || next.bytes().next().is_some_and(|byte| self.goes_on(state, byte)))
    }

    /// Whether a match can start with `byte`.
    pub fn starts_with(&self, byte: u8) -> bool {
        self.goes_on(self.start, byte)
    }

    /// What it makes of the texts of one shape.
    pub(super) fn on_shape(&self, shape: &Shape) -> OnShape {
        let mut states = vec![self.start];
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

/// A set of ASCII bytes.
#[derive(Clone, Copy)]
pub(super) struct Bytes(u128);

impl Bytes {
    pub fn such(that: impl Fn(u8) -> bool) -> Self {
        Self((0..0x80).map(|byte| u128::from(that(byte)) << byte).sum())
    }
}

impl<const N: usize> From<[u8; N]> for Bytes {
    fn from(bytes: [u8; N]) -> Self {
        Self(bytes.iter().fold(0, |set, byte| set | 1 << byte))
    }
}

/// A kind of text: sets of bytes in order, and whether each repeats.
#[derive(Clone, Default)]
pub(super) struct Shape(Vec<(Bytes, bool)>);

impl Shape {
    /// Adds exactly one of `bytes`.
    pub fn then(mut self, bytes: Bytes) -> Self {
        self.0.push((bytes, false));
        self
    }

    /// Adds any number of them.
    pub fn any(mut self, bytes: Bytes) -> Self {
        self.0.push((bytes, true));
        self
    }

    /// Adds at least one.
    pub fn some(self, bytes: Bytes) -> Self {
        self.then(bytes).any(bytes)
    }
}

/// From [`Regex::on_shape`].
pub(super) struct OnShape {
    pub matches_all: bool,
    /// The ASCII bytes that may carry a match on beyond such a text.
    pub goes_on_with: Vec<u8>,
}

/// An automaton cannot look ahead, but one character at the very end is easily checked beside it.
fn split_look_ahead(pattern: &str) -> (&str, Option<ClassUnicode>) {
    let split = || {
        let (body, ahead) = pattern.strip_suffix(')')?.rsplit_once("(?!")?;
        match regex_syntax::parse(ahead).ok()?.into_kind() {
            HirKind::Class(Class::Unicode(class)) => Some((body, Some(class))),
            HirKind::Literal(literal) => {
                let mut chars = std::str::from_utf8(&literal.0).ok()?.chars();
                let only = chars.next().filter(|_| chars.next().is_none())?;
                let range = regex_syntax::hir::ClassUnicodeRange::new(only, only);
                Some((body, Some(ClassUnicode::new([range]))))
            }
            _ => None,
        }
    };
    split().unwrap_or((pattern, None))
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
