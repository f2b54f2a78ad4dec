//! The command line.

mod check;
mod parse;
mod report;

use std::ffi::OsString;
use std::path::PathBuf;

pub use check::{Against, CheckArgs, RandomArgs, SearchArgs};
use clap::builder::PossibleValuesParser;
use clap::error::ContextKind;
use clap::{ArgGroup, Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
pub use parse::{ParseArgs, TreeFormat};
use prec_oracle::{Engine, Techniques};
pub use report::ReportArgs;

use crate::outside;

const USUAL_GRAMMAR: &str = "arith";

/// Three precedence-parsing techniques side by side: one operator table, cross-checked and timed.
#[derive(Parser)]
#[command(
    name = "prec",
    version,
    after_help = "\
Examples:
  prec parse '-2^2'
  prec check -g my-language.toml
  prec diff python c
  prec infer --run 'python3 my-parser.py'
  prec report

Exit status: 0 for success; 1 for a rejected input, a disagreement or a difference;
2 for bad usage, a bad grammar, an unreadable file or an inconclusive check."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

impl Cli {
    /// The command line, whose options know the names of `techniques`.
    pub fn command_for(techniques: &Techniques) -> clap::Command {
        let with_choices = |arg: clap::Arg| match arg.get_id().as_str() {
            "engine" => arg.value_parser(PossibleValuesParser::new(
                techniques.names().chain([Engine::Pest.name()]),
            )),
            "spoil" => arg.value_parser(PossibleValuesParser::new(techniques.names())),
            _ => arg,
        };
        Self::command().mut_subcommands(|command| command.mut_args(with_choices))
    }

    /// An expression may begin with `-`, so a misspelt option is first taken for one, and something else
    /// gets the blame. Reading the arguments again without that freedom finds the real fault.
    pub fn read(techniques: &Techniques) -> Self {
        let matches = Self::command_for(techniques).try_get_matches();
        matches.and_then(|matches| Self::from_arg_matches(&matches)).unwrap_or_else(|error| {
            let strict = |command: clap::Command| {
                command.mut_arg("expr", |expr| expr.allow_hyphen_values(false))
            };
            let command = Self::command_for(techniques)
                .mut_subcommand("parse", strict)
                .mut_subcommand("eval", strict);
            let has_suggestion =
                |strict: &clap::Error| strict.get(ContextKind::SuggestedArg).is_some();
            command.try_get_matches().err().filter(has_suggestion).unwrap_or(error).exit()
        })
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Parse an expression or a file, and print its tree
    #[command(after_help = "\
Examples:
  prec parse '-2^2'
  prec parse -g python --format json 'a < b <= c'
  prec parse -g c --to python --format text 'a & b == c'
  prec parse -e k-precedence --trace '1+2*3'
  prec parse --recover '(1 + ) * 2 3'
  prec parse --format sexpr --lines --file inputs.txt
  prec parse -g macaulay2 --quiet --file *.m2")]
    Parse(ParseArgs),
    /// Print the table that each technique decides from
    #[command(
        after_help = "Examples:\n  prec table -g python -e m2-levels\n  prec table -g c --format markdown\n  prec table -g dfns"
    )]
    Table(TableArgs),
    /// Evaluate APL, or the example language of parse.k
    #[command(after_help = "Examples:\n  prec eval -g apl '(+×-)2'\n  prec eval -g k 'avg(1,2,3)'")]
    Eval(EvalArgs),
    /// Search for an input on which the engines, the checker, a referee or your program disagree
    #[command(after_help = "\
Examples:
  prec check -g my-language.toml
  prec check -g python --against python --against bison
  prec check -g macaulay2 --against m2
  prec check -g c --run 'python3 my-parser.py'
  prec check --run './new-parser' --reference './old-parser'
  prec check -g javascript --printer 'node my-printer.mjs'")]
    Check(CheckArgs),
    #[command(flatten)]
    Outside(outside::Command),
    /// Say whether each technique can express a grammar, with a native table or a proof that there is none
    #[command(after_help = "\
Examples:
  prec express -g c
  prec express -g python -e m2-levels
  prec express -g my-language.toml --out tables")]
    Express(ExpressArgs),
    /// Show where two grammars, or a grammar and a native table, read the same text differently
    #[command(
        after_help = "Examples:\n  prec diff python c\n  prec diff old.toml new.toml --format json\n  prec diff arith mine.levels --lenient"
    )]
    Diff(DiffArgs),
    /// Check and time a grammar on every engine, and write a page about it
    #[command(after_help = "\
Examples:
  prec report
  prec report -g python --expr 'not a < b <= c' --out python-report
  prec report -g python --inputs expressions.txt
  prec report --from prec-report/results.json")]
    Report(ReportArgs),
    /// The child process of `report`
    #[command(hide = true)]
    Measure { name: String, lexer: String },
    /// List the built-in grammars, or print the file of one
    #[command(after_help = "Examples:\n  prec grammars\n  prec grammars python > my-language.toml")]
    Grammars {
        /// A built-in grammar
        name: Option<String>,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(prec completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct GrammarArg {
    /// A name from `prec grammars`, or a .toml, .bg, .ktable or .levels file
    #[arg(short, long, default_value = USUAL_GRAMMAR)]
    pub grammar: OsString,
}

#[derive(Args)]
pub struct Choice {
    #[command(flatten)]
    pub grammar: GrammarArg,
    /// One technique, instead of the three engines
    #[arg(short, long)]
    pub engine: Option<String>,
}

#[derive(Args)]
pub struct TableArgs {
    #[command(flatten)]
    pub choice: Choice,
    /// How to print it. Without -e, `markdown` is the precedence table for a language's manual
    #[arg(long, value_enum, default_value_t = TableFormat::Text)]
    pub format: TableFormat,
}

#[derive(Args)]
#[command(group(ArgGroup::new("input").required(true).args(["expr", "file"])))]
pub struct EvalArgs {
    /// `apl`, `k` or a .ktable file
    #[arg(short, long)]
    pub grammar: OsString,
    /// The program, one statement a line. It may begin with `-`
    #[arg(allow_hyphen_values = true)]
    pub expr: Option<OsString>,
    /// Read the program from this file instead. `-` is standard input
    #[arg(long, value_name = "PATH")]
    pub file: Option<PathBuf>,
}

#[derive(Args)]
pub struct ExpressArgs {
    #[command(flatten)]
    pub choice: Choice,
    /// Write each table into this folder [default: with -e, print it]
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// How to print the answers
    #[arg(long, value_enum, default_value_t = TextFormat::Text)]
    pub format: TextFormat,
}

#[derive(Args)]
pub struct DiffArgs {
    /// A built-in shared grammar or a .toml file
    pub left: OsString,
    /// The grammar or the native table to compare it with
    pub right: OsString,
    /// Let a native table accept more than the grammar does
    #[arg(long)]
    pub lenient: bool,
    /// How to print the differences
    #[arg(long, value_enum, default_value_t = TextFormat::Text)]
    pub format: TextFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TableFormat {
    Text,
    Json,
    Markdown,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TextFormat {
    Text,
    Json,
}
