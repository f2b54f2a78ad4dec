//! What holding a printer to a table established.

use std::fmt;

use prec_oracle::listing::{MOST_SHOWN, columns, more, quoted};
use serde::Serialize;

use crate::check::write_gaps;
use crate::groups::{counted, group};
use crate::{Failure, LeftOut};

/// What [`Probe::check_printer`](crate::Probe::check_printer) established. It displays as a summary for a
/// person.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Printed {
    /// The program.
    pub command: String,
    /// The seed of the random trees.
    pub seed: u64,
    /// The seed as text, if it is above 2⁵³, where JavaScript would change the number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed_text: Option<String>,
    /// How many trees were printed and read back.
    pub trees: u64,
    /// How many of them were random.
    pub random: u64,
    /// A smallest case of each kind of lost parenthesis.
    pub losses: Vec<Loss>,
    /// How many pairs of parentheses it wrote that could be left out.
    pub needless: u64,
    /// The shortest text with such a pair.
    pub needless_example: Option<String>,
    /// The table's operators that the program rejects, or writes in another way.
    pub lacking: Vec<String>,
    /// The other trees, most numerous first.
    pub left_out: Vec<LeftOut>,
    /// The inputs that got no answer.
    pub failures: Vec<Failure>,
}

/// A tree whose printed text is another tree, or none.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Loss {
    /// The tree's innermost operator.
    pub inner: String,
    /// The way down to it, such as "the right operand of the left operand".
    pub place: String,
    /// Its outermost operator.
    pub outer: String,
    /// The tree, as the program was given it.
    pub input: String,
    /// What the program wrote.
    pub printed: String,
    /// How the table reads that, unless it rejects it.
    pub reads_as: Option<String>,
}

impl fmt::Display for Printed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.losses.len() {
            0 => writeln!(f, "The printer keeps every tree.")?,
            count => writeln!(f, "The printer changes the tree in {}.", counted(count, "way"))?,
        }
        let groups = group(&self.losses, |it| (&it.inner, &it.outer, &it.place));
        for group in groups.iter().take(MOST_SHOWN) {
            writeln!(
                f,
                "\n{} as {} of {}:",
                quoted(&group.first),
                group.key,
                quoted(&group.second)
            )?;
            let rows = group.items.iter();
            let rows =
                rows.map(|it| [&*it.input, &it.printed, it.reads_as.as_deref().unwrap_or("error")]);
            columns(f, ["given", "printed", "which is"], rows, group.items.len())?;
        }
        more(groups.len(), "groups").iter().try_for_each(|it| writeln!(f, "\n{it}"))?;
        let (small, random) = (self.trees - self.random, self.random);
        let (small, random) = (counted(small, "small tree"), counted(random, "random one"));
        write!(f, "\nTried {small} and {random}. Seed {}.", self.seed)?;
        if let Some(example) = &self.needless_example {
            let count = counted(self.needless, "needless pair");
            write!(f, "\nIt wrote {count} of parentheses, as in `{example}`.")?;
        }
        write_gaps(f, &self.lacking, &[], &self.left_out, &self.failures)
    }
}
