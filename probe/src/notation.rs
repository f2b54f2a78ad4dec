//! Operators without their ranks, and the texts that they can write.
//!
//! A text is made as a *template*, in which every atom is [`ATOM`]. Our engines read a template as it is,
//! and the program gets it with atoms of its own.

use prec_syntax::engine::{Pattern, Repeated, TokenKeys};
use prec_syntax::{Form, Grammar, Kind, Node, Symbol};

use crate::Error;
use crate::file::{self, Level};
use crate::table::{Table, nodes};

pub const ATOM: &str = "x0x0";
/// The pairs of more would not fit in memory.
const MOST_OPERATORS: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operator {
    pub form: Form,
    pub pattern: Pattern,
    pub separator: Option<String>,
    /// The list may end with its separator.
    pub trailing: bool,
    /// The part of a closed form that repeats.
    pub repeated: Option<Repeated<String>>,
}

impl Operator {
    pub fn all_of(grammar: &Grammar) -> Vec<Self> {
        let operator = |op: &prec_syntax::Operator| Self {
            form: op.form,
            pattern: grammar.pattern(*op).clone(),
            separator: (op.separator != Symbol::NONE)
                .then(|| grammar.spelling(op.separator).to_string()),
            trailing: op.trailing,
            repeated: Some(grammar.repeated(*op))
                .filter(|it| op.form == Form::Closed && it.at > 0)
                .map(|it| {
                    let tokens = it.tokens.iter().map(|&token| grammar.spelling(token).to_string());
                    Repeated { at: it.at, tokens: tokens.collect() }
                }),
        };
        grammar.forms().iter().map(operator).collect()
    }

    /// What `diff` calls it.
    pub fn name(&self) -> String {
        match self.form {
            Form::Infix => self.pattern.tokens[0].clone(),
            Form::Adjacent => "adjacency".to_owned(),
            Form::Mixfix | Form::Closed => self.pattern.to_string(),
            form => format!("{} {}", form.kind().name(), self.pattern.tokens.join("…")),
        }
    }

    pub fn has_left(&self) -> bool {
        self.pattern.has_left
    }

    pub fn has_right(&self) -> bool {
        self.pattern.has_right
    }

    /// Whether it starts an operand and waits for one.
    pub fn is_prefix(&self) -> bool {
        !self.has_left() && self.has_right()
    }

    /// Whether it begins and ends with a token, and so has no level.
    pub fn is_closed(&self) -> bool {
        !self.has_left() && !self.has_right()
    }

    pub fn alone(&self) -> String {
        self.between(ATOM, ATOM)
    }

    /// With these at the ends that have a hole.
    pub fn between(&self, left: &str, right: &str) -> String {
        self.pattern.filled(left, ATOM, right)
    }

    /// With what `operand` gives for each hole, by number.
    pub fn over(&self, mut operand: impl FnMut(usize) -> String) -> String {
        let mut operands = (0..self.pattern.holes()).map(&mut operand);
        let mut parts = Vec::from_iter(self.has_left().then(|| operands.next()).flatten());
        for token in &self.pattern.tokens {
            parts.push(token.clone());
            parts.extend(operands.next());
        }
        parts.retain(|part| !part.is_empty());
        parts.join(" ")
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.pattern.tokens.iter().chain(&self.separator).flat_map(|token| token.split_whitespace())
    }
}

pub fn grouped(template: &str) -> String {
    format!("( {template} )")
}

/// `template` with the next of `atoms` for each atom.
pub fn fill<'a>(template: &str, mut atom: impl FnMut() -> &'a str) -> String {
    let words = template.split(' ').map(|word| if word == ATOM { atom() } else { word });
    words.collect::<Vec<_>>().join(" ")
}

/// A text as a person would space its parentheses.
pub fn tidy(text: &str) -> String {
    text.replace("( ", "(").replace(" )", ")")
}

pub struct Notation {
    /// Those with a level, and then the brackets.
    pub operators: Vec<Operator>,
    pub tokens: TokenKeys,
    /// All on one level. It accepts the well-formed texts, and knows what each token is.
    flat: Table,
}

impl Notation {
    pub fn new(mut operators: Vec<Operator>, mut tokens: TokenKeys) -> Result<Self, Error> {
        if operators.len() > MOST_OPERATORS {
            return Err(Error(format!(
                "the grammar has {} operators, and a program is asked about {MOST_OPERATORS} at most",
                operators.len()
            )));
        }
        operators.sort_by_key(Operator::is_closed);
        let spelt = operators.iter().flat_map(|op| op.pattern.tokens.iter().chain(&op.separator));
        let mut keys: Vec<String> = spelt.map(|token| tokens.key(token)).collect();
        keys.extend(["(", ")"].map(str::to_owned));
        let given = tokens.clone();
        tokens.synonyms.retain(|(_, token)| keys.contains(&given.key(token)));
        tokens.members.retain(|token| keys.contains(&given.key(token)));
        tokens.fields.retain(|token| keys.contains(&given.key(token)));
        let ranked = operators.iter().filter(|operator| !operator.is_closed());
        let level = Level { operators: (0..ranked.count()).collect(), ..Level::default() };
        let flat = file::load(&file::write(&operators, &tokens, &[level]))?;
        Ok(Self { operators, tokens, flat: Table::for_templates(&flat) })
    }

    pub fn of(grammar: &Grammar) -> Result<Self, Error> {
        Self::new(Operator::all_of(grammar), grammar.token_keys().clone())
    }

    pub fn grammar(&self) -> &Grammar {
        self.flat.grammar()
    }

    /// Operators that have one number here begin alike, so they must share a level.
    pub fn family(&self, index: usize) -> Option<usize> {
        let is_it = |op: &&_| *self.grammar().pattern(**op) == self.operators[index].pattern;
        self.grammar().forms().iter().find(is_it).map(|operator| operator.first.index())
    }

    /// The operator of a node that is no leaf and no chain.
    pub fn index_of(&self, node: Node<'_>) -> Option<usize> {
        self.operators.iter().position(|operator| operator.pattern == *node.pattern())
    }

    pub fn infix(&self, token: &str) -> Option<usize> {
        self.operators.iter().position(|it| it.form == Form::Infix && it.pattern.tokens[0] == token)
    }

    /// The operators in `template`, sorted, if it is well-formed.
    pub fn read(&self, template: &str) -> Option<Vec<usize>> {
        let operators = self.flat.read(template, |tree| {
            nodes(tree)
                .filter(|it| it.kind() != Kind::Leaf)
                .filter_map(|it| self.index_of(it))
                .collect()
        });
        let mut operators: Vec<usize> = operators.ok()?;
        operators.sort_unstable();
        Some(operators)
    }

    /// Whether `template` has just these operators. It may not: after an operand, `- b` is no prefix
    /// operator and `( b )` may be a call.
    pub fn can_write(&self, template: &str, operators: &[usize]) -> bool {
        let mut wanted = operators.to_vec();
        wanted.sort_unstable();
        self.read(template) == Some(wanted)
    }

    /// Names that mean nothing else: `a`, `b`, `c` and so on, if they are free.
    pub fn names(&self) -> Vec<String> {
        let words = self.operators.iter().flat_map(Operator::words);
        let others = self.tokens.synonyms.iter().map(|(word, _)| word).chain(&self.tokens.reserved);
        names_other_than(&words.chain(others.map(String::as_str)).collect::<Vec<_>>())
    }
}

pub fn names_other_than(taken: &[&str]) -> Vec<String> {
    let suffixes = [String::new()].into_iter().chain((1..).map(|round: u32| round.to_string()));
    let names = suffixes.flat_map(|suffix| ('a'..='z').map(move |c| format!("{c}{suffix}")));
    names
        .filter(|name| !taken.iter().any(|word| word.eq_ignore_ascii_case(name)))
        .take(26)
        .collect()
}
