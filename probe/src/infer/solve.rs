//! The simplest table that fits the rows.

use std::collections::HashMap;

use super::logic::Lit;
use super::model::{Model, pairs};
use crate::Error;
use crate::file::{self, Level};
use crate::notation::Notation;
use crate::rows::{Readings, Seen};

/// The formula grows with the cube of this.
const MOST_CLASSES: usize = 100;

pub enum Solved<'a> {
    Table(Vec<Level>),
    /// No table gives all of these their readings, and some table gives any fewer.
    Contradiction(Vec<&'a Seen>),
}

/// `ranked` are the operators that need a level.
pub fn solve<'a>(
    notation: &Notation,
    ranked: &[usize],
    seen: &'a [Seen],
) -> Result<Solved<'a>, Error> {
    let classes = classes(notation, ranked, seen);
    if classes.len() > MOST_CLASSES {
        return Err(Error(format!(
            "the operators behave in {} different ways, and `infer` can rank {MOST_CLASSES}",
            classes.len()
        )));
    }
    let lines = |levels: &[Level]| {
        let text = file::write(&notation.operators, &notation.tokens, levels);
        text.lines().filter(|line| !line.is_empty()).count()
    };
    let [plain, compact] =
        [Aim::FewKeys, Aim::FewLevels].map(|aim| fit(notation, &classes, seen, aim));
    Ok(match (plain, compact) {
        (Solved::Table(plain), Solved::Table(compact)) if lines(&compact) < lines(&plain) => {
            Solved::Table(compact)
        }
        (plain, _) => plain,
    })
}

/// Wishes are granted greedily, so neither aim always gives the shorter file.
#[derive(Clone, Copy)]
enum Aim {
    FewKeys,
    FewLevels,
}

fn fit<'a>(notation: &Notation, classes: &[Vec<usize>], seen: &'a [Seen], aim: Aim) -> Solved<'a> {
    let mut model = Model::new(classes.iter().map(|class| &notation.operators[class[0]]).collect());
    for (a, b) in pairs(classes.len()) {
        if notation.family(classes[a][0]) == notation.family(classes[b][0]) {
            model.logic.require(&[model.same[a][b]]);
        }
    }
    let (mut rows, mut facts, mut wishes) = (Vec::new(), Vec::new(), Wishes::default());
    for seen in seen {
        let class_of = |&operator: &usize| classes.iter().position(|class| class[0] == operator);
        let fact = match seen.row.operators.iter().map(class_of).collect::<Vec<_>>()[..] {
            [Some(first), Some(second)] => {
                wishes.add_pair(&mut model, [first, second], seen.readings)
            }
            [Some(a), Some(b), Some(c)] => model.allows_triple([a, b, c], seen.readings),
            _ => continue,
        };
        rows.push(seen);
        facts.push(fact);
    }
    if let Err(blamed) = model.logic.establish(&facts) {
        return Solved::Contradiction(blamed.into_iter().map(|index| rows[index]).collect());
    }
    wishes.in_order(&model, aim).into_iter().for_each(|wish| model.logic.grant(wish));
    let mut levels = model.levels();
    for level in &mut levels {
        level.operators =
            level.operators.iter().flat_map(|&class| classes[class].clone()).collect();
        level.operators.sort_unstable();
    }
    Solved::Table(levels)
}

/// Operators that no row tells apart can share a level, so one stands for all. They are in order of
/// their spelling, so that the order of a grammar file has no part in any guess.
fn classes(notation: &Notation, ranked: &[usize], seen: &[Seen]) -> Vec<Vec<usize>> {
    let mut rows = vec![Vec::new(); notation.operators.len()];
    for Seen { row, readings, .. } in seen {
        for (at, &operator) in row.operators.iter().enumerate() {
            let mut others = [None; 3];
            row.operators.iter().zip(&mut others).for_each(|(&it, other)| *other = Some(it));
            others[at] = None;
            rows[operator].push((at, others, *readings));
        }
    }
    rows.iter_mut().for_each(|rows| rows.sort_unstable());
    let families: Vec<_> = ranked.iter().map(|&index| notation.family(index)).collect();
    let mut sorted = ranked.to_vec();
    sorted.sort_by_cached_key(|&index| notation.operators[index].pattern.to_string());
    let (mut classes, mut places) = (Vec::<Vec<usize>>::new(), HashMap::new());
    for index in sorted {
        let (operator, family) = (&notation.operators[index], notation.family(index));
        let family = family.filter(|_| families.iter().filter(|it| **it == family).count() > 1);
        let key = (operator.form, operator.has_left(), operator.has_right(), family, &rows[index]);
        let place = *places.entry(key).or_insert(classes.len());
        classes.resize(classes.len().max(place + 1), Vec::new());
        classes[place].push(index);
    }
    classes
}

/// What makes one table simpler than another. Each wish is granted unless an earlier one rules it out.
#[derive(Default)]
struct Wishes {
    /// For pairs that are errors, so that `none` or `reject` says it if either can.
    errors_unrefused: Vec<Lit>,
    others_unrefused: Vec<Lit>,
    /// Where a pair was not seen, an operator with one operand binds tighter, as is usual.
    usual: Vec<Lit>,
    /// The prefix operators that come second in a pair that is an error, and in one that was not seen.
    after_errors: Vec<usize>,
    after_unseen: Vec<usize>,
}

impl Wishes {
    /// It gives the fact that the pair has one of `readings`.
    fn add_pair(
        &mut self,
        model: &mut Model<'_>,
        [first, second]: [usize; 2],
        readings: Readings,
    ) -> Lit {
        let pair = model.pair(first, second);
        match readings {
            Readings::ERROR => self.errors_unrefused.push(!pair.is_refused),
            _ => self.others_unrefused.push(!pair.is_refused),
        }
        if model.operators[second].is_prefix() {
            self.after_errors.extend((readings == Readings::ERROR).then_some(second));
            self.after_unseen.extend(readings.is_open().then_some(second));
        }
        if readings.has(Readings::EITHER) && !model.operators[second].has_right() {
            self.usual.push(pair.right);
        } else if readings.has(Readings::EITHER) && !model.operators[first].has_left() {
            self.usual.push(pair.left);
        }
        model.allows(&pair, readings)
    }

    fn in_order(self, model: &Model<'_>, aim: Aim) -> Vec<Lit> {
        let Model { operators, waits, keys, same, refuses, .. } = model;
        let shape = |index: usize| (operators[index].has_left(), operators[index].has_right());
        let alike = pairs(operators.len()).filter(|&(a, b)| shape(a) == shape(b));
        // One error is no ground for a `reject` that would make errors of pairs that were not seen.
        let errors = |prefix: &usize| self.after_errors.iter().filter(|it| *it == prefix).count();
        let doubtful = self.after_unseen.iter().filter(|prefix| errors(prefix) < 2);
        let no_guesses: Vec<Lit> =
            doubtful.map(|&prefix| !keys[prefix].reject).chain(self.others_unrefused).collect();
        let few_keys: Vec<Lit> = (waits.iter().enumerate().map(|(own, &waits)| same[own][waits]))
            .chain(keys.iter().map(|keys| !keys.clamp))
            .chain(self.errors_unrefused)
            .collect();
        let few_levels: Vec<Lit> = (keys.iter().map(|keys| !keys.chain))
            .chain(alike.map(|(a, b)| same[a][b]))
            .chain(self.usual)
            .chain(pairs(operators.len()).map(|(a, b)| same[a][b]))
            .collect();
        let first = match aim {
            Aim::FewKeys => {
                [few_keys[..waits.len()].to_vec(), no_guesses, few_keys, few_levels].concat()
            }
            Aim::FewLevels => [no_guesses, few_levels, few_keys].concat(),
        };
        (first.into_iter().chain(pairs(keys.len()).map(|(a, b)| same[a][b])))
            .chain(keys.iter().flat_map(|keys| keys.all()).map(|key| !key))
            .chain(refuses.iter().flatten().flatten().map(|&refusal| !refusal))
            .collect()
    }
}
