//! A grammar file that grows entry by entry, and is valid after each.

use prec_syntax::Grammar;
use prec_syntax::engine::{Data, Keys};

use super::GrammarOptions;

/// A key, and the items to add to it. A key that takes no list has one.
type Entry = (&'static str, Vec<Data>);

#[derive(Debug)]
pub struct Draft {
    /// The keys at the top of the file, and then those of each level.
    pub tables: Vec<Keys>,
    /// `[tokens]` and the `[[operand]]` rules, which come last.
    pub rest: Keys,
    pub options: GrammarOptions,
}

impl Draft {
    pub fn new(options: GrammarOptions) -> Self {
        Self { tables: vec![Keys::default()], rest: Keys::default(), options }
    }

    /// It gives the level's place, unless it can have none of the `operators`.
    pub fn add_level(&mut self, assoc: &str, loose: &str, operators: Vec<Entry>) -> Option<usize> {
        let (at, mut level, mut has_any) = (self.tables.len(), Keys::default(), false);
        for (key, value) in [("name", &*format!("l{}", at - 1)), ("assoc", assoc), ("loose", loose)]
        {
            level.set(key, Data::text(value));
        }
        self.tables.push(level);
        for (key, items) in operators {
            // A `none` or `chain` level would otherwise be empty most of the time.
            has_any |= self.add(at, (key, items.clone()))
                || matches!(key, "prefix" | "postfix") && self.add(at, ("infix", items));
        }
        self.tables.pop_if(|_| !has_any).is_none().then_some(at)
    }

    /// Adds a level with an operator that no other has.
    pub fn add_spare_level(&mut self) -> Option<usize> {
        let [one, two] = ["op", "and"].map(|word| format!("{word}{}", self.tables.len()));
        let singles = ["infix", "prefix", "postfix"].map(|key| (key, Data::text(&one)));
        let pairs = ["ternary", "apply"].map(|key| (key, Data::texts([&one, &two])));
        let pattern = [("mixfix", Data::text(format!("_ {one} _ {two} _")))];
        let mut entries = singles.into_iter().chain(pairs).chain(pattern);
        let (key, item) = entries.find(|entry| self.options.allows(entry.0))?;
        let first = |key: &str, values: &[&'static str]| {
            values.iter().copied().find(|value| self.options.allows(&format!("{key} = '{value}'")))
        };
        let assoc = first("assoc", &["left", "right", "none", "chain"])?;
        let loose = first("loose", &["extend", "clamp", "reject"])?;
        self.add_level(assoc, loose, vec![(key, vec![item])])
    }

    /// Adds an entry if the options allow it, and the grammar still means one thing with it.
    pub fn add(&mut self, at: usize, (key, mut items): Entry) -> bool {
        self.options.allows(key)
            && self.try_change(|draft| match (key, &mut draft.tables[at]) {
                ("adjacent" | "right_as", keys) if keys.get(key).is_some() => {}
                ("adjacent" | "right_as", keys) => keys.set(key, items.remove(0)),
                (_, keys) => keys.extend(key, items),
            })
    }

    /// Makes `change`, unless the file would not load with it.
    pub fn try_change(&mut self, change: impl FnOnce(&mut Self)) -> bool {
        let before = (self.tables.clone(), self.rest.clone());
        change(self);
        let loads = Grammar::from_toml(&self.text()).is_ok();
        if !loads {
            (self.tables, self.rest) = before;
        }
        loads
    }

    pub fn text(&self) -> String {
        let mut file = self.tables[0].clone();
        file.extend("level", self.tables[1..].iter().cloned().map(Data::Table));
        [file.sections(), self.rest.sections()].concat().concat()
    }
}
