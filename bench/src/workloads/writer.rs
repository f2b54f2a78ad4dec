//! Writes random valid expressions of any grammar.
//!
//! They keep to what pest can parse too: no run of a `chain` level, no prefix operator that is clamped,
//! no operator that [`is_usable`] rules out, and little nesting. The recursion here is as shallow as that nesting.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use fastrand::Rng;
use prec_inputs::atom_names;
use prec_syntax::engine::{FormState, Hole, StateId};
use prec_syntax::{Assoc, Form, Grammar, Loose, Operator, Symbol};

/// How tokens are written.
#[derive(Clone, Debug)]
pub struct Style {
    /// What stands on each side of an infix operator.
    pub gap: &'static str,
    pub atom_bytes: RangeInclusive<usize>,
    /// How many atoms in a hundred are names. The others are numbers.
    pub names: u8,
}

impl Style {
    /// About 2.2 bytes a token.
    pub const USUAL: Self = Self { gap: " ", atom_bytes: 1..=3, names: 50 };
    pub const DENSE: Self = Self { gap: "", atom_bytes: 1..=1, names: 50 };
    pub const LONG_NAMES: Self = Self { gap: " ", atom_bytes: 8..=24, names: 100 };
    pub const NUMBERS: Self = Self { names: 0, ..Self::USUAL };
}

/// An expression that is longer than this is cut into parts, unless it can be one flat run.
const SMALL: usize = 30;
const PARTS: usize = 5;
const MOST_NESTED: usize = 60;

pub struct Writer {
    pub(super) grammar: Grammar,
    pub(super) random: Rng,
    style: Style,
    prefixes: Vec<Operator>,
    postfixes: Vec<Operator>,
    joiners: Vec<Operator>,
    /// The loosest level with an infix operator that associates to the left. Operators of this level
    /// and tighter ones make a run of any length without nesting.
    flat_level: Option<usize>,
    /// No operator that joins operands may be repeated, so length needs parentheses.
    is_exclusive: bool,
    /// None is usable either, so each has parentheses to itself.
    is_cautious: bool,
    /// The words of the operators, and the characters that stand side by side in them.
    words: HashSet<String>,
    joined_pairs: HashSet<(char, char)>,
    /// The tokens that an operator of several words goes on after.
    first_words: HashSet<Symbol>,
    follows_first_word: bool,
    /// It stands in for a name or a number that the grammar's own tokens rule out.
    sure_atom: String,
    last_token: String,
    text: String,
    tokens: usize,
}

/// The rules inside one pair of brackets.
struct Scope {
    hole: StateId,
    loosest: usize,
    /// The level of the operator that was just written.
    before: Option<usize>,
    /// The `none` and `chain` levels that have an operator which nothing looser has followed.
    used: Vec<usize>,
    /// How many operators have associated to the right since the last of the `loosest` level.
    nested: usize,
}

/// Whether `operator` is read as meant whatever stands around it, and by pest too.
fn is_usable(grammar: &Grammar, operator: Operator) -> bool {
    let level = grammar.levels()[operator.level];
    let closes_a_hole = |token| {
        grammar.states().iter().any(|it| it.hole == Hole::Inner && it.continues_with(token))
    };
    let is_clear = |state: &FormState| {
        !state.dangles()
            || state.operator == operator && !state.next.iter().any(|next| closes_a_hole(next.0))
    };
    (level.refuses_left | level.refuses_right).is_empty()
        && level.right_as.is_none()
        && (operator.has_right || grammar.or_postfix(operator.symbol).is_none())
        && grammar.states_of(operator).all(is_clear)
}

impl Writer {
    pub fn new(grammar: &Grammar, style: Style) -> Self {
        Self::without(grammar, style, &[])
    }

    /// It writes none of the `barred` operators, unless nothing else can join two operands.
    pub fn without(grammar: &Grammar, style: Style, barred: &[Operator]) -> Self {
        let of = |ends: (bool, bool)| -> Vec<Operator> {
            let fits = |op: &Operator| {
                (op.has_left, op.has_right) == ends
                    && is_usable(grammar, *op)
                    && !barred.contains(op)
            };
            grammar.operators().iter().copied().filter(fits).collect()
        };
        let (mut joiners, all) = (of((true, true)), grammar.operators().iter().copied());
        let is_cautious = joiners.is_empty() && all.clone().any(|op| op.has_left && op.has_right);
        if is_cautious {
            joiners = all.filter(|op| op.has_left && op.has_right).collect();
        }
        let of = |ends| if is_cautious { Vec::new() } else { of(ends) };
        let is_flat = |op: &&Operator| {
            !is_cautious
                && op.form == Form::Infix
                && grammar.levels()[op.level].assoc == Assoc::Left
        };
        let words =
            || grammar.symbols().flat_map(|symbol| grammar.spelling(symbol).split_whitespace());
        Self {
            first_words: (grammar.symbols().map(|symbol| &**grammar.spelling(symbol)))
                .chain(grammar.token_keys().synonyms.iter().map(|synonym| &*synonym.0))
                .filter_map(|spelling| grammar.symbol(spelling.split_once(' ')?.0))
                .collect(),
            follows_first_word: false,
            sure_atom: atom_names(&[grammar]).swap_remove(0),
            last_token: String::new(),
            words: words().map(str::to_owned).collect(),
            joined_pairs: words().flat_map(|word| word.chars().zip(word.chars().skip(1))).collect(),
            grammar: grammar.clone(),
            random: Rng::with_seed(1984),
            style,
            prefixes: of((false, true)),
            postfixes: of((true, false)),
            flat_level: joiners.iter().find(is_flat).map(|op| op.level),
            is_cautious,
            is_exclusive: is_cautious
                || joiners.iter().all(|op| {
                    matches!(grammar.levels()[op.level].assoc, Assoc::None | Assoc::Chain)
                }),
            joiners,
            text: String::new(),
            tokens: 0,
        }
    }

    /// An expression of about `tokens` tokens.
    pub fn expression(&mut self, tokens: usize) -> String {
        self.tokens = 0;
        self.run(tokens, StateId::NONE);
        std::mem::take(&mut self.text)
    }

    fn run(&mut self, tokens: usize, hole: StateId) {
        let (end, flat_level) = (self.tokens + tokens, self.flat_level.filter(|_| tokens > SMALL));
        let mut scope = Scope {
            hole,
            loosest: flat_level.unwrap_or(0),
            before: None,
            used: Vec::new(),
            nested: 0,
        };
        if self.joiners.is_empty() {
            return self.unary_run(end, &mut scope);
        }
        let mut is_adjacent = false;
        loop {
            let left = end.saturating_sub(self.tokens);
            let size = match self.random.u8(..100) {
                _ if is_adjacent && tokens <= SMALL => 1,
                _ if tokens >= 7 && self.is_exclusive => tokens / 2,
                _ if tokens > SMALL && flat_level.is_none() => tokens / PARTS,
                ..15 if left >= 5 => self.random.usize(5..=left.min(13)),
                _ => 1,
            };
            self.operand(size, is_adjacent, &mut scope);
            let Some(joiner) =
                self.pick(|writer| &writer.joiners, &scope).filter(|_| self.tokens + 2 <= end)
            else {
                return;
            };
            is_adjacent = joiner.form == Form::Adjacent;
            self.join(joiner, &mut scope);
        }
    }

    fn operand(&mut self, size: usize, is_adjacent: bool, scope: &mut Scope) {
        while !is_adjacent
            && !self.follows_first_word
            && self.random.u8(..100) < 10
            && let Some(prefix) = self.pick(|writer| &writer.prefixes, scope)
        {
            self.form(prefix, Self::token);
            scope.before = Some(prefix.level);
        }
        if size > 1 && !(is_adjacent && self.grammar.after_operand(Symbol::OPEN).is_some()) {
            self.token(Symbol::OPEN);
            self.run(size - 2, StateId::NONE);
            self.token(Symbol::CLOSE);
        } else {
            self.atom();
        }
        while self.random.u8(..200) < 10
            && let Some(postfix) = self.pick(|writer| &writer.postfixes, scope)
            && !self.first_words.contains(&postfix.symbol)
        {
            self.form(postfix, Self::token);
        }
    }

    /// Without operators that join operands, all of the length is in operators around one atom.
    fn unary_run(&mut self, end: usize, scope: &mut Scope) {
        let prefixes_end = if self.postfixes.is_empty() {
            end
        } else {
            end.min(self.tokens + self.random.usize(..5))
        };
        while self.tokens + 1 < prefixes_end
            && let Some(prefix) = self.pick(|writer| &writer.prefixes, scope)
        {
            self.form(prefix, Self::token);
            scope.before = Some(prefix.level);
        }
        self.atom();
        while self.tokens < end
            && let Some(postfix) = self.pick(|writer| &writer.postfixes, scope)
        {
            self.form(postfix, Self::token);
        }
    }

    /// The tokens of `operator`, each by `write`, and what stands between them.
    fn form(&mut self, operator: Operator, write: fn(&mut Self, Symbol)) {
        for state in self.grammar.clone().states_of(operator) {
            write(self, state.token);
            if state.hole == Hole::Inner {
                self.contents(state);
            } else if state.operator != operator {
                self.atom();
            }
        }
    }

    fn join(&mut self, joiner: Operator, scope: &mut Scope) {
        if joiner.form != Form::Adjacent {
            self.form(joiner, Self::spaced);
        }
        scope.before = Some(joiner.level);
        let nests = self.grammar.levels()[joiner.level].assoc == Assoc::Right;
        scope.nested =
            if joiner.level == scope.loosest { 0 } else { scope.nested + usize::from(nests) };
        scope.used.retain(|&level| level < joiner.level);
        if matches!(self.grammar.levels()[joiner.level].assoc, Assoc::None | Assoc::Chain) {
            scope.used.push(joiner.level);
        }
    }

    fn contents(&mut self, state: &FormState) {
        let tokens = if self.random.u8(..4) == 0 { 3 } else { 1 };
        self.run(tokens, state.id);
        if state.separator() != Symbol::NONE && self.random.bool() {
            self.token(state.separator());
            self.text.push_str(self.style.gap);
            self.atom();
        }
    }

    fn pick(&mut self, operators: fn(&Self) -> &Vec<Operator>, scope: &Scope) -> Option<Operator> {
        let (count, levels) = (operators(self).len(), self.grammar.levels());
        let fits = |op: &Operator| {
            let is_too_loose = !op.has_left
                && levels[op.level].loose != Loose::Extend
                && scope.before > Some(op.level);
            let continues =
                self.grammar.state(scope.hole).is_some_and(|it| it.after(op.symbol).is_some());
            op.level >= scope.loosest
                && !is_too_loose
                && !continues
                && (scope.nested < MOST_NESTED || op.level == scope.loosest)
                && !(self.is_cautious && scope.before.is_some())
                && !scope.used.contains(&op.level)
        };
        let first = self.random.usize(..count.max(1));
        (first..first + count).map(|index| operators(self)[index % count]).find(fits)
    }

    fn atom(&mut self) {
        let (len, is_name) = (
            self.random.usize(self.style.atom_bytes.clone()),
            self.random.u8(..100) < self.style.names,
        );
        let mut atom: String = (0..len)
            .map(|_| if is_name { self.random.lowercase() } else { self.random.digit(10) })
            .collect();
        while is_name && self.words.contains(&atom) {
            atom.push('x');
        }
        let mut tokens = self.grammar.tokens(&atom).map(|token| token.symbol);
        // Java has no `-1++`.
        let is_ruled_out_before = |suffix: &Operator| {
            let text =
                format!("{} {atom} {}", self.last_token, self.grammar.spelling(suffix.symbol));
            self.grammar.tokens(&text).any(|token| token.symbol == Symbol::INVALID)
        };
        let has_patterns = !self.grammar.token_keys().patterns.is_empty();
        if (tokens.next(), tokens.next()) != (Some(Symbol::ATOM), None)
            || has_patterns && !is_name && self.postfixes.iter().any(is_ruled_out_before)
        {
            atom.clone_from(&self.sure_atom);
        }
        self.push(&atom);
        self.follows_first_word = false;
    }

    fn spaced(&mut self, symbol: Symbol) {
        self.text.push_str(self.style.gap);
        self.token(symbol);
        self.text.push_str(self.style.gap);
    }

    fn token(&mut self, symbol: Symbol) {
        let spelling = self.grammar.spelling(symbol).clone();
        self.push(&spelling);
        self.follows_first_word = self.first_words.contains(&symbol);
    }

    /// It adds a space where the token could run into the one before.
    fn push(&mut self, token: &str) {
        if let Some(pair @ (before, after)) =
            self.text.chars().next_back().zip(token.chars().next())
        {
            let is_word = |c| c == '.' || unicode_ident::is_xid_continue(c);
            let may_match_pattern = !self.grammar.token_keys().patterns.is_empty()
                && before != ' '
                && self.grammar.lexicon().needs_space(&self.last_token, token);
            if is_word(before) && is_word(after)
                || self.joined_pairs.contains(&pair)
                || may_match_pattern
            {
                self.text.push(' ');
            }
        }
        self.text.push_str(token);
        token.clone_into(&mut self.last_token);
        self.tokens += 1;
    }
}
