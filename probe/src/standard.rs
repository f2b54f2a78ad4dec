//! What says what is right: a table, or another program.

use prec_syntax::{Form, Grammar};

use crate::calibrate::{atom_choices, choose_atoms, names};
use crate::contrast::{Question, Reply};
use crate::generate::classes;
use crate::infer::catalogue;
use crate::notation::{Notation, Operator};
use crate::operands::Operands;
use crate::subject::{Subject, Values};
use crate::table::Table;
use crate::{Error, Exchange, LeftOut, Program};

/// What the caller gave.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Table(&'a Grammar),
    /// The grammar gives only the operators.
    Reference(&'a Program, Option<&'a Grammar>),
}

#[expect(clippy::large_enum_variant, reason = "a probe has one")]
pub enum Standard<'a> {
    Table(Table),
    Reference(Subject<'a>),
}

impl<'a> Source<'a> {
    pub fn grammar(self) -> Option<&'a Grammar> {
        match self {
            Self::Table(grammar) => Some(grammar),
            Self::Reference(_, operators) => operators,
        }
    }
}

impl<'a> Standard<'a> {
    /// It gives the standard's operators too. A reference gets the same atoms as `program`, unless only one of
    /// them gives values. `calibrate` is for `program`, once it has its atoms.
    pub fn new(
        source: Source<'a>,
        program: &mut Subject<'a>,
        context: &'a crate::subject::Context<'a>,
        calibrate: fn(&mut Subject<'a>) -> Result<(), Error>,
    ) -> Result<(Self, Notation), Error> {
        let (probe, names) = (context.probe, names(context.probe, source.grammar())?);
        probe.check_names(source.grammar())?;
        let choices =
            atom_choices(probe, names.clone(), probe.gives_values && probe.target.is_none())?;
        let (reference, operators) = match source {
            Source::Table(grammar) => {
                choose_atoms(&mut [program], &choices)?;
                calibrate(program)?;
                let (mut table, notation) =
                    (Self::Table(Table::for_templates(grammar)), Notation::of(grammar)?);
                Operands::choose(program, Some(&mut table), &notation)?;
                return Ok((table, notation));
            }
            Source::Reference(reference, operators) => (reference, operators),
        };
        // For a translator, `--values` is about the output's parser.
        let gives_values = probe.gives_values && probe.target.is_none();
        let mut reference = Subject::new(context, reference, crate::Side::Reference, gives_values);
        if program.gives_values == reference.gives_values {
            choose_atoms(&mut [&mut reference, program], &choices)?;
        } else {
            choose_atoms(&mut [&mut reference], &choices)?;
            choose_atoms(&mut [program], &names)?;
        }
        reference.calibrate()?;
        calibrate(program)?;
        let Some(grammar) = operators else {
            let notation = catalogue::discover(&mut reference)?.0;
            return Ok((Self::Reference(reference), notation));
        };
        let (mut standard, mut all) = (Self::Reference(reference), Operator::all_of(grammar));
        Operands::choose(program, Some(&mut standard), &Notation::of(grammar)?)?;
        if let Self::Reference(reference) = &mut standard {
            let mut is_known = reference.knows(&all)?.into_iter();
            let lacking = all.extract_if(.., |_| is_known.next() == Some(false));
            reference.lacking = lacking.map(|it| reference.spell(&it.alone(), 0)).collect();
        }
        Ok((standard, Notation::new(all, grammar.token_keys().clone())?))
    }

    pub fn reference(&self) -> Option<&Subject<'a>> {
        if let Self::Reference(reference) = self { Some(reference) } else { None }
    }

    pub fn reference_mut(&mut self) -> Option<&mut Subject<'a>> {
        if let Self::Reference(reference) = self { Some(reference) } else { None }
    }

    pub fn command(&self) -> Option<String> {
        self.reference().map(|it| it.session.program.to_string())
    }

    pub fn gives_values(&self) -> bool {
        self.reference().is_some_and(|it| it.gives_values)
    }

    pub fn contrast(
        &mut self,
        questions: &[Question],
        task: &'static str,
    ) -> Result<Vec<Reply>, Error> {
        match self {
            Self::Table(table) => Ok(questions.iter().map(|it| table.reply(it)).collect()),
            Self::Reference(reference) => {
                reference.session.task = task;
                reference.contrast(questions)
            }
        }
    }

    /// As [`Subject::exchanges`]. A table has none to show.
    pub fn exchanges(&self, templates: &[&str], trial: u64) -> Vec<Exchange> {
        self.reference().map(|it| it.exchanges(templates, trial)).unwrap_or_default()
    }

    /// Counts the operators that were named and that the reference lacks.
    pub fn count_lacking(&self, left_out: &mut Vec<LeftOut>) {
        for text in self.reference().iter().flat_map(|it| &it.lacking) {
            LeftOut::count(left_out, "the reference does not have their operator", "", text);
        }
    }

    /// As [`Subject::marks_parentheses`].
    pub fn marks_parentheses(&mut self, operators: &[Operator]) -> Result<Vec<bool>, Error> {
        match self {
            Self::Table(_) => Ok(vec![false; operators.len()]),
            Self::Reference(reference) => reference.marks_parentheses(operators),
        }
    }

    /// As [`Subject::values`].
    pub fn values(&mut self, operators: &[Operator]) -> Result<Vec<Values>, Error> {
        match self {
            Self::Table(_) => Ok(vec![Values::default(); operators.len()]),
            Self::Reference(reference) => reference.values(operators),
        }
    }

    /// As [`Subject::batch_size`], for both it and `program`.
    pub fn batch_size(&mut self, program: &mut Subject<'_>, done: usize, total: usize) -> usize {
        match self {
            Self::Table(_) => program.batch_size(done, total),
            Self::Reference(it) => it.batch_size(done, total).min(program.batch_size(done, total)),
        }
    }

    /// The `known` operators, gathered by what is known of their ranks before any pair is asked about.
    pub fn classes(&self, notation: &Notation, known: &[usize]) -> Vec<Vec<usize>> {
        match self {
            Self::Table(table) => classes(table.grammar(), notation, known),
            Self::Reference(_) => {
                let mut each: Vec<Vec<usize>> = known.iter().map(|&it| vec![it]).collect();
                each.sort_by_key(|it| notation.operators[it[0]].form != Form::Infix);
                each
            }
        }
    }
}
