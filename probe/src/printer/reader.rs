//! What reads the printer's text, and whether it can read so much as an atom.

use prec_syntax::engine::printable;

use super::judge::Judge;
use super::meaning::{Comparison, Meaning};
use crate::calibrate::{atom_choices, choose_atoms};
use crate::options::Target;
use crate::standard::{Source, Standard};
use crate::subject::{Context, Subject};
use crate::table::Table;
use crate::{Error, Side};

impl<'a> Judge<'_, 'a> {
    pub(super) fn choose_reader(
        &mut self,
        source: Source<'_>,
        context: &'a Context<'a>,
    ) -> Result<(), Error> {
        let (probe, atoms) = (context.probe, self.printer.atoms().to_vec());
        self.rewrites.learn_atoms(&mut self.printer, atoms.clone())?;
        self.printer.session.check_time()?;
        let written: Vec<String> =
            atoms.iter().map(|it| self.rewrites.atom(it).to_owned()).collect();
        let own =
            if let Source::Table(grammar) = source { Some(Table::new(grammar)) } else { None };
        if let Some(atom) =
            atoms.iter().find(|atom| own.as_ref().is_some_and(|it| !it.is_atom(atom)))
        {
            return Err(Error(format!(
                "`{}` is no atom of the grammar. Name some with `--atoms`",
                printable(atom)
            )));
        }
        self.reader = match &probe.target {
            None => own.map(Standard::Table),
            Some(Target::Table(grammar)) => Some(Standard::Table(Table::new(grammar))),
            Some(Target::Parser(program)) => {
                let mut reader = Subject::new(context, program, Side::Reader, probe.gives_values);
                let choices = if probe.gives_values {
                    atom_choices(probe, Vec::new(), true)?
                } else {
                    vec![written.clone()]
                };
                choose_atoms(&mut [&mut reader], &choices)?;
                reader.calibrate()?;
                Some(Standard::Reference(reader))
            }
        };
        let (atom, written) = (&atoms[0], &written[0]);
        let (shown, hint) = (self.printer.session.answer(atom).shown(), probe.program.hint());
        match self.reader() {
            Standard::Table(table) if self.is_translator() && !table.is_atom(written) => {
                Err(Error(format!(
                    "for `{atom}` the printer writes `{shown}`, which is no atom of the grammar of `--to`. It must write the expression alone{hint}"
                )))
            }
            _ if self.is_translator() => Ok(()),
            _ => {
                let comparison = Comparison {
                    expected: atom.clone(),
                    printed: written.clone(),
                    atoms: vec![atom.clone()],
                    operators: 0,
                };
                match self.compare(&[comparison])?[0] {
                    Meaning::Lost(..) => Err(Error(format!(
                        "for `{atom}` the printer must write `{atom}`, and not `{shown}`. If it writes another language, name that with `--to` or `--to-parser`{hint}"
                    ))),
                    _ => Ok(()),
                }
            }
        }
    }
}
