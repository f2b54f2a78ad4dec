//! Looks for a few valid inputs that no table of a technique groups rightly together.
//!
//! A `Model` is the technique's loop with its table unknown: where the loop would look something up, it branches on every
//! answer. A model may allow more than the notation does, which can cost a proof. It must never allow less.

mod formula;
mod order;
mod subsets;
#[cfg(test)]
mod tests;
mod witness;

use std::hash::Hash;
use std::ops::ControlFlow;

use foldhash::HashSet;
use formula::{Budget, Formula, Live, OutOfSteps};
use prec_syntax::Symbol;

use crate::check::Spellings;
use crate::input::{Input, Reference};

/// The search takes so many operators at a time, with inputs of up to so many tokens, in this order.
pub const ROUNDS: [(usize, usize); 8] =
    [(1, 7), (2, 5), (2, 7), (3, 5), (1, 13), (3, 7), (2, 9), (4, 7)];
/// A run has a bit for each operation of its input.
const LONGEST_INPUT: usize = 16;
/// It tries the shortest of those inputs, up to this many.
pub const MOST_INPUTS: usize = 200;
/// It gives up after this many steps. One is a move of the model, a decision of the solver or a token of an input.
pub const MOST_STEPS: u64 = 2_000_000;
/// One set of operators may take this many of them.
const STEPS_EACH: u64 = 600_000;

/// Something that is true of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fact<K> {
    /// This question has this answer, and so no other.
    Is(K, u16),
    /// One of its numbers is greater than another.
    Above(K, K),
    AtLeast(K, K),
}

pub(crate) trait Model {
    /// Names a question about the table, or one of its numbers.
    type Key: Copy + Eq + Hash;
    /// The default is the start of a run.
    type State: Clone + Default + Eq + Hash;

    /// Lists every way on from `state` that can still group `input` rightly.
    fn moves(
        &mut self,
        input: &Input,
        state: &Self::State,
        moves: &mut Moves<Self::Key, Self::State>,
    );
}

pub(crate) struct Moves<K, S> {
    onward: Vec<(Vec<Fact<K>>, S)>,
    /// The run ends here, and has a node for each operation.
    pub accepts: bool,
}

impl<K, S> Moves<K, S> {
    fn from(
        model: &mut impl Model<Key = K, State = S>,
        input: &Input,
        state: &S,
        budget: &Budget,
    ) -> Result<Self, OutOfSteps> {
        let mut moves = Self { onward: Vec::new(), accepts: false };
        model.moves(input, state, &mut moves);
        budget.spend(1 + moves.onward.len() as u64).map(|()| moves)
    }

    /// The loop goes to `next` under any table of which all these `facts` are true.
    pub fn add(&mut self, facts: impl IntoIterator<Item = Fact<K>>, next: S) {
        self.onward.push((facts.into_iter().collect(), next));
    }
}

pub(crate) struct Proof {
    pub inputs: Vec<String>,
    pub trees: Vec<String>,
    pub argument: Vec<String>,
}

impl Proof {
    fn of(reference: &Reference, inputs: &[Input]) -> Self {
        let inputs: Vec<String> =
            inputs.iter().map(|it| reference.text_with_one_name(&it.symbols)).collect();
        let trees = inputs.iter().filter_map(|input| reference.parenthesised(input)).collect();
        Self { inputs, trees, argument: Vec::new() }
    }
}

/// Where to look for a proof.
#[derive(Clone, Copy)]
pub(crate) enum Among<'a> {
    /// The grammar's short texts, a few operators at a time.
    All,
    These(&'a [Vec<Symbol>]),
}

pub(crate) fn search<M: Model>(
    reference: &Reference,
    spellings: &Spellings,
    among: Among<'_>,
    model: impl Fn() -> M,
) -> Option<Proof> {
    if let Among::These(strings) = among {
        let mut inputs: Vec<Input> =
            strings.iter().map(|it| usable(reference, it)).collect::<Option<_>>()?;
        inputs.sort_by_key(|input| input.symbols.len());
        let core = core(Formula::new(model(), &Budget::new(MOST_STEPS)), &inputs).ok()??;
        return Some(Proof::of(reference, &core));
    }
    let (budget, units) = (Budget::new(MOST_STEPS), subsets::units(&reference.grammar));
    // Many sets of operators differ only in their spellings.
    let mut tried = HashSet::default();
    for (size, longest) in ROUNDS {
        for alphabet in subsets::alphabets(&units, size) {
            let inputs = shortest_inputs(reference, &alphabet, longest, &budget).ok()?;
            if tried.insert(subsets::likeness(&inputs, spellings))
                && let Ok(Some(core)) =
                    budget.part(STEPS_EACH, |part| core(Formula::new(model(), part), &inputs))
            {
                return Some(Proof::of(reference, &core));
            }
        }
    }
    None
}

/// An input of a proof is valid in the strictest sense: the rules about operands allow it too.
fn usable(reference: &Reference, symbols: &[Symbol]) -> Option<Input> {
    (symbols.len() <= LONGEST_INPUT).then_some(())?;
    let text = reference.text_with_one_name(symbols);
    let is_allowed =
        reference.with_tree(&text, |tree| reference.grammar.check_operands(tree).is_ok())?;
    (is_allowed && reference.symbols(&text) == symbols).then(|| reference.reader().read(symbols))?
}

fn shortest_inputs(
    reference: &Reference,
    alphabet: &[Symbol],
    longest: usize,
    budget: &Budget,
) -> Result<Vec<Input>, OutOfSteps> {
    let mut inputs = Vec::new();
    let _is_cut_short = (1..=longest).try_for_each(|length| {
        reference.each_well_formed(alphabet, length, &mut |symbols| {
            inputs.extend(usable(reference, symbols));
            match budget.spend(2 * length as u64).is_ok() && inputs.len() < MOST_INPUTS {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            }
        })
    });
    budget.spend(1).map(|()| inputs)
}

/// Some of `inputs` that are a proof, of which none can be dropped. The `inputs` are in order of length.
fn core<M: Model>(
    mut formula: Formula<M>,
    inputs: &[Input],
) -> Result<Option<Vec<Input>>, OutOfSteps> {
    // Only the inputs that defeat some solution join the formula, and the shortest first.
    let (mut chosen, mut runs) = (Vec::<usize>::new(), Vec::<Live>::new());
    let mut blamed = 'solution: loop {
        for (at, input) in inputs.iter().enumerate() {
            if !chosen.contains(&at) && !formula.allows(input)? {
                let Some(run) = formula.add(input)? else { return Ok(Some(vec![input.clone()])) };
                chosen.push(at);
                runs.push(run);
                match formula.conflict(&runs)? {
                    Some(blamed) => break 'solution blamed,
                    None => continue 'solution,
                }
            }
        }
        return Ok(None);
    };
    blamed.sort_by_key(|&run| chosen[run]);
    for dropped in blamed.clone().into_iter().rev() {
        let others = blamed.iter().filter(|&&run| run != dropped);
        if formula.conflict(&others.map(|&run| runs[run]).collect::<Vec<_>>())?.is_some() {
            blamed.retain(|&run| run != dropped);
        }
    }
    Ok(Some(blamed.into_iter().map(|run| inputs[chosen[run]].clone()).collect()))
}
