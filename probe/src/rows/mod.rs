//! Two or three operators in a row: the shortest texts that show how a table ranks them.
//!
//! Every decision of a precedence parser is between the operator that waits and the one that comes, so
//! pairs show all but one thing. A prefix operator that is clamped takes the level of the operator
//! before it, which shows only against a third.

mod observe;
mod readings;

pub use observe::{Seen, observe};
use prec_syntax::Form;
pub use readings::Readings;

use crate::notation::{ATOM, Notation, grouped};
use crate::program::Answer;
use crate::table::Table;

#[derive(Clone, Debug)]
pub struct Row {
    pub operators: Vec<usize>,
    pub bare: String,
    /// The template with parentheses that make it group to the left, and to the right.
    pub grouped: [Option<String>; 2],
    /// Readings that no parentheses can force, so that they show only when the others are ruled out.
    unforced: Readings,
}

const SIDES: [Readings; 2] = [Readings::LEFT, Readings::RIGHT];

impl Row {
    /// `None` if `second` can never meet `first`.
    pub fn pair(notation: &Notation, operators: [usize; 2]) -> Option<Self> {
        let [first, second] = operators.map(|index| &notation.operators[index]);
        let bare = match (first.has_right(), second.has_left()) {
            _ if [first, second].iter().any(|op| op.is_closed()) => return None,
            (true, _) => first.between(ATOM, &second.alone()),
            (false, true) => second.between(&first.alone(), ATOM),
            (false, false) => return None,
        };
        let left = second.has_left().then(|| second.between(&grouped(&first.alone()), ATOM));
        let right = first.has_right().then(|| first.between(ATOM, &grouped(&second.alone())));
        let can_chain = first.form == Form::Infix && second.form == Form::Infix;
        Self::new(notation, &operators, bare, [left, right], Readings::CHAIN.when(can_chain))
    }

    /// To the right means that `prefix` takes `third` into its operand.
    fn triple(notation: &Notation, operators: [usize; 3]) -> Option<Self> {
        let [first, prefix, third] = operators.map(|index| &notation.operators[index]);
        let before = |operand: &str| first.between(ATOM, &prefix.between(ATOM, operand));
        let closed = first.between(ATOM, &grouped(&prefix.alone()));
        let left = third.has_left().then(|| third.between(&closed, ATOM));
        let sides = [left, Some(before(&grouped(&third.alone())))];
        Self::new(notation, &operators, before(&third.alone()), sides, Readings::NONE)
    }

    fn new(
        notation: &Notation,
        operators: &[usize],
        bare: String,
        mut grouped: [Option<String>; 2],
        mut unforced: Readings,
    ) -> Option<Self> {
        notation.can_write(&bare, operators).then_some(())?;
        for (template, side) in grouped.iter_mut().zip(SIDES) {
            let is_lost = template.take_if(|it| !notation.can_write(it, operators)).is_some();
            unforced = unforced | side.when(is_lost);
        }
        Some(Self { operators: operators.to_vec(), bare, grouped, unforced })
    }

    /// The template that shows this one reading, if there is one.
    pub fn showing(&self, readings: Readings) -> Option<&String> {
        self.grouped[SIDES.iter().position(|side| *side == readings)?].as_ref()
    }

    /// What one set of answers leaves possible.
    fn possible(&self, bare: &Answer, grouped: [Option<&Answer>; 2]) -> Readings {
        let side = |index: usize| {
            SIDES[index].when(grouped[index].is_some_and(|grouped| match (bare, grouped) {
                (Answer::Failed, _) | (_, Answer::Failed) => true,
                (Answer::Rejected(_), _) => grouped.is_rejected(),
                _ => bare == grouped,
            }))
        };
        side(0) | side(1) | self.unforced | Readings::ERROR.when(!bare.is_accepted())
    }

    /// An unforced reading is never ruled out. It is dropped if another explains every answer.
    fn concluded(&self, possible: Readings) -> Readings {
        match possible - self.unforced {
            Readings::NONE | Readings::EITHER => possible,
            forced => forced,
        }
    }

    /// The one reading of `table`.
    pub fn reading(&self, table: &Table) -> Readings {
        let reading = table.read(&self.bare, |tree| {
            let side = |index: usize| {
                let template = self.grouped[index].as_ref();
                SIDES[index].when(template.is_some_and(|it| table.reads_as(it, tree)))
            };
            side(0) | side(1) | self.unforced
        });
        reading.map_or(Readings::ERROR, |possible| self.concluded(possible))
    }
}
