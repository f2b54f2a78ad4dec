//! The spellings of a grammar's operators as a trie, so that the time to find the longest does not
//! depend on how many there are.

use super::Symbol;

#[derive(Clone, Debug)]
pub(super) struct Spellings {
    states: Vec<State>,
    /// The first step is the widest, so ASCII takes it by index.
    ascii_starts: [Option<u32>; 128],
    ignores_case: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    edges: Vec<(char, u32)>,
    pub accepts: Option<Symbol>,
}

impl Spellings {
    /// If two are spelt alike, the first counts.
    pub fn new(spellings: &[(String, Symbol)], ignores_case: bool) -> Self {
        let mut states = vec![State::default()];
        for (spelling, symbol) in spellings {
            let mut state = 0;
            for c in spelling.chars().map(|c| fold(c, ignores_case)) {
                let fresh = states.len();
                let edges = &mut states[state].edges;
                state = match edges.binary_search_by_key(&c, |edge| edge.0) {
                    Ok(found) => edges[found].1 as usize,
                    Err(place) => {
                        edges.insert(place, (c, fresh as u32));
                        states.push(State::default());
                        fresh
                    }
                };
            }
            states[state].accepts.get_or_insert(*symbol);
        }
        let start = |byte: usize| states[0].edge(fold(char::from(byte as u8), ignores_case));
        Self { ascii_starts: std::array::from_fn(start), states, ignores_case }
    }

    #[inline]
    pub fn start(&self, c: char) -> Option<&State> {
        match self.ascii_starts.get(c as usize) {
            Some(&start) => Some(&self.states[start? as usize]),
            None => self.step(&self.states[0], c),
        }
    }

    #[inline]
    pub fn step(&self, state: &State, c: char) -> Option<&State> {
        Some(&self.states[state.edge(fold(c, self.ignores_case))? as usize])
    }

    /// The state after `chars`, if some spelling starts with them.
    pub fn walk(&self, mut chars: impl Iterator<Item = char>) -> Option<&State> {
        let start = self.start(chars.next()?)?;
        chars.try_fold(start, |state, c| self.step(state, c))
    }
}

impl State {
    /// Whether some spelling has another word after this one.
    #[inline]
    pub fn has_space(&self) -> bool {
        self.edges.first().is_some_and(|edge| edge.0 == ' ')
    }

    fn edge(&self, c: char) -> Option<u32> {
        self.edges.binary_search_by_key(&c, |edge| edge.0).ok().map(|found| self.edges[found].1)
    }
}

/// `c` as it is compared.
#[inline]
pub(crate) fn fold(c: char, ignores_case: bool) -> char {
    if !ignores_case {
        return c;
    } else if c.is_ascii() {
        return c.to_ascii_lowercase();
    }
    let mut lower = c.to_lowercase();
    lower.next().filter(|_| lower.next().is_none()).unwrap_or(c)
}
