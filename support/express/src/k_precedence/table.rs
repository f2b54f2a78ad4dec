//! Writes a `.ktable` file for the prefix, infix and postfix operators of a shared grammar.
//!
//! Only a closing bracket can take two entries off the stack, and it builds no node. So the machine has no general way
//! with a form of several tokens, and we write none.

use std::collections::BTreeMap;

use prec_syntax::{Assoc, Grammar, Loose};
use toml_writer::ToTomlValue;

use crate::check::Spellings;
use crate::notation::{Draft, needs};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    Constant,
    Infix(usize),
    Prefix(usize),
    Postfix(usize),
    Open,
    Close,
    End,
}

impl Class {
    fn name(self) -> String {
        match self {
            Self::Constant => "constant".to_owned(),
            Self::Infix(level) => format!("infix{}", level + 1),
            Self::Prefix(level) => format!("prefix{}", level + 1),
            Self::Postfix(level) => format!("postfix{}", level + 1),
            Self::Open => "(".to_owned(),
            Self::Close => ")".to_owned(),
            Self::End => "end".to_owned(),
        }
    }

    fn valence(self) -> i8 {
        match self {
            Self::Infix(_) => 2,
            Self::Prefix(_) | Self::Postfix(_) => 1,
            Self::Close => -2,
            Self::Constant | Self::Open | Self::End => 0,
        }
    }
}

pub fn draft(grammar: &Grammar, spellings: &Spellings) -> Draft {
    let mut members =
        BTreeMap::from([(Class::Open, vec!["(".to_owned()]), (Class::Close, vec![")".to_owned()])]);
    let (mut monadic, mut may_follow_postfix) = (Vec::new(), Vec::new());
    for operator in grammar.operators() {
        let after_operand = grammar.after_operand(operator.symbol);
        let is_postfix = after_operand.is_some_and(|it| !it.has_right);
        let class = match (operator.has_left, operator.has_right) {
            _ if grammar.path(*operator).len() != 1 => continue,
            (false, _) => Class::Prefix(operator.level),
            _ if after_operand != Some(*operator) => continue,
            (true, true) => Class::Infix(operator.level),
            (true, false) => Class::Postfix(operator.level),
        };
        let mut token = spellings.of(operator.symbol).to_owned();
        if !operator.has_left && after_operand.is_some_and(|it| grammar.path(it).len() == 1) {
            let other = format!("monadic{}", operator.symbol.index());
            monadic.push(format!("{} = {}", token.to_toml_value(), other.to_toml_value()));
            may_follow_postfix.extend(is_postfix.then_some(class));
            token = other;
        }
        members.entry(class).or_default().push(token);
    }

    let mut text = "classes = [\n".to_owned();
    for (class, tokens) in &members {
        let (name, valence, tokens) =
            (class.name().to_toml_value(), class.valence(), tokens.to_toml_value());
        text += &format!("  {{ name = {name}, valence = {valence}, operators = {tokens} }},\n");
    }
    text += "]\n";
    if !monadic.is_empty() {
        text += &format!("monadic = {{ {} }}\n", monadic.join(", "));
    }
    let columns: Vec<Class> =
        [Class::Constant].into_iter().chain(members.into_keys()).chain([Class::End]).collect();
    let width = columns.iter().map(|class| class.name().len()).max().unwrap_or(0);
    let line = |heading: String, cell: &dyn Fn(Class) -> String| {
        let cells =
            columns.iter().map(|&next| format!(" {:1$}", cell(next), next.name().len().max(2)));
        format!("{heading:width$}{}", cells.collect::<String>()).trim_end().to_owned() + "\n"
    };
    text += &format!("actions = '''\n{}", line(String::new(), &Class::name));
    for &top in &columns[1..] {
        // After a postfix operator, the machine gives a token its monadic reading.
        let is_misread =
            |next| matches!(top, Class::Postfix(_)) && may_follow_postfix.contains(&next);
        text += &line(top.name(), &|next| {
            if is_misread(next) { "r" } else { action(grammar, top, next) }.to_owned()
        });
    }
    let needs = needs([(
        !monadic.is_empty(),
        "`monadic`, by which the token before picks a token's class",
    )]);
    Draft { text: text + "'''\n", needs }
}

fn action(grammar: &Grammar, top: Class, next: Class) -> &'static str {
    use Class::{Close, Constant, End, Infix, Open, Postfix, Prefix};
    let rules = grammar.levels();
    let unless = |is_refused: bool, action| if is_refused { "e" } else { action };
    match (top, next) {
        (Postfix(_) | Close, Constant | Prefix(_) | Open) => "eo",
        (Postfix(own), Infix(other) | Postfix(other)) => {
            unless(rules[other].refuses_on_left(own), "r")
        }
        (Postfix(_) | Close, _) | (Infix(_) | Prefix(_), Close | End) => "r",
        (_, Constant) => "c",
        (End, End) => "a",
        (End, Close) => "e(",
        (Open, End) => "e)",
        (Infix(own) | Prefix(own), Prefix(other)) => {
            let is_too_loose =
                rules[other].loose == Loose::Reject && grammar.right_level(own) > other;
            unless(is_too_loose || rules[own].refuses_on_right(other), "s")
        }
        (Infix(own) | Prefix(own), Infix(other) | Postfix(other)) => {
            let waits_at = grammar.right_level(own);
            match rules[waits_at].assoc {
                Assoc::None if waits_at == other => "e",
                Assoc::Chain if waits_at == other => "r",
                assoc if other > waits_at || other == waits_at && assoc == Assoc::Right => {
                    unless(rules[own].refuses_on_right(other), "s")
                }
                _ => unless(rules[other].refuses_on_left(own), "r"),
            }
        }
        _ => "s",
    }
}
