//! Reads the TOML of a grammar file.

use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use super::rules::{Declared, Fault, Rules, Spelt};
use super::{Assoc, Form, Level, Loose, Tables};
use crate::wording::{closest, excerpt};
use crate::{Diagnostic, LoadError, Span, limits, table_file};

type Value<'a> = Spanned<DeValue<'a>>;

const KEYS: [&str; 8] =
    ["infix", "prefix", "postfix", "assoc", "ternary", "apply", "adjacent", "loose"];
const ASSOCS: [(&str, Assoc); 4] = [
    ("left", Assoc::Left),
    ("right", Assoc::Right),
    ("none", Assoc::None),
    ("chain", Assoc::Chain),
];
const LOOSES: [(&str, Loose); 3] =
    [("extend", Loose::Extend), ("clamp", Loose::Clamp), ("reject", Loose::Reject)];

pub(super) fn read(text: &str) -> Result<Tables, LoadError> {
    let text = table_file::clean(text)?;
    let document = DeTable::parse(&text).map_err(|error| table_file::toml_error(&error, &text))?;
    levels(document.get_ref()).map_err(|fault| {
        let diagnostic = Diagnostic::new(fault.message, fault.span, &text);
        match fault.earlier {
            Some(earlier) => diagnostic.with_note(earlier, "first given here", &text),
            None => diagnostic,
        }
    })
}

fn levels(document: &DeTable<'_>) -> Result<Tables, Fault> {
    let mut rules = Rules::new();
    for (key, value) in in_file_order(document) {
        if KEYS.contains(&&**key.get_ref()) {
            return Err(Fault::at(
                key.span(),
                format!("`{key}` needs a `[[level]]` line above it"),
            ));
        } else if key.get_ref() != "level" {
            return Err(unknown("key", key.get_ref(), key.span().into(), &["level"]));
        }
        let expected = "each level starts with `[[level]]`, in double brackets";
        for (index, table) in array(value, expected)?.iter().enumerate() {
            if index == limits::LEVELS {
                return Err(Fault::at(table.span(), format!("more than {index} levels")));
            }
            let keys =
                table.get_ref().as_table().ok_or_else(|| Fault::at(table.span(), expected))?;
            let (level, operators) = level(keys)?;
            rules.add_level(level, operators)?;
        }
    }
    rules.finish()
}

fn level<'a>(keys: &'a DeTable<'a>) -> Result<(Level, Vec<Declared<'a>>), Fault> {
    let mut level = Level::default();
    let mut operators = Vec::new();
    for (key, value) in in_file_order(keys) {
        let mut declare = |form: Form| {
            for item in array(value, &format!("`{key}` must be a list, such as {}", example(form)))?
            {
                operators.push(operator(form, item)?);
            }
            Ok::<(), Fault>(())
        };
        match &**key.get_ref() {
            "assoc" => level.assoc = choice("assoc", value, &ASSOCS)?,
            "loose" => level.loose = choice("loose", value, &LOOSES)?,
            "infix" => declare(Form::Infix)?,
            "prefix" => declare(Form::Prefix)?,
            "postfix" => declare(Form::Postfix)?,
            "ternary" => declare(Form::Ternary)?,
            "apply" => declare(Form::Apply)?,
            "adjacent" => match value.get_ref().as_bool() {
                Some(true) => {
                    operators.push(Declared::new(Form::Adjacent, key.span().into(), Vec::new()))
                }
                Some(false) => {}
                None => {
                    return Err(Fault::at(value.span(), "`adjacent` must be `true` or `false`"));
                }
            },
            other => return Err(unknown("key", other, key.span().into(), &KEYS)),
        }
    }
    Ok((level, operators))
}

fn operator<'a>(form: Form, item: &'a Value<'a>) -> Result<Declared<'a>, Fault> {
    let expected = format!("`{}` is written like {}", form.kind().name(), example(form));
    let tokens = match (form, item.get_ref().as_array().map(|tokens| &tokens[..])) {
        (Form::Ternary | Form::Apply, Some(tokens @ [_, _]))
        | (Form::Apply, Some(tokens @ [_, _, _])) => tokens,
        (Form::Ternary | Form::Apply, _) => return Err(Fault::at(item.span(), expected)),
        _ => std::slice::from_ref(item),
    };
    let spelt = |token: &'a Value<'a>| match token.get_ref().as_str() {
        Some(text) => Ok(Spelt { text, span: token.span().into() }),
        None => Err(Fault::at(token.span(), expected.clone())),
    };
    Ok(Declared::new(form, item.span().into(), tokens.iter().map(spelt).collect::<Result<_, _>>()?))
}

fn example(form: Form) -> &'static str {
    match form {
        Form::Ternary => r#"[["?", ":"]]"#,
        Form::Apply => r#"[["(", ",", ")"], ["[", "]"]]"#,
        _ => r#"["+", "-"]"#,
    }
}

fn in_file_order<'a, 'i>(
    table: &'a DeTable<'i>,
) -> Vec<(&'a Spanned<DeString<'i>>, &'a Value<'i>)> {
    let mut entries: Vec<_> = table.iter().collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    entries
}

fn array<'a, 'i>(value: &'a Value<'i>, expected: &str) -> Result<&'a [Value<'i>], Fault> {
    value
        .get_ref()
        .as_array()
        .map(|items| &items[..])
        .ok_or_else(|| Fault::at(value.span(), expected))
}

fn choice<T: Copy>(key: &str, value: &Value<'_>, choices: &[(&str, T)]) -> Result<T, Fault> {
    let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
    let Some(word) = value.get_ref().as_str() else {
        return Err(Fault::at(value.span(), format!("`{key}` must be one of {names:?}")));
    };
    let found = choices.iter().find(|(name, _)| *name == word).map(|&(_, choice)| choice);
    found.ok_or_else(|| unknown(key, word, value.span().into(), &names))
}

fn unknown(what: &str, word: &str, span: Span, known: &[&str]) -> Fault {
    let advice = match closest(word, known.iter().copied()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("expected `{}`", known.join("`, `")),
    };
    Fault::at(span, format!("unknown {what} `{}`; {advice}", excerpt(word)))
}
