//! The options of `prec parse`, once they are known to fit together.

use std::fmt::{self, Display};
use std::ops::Deref;

use prec_syntax::{Printer, Tree};

use super::migration::Migration;
use crate::args::{ParseArgs, TreeFormat};
use crate::console::Failure;
use crate::grammars::{Loaded, load_shared};

pub struct Options<'a> {
    args: &'a ParseArgs,
    /// What writes a tree back as text, if that is asked for under a shared grammar.
    pub back_to_text: Option<Printer>,
    pub migration: Option<Migration>,
}

impl<'a> Options<'a> {
    pub fn new(args: &'a ParseArgs, loaded: &Loaded) -> Result<Self, Failure> {
        let is_text = matches!(args.format, TreeFormat::Text | TreeFormat::Parenthesised);
        if args.flat && args.format != TreeFormat::Json {
            return Err(Failure::new("`--flat` goes with `--format json`"));
        } else if args.bodies && !matches!(loaded, Loaded::Apl) {
            return Err(Failure::new("`--bodies` needs `-g apl`"));
        } else if args.strict && !matches!(loaded, Loaded::Shared(_)) {
            return Err(Failure::new("`--strict` needs a shared grammar, which is a .toml file"));
        } else if args.recover && !matches!(loaded, Loaded::Shared(_)) {
            return Err(Failure::new("`--recover` needs a shared grammar, which is a .toml file"));
        } else if args.recover && args.to.is_some() {
            return Err(Failure::new("`--to` cannot go with `--recover`, which guesses at a tree"));
        } else if args.to.is_some() && !is_text {
            return Err(Failure::new(
                "`--to` goes with `--format text` or `--format parenthesised`",
            ));
        }
        let mut migration = None;
        let printer = match (loaded, &args.to) {
            (Loaded::Shared(grammar), Some(other)) => {
                let (other, _) = load_shared(other, "parse --to")?;
                let printer = Printer::new(&other).translating_from(grammar);
                migration = Some(Migration::new(grammar, other));
                Some(printer)
            }
            (Loaded::Shared(grammar), None) => is_text.then(|| Printer::new(grammar)),
            _ if args.format == TreeFormat::Text || args.to.is_some() => {
                return Err(Failure::new(
                    "`--format text` and `--to` need a shared grammar, which is a .toml file",
                ));
            }
            _ => None,
        };
        let styled =
            |it: Printer| if args.format == TreeFormat::Text { it } else { it.parenthesised() };
        Ok(Self { args, back_to_text: printer.map(styled), migration })
    }

    /// The migration, if it is of a file of lines, none of which may be lost.
    pub fn line_migration(&self) -> Option<&Migration> {
        self.migration.as_ref().filter(|_| self.lines)
    }

    pub fn json<'t>(&self, tree: Tree<'t>) -> impl Display + use<'t> {
        let is_flat = self.flat;
        fmt::from_fn(move |f| if is_flat { tree.flat_json().fmt(f) } else { tree.json().fmt(f) })
    }
}

impl Deref for Options<'_> {
    type Target = ParseArgs;

    fn deref(&self) -> &ParseArgs {
        self.args
    }
}
