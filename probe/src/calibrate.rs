//! Makes sure that comparing the program's answers can tell anything, and says what to change if not.

use fastrand::Rng;

use crate::notation::{Operator, fill, grouped};
use crate::program::{Answer, Session};
use crate::{Error, Probe, Progress};

/// Larger ones would make a power of a power take minutes.
const NUMBERS: [&str; 6] = ["1", "2", "3", "4", "5", "0"];
/// With values, this many sets of atoms settle whether two texts always agree.
const USUAL_TRIALS: u64 = 12;

/// A program that has passed the trials, with the atoms that it takes.
pub struct Subject<'a> {
    pub probe: &'a Probe,
    pub session: Session<'a>,
    atoms: Vec<String>,
}

impl<'a> Subject<'a> {
    /// It tries the user's atoms, or else `names` and then numbers.
    pub fn new(
        probe: &'a Probe,
        names: Vec<String>,
        progress: &'a dyn Fn(Progress),
    ) -> Result<Self, Error> {
        let numbers = NUMBERS.map(str::to_owned).to_vec();
        let choices = match &probe.atoms[..] {
            [] if probe.gives_values => vec![numbers],
            [] => vec![names, numbers],
            given => vec![checked(given)?],
        };
        let session = Session::new(&probe.program, progress);
        let mut subject = Self { probe, session, atoms: Vec::new() };
        let mut first_fault = None;
        for atoms in choices {
            subject.session.atom.clone_from(&atoms[0]);
            subject.atoms = atoms;
            match subject.try_atoms()? {
                Ok(()) => return Ok(subject),
                Err(fault) => first_fault = first_fault.or(Some(fault)),
            }
        }
        Err(Error(first_fault.unwrap_or_default() + probe.program.hint()))
    }

    /// A tree needs distinct atoms, and is the same in every trial. Values need many.
    pub fn spell(&self, template: &str, trial: u64) -> String {
        let mut rng = Rng::with_seed(self.probe.seed.rotate_left(32) ^ trial);
        let mut count = 0;
        fill(template, || {
            count += 1;
            let index = if self.probe.gives_values { rng.u32(..) as usize } else { count - 1 };
            &self.atoms[index % self.atoms.len()]
        })
    }

    pub fn atoms(&self) -> &[String] {
        &self.atoms
    }

    pub fn trials(&self) -> std::ops::Range<u64> {
        0..if self.probe.gives_values { USUAL_TRIALS } else { 1 }
    }

    /// The answers to each template, one for each of the [`Subject::trials`].
    pub fn ask(&mut self, templates: &[String]) -> Result<Vec<Vec<Answer>>, Error> {
        let spelt = |template: &String| self.trials().map(|it| self.spell(template, it)).collect();
        let texts: Vec<Vec<String>> = templates.iter().map(spelt).collect();
        let answers = self.session.ask(texts.iter().flatten())?;
        Ok(texts
            .iter()
            .map(|texts| texts.iter().map(|it| answers[&**it].clone()).collect())
            .collect())
    }

    /// Which of `operators` the program accepts.
    pub fn knows(&mut self, operators: &[Operator]) -> Result<Vec<bool>, Error> {
        let templates: Vec<String> = operators.iter().map(Operator::alone).collect();
        let answers = self.ask(&templates)?;
        let known: Vec<bool> =
            answers.iter().map(|it| it.iter().any(Answer::is_accepted)).collect();
        if !known.contains(&true) {
            let example = templates.first().map(|it| format!(", such as `{}`", self.spell(it, 0)));
            let example = example.unwrap_or_default();
            return Err(Error(format!("the program accepts none of the operators{example}")));
        }
        Ok(known)
    }

    /// Tries the traps that only show on an operation, with `operator`, which the program accepts.
    pub fn try_operation(&mut self, operator: &Operator) -> Result<(), Error> {
        let bare = self.spell(&operator.alone(), 0);
        if self.probe.gives_values {
            return Ok(());
        }
        let texts = [grouped(&bare), bare, "1 + 2".to_owned(), "3".to_owned()];
        // A program that folds constants is no evaluator, as long as it takes names.
        let asked = if self.atoms[0].parse::<u32>().is_ok() { 4 } else { 2 };
        let answers = self.session.ask(&texts[..asked])?;
        let answer = |index: usize| answers.get(&*texts[index]).unwrap_or(&Answer::Failed);
        if answer(2).matches(answer(3)) {
            return Err(Error(
                "the program gives `1 + 2` and `3` the same answer. If it evaluates, add `--values`"
                    .to_owned(),
            ));
        }
        same_in_parentheses(&texts[1], [answer(1), answer(0)]).map_err(Error)
    }

    /// The inner error is one that other atoms might not have.
    fn try_atoms(&mut self) -> Result<Result<(), String>, Error> {
        let [a, b] = [0, 1].map(|index| self.atoms[index].clone());
        let first = match self.answer_each([&a, &b, &grouped(&a)])? {
            Ok(answers) => answers,
            Err(fault) => return Ok(Err(fault)),
        };
        let [to_a, to_b, to_grouped] = &first;
        if let Some((atom, answer)) = [(&a, to_a), (&b, to_b)].iter().find(|it| !it.1.is_accepted())
        {
            return Ok(Err(format!(
                "the program rejects the atom `{atom}`, with `{}`. Name some that it takes, as in \
                 `--atoms x,y,z`",
                answer.shown()
            )));
        } else if to_a == to_b {
            return Ok(Err(format!(
                "the program gives `{a}` and `{b}` the same answer, `{}`. It must write the whole \
                 tree, with its leaves",
                to_a.shown()
            )));
        }
        let again = self.answer_each([&b, &a, &a])?.map_err(Error)?;
        if let Some(other) = again[1..].iter().find(|other| *other != to_a) {
            return Err(Error(format!(
                "the program's answer to `{a}` changes:\n    {}\n    {}\nLeave out whatever is not \
                 the tree, such as addresses, counters and line numbers.",
                to_a.shown(),
                other.shown()
            )));
        }
        same_in_parentheses(&a, [to_a, to_grouped]).map(Ok).map_err(Error)
    }

    /// From a run of its own, which must have a line for each text.
    fn answer_each(&mut self, texts: [&String; 3]) -> Result<Result<[Answer; 3], String>, Error> {
        if self.probe.program.runs_for_each() {
            let answers = self.session.ask(texts)?;
            return match self.session.failures.first() {
                Some(failure) => Err(Error(format!("the program cannot be used. {failure}"))),
                None => Ok(Ok(texts.map(|text| answers[&**text].clone()))),
            };
        }
        let (answers, ran) = self.probe.program.by_lines(&texts.map(String::as_str), None)?;
        let given =
            format!("given the three lines `{}`, `{}` and `{}`", texts[0], texts[1], texts[2]);
        let has_hung = matches!(ran.end, prec_oracle::child::End::TimedOut(_));
        let fault = match (answers.len(), <[Answer; 3]>::try_from(answers.clone())) {
            (_, Ok(_)) if has_hung => "answered, but did not end when its input did".to_owned(),
            (_, Ok(answers)) => return Ok(Ok(answers)),
            (4.., _) => format!(
                "wrote more than three, starting with `{}`. It must write one line for each, with \
                 no greeting, and then end",
                answers[0].shown()
            ),
            (lines, _) if ran.is_success() => format!(
                "wrote {lines} and {ran}\nIt must answer every line of its standard input. If it \
                 takes one expression as an argument, put `{{}}` in its place."
            ),
            _ => ran.to_string(),
        };
        let fault = format!("{given}, the program {fault}");
        if has_hung { Err(Error(fault + self.probe.program.hint())) } else { Ok(Err(fault)) }
    }
}

fn checked(atoms: &[String]) -> Result<Vec<String>, Error> {
    let is_plain = |atom: &String| {
        !atom.trim().is_empty() && prec_syntax::engine::printable(atom) == atom.as_str()
    };
    if atoms.len() < 2 || atoms[0] == atoms[1] || !atoms.iter().all(is_plain) {
        return Err(Error(
            "`--atoms` needs two or more that differ, none of them empty or with a control character"
                .to_owned(),
        ));
    }
    Ok(atoms.to_vec())
}

fn same_in_parentheses(text: &str, [bare, enclosed]: [&Answer; 2]) -> Result<(), String> {
    if enclosed.is_rejected() {
        Err(format!("the program rejects `( {text} )`, and prec needs parentheses to ask anything"))
    } else if bare.is_accepted() && enclosed.is_accepted() && bare != enclosed {
        Err(format!(
            "the program's answers to `{text}` and `( {text} )` differ:\n    {}\n    {}\nLeave \
             positions out of the answer, and write a node for parentheses as what it holds.",
            bare.shown(),
            enclosed.shown()
        ))
    } else {
        Ok(())
    }
}
