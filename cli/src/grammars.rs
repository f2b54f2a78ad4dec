//! Finds a grammar by its name or its path, and lists the built-in ones.

use std::ffi::OsStr;
use std::path::Path;

use prec_oracle::{Engine, Techniques};
use prec_syntax::engine::{closest, excerpt};
use prec_syntax::{Builtin, Grammar};
pub use prec_tables::Loaded;
use prec_tables::{FAMILIES, Family, builtins};

use crate::console::{Console, Failure, Sink, warn};
use crate::input::{Text, name_of};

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
    let (family, file) = match FAMILIES
        .iter()
        .find(|family| ending.eq_ignore_ascii_case(family.ending))
    {
        Some(family) => (family, Text::of_grammar(path)?),
        None => match builtin(&name.to_string_lossy()) {
            Ok((family, builtin)) => {
                (family, Text { name: builtin.name.to_owned(), text: builtin.text.to_owned() })
            }
            Err(failure) if ending.is_empty() && !path.exists() => return Err(failure),
            Err(_) => {
                let name = name_of(path);
                return Err(Failure::new(format_args!(
                    "{name} is no grammar file: one ends in .toml, .bg, .ktable or .levels. If it has a parser, `prec infer --run` writes one from that"
                )));
            }
        },
    };
    let loaded = (family.load)(&file.text).map_err(|error| Failure::at(&error, &file.name))?;
    let warnings = match &loaded {
        Loaded::Shared(grammar) => grammar.warnings(),
        Loaded::BundaGerth(table) => table.warnings(),
        _ => &[],
    };
    warnings.iter().for_each(|warning| warn(warning, &file.name));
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

/// The names of the engines to run, if the user `wanted` one or none.
pub fn engines<'a>(
    loaded: &Loaded,
    wanted: Option<&'a str>,
    techniques: &Techniques,
) -> Result<Vec<&'a str>, Failure> {
    let own = match loaded {
        Loaded::Shared(_) if let Some(wanted) = wanted => return Ok(vec![wanted]),
        Loaded::Shared(_) => return Ok(techniques.names().map(|name| name as &str).collect()),
        Loaded::BundaGerth(_) | Loaded::Apl => Engine::BundaGerth,
        Loaded::K(_) => Engine::KPrecedence,
        Loaded::M2(_) => Engine::M2Levels,
    };
    match wanted.filter(|&wanted| wanted != own.name()) {
        None => Ok(vec![own.name()]),
        Some(other) => Err(Failure::new(format_args!(
            "this is a native table of {own}, so {other} cannot run it"
        ))),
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
