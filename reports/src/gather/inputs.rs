//! A user's own expressions, one a line.

use prec_syntax::Grammar;

use crate::results::{OwnInputs, Rejection};

const MOST_REJECTIONS: usize = 100;
/// How much of a line is kept on each side of its fault, in characters.
const CONTEXT: usize = 60;

impl OwnInputs {
    /// Each line that is not blank, with its number.
    pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
        (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty())
    }

    /// What `grammar` makes of the lines of `file`, and those that it accepts.
    pub fn sort<'t>(file: &str, text: &'t str, grammar: &Grammar) -> (Self, Vec<&'t str>) {
        let table = m2_levels::Table::lower(grammar);
        let (mut parser, mut valid) = (m2_levels::Parser::new(&table), Vec::new());
        let (mut rejected, mut rejections) = (0, Vec::new());
        for (line, text) in Self::lines(text) {
            let Err(error) = parser.parse(text) else {
                valid.push(text);
                continue;
            };
            rejected += 1;
            if rejections.len() < MOST_REJECTIONS {
                let column = error.diagnostic(text).position().column;
                let (text, message) = (around(text, column), error.message(text));
                rejections.push(Rejection { line, column, text, message });
            }
        }
        (Self { file: file.to_owned(), valid: valid.len() as u64, rejected, rejections }, valid)
    }
}

fn around(line: &str, column: usize) -> String {
    let skipped = column.saturating_sub(CONTEXT);
    let mut chars = line.chars().skip(skipped);
    let kept: String = chars.by_ref().take(2 * CONTEXT).collect();
    let [before, after] =
        [skipped > 0, chars.next().is_some()].map(|is_cut| if is_cut { "…" } else { "" });
    format!("{before}{kept}{after}")
}
