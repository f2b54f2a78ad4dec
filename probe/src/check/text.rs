//! An outcome, worded for a person.

use std::fmt::{self, Write};

use prec_oracle::listing::{MOST_SHOWN, columns, more, quoted};
use prec_syntax::engine::thousands;

use super::{Fault, LeftOut, Outcome, Reading, Unseen};
use crate::Failure;
use crate::groups::{counted, group};
use crate::rows::Readings;

impl Outcome {
    /// The verdict in a sentence.
    pub fn headline(&self) -> String {
        let pairs = format!("{} of operators", counted(self.differences.len(), "pair"));
        let deeper = counted(self.faults.len(), "other input");
        let verdict = match (self.differences.len(), self.faults.len()) {
            (0, 0) => "The program agrees with the table".to_owned(),
            (_, 0) => format!("The program and the table differ on {pairs}"),
            (0, _) => format!(
                "The program and the table differ on {}",
                counted(self.faults.len(), "input")
            ),
            _ => format!("The program and the table differ on {pairs}, and on {deeper}"),
        };
        match self.failures.len() {
            0 => verdict + ".",
            count => format!("{verdict}. It failed on {}.", counted(count, "input")),
        }
    }

    /// What was asked, in a sentence.
    pub fn evidence(&self) -> String {
        format!(
            "Tried {} and {} of {}, and {}, {} of them valid. Seed {}.",
            counted(self.pairs, "pair"),
            counted(self.triples, "triple"),
            counted(self.operators.len(), "operator"),
            counted(self.inputs, "random input"),
            thousands(self.valid),
            self.seed
        )
    }

    fn write_differences(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let groups = group(&self.differences, |it| {
            (&it.first, &it.second, (&it.table.manner, &it.program.manner))
        });
        for group in groups.iter().take(MOST_SHOWN) {
            let (first, second, (table, program)) =
                (quoted(&group.first), quoted(&group.second), group.key);
            writeln!(f, "\n{first} before {second}\nthe table {table}, the program {program}:")?;
            let rows =
                group.items.iter().map(|it| [&*it.input, it.table.cell(), it.program.cell()]);
            columns(f, ["input", "table", "program"], rows, group.items.len())?;
            if program == Readings::CHAIN.manner()
                && group.items.iter().all(|it| it.first == it.second)
            {
                writeln!(
                    f,
                    "If it only keeps a run in one node, name the operator with `--flat`."
                )?;
            }
        }
        more(groups.len(), "groups").map_or(Ok(()), |more| writeln!(f, "\n{more}"))
    }
}

impl Reading {
    fn cell(&self) -> &str {
        match &self.text {
            Some(text) => text,
            None if self.manner == Readings::ERROR.manner() => "error",
            None if self.manner == Readings::CHAIN.manner() => "a chain",
            None if self.manner == Readings::NONE.manner() => "neither grouping",
            None => &self.manner,
        }
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.manner)?;
        self.text.as_ref().map_or(Ok(()), |text| write!(f, ": {text}"))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Disagreement on: {}", self.input)?;
        if self.found != self.input {
            writeln!(f, "    shrunk from: {}", self.found)?;
        }
        write!(f, "    the table {}\n    the program {}", self.table, self.program)
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.headline())?;
        self.write_differences(f)?;
        self.faults.iter().try_for_each(|fault| writeln!(f, "\n{fault}"))?;
        write!(f, "\n{}", self.evidence())?;
        write_gaps(f, &self.lacking, &self.unseen, &self.left_out, &self.failures)
    }
}

/// What could not be seen, in paragraphs that each start with a blank line.
pub fn write_gaps(
    out: &mut impl Write,
    lacking: &[String],
    unseen: &[Unseen],
    left_out: &[LeftOut],
    failures: &[Failure],
) -> fmt::Result {
    if !lacking.is_empty() {
        write!(out, "\n\nThe program does not have {}.", quoted(lacking))?;
    }
    let groups = group(unseen, |it| (&it.first, &it.second, &it.reason));
    for reason in distinct(unseen.iter().map(|it| &it.reason)) {
        let groups: Vec<_> = groups.iter().filter(|group| group.key == reason).collect();
        let count: usize = groups.iter().map(|group| group.items.len()).sum();
        let example = &groups[0].items[0].input;
        write!(out, "\n\nNot seen, {} such as `{example}` ({reason}):", counted(count, "pair"))?;
        for group in groups.iter().take(MOST_SHOWN) {
            write!(out, "\n    {} before {}", quoted(&group.first), quoted(&group.second))?;
        }
        more(groups.len(), "groups").iter().try_for_each(|it| write!(out, "\n    {it}"))?;
    }
    for (index, class) in distinct(left_out.iter().map(|it| &it.class)).into_iter().enumerate() {
        let members = || left_out.iter().filter(|it| it.class == *class);
        let count = counted(members().map(|it| it.inputs).sum::<u64>(), "input");
        let example = members().map(|it| &*it.example).min_by_key(|it| it.len()).unwrap_or("");
        let gap = if index == 0 { "\n\n" } else { "\n" };
        write!(out, "{gap}Left out, {count} such as `{example}`: {class}.")?;
    }
    failures.iter().take(MOST_SHOWN).try_for_each(|failure| write!(out, "\n\n{failure}"))?;
    more(failures.len(), "failures").map_or(Ok(()), |it| write!(out, "\n\n{it}"))
}

fn distinct<'a>(texts: impl Iterator<Item = &'a String>) -> Vec<&'a String> {
    let mut seen = std::collections::HashSet::new();
    texts.filter(|text| seen.insert(*text)).collect()
}
