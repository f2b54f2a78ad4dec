//! Every pair of operators: the grid, and the runs that one side keeps in one node.

use std::collections::{HashMap, HashSet};

use super::ParserCheck;
use super::judge::{EXCEPTED, FORBIDDEN, NO_OPINION, Ruling, SIGNIFICANT};
use crate::contrast::Effect;
use crate::findings::{Discrepancy, Kind, note_findings};
use crate::grouping::Grouping;
use crate::layout::Layout;
use crate::parses::Parses;
use crate::{Difference, Error, Unseen, rows};

pub const ONE_NODE: &str = "a run is one node";
const EXCEPTED_PAIR: &str = "it matches `--except`";
const FORBIDDEN_PAIR: &str = "the table forbids one of its operands";

/// Whether a pair is unseen for this `reason` by the user's own choice, of a table or of `--except`.
pub fn is_ruled_out(reason: &str) -> bool {
    [EXCEPTED_PAIR, FORBIDDEN_PAIR, SIGNIFICANT].contains(&reason)
}

/// What the standard and the program may have made of each pair.
#[derive(Default)]
pub struct PairParses {
    pub expected: HashMap<[usize; 2], Parses>,
    pub found: HashMap<[usize; 2], Parses>,
    /// The pairs in which parentheses show no node and change the answer, as for a run in one node.
    flat: HashSet<[usize; 2]>,
}

fn key(layout: &Layout) -> [usize; 2] {
    [layout.operators[0], layout.operators[1]]
}

/// A program whose answers tell no two groupings apart would pass anything. The text is of such a pair.
pub fn blindness<'l>(
    mut pairs: impl Iterator<Item = (&'l Layout, Parses)> + Clone,
) -> Option<&'l Layout> {
    let is_ambiguous =
        |it: &(&Layout, Parses)| it.1 != Parses::ANY && it.0.sides().iter().all(Option::is_some);
    let is_blind = |it: (&Layout, Parses)| it.1.has(Parses::EITHER) && !it.1.has(Parses::ERROR);
    let is_useless = pairs.clone().filter(is_ambiguous).all(is_blind);
    pairs.by_ref().filter(is_ambiguous).nth(1).filter(|_| is_useless).map(|it| it.0)
}

pub fn blind(side: crate::Side, example: &str) -> Error {
    Error(format!(
        "no answer tells one grouping from the other, as for `{example}`: {side} gives both the same \
         answer. The answer must show how the tree nests"
    ))
}

impl ParserCheck<'_, '_> {
    /// `operators` has the likeliest first.
    pub(super) fn pairs(&mut self, operators: &[usize]) -> Result<PairParses, Error> {
        self.judge.start("Pairs");
        let layouts = rows::pairs(self.judge.notation, operators);
        let names = self.judge.notation.operator_names();
        let (mut parses, mut rulings) = (PairParses::default(), Vec::new());
        while rulings.len() < layouts.len() {
            let rest = &layouts[rulings.len()..];
            let chunk = &rest[..rest.len().min(self.batch_size(rulings.len(), layouts.len()))];
            rulings.extend(self.rule_pairs(chunk, &mut parses)?);
            self.add_crashes()?;
            let is_certain = |it: &&Discrepancy| !matches!(it.kind, Kind::Run | Kind::Parentheses);
            let found = rulings
                .iter()
                .filter_map(|it| if let Ruling::Differs(it) = it { Some(&**it) } else { None });
            let found = found.filter(is_certain).chain(&self.discrepancies);
            note_findings(self.judge.program.probe, found, &names, [rulings.len(), layouts.len()]);
            if self.judge.program.session.limits.stop().is_some() {
                rulings.resize_with(layouts.len(), || Ruling::Unreached);
            }
        }
        for (side, parses) in
            [(crate::Side::Reference, &parses.expected), (crate::Side::Program, &parses.found)]
        {
            let each = layouts.iter().filter_map(|it| Some((it, *parses.get(&key(it))?)));
            if let Some(example) = blindness(each) {
                return Err(blind(side, &self.judge.program.spell(&example.template, 0)));
            }
        }
        let is_run = |it: &Ruling| matches!(it, Ruling::Differs(it) if it.kind == Kind::Run);
        self.judge.runs =
            layouts.iter().zip(&rulings).filter(|it| is_run(it.1)).map(|it| key(it.0)).collect();
        let mut all: Vec<_> = layouts.iter().zip(rulings).collect();
        all.sort_by_key(|it| key(it.0));
        let cells: HashMap<_, _> = all
            .into_iter()
            .map(|(it, ruling)| (key(it), self.record_pair(it, ruling, &parses)))
            .collect();
        let mut ranked: Vec<usize> = operators.to_vec();
        ranked.retain(|&it| !self.judge.notation.operators[it].is_closed());
        ranked.sort_unstable();
        let row = |&first: &usize| {
            ranked.iter().map(|&second| cells.get(&[first, second]).unwrap_or(&' ')).collect()
        };
        self.outcome.grid = ranked.iter().map(row).collect();
        self.outcome.operators = ranked.iter().map(|&it| self.judge.notation.name(it)).collect();
        Ok(parses)
    }

    fn rule_pairs(
        &mut self,
        layouts: &[Layout],
        parses: &mut PairParses,
    ) -> Result<Vec<Ruling>, Error> {
        let judge = &mut self.judge;
        let efforts: Vec<_> = layouts.iter().map(|it| rows::effort(it, &judge.values)).collect();
        let mut rulings: Vec<Option<Ruling>> =
            layouts.iter().map(|it| judge.exception(&it.template)).collect();
        let open: Vec<usize> = (0..layouts.len()).filter(|&at| rulings[at].is_none()).collect();
        let expected = judge
            .expected(&open.iter().map(|&at| (&layouts[at], efforts[at])).collect::<Vec<_>>())?;
        let mut asked: Vec<(usize, &Grouping<'_>)> = open.into_iter().zip(&expected).collect();
        asked.retain(|&(at, it)| {
            rulings[at] = judge.incomparable(&it.reply);
            rulings[at].is_none()
        });
        let found =
            judge.found(&asked.iter().map(|&(at, it)| (it, efforts[at])).collect::<Vec<_>>())?;
        for ((at, expected), found) in asked.into_iter().zip(&found) {
            parses.expected.insert(key(found.layout), expected.parses(judge.notation));
            parses.found.insert(key(found.layout), found.parses(judge.notation));
            rulings[at] = Some(judge.rule(expected, found));
            if found.with(Effect::Harmless).next().is_none()
                && found.with(Effect::Changes).next().is_some()
            {
                parses.flat.insert(key(found.layout));
            }
        }
        Ok(rulings.into_iter().flatten().collect())
    }

    /// It gives the pair's cell in the grid.
    fn record_pair(&mut self, layout: &Layout, ruling: Ruling, parses: &PairParses) -> char {
        let (notation, [first, second]) = (self.judge.notation, key(layout));
        let [expected, found] =
            [&parses.expected, &parses.found].map(|it| it.get(&[first, second]).copied());
        self.outcome.pairs += u64::from(!matches!(ruling, Ruling::Unreached));
        if matches!(ruling, Ruling::Differs(_) | Ruling::Agreed { .. })
            && [expected, found].iter().flatten().all(|it| !it.has(Parses::ERROR))
        {
            self.valid_pairs.push(layout.clone());
        }
        let reason = match ruling {
            Ruling::Differs(it)
                if it.kind == Kind::Run && self.may_be_flat([first, second], parses) =>
            {
                ONE_NODE
            }
            Ruling::Differs(mut it) => {
                // A run of two operators is one in either order.
                if it.kind == Kind::Run && !self.judge.runs.contains(&[second, first]) {
                    it.kind = Kind::Parentheses;
                }
                if it.kind == Kind::Parentheses && self.is_suffix_run([first, second], parses) {
                    (it.kind, it.also) = (Kind::Run, Some(Kind::Parentheses));
                }
                let (input, table, program) =
                    (it.input.clone(), it.expected.clone(), it.program.clone());
                let [first, second] = [first, second].map(|it| notation.name(it));
                self.outcome.differences.push(Difference { first, second, input, table, program });
                self.count(0, &layout.operators, true);
                self.add_cause(*it);
                return '!';
            }
            Ruling::Agreed { is_valid: true }
                if expected != found || found.is_some_and(Parses::is_open) =>
            {
                self.texts[0].valid += 1;
                match layout.operators.iter().any(|it| self.judge.marked.contains(it)) {
                    true => "parentheses cannot show its grouping",
                    false => "both groupings get the same answer",
                }
            }
            Ruling::Agreed { is_valid } => {
                self.count(0, &layout.operators, is_valid);

                return match found {
                    _ if !is_valid => 'e',
                    Some(Parses::LEFT) => 'l',
                    Some(Parses::RIGHT) => 'r',
                    _ => 'c',
                };
            }
            Ruling::Unreached => {
                self.miss("pairs", 1);
                return '?';
            }
            Ruling::LeftOut(NO_OPINION, _) => {
                self.judge.unsupported.insert([first, second]);
                self.count_rejection(0, &layout.operators);
                "rejected, and with parentheses too"
            }
            Ruling::LeftOut(EXCEPTED, _) => EXCEPTED_PAIR,
            Ruling::LeftOut(FORBIDDEN, _) => FORBIDDEN_PAIR,
            Ruling::LeftOut(class, _) => class,
        };
        let ([first, second], input) = (
            [first, second].map(|it| notation.name(it)),
            self.judge.program.spell(&layout.template, 0),
        );
        self.outcome.unseen.push(Unseen { first, second, input, reason: reason.to_owned() });
        '?'
    }

    /// A parser that keeps `a + b + c` in one node often does so with `a . b ( c ) [ d ]`, and with a prefix before that.
    fn is_suffix_run(&self, pair: [usize; 2], parses: &PairParses) -> bool {
        let operators = pair.map(|it| &self.judge.notation.operators[it]);
        !self.judge.runs.is_empty()
            && parses.flat.contains(&pair)
            && parses.flat.contains(&[pair[1]; 2])
            && operators[1].has_left()
            && !operators.iter().all(|it| it.is_binary())
    }

    /// A mixed run may be one node only if its operators share a level: the side that nests it does so in the
    /// same direction whichever comes first.
    fn may_be_flat(&self, [first, second]: [usize; 2], parses: &PairParses) -> bool {
        let share_a_level = |side: &HashMap<_, Parses>| {
            let reading = side.get(&[first, second]);
            reading == side.get(&[second, first])
                && reading.is_some_and(|it| Parses::EITHER.meets(*it))
        };
        self.judge.program.probe.may_flatten([first, second].map(|it| self.judge.notation.name(it)))
            && (share_a_level(&parses.expected) || share_a_level(&parses.found))
    }
}
