//! Reads the keys of a grammar file.

use super::links::{self, Links};
use super::placement::stray_key;
use super::rules::{Declared, Rules};
use super::tokens::TokenTable;
use super::values::{Fault, Keys, Spelt, Value, array, choice, flag, string, strings};
use super::{Assoc, Form, Level, Loose, Tables, operand_rules, patterns};
use crate::diagnostic::wording::excerpt;
use crate::{Diagnostic, limits};

const MOST_WARNINGS: usize = 10;
pub(super) const TOP_KEYS: [&str; 6] =
    ["level", "brackets", "closed", "trailing", "tokens", "operand"];
pub(super) const KEYS: [&str; 15] = [
    "infix",
    "prefix",
    "postfix",
    "assoc",
    "ternary",
    "apply",
    "trailing",
    "adjacent",
    "loose",
    "mixfix",
    "name",
    "refuses",
    "refuses_left",
    "refuses_right",
    "right_as",
];
pub(super) const ASSOCS: [(&str, Assoc); 4] = [
    ("left", Assoc::Left),
    ("right", Assoc::Right),
    ("none", Assoc::None),
    ("chain", Assoc::Chain),
];
pub(super) const LOOSES: [(&str, Loose); 3] =
    [("extend", Loose::Extend), ("clamp", Loose::Clamp), ("reject", Loose::Reject)];

/// Every key of a file and of its levels, and each choice such as `assoc = 'none'`. Tests hold the rules, the random
/// grammars and the manual to this list, so that a new key cannot be forgotten there.
pub fn file_keys() -> Vec<String> {
    let assocs = ASSOCS.iter().map(|(name, _)| format!("assoc = '{name}'"));
    let looses = LOOSES.iter().map(|(name, _)| format!("loose = '{name}'"));
    TOP_KEYS.iter().chain(&KEYS).map(|key| (*key).to_owned()).chain(assocs).chain(looses).collect()
}

/// `text` is the file, which warnings point into. The spellings in `symbols` get the first symbols, in that order.
pub(super) fn tables(document: Keys, text: &str, symbols: &[&str]) -> Result<Tables, Fault> {
    let expected = "each level starts with `[[level]]`, in double brackets";
    let (mut levels, mut brackets, mut tokens) = (&[][..], Vec::new(), TokenTable::default());
    let mut closed = Vec::new();
    for (key, value) in &document.0 {
        match &*key.text {
            "level" => levels = array(value, expected)?,
            "brackets" => brackets = operators("brackets", Form::Bracket, value)?,
            "tokens" => tokens = TokenTable::read(value)?,
            "closed" => closed = operators("closed", Form::Closed, value)?,
            "operand" | "trailing" => {}
            other => return Err(stray_key(other, key.span, &TOP_KEYS)),
        }
    }
    allow_trailing(document.get("trailing"), "brackets", &mut brackets)?;
    let (mut rules, mut all_links) = (Rules::new(tokens, symbols), Vec::new());
    for (index, table) in levels.iter().enumerate() {
        if index == limits::LEVELS {
            return Err(Fault::at(table.span, format!("more than {index} levels")));
        }
        let keys = table.as_table().ok_or_else(|| Fault::at(table.span, expected))?;
        let (level, links, operators) = level(keys)?;
        rules.add_level(level, operators)?;
        all_links.push(links);
    }
    brackets.iter().chain(&closed).try_for_each(|form| rules.add_operator(form))?;
    let mut tables = rules.finish()?;
    links::resolve(&all_links, &mut tables)?;
    let idle = links::idle_refusals(&all_links, &tables).take(MOST_WARNINGS);
    tables.warnings =
        idle.map(|it| Diagnostic::new(it.message, it.span, text).into_warning()).collect();
    if let Some(rules) = document.get("operand") {
        tables.operand_rules = operand_rules::read(rules, &tables)?;
    }
    tables.document = document;
    Ok(tables)
}

fn level(keys: &Keys) -> Result<(Level, Links, Vec<Declared>), Fault> {
    let (mut level, mut links, mut declared) = (Level::default(), Links::default(), Vec::new());
    for (spanned, value) in &keys.0 {
        let key = &*spanned.text;
        let name = || string(value, &format!("`{key}` must be the name of a level, in quotes"));
        match key {
            "assoc" => level.assoc = choice(key, value, &ASSOCS)?,
            "loose" => level.loose = choice(key, value, &LOOSES)?,
            "infix" => declared.extend(operators(key, Form::Infix, value)?),
            "prefix" => declared.extend(operators(key, Form::Prefix, value)?),
            "postfix" => declared.extend(operators(key, Form::Postfix, value)?),
            "ternary" => declared.extend(operators(key, Form::Ternary, value)?),
            "apply" => declared.extend(operators(key, Form::Apply, value)?),
            "mixfix" => declared.extend(operators(key, Form::Mixfix, value)?),
            "adjacent" => declared.extend(
                flag(key, value)?.then(|| Declared::new(Form::Adjacent, spanned.span, Vec::new())),
            ),
            "trailing" => {}
            "name" => links.name = Some(name()?),
            "right_as" => links.right_as = Some(name()?),
            "refuses" | "refuses_left" | "refuses_right" => {
                let names = strings(key, value)?;
                links
                    .both
                    .extend(names.iter().filter(|_| key == "refuses").map(|it| it.text.clone()));
                links.left.extend(names.iter().filter(|_| key != "refuses_right").cloned());
                links.right.extend(names.into_iter().filter(|_| key != "refuses_left"));
            }
            other => return Err(stray_key(other, spanned.span, &KEYS)),
        }
    }
    allow_trailing(keys.get("trailing"), "apply", &mut declared)?;
    Ok((level, links, declared))
}

fn operators(key: &str, form: Form, list: &Value) -> Result<Vec<Declared>, Fault> {
    let example = match form {
        Form::Ternary => r#"[["?", ":"]]"#,
        Form::Apply => r#"[["(", ",", ")"], ["[", "]"]]"#,
        Form::Bracket => r#"[["[", ",", "]"], ["|", "|"]]"#,
        Form::Mixfix => r#"["_ between _ and _", "if _ then _"]"#,
        Form::Closed => r#"["cast ( _ as _ )", ["if _ then _", "elif _ then _", "end"]]"#,
        _ => r#"["+", "-"]"#,
    };
    let expected = format!("`{key}` is written like {example}");
    let operator = |item: &Value| {
        let tokens = match (form, item.as_array()) {
            (Form::Mixfix, _) => return patterns::mixfix(&string(item, &expected)?),
            (Form::Closed, _) => return patterns::closed(item, &expected),
            (Form::Ternary | Form::Apply | Form::Bracket, Some(tokens @ [_, _]))
            | (Form::Apply | Form::Bracket, Some(tokens @ [_, _, _])) => tokens,
            (Form::Ternary | Form::Apply | Form::Bracket, _) => {
                return Err(Fault::at(item.span, &expected));
            }
            _ => std::slice::from_ref(item),
        };
        let mut tokens: Vec<Spelt> =
            tokens.iter().map(|token| string(token, &expected)).collect::<Result<_, _>>()?;
        let separator = (tokens.len() == 3).then(|| tokens.remove(1));
        Ok(Declared { separator, ..Declared::new(form, item.span, tokens) })
    };
    array(list, &format!("`{key}` must be a list, such as {example}"))?
        .iter()
        .map(operator)
        .collect()
}

/// Lets the `lists` that open with the tokens in `value` end with a separator. `key` declares those.
fn allow_trailing(value: Option<&Value>, key: &str, lists: &mut [Declared]) -> Result<(), Fault> {
    for token in value.map_or(Ok(Vec::new()), |value| strings("trailing", value))? {
        let is_it =
            |list: &&mut Declared| list.separator.is_some() && list.tokens[0].text == token.text;
        let Some(list) = lists.iter_mut().find(is_it) else {
            let opener = excerpt(&token.text);
            let message =
                format!("`{opener}` opens no list with a separator in the `{key}` beside this");
            return Err(Fault::at(token.span, message));
        };
        list.trailing = Some(token.span);
    }
    Ok(())
}
