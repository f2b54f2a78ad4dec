//! The section `[tokens]`, in TOML: regular expressions for a language that does not write as APL does.

use std::collections::HashMap;
use std::ops::Range;

use prec_syntax::engine::{Regex, closest, excerpt};
use prec_syntax::limits;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::Fault;
use super::categories::Categories;
use crate::matrix::Category;
use crate::native::lexer::{Class, Meaning, Pattern};

const HEADING: &str = "[tokens]";

/// The earlier key wins a tie.
const KEYS: [(&str, Finds); 5] = [
    ("numbers", Finds::Atom(&[Class::Number, Class::Complex])),
    ("strings", Finds::Atom(&[Class::String])),
    ("names", Finds::Atom(&[Class::Name])),
    ("comments", Finds::Comment),
    ("invalid", Finds::Invalid),
];

#[derive(Clone, Copy)]
enum Finds {
    /// A token of one of these classes.
    Atom(&'static [Class]),
    Comment,
    Invalid,
}

/// `definition` in three parts: what comes before `[tokens]`, the lines under it, and the rest.
pub(super) fn split(definition: &str) -> Result<[&str; 3], Fault<'_>> {
    let offset = |line: &str| line.as_ptr().addr() - definition.as_ptr().addr();
    let is_heading = |line: &&str| line.split(['⍝', '#']).next().map(str::trim) == Some(HEADING);
    let mut lines = definition.lines();
    let Some(heading) = lines.find(is_heading) else { return Ok([definition, "", ""]) };
    if let Some(again) = lines.clone().find(is_heading) {
        return Err(Fault::new(again, "there is a `[tokens]` already"));
    }
    let start = offset(heading) + heading.len();
    let (mut end, mut follows_blank) = (start, false);
    for line in lines {
        let code = line.trim_start();
        let first_word = code.split([' ', '\t', '=', '.']).next();
        let is_key = KEYS.iter().any(|(key, _)| first_word == Some(key));
        if code.is_empty() {
            follows_blank = true;
        } else if is_key || !follows_blank {
            (end, follows_blank) = (offset(line) + line.len(), false);
        } else if !code.starts_with(['⍝', '#']) {
            break;
        }
    }
    Ok([&definition[..offset(heading)], &definition[start..end], &definition[end..]])
}

/// `section` with its whole-line `⍝` comments as TOML's. The offsets stay the same.
pub(super) fn as_toml(section: &str) -> String {
    let convert = |line: &str| match line.trim_start().starts_with('⍝') {
        true => line.replacen('⍝', "###", 1),
        false => line.to_owned(),
    };
    section.split_inclusive('\n').map(convert).collect()
}

pub(super) fn parse<'a, 't>(section: &'a str, toml: &'t str) -> Result<DeTable<'t>, Fault<'a>> {
    DeTable::parse(toml).map(Spanned::into_inner).map_err(|error| {
        let message = format!("{}; up to a blank line, `[tokens]` is in TOML", error.message());
        Fault::new(error.span().and_then(|span| section.get(span)).unwrap_or(section), message)
    })
}

/// The patterns of `table`, which is `section` parsed. A class that they replace is taken out of `categories`.
pub(super) fn patterns<'a>(
    section: &'a str,
    table: &DeTable<'_>,
    categories: &mut Categories,
) -> Result<Vec<Pattern>, Fault<'a>> {
    let mut reader = Reader { section, patterns: Vec::new() };
    let mut values = HashMap::new();
    for (key, value) in table {
        let (name, known) = (&**key.get_ref(), KEYS.map(|(known, _)| known));
        if !known.contains(&name) {
            let advice = match closest(name, known) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("a .bg file has `{}`", known.join("`, `")),
            };
            return Err(
                reader.fault(key.span(), format!("unknown key `{}`; {advice}", excerpt(name)))
            );
        }
        values.insert(name, (key.span(), value));
    }
    for (name, finds) in KEYS {
        let Some((key, value)) = values.remove(name) else { continue };
        match finds {
            Finds::Comment => reader.add(value, None)?,
            Finds::Invalid => reader.add(value, Some(Meaning::Unknown))?,
            Finds::Atom(classes) => reader.add_atoms(key, value, classes, categories)?,
        }
    }
    Ok(reader.patterns)
}

struct Reader<'a> {
    section: &'a str,
    patterns: Vec<Pattern>,
}

impl<'a> Reader<'a> {
    fn fault(&self, span: Range<usize>, message: impl Into<String>) -> Fault<'a> {
        Fault::new(self.section.get(span).unwrap_or(self.section), message)
    }

    /// `value` is a list for each category, or one list for whichever category has one of the `classes`.
    fn add_atoms(
        &mut self,
        key: Range<usize>,
        value: &Spanned<DeValue<'_>>,
        classes: &[Class],
        categories: &mut Categories,
    ) -> Result<(), Fault<'a>> {
        let meaning = |category: Category| Some(classes[0].meaning(category));
        if let Some(lists) = value.get_ref().as_table() {
            let mut lists: Vec<_> = lists.iter().collect();
            lists.sort_by_key(|(name, _)| name.span().start);
            return lists.into_iter().try_for_each(|(name, list)| {
                let category =
                    categories.id(name.get_ref()).map_err(|it| self.fault(name.span(), it))?;
                self.add(list, meaning(category))
            });
        }
        let mut listed =
            classes.iter().filter_map(|class| categories.spellings.remove(class.spelling()));
        match (listed.next(), listed.next()) {
            (Some(Meaning::Representative(category)), None) => self.add(value, meaning(category)),
            _ => {
                let class = classes[0].spelling();
                Err(self.fault(
                    key,
                    format!("these need one category; write `{class}` among its tokens"),
                ))
            }
        }
    }

    /// One string alone is a list of one.
    fn add(
        &mut self,
        list: &Spanned<DeValue<'_>>,
        meaning: Option<Meaning>,
    ) -> Result<(), Fault<'a>> {
        let items =
            list.get_ref().as_array().map_or(std::slice::from_ref(list), |items| &items[..]);
        for item in items {
            let regex = match item.get_ref().as_str() {
                _ if self.patterns.len() == limits::PATTERNS => {
                    Err("more than 32 regular expressions".to_owned())
                }
                Some(pattern) => Regex::new(pattern),
                None => Err("this must be a list of strings".to_owned()),
            };
            let regex = regex.map_err(|message| self.fault(item.span(), message))?;
            self.patterns.push(Pattern { regex, meaning });
        }
        Ok(())
    }
}
