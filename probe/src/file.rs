//! The keys of a grammar file, from operators and their levels.

use prec_syntax::engine::{Data, Keys, Repeated, TokenKeys};
use prec_syntax::{Assoc, Form, Grammar, Loose};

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
    let of_form = |form| operators.iter().filter(move |operator| operator.form == form);
    let mut file = Keys::default();
    list(&mut file, "brackets", of_form(Form::Bracket).map(declaration));
    list(&mut file, "trailing", trailing(of_form(Form::Bracket)));
    list(&mut file, "closed", of_form(Form::Closed).map(declaration));
    file.set("tokens", Data::Table(token_table(tokens)));
    let tables = (0..levels.len()).map(|index| level_table(operators, levels, index));
    list(&mut file, "level", tables.map(Data::Table));
    file.sections().join("\n")
}

fn level_table(operators: &[Operator], levels: &[Level], index: usize) -> Keys {
    // A level is named after its first operator. One that has none is there for `right_as`.
    let name = |index: usize| match levels[index].operators.first() {
        Some(&first) => Data::text(operators[first].name()),
        None => Data::text(format!("level {}", index + 1)),
    };
    let is_named = levels.iter().any(|other| {
        let mut named = other.refuses_left.iter().chain(&other.refuses_right);
        other.right_as == Some(index) || named.any(|&named| named == index)
    });
    let (level, mut keys) = (&levels[index], Keys::default());
    let of_form = |form| {
        level.operators.iter().map(|&index| &operators[index]).filter(move |op| op.form == form)
    };
    if is_named {
        keys.set("name", name(index));
    }
    if level.assoc != Assoc::default() {
        keys.set("assoc", Data::text(level.assoc.name()));
    }
    for (form, key) in KEYS {
        list(&mut keys, key, of_form(form).map(declaration));
    }
    list(&mut keys, "trailing", trailing(of_form(Form::Apply)));
    if of_form(Form::Adjacent).next().is_some() {
        keys.set("adjacent", Data::Flag(true));
    }
    if level.loose != Loose::default() {
        keys.set("loose", Data::text(level.loose.name()));
    }
    if let Some(other) = level.right_as {
        keys.set("right_as", name(other));
    }
    for (key, sides) in [
        ("refuses", (true, true)),
        ("refuses_left", (true, false)),
        ("refuses_right", (false, true)),
    ] {
        let refused = (0..levels.len()).filter(|other| {
            (level.refuses_left.contains(other), level.refuses_right.contains(other)) == sides
        });
        list(&mut keys, key, refused.map(name));
    }
    keys
}

fn declaration(operator: &Operator) -> Data {
    let mut tokens = operator.pattern.tokens.clone();
    match operator.form {
        _ if let Some(Repeated { at, tokens: round }) = &operator.repeated => {
            let [first, round, last] =
                [&tokens[..*at], round, &tokens[*at..]].map(|it| it.join(" _ "));
            Data::texts([first + " _", round + " _", last])
        }
        Form::Mixfix | Form::Closed => Data::text(operator.pattern.to_string()),
        Form::Ternary | Form::Apply | Form::Bracket => {
            tokens.splice(1..1, operator.separator.clone());
            Data::texts(tokens)
        }
        _ => Data::text(&tokens[0]),
    }
}

fn trailing<'a>(lists: impl Iterator<Item = &'a Operator>) -> impl Iterator<Item = Data> {
    lists.filter(|it| it.trailing).map(|it| Data::text(&it.pattern.tokens[0]))
}

fn token_table(tokens: &TokenKeys) -> Keys {
    let (mut keys, mut synonyms) = (Keys::default(), Keys::default());
    if tokens.ignore_case {
        keys.set("ignore_case", Data::Flag(true));
    }
    for (key, patterns) in &tokens.patterns {
        keys.set(key, Data::texts(patterns));
    }
    if !tokens.sigil.is_empty() {
        keys.set("sigil", Data::text(&tokens.sigil));
    }
    for (key, words) in
        [("reserved", &tokens.reserved), ("fields", &tokens.fields), ("members", &tokens.members)]
    {
        list(&mut keys, key, words.iter().map(Data::text));
    }
    for (synonym, token) in &tokens.synonyms {
        synonyms.set(synonym, Data::text(token));
    }
    keys.set("synonyms", Data::Table(synonyms));
    keys
}

/// Gives `key` its `items`, if there are any.
fn list(keys: &mut Keys, key: &str, items: impl Iterator<Item = Data>) {
    items.for_each(|item| keys.extend(key, [item]));
}
