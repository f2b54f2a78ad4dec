//! What the grammar's `[[operand]]` rules ask of the parentheses around each node.

use foldhash::HashMap;

use super::Unprintable;
use crate::Grammar;
use crate::grammar::RuleSet;
use crate::operands::{Side, for_each_operand};
use crate::outline::Outline;

/// What a node wants, whatever the operators around it need.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Pair {
    #[default]
    Free,
    Required,
    /// It is required, and `ambiguous`, as that of C's `(T)-a`.
    Cast,
    /// There is none, unless the grouping cannot do without.
    Avoided,
}

#[derive(Clone, Copy, Default)]
struct Mark {
    pair: Pair,
    had_parentheses: bool,
    is_at_an_end: bool,
    /// The language may group its operands otherwise than the tree does.
    is_in_doubt: bool,
    needs_parentheses: bool,
    must_be_bare: bool,
}

impl Mark {
    fn keep_as_in_source(&mut self) {
        if self.pair == Pair::Free {
            self.pair = if self.had_parentheses { Pair::Required } else { Pair::Avoided };
        }
    }
}

/// By [`Node::index`](crate::Node::index), the pairs that have a meaning in the grammar that a tree was read in.
pub(super) type Meaningful = HashMap<usize, Pair>;

pub(super) fn meaningful(grammar: &Grammar, outline: &Outline<'_>) -> Meaningful {
    let kept =
        marks(grammar, outline).0.into_iter().enumerate().filter(|it| it.1.pair != Pair::Free);
    kept.filter_map(|(item, mark)| Some((outline.node(item)?.index(), mark.pair))).collect()
}

/// It is empty if there is none.
#[derive(Default)]
pub(super) struct Constraints {
    pairs: Vec<Pair>,
    /// See [`Constraints::deadline`].
    deadlines: Vec<u32>,
}

impl Constraints {
    pub fn new(
        grammar: &Grammar,
        outline: &Outline<'_>,
        source: &Meaningful,
    ) -> Result<Self, Unprintable> {
        if grammar.operand_rules().is_empty() && source.is_empty() {
            return Ok(Self::default());
        }
        let (marks, holes) = marks(grammar, outline);
        let mut pairs = Vec::with_capacity(marks.len());
        for (item, mark) in marks.iter().enumerate() {
            let node = outline
                .node(item)
                .filter(|_| !source.is_empty() && !outline.is_word_of_operator(item));
            pairs.push(match node.and_then(|node| source.get(&node.index())) {
                Some(Pair::Required | Pair::Cast) if mark.must_be_bare && !mark.needs_parentheses => {
                    let message = "the parentheses around this have a meaning, and the grammar to print in allows none here";
                    return Err(Unprintable { message: message.to_owned(), item });
                }
                Some(&pair @ (Pair::Required | Pair::Cast)) => pair,
                _ if mark.needs_parentheses && mark.pair != Pair::Cast => Pair::Required,
                _ if mark.must_be_bare && !mark.needs_parentheses => Pair::Avoided,
                Some(&pair) if mark.pair == Pair::Free => pair,
                _ => mark.pair,
            });
        }
        Ok(Self { pairs, deadlines: deadlines(grammar, outline, &marks, &holes) })
    }

    #[inline]
    pub fn pair(&self, item: usize) -> Pair {
        self.pairs.get(item).copied().unwrap_or_default()
    }

    /// A rule may want an operator in parentheses at any depth of a hole. A pair must then be around `item`, or around
    /// an ancestor that is in that hole. This is the outermost such item, counted from 1, or 0 if no rule asks.
    #[inline]
    pub fn deadline(&self, item: usize) -> u32 {
        self.deadlines.get(item).copied().unwrap_or(0)
    }
}

/// A mark for each item, whose `pair` is what keeps the source's meaning. With those come the rules of each item's
/// hole, if some rule reaches below the root of an operand.
fn marks(grammar: &Grammar, outline: &Outline<'_>) -> (Vec<Mark>, Vec<RuleSet>) {
    let (rules, mut marks) = (grammar.operand_rules(), vec![Mark::default(); outline.len()]);
    if rules.is_empty() {
        return (marks, Vec::new());
    }
    let mut holes =
        vec![RuleSet::EMPTY; if rules.enclosing == RuleSet::EMPTY { 0 } else { marks.len() }];
    for_each_operand(grammar, outline, |operand| {
        let mark = &mut marks[operand.item];
        mark.had_parentheses = operand.has_parentheses == Some(true);
        mark.is_at_an_end = operand.hole.is_some_and(|hole| hole.1 != Side::Inside);
        (mark.needs_parentheses, mark.must_be_bare) =
            (operand.needs_parentheses(), operand.must_be_bare());
        if mark.had_parentheses && operand.is_ambiguous() {
            mark.pair = Pair::Cast;
        } else if operand.is_significant() || operand.is_ambiguous() {
            mark.keep_as_in_source();
        }
        if let Some(hole) = holes.get_mut(operand.item) {
            *hole = operand.rules & rules.enclosing;
        }
    });
    spread_doubt(outline, &mut marks);
    (marks, holes)
}

/// To us `(T) - (a * b)` and `((T)(p))->x` each have a pair to spare, and to C they may not. So around a possible
/// cast, up to the nearest bracket, every node stays as the source had it.
fn spread_doubt(outline: &Outline<'_>, marks: &mut [Mark]) {
    for parent in (0..marks.len()).rev() {
        marks[parent].is_in_doubt = marks[outline.args(parent)].iter().any(|arg| {
            arg.pair == Pair::Cast || arg.is_in_doubt && arg.is_at_an_end && !arg.had_parentheses
        });
    }
    for parent in 0..marks.len() {
        if marks[parent].is_in_doubt {
            // Nothing is beside the whole expression, so a pair around that casts nothing.
            if parent > 0 {
                marks[parent].keep_as_in_source();
            }
            for arg in marks[outline.args(parent)].iter_mut().filter(|arg| arg.is_at_an_end) {
                arg.keep_as_in_source();
                arg.is_in_doubt |= !arg.had_parentheses;
            }
        }
    }
}

/// One pass for each rule that is in use, so that the memory does not grow with their number.
fn deadlines(
    grammar: &Grammar,
    outline: &Outline<'_>,
    marks: &[Mark],
    holes: &[RuleSet],
) -> Vec<u32> {
    let in_use = holes.iter().fold(RuleSet::EMPTY, |all, &it| all | it);
    if in_use == RuleSet::EMPTY {
        return Vec::new();
    }
    let wanting =
        |item: usize| match (outline.items[item].end(grammar), outline.sort(grammar, item).0) {
            (Some(end), Some(sort)) if !end.operator.is_closed() => {
                grammar.operand_rules().naming(sort).parenthesised
            }
            _ => RuleSet::EMPTY,
        };
    let wanted: Vec<RuleSet> = (0..outline.len()).map(wanting).collect();
    let in_use = in_use & wanted.iter().fold(RuleSet::EMPTY, |all, &it| all | it);
    let (mut deadlines, mut nearest) = (vec![0; outline.len()], vec![0; outline.len()]);
    for rule in in_use.each() {
        nearest[0] = 0;
        for item in 0..outline.len() {
            if holes[item].meets(rule) {
                nearest[item] = item as u32 + 1;
            }
            if wanted[item].meets(rule) {
                deadlines[item] = nearest[item].max(deadlines[item]);
            }
            for arg in outline.args(item) {
                nearest[arg] = if marks[arg].is_at_an_end { nearest[item] } else { 0 };
            }
        }
    }
    deadlines
}
