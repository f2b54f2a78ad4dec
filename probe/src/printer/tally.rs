//! Counts what became of each tree, and gathers those that show a fault.

use std::collections::HashMap;

use prec_syntax::engine::printable;

use super::PrinterCheck;
use super::judge::{INVALID, Printing, Ruling, UNREADABLE};
use super::meaning::{needless, squashed};
use super::trees::Shape;
use crate::check::{EXCEPTED, FORBIDDEN, NO_OPINION, SIGNIFICANT};
use crate::findings::{Discrepancy, Kind};
use crate::notation::tidy;
use crate::standard::Standard;
use crate::{Error, LeftOut, Reading, Unseen};

/// What the trees of one size have shown.
#[derive(Default)]
pub struct Tally {
    /// As [`Unreached`](crate::Unreached) names it.
    step: &'static str,
    pub found: Vec<(Shape, Discrepancy)>,
    /// How many trees were valid.
    valid: u64,
    /// With the printer's messages.
    refused: Vec<(Shape, Discrepancy, String)>,
    /// The trees of two whose text nothing can read, by their operators and that text.
    unreadable: HashMap<(Vec<usize>, String), Shape>,
}

impl Tally {
    pub fn of(step: &'static str) -> Self {
        Self { step, ..Self::default() }
    }
}

impl PrinterCheck<'_, '_> {
    pub(super) fn rule(&mut self, shapes: &[Shape], tally: &mut Tally) -> Result<(), Error> {
        for (ruling, shape) in self.judge.rulings(shapes)?.into_iter().zip(shapes) {
            let ruling = match ruling {
                Ruling::Unreadable(text, needs_parentheses) => {
                    self.by_collision(shape, text, needs_parentheses, tally)
                }
                ruling => ruling,
            };
            match ruling {
                Ruling::Unreached => self.miss(tally.step, 1),
                Ruling::LeftOut(class, message) => self.skip(tally.step, shape, class, &message),
                Ruling::Unreadable(..) => self.skip(tally.step, shape, UNREADABLE, ""),
                // That these are valid is only our guess.
                Ruling::Refused(_, message)
                    if self.judge.has_function(shape) || self.is_restricted(shape) =>
                {
                    self.skip(tally.step, shape, NO_OPINION, &message)
                }
                Ruling::Refused(it, message) => {
                    tally.valid += 1;
                    tally.refused.push((shape.clone(), *it, message));
                }
                Ruling::Kept(text) => {
                    self.count_compared(shape, tally);
                    self.count_needless(&text);
                }
                Ruling::Differs(it) => {
                    self.count_compared(shape, tally);
                    // A collision may blame the earlier tree.
                    let own = if it.template == shape.template {
                        None
                    } else {
                        Shape::of(self.judge.notation, &it.template)
                            .filter(|it| it.edges.len() == 1 && !self.judge.has_function(shape))
                    };
                    tally.found.extend(
                        (!self.is_known(&it)).then(|| (own.unwrap_or_else(|| shape.clone()), *it)),
                    );
                }
            }
        }
        Ok(())
    }

    /// A printer that refuses a few valid trees has a fault. One that refuses most is for another language.
    pub(super) fn close(&mut self, tally: Tally) -> Vec<(Shape, Discrepancy)> {
        let Tally { step, mut found, valid, refused, .. } = tally;
        let refuses_most = 2 * refused.len() as u64 > valid;
        self.coverage.valid += valid;
        self.coverage.rejects_most |= refuses_most;
        for (shape, it, message) in refused {
            if refuses_most {
                self.coverage.rejected += 1;
                self.skip(step, &shape, NO_OPINION, &message);
            } else if !self.is_known(&it) {
                found.push((shape, it));
            }
        }
        found
    }

    /// Two trees of the same operators that get one text cannot both be right, in any language.
    fn by_collision(
        &self,
        shape: &Shape,
        text: String,
        needs_parentheses: bool,
        tally: &mut Tally,
    ) -> Ruling {
        let (judge, mut operators) = (&self.judge, shape.operators.clone());
        let vanishes = shape
            .operations
            .iter()
            .any(|it| judge.rewrites.of(&it.lone).is_none_or(|it| it.is_an_operand()));
        let &[first, second] = &operators[..] else { return Ruling::Unreadable(text, false) };
        if vanishes
            || judge.printer.probe.may_flatten([first, second].map(|it| judge.names[it].clone()))
        {
            return Ruling::Unreadable(text, false);
        }
        operators.sort_unstable();
        let Some(other) = tally.unreadable.insert((operators, squashed(&text)), shape.clone())
        else {
            return Ruling::Unreadable(text, false);
        };
        let [wrong, right] = if needs_parentheses { [shape, &other] } else { [&other, shape] };
        let reading = Reading::new(
            format!("its text for {} too", tidy(&judge.printer.spell(&right.template, 0))),
            None,
        );
        let printing = Printing { shape: wrong, template: &wrong.template, text };
        judge.misprinted(&printing, reading, judge.printer.exchanges(&[&right.template], 0))
    }

    fn count_compared(&mut self, shape: &Shape, tally: &mut Tally) {
        (tally.valid, self.printed.trees) = (tally.valid + 1, self.printed.trees + 1);
        self.coverage.pairs += u64::from(tally.step == "pairs");
        self.covered
            .extend(shape.operators.iter().filter(|&&it| it < self.judge.notation.operators.len()));
    }

    /// A misprinted edge explains by its place. Other kinds explain by their operators.
    fn is_known(&self, it: &Discrepancy) -> bool {
        it.kind != Kind::Printing && self.known.explains(it.kind, &it.operators)
    }

    fn is_restricted(&self, shape: &Shape) -> bool {
        shape.operators.iter().any(|&it| {
            self.judge.printer.operands.is_restricted(&self.judge.notation.operators[it])
        })
    }

    /// A valid tree of two is listed by itself, so that a baseline can tell which were compared.
    fn skip(&mut self, step: &str, shape: &Shape, class: &str, message: &str) {
        match &shape.edges[..] {
            [(edge, _)]
                if step == "pairs"
                    && ![EXCEPTED, FORBIDDEN, SIGNIFICANT, INVALID].contains(&class) =>
            {
                self.coverage.uncompared +=
                    u64::from(class != NO_OPINION || self.judge.has_function(shape));
                let [first, second] =
                    [edge.parent, edge.child].map(|it| self.judge.names[it].clone());
                let input = self.judge.printer.spell(&shape.template, 0);
                self.printed.unseen.push(Unseen { first, second, input, reason: class.to_owned() });
            }
            _ => self.leave_out(shape, class, message),
        }
    }

    pub(super) fn leave_out(&mut self, shape: &Shape, class: &str, message: &str) {
        let input = self.judge.printer.spell(&shape.template, 0);
        LeftOut::count(&mut self.printed.left_out, class, message, &input);
    }

    fn count_needless(&mut self, text: &str) {
        let Standard::Table(table) = self.judge.reader() else { return };
        let count = needless(table, text);
        self.printed.needless += count;
        if count > 0
            && self.printed.needless_example.as_ref().is_none_or(|it| it.len() > text.len())
        {
            self.printed.needless_example = Some(printable(text).into_owned());
        }
    }
}
