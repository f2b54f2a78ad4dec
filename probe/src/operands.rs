//! Makes each operand suit its hole: a number or a string where the table, or a program, wants one.
//!
//! An atom gets the sort of the hole that it stands next to, whatever parentheses come between. So `a ^ 2 * c`
//! and `a ^ ( 2 * c )` have the same atoms, and their answers can be compared.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use prec_syntax::Kind;
use prec_syntax::engine::Pattern;

use crate::Error;
use crate::notation::{ATOM, Notation, Operator};
use crate::standard::Standard;
use crate::subject::Subject;
use crate::table::{Table, nodes, range};

/// What is written for an atom.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    /// One of the program's own atoms, usually a name.
    #[default]
    Usual,
    Number,
    SingleQuoted,
    DoubleQuoted,
}

const LITERALS: [Sort; 3] = [Sort::Number, Sort::SingleQuoted, Sort::DoubleQuoted];
/// In a form with more holes, only one at a time gets a literal, or all the same sort.
const MOST_COMBINED: usize = 3;

#[derive(Default)]
pub struct Operands {
    /// Only the operators that need a literal somewhere.
    holes: HashMap<Pattern, Vec<Sort>>,
    /// Those that need it for the program's sake alone.
    restricted: HashSet<Pattern>,
    /// It tells which operator a token is.
    reader: Option<Table>,
}

impl Operands {
    /// Finds what the operators of `notation` need, and tells both sides.
    pub fn choose(
        program: &mut Subject<'_>,
        mut standard: Option<&mut Standard<'_>>,
        notation: &Notation,
    ) -> Result<(), Error> {
        // An evaluator has numbers already, and rejects a string for its type.
        if standard.as_ref().is_some_and(|it| it.gives_values()) {
            return Ok(());
        }
        let mut ask = |program: &mut Subject<'_>, texts: &[(String, Vec<Sort>)]| {
            let valid = match &mut standard {
                Some(Standard::Table(table)) => {
                    texts.iter().map(|(text, sorts)| table.accepts(text, sorts)).collect()
                }
                Some(Standard::Reference(reference)) => reference.takes(texts)?,
                None => vec![true; texts.len()],
            };
            // A program may die of invalid text.
            let kept = texts.iter().zip(&valid).filter(|it| *it.1).map(|it| it.0.clone());
            let mut taken = program.takes(&kept.collect::<Vec<_>>())?.into_iter();
            Ok::<Vec<_>, Error>(
                valid.iter().map(|&it| (it, it && taken.next() == Some(true))).collect(),
            )
        };
        let usual: Vec<_> = notation.operators.iter().map(|it| (it.alone(), Vec::new())).collect();
        let usual = ask(program, &usual)?;
        let has_failed =
            |it: &Operator| program.session.failures().rules_out(&program.spell(&it.alone(), 0));
        let open: Vec<(&Operator, bool)> = notation
            .operators
            .iter()
            .zip(usual)
            .filter(|(operator, (_, is_taken))| !is_taken && !has_failed(operator))
            .map(|(operator, (is_valid, _))| (operator, is_valid))
            .collect();
        let with_literals = |(operator, _): &(&Operator, bool)| {
            let alone = operator.alone();
            choices(operator.pattern.holes()).into_iter().map(move |it| (alone.clone(), it))
        };
        let texts: Vec<_> = open.iter().flat_map(with_literals).collect();
        let (mut answers, mut operands) = (ask(program, &texts)?.into_iter(), Self::default());
        for (operator, takes_names) in open {
            let tried: Vec<_> =
                choices(operator.pattern.holes()).into_iter().zip(answers.by_ref()).collect();
            let for_both = tried.iter().find(|it| it.1.1);
            let for_the_standard = tried.iter().find(|it| it.1.0 && !takes_names);
            if let Some((sorts, _)) = for_both.or(for_the_standard) {
                operands.holes.insert(operator.pattern.clone(), sorts.clone());
                operands.restricted.extend(takes_names.then(|| operator.pattern.clone()));
            }
        }
        operands.reader =
            (!operands.holes.is_empty()).then(|| Table::for_templates(notation.grammar()));
        program.operands = Rc::new(operands);
        match standard {
            Some(Standard::Table(table)) => table.operands = program.operands.clone(),
            Some(Standard::Reference(reference)) => reference.operands = program.operands.clone(),
            None => {}
        }
        Ok(())
    }

    /// Whether the program takes `operator` with a literal, and not with the names that the standard takes.
    pub fn is_restricted(&self, operator: &Operator) -> bool {
        self.restricted.contains(&operator.pattern)
    }

    /// The sort of each atom of `template`, or none if all are usual.
    pub fn sorts(&self, template: &str) -> Vec<Sort> {
        let Some(reader) = &self.reader else { return Vec::new() };
        let atoms: Vec<usize> = template.match_indices(ATOM).map(|it| it.0).collect();
        let mut sorts = vec![Sort::Usual; atoms.len()];
        let _ = reader.read(template, |tree| {
            for node in nodes(tree).filter(|it| it.kind() != Kind::Leaf) {
                let wanted = self.holes.get(node.pattern()).into_iter().flatten();
                for (hole, (&sort, operand)) in wanted.zip(node.args()).enumerate() {
                    let bytes = range(operand.span());
                    let nearest = match hole == 0 && node.pattern().has_left {
                        true => atoms.partition_point(|&it| it < bytes.end).wrapping_sub(1),
                        false => atoms.partition_point(|&it| it < bytes.start),
                    };
                    sorts.get_mut(nearest).into_iter().for_each(|it| *it = sort.max(*it));
                }
            }
        });
        sorts
    }
}

/// The ways to put literals into so many holes, the fewest first, and those on the right.
fn choices(holes: usize) -> Vec<Vec<Sort>> {
    let with = |hole: usize, sort| {
        (0..holes).map(|at| if at == hole { sort } else { Sort::Usual }).collect()
    };
    let mut all: Vec<Vec<Sort>> =
        (0..holes).rev().flat_map(|hole| LITERALS.map(|sort| with(hole, sort))).collect();
    if (2..=MOST_COMBINED).contains(&holes) {
        for (first, second) in
            (0..holes).rev().flat_map(|it| (it + 1..holes).map(move |other| (it, other)))
        {
            for [one, other] in
                LITERALS.into_iter().flat_map(|it| LITERALS.map(|other| [it, other]))
            {
                let mut sorts: Vec<Sort> = with(first, one);
                sorts[second] = other;
                all.push(sorts);
            }
        }
    }
    all.extend(LITERALS.map(|sort| vec![sort; holes]).into_iter().filter(|_| holes > 2));
    all
}

impl Subject<'_> {
    /// Whether it accepts each template, with atoms of those sorts. An evaluator is taken to.
    fn takes(&mut self, templates: &[(String, Vec<Sort>)]) -> Result<Vec<bool>, Error> {
        if self.gives_values {
            return Ok(vec![true; templates.len()]);
        }
        let texts: Vec<String> =
            templates.iter().map(|it| self.spell_as(&it.0, &it.1, 0)).collect();
        self.session.ask(texts.iter().cloned())?;
        self.session.check_time()?;
        Ok(texts.iter().map(|it| self.session.answer(it).is_accepted()).collect())
    }
}
