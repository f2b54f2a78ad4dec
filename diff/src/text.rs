//! A diff, worded for a person.

use std::fmt::Write;

use super::{Diff, Group};
pub use prec_syntax::listing::MOST_SHOWN;
use prec_syntax::listing::{columns, more, quoted};

impl Diff {
    /// The differences group by group, then the operators that only one grammar has. `left` and `right`
    /// name the grammars.
    pub fn summary(&self, left: &str, right: &str) -> String {
        let mut text = match self.groups.iter().map(|group| group.pairs).sum() {
            _ if self.is_empty() && !self.not_compared.is_empty() => {
                format!("No difference in how {left} and {right} group their operators.\n")
            }
            _ if self.is_empty() => {
                format!("No difference: {left} and {right} read every text alike.\n")
            }
            0 if !self.unsettled.is_empty() => format!(
                "No difference found, but {left} and {right} read `{}` differently, and the search could \
                 not rule out a long text that both accept.\n",
                self.unsettled[..self.unsettled.len().min(MOST_SHOWN)].join("` `")
            ),
            0 => format!("No difference over the operators that both {left} and {right} have.\n"),
            1 => format!("{left} and {right} differ on 1 pair of operators.\n"),
            count => format!("{left} and {right} differ on {count} pairs of operators.\n"),
        };
        for group in self.groups.iter().take(MOST_SHOWN) {
            write_group(group, [left, right], &mut text);
        }
        if let Some(more) = more(self.groups.len(), "groups") {
            let _ = writeln!(text, "\n{more}");
        }
        for (name, only) in [(left, &self.only_left), (right, &self.only_right)] {
            if !only.is_empty() {
                let _ = writeln!(text, "\nOnly {name} has:");
            }
            let form = |operator: &'_ String| operator.split(' ').next().unwrap_or("").to_owned();
            let mut only = only.clone();
            only.sort_by_key(form);
            for operators in only.chunk_by(|a, b| form(a) == form(b)) {
                let tokens =
                    operators.iter().filter_map(|operator| Some(operator.split_once(' ')?.1));
                let line = format!(
                    "  {:8} {}",
                    form(&operators[0]),
                    tokens.collect::<Vec<_>>().join("  ")
                );
                let _ = writeln!(text, "{}", line.trim_end());
            }
        }
        if !self.not_compared.is_empty() {
            let keys = self.not_compared.join("`, `");
            let _ =
                writeln!(text, "\nNot compared, although the grammars differ in them: `{keys}`.");
        }
        text
    }
}

fn write_group(group: &Group, [left, right]: [&str; 2], text: &mut String) {
    let then = if group.second.is_empty() {
        String::new()
    } else {
        format!(" before {}", quoted(&group.second))
    };
    let first = quoted(&group.first);
    let _ = writeln!(text, "\n{first}{then}\n{left} {}, {right} {}:", group.left, group.right);
    let rows = group.differences.iter().map(|row| {
        [Some(&row.input), row.left.as_ref(), row.right.as_ref()]
            .map(|cell| cell.map_or("error", |cell| cell))
    });
    let _ = columns(text, ["input", left, right], rows, group.pairs);
}
