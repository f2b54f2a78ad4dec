//! What the program makes of every row.

use std::collections::HashMap;

use crate::check::{blind, blindness};
use crate::contrast::Validity;
use crate::grouping::{Grouping, question};
use crate::layout::Layout;
use crate::notation::Notation;
use crate::parses::Parses;
use crate::subject::{Subject, Values};
use crate::{Error, Reading, Witness, rows};

/// A row, and what the program made of it.
#[derive(Clone)]
pub struct Seen {
    pub operators: Vec<usize>,
    pub parses: Parses,
    pub witness: Witness,
    pub was_asked: bool,
}

/// Every pair, and then the triples that could show a clamp.
pub fn observe(subject: &mut Subject<'_>, notation: &Notation) -> Result<Vec<Seen>, Error> {
    let all: Vec<usize> = (0..notation.operators.len()).collect();
    let values = subject.values(&notation.operators)?;
    subject.session.task = "Pairs";
    let pairs = rows::pairs(notation, &all);
    let mut seen = ask(subject, notation, &pairs, &values)?;
    if let Some(example) = blindness(pairs.iter().zip(seen.iter().map(|it| it.parses))) {
        return Err(blind(subject.side, &subject.spell(&example.template, 0)));
    }
    seen.sort_by(|a, b| a.operators.cmp(&b.operators));
    for it in seen.iter_mut().filter(|it| it.parses == Parses::CHAIN) {
        let may_be_flat =
            subject.probe.may_flatten([0, 1].map(|at| notation.name(it.operators[at])));
        it.parses = it.parses | Parses::EITHER.when(may_be_flat);
    }
    subject.session.task = "Triples";
    let parses: HashMap<_, _> =
        seen.iter().map(|it| ([it.operators[0], it.operators[1]], it.parses)).collect();
    seen.extend(ask(subject, notation, &rows::clamp_triples(notation, &all, &parses), &values)?);
    Ok(seen)
}

fn ask(
    subject: &mut Subject<'_>,
    notation: &Notation,
    layouts: &[Layout],
    values: &[Values],
) -> Result<Vec<Seen>, Error> {
    let mut seen = Vec::new();
    while seen.len() < layouts.len() {
        let rest = &layouts[seen.len()..];
        let chunk = &rest[..rest.len().min(subject.batch_size(seen.len(), layouts.len()))];
        let is_excepted =
            |it: &Layout| subject.probe.exception(|| subject.spell(&it.template, 0)).is_some();
        let excepted: Vec<bool> = chunk.iter().map(is_excepted).collect();
        let asked = chunk.iter().zip(&excepted).filter(|it| !it.1).map(|(it, _)| {
            question(notation, it, rows::effort(it, values), |at| it.sides().contains(&Some(at)))
        });
        let mut replies = subject.contrast(&asked.collect::<Vec<_>>())?.into_iter();
        for (layout, is_excepted) in chunk.iter().zip(excepted) {
            let reply = if is_excepted { None } else { replies.next() };
            let grouping =
                reply.map(|reply| Grouping { layout, reply, is_exact: !subject.gives_values });
            seen.push(Seen::new(layout, grouping.as_ref(), subject, notation));
        }
    }
    Ok(seen)
}

impl Seen {
    fn new(
        layout: &Layout,
        grouping: Option<&Grouping<'_>>,
        subject: &Subject<'_>,
        notation: &Notation,
    ) -> Self {
        let parses = grouping.map_or(Parses::ANY, |it| it.parses(notation));
        let trial = grouping.map_or(0, |it| {
            it.with(crate::contrast::Effect::Changes)
                .next()
                .map_or(it.reply.trial, |at| it.reply.trials[at])
        });
        let shown = grouping
            .and_then(|it| it.reading(notation, |template| subject.spell(template, trial)).text);
        let manner =
            if parses == Parses::NONE { "reads it as no parentheses do" } else { parses.manner() };
        let witness = Witness {
            input: subject.spell(&layout.template, trial),
            program: Reading::new(manner, shown),
        };
        let was_asked = grouping.is_none_or(|it| it.reply.validity != Validity::Unasked);
        Self { operators: layout.operators.clone(), parses, witness, was_asked }
    }
}
