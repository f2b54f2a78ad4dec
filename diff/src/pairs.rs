//! Differences in grouping, where both grammars take each token for the same thing.
//!
//! Each step of a parse then depends on two operators: the one that waits, and the one that comes. Only a
//! clamped prefix operator remembers more, which is the level of the operator before it.
//!
//! ```text
//! a + b * c         `+` waits, and `*` comes        two operators are enough
//! a * not b + c     `not` waits, and `+` comes      a clamped `not` waits at the level of `*`, so it takes three
//! ```

use std::collections::{BTreeMap, HashSet};

use prec_syntax::engine::Hole;
use prec_syntax::{Form, Loose, Operator, Symbol};

use super::Difference;
use super::sides::{Manners, Reader, Sides};

/// Stands for an atom in a list of tokens.
const ATOM: &str = "";
/// The most texts to try after one operator, with several clamped ones in a row.
const MOST_RUNS: usize = 20_000;

/// An operator that both grammars have.
struct Shared {
    both: [Operator; 2],
    /// Its tokens, with an atom in each inner hole.
    tokens: Vec<String>,
    /// Where a hole is in those that one grammar takes for an operand, and the other for a whole expression. The
    /// `b` of `if a then b else c` is in one, if only one grammar also has `if _ then _`.
    uneven_holes: Vec<usize>,
    /// No operator before it has its ends and its levels.
    is_first_of_class: bool,
}

impl Shared {
    /// Each place in it where an operand may wait: its last, and its uneven holes.
    fn places(&self) -> impl Iterator<Item = Placed<'_>> {
        [None]
            .into_iter()
            .chain(self.uneven_holes.iter().copied().map(Some))
            .map(move |hole| (self, hole))
    }
}

/// An operator, and the hole in which what follows it stands, if that is not after it.
type Placed<'a> = (&'a Shared, Option<usize>);

/// The operators that come second in some way that differs, and the first few inputs that show it.
#[derive(Default)]
pub struct Found {
    pub seconds: Vec<u32>,
    /// For each of the `seconds`, how many tokens its input has.
    pub tokens: Vec<u32>,
    pub differences: Vec<Difference>,
}

#[derive(Default)]
pub struct Row {
    pub found: BTreeMap<Manners, Found>,
    pub is_cut_short: bool,
}

pub struct Pairs<'a> {
    sides: &'a Sides,
    shared: Vec<Shared>,
    is_guarded: bool,
}

impl<'a> Pairs<'a> {
    pub fn new(sides: &'a Sides) -> Self {
        let mut classes = HashSet::new();
        let shared = |&both: &[Operator; 2]| {
            let [left, right] = [0, 1].map(|side| sides.grammars[side].states_of(both[side]));
            let may_be_empty = |side: usize| {
                both[side].separator != Symbol::NONE
                    && !sides.grammars[side].starts_operand(both[side].close)
            };
            let (mut tokens, mut uneven_holes) = (Vec::new(), Vec::new());
            for states in left.zip(right).filter(|states| states.0.token != Symbol::NONE) {
                // The grammar that minds the case has the spelling that both read.
                tokens.push(match sides.grammars[0].token_keys().ignore_case {
                    true => sides.grammars[1].spelling(states.1.token).to_string(),
                    false => sides.grammars[0].spelling(states.0.token).to_string(),
                });
                let is_last = states.0.hole != Hole::Inner && states.0.operator == both[0];
                uneven_holes.extend((states.0.hole != states.1.hole).then_some(tokens.len()));
                tokens.extend(
                    (!(is_last || may_be_empty(0) && may_be_empty(1))).then(|| ATOM.to_owned()),
                );
            }
            let class = both.map(|op| (op.form, op.level, op.has_left, op.has_right));
            Shared { both, tokens, uneven_holes, is_first_of_class: classes.insert(class) }
        };
        let mut levels =
            sides.grammars.iter().flat_map(|it| (0..it.levels().len()).map(move |n| (it, n)));
        let is_guarded = levels.any(|(grammar, level)| grammar.is_guarded(level));
        Self { sides, shared: sides.common.iter().map(shared).collect(), is_guarded }
    }

    pub fn name(&self, index: usize) -> String {
        match self.shared[index] {
            Shared { both: [Operator { form: Form::Infix, .. }, _], ref tokens, .. } => {
                tokens[0].clone()
            }
            Shared { both: [own, _], .. } => self.sides.name(0, own),
        }
    }

    /// The differences in which operator `index` comes first, with at most `most` inputs for each manner.
    pub fn row(&self, index: usize, most: usize, reader: &mut Reader<'_>) -> Row {
        let (mut row, mut runs) = (Row::default(), 0);
        for second in 0..self.shared.len() {
            if let Some((manners, text)) = self.search([index, second], &mut runs, reader) {
                let Found { seconds, tokens, differences } = row.found.entry(manners).or_default();
                seconds.push(second as u32);
                tokens.push(self.sides.tokens(&text) as u32);
                differences.extend((differences.len() < most).then(|| reader.difference(text)));
            }
        }
        Row { is_cut_short: runs > MOST_RUNS, ..row }
    }

    /// The input for a `pair` that [`Pairs::row`] has found to differ. The search takes the same path again.
    pub fn input(&self, pair: [usize; 2], reader: &mut Reader<'_>) -> String {
        self.search(pair, &mut 0, reader).expect("this pair differs").1
    }

    fn search(
        &self,
        pair: [usize; 2],
        runs: &mut usize,
        reader: &mut Reader<'_>,
    ) -> Option<(Manners, String)> {
        let [first, second] = pair.map(|index| &self.shared[index]);
        let own = second.both[0];
        first.places().find_map(|placed @ (_, hole)| {
            let waits = hole.is_some() || first.both[0].has_right;
            (own.has_left || own.has_right && waits).then_some(())?;
            let text = self.text(&[placed, (second, None)]);
            match reader.compare(&text) {
                Some(manners) => Some((manners, text)),
                None => second.places().find_map(|next| self.clamped([placed, next], runs, reader)),
            }
        })
    }

    /// The level at which `operator` waits in each grammar, and whether that is by clamping, after one that
    /// waits at the levels `before`.
    fn waits_at(&self, operator: &Shared, before: [usize; 2]) -> [(usize, bool); 2] {
        [0, 1].map(|side| {
            let (grammar, own) = (&self.sides.grammars[side], operator.both[side]);
            let clamps = own.is_prefix() && grammar.levels()[own.level].loose == Loose::Clamp;
            match clamps && before[side] > own.level {
                true => (before[side], true),
                false => (grammar.right_level(own.level), false),
            }
        })
    }

    /// Clamping shows only against a third operator. A refusal can hide a difference that one more clamped
    /// operator lays bare, so with refusals it goes on until the levels come round again.
    fn clamped(
        &self,
        [first, second]: [Placed<'_>; 2],
        runs: &mut usize,
        reader: &mut Reader<'_>,
    ) -> Option<(Manners, String)> {
        let levels = |waits: [(usize, bool); 2]| waits.map(|it| it.0);
        let waits = self.waits_at(second.0, levels(self.waits_at(first.0, [0, 0])));
        let [left, right] = waits.map(|it| it.1);
        (left != right || left && (self.is_guarded || first.1.or(second.1).is_some()))
            .then_some(())?;
        let classes = || self.shared.iter().filter(|it| it.is_first_of_class);
        let (mut pending, mut seen) = (vec![(vec![first, second], waits)], HashSet::new());
        while let Some((run, waits)) =
            pending.pop().filter(|it| it.0.len() == 2 || *runs <= MOST_RUNS)
        {
            let then = |next| [&run[..], &[next]].concat();
            let mut texts: Vec<String> =
                classes().map(|third| self.text(&then((third, None)))).collect();
            texts.sort_by_key(|text| text.matches(' ').count());
            *runs += if run.len() > 2 { texts.len() } else { 0 };
            if let Some((manners, text)) =
                texts.into_iter().find_map(|it| Some((reader.compare(&it)?, it)))
            {
                let manner = |clamps| {
                    if clamps { "clamps the prefix operator" } else { "does not clamp it" }
                };
                return Some((
                    if left == right { manners } else { [left, right].map(manner) },
                    text,
                ));
            }
            for next in classes().filter(|_| self.is_guarded) {
                let waits = self.waits_at(next, levels(waits));
                if (waits[0].1 || waits[1].1) && seen.insert((waits, next.both[0].label)) {
                    pending.extend(next.places().map(|place| (then(place), waits)));
                }
            }
        }
        None
    }

    /// The shortest text with these operators in this order. After one that has a hole, the rest stand in that.
    fn text(&self, operators: &[Placed<'_>]) -> String {
        let (mut text, mut atoms) = (String::new(), self.sides.atoms.iter().cycle());
        let mut write = |token: &str| {
            text.push_str(if token == ATOM { atoms.next().map_or("", |it| it) } else { token });
            text.push(' ');
        };
        let mut expects_operand = true;
        for (Shared { both: [own, _], tokens, .. }, hole) in operators {
            if own.has_left && expects_operand {
                write(ATOM);
            }
            tokens[..hole.unwrap_or(tokens.len())].iter().for_each(|token| write(token));
            expects_operand = own.has_right || hole.is_some();
        }
        let unfinished =
            operators.iter().rev().filter_map(|&(operator, hole)| Some((operator, hole?)));
        let rest = unfinished.flat_map(|(operator, hole)| {
            let tokens = operator.tokens[hole + 1..].iter().map(String::as_str);
            tokens.chain(operator.both[0].has_right.then_some(ATOM))
        });
        expects_operand.then_some(ATOM).into_iter().chain(rest).for_each(write);
        text.pop();
        text
    }
}
