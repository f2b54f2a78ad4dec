//! Whether a printed text reads as the expected one does, by a table's tree or a program's answer.

use std::collections::HashMap;

use prec_syntax::engine::printable;
use prec_syntax::{Symbol, Tree};

use super::rewrites::is_in_name;
use crate::check::{FORBIDDEN, SIGNIFICANT, failed};
use crate::contrast::{Validity, first_trial};
use crate::program::Answer;
use crate::standard::Standard;
use crate::subject::Subject;
use crate::table::{Table, range};
use crate::{Error, Exchange, Reading};

/// With values, the trials for a text that has lost nothing but spaces, for two operators, and for more.
const TRIALS: [u64; 3] = [3, 48, 8];

#[derive(Default)]
pub struct Comparison {
    pub expected: String,
    pub printed: String,
    /// An evaluator gets numbers in place of these.
    pub atoms: Vec<String>,
    pub operators: usize,
}

pub enum Meaning {
    Kept,
    /// With what the text is instead, and the reader's answers.
    Lost(Reading, Vec<Exchange>),
    /// Not even the expected text can be read.
    Unreadable,
    LeftOut(&'static str),
    Unreached,
}

pub fn compare(reader: &mut Standard<'_>, all: &[Comparison]) -> Result<Vec<Meaning>, Error> {
    match reader {
        Standard::Table(table) => {
            Ok(all.iter().map(|it| by_table(table, &it.expected, &it.printed)).collect())
        }
        Standard::Reference(program) => {
            let texts: Vec<Vec<[String; 2]>> = all.iter().map(|it| trials(program, it)).collect();
            program.session.ask(texts.iter().flatten().flatten().cloned())?;
            Ok(texts.iter().map(|trials| by_answers(program, trials)).collect())
        }
    }
}

/// The parentheses of `expected` are ours, so only those of `text` can be significant or out of place.
fn by_table(table: &Table, expected: &str, text: &str) -> Meaning {
    let compare = |own: Tree<'_>, printed: Tree<'_>| match table.validity(printed) {
        _ if !own.same_shape(printed) => {
            Meaning::Lost(Reading::new("reads it as", Some(shown(printed, text))), Vec::new())
        }
        Validity::Accepted => Meaning::Kept,
        Validity::Significant => Meaning::LeftOut(SIGNIFICANT),
        _ if table.validity(own) == Validity::Forbidden => Meaning::LeftOut(FORBIDDEN),
        _ => Meaning::Lost(Reading::rejects(), Vec::new()),
    };
    let meaning = table.read(expected, |own| {
        table
            .read(text, |it| compare(own, it))
            .unwrap_or(Meaning::Lost(Reading::rejects(), Vec::new()))
    });
    meaning.unwrap_or(Meaning::Unreadable)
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

/// Whether the texts differ in nothing but parentheses and spaces.
pub fn have_same_tokens(one: &str, other: &str) -> bool {
    let is_kept = |c: &char| !c.is_whitespace() && !matches!(c, '(' | ')');
    one.chars().filter(is_kept).eq(other.chars().filter(is_kept))
}

/// Whether the texts differ in nothing but the spaces beside parentheses. They need no reader.
pub fn are_verbatim(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(|it| it.replace('(', " ( ").replace(')', " ) "));
    one.split_whitespace().eq(other.split_whitespace())
}

/// An evaluator gets both texts with numbers in place of the printer's names, so that the printer has nothing to fold.
fn trials(reader: &Subject<'_>, it: &Comparison) -> Vec<[String; 2]> {
    let texts = [&it.expected, &it.printed].map(|it| it.replace(char::is_control, " "));
    if !reader.gives_values {
        return vec![texts];
    }
    let is_the_same = squashed(&texts[0]) == squashed(&texts[1]);
    let trials = TRIALS[if is_the_same { 0 } else { 1 + usize::from(it.operators > 2) }];
    let first = first_trial(&it.expected.replace(['(', ')', ' '], ""));
    let with_values = |trial| {
        let values = it.atoms.iter().map(String::as_str).zip(reader.atoms_of(trial)).collect();
        texts.each_ref().map(|it| renamed(it, &values))
    };
    (first..first + trials).map(with_values).collect()
}

fn by_answers(reader: &Subject<'_>, trials: &[[String; 2]]) -> Meaning {
    let answers: Vec<[&Answer; 2]> =
        trials.iter().map(|both| both.each_ref().map(|it| reader.session.answer(it))).collect();
    let find = |is_it: fn(&Answer, &Answer) -> bool| {
        answers.iter().position(|[given, text]| given.is_accepted() && is_it(given, text))
    };
    let lost =
        |at: usize, reading| Meaning::Lost(reading, reader.exchanges_for(trials[at].clone()));
    if let Some(at) = find(|given, text| text.is_accepted() && given != text) {
        lost(
            at,
            Reading::new(if reader.gives_values { "another value" } else { "another tree" }, None),
        )
    } else if answers.as_flattened().contains(&&Answer::Unasked) {
        Meaning::Unreached
    } else if find(Answer::matches).is_some() {
        Meaning::Kept
    } else if let Some(at) = find(|_, text| text.is_rejected()) {
        lost(at, Reading::rejects())
    } else if answers.as_flattened().contains(&&Answer::Failed) {
        Meaning::LeftOut(failed(reader.side))
    } else {
        Meaning::Unreadable
    }
}

/// The names of `text`, with any sigil, and the text between them.
fn pieces(text: &str) -> impl Iterator<Item = &str> {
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
fn renamed(text: &str, names: &HashMap<&str, &str>) -> String {
    let new = |piece: &str| match names.get(piece) {
        Some(value) if value.chars().all(char::is_alphanumeric) => (*value).to_owned(),
        Some(value) => format!(" {value} "),
        None => piece.to_owned(),
    };
    pieces(text).map(new).collect()
}

/// How many pairs of parentheses can be taken out of `text`, one after another, while its tree stays.
pub fn needless(table: &Table, text: &str) -> u64 {
    let (mut open, mut shorter, mut count) = (Vec::new(), text.to_owned(), 0);
    for token in table.grammar().tokens(text) {
        if token.symbol == Symbol::OPEN {
            open.push(token.span);
        } else if let Some(start) = open.pop_if(|_| token.symbol == Symbol::CLOSE) {
            let mut next = shorter.clone();
            for span in [start, token.span] {
                next.replace_range(range(span), &" ".repeat(range(span).len()));
            }
            if matches!(by_table(table, text, &next), Meaning::Kept) {
                (shorter, count) = (next, count + 1);
            }
        }
    }
    count
}
