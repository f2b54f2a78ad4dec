//! Each operator alone. What the printer writes for it is taken on trust, unless it cannot be right.

use super::judge::{Judge, Printing, Ruling};
use super::meaning::{Comparison, Meaning};
use super::rewrites::Replacement;
use super::trees::Shape;
use crate::{Error, Reading};

/// In no language do two of one list mean the same.
const DISTINCT: [&[&str]; 2] = [
    &["+", "-", "*", "/", "%", "<", ">", "<=", ">=", "==", "!=", "<<", ">>", "&", "|", "&&", "||"],
    &["and", "or"],
];
/// None leaves its operand as it was.
const NEGATIONS: [&str; 4] = ["prefix -", "prefix !", "prefix ~", "prefix not"];

impl Judge<'_, '_> {
    pub(super) fn lone_rulings(&mut self, shapes: &[Shape]) -> Result<Vec<Ruling>, Error> {
        let validity = self.minimal(shapes)?;
        let valid = shapes.iter().zip(&validity).filter(|it| it.1.is_ok());
        let printed = self.print(&valid.map(|(it, _)| (it, &*it.template)).collect::<Vec<_>>())?;
        let comparisons: Vec<Vec<Comparison>> =
            printed.iter().flatten().map(|it| self.controls(it)).collect();
        let counts: Vec<usize> = comparisons.iter().map(Vec::len).collect();
        let mut meanings =
            self.compare(&comparisons.into_iter().flatten().collect::<Vec<_>>())?.into_iter();
        let (mut printed, mut counts) = (printed.into_iter(), counts.into_iter());
        let ruling = |validity: &Result<String, Option<&'static str>>| match validity
            .as_ref()
            .map(|_| printed.next())
        {
            Ok(Some(Ok(it))) => {
                self.rule_lone(&it, meanings.by_ref().take(counts.next().unwrap_or(0)).collect())
            }
            Ok(Some(Err(ruling))) => ruling,
            Err(Some(class)) => Ruling::LeftOut(class, String::new()),
            Ok(None) | Err(None) => Ruling::Unreached,
        };
        Ok(validity.iter().map(ruling).collect())
    }

    /// The printed text beside the given one, beside itself, and with another atom in each hole. A hole in a comment
    /// changes nothing.
    fn controls(&self, printing: &Printing<'_>) -> Vec<Comparison> {
        let given = if self.is_translator() {
            printing.text.clone()
        } else {
            self.printer.spell(printing.template, 0)
        };
        let mut texts = vec![given, printing.text.clone()];
        if let Some(replacement) =
            self.rewrites.of(printing.template).filter(|_| !self.reader().gives_values())
        {
            let mut atoms = self.printer.atoms_in(printing.template);
            for hole in (0..atoms.len()).filter(|&it| replacement.has_hole(it)) {
                let other = self.printer.atoms().iter().rfind(|it| **it != atoms[hole]).cloned();
                let own = std::mem::replace(&mut atoms[hole], other.unwrap_or_default());
                texts.extend(self.rewrites.expected(printing.shape, &atoms, &[]));
                atoms[hole] = own;
            }
        }
        texts.iter().map(|it| self.comparison(it, printing)).collect()
    }

    /// `meanings` are those of its [controls](Judge::controls).
    fn rule_lone(&self, printing: &Printing<'_>, mut meanings: Vec<Meaning>) -> Ruling {
        let (text, is_function) = (printing.text.clone(), self.has_function(printing.shape));
        if meanings.iter().any(|it| matches!(it, Meaning::Unreached)) {
            return Ruling::Unreached;
        }
        let hides_an_operand = meanings[2..].iter().any(|it| matches!(it, Meaning::Kept));
        let is_readable = !matches!(meanings[1], Meaning::Unreadable);
        let is_wrong = |it: &Replacement| is_impossible(&self.names[printing.shape.root()], it);
        let is_wrong =
            hides_an_operand || self.rewrites.of(printing.template).is_some_and(is_wrong);
        let reader = self.reader().reference();
        match meanings.swap_remove(0) {
            Meaning::Lost(reading, answers)
                if self.reader().gives_values()
                    || !is_function && (is_wrong || reader.is_some() && !is_readable) =>
            {
                self.misprinted(printing, reading, answers)
            }
            Meaning::LeftOut(class) => Ruling::LeftOut(class, String::new()),
            // The arguments of a function are our guess, and an evaluator may reject a value.
            Meaning::Unreadable
                if let Some(reader) = reader
                    .filter(|it| self.is_translator() && !is_function && !it.gives_values) =>
            {
                self.misprinted(printing, Reading::rejects(), reader.exchanges_for([text]))
            }
            Meaning::Kept if !self.is_translator() => Ruling::Kept(text),
            _ if is_readable && !hides_an_operand => Ruling::Kept(text),
            _ => Ruling::Unreadable(text, false),
        }
    }
}

/// Whether no language could write the operator with this `name` so, where it is the same language.
fn is_impossible(name: &str, replacement: &Replacement) -> bool {
    let is_among = |all: &[&str], name: &str| all.iter().any(|it| it.eq_ignore_ascii_case(name));
    let is_another = replacement.ending().filter(|it| it.is_whole).is_some_and(|it| {
        match (it.operator.eq_ignore_ascii_case(name), it.operands) {
            (true, operands) => operands == [1, 0],
            (false, [0, 1]) => {
                DISTINCT.iter().any(|all| is_among(all, name) && is_among(all, it.operator))
            }
            (false, _) => false,
        }
    });
    is_another
        || replacement.is_mentioned.contains(&false)
        || replacement.is_an_operand() && is_among(&NEGATIONS, name)
}
