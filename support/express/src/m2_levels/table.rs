//! Writes a `.levels` file for a shared grammar.
//!
//! A form that ends in an operand is a keyword form, and one that ends in a token is a pair of brackets, whose other tokens
//! are very loose binary operators. If it has a left operand, adjacency joins the two, as in Macaulay2's own `f(x)`.

use std::collections::BTreeMap;

use prec_syntax::engine::{FormState, Hole};
use prec_syntax::{Assoc, Grammar, Loose, Symbol};
use toml_writer::ToTomlValue;

use crate::check::Spellings;
use crate::notation::{Draft, needs};

pub const SYMBOLS: &str = "-*...symbols...*-";

/// The precedence of what ends any expression, and the level inside brackets that have separators.
const CLOSER: u16 = 2;
/// The precedence of separators, and the level of a whole expression.
const WHOLE: u16 = 4;

fn precedence(level: usize) -> u16 {
    WHOLE + 2 * (level as u16 + 1)
}

/// 0 is a strength that the token does not have.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Triple {
    precedence: u16,
    binary: u16,
    unary: u16,
}

struct Writer<'a> {
    grammar: &'a Grammar,
    spellings: &'a Spellings,
    triples: BTreeMap<Symbol, Triple>,
    /// The tokens under `postfix`, `own_level` and `empty_after`.
    lists: BTreeMap<&'static str, Vec<&'a str>>,
    brackets: Vec<[&'a str; 2]>,
    synonyms: BTreeMap<Symbol, Symbol>,
    forms: String,
    has_adjacency: bool,
}

/// Atoms that are too loose to stand side by side reject more. But a form that adjacency joins may need them tight, so that
/// it ends where it should.
pub fn drafts(grammar: &Grammar, spellings: &Spellings) -> Vec<Draft> {
    let atoms = match grammar.adjacent() {
        Some(adjacency) => vec![precedence(adjacency.level)],
        None => vec![CLOSER, precedence(grammar.levels().len())],
    };
    atoms.into_iter().map(|atoms| Writer::new(grammar, spellings).draft(atoms)).collect()
}

impl<'a> Writer<'a> {
    fn new(grammar: &'a Grammar, spellings: &'a Spellings) -> Self {
        let (triples, lists, brackets, synonyms, forms) = Default::default();
        let has_adjacency = grammar.adjacent().is_some();
        let mut writer =
            Self { grammar, spellings, triples, lists, brackets, synonyms, forms, has_adjacency };
        writer.add_brackets(Symbol::OPEN, Symbol::CLOSE, WHOLE);
        for state in grammar.states().iter().filter(|it| it.is_first && it.token != Symbol::NONE) {
            writer.add(state);
        }
        writer
    }

    fn triple(&mut self, token: Symbol) -> &mut Triple {
        self.triples.entry(token).or_default()
    }

    fn list(&mut self, key: &'static str, token: Symbol) {
        let (list, token) = (self.lists.entry(key).or_default(), self.spellings.of(token));
        list.extend((!list.contains(&token)).then_some(token));
    }

    /// The level at which the hole after `state` is parsed.
    fn strength(&self, state: &FormState) -> u16 {
        if state.hole == Hole::Inner {
            return WHOLE;
        }
        let level = self.grammar.right_level(state.operator.level);
        precedence(level) - u16::from(self.grammar.levels()[level].assoc == Assoc::Right)
    }

    fn add(&mut self, first: &'a FormState) {
        let (grammar, token, operator) = (self.grammar, first.token, first.operator);
        if grammar.or_postfix(token).is_some_and(|it| it.id == first.id) {
            return self.list("empty_after", token);
        } else if operator.has_left {
            self.triple(token).precedence = precedence(operator.level);
        }
        if first.next.is_empty() {
            return match (operator.has_left, operator.has_right) {
                (true, true) => self.triple(token).binary = self.strength(first),
                (true, false) => self.list("postfix", token),
                (false, _) => self.add_prefix(first),
            };
        }
        self.has_adjacency |= operator.has_left;
        let mut states = vec![first];
        for at in 0.. {
            let Some(&state) = states.get(at) else { break };
            for next in state.next.iter().filter_map(|it| grammar.state(it.1)) {
                states.extend(states.iter().all(|it| it.id != next.id).then_some(next));
            }
        }
        match states.iter().any(|state| state.hole == Hole::None) {
            true => self.add_enclosing(&states),
            false => self.add_keyword_form(&states),
        }
    }

    fn add_prefix(&mut self, state: &FormState) {
        let (grammar, own) = (self.grammar, self.strength(state));
        self.triple(state.token).unary = own;
        let mut others = grammar.states().iter().filter(|it| it.hole == Hole::Operand);
        if grammar.levels()[state.operator.level].loose != Loose::Clamp
            && others.any(|it| self.strength(it) > own)
        {
            self.list("own_level", state.token);
        }
    }

    fn add_brackets(&mut self, open: Symbol, close: Symbol, level: u16) {
        let triple = self.triple(open);
        triple.unary = if triple.unary == 0 { level } else { triple.unary.min(level) };
        self.triple(close).precedence = CLOSER;
        let pair = [open, close].map(|it| self.spellings.of(it));
        self.brackets.extend((!self.brackets.contains(&pair)).then_some(pair));
    }

    fn add_enclosing(&mut self, states: &[&FormState]) {
        let (grammar, mut closers, mut level) = (self.grammar, Vec::new(), WHOLE);
        for (token, next) in states
            .iter()
            .flat_map(|it| &it.next)
            .filter_map(|it| Some((it.0, grammar.state(it.1)?)))
        {
            if next.hole == Hole::None {
                closers.push(token);
                continue;
            }
            level = CLOSER;
            if grammar.follows(token).is_none() {
                (self.triple(token).precedence, self.triple(token).binary) = (WHOLE, WHOLE);
            }
            if next.operator.trailing {
                self.list("empty_after", token);
            }
        }
        let canonical = |token: &Symbol| *self.synonyms.get(token).unwrap_or(token);
        let mut closers: Vec<Symbol> = closers.iter().map(canonical).collect();
        closers.sort_by_key(|closer| !self.triples.contains_key(closer));
        self.add_brackets(states[0].token, closers[0], level);
        self.synonyms.extend(
            closers.iter().filter(|it| !self.triples.contains_key(it)).map(|&it| (it, closers[0])),
        );
    }

    fn add_keyword_form(&mut self, states: &[&FormState]) {
        let key = |token| self.spellings.of(token).to_toml_value();
        let mut text = format!("\n[forms.{}]\n", key(states[0].token));
        for state in states {
            let next: Vec<&str> = state.next.iter().map(|it| self.spellings.of(it.0)).collect();
            let next = (!next.is_empty()).then(|| format!("next = {}", next.to_toml_value()));
            let ends = (state.hole == Hole::Operand).then(|| "ends = true".to_owned());
            let keys: Vec<String> = next.into_iter().chain(ends).collect();
            text += &format!("{} = {{ {} }}\n", key(state.token), keys.join(", "));
        }
        self.forms += &text;
        for state in states {
            self.triple(state.token).unary = self.strength(state);
            if !state.is_first {
                self.triple(state.token).precedence = CLOSER;
            }
        }
    }

    fn draft(self, atoms: u16) -> Draft {
        let mut rows =
            BTreeMap::from([(Triple { precedence: atoms, ..Triple::default() }, vec![SYMBOLS])]);
        for (&token, &triple) in &self.triples {
            // What only starts an operand stands where an atom can.
            let precedence = if triple.precedence == 0 { atoms } else { triple.precedence };
            rows.entry(Triple { precedence, ..triple }).or_default().push(self.spellings.of(token));
        }
        let mut text = format!("statement = {{ level = {WHOLE} }}\nrows = [\n");
        for (Triple { precedence, binary, unary }, tokens) in rows {
            let [binary, unary] = [("binary", binary), ("unary", unary)].map(|(key, number)| {
                if number == 0 { String::new() } else { format!("{key} = {number}, ") }
            });
            text += &format!(
                "  {{ precedence = {precedence}, {binary}{unary}tokens = {} }},\n",
                tokens.to_toml_value()
            );
        }
        text += &format!("]\nbrackets = {}\n", self.brackets.to_toml_value());
        for (key, tokens) in &self.lists {
            text += &format!("{key} = {}\n", tokens.to_toml_value());
        }
        for (synonym, token) in &self.synonyms {
            let [synonym, token] =
                [synonym, token].map(|&it| self.spellings.of(it).to_toml_value());
            text += &format!("synonyms.{synonym} = {token}\n");
        }
        let has = |key| self.lists.contains_key(key);
        let needs = needs([
            (has("postfix"), "the list `postfix`"),
            (
                has("own_level"),
                "`own_level`, which keeps a prefix operator from taking the current level",
            ),
            (has("empty_after"), "`empty_after`, for an operand that is left out"),
            (self.brackets.len() > 1, "`brackets` other than parentheses"),
            (!self.synonyms.is_empty(), "`synonyms`, for brackets with several closers"),
            (!self.forms.is_empty(), "a keyword form"),
            (self.has_adjacency, "Macaulay2's rule for adjacency"),
        ]);
        Draft { text: text + &self.forms, needs }
    }
}
