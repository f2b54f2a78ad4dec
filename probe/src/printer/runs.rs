//! The runs that a printer may regroup, as from `a or (b or c)` to `a or b or c`. What counts is the run that it
//! writes, so `a += b + c` has one if it becomes `a = a + b + c`.

use super::judge::Judge;
use super::meaning::Meaning;
use super::trees::{Operand, Operation, Shape};
use crate::Error;

/// `a + ( b - c )` is a run, but `a - ( b + c )` never is.
const INVERSES: [&str; 6] = ["-", "/", "%", "//", "div", "mod"];
/// A tree with more parentheses in runs is tried only without the first few, and without all.
const MOST_COMBINED: usize = 5;

impl Judge<'_, '_> {
    /// The other texts that the printer may give for `shape`.
    pub(super) fn regroupings(&mut self, shape: &Shape) -> Result<Vec<String>, Error> {
        let mut runs = Vec::new();
        for parent in &shape.operations {
            for (hole, operand) in parent.operands.iter().enumerate() {
                if let Operand::Operation(child) = *operand
                    && self.is_run(parent, hole, &shape.operations[child])?
                {
                    runs.push(child);
                }
            }
        }
        let subset = |bits: usize| {
            runs.iter().enumerate().filter(|it| bits >> it.0 & 1 == 1).map(|it| *it.1).collect()
        };
        let all = (runs.len() > MOST_COMBINED).then(|| runs.clone());
        let subsets = (1..1 << runs.len().min(MOST_COMBINED)).map(subset).chain(all);
        let atoms = self.printer.atoms_in(&shape.template);
        Ok(subsets
            .filter_map(|it: Vec<usize>| self.rewrites.expected(shape, &atoms, &it))
            .collect())
    }

    fn is_run(
        &mut self,
        parent: &Operation,
        hole: usize,
        child: &Operation,
    ) -> Result<bool, Error> {
        let [Some(replacement), Some(inner)] = [parent, child].map(|it| self.rewrites.of(&it.lone))
        else {
            return Ok(false);
        };
        let (Some(outer), Some(inner)) =
            (replacement.ending(), inner.ending().filter(|it| it.is_whole))
        else {
            return Ok(false);
        };
        let name = |token: &str| if token.is_empty() { "adjacency" } else { token }.to_owned();
        let written = [outer.operator, inner.operator].map(name);
        let given = [parent, child].map(|it| self.names[it.operator].clone());
        let is_inverse = |name: &String| INVERSES.iter().any(|it| it.eq_ignore_ascii_case(name));
        let is_in_place = match hole == outer.operands[1] {
            true => !is_inverse(&written[0]),
            false => outer.is_whole,
        };
        let probe = self.printer.probe;
        if !is_in_place
            || !(probe.may_flatten(written) || outer.is_whole && probe.may_flatten(given))
        {
            return Ok(false);
        }
        // The `and` of `a between b and c` makes no run, and neither do two operators on different levels.
        let atom = self.rewrites.atom(&self.printer.atoms()[0]).to_owned();
        let mut texts =
            vec![[replacement.filled(|_, _| atom.clone()), replacement.with_ending_grouped(&atom)]];
        for [x, y] in [[outer.operator, inner.operator], [inner.operator, outer.operator]] {
            let row = format!("{atom} {x} {atom} {y} {atom}");
            texts.push([row.clone(), format!("({atom} {x} {atom}) {y} {atom}")]);
            texts.push([row, format!("{atom} {x} ({atom} {y} {atom})")]);
        }
        let is_whole = outer.is_whole;
        let alike: Vec<bool> =
            self.compare_texts(texts)?.iter().map(|it| matches!(it, Meaning::Kept)).collect();
        Ok((is_whole || alike[0]) && alike[1..3] == alike[3..])
    }
}
