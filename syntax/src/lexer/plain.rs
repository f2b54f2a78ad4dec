//! The lexer as its rules state it, a character at a time. The fast lexer falls back on it.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::{Symbol, Token};

/// The spellings of a grammar's operators as a trie, so that the time to find the longest does not
/// depend on how many there are. A space in a spelling stands for any run of white space.
#[derive(Clone, Debug)]
pub(crate) struct Spellings {
    states: Vec<State>,
    /// The first step is the widest, so ASCII takes it by index.
    ascii_starts: [Option<u32>; 128],
}

#[derive(Clone, Debug, Default)]
struct State {
    edges: Vec<(char, u32)>,
    accepts: Option<Symbol>,
}

impl Spellings {
    pub fn new<'a>(spellings: impl Iterator<Item = (&'a str, Symbol)>) -> Self {
        let mut states = vec![State::default()];
        for (spelling, symbol) in spellings {
            let mut state = 0;
            for c in spelling.chars() {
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
            states[state].accepts = Some(symbol);
        }
        let ascii_starts = std::array::from_fn(|byte| states[0].step(char::from(byte as u8)));
        Self { states, ascii_starts }
    }

    /// The first token at or after byte `from`.
    pub fn token(&self, text: &str, from: usize) -> Token {
        let rest = text[from..].trim_start();
        let start = text.len() - rest.len();
        let Some(first) = rest.chars().next() else {
            // The end stands right after the last token, where whatever is missing belongs.
            let end = text.trim_end().len();
            return Token { symbol: Symbol::END, span: (end..end).into() };
        };
        let (symbol, len) = match self.longest(rest) {
            Some(operator) => operator,
            None if first.is_ascii_digit() => (Symbol::ATOM, number_len(rest.as_bytes())),
            None if first == '_' || is_xid_start(first) => {
                (Symbol::ATOM, rest.find(|c| !is_xid_continue(c)).unwrap_or(rest.len()))
            }
            None if first == '"' => string(rest.as_bytes()),
            None => (Symbol::INVALID, first.len_utf8()),
        };
        Token { symbol, span: (start..start + len).into() }
    }

    /// The longest operator that `text` starts with, and its length there.
    fn longest(&self, text: &str) -> Option<(Symbol, usize)> {
        let mut longest = None;
        let mut rest = text.chars();
        let mut last = rest.next()?;
        let mut next_state = match self.ascii_starts.get(last as usize) {
            Some(&start) => start,
            None => self.states[0].step(last),
        };
        while let Some(state) = next_state.map(|state| &self.states[state as usize]) {
            let len = text.len() - rest.as_str().len();
            let next = rest.next();
            if let Some(symbol) = state.accepts
                && !(is_xid_continue(last) && next.is_some_and(is_xid_continue))
            {
                longest = Some((symbol, len));
            }
            let Some(next) = next else { break };
            last = if next.is_whitespace() { ' ' } else { next };
            next_state = state.step(last);
            if last == ' ' && next_state.is_some() {
                rest = rest.as_str().trim_start().chars();
            }
        }
        longest
    }
}

impl State {
    fn step(&self, c: char) -> Option<u32> {
        self.edges.binary_search_by_key(&c, |edge| edge.0).ok().map(|found| self.edges[found].1)
    }
}

fn number_len(text: &[u8]) -> usize {
    let digits_from = |at: usize| at + text[at..].iter().take_while(|b| b.is_ascii_digit()).count();
    let mut end = digits_from(0);
    if let [b'.', b'0'..=b'9', ..] = text[end..] {
        end = digits_from(end + 1);
    }
    match text[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits_from(end + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_from(end + 2),
        _ => end,
    }
}

/// A backslash protects the next character. A string that reaches the end of its line is invalid.
fn string(text: &[u8]) -> (Symbol, usize) {
    let mut is_protected = true;
    for (at, &byte) in text.iter().enumerate() {
        match byte {
            b'\n' | b'\r' => return (Symbol::INVALID, at),
            b'"' if !is_protected => return (Symbol::ATOM, at + 1),
            _ => is_protected = byte == b'\\' && !is_protected,
        }
    }
    (Symbol::INVALID, text.len())
}
