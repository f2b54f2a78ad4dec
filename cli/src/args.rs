//! The command line.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use clap::builder::{ArgPredicate, PossibleValuesParser};
use clap::error::ContextKind;
use clap::{ArgGroup, Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use prec_oracle::{Check, Engine, Techniques};

use crate::outside::{InferArgs, ProgramArgs, VerdictArgs};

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
    /// Learn the operator table of any parser or evaluator, and print it as a grammar file
    #[command(after_help = "\
Examples:
  prec infer --run 'python3 my-parser.py' > mine.toml
  prec infer --values --run 'bc -l'
  prec infer -g c --run './my-compiler --dump {}'")]
    Infer(InferArgs),
    /// Show where two grammars read the same text differently
    #[command(
        after_help = "Examples:\n  prec diff python c\n  prec diff old.toml new.toml --format json"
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
    /// One engine, instead of all the techniques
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
pub struct ParseArgs {
    #[command(flatten)]
    pub choice: Choice,
    /// How to print the tree
    #[arg(long, value_enum, default_value_t = TreeFormat::Tree)]
    #[arg(default_value_ifs = [("to", ArgPredicate::IsPresent, "text"), ("flat", "true".into(), "json")])]
    pub format: TreeFormat,
    /// Print the text for this other shared grammar, with the parentheses that it needs
    #[arg(long, value_name = "GRAMMAR")]
    pub to: Option<OsString>,
    /// Give JSON a list of nodes instead of nested ones, for readers that limit depth
    #[arg(long)]
    pub flat: bool,
    /// Show each step, in the technique's own terms
    #[arg(long, conflicts_with = "quiet", default_value_if("chart", "true", "true"))]
    pub trace: bool,
    /// As --trace, but draw Bunda-Gerth's strengths as a bar chart over the partial trees
    #[arg(long, conflicts_with = "quiet")]
    pub chart: bool,
    /// The text to parse. It may begin with `-`
    #[arg(allow_hyphen_values = true)]
    pub expr: Option<OsString>,
    /// Parse these files instead. `-` is standard input
    #[arg(long, value_name = "PATH", num_args = 1..)]
    pub file: Vec<PathBuf>,
    /// Take every line that is not blank as an input of its own
    #[arg(long)]
    pub lines: bool,
    /// With `-g apl`, also print the trees of what braces hold
    #[arg(long, conflicts_with = "quiet")]
    pub bodies: bool,
    /// Also reject an operand that the grammar's `[[operand]]` rules forbid, as in `a.(b)`
    #[arg(long)]
    pub strict: bool,
    /// Go on after an error: give every input a tree, and list all its errors
    #[arg(long)]
    pub recover: bool,
    /// Print errors only
    #[arg(short, long)]
    pub quiet: bool,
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

#[derive(Args)]
#[command(group(ArgGroup::new("program").args(["run", "printer"]).conflicts_with("from")))]
pub struct ReportArgs {
    #[command(flatten)]
    pub search: SearchArgs,
    /// The folder for index.html, results.json and timings.csv
    #[arg(long, value_name = "DIR", default_value = "prec-report")]
    pub out: PathBuf,
    /// An expression to step through. It may be repeated
    #[arg(long, allow_hyphen_values = true)]
    pub expr: Vec<String>,
    /// Also check and time the techniques on your own expressions, one a line. `-` is standard input
    #[arg(long, value_name = "FILE")]
    pub inputs: Option<PathBuf>,
    /// Include these results of `cargo bench` [default: target/prec-bench.json, if it is there]
    #[arg(long, value_name = "FILE")]
    pub suite: Option<PathBuf>,
    /// Check, but do not time
    #[arg(long)]
    pub no_timing: bool,
    /// The form of the engines' lexer to check and time [default: the widest that this processor has]
    #[arg(long, value_name = "FORM", value_parser = ["portable", "avx2", "avx512"])]
    pub lexer: Option<String>,
    /// Write the page again from this results.json, without checking or timing
    #[arg(long, value_name = "FILE", conflicts_with_all = ["grammar", "max_tokens", "random", "seed", "against", "spoil", "expr", "inputs", "suite", "no_timing", "lexer"])]
    pub from: Option<PathBuf>,
    #[command(flatten)]
    pub program: ProgramArgs,
    #[command(flatten)]
    pub verdict: VerdictArgs,
}

#[derive(Args)]
pub struct DiffArgs {
    /// A built-in shared grammar or a .toml file
    pub left: OsString,
    /// The grammar to compare it with
    pub right: OsString,
    /// How to print the differences
    #[arg(long, value_enum, default_value_t = TextFormat::Text)]
    pub format: TextFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TreeFormat {
    Tree,
    Sexpr,
    Json,
    Dot,
    /// The expression, with the fewest parentheses that keep its tree
    Text,
    /// The expression, with parentheses around every inner operation
    Parenthesised,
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
