//! Boolean formulas, over a SAT solver.

use std::cell::Cell;
use std::rc::Rc;

pub use batsat::Lit;
use batsat::{BasicSolver, SolverInterface, lbool};

use crate::Error;

/// Steps are counted, and not time, so that the table is the same on every machine.
const MOST_STEPS: u64 = 50_000_000;
/// When those are spent, each further question gets this many.
const SPARE_STEPS: u64 = 10_000;

pub struct Logic {
    solver: BasicSolver,
    steps_left: Rc<Cell<u64>>,
    /// The last solution, by variable.
    solution: Vec<bool>,
}

impl Logic {
    pub fn new() -> Self {
        let (mut solver, steps_left) = (BasicSolver::default(), Rc::new(Cell::new(MOST_STEPS)));
        let left = steps_left.clone();
        solver.cb_mut().set_stop(move || left.replace(left.get().saturating_sub(1)) == 0);
        Self { solver, steps_left, solution: Vec::new() }
    }

    pub fn fresh(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    pub fn constant(&mut self, value: bool) -> Lit {
        let lit = self.fresh();
        self.require(&[lit ^ !value]);
        lit
    }

    /// One of `lits` must hold.
    pub fn require(&mut self, lits: &[Lit]) {
        self.solver.add_clause_reuse(&mut lits.to_vec());
    }

    /// If `condition` holds, the two are equal.
    pub fn tie(&mut self, condition: Lit, [a, b]: [Lit; 2]) {
        self.require(&[!condition, !a, b]);
        self.require(&[!condition, a, !b]);
    }

    pub fn all(&mut self, lits: &[Lit]) -> Lit {
        let all = self.fresh();
        lits.iter().for_each(|&lit| self.require(&[!all, lit]));
        self.require(&lits.iter().map(|&lit| !lit).chain([all]).collect::<Vec<_>>());
        all
    }

    pub fn any(&mut self, lits: &[Lit]) -> Lit {
        !self.all(&lits.iter().map(|&lit| !lit).collect::<Vec<_>>())
    }

    /// The places of some of `facts` that cannot hold together, of which none can be spared. There are none
    /// if all can hold. No variable may be made after this.
    pub fn core(&mut self, facts: &[Lit]) -> Result<Vec<usize>, Error> {
        match self.solve(facts) {
            Some(true) => return Ok(Vec::new()),
            Some(false) => {}
            None => {
                return Err(Error(
                    "the search for a table was too long. Name fewer operators with `-g`"
                        .to_owned(),
                ));
            }
        }
        let is_blamed = |index: &usize| self.solver.unsat_core_contains_var(facts[*index].var());
        let mut blamed: Vec<usize> = (0..facts.len()).filter(is_blamed).collect();
        for spared in blamed.clone().into_iter().rev() {
            let others = blamed.iter().filter(|&&index| index != spared);
            if self.solve(&others.map(|&index| facts[index]).collect::<Vec<_>>()) == Some(false) {
                blamed.retain(|&index| index != spared);
            }
        }
        Ok(blamed)
    }

    /// Requires `preference`, unless that contradicts what is required so far.
    pub fn grant(&mut self, preference: Lit) {
        let is_possible = self.holds(preference) || self.solve(&[preference]) == Some(true);
        self.require(&[preference ^ !is_possible]);
    }

    /// In the last solution.
    pub fn holds(&self, lit: Lit) -> bool {
        self.solution[lit.var().idx() as usize] == lit.sign()
    }

    /// `None` if the steps run out.
    fn solve(&mut self, assumed: &[Lit]) -> Option<bool> {
        self.steps_left.set(self.steps_left.get().max(SPARE_STEPS));
        match self.solver.solve_limited(assumed) {
            found if found == lbool::TRUE => {
                self.solution =
                    self.solver.get_model().iter().map(|&it| it == lbool::TRUE).collect();
                Some(true)
            }
            found => (found == lbool::FALSE).then_some(false),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hard_formula_is_given_up() {
        const HOLES: usize = 12;
        let mut logic = Logic::new();
        logic.steps_left.set(0);
        let pigeons: Vec<Vec<Lit>> =
            (0..=HOLES).map(|_| (0..HOLES).map(|_| logic.fresh()).collect()).collect();
        for (a, b) in crate::infer::model::pairs(pigeons.len()) {
            pigeons[a].iter().zip(&pigeons[b]).for_each(|(&x, &y)| logic.require(&[!x, !y]));
        }
        let housed: Vec<Lit> = pigeons.iter().map(|holes| logic.any(holes)).collect();
        assert!(logic.core(&housed).unwrap_err().to_string().contains("too long"));
        assert_eq!(logic.core(&housed[..2]), Ok(Vec::new()));
    }
}
