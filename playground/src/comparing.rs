//! One expression under every built-in grammar, and where two grammars differ.

use maud::html;
use prec_syntax::Grammar;
use prec_tables::Loaded;

use crate::shown::MOST_TOKENS;
use crate::{Choice, Parts};

/// The shared grammars, once they have been asked for.
#[derive(Default)]
pub struct Builtins(Vec<(&'static str, Grammar, m2_levels::Table)>);

impl Builtins {
    /// The grammars that read `text` alike share a card.
    pub fn read(&mut self, text: &str) -> Parts {
        for builtin in &Grammar::BUILTINS[self.0.len()..] {
            let grammar = Grammar::builtin(builtin.name).expect("it is built in");
            let table = m2_levels::Table::lower(&grammar);
            self.0.push((builtin.name, grammar, table));
        }
        let mut readings: Vec<(Result<String, String>, Vec<&str>)> = Vec::new();
        for (name, grammar, table) in &self.0 {
            let reading = match m2_levels::Parser::new(table).parse(text) {
                _ if grammar.tokens(text).nth(MOST_TOKENS).is_some() => Err("too long".to_owned()),
                Ok(tree) => Ok(tree.parenthesised().to_string()),
                Err(error) => Err(error.message(text)),
            };
            match readings.iter_mut().find(|known| known.0 == reading) {
                Some((_, names)) => names.push(name),
                None => readings.push((reading, vec![name])),
            }
        }
        readings.sort_by_key(|(reading, _)| reading.is_err());
        let cards = html! {
            @for (reading, names) in &readings {
                .card.reading {
                    @match reading {
                        Ok(tree) => p { code { b { (tree) } } },
                        Err(message) => p.note { "Rejected: " (message) },
                    }
                    p { (names.join(", ")) }
                }
            }
        };
        Parts::from([("everywhere", cards.into_string())])
    }
}

pub fn diff(tables: &[Choice; 2]) -> Parts {
    let name = |it: &Choice| {
        if it.edited.is_some() { format!("your {}", it.name) } else { it.name.clone() }
    };
    let text = match tables.each_ref().map(Choice::load) {
        [Ok(Loaded::Shared(left)), Ok(Loaded::Shared(right))] => {
            prec_diff::brief_diff(&left, &right).summary(&name(&tables[0]), &name(&tables[1]))
        }
        [Err(_), _] | [_, Err(_)] => "The table has an error, so nothing was compared.".to_owned(),
        _ => "A native table runs on one engine only, and cannot be compared. Choose two shared grammars.".to_owned(),
    };
    Parts::from([("diff", html! { (text) }.into_string())])
}
