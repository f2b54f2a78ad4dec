//! The first section: categories with their representatives, and the line of brackets.

use std::collections::HashMap;

use prec_syntax::engine::{Label, closest, excerpt, printable};
use prec_syntax::limits;

use super::Fault;
use super::macros::Macros;
use crate::matrix::Category;
use crate::native::Pair;
use crate::native::lexer::Meaning;

/// More marks on one pair would slow every token inside it.
const MOST_MARKS: usize = 16;

#[derive(Default)]
pub(super) struct Categories {
    pub names: Vec<String>,
    ids: HashMap<String, Category>,
    pub spellings: HashMap<String, Meaning>,
    pub pairs: Vec<Pair>,
}

impl Categories {
    pub fn read<'a>(lines: &[&'a str], macros: &mut Macros<'a>) -> Result<Self, Fault<'a>> {
        let (mut categories, first_line) = (Self::default(), lines[0]);
        let (brackets, lines): (Vec<&str>, Vec<&str>) =
            lines.iter().partition(|line| line.starts_with("()"));
        for line in lines {
            let mut category = None;
            for word in line.split_whitespace() {
                for part in macros.expand(word)?.split_whitespace() {
                    match category {
                        None => categories.declare(part).map(|declared| category = Some(declared)),
                        Some(category) => categories.spell(part, Meaning::Representative(category)),
                    }
                    .map_err(|message| Fault::new(word, message))?;
                }
            }
        }
        for word in
            brackets.iter().flat_map(|line| line.split_whitespace()).filter(|&word| word != "()")
        {
            for part in macros.expand(word)?.split_whitespace() {
                categories.add_pair(part).map_err(|message| Fault::new(word, message))?;
            }
        }
        // Parentheses need no declaring. They give way to a definition that uses them otherwise.
        if !categories.spellings.contains_key("(") && !categories.spellings.contains_key(")") {
            categories.add_pair("()").map_err(|message| Fault::new(first_line, message))?;
        }
        Ok(categories)
    }

    pub fn id(&self, name: &str) -> Result<Category, String> {
        self.ids.get(name).copied().ok_or_else(|| {
            match closest(name, self.names.iter().map(String::as_str)) {
                _ if name.is_empty() => "a category is missing here".to_owned(),
                Some(meant) => {
                    format!("unknown category `{}`; did you mean `{meant}`?", excerpt(name))
                }
                None => format!("unknown category `{}`", excerpt(name)),
            }
        })
    }

    /// A category may have several lines.
    fn declare(&mut self, name: &str) -> Result<Category, String> {
        if name.contains(':') && (name.contains('→') || name.contains("->")) {
            return Err("a bond needs a blank line between it and the categories".to_owned());
        } else if name.contains(['.', ':', '→', '|'])
            || name.len() > limits::OPERATOR_BYTES
            || printable(name) != name
        {
            return Err(format!("`{}` cannot name a category", excerpt(name)));
        } else if !self.ids.contains_key(name) {
            if self.names.len() == limits::OPERATORS {
                return Err("more than 2,000 categories".to_owned());
            }
            self.names.push(name.to_owned());
            self.ids.insert(name.to_owned(), self.names.len() as Category);
        }
        self.id(name)
    }

    fn spell(&mut self, spelling: &str, meaning: Meaning) -> Result<(), String> {
        if spelling.len() > limits::OPERATOR_BYTES || printable(spelling) != spelling {
            return Err(format!(
                "`{}` is too long for a token, or has a control character",
                excerpt(spelling)
            ));
        } else if self.spellings.len() == 2 * limits::OPERATORS {
            return Err("more than 4,000 tokens".to_owned());
        }
        match self
            .spellings
            .insert(spelling.to_owned(), meaning)
            .filter(|&earlier| earlier != meaning)
        {
            None => Ok(()),
            Some(Meaning::Representative(category)) => Err(format!(
                "`{spelling}` has the category {} already",
                self.names[usize::from(category) - 1]
            )),
            Some(_) => Err(format!("`{spelling}` is a bracket already")),
        }
    }

    /// `[]`, `[IDX]` or `{F|⍺⍺:MOP|⍵⍵:DOP}`.
    fn add_pair(&mut self, word: &str) -> Result<(), String> {
        let mut inside = word.chars();
        let (Some(open), Some(close)) = (inside.next(), inside.next_back()) else {
            return Err("a pair of brackets is one word, such as `[IDX]`".to_owned());
        };
        let mut choices = inside.as_str().split('|');
        let category =
            choices.next().filter(|name| !name.is_empty()).map(|name| self.id(name)).transpose()?;
        let mark = |choice: &str| match choice.rsplit_once(':') {
            Some((token, name))
                if matches!(self.spellings.get(token), Some(Meaning::Representative(_))) =>
            {
                Ok((token.to_owned(), self.id(name)?))
            }
            _ => Err(format!(
                "`{}` should be a representative and a category, such as `⍺⍺:MOP`",
                excerpt(choice)
            )),
        };
        let marks: Vec<_> = choices.map(mark).collect::<Result<_, _>>()?;
        if marks.len() > MOST_MARKS {
            return Err(format!("a pair of brackets can have at most {MOST_MARKS} marks"));
        }
        let index = self.pairs.len() as u16;
        self.spell(&open.to_string(), Meaning::Open(index))?;
        self.spell(&close.to_string(), Meaning::Close(index))?;
        let (holds, label) = (Vec::new(), Label::LEAF);
        self.pairs.push(Pair { open, close, category, marks, holds, label });
        Ok(())
    }
}

/// A line such as `(G)` declares a category of that name, and was surely meant for brackets.
pub(super) fn slip_in(line: &str) -> Option<Fault<'_>> {
    let word = line.split_whitespace().next().filter(|_| !line.starts_with("()"))?;
    let is_bracketed =
        |[open, close]: &[char; 2]| word.starts_with(*open) && word.ends_with(*close);
    [['(', ')'], ['[', ']'], ['{', '}']].iter().any(is_bracketed).then(|| {
        let name = excerpt(word);
        let advice =
            format!("brackets are written on a line that starts with `()`, as `() {name}`");
        Fault::new(word, format!("this declares a category named `{name}`; {advice}"))
    })
}
