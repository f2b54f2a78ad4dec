//! The keys by which one level names another.

use std::collections::HashSet;

use super::values::{Fault, Spelt};
use super::{Assoc, LevelSet, Loose, Tables};
use crate::diagnostic::wording::{excerpt, printable};

#[derive(Default)]
pub(super) struct Links {
    pub name: Option<Spelt>,
    pub right_as: Option<Spelt>,
    /// The levels that it refuses on each side.
    pub left: Vec<Spelt>,
    pub right: Vec<Spelt>,
    /// The names among those that it gives for both sides at once.
    pub both: HashSet<String>,
}

/// Puts each level's `links` into `tables`.
pub(super) fn resolve(links: &[Links], tables: &mut Tables) -> Result<(), Fault> {
    let mut names: Vec<(usize, &Spelt)> = Vec::new();
    for (index, name) in links.iter().enumerate().filter_map(|(i, it)| Some((i, it.name.as_ref()?)))
    {
        if name.text.trim().is_empty() || printable(&name.text) != name.text {
            return Err(Fault::at(name.span, "a name cannot be empty or have a control character"));
        } else if let Some((_, other)) = names.iter().find(|(_, other)| other.text == name.text) {
            let message = format!("two levels are named `{}`", excerpt(&name.text));
            return Err(Fault::clash(other.span, name.span, message));
        }
        names.push((index, name));
    }
    let find = |wanted: &Spelt| {
        let found = names.iter().find(|(_, name)| name.text == wanted.text);
        found.map(|&(index, _)| index).ok_or_else(|| {
            let known: Vec<&str> = names.iter().map(|(_, name)| &*name.text).collect();
            Fault::unknown("level name", &wanted.text, wanted.span, &known)
        })
    };
    for (index, links) in links.iter().enumerate() {
        let clamps = |level: usize| tables.levels[level].loose == Loose::Clamp;
        let refused = |names: &[Spelt]| {
            names.iter().try_fold(LevelSet::default(), |set, name| match find(name)? {
                other if clamps(index) || clamps(other) => {
                    Err(Fault::at(name.span, "a `clamp` level may neither refuse nor be refused"))
                }
                other => Ok(set.with(other)),
            })
        };
        let (left, right) = (refused(&links.left)?, refused(&links.right)?);
        let is_plain = |level: usize| {
            !clamps(level) && matches!(tables.levels[level].assoc, Assoc::Left | Assoc::Right)
        };
        let right_as = links.right_as.as_ref().map(|name| match find(name)? {
            other if is_plain(index) && is_plain(other) => Ok(other),
            _ => Err(Fault::at(
                name.span,
                "neither level of a `right_as` may be `none`, `chain` or `clamp`",
            )),
        });
        let right_as = right_as.transpose()?.filter(|&other| other != index);
        let level = &mut tables.levels[index];
        (level.refuses_left, level.refuses_right, level.right_as) = (left, right, right_as);
        if !(left | right).is_empty() {
            tables.guarded = (tables.guarded | left | right).with(index);
        }
    }
    tables.names = links.iter().map(|links| Some(links.name.as_ref()?.text.clone())).collect();
    Ok(())
}

/// A looser infix operator is never in the operand of a tighter one, so the tighter level refuses it in vain.
/// In `a ?? b || c` it is `||` that is in the operand, and the level of `??` that must refuse.
pub(super) fn idle_refusals<'a>(
    links: &'a [Links],
    tables: &'a Tables,
) -> impl Iterator<Item = Fault> + 'a {
    let Tables { levels, names, forms, .. } = tables;
    let mut is_all_infix = vec![true; levels.len()];
    for operator in forms.iter().filter(|it| !it.is_closed()) {
        is_all_infix[operator.level] &= operator.has_left && operator.has_right;
    }
    let idle = move |own: usize, is_left: bool, name: &Spelt| {
        let other = names.iter().position(|it| it.as_ref() == Some(&name.text))?;
        let waits_at = |level: usize| levels[level].right_as.unwrap_or(level);
        // Each side's refusal is idle, and the other level does not make up for it.
        let left = waits_at(other) < own && !levels[other].refuses_right.contains(own);
        let right = other < waits_at(own) && !levels[other].refuses_left.contains(own);
        let key = match (links[own].both.contains(&name.text), is_left) {
            (true, true) if left && right => "refuses",
            (false, true) if left => "refuses_right",
            (false, false) if right => "refuses_left",
            _ => return None,
        };
        let looser = excerpt(&name.text);
        let message = format!(
            "this has no effect, because `{looser}` is looser and so never stands in an operand here; \
             have `{looser}` name this level in its own `{key}`"
        );
        is_all_infix[other].then(|| Fault::at(name.span, message))
    };
    let named = links.iter().enumerate().flat_map(|(own, links)| {
        let left = links.left.iter().map(move |name| (own, true, name));
        left.chain(links.right.iter().map(move |name| (own, false, name)))
    });
    named.filter_map(move |(own, is_left, name)| idle(own, is_left, name))
}
