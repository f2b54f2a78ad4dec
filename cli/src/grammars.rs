//! Finds a grammar by its name or its path, and lists the built-in ones.

use std::ffi::OsStr;
use std::path::Path;

use bunda_gerth::apl;
use prec_oracle::{Engine, Techniques};
use prec_syntax::engine::{closest, excerpt};
use prec_syntax::{Builtin, Grammar, LoadError};

use crate::console::{Console, Failure, Sink, warn};
use crate::input::{Text, name_of};

pub enum Loaded {
    Shared(Grammar),
    BundaGerth(Box<bunda_gerth::native::Table>),
    Apl,
    K(Box<k_precedence::native::Table>),
    M2(Box<m2_levels::native::Table>),
}

struct Family {
    ending: &'static str,
    runs_on: &'static str,
    builtins: &'static [Builtin],
    load: fn(&str) -> Result<Loaded, LoadError>,
}

const FAMILIES: [Family; 5] = [
    Family {
        ending: "toml",
        runs_on: "every engine",
        builtins: Grammar::BUILTINS,
        load: |text| Grammar::from_toml(text).map(Loaded::Shared),
    },
    Family {
        ending: "bg",
        runs_on: "bunda-gerth",
        builtins: bunda_gerth::native::Table::BUILTINS,
        load: |text| bunda_gerth::native::Table::load(text).map(Box::new).map(Loaded::BundaGerth),
    },
    Family {
        ending: "bg",
        runs_on: "bunda-gerth",
        builtins: &[apl::BUILTIN],
        load: |_| Ok(Loaded::Apl),
    },
    Family {
        ending: "ktable",
        runs_on: "k-precedence",
        builtins: k_precedence::native::Table::BUILTINS,
        load: |text| k_precedence::native::Table::load(text).map(Box::new).map(Loaded::K),
    },
    Family {
        ending: "levels",
        runs_on: "m2-levels",
        builtins: m2_levels::native::Table::BUILTINS,
        load: |text| m2_levels::native::Table::load(text).map(Box::new).map(Loaded::M2),
    },
];

fn builtins() -> impl Iterator<Item = (&'static Family, &'static Builtin)> {
    FAMILIES.iter().flat_map(|family| family.builtins.iter().map(move |builtin| (family, builtin)))
}

fn builtin(name: &str) -> Result<(&'static Family, &'static Builtin), Failure> {
    builtins().find(|(_, builtin)| builtin.name == name).ok_or_else(|| {
        let hint = match closest(name, builtins().map(|(_, builtin)| builtin.name)) {
            Some(likely) => format!("did you mean `{likely}`?"),
            None => "`prec grammars` lists them".to_owned(),
        };
        Failure::new(format_args!("there is no built-in grammar `{}`; {hint}", excerpt(name)))
    })
}

/// The grammar, and its file.
pub fn load(name: &OsStr) -> Result<(Loaded, Text), Failure> {
    let path = Path::new(name);
    let ending = path.extension().unwrap_or_default();
    let (family, file) =
        match FAMILIES.iter().find(|family| ending.eq_ignore_ascii_case(family.ending)) {
            Some(family) => (family, Text::of_grammar(path)?),
            None => match builtin(&name.to_string_lossy()) {
                Ok((family, builtin)) => {
                    (family, Text { name: builtin.name.to_owned(), text: builtin.text.to_owned() })
                }
                Err(failure) if ending.is_empty() && !path.exists() => return Err(failure),
                Err(_) => {
                    let name = name_of(path);
                    return Err(Failure::new(format_args!(
                        "{name} is no grammar file: one ends in .toml, .bg, .ktable or .levels"
                    )));
                }
            },
        };
    let loaded = (family.load)(&file.text).map_err(|error| Failure::at(&error, &file.name))?;
    if let Loaded::Shared(grammar) = &loaded {
        grammar.warnings().iter().for_each(|warning| warn(warning, &file.name));
    }
    Ok((loaded, file))
}

/// A grammar that runs on every engine, as `command` needs.
pub fn load_shared(name: &OsStr, command: &str) -> Result<(Grammar, Text), Failure> {
    match load(name)? {
        (Loaded::Shared(grammar), file) => Ok((grammar, file)),
        (_, Text { name, .. }) => Err(Failure::new(format_args!(
            "{name} is a native table of one engine, and `{command}` needs a shared grammar"
        ))),
    }
}

impl Loaded {
    /// The names of the engines to run, if the user `wanted` one or none.
    pub fn engines<'a>(
        &self,
        wanted: Option<&'a str>,
        techniques: &Techniques,
    ) -> Result<Vec<&'a str>, Failure> {
        let own = match self {
            Self::Shared(_) if let Some(wanted) = wanted => return Ok(vec![wanted]),
            Self::Shared(_) => return Ok(techniques.names().map(|name| name as &str).collect()),
            Self::BundaGerth(_) | Self::Apl => Engine::BundaGerth,
            Self::K(_) => Engine::KPrecedence,
            Self::M2(_) => Engine::M2Levels,
        };
        match wanted.filter(|&wanted| wanted != own.name()) {
            None => Ok(vec![own.name()]),
            Some(other) => Err(Failure::new(format_args!(
                "this is a native table of {own}, so {other} cannot run it"
            ))),
        }
    }
}

pub fn run(name: Option<&str>, console: &mut Console) -> Result<(), Failure> {
    if let Some(name) = name {
        console.line(builtin(name)?.1.text.trim_end());
        return Ok(());
    }
    for (family, Builtin { name, summary, .. }) in builtins() {
        console
            .line(format_args!("{name:14} .{:7} {:13} {summary}", family.ending, family.runs_on));
    }
    Ok(())
}
