//! A grammar file that grows entry by entry, and is valid after each.

use std::fmt::Write;

use prec_syntax::Grammar;

use super::GrammarOptions;

/// A key, and one of its items as TOML.
type Entry = (&'static str, String);

#[derive(Debug)]
pub struct Draft {
    /// The entries at the top of the file, and then those of each level.
    pub tables: Vec<Vec<Entry>>,
    pub options: GrammarOptions,
}

impl Draft {
    /// It gives the level's place, unless it can have none of the `operators`.
    pub fn add_level(&mut self, assoc: &str, loose: &str, operators: Vec<Entry>) -> Option<usize> {
        let at = self.tables.len();
        let name = format!("l{}", at - 1);
        let rules = [("name", &*name), ("assoc", assoc), ("loose", loose)];
        self.tables.push(rules.map(|(key, value)| (key, format!("{value:?}"))).to_vec());
        for (key, item) in operators {
            // A `none` or `chain` level would otherwise be empty most of the time.
            if !self.add(at, (key, item.clone())) && matches!(key, "prefix" | "postfix") {
                self.add(at, ("infix", item));
            }
        }
        self.tables.pop_if(|level| level.len() == rules.len()).is_none().then_some(at)
    }

    /// Adds a level with an operator that no other has.
    pub fn add_spare_level(&mut self) -> Option<usize> {
        let [one, two] = ["op", "and"].map(|word| format!("{word}{}", self.tables.len()));
        let mut entries = vec![
            ("ternary", format!("['{one}', '{two}']")),
            ("apply", format!("['{one}', '{two}']")),
        ];
        entries.splice(..0, ["infix", "prefix", "postfix"].map(|key| (key, format!("'{one}'"))));
        entries.push(("mixfix", format!("'_ {one} _ {two} _'")));
        let entry = entries.into_iter().find(|entry| self.options.allows(entry.0))?;
        let first = |key: &str, values: &[&'static str]| {
            values.iter().copied().find(|value| self.options.allows(&format!("{key} = '{value}'")))
        };
        let assoc = first("assoc", &["left", "right", "none", "chain"])?;
        self.add_level(assoc, first("loose", &["extend", "clamp", "reject"])?, vec![entry])
    }

    /// Adds `entry` if the options allow it, and the grammar still means one thing with it.
    pub fn add(&mut self, at: usize, entry: Entry) -> bool {
        if !self.options.allows(entry.0) {
            return false;
        }
        self.tables[at].push(entry);
        let loads = Grammar::from_toml(&self.text()).is_ok();
        self.tables[at].pop_if(|_| !loads);
        loads
    }

    pub fn text(&self) -> String {
        let mut file = String::new();
        for (at, entries) in self.tables.iter().enumerate() {
            file += if at > 0 { "[[level]]\n" } else { "" };
            for (index, (key, first)) in entries.iter().enumerate() {
                let items = entries.iter().filter(|it| it.0 == *key).map(|it| it.1.as_str());
                let _ = match *key {
                    _ if entries[..index].iter().any(|earlier| earlier.0 == *key) => Ok(()),
                    "name" | "assoc" | "loose" | "adjacent" | "right_as" => {
                        writeln!(file, "{key} = {first}")
                    }
                    _ => writeln!(file, "{key} = [{}]", items.collect::<Vec<_>>().join(", ")),
                };
            }
        }
        file
    }
}
