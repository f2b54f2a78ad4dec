//! Operators without their ranks, and the texts that they can write.
//!
//! A text is made as a *template*, in which every atom is [`ATOM`]. Our engines read a template as it is,
//! and the program gets it with atoms of its own.

use prec_syntax::engine::{Pattern, Repeated, TokenKeys};
use prec_syntax::{Assoc, Form, Grammar, Kind, Node, ParseError, Symbol, Tree};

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
    /// Whether a list may end with its separator.
    pub trailing: bool,
    /// A closed form's part that may stand any number of times.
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
                .filter(|it| op.form == Form::Closed && !it.tokens.is_empty())
                .map(|it| Repeated {
                    at: it.at,
                    tokens: it
                        .tokens
                        .iter()
                        .map(|&token| grammar.spelling(token).to_string())
                        .collect(),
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

    /// Whether it stands between two operands, so that it can make a run.
    pub fn is_binary(&self) -> bool {
        self.has_left() && self.has_right()
    }

    /// With one round of the part that repeats, if it has one.
    pub fn with_a_round(&self) -> Option<Self> {
        let (Repeated { at, tokens }, mut longer) = (self.repeated.as_ref()?, self.clone());
        longer.pattern.tokens.splice(at..at, tokens.iter().cloned());
        Some(longer)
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

    /// With these operations in these holes, and atoms in the others.
    pub fn holding(&self, operands: &[(usize, &str)]) -> String {
        self.over(|hole| operands.iter().find(|it| it.0 == hole).map_or(ATOM, |it| it.1).to_owned())
    }

    /// The holes that have a token on each side.
    pub fn inner_holes(&self) -> std::ops::Range<usize> {
        usize::from(self.has_left())..self.pattern.holes() - usize::from(self.has_right())
    }

    pub fn tokens(&self) -> impl Iterator<Item = &String> {
        self.pattern
            .tokens
            .iter()
            .chain(&self.separator)
            .chain(self.repeated.iter().flat_map(|it| &it.tokens))
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.tokens().flat_map(|token| token.split_whitespace())
    }
}

pub fn grouped(template: &str) -> String {
    format!("( {template} )")
}

/// `template` with the next of `atoms` for each atom.
pub fn fill<T: AsRef<str>>(template: &str, mut atom: impl FnMut() -> T) -> String {
    let mut pieces = template.split(ATOM);
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| text + atom().as_ref() + piece)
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
        let spelt = operators.iter().flat_map(Operator::tokens);
        let mut keys: Vec<String> = spelt.map(|token| tokens.key(token)).collect();
        keys.extend(["(", ")"].map(str::to_owned));
        let given = tokens.clone();
        tokens.synonyms.retain(|(_, token)| keys.contains(&given.key(token)));
        tokens.members.retain(|token| keys.contains(&given.key(token)));
        tokens.fields.retain(|token| keys.contains(&given.key(token)));
        let ranked = operators.iter().filter(|operator| !operator.is_closed());
        // To the right, so that `a like b + c` still waits for its `escape`.
        let (ranked, assoc) = ((0..ranked.count()).collect(), Assoc::Right);
        let level = Level { operators: ranked, assoc, ..Level::default() };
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

    /// The tree of a well-formed `template`. Only its parentheses say anything about grouping.
    pub fn read<T>(&self, template: &str, with: impl FnOnce(Tree<'_>) -> T) -> Option<T> {
        self.flat.read(template, with).ok()
    }

    /// What is wrong with a `template` that is not well-formed.
    pub fn fault(&self, template: &str) -> Option<ParseError> {
        self.flat.read(template, |_| ()).err()
    }

    /// The operators of a template's `tree`, in the order of their first tokens.
    pub fn operators_of(&self, tree: Tree<'_>) -> Vec<usize> {
        let place = |node: Node<'_>| match node.args().next().filter(|_| node.pattern().has_left) {
            Some(left) => left.span().end,
            None => node.span().start,
        };
        let mut operations: Vec<Node<'_>> =
            nodes(tree).filter(|it| it.kind() != Kind::Leaf).collect();
        operations.sort_by_key(|&it| place(it));
        operations.into_iter().filter_map(|it| self.index_of(it)).collect()
    }

    /// Whether `template` has just these operators, in this order. It may not: after an operand, `- b` is no
    /// prefix operator and `( b )` may be a call.
    pub fn can_write(&self, template: &str, operators: &[usize]) -> bool {
        self.read(template, |tree| self.operators_of(tree) == operators).unwrap_or(false)
    }

    /// `template` without any space that its tokens do not need.
    pub fn without_spaces(&self, template: &str) -> String {
        let symbols =
            |text: &str| self.grammar().tokens(text).map(|it| it.symbol).collect::<Vec<_>>();
        let (wanted, mut text) = (symbols(template), template.to_owned());
        for (at, _) in template.rmatch_indices(' ') {
            text.remove(at);
            if symbols(&text) != wanted {
                text.insert(at, ' ');
            }
        }
        text
    }

    pub fn name(&self, index: usize) -> String {
        self.operators[index].name()
    }

    /// That of each operator.
    pub fn operator_names(&self) -> Vec<String> {
        self.operators.iter().map(Operator::name).collect()
    }

    /// The sets of atoms to try: names with the grammar's sigil, and then without.
    pub fn atom_choices(&self) -> Vec<Vec<String>> {
        let with = |sigil: &str| self.names().iter().map(|name| format!("{sigil}{name}")).collect();
        let mut choices: Vec<Vec<String>> = vec![with(&self.tokens.sigil), with("")];
        choices.dedup();
        choices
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
