//! Long lists of operators and inputs, cut to what a person will read.

use std::fmt::{self, Write};

use unicode_width::UnicodeWidthStr;

/// More than this is no use to a person. The rest is counted.
pub const MOST_SHOWN: usize = 50;

/// What follows the first few of `count` things, if there are more.
pub fn more(count: usize, what: &str) -> Option<String> {
    (count > MOST_SHOWN).then(|| format!("… and {} more {what}", count - MOST_SHOWN))
}

/// Operators, each in backquotes.
pub fn quoted(names: &[impl AsRef<str>]) -> String {
    let shown = names.iter().take(MOST_SHOWN).map(|name| format!("`{}`", name.as_ref()));
    shown.chain(more(names.len(), "operators")).collect::<Vec<_>>().join(" ")
}

/// The first of `count` inputs, in indented columns.
///
/// # Errors
/// Those of `out`.
pub fn columns<'a>(
    out: &mut impl Write,
    headings: [&'a str; 3],
    rows: impl Iterator<Item = [&'a str; 3]>,
    count: usize,
) -> fmt::Result {
    let rows: Vec<[&str; 3]> = [headings].into_iter().chain(rows.take(MOST_SHOWN)).collect();
    let widths = [0, 1].map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
    for row in rows {
        let [first, second] =
            [0, 1].map(|at| row[at].to_owned() + &" ".repeat(widths[at] - row[at].width()));
        writeln!(out, "    {first}    {second}    {}", row[2])?;
    }
    more(count, "inputs").map_or(Ok(()), |more| writeln!(out, "    {more}"))
}
