//! The lexer as its rules state it, a character at a time. The fast lexer falls back on it.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::regex::{DeadEnds, Regex};
use super::spellings::Spellings;
use super::{Symbol, Token};

/// What a regular expression finds. The earlier kind wins a tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Finds {
    Number,
    String,
    Name,
    Comment,
    Invalid,
}

/// What a grammar says of its tokens, besides its operators.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rules {
    pub patterns: Vec<(Finds, Regex)>,
    /// The kinds of atom that are not the usual ones, even if no pattern takes their place.
    pub replaced: Vec<Finds>,
    /// Synonyms, and reserved words as [`Symbol::INVALID`].
    pub spellings: Vec<(String, Symbol)>,
    /// The operators after which a number is only its digits.
    pub fields: Vec<Symbol>,
    /// The operators after which no word is reserved.
    pub members: Vec<Symbol>,
    /// The operators that are reserved words too, and so are names there.
    pub reserved: Vec<Symbol>,
    pub ignores_case: bool,
}

impl Rules {
    pub fn is_reserved(&self, symbol: Symbol) -> bool {
        symbol == Symbol::INVALID || self.reserved.contains(&symbol)
    }
}

/// What the lexer has learnt of one text.
#[derive(Clone, Debug, Default)]
pub(super) struct Memo {
    dead_ends: DeadEnds,
    /// Where the token after the last of the `fields` starts. It is never at 0.
    field: usize,
    /// The same for the `members`.
    member: usize,
}

impl Memo {
    #[inline(always)]
    pub fn clear(&mut self) {
        (self.field, self.member) = (0, 0);
        if !self.dead_ends.is_empty() {
            std::hint::cold_path();
            self.dead_ends.clear();
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Plain {
    spellings: Spellings,
    pub rules: Rules,
    /// For each byte, a bit for each pattern that can start with it.
    starters: Vec<u32>,
    comments: u32,
    /// Characters such as `·`, which Unicode allows in a name and this grammar uses as signs.
    pub signs: Vec<char>,
}

impl Plain {
    pub fn new(spellings: &[(String, Symbol)], mut rules: Rules) -> Self {
        rules.patterns.sort_by_key(|(finds, _)| *finds);
        let bits = |wanted: &dyn Fn(&(Finds, Regex)) -> bool| {
            (0..).zip(&rules.patterns).map(|(id, pattern)| u32::from(wanted(pattern)) << id).sum()
        };
        let is_letter = |c: char| c == '_' || c.is_alphanumeric();
        let words = spellings.iter().flat_map(|(spelling, _)| spelling.split(' '));
        let mut signs: Vec<char> = words
            .flat_map(|word| word.chars().take_while(|&c| !is_letter(c)))
            .filter(|&c| is_xid_continue(c))
            .collect();
        signs.sort_unstable();
        signs.dedup();
        Self {
            spellings: Spellings::new(spellings, rules.ignores_case),
            starters: (0..=u8::MAX).map(|b| bits(&|(_, regex)| regex.starts_with(b))).collect(),
            comments: bits(&|(finds, _)| *finds == Finds::Comment),
            signs,
            rules,
        }
    }

    /// The first token at or after byte `from`.
    pub fn token(&self, text: &str, mut from: usize, memo: &mut Memo) -> Token {
        loop {
            let start = text.len() - text[from..].trim_start().len();
            if start == text.len() {
                // The end stands right after the last token, where whatever is missing belongs.
                let end = text.trim_end().len();
                return Token { symbol: Symbol::END, span: (end..end).into() };
            }
            let (symbol, end) = self.longest(text, start, memo);
            if let Some(symbol) = symbol {
                if self.rules.fields.contains(&symbol) {
                    memo.field = self.gap_end(text, end, memo);
                }
                if self.rules.members.contains(&symbol) {
                    memo.member = self.gap_end(text, end, memo);
                }
                return Token { symbol, span: (start..end).into() };
            }
            from = end;
        }
    }

    /// The token at `start`, or none for a comment, and where it ends.
    fn longest(&self, text: &str, start: usize, memo: &mut Memo) -> (Option<Symbol>, usize) {
        let rest = &text[start..];
        let is_member = start == memo.member && start > 0;
        let operator = self.operator(text, start, memo);
        let operator =
            operator.filter(|&(symbol, _)| !(is_member && self.rules.is_reserved(symbol)));
        if start == memo.field && start > 0 && rest.starts_with(|c: char| c.is_ascii_digit()) {
            return (Some(Symbol::ATOM), start + digits_end(rest.as_bytes(), 0));
        }
        // A usual atom is never longer than an operator that starts where it does.
        let usual = || self.usual_atom(text, start, memo).map(|(kind, len)| (kind, start + len));
        let mut best = operator.or_else(usual).map_or((None, start), |(s, end)| (Some(s), end));
        let starters = self.starters[usize::from(rest.as_bytes()[0])];
        for (id, finds, regex) in self.patterns(starters) {
            let end = regex.end(text, start, id, &mut memo.dead_ends);
            match finds {
                _ if end <= best.1 => {}
                Finds::Comment => best = (None, end),
                Finds::Invalid => best = (Some(Symbol::INVALID), end),
                _ => best = (Some(Symbol::ATOM), end),
            }
        }
        if best.1 > start {
            return best;
        }
        let len = match self.patterns(starters).any(|(_, finds, _)| finds == Finds::String) {
            true => rest.find(['\n', '\r']).unwrap_or(rest.len()),
            false => rest.chars().next().map_or(0, char::len_utf8),
        };
        (Some(Symbol::INVALID), start + len)
    }

    fn patterns(&self, mut bits: u32) -> impl Iterator<Item = (usize, Finds, &Regex)> {
        std::iter::from_fn(move || {
            let id = bits.trailing_zeros() as usize;
            let (finds, regex) = self.rules.patterns.get(id)?;
            bits &= bits - 1;
            Some((id, *finds, regex))
        })
    }

    pub fn kind_of_atom(&self, atom: &str) -> Finds {
        let (usual, starters) = match atom.as_bytes().first() {
            None => return Finds::Name,
            Some(&byte @ b'0'..=b'9') => (Finds::Number, self.starters[usize::from(byte)]),
            Some(&byte @ b'"') => (Finds::String, self.starters[usize::from(byte)]),
            Some(&byte) => (Finds::Name, self.starters[usize::from(byte)]),
        };
        let mut dead_ends = DeadEnds::default();
        let mut atoms = self.patterns(starters).filter(|(_, finds, _)| *finds <= Finds::Name);
        let own =
            atoms.find(|(id, _, regex)| regex.end(atom, 0, *id, &mut dead_ends) == atom.len());
        own.map_or(usual, |(_, finds, _)| finds)
    }

    pub fn may_start_comment(&self, byte: u8) -> bool {
        self.starters[usize::from(byte)] & self.comments != 0
    }

    pub fn has_usual(&self, atoms: Finds) -> bool {
        !self.rules.replaced.contains(&atoms)
    }

    fn usual_atom(&self, text: &str, start: usize, memo: &mut Memo) -> Option<(Symbol, usize)> {
        let rest = &text[start..];
        match rest.chars().next()? {
            '0'..='9' if self.has_usual(Finds::Number) => {
                Some((Symbol::ATOM, number_len(rest.as_bytes())))
            }
            '"' if self.has_usual(Finds::String) => Some(string(rest.as_bytes())),
            first if (first == '_' || is_xid_start(first)) && self.has_usual(Finds::Name) => {
                let ends = |&(at, c): &(usize, char)| {
                    !is_xid_continue(c)
                        || !self.is_word(c) && self.operator(text, start + at, memo).is_some()
                };
                Some((Symbol::ATOM, rest.char_indices().find(ends).map_or(rest.len(), |end| end.0)))
            }
            _ => None,
        }
    }

    fn is_word(&self, c: char) -> bool {
        is_xid_continue(c) && (c.is_ascii() || self.signs.binary_search(&c).is_err())
    }

    /// The longest operator at `start`, and where it ends. A space in a spelling stands for any gap.
    fn operator(&self, text: &str, start: usize, memo: &mut Memo) -> Option<(Symbol, usize)> {
        let mut longest = None;
        let mut last = text[start..].chars().next()?;
        let (mut reached, mut at) = (self.spellings.start(last), start + last.len_utf8());
        while let Some(state) = reached {
            let next = text[at..].chars().next();
            let is_in_word = self.is_word(last) && next.is_some_and(|next| self.is_word(next));
            if let Some(symbol) = state.accepts.filter(|_| !is_in_word) {
                longest = Some((symbol, at));
            }
            let Some(next) = next else { break };
            let may_have_gap = state.has_space() && !is_in_word;
            let gap_end = if may_have_gap { self.gap_end(text, at, memo) } else { at };
            (last, at) = if gap_end > at { (' ', gap_end) } else { (next, at + next.len_utf8()) };
            reached = self.spellings.step(state, last);
        }
        longest
    }

    /// Where the white space and comments from `at` on end.
    fn gap_end(&self, text: &str, mut at: usize, memo: &mut Memo) -> usize {
        loop {
            let start = text.len() - text[at..].trim_start().len();
            let ends = self.patterns(self.comments);
            let ends = ends.map(|(id, _, regex)| regex.end(text, start, id, &mut memo.dead_ends));
            at = ends.max().unwrap_or(start);
            if at == start {
                return at;
            }
        }
    }

    /// Whether `token` might be read as something else with `next` directly after it.
    pub fn needs_space(&self, token: &str, next: &str) -> bool {
        let Some((last, first)) = token.chars().next_back().zip(next.chars().next()) else {
            return false;
        };
        let starters = self.starters[usize::from(token.as_bytes()[0])];
        self.is_word(last) && is_xid_continue(first)
            || first == '.' && token.starts_with(|c: char| c.is_ascii_digit())
            || self.spellings.walk(token.chars().chain([first])).is_some()
            || self.patterns(starters).any(|(_, finds, regex)| {
                // If `. delete` may be as invalid as `.delete`, a space would not help `.delta`.
                regex.minds(token, next)
                    && !(finds == Finds::Invalid && regex.minds(&format!("{token} "), next))
            })
    }

    /// Whether no space can keep `token` and `next` apart, as with `is` and `not` where `is not` is one.
    pub fn joins_across_space(&self, token: &str, next: &str) -> bool {
        let Some(mut state) = self.spellings.walk(token.chars()) else { return false };
        let is_field = state.accepts.is_some_and(|symbol| self.rules.fields.contains(&symbol));
        if is_field && (1..next.len()).contains(&digits_end(next.as_bytes(), 0)) {
            return true;
        }
        let mut chars = [' '].into_iter().chain(next.chars()).peekable();
        while let Some(c) = chars.next() {
            let Some(further) = self.spellings.step(state, c) else { return false };
            state = further;
            let is_cut = self.is_word(c) && chars.peek().is_some_and(|&next| self.is_word(next));
            if let Some(symbol) = state.accepts.filter(|_| !is_cut) {
                // A reserved `values (` is no token after one of the `members`, and no name can stand for it elsewhere.
                return !self.rules.is_reserved(symbol);
            }
        }
        // The token after `next` might complete a spelling.
        state.has_space() || !next.ends_with(|c| self.is_word(c))
    }
}

fn digits_end(text: &[u8], at: usize) -> usize {
    at + text[at..].iter().take_while(|byte| byte.is_ascii_digit()).count()
}

pub(super) fn number_len(text: &[u8]) -> usize {
    let mut end = digits_end(text, 0);
    if let [b'.', b'0'..=b'9', ..] = text[end..] {
        end = digits_end(text, end + 1);
    }
    match text[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits_end(text, end + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_end(text, end + 2),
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
