//! Every kind of table: the shared grammar, and each engine's native one.
//!
//! This crate is a part of the `prec` command and of the playground, and offers no API of its own.
#![doc(hidden)]

use bunda_gerth::apl;
use prec_syntax::{Builtin, Grammar, LoadError};

pub enum Loaded {
    Shared(Grammar),
    BundaGerth(Box<bunda_gerth::native::Table>),
    Apl,
    K(Box<k_precedence::native::Table>),
    M2(Box<m2_levels::native::Table>),
}

pub struct Family {
    pub ending: &'static str,
    pub runs_on: &'static str,
    builtins: &'static [Builtin],
    pub load: fn(&str) -> Result<Loaded, LoadError>,
}

pub const FAMILIES: [Family; 5] = [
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

pub fn builtins() -> impl Iterator<Item = (&'static Family, &'static Builtin)> {
    FAMILIES.iter().flat_map(|family| family.builtins.iter().map(move |builtin| (family, builtin)))
}
