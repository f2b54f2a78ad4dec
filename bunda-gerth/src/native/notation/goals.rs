//! `whole: A` and `holds(): A F nothing`: the categories that a row may reduce to.

use prec_syntax::engine::excerpt;

use super::Fault;
use super::categories::Categories;
use super::macros::Macros;
use crate::matrix::{Category, EDGE};

/// No category's name has a colon, so these lines can be nothing else.
pub(super) fn is_goal(line: &str) -> bool {
    line.split_whitespace()
        .next()
        .is_some_and(|head| head == "whole:" || head.starts_with("holds") && head.ends_with(':'))
}

/// Gives each pair of brackets what it may hold, and returns what a whole text may be. No list means any.
pub(super) fn read<'a>(
    lines: &[&'a str],
    categories: &mut Categories,
    macros: &mut Macros<'a>,
) -> Result<Vec<Category>, Fault<'a>> {
    let mut whole = Vec::new();
    for line in lines {
        let mut words = line.split_whitespace();
        let head = words.next().unwrap_or(line);
        let brackets = head.strip_prefix("holds").and_then(|rest| rest.strip_suffix(':'));
        let mut listed = Vec::new();
        for word in words {
            for name in macros.expand(word)?.split_whitespace().flat_map(|list| list.split('.')) {
                listed.push(match categories.id(name) {
                    Err(_) if name == "nothing" && brackets.is_some() => EDGE,
                    found => found.map_err(|message| Fault::new(word, message))?,
                });
            }
        }
        if listed.is_empty() {
            return Err(Fault::new(head, format!("`{}` needs some categories", excerpt(head))));
        }
        let Some(brackets) = brackets else {
            whole.extend(listed);
            continue;
        };
        let mut pairs = categories.pairs.iter_mut();
        let pair = pairs.find(|pair| brackets.chars().eq([pair.open, pair.close]));
        let unknown = || format!("`{}` is no pair of brackets of this table", excerpt(brackets));
        pair.ok_or_else(|| Fault::new(head, unknown()))?.holds.extend(listed);
    }
    Ok(whole)
}
