//! The keys by which one level names another.

use super::values::{Fault, Spelt};
use super::{Assoc, LevelSet, Loose, Tables};
use crate::wording::{excerpt, printable};

#[derive(Default)]
pub(super) struct Links {
    pub name: Option<Spelt>,
    pub right_as: Option<Spelt>,
    /// The levels that it refuses on each side.
    pub left: Vec<Spelt>,
    pub right: Vec<Spelt>,
}

/// Puts each level's `links` into `tables`.
pub(super) fn resolve(links: Vec<Links>, tables: &mut Tables) -> Result<(), Fault> {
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
    tables.names = links.into_iter().map(|links| Some(links.name?.text)).collect();
    Ok(())
}
