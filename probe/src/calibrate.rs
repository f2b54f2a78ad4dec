//! Makes sure that comparing a program's answers can tell anything, and says what to change if not.

use prec_process::{End, Ran};
use prec_syntax::Grammar;
use prec_syntax::engine::printable;

use crate::infer::catalogue;
use crate::notation::{Notation, grouped};
use crate::program::{Answer, Marker, Markers, Rejections};
use crate::subject::Subject;
use crate::{Error, Probe};

/// Larger ones would make a power of a power take minutes.
const NUMBERS: [&str; 6] = ["1", "2", "3", "4", "5", "0"];
/// No input has these digits, and no small sum gives them.
const MARKS: [&str; 2] = ["907315", "907316"];
const USAGE: &str = "That is its usage message, so check the arguments of the command.";
const PATIENCE: &str = "If it is only slow to start, raise `--timeout`.";

/// The sets of names that a program with the operators of `grammar`, or of the catalogue, might take for atoms.
pub fn names(probe: &Probe, grammar: Option<&Grammar>) -> Result<Vec<Vec<String>>, Error> {
    grammar.map_or(Ok(catalogue::atom_choices(&probe.spellings)), |it| {
        Ok(Notation::of(it)?.atom_choices())
    })
}

/// The user's atoms, or else `names` and then numbers. Values need numbers.
pub fn atom_choices(
    probe: &Probe,
    names: Vec<Vec<String>>,
    are_values: bool,
) -> Result<Vec<Vec<String>>, Error> {
    let numbers = NUMBERS.map(str::to_owned).to_vec();
    let is_plain = |atom: &String| !atom.trim().is_empty() && printable(atom) == atom.as_str();
    match &probe.atoms[..] {
        [] if are_values => Ok(vec![numbers]),
        [] => Ok(names.into_iter().chain([numbers]).collect()),
        given @ [a, b, ..] if a != b && given.iter().all(is_plain) => Ok(vec![given.to_vec()]),
        _ => Err(Error(
            "`--atoms` needs two or more that differ, none of them empty or with a control character"
                .to_owned(),
        )),
    }
}

/// Gives all of `subjects` the first of `choices` that they all take.
pub fn choose_atoms(
    subjects: &mut [&mut Subject<'_>],
    choices: &[Vec<String>],
) -> Result<(), Error> {
    let mut first_fault = None;
    'choices: for atoms in choices {
        let mut answers = Vec::new();
        for subject in subjects.iter_mut() {
            subject.set_atoms(atoms);
            match subject.try_atoms()? {
                Ok(answer) => answers.push(answer),
                Err(fault) => {
                    first_fault = first_fault.or(Some(fault + subject.session.program.hint()));
                    continue 'choices;
                }
            }
        }
        return subjects.iter_mut().zip(&answers).try_for_each(|(it, first)| it.try_again(first));
    }
    Err(Error(first_fault.unwrap_or_default()))
}

impl Subject<'_> {
    /// The trials of a program whose answers are trees or values, once it has its atoms.
    pub fn calibrate(&mut self) -> Result<(), Error> {
        let a = self.atoms()[0].clone();
        self.session.ask([a.clone(), grouped(&a)])?;
        self.same_in_parentheses(&a)?;
        self.learn_rejections()?.map_err(Error)?;
        // A program that folds constants is no evaluator, as long as it takes names.
        if !self.gives_values && a.parse::<u32>().is_ok() {
            self.session.ask(["1 + 2", "3"].map(str::to_owned))?;
            if self.session.answer("1 + 2").matches(self.session.answer("3")) {
                let side = self.side;
                return Err(Error(format!(
                    "{side} gives `1 + 2` and `3` the same answer. If it evaluates, add `--values`"
                )));
            }
        }
        Ok(())
    }

    /// Asks about text that no language accepts. The inner error says that the answer is not understood.
    pub fn learn_rejections(&mut self) -> Result<Result<(), String>, Error> {
        let (a, side) = (self.atoms()[0].clone(), self.side);
        let [first, second] = [format!(") {a}"), format!("( {a}")];
        self.session.ask([a.clone(), first.clone()])?;
        let (valid, answer) =
            (self.session.answer(&a).clone(), self.session.answer(&first).clone());
        let is_named = Rejections::Named.has(answer.text()) && !Rejections::Named.has(valid.text());
        let rejections = match &answer {
            Answer::Accepted { .. } if is_named => Rejections::Named,
            // One that overlooks a stray parenthesis has a fault, which the check will show.
            Answer::Accepted { start, .. } if answer != valid => {
                self.session.ask([second.clone()])?;
                self.session.check_time()?;
                if !start.is_empty() && *self.session.answer(&second) != answer {
                    return Ok(Err(format!(
                        "{side} answers the invalid text `{first}` with:\n    {}\nIf that is a \
                         rejection, start it with `error`.",
                        answer.shown()
                    )));
                }
                Rejections::Fixed(start.clone())
            }
            _ => Rejections::Usual,
        };
        self.session.failures().all.clear();
        self.session.set_rejections(rejections);
        self.session.check_time().map(Ok)
    }

    /// Both `text` and the same in parentheses have been asked about.
    pub fn same_in_parentheses(&self, text: &str) -> Result<(), Error> {
        let [bare, enclosed] = [text, &grouped(text)].map(|it| self.session.answer(it));
        let side = self.side;
        if enclosed.is_rejected() {
            Err(Error(format!(
                "{side} rejects `( {text} )`, and prec needs parentheses to ask anything"
            )))
        } else if bare.is_accepted() && enclosed.is_accepted() && bare != enclosed {
            Err(Error(format!(
                "{side}'s answers to `{text}` and `( {text} )` differ:\n    {}\n    {}\nLeave \
                 positions out of the answer, and write a node for parentheses as what it holds.",
                bare.shown(),
                enclosed.shown()
            )))
        } else {
            Ok(())
        }
    }

    /// It gives the answer to the first atom. The inner error is one that other atoms might not have.
    fn try_atoms(&mut self) -> Result<Result<Answer, String>, Error> {
        let ([a, b], side) = ([0, 1].map(|index| self.atoms()[index].clone()), self.side);
        let answers = if self.session.program.runs_for_each() {
            vec![self.in_a_run_of_its_own(&a)?, self.in_a_run_of_its_own(&b)?]
        } else {
            match self.three_lines([&a, &b, &grouped(&a)], true)? {
                Ok(lines) => lines.iter().map(|line| read(line)).collect(),
                Err(fault) => return Ok(Err(fault)),
            }
        };
        Ok(
            if let Some((atom, answer)) =
                [&a, &b].iter().zip(&answers).find(|it| !it.1.is_accepted())
            {
                Err(format!("{side} rejects the atom `{atom}`, {}", rejection_of_an_atom(answer)))
            } else if answers[0] == answers[1] {
                Err(format!(
                    "{side} gives `{a}` and `{b}` the same answer, `{}`. It must write the whole tree, \
                 with its leaves",
                    answers[0].shown()
                ))
            } else {
                Ok(answers[0].clone())
            },
        )
    }

    /// Asks about the first atom again, in another run and on other lines, and finds the markers meanwhile.
    fn try_again(&mut self, first: &Answer) -> Result<(), Error> {
        let [a, b] = [0, 1].map(|index| self.atoms()[index].clone());
        let again = if self.session.program.runs_for_each() {
            vec![self.in_a_run_of_its_own(&a)?]
        } else {
            let stem = if a.starts_with(|c: char| c.is_ascii_digit()) { "" } else { &a };
            let [x, y] = MARKS.map(|mark| format!("{stem}{mark}"));
            let texts = [&*b, &a, &a, &x, &y];
            let mut lines = self.session.lines(&texts, false)?.0;
            let is_new =
                |at: usize| read(&lines[at]).is_accepted() && !lines[..at].contains(&lines[at]);
            let are_unique = lines.len() == texts.len() && is_new(3) && is_new(4);
            if !are_unique {
                lines = self.three_lines([&b, &a, &a], false)?.map_err(Error)?;
            }
            let marker = |at: usize| Marker { text: texts[at].to_owned(), line: lines[at].clone() };
            let pair = if are_unique { [3, 4] } else { [0, 1] }.map(marker);
            self.session.set_markers(Markers { pair, are_unique });
            lines[1..3].iter().map(|line| read(line)).collect()
        };
        let Some(other) = again.iter().find(|other| *other != first) else { return Ok(()) };
        Err(Error(format!(
            "{}'s answer to `{a}` changes:\n    {}\n    {}\nLeave out whatever is not the tree, such as \
             addresses, counters and line numbers.",
            self.side,
            first.shown(),
            other.shown()
        )))
    }

    fn in_a_run_of_its_own(&mut self, text: &str) -> Result<Answer, Error> {
        self.session.forget();
        self.session.ask([text.to_owned()])?;
        self.session.check_time()?;
        match self.session.failures().all.first() {
            Some(failure) => {
                Err(Error(format!("{} cannot be used. {failure}\n{PATIENCE}", self.side)))
            }
            None => Ok(self.session.answer(text).clone()),
        }
    }

    /// The line that it writes for each of `texts`. The inner error says what it did instead. Only the end
    /// of its input shows that there are no more.
    fn three_lines(
        &mut self,
        texts: [&str; 3],
        ends_input: bool,
    ) -> Result<Result<Vec<Vec<u8>>, String>, Error> {
        let (lines, ran) = self.session.lines(&texts, ends_input)?;
        let has_hung = matches!(ran, Some(Ran { end: End::TimedOut(_), .. }));
        let fault = match (lines.len(), ran) {
            (3, _) if has_hung => "answered, but did not end when its input did".to_owned(),
            _ if lines.iter().any(|line| is_usage(read(line).text())) => {
                let shown: String =
                    lines.iter().map(|it| format!("\n    {}", read(it).shown())).collect();
                format!("wrote:{shown}\n{USAGE}")
            }
            (3, _) => return Ok(Ok(lines)),
            (4.., _) => format!(
                "wrote more than three, starting with `{}`. It must write one line for each, with \
                 no greeting, and then end",
                read(&lines[0]).shown()
            ),
            (_, Some(ran)) if ran.errors.iter().any(|line| is_usage(line)) => {
                format!("{ran}\n{USAGE}")
            }
            (count, Some(ran)) if ran.is_success() => format!(
                "wrote {count} and {ran}\nIt must answer every line of its standard input. If it \
                 takes one expression as an argument, put `{{}}` in its place."
            ),
            (_, Some(ran)) if has_hung => format!("{ran}\n{PATIENCE}"),
            (_, ran) => ran.map(|it| it.to_string()).unwrap_or_default(),
        };
        let [a, b, c] = texts;
        let fault = format!("given the three lines `{a}`, `{b}` and `{c}`, {} {fault}", self.side);
        if has_hung { Err(Error(fault + self.session.program.hint())) } else { Ok(Err(fault)) }
    }
}

/// No atom's tree starts as an error message does.
fn read(line: &[u8]) -> Answer {
    Answer::of(Some(line), &Rejections::Named)
}

fn is_usage(line: &str) -> bool {
    line.trim_start().get(..6).is_some_and(|start| start.eq_ignore_ascii_case("usage:"))
}

/// With `{}`, an adapter that cannot start at all looks like one that rejects the atom.
fn rejection_of_an_atom(answer: &Answer) -> String {
    let lines = prec_process::last_lines(answer.text());
    let shown: String = lines.iter().map(|line| format!("\n    {line}")).collect();
    match &lines[..] {
        _ if answer.text().lines().any(is_usage) => format!("with:{shown}\n{USAGE}"),
        [] | [_] => {
            format!("with `{}`. Name some that it takes, as in `--atoms x,y,z`", answer.shown())
        }
        _ => format!("with:{shown}"),
    }
}
