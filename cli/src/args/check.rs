//! The options of `check`.

use std::ffi::{OsStr, OsString};

use clap::{ArgGroup, Args, ValueEnum};
use prec_oracle::Check;

use super::{TextFormat, USUAL_GRAMMAR};
use crate::outside::{ProgramArgs, VerdictArgs};

/// What `check` and `report` share.
#[derive(Args)]
pub struct SearchArgs {
    /// A name from `prec grammars`, or a .toml, .bg, .ktable or .levels file [default: arith]
    #[arg(short, long)]
    pub grammar: Option<OsString>,
    /// Try every string of up to N tokens [default: as many as take a few seconds]
    #[arg(long, value_name = "N")]
    pub max_tokens: Option<usize>,
    #[command(flatten)]
    pub random: RandomArgs,
    /// Also ask a parser that other people wrote. It may be repeated
    #[arg(long, value_enum, value_name = "REFEREE", value_delimiter = ',')]
    pub against: Vec<Against>,
    /// Put a fault into this engine's table first, to see the check find it
    #[arg(long, value_name = "ENGINE")]
    pub spoil: Option<String>,
}

impl SearchArgs {
    pub fn grammar(&self) -> &OsStr {
        self.grammar.as_deref().unwrap_or(USUAL_GRAMMAR.as_ref())
    }
}

#[derive(Args)]
pub struct RandomArgs {
    /// Try N random inputs, and compare N with each referee [default: 20000; for another program 5000,
    /// 2000 beside a reference, or 500 with values or `{}`]
    #[arg(long, value_name = "N")]
    pub random: Option<usize>,
    /// Seed the random inputs
    #[arg(long, value_name = "N", default_value_t = Check::SEED)]
    pub seed: u64,
}

#[derive(Args)]
#[command(group(
    ArgGroup::new("program").args(["run", "printer"]).conflicts_with_all(["max_tokens", "against", "spoil"])
))]
pub struct CheckArgs {
    #[command(flatten)]
    pub search: SearchArgs,
    /// How to print the outcome
    #[arg(long, value_enum, default_value_t = TextFormat::Text)]
    pub format: TextFormat,
    #[command(flatten)]
    pub program: ProgramArgs,
    #[command(flatten)]
    pub verdict: VerdictArgs,
    /// Print every finding with every input, and not one screen
    #[arg(long, requires = "program")]
    pub all: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Against {
    /// A yacc parser for the grammar; needs bison and cc
    Bison,
    /// CPython's ast, for `-g python`; needs python3
    Python,
    /// The syn crate, for `-g rust`
    Syn,
    /// The real Macaulay2, for `-g macaulay2`; needs M2
    M2,
}
