//! The simplest table that fits the rows, and the operators that stand in its way.

use std::collections::{BTreeSet, HashMap};

use super::cover::lightest_cover;
use super::logic::Lit;
use super::model::{Model, pairs};
use super::observe::Seen;
use crate::Error;
use crate::file::{self, Level};
use crate::notation::Notation;
use crate::parses::Parses;

/// The formula grows with the cube of this.
const MOST_CLASSES: usize = 100;
/// Past this many contradictions, the operators that are left out may not be the fewest.
const MOST_CORES: usize = 300;

/// Operators that behave alike, and that no table can have beside the others.
pub struct Misfit<'a> {
    pub operators: Vec<usize>,
    /// No table gives all of these their parses, and some table gives any fewer.
    pub proof: Vec<&'a Seen>,
}

/// The rows as facts about a model of their classes.
struct Problem<'n, 's> {
    classes: Vec<Vec<usize>>,
    model: Model<'n>,
    facts: Vec<Fact<'s>>,
    preferences: Preferences,
}

struct Fact<'s> {
    holds: Lit,
    row: &'s Seen,
    classes: Vec<usize>,
}

/// Preferences are granted greedily, so neither aim always gives the shorter file.
#[derive(Clone, Copy)]
enum Aim {
    FewKeys,
    FewLevels,
}

/// The fewest operators without which a table fits. Of two such sets it takes the one with more `selectors`.
pub fn misfits<'s>(
    notation: &Notation,
    seen: &'s [Seen],
    selectors: &[bool],
) -> Result<Vec<Misfit<'s>>, Error> {
    let Problem { classes, mut model, facts, .. } = Problem::new(notation, seen)?;
    let weight =
        |class: &Vec<usize>| class.iter().map(|&it| if selectors[it] { 2 } else { 3 }).sum();
    let weights: Vec<usize> = classes.iter().map(weight).collect();
    let (mut proofs, mut cores, mut cover) =
        (Vec::<Vec<&Seen>>::new(), Vec::<Vec<usize>>::new(), Vec::new());
    loop {
        let kept: Vec<&Fact<'_>> =
            facts.iter().filter(|it| !it.classes.iter().any(|it| cover.contains(it))).collect();
        let blamed = model.logic.core(&kept.iter().map(|it| it.holds).collect::<Vec<_>>())?;
        let core = Vec::from_iter(BTreeSet::from_iter(
            blamed.iter().flat_map(|&at| kept[at].classes.clone()),
        ));
        let Some(&lightest) = core.iter().min_by_key(|&&it| weights[it]) else { break };
        proofs.push(blamed.iter().map(|&at| kept[at].row).collect());
        cores.push(core);
        cover.push(lightest);
        if cores.len() <= MOST_CORES {
            cover = lightest_cover(&cores, &weights, cover);
        }
    }
    cover.sort_unstable();
    let misfit = |&class: &usize| {
        let own = (0..cores.len()).filter(|&at| cores[at].contains(&class));
        let others = |at: usize| cores[at].iter().filter(|it| cover.contains(it)).count();
        let plainest = own.min_by_key(|&at| (others(at), proofs[at].len()));
        Misfit {
            operators: classes[class].clone(),
            proof: plainest.map(|at| proofs[at].clone()).unwrap_or_default(),
        }
    };
    Ok(cover.iter().map(misfit).collect())
}

/// `None` if no table fits.
pub fn solve(notation: &Notation, seen: &[Seen]) -> Result<Option<Vec<Level>>, Error> {
    let lines = |levels: &Vec<Level>| {
        let text = file::write(&notation.operators, &notation.tokens, levels);
        text.lines().filter(|line| !line.is_empty()).count()
    };
    let Some(plain) = Problem::new(notation, seen)?.fit(Aim::FewKeys)? else { return Ok(None) };
    let compact = Problem::new(notation, seen)?.fit(Aim::FewLevels)?;
    Ok([plain].into_iter().chain(compact).min_by_key(lines))
}

impl<'n, 's> Problem<'n, 's> {
    fn new(notation: &'n Notation, seen: &'s [Seen]) -> Result<Self, Error> {
        let ranked =
            (0..notation.operators.len()).filter(|&it| !notation.operators[it].is_closed());
        let classes = classes(notation, &ranked.collect::<Vec<_>>(), seen);
        if classes.len() > MOST_CLASSES {
            return Err(Error(format!(
                "the operators behave in {} different ways, and `infer` can rank {MOST_CLASSES}",
                classes.len()
            )));
        }
        let mut model =
            Model::new(classes.iter().map(|class| &notation.operators[class[0]]).collect());
        for (a, b) in pairs(classes.len()) {
            if notation.family(classes[a][0]) == notation.family(classes[b][0]) {
                model.logic.require(&[model.same[a][b]]);
            }
        }
        let (mut facts, mut preferences) = (Vec::new(), Preferences::default());
        for row in seen {
            let class_of =
                |&operator: &usize| classes.iter().position(|class| class[0] == operator);
            let Some(classes) = row.operators.iter().map(class_of).collect::<Option<Vec<_>>>()
            else {
                continue;
            };
            let holds = match classes[..] {
                [first, second] => preferences.add_pair(&mut model, [first, second], row.parses),
                [a, b, c] => model.allows_triple([a, b, c], row.parses),
                _ => continue,
            };
            facts.push(Fact { holds, row, classes });
        }
        Ok(Self { classes, model, facts, preferences })
    }

    fn fit(self, aim: Aim) -> Result<Option<Vec<Level>>, Error> {
        let Self { classes, mut model, facts, preferences } = self;
        let facts: Vec<Lit> = facts.iter().map(|it| it.holds).collect();
        if !model.logic.core(&facts)?.is_empty() {
            return Ok(None);
        }
        facts.iter().for_each(|&fact| model.logic.require(&[fact]));
        preferences
            .in_order(&model, aim)
            .into_iter()
            .for_each(|preference| model.logic.grant(preference));
        let mut levels = model.levels();
        for level in &mut levels {
            level.operators =
                level.operators.iter().flat_map(|&class| classes[class].clone()).collect();
            level.operators.sort_unstable();
        }
        Ok(Some(levels))
    }
}

/// Operators that no row tells apart can share a level, so one stands for all. They are in order of
/// their spelling, so that the order of a grammar file has no part in any guess.
fn classes(notation: &Notation, ranked: &[usize], seen: &[Seen]) -> Vec<Vec<usize>> {
    let mut rows = vec![Vec::new(); notation.operators.len()];
    for Seen { operators, parses, .. } in seen {
        for (at, &operator) in operators.iter().enumerate() {
            let mut others = [None; 3];
            operators.iter().zip(&mut others).for_each(|(&it, other)| *other = Some(it));
            others[at] = None;
            rows[operator].push((at, others, *parses));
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

/// What makes one table simpler than another. Each preference is granted unless an earlier one rules it out.
#[derive(Default)]
struct Preferences {
    /// For pairs that are errors, so that `none` or `reject` says it if either can.
    errors_unrefused: Vec<Lit>,
    others_unrefused: Vec<Lit>,
    /// Where a pair was not seen, an operator with one operand binds tighter, as is usual.
    usual: Vec<Lit>,
    /// The prefix operators that come second in a pair that is an error, and in one that was not seen.
    after_errors: Vec<usize>,
    after_unseen: Vec<usize>,
}

impl Preferences {
    /// It gives the fact that the pair has one of `parses`.
    fn add_pair(
        &mut self,
        model: &mut Model<'_>,
        [first, second]: [usize; 2],
        parses: Parses,
    ) -> Lit {
        let pair = model.pair(first, second);
        match parses {
            Parses::ERROR => self.errors_unrefused.push(!pair.is_refused),
            _ => self.others_unrefused.push(!pair.is_refused),
        }
        if model.operators[second].is_prefix() {
            self.after_errors.extend((parses == Parses::ERROR).then_some(second));
            self.after_unseen.extend(parses.is_open().then_some(second));
        }
        if parses.has(Parses::EITHER) && !model.operators[second].has_right() {
            self.usual.push(pair.right);
        } else if parses.has(Parses::EITHER) && !model.operators[first].has_left() {
            self.usual.push(pair.left);
        }
        model.allows(&pair, parses)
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
