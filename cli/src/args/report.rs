//! The options of `report`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};

use super::SearchArgs;
use crate::outside::{ProgramArgs, VerdictArgs};

#[derive(Args)]
#[command(group(ArgGroup::new("program").args(["run", "printer"]).conflicts_with("from")))]
pub struct ReportArgs {
    #[command(flatten)]
    pub search: SearchArgs,
    /// The folder for the page, results.json, and the figures and tables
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
