//! "Some table groups all these inputs rightly", as a formula for a SAT solver.
//!
//! Each state of the loop is a variable that means "the run passes here, and ends well". It implies one of the state's
//! moves, and a move implies its facts about the table and its next state.

use std::cell::Cell;
use std::rc::Rc;

use batsat::{BasicSolver, Lit, SolverInterface, lbool};
use foldhash::HashMap;

use super::witness::Witness;
use super::{Fact, Model, Moves, order};
use crate::input::Input;

/// The work that is left, in steps. They are counted, and not timed, so that every machine gives the same answer.
#[derive(Clone)]
pub struct Budget(Rc<Cell<u64>>);

#[derive(Debug)]
pub struct OutOfSteps;

impl Budget {
    pub fn new(steps: u64) -> Self {
        Self(Rc::new(Cell::new(steps)))
    }

    /// Gives `work` at most this many `steps` of what is left.
    pub fn part<T>(&self, steps: u64, work: impl FnOnce(&Self) -> T) -> T {
        let granted = steps.min(self.0.get());
        let part = Self::new(granted);
        let result = work(&part);
        self.0.set(self.0.get() - granted + part.0.get());
        result
    }

    pub fn spend(&self, steps: u64) -> Result<(), OutOfSteps> {
        self.0.set(self.0.get().saturating_sub(steps));
        if self.0.get() == 0 { Err(OutOfSteps) } else { Ok(()) }
    }
}

/// A state from which the run can end well. It is an index into [`Formula::states`].
#[derive(Clone, Copy)]
pub struct Live(usize);

struct Move<K> {
    is_taken: Lit,
    facts: Vec<(Fact<K>, Lit)>,
    next: Live,
}

pub struct Formula<M: Model> {
    model: M,
    solver: BasicSolver,
    budget: Budget,
    facts: HashMap<Fact<M::Key>, Lit>,
    /// The answers that each question has been given so far, which exclude each other.
    answers: HashMap<M::Key, Vec<Lit>>,
    states: Vec<(Lit, Vec<Move<M::Key>>)>,
    /// The last solution, and what has been added to it since.
    witness: Witness<M::Key>,
}

impl<M: Model> Formula<M> {
    pub fn new(model: M, budget: &Budget) -> Self {
        let (mut solver, own) = (BasicSolver::default(), budget.clone());
        solver.cb_mut().set_stop(move || own.spend(1).is_err());
        let (facts, answers) = Default::default();
        Self {
            model,
            solver,
            budget: budget.clone(),
            facts,
            answers,
            states: Vec::new(),
            witness: Witness::new([]),
        }
    }

    /// Whether the last solution is easily made to group `input` too.
    pub fn allows(&mut self, input: &Input) -> Result<bool, OutOfSteps> {
        self.witness.extend_to(&mut self.model, input, &self.budget)
    }

    /// The start of a run on `input`. There is none if no table groups even that input.
    pub fn add(&mut self, input: &Input) -> Result<Option<Live>, OutOfSteps> {
        self.encode(input, M::State::default(), &mut HashMap::default())
    }

    /// It recurses once for each step of a run, and the inputs are short.
    fn encode(
        &mut self,
        input: &Input,
        state: M::State,
        seen: &mut HashMap<M::State, Option<Live>>,
    ) -> Result<Option<Live>, OutOfSteps> {
        if let Some(&known) = seen.get(&state) {
            return Ok(known);
        }
        let moves = Moves::from(&mut self.model, input, &state, &self.budget)?;
        let mut onward = Vec::new();
        for (facts, next) in moves.onward {
            if !facts.iter().any(|fact| matches!(fact, Fact::Above(a, b) if a == b))
                && let Some(next) = self.encode(input, next, seen)?
            {
                onward.push((facts, next));
            }
        }
        let live = (moves.accepts || !onward.is_empty()).then(|| self.add_state(onward));
        seen.insert(state, live);
        Ok(live)
    }

    fn add_state(&mut self, onward: Vec<(Vec<Fact<M::Key>>, Live)>) -> Live {
        let (is_passed, has_choice) = (self.fresh(), onward.len() > 1);
        let mut moves = Vec::new();
        for (facts, next) in onward {
            let is_taken = if has_choice { self.fresh() } else { is_passed };
            let facts: Vec<_> = facts.into_iter().map(|fact| (fact, self.fact(fact))).collect();
            for implied in facts.iter().map(|it| it.1).chain([self.states[next.0].0]) {
                self.require(vec![!is_taken, implied]);
            }
            moves.push(Move { is_taken, facts, next });
        }
        if has_choice {
            self.require(moves.iter().map(|it| it.is_taken).chain([!is_passed]).collect());
        }
        self.states.push((is_passed, moves));
        Live(self.states.len() - 1)
    }

    fn fact(&mut self, fact: Fact<M::Key>) -> Lit {
        if let Some(&known) = self.facts.get(&fact) {
            return known;
        }
        let lit = self.fresh();
        self.facts.insert(fact, lit);
        let rivals = match fact {
            Fact::Is(question, _) => {
                let answers = self.answers.entry(question).or_default();
                answers.push(lit);
                answers[..answers.len() - 1].to_vec()
            }
            Fact::Above(a, b) => self.known([Fact::Above(b, a), Fact::AtLeast(b, a)]),
            Fact::AtLeast(a, b) => self.known([Fact::Above(b, a)]),
        };
        rivals.into_iter().for_each(|rival| self.require(vec![!lit, !rival]));
        lit
    }

    fn known<const N: usize>(&self, facts: [Fact<M::Key>; N]) -> Vec<Lit> {
        facts.iter().filter_map(|fact| self.facts.get(fact).copied()).collect()
    }

    fn fresh(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    fn require(&mut self, mut clause: Vec<Lit>) {
        self.solver.add_clause_reuse(&mut clause);
    }

    /// The places of some `runs` that no table lets end well together, or `None` if one table serves all.
    ///
    /// The solver does not know that numbers are ordered. So each solution is searched for a cycle such as
    /// a > b ≥ c ≥ a, which is then forbidden.
    pub fn conflict(&mut self, runs: &[Live]) -> Result<Option<Vec<usize>>, OutOfSteps> {
        let assumed: Vec<Lit> = runs.iter().map(|run| self.states[run.0].0).collect();
        loop {
            let found = self.solver.solve_limited(&assumed);
            if found == lbool::FALSE {
                let is_blamed =
                    |&at: &usize| self.solver.unsat_core_contains_var(assumed[at].var());
                return Ok(Some((0..runs.len()).filter(is_blamed).collect()));
            } else if found != lbool::TRUE {
                return Err(OutOfSteps);
            }
            let facts = self.facts_in(runs);
            let cycles = order::cycles(&facts);
            if cycles.is_empty() {
                self.witness = Witness::new(facts.into_iter().map(|it| it.0));
                return Ok(None);
            }
            for cycle in cycles {
                self.require(cycle.into_iter().map(|lit| !lit).collect());
            }
        }
    }

    /// The facts that the `runs` rely on in the last solution, each once.
    fn facts_in(&self, runs: &[Live]) -> Vec<(Fact<M::Key>, Lit)> {
        let solution = self.solver.get_model();
        let is_taken =
            |it: &&Move<M::Key>| solution[it.is_taken.var().idx() as usize] == lbool::TRUE;
        let mut facts: Vec<(Fact<M::Key>, Lit)> = Vec::new();
        for mut state in runs.iter().copied() {
            while let Some(taken) = self.states[state.0].1.iter().find(is_taken) {
                facts.extend(&taken.facts);
                state = taken.next;
            }
        }
        facts.sort_unstable_by_key(|it| it.1);
        facts.dedup_by_key(|it| it.1);
        facts
    }
}
