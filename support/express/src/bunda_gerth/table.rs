//! Writes a `.bg` file for a shared grammar.

use std::collections::BTreeMap;

use prec_syntax::engine::{FormState, Hole, StateId};
use prec_syntax::{Grammar, Operator, Symbol};

use super::categories::{Bond, Categories, Category, Choices, is_value};
use super::constituents::{Constituent, Place, Root};
use crate::check::Spellings;
use crate::input::tokens_of;
use crate::notation::{Draft, needs};

/// Two tokens that the table declares to be brackets, so that what is between them is reduced first.
struct Pair {
    open: Symbol,
    close: Symbol,
    forms: Vec<Operator>,
}

pub fn drafts(grammar: &Grammar, spellings: &Spellings) -> Vec<Draft> {
    let (pairs, mut drafts) = (possible_pairs(grammar, spellings), Vec::new());
    let parentheses = usize::from(pairs.first().is_some_and(|pair| pair.open == Symbol::OPEN));
    for forbids in [true, false] {
        for declared in [parentheses, pairs.len(), 0] {
            for prefers_strong in [true, false] {
                let draft = draft(
                    grammar,
                    spellings,
                    &pairs[..declared],
                    Choices { prefers_strong, forbids },
                );
                drafts.extend(draft.filter(|draft| !drafts.contains(draft)));
            }
        }
    }
    drafts
}

/// A bracket is one character, and has no other role. The parentheses come first.
fn possible_pairs(grammar: &Grammar, spellings: &Spellings) -> Vec<Pair> {
    let ends =
        grammar.forms().iter().map(|it| (it.symbol, it.close)).filter(|it| it.1 != Symbol::NONE);
    let mut pairs: Vec<Pair> = Vec::new();
    for (open, close) in [(Symbol::OPEN, Symbol::CLOSE)].into_iter().chain(ends) {
        let uses =
            |it: &&Operator| tokens_of(grammar, **it).iter().any(|it| [open, close].contains(it));
        let forms: Vec<Operator> = grammar.forms().iter().filter(uses).copied().collect();
        let is_just_these = |it: &Operator| {
            let has_more = grammar.repeated(*it).tokens.iter().any(|&token| token != it.separator);
            grammar.path(*it) == [open, close] && !it.has_right && !has_more
        };
        if open != close
            && (open == Symbol::OPEN) == (close == Symbol::CLOSE)
            && [open, close].iter().all(|&it| spellings.of(it).chars().count() == 1)
            && forms.iter().all(is_just_these)
            && pairs.iter().all(|pair| pair.open != open)
        {
            pairs.push(Pair { open, close, forms });
        }
    }
    pairs
}

fn draft(
    grammar: &Grammar,
    spellings: &Spellings,
    pairs: &[Pair],
    choices: Choices,
) -> Option<Draft> {
    let mut categories = Categories::default();
    let value = categories.id([Constituent::Value(Root::Any)].into());
    let mut members = BTreeMap::from([(value, vec!["<name>", "<number>", "<string>"])]);
    for (token, constituents) in token_constituents(grammar, pairs) {
        members.entry(categories.id(constituents)).or_default().push(spellings.of(token));
    }
    let yields: Vec<usize> =
        pairs.iter().map(|pair| categories.id(pair.constituents(grammar))).collect();
    let bonds = categories.bonds(grammar, choices)?;
    let names = names(grammar, &categories.all);
    let those = |wanted: &dyn Fn(&Category) -> bool| {
        let named = categories.all.iter().zip(&names).filter(|it| wanted(it.0));
        named.map(|it| format!(" {}", it.1.0)).collect::<String>()
    };

    let width = names.iter().map(|it| it.0.len()).max().unwrap_or(0);
    let mut lines = Vec::new();
    for (id, (name, meaning)) in names.iter().enumerate() {
        let rest =
            members.get(&id).map_or_else(|| format!("⍝ {meaning}"), |tokens| tokens.join(" "));
        lines.push(format!("{name:width$} {rest}"));
    }
    let has_errors = bonds.iter().any(|bond| bond.result.is_none());
    lines.extend(has_errors.then(|| "ERR".to_owned()));
    for (pair, category) in pairs.iter().zip(yields) {
        let [open, close] = [pair.open, pair.close].map(|it| spellings.of(it));
        let is_list = pair.forms.iter().any(|it| it.separator != Symbol::NONE);
        let trails = pair.forms.iter().any(|it| it.trailing);
        let held = those(&|it| {
            is_value(it)
                || is_list && it.contains(&Constituent::Items)
                || trails && it.contains(&Constituent::Ended)
        });
        lines.push(format!("() {open}{}{close}", names[category].0));
        lines.push(format!("holds{open}{close}:{held}{}", if is_list { " nothing" } else { "" }));
    }
    lines.push(format!("whole:{}", those(&is_value)));
    let has_lists =
        pairs.iter().flat_map(|pair| &pair.forms).any(|it| it.separator != Symbol::NONE);
    let needs = needs([
        (true, "our lines `whole:` and `holds`, to reject a row that ends as a half-read piece"),
        (has_errors, "bonds to `ERR`, which reject a pair or hold a piece back"),
        (pairs.iter().any(|pair| !pair.forms.is_empty()), "brackets that yield a category"),
        (has_lists, "empty brackets, which are our addition"),
    ]);
    Some(Draft { text: lines.join("\n") + "\n" + &sections(&bonds, &names), needs })
}

impl Pair {
    fn constituents(&self, grammar: &Grammar) -> Category {
        let firsts = self.forms.iter().filter_map(|it| grammar.state(it.first));
        let places = firsts.map(|state| Place::new(grammar, None, state));
        let group = (self.open == Symbol::OPEN).then_some(Place::GROUP);
        places.chain(group).map(|place| place.completed(grammar)).collect()
    }
}

fn token_constituents(grammar: &Grammar, pairs: &[Pair]) -> BTreeMap<Symbol, Category> {
    let mut constituents = BTreeMap::<Symbol, Category>::new();
    let mut add = |token, constituent| constituents.entry(token).or_default().insert(constituent);
    let constituent = |ends, state: &FormState| {
        let place = Place::new(grammar, ends, state);
        if state.hole == Hole::None { place.completed(grammar) } else { Constituent::Token(place) }
    };
    if pairs.iter().all(|pair| pair.open != Symbol::OPEN) {
        add(Symbol::OPEN, Constituent::Token(Place::GROUP));
        add(Symbol::CLOSE, Constituent::Rest(StateId::NONE));
    }
    for state in grammar.states().iter().filter(|state| state.token != Symbol::NONE) {
        let is_list = state.separator() != Symbol::NONE;
        if pairs.iter().any(|pair| pair.open == state.operator.symbol) {
            is_list
                .then(|| add(state.separator(), Constituent::Separator(state.operator.trailing)));
            continue;
        }
        state.is_first.then(|| add(state.token, constituent(None, state)));
        for (token, next) in
            state.next.iter().filter_map(|&(token, id)| Some((token, grammar.state(id)?)))
        {
            add(token, constituent(Some(state.id), next));
            (is_list && token != state.separator())
                .then(|| add(token, Constituent::Closer(state.id)));
        }
    }
    constituents
}

/// A name and a meaning for each category.
fn names(grammar: &Grammar, categories: &[Category]) -> Vec<(String, String)> {
    let token = |id| grammar.state(id).map_or("(", |state| grammar.spelling(state.token));
    let describe = |constituent: &Constituent| match *constituent {
        Constituent::Value(Root::Any) => ("V".to_owned(), "a value".to_owned()),
        Constituent::Value(Root::WithLeft(level)) => {
            (format!("V{}", level + 1), format!("a value that ends in tail{}", level + 1))
        }
        Constituent::Value(Root::Prefix(level)) => {
            (format!("P{}", level + 1), format!("a prefix operation of level {}", level + 1))
        }
        Constituent::Token(Place {
            ends: None,
            has_operand: true,
            has_left,
            level: Some(level),
            ..
        }) => {
            (format!("{}{}", if has_left { "infix" } else { "prefix" }, level + 1), String::new())
        }
        Constituent::Token(place) => {
            (if place.ends.is_none() { "open" } else { "next" }.to_owned(), String::new())
        }
        Constituent::Tail(level) => (
            format!("tail{}", level + 1),
            format!("an operation of level {} without its left operand", level + 1),
        ),
        Constituent::Rest(state) => {
            ("rest".to_owned(), format!("the rest of a form, after {} and a value", token(state)))
        }
        Constituent::Closer(_) => ("close".to_owned(), String::new()),
        Constituent::Filled(state) => {
            ("filled".to_owned(), format!("the rest of a form, after {}", token(state)))
        }
        Constituent::Dangling(_) => ("dangling".to_owned(), "a form that may go on".to_owned()),
        Constituent::Separator(_) => ("separator".to_owned(), String::new()),
        Constituent::Item => ("item".to_owned(), "a separator and a value".to_owned()),
        Constituent::Items => {
            ("items".to_owned(), "values with separators between them".to_owned())
        }
        Constituent::Ended => ("ended".to_owned(), "values with a separator after each".to_owned()),
    };
    let mut names: Vec<(String, String)> = Vec::new();
    for category in categories {
        let (mut words, mut meanings): (Vec<String>, Vec<String>) =
            category.iter().map(describe).unzip();
        words.dedup();
        meanings.dedup();
        words.truncate(4);
        let mut name = words.join("/");
        for number in 2.. {
            if names.iter().all(|other| other.0 != name) {
                break;
            }
            name = format!("{}_{number}", words.join("/"));
        }
        names.push((name, meanings.join(", or ")));
    }
    names
}

/// Strongest first. Bonds that differ only on the right are written as one.
fn sections(bonds: &[Bond], names: &[(String, String)]) -> String {
    let mut sections = BTreeMap::<u16, BTreeMap<_, Vec<&str>>>::new();
    for bond in bonds {
        let section = sections.entry(bond.strength).or_default();
        section.entry((bond.result, bond.left)).or_default().push(&names[bond.right].0);
    }
    let line = |((result, left), rights): (&(Option<usize>, usize), &Vec<&str>)| {
        let result = result.map_or("ERR", |result| &names[result].0);
        format!("{}:{}→{result}\n", names[*left].0, rights.join("."))
    };
    sections
        .values()
        .rev()
        .map(|section| "\n".to_owned() + &section.iter().map(line).collect::<String>())
        .collect()
}
