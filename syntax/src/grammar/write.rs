//! Writes keys as a grammar file.

use toml_writer::{ToTomlKey, ToTomlValue};

use super::values::{Data, Keys};

impl Keys {
    /// The parts of the file: the keys at its top, and then each table under its heading. An empty table is left out.
    pub fn sections(&self) -> Vec<String> {
        let (mut top, mut tables) = (String::new(), Vec::new());
        for (key, value) in &self.0 {
            let key = &key.text;
            match &value.data {
                Data::Table(keys) => {
                    let lines = Some(keys.lines("")).filter(|lines| !lines.is_empty());
                    tables.extend(lines.map(|lines| format!("[{key}]\n{lines}")));
                }
                Data::List(items) if items.iter().any(|item| item.as_table().is_some()) => {
                    let lines = items.iter().filter_map(|item| Some(item.as_table()?.lines("")));
                    tables.extend(lines.map(|lines| format!("[[{key}]]\n{lines}")));
                }
                data => top += &lines(key, data),
            }
        }
        [top].into_iter().filter(|top| !top.is_empty()).chain(tables).collect()
    }

    fn lines(&self, prefix: &str) -> String {
        let dotted = |key: &String| format!("{prefix}{}", key.to_toml_key());
        self.0.iter().map(|(key, value)| lines(&dotted(&key.text), &value.data)).collect()
    }
}

/// A table inside a table has a line for each key, as in `synonyms.le = "<="`.
fn lines(key: &str, data: &Data) -> String {
    match data {
        Data::Table(keys) => keys.lines(&format!("{key}.")),
        _ => format!("{key} = {}\n", inline(data)),
    }
}

fn inline(data: &Data) -> String {
    match data {
        Data::Text(text) => text.to_toml_value(),
        Data::Flag(flag) => flag.to_string(),
        Data::List(items) => {
            format!("[{}]", items.iter().map(|it| inline(&it.data)).collect::<Vec<_>>().join(", "))
        }
        Data::Table(_) | Data::Other => unreachable!("no key of a grammar has such a value"),
    }
}
