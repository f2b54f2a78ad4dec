//! Tables, traces and trees as HTML, for the report and the playground. maud escapes every text.
//!
//! This crate is a part of those two, and offers no API of its own. Its data types are stored in `results.json`.
#![doc(hidden)]

mod grid;
mod trace;
mod tree;

pub use grid::{Grid, MOST_ROWS, cut};
use maud::{Markup, html};
pub use trace::{Piece, Step, Trace};
pub use tree::{Node, tree};

pub const STYLE: &str = concat!(include_str!("drawings.css"), include_str!("style.css"));
/// Shows one step of a trace, and lights its cell.
pub const STEPPING: &str = concat!(include_str!("lighting.js"), include_str!("stepping.js"));

/// A parser's name, with a dot in the colour of this class.
pub fn named(parser: &str, colour: &str) -> Markup {
    html! { span class={ "name " (colour) } { (parser) } }
}

/// A message, with what it has between backticks as code. A backtick that is itself quoted stays.
pub fn prose(message: &str) -> Markup {
    let (mut rest, mut parts) = (message, Vec::new());
    while let Some((before, after)) = rest.split_once('`')
        && let Some((end, _)) = after.match_indices('`').find(|&(at, _)| at > 0)
    {
        parts.push((before, &after[..end]));
        rest = &after[end + 1..];
    }
    html! { @for (words, quoted) in parts { (words) code { (quoted) } } (rest) }
}
