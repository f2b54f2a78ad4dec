//! Whether a printed text means what the printer was given, by a table's tree or a reference's answer.

use std::collections::HashMap;

use prec_syntax::engine::printable;
use prec_syntax::{Symbol, Tree};

use crate::check::{FAILED, FORBIDDEN, SIGNIFICANT};
use crate::contrast::{Validity, first_trial};
use crate::notation::ATOM;
use crate::program::Answer;
use crate::subject::Subject;
use crate::table::{Table, range};
use crate::{Error, Exchange, Reading};

pub const INVALID: &str = "they are not valid";
/// With values, the trials for a text that has lost nothing but spaces, for two operators, and for more.
const TRIALS: [u64; 3] = [3, 48, 8];

/// A template, and what the printer wrote for it or for one that may stand for it.
pub struct Printing {
    pub template: String,
    pub text: String,
    pub operators: usize,
}

pub enum Meaning {
    Kept,
    /// With what the text is instead, and the reference's answers.
    Lost(Reading, Vec<Exchange>),
    LeftOut(&'static str),
    Unreached,
}

pub fn by_table(table: &Table, given: &str, text: &str) -> Meaning {
    let compare = |own: Tree<'_>, printed: Tree<'_>| match table.validity(printed) {
        Validity::Significant if own.same_shape(printed) => Meaning::LeftOut(SIGNIFICANT),
        Validity::Accepted if own.same_shape(printed) => Meaning::Kept,
        _ if own.same_shape(printed) => Meaning::Lost(Reading::rejects(), Vec::new()),
        _ => Meaning::Lost(Reading::new("reads it as", Some(shown(printed, text))), Vec::new()),
    };
    let meaning = table.read(given, |own| match table.validity(own) {
        Validity::Accepted => table
            .read(text, |it| compare(own, it))
            .unwrap_or(Meaning::Lost(Reading::rejects(), Vec::new())),
        Validity::Significant => Meaning::LeftOut(SIGNIFICANT),
        _ => Meaning::LeftOut(FORBIDDEN),
    });
    meaning.unwrap_or(Meaning::LeftOut(INVALID))
}

/// Where more parentheses would add nothing, as for `--a`, only the tree itself shows what it is.
fn shown(tree: Tree<'_>, text: &str) -> String {
    let parenthesised = tree.parenthesised().to_string();
    let shown =
        if squashed(&parenthesised) == squashed(text) { tree.to_string() } else { parenthesised };
    printable(&shown).into_owned()
}

pub fn squashed(text: &str) -> String {
    text.split_whitespace().collect()
}

/// An evaluator gets both texts with numbers in place of the printer's names, so that the printer has nothing to fold.
pub fn by_reference(
    reference: &mut Subject<'_>,
    printer: &Subject<'_>,
    printings: &[Printing],
) -> Result<Vec<Meaning>, Error> {
    let texts = |it: &Printing| -> Vec<[String; 2]> {
        let (given, text) =
            (printer.spell(&it.template, 0), it.text.replace(char::is_control, " "));
        if !reference.gives_values {
            return vec![[given, text]];
        }
        let trials = TRIALS[if squashed(&given) == squashed(&text) {
            0
        } else {
            1 + usize::from(it.operators > 2)
        }];
        let (first, atoms) = (
            first_trial(&it.template.replace(['(', ')', ' '], "")),
            it.template.matches(ATOM).count(),
        );
        let with_values = |trial| {
            let values = printer
                .atoms()
                .iter()
                .map(String::as_str)
                .zip(reference.atoms_of(trial))
                .take(atoms)
                .collect();
            [&given, &text].map(|it| renamed(it, &values))
        };
        (first..first + trials).map(with_values).collect()
    };
    let texts: Vec<Vec<[String; 2]>> = printings.iter().map(texts).collect();
    reference.session.ask(texts.iter().flatten().flatten().cloned())?;
    Ok(texts.iter().map(|trials| by_answers(reference, trials)).collect())
}

fn by_answers(reference: &Subject<'_>, trials: &[[String; 2]]) -> Meaning {
    let answers: Vec<[&Answer; 2]> =
        trials.iter().map(|both| both.each_ref().map(|it| reference.session.answer(it))).collect();
    let find = |is_it: fn(&Answer, &Answer) -> bool| {
        answers.iter().position(|[given, text]| given.is_accepted() && is_it(given, text))
    };
    let lost =
        |at: usize, reading| Meaning::Lost(reading, reference.exchanges_for(trials[at].clone()));
    if let Some(at) = find(|given, text| text.is_accepted() && given != text) {
        lost(
            at,
            Reading::new(
                if reference.gives_values { "another value" } else { "another tree" },
                None,
            ),
        )
    } else if answers.as_flattened().contains(&&Answer::Unasked) {
        Meaning::Unreached
    } else if find(Answer::matches).is_some() {
        Meaning::Kept
    } else if let Some(at) = find(|_, text| text.is_rejected()) {
        lost(at, Reading::rejects())
    } else {
        Meaning::LeftOut(if answers.as_flattened().contains(&&Answer::Failed) {
            FAILED
        } else {
            INVALID
        })
    }
}

/// The names of `text`, with any sigil, and the text between them.
pub fn pieces(text: &str) -> impl Iterator<Item = &str> {
    let is_in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$');
    let mut rest = text;
    std::iter::from_fn(move || {
        let is_name = is_in_name(rest.chars().next()?);
        let piece;
        (piece, rest) =
            rest.split_at(rest.find(|c| is_in_name(c) != is_name).unwrap_or(rest.len()));
        Some(piece)
    })
}

/// A value such as `-1` gets spaces, so that it runs into no operator.
pub fn renamed(text: &str, names: &HashMap<&str, &str>) -> String {
    let new = |piece: &str| match names.get(piece) {
        Some(value) if value.chars().all(char::is_alphanumeric) => (*value).to_owned(),
        Some(value) => format!(" {value} "),
        None => piece.to_owned(),
    };
    pieces(text).map(new).collect()
}

/// How many pairs of parentheses can be taken out of `text`, one after another, while its tree stays.
pub fn needless(table: &Table, text: &str) -> u64 {
    let (mut open, mut lean, mut count) = (Vec::new(), text.to_owned(), 0);
    for token in table.grammar().tokens(text) {
        if token.symbol == Symbol::OPEN {
            open.push(token.span);
        } else if let Some(start) = open.pop_if(|_| token.symbol == Symbol::CLOSE) {
            let mut leaner = lean.clone();
            for span in [start, token.span] {
                leaner.replace_range(range(span), &" ".repeat(range(span).len()));
            }
            if matches!(by_table(table, text, &leaner), Meaning::Kept) {
                (lean, count) = (leaner, count + 1);
            }
        }
    }
    count
}
