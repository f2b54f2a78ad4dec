//! Writes a grammar file.

use std::fmt::Write;

use prec_syntax::engine::TokenKeys;
use prec_syntax::{Assoc, Form, Grammar, Loose};
use toml_writer::{ToTomlKey, ToTomlValue};

use crate::Error;
use crate::notation::Operator;

/// The keys of a level, with other levels by their numbers.
#[derive(Clone, Debug, Default)]
pub struct Level {
    pub operators: Vec<usize>,
    pub assoc: Assoc,
    pub loose: Loose,
    pub right_as: Option<usize>,
    pub refuses_left: Vec<usize>,
    pub refuses_right: Vec<usize>,
}

const KEYS: [(Form, &str); 6] = [
    (Form::Prefix, "prefix"),
    (Form::Infix, "infix"),
    (Form::Postfix, "postfix"),
    (Form::Ternary, "ternary"),
    (Form::Mixfix, "mixfix"),
    (Form::Apply, "apply"),
];

pub fn load(text: &str) -> Result<Grammar, Error> {
    Grammar::from_toml(text)
        .map_err(|error| Error(format!("no grammar file can say this: {error}")))
}

pub fn write(operators: &[Operator], tokens: &TokenKeys, levels: &[Level]) -> String {
    let brackets = operators.iter().filter(|operator| operator.form == Form::Bracket);
    let closed = operators.iter().filter(|operator| operator.form == Form::Closed);
    let top = list("brackets", brackets.clone().map(declaration))
        + &trailing(brackets)
        + &list("closed", closed.map(declaration));
    let mut sections = vec![top, token_table(tokens)];
    let names = level_names(operators, levels);
    for (index, level) in levels.iter().enumerate() {
        let mut text = "[[level]]\n".to_owned();
        let is_named = levels.iter().any(|other| {
            let mut named = other.refuses_left.iter().chain(&other.refuses_right);
            other.right_as == Some(index) || named.any(|&named| named == index)
        });
        if is_named {
            let _ = writeln!(text, "name = {}", names[index]);
        }
        text += match level.assoc {
            Assoc::Right => "assoc = \"right\"\n",
            Assoc::None => "assoc = \"none\"\n",
            Assoc::Chain => "assoc = \"chain\"\n",
            _ => "",
        };
        let of_form = |form| {
            level.operators.iter().map(|&index| &operators[index]).filter(move |op| op.form == form)
        };
        text.extend(KEYS.map(|(form, key)| list(key, of_form(form).map(declaration))));
        text += &trailing(of_form(Form::Apply));
        text.extend(of_form(Form::Adjacent).map(|_| "adjacent = true\n"));
        text += match level.loose {
            Loose::Clamp => "loose = \"clamp\"\n",
            Loose::Reject => "loose = \"reject\"\n",
            _ => "",
        };
        text.extend(level.right_as.map(|other| format!("right_as = {}\n", names[other])));
        for (key, sides) in [
            ("refuses", (true, true)),
            ("refuses_left", (true, false)),
            ("refuses_right", (false, true)),
        ] {
            let refused = (0..levels.len()).filter(|other| {
                (level.refuses_left.contains(other), level.refuses_right.contains(other)) == sides
            });
            text += &list(key, refused.map(|other| names[other].clone()));
        }
        sections.push(text);
    }
    sections.retain(|section| !section.is_empty());
    sections.join("\n")
}

/// A level is named after its first operator. One that has none is there for `right_as`.
fn level_names(operators: &[Operator], levels: &[Level]) -> Vec<String> {
    let name = |(index, level): (usize, &Level)| match level.operators.first() {
        Some(&first) => operators[first].name().to_toml_value(),
        None => format!("level {}", index + 1).to_toml_value(),
    };
    levels.iter().enumerate().map(name).collect()
}

fn declaration(operator: &Operator) -> String {
    let mut tokens = operator.pattern.tokens.clone();
    match operator.form {
        _ if let Some(repeated) = &operator.repeated => {
            let (start, end) = tokens.split_at(repeated.at);
            let [start, middle, end] = [start, &repeated.tokens, end].map(|part| part.join(" _ "));
            [start + " _", middle + " _", end].to_toml_value()
        }
        Form::Mixfix | Form::Closed => operator.pattern.to_string().to_toml_value(),
        Form::Ternary | Form::Apply | Form::Bracket => {
            tokens.splice(1..1, operator.separator.clone());
            tokens.to_toml_value()
        }
        _ => tokens[0].to_toml_value(),
    }
}

fn trailing<'a>(lists: impl Iterator<Item = &'a Operator>) -> String {
    list("trailing", lists.filter(|it| it.trailing).map(|it| it.pattern.tokens[0].to_toml_value()))
}

/// A line for `key`, unless it has no items.
fn list(key: &str, items: impl Iterator<Item = String>) -> String {
    match items.collect::<Vec<_>>().join(", ") {
        items if items.is_empty() => items,
        items => format!("{key} = [{items}]\n"),
    }
}

fn token_table(tokens: &TokenKeys) -> String {
    let mut text = String::from(if tokens.ignore_case { "ignore_case = true\n" } else { "" });
    for (key, patterns) in &tokens.patterns {
        let _ = writeln!(text, "{key} = {}", patterns.to_toml_value());
    }
    text += &list("reserved", tokens.reserved.iter().map(ToTomlValue::to_toml_value));
    text += &list("fields", tokens.fields.iter().map(ToTomlValue::to_toml_value));
    text += &list("members", tokens.members.iter().map(ToTomlValue::to_toml_value));
    for (synonym, token) in &tokens.synonyms {
        let _ = writeln!(text, "synonyms.{} = {}", synonym.to_toml_key(), token.to_toml_value());
    }
    if text.is_empty() { text } else { format!("[tokens]\n{text}") }
}
