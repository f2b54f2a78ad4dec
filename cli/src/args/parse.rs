//! The options of `parse`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::ArgPredicate;
use clap::{ArgGroup, Args, ValueEnum};

use super::Choice;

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
