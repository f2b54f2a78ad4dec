//! `name=body`: a word that stands for other words, anywhere in the definition.

use std::collections::{HashMap, HashSet};

use prec_syntax::engine::excerpt;
use prec_syntax::limits;

use super::Fault;
use crate::native::lexer::Class;

#[derive(Default)]
pub(super) struct Macros<'a> {
    /// Each name, where it is defined, with its body.
    definitions: Vec<(&'a str, &'a str)>,
    indices: HashMap<&'a str, usize>,
    expanded: HashMap<&'a str, String>,
    /// How much text substitution has added. Nested macros can double it with every line.
    added: usize,
}

impl<'a> Macros<'a> {
    /// Takes `line` if it defines a macro, and says whether it does.
    pub fn define(&mut self, line: &'a str) -> Result<bool, Fault<'a>> {
        let (name, rest) = line.split_at(Class::Name.len(line));
        let Some(body) = rest.strip_prefix('=').filter(|_| !name.is_empty()) else {
            return Ok(false);
        };
        if self.indices.insert(name, self.definitions.len()).is_some() {
            return Err(Fault::new(
                name,
                format!("the macro `{}` is defined twice", excerpt(name)),
            ));
        }
        self.definitions.push((name, body.trim()));
        Ok(true)
    }

    /// Expands every body, each after those that it uses.
    pub fn resolve(&mut self) -> Result<(), Fault<'a>> {
        let mut unfinished = HashSet::new();
        let mut stack: Vec<(usize, bool)> =
            (0..self.definitions.len()).rev().map(|index| (index, false)).collect();
        while let Some((index, is_ready)) = stack.pop() {
            let (name, body) = self.definitions[index];
            if is_ready {
                let expanded = self.expand(body)?;
                self.expanded.insert(name, expanded);
                unfinished.remove(name);
            } else if !self.expanded.contains_key(name) {
                unfinished.insert(name);
                stack.push((index, true));
                for word in parts(body) {
                    if unfinished.contains(word) {
                        return Err(Fault::new(
                            word,
                            format!("the macro `{}` is part of a cycle", excerpt(word)),
                        ));
                    }
                    stack.extend(self.indices.get(word).map(|&used| (used, false)));
                }
            }
        }
        Ok(())
    }

    /// `text`, with each macro's name replaced by its body.
    pub fn expand(&mut self, text: &'a str) -> Result<String, Fault<'a>> {
        let mut result = String::new();
        for part in parts(text) {
            let body = self.expanded.get(part);
            self.added += body.map_or(0, String::len);
            if self.added > limits::GRAMMAR_BYTES {
                return Err(Fault::new(part, "the definition is larger than 1 MiB after macros"));
            }
            result.push_str(body.map_or(part, String::as_str));
        }
        Ok(result)
    }
}

/// `text` cut into names and single other characters. A class such as `<name>` stays whole.
fn parts(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let class =
            Class::SPELLINGS.iter().map(|(class, _)| *class).find(|class| text.starts_with(class));
        let len =
            class.map_or(Class::Name.len(text), str::len).max(text.chars().next()?.len_utf8());
        let part;
        (part, text) = text.split_at(len);
        Some(part)
    })
}
